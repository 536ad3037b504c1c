#![doc = include_str!("../README.md")]

mod answer;
mod batch;
mod composition;
mod error;
mod factoring;
mod few_y;
mod first_call;
mod operand;
mod presolve;
mod prime_answer;
mod problem;
mod representation;
mod roots;
mod small_modulus;
mod solutions;
mod squares;
mod word;

pub use answer::{Answer, Obstruction};
pub use arith::{
    Budget, Effort, Factorization, IBig, Integer, Natural, Prime, Progress, Stop, UBig, ibig,
};
pub use batch::{solve_batch, solve_batch_if_smooth, solve_primes};
pub use cornacchia::Solution;
pub use error::Error;
pub use factor::{Partial, Smooth};
pub use first_call::{solve, solve_if_smooth, sum_of_squares};
pub use modsqrt::Roots;
pub use operand::Operand;
pub use presolve::presolve;
pub use problem::Problem;
pub use representation::Representation;
pub use roots::roots;
pub use solutions::{Iter, Solutions};
pub use squares::{Squares, SquaresListing, four_squares, three_squares, two_squares};

/// The arithmetic layer, for its error type and its other functions.
pub use arith;
