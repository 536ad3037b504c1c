#![doc = include_str!("../README.md")]

mod candidates;
mod classes;
mod cycle;
mod error;
mod form;
mod local;
mod number;
mod obstruction;
mod paid;
mod problem;
mod product;
mod solutions;
mod unit;

pub use arith::{Budget, Effort, IBig, Integer, Progress, Stop, UBig, ibig};
pub use classes::{Ascending, Classes};
pub use error::Error;
pub use factor::Partial;
pub use obstruction::Obstruction;
pub use problem::{Problem, solve};
pub use solutions::Solutions;

/// The arithmetic layer, for its error type and its other functions.
pub use arith;

/// For `conic`, whose answers are as long as these. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::paid::{Memory, bits, gcd, multiply, sort, sort_by, transform};
}
