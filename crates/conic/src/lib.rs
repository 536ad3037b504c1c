#![doc = include_str!("../README.md")]

mod branches;
mod centre;
mod columns;
mod conditions;
mod display;
mod divisors;
mod equation;
mod error;
mod factored;
mod family;
mod finite;
mod hyperbola;
mod interval;
mod lines;
mod obstruction;
mod parabola;
mod point;
mod polynomial;
mod problem;
mod recurrence;
mod reduction;
mod runs;
mod selection;
mod shape;
mod signs;
mod solutions;
mod split;
#[cfg(feature = "serde")]
mod stored;
mod symmetry;

pub use arith::{
    Budget, Effort, Factorization, IBig, Integer, Natural, Prime, Progress, Stop, UBig, ibig,
};
pub use conditions::Conditions;
pub use equation::Kind;
pub use error::Error;
pub use factor::Partial;
pub use family::Family;
pub use obstruction::Obstruction;
pub use pell::Length;
pub use problem::{Problem, solve};
pub use selection::Selection;
#[doc(hidden)]
pub use shape::Shape;
pub use solutions::Solutions;

/// The arithmetic layer, for its error type and its other functions.
pub use arith;

/// Whether `n` is 0, which `ibig` has no method for.
fn is_zero(n: &IBig) -> bool {
    *n == IBig::from(0u8)
}

/// `n`/`divisor` if that is an integer. The divisor is not 0.
fn exact_quotient(n: &IBig, divisor: &IBig) -> Option<IBig> {
    let (quotient, remainder) = ibig::ops::DivRem::div_rem(n, divisor);
    is_zero(&remainder).then_some(quotient)
}
