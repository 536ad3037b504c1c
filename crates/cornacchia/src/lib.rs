#![doc = include_str!("../README.md")]

mod congruence;
mod error;
mod factored;
mod four_p;
mod prime;
mod theorem;
mod two_squares;

pub use arith::{Budget, Effort, Factorization, Natural, Prime, Progress, Stop, UBig};
pub use error::Error;
pub use factored::solve_factored;
pub use four_p::solve_4p;
pub use prime::{solve_prime, solve_prime_batch};
pub use theorem::{Solution, Trace, solve_with_root, trace};
pub use two_squares::{Palindrome, hermite, smith};

/// The arithmetic layer, for its error type and its other functions.
pub use arith;

/// Plumbing for the other crates of this workspace. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::congruence::failing_prime;
    pub use crate::prime::{Failure, Verdict, decide, decide_batch};
}
