#![doc = include_str!("../README.md")]

mod ascent;
mod candidates;
mod classes;
mod count;
mod cycle;
mod error;
mod form;
mod genus;
mod giant;
mod growth;
mod local;
mod long_cycle;
mod number;
mod obstruction;
mod plan;
mod positive;
mod problem;
mod product;
mod rows;
mod shared_square;
mod solutions;
#[cfg(feature = "serde")]
mod stored;
mod sweep;
mod unit;

pub use arith::{
    Budget, Effort, Factorization, IBig, Integer, Natural, Prime, Progress, Stop, UBig, ibig,
};
pub use classes::{Ascending, Classes};
pub use error::{Error, Length};
pub use factor::Partial;
pub use obstruction::Obstruction;
#[doc(hidden)]
pub use plan::Plan;
pub use positive::Positive;
pub use problem::{Problem, solve};
pub use solutions::Solutions;

/// The arithmetic layer, for its error type and its other functions.
pub use arith;
