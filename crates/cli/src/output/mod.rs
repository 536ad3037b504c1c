//! Everything that the command writes: records, messages and the progress bar.

mod bar;
mod console;
mod digits;
mod failure;
pub(crate) mod json;
mod printer;

pub(crate) use console::Console;
pub(crate) use digits::Digits;
pub(crate) use failure::{Failure, Status};
pub(crate) use printer::{Format, Printer, Sink};
