#![doc = include_str!("../README.md")]

mod batch;
mod context;
mod error;
mod prime;
mod prime_power;
mod roots;

pub use arith::{Budget, Effort, Factorization, Natural, Prime, Progress, Stop, UBig};
pub use batch::sqrt_mod_prime_batch;
pub use context::Context;
pub use error::Error;
pub use prime::sqrt_mod_prime;
pub use roots::{Roots, roots};

/// The arithmetic layer, for its error type and its other functions.
pub use arith;
