#![doc = include_str!("../README.md")]
//!
//! A [`Calculator`] puts one [`Question`] to any number of problems. For each, it
//! [reads](Calculator::read) the arguments with [`number`], and [answers](Calculator::answer) into
//! a [`record`]. The words come from [`formula`], [`reason`], [`give_up`] and [`working`], which
//! need no record, so that Python can use them beside its own objects.

#![allow(
    missing_docs,
    missing_debug_implementations,
    clippy::missing_errors_doc,
    reason = "what is `pub` here serves the three front ends alone"
)]

mod answer;
mod arguments;
mod calculator;
#[cfg(feature = "clap")]
pub mod command;
pub mod formula;
pub mod give_up;
pub mod number;
mod operand;
pub mod points;
pub mod question;
mod quick_pass;
pub mod reason;
pub mod record;
pub mod text;
pub mod working;

pub use answer::Batch;
pub use arguments::{Argument, Field, Problem};
pub use arith;
pub use calculator::Calculator;
pub use question::Question;
pub use quick_pass::QuickPass;
