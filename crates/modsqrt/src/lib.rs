#![doc = include_str!("../README.md")]

mod batch;
mod context;
mod error;
mod first_call;
mod prime;
mod prime_power;
mod roots;

pub use arith::{
    Budget, Effort, Factorization, IBig, Integer, Natural, Prime, Progress, Stop, UBig, ibig,
};
pub use batch::sqrt_mod_prime_batch;
pub use context::Context;
pub use error::Error;
pub use first_call::sqrt;
pub use prime::sqrt_mod_prime;
pub use prime_power::is_square;
pub use roots::{Iter, Roots, roots};

/// The arithmetic layer, for its error type and its other functions.
pub use arith;
