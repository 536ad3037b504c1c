#![doc = include_str!("../README.md")]

mod conditions;
mod cone;
mod error;
mod harvest;
mod integers;
mod obstruction;
mod problem;
mod quadric;
mod selection;
mod surface;

pub use arith::{Budget, Effort, IBig, Integer, Progress, Stop, UBig, ibig};
pub use conditions::Conditions;
pub use cone::{Answer, Cone};
pub use error::Error;
pub use factor::Partial;
pub use obstruction::Obstruction;
pub use problem::{Problem, solve};
pub use selection::Selection;

/// The arithmetic layer, for its error type and its other functions.
pub use arith;
