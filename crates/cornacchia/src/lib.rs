#![doc = include_str!("../README.md")]

mod congruence;
mod error;
mod factored;
mod first_call;
mod four_p;
mod prime;
mod solution;
mod theorem;
mod two_squares;

pub use arith::{
    Budget, Effort, Factorization, IBig, Integer, Natural, Prime, Progress, Stop, UBig, ibig,
};
pub use congruence::failing_prime;
pub use error::Error;
pub use factored::solve_factored;
pub use first_call::solve;
pub use four_p::{Context, solve_4p};
pub use prime::{solve_prime, solve_prime_batch};
pub use solution::Solution;
pub use theorem::{Trace, solve_with_root, trace};
pub use two_squares::{Palindrome, hermite, smith};

/// The arithmetic layer, for its error type and its other functions.
pub use arith;
