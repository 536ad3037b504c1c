#![doc = include_str!("../README.md")]

mod coprime;
mod ecm;
mod error;
mod factorizer;
mod parallel;
mod power;
mod primes;
mod rho;
mod siqs;
mod smooth;
mod strategy;
mod trial;

pub use arith::{Budget, Effort, Factorization, Natural, Prime, Progress, Stop, UBig};
pub use error::{Error, Partial};
pub use factorizer::{Factorizer, factor};
pub use smooth::Smooth;

/// The arithmetic layer, for its error type and its other functions.
pub use arith;
