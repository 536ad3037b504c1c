#![doc = include_str!("../README.md")]

mod cones;
mod error;
mod form;
mod listing;
mod method;
mod problem;
mod search;
mod sieve;
mod sparse;

pub use arith::{Budget, Effort, IBig, Integer, Progress, Stop, UBig, ibig};
pub use error::Error;
pub use factor::Partial;
pub use listing::{Obstruction, Value, Values};
pub use problem::{Problem, up_to};

/// The arithmetic layer, for its error type and its other functions.
pub use arith;
