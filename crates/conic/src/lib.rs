#![doc = include_str!("../README.md")]

mod centre;
mod columns;
mod display;
mod ellipse;
mod equation;
mod error;
mod family;
mod hyperbola;
mod lines;
mod obstruction;
mod parabola;
mod polynomial;
mod problem;
mod recurrence;
mod solutions;
mod split;

pub use arith::{Budget, Effort, IBig, Integer, Progress, Stop, UBig, ibig};
pub use equation::Kind;
pub use error::Error;
pub use factor::Partial;
pub use family::Family;
pub use obstruction::Obstruction;
pub use problem::{Problem, solve};
pub use solutions::Solutions;

/// The arithmetic layer, for its error type and its other functions.
pub use arith;

/// The values of x and y.
type Point = (IBig, IBig);

/// Whether `n` is 0, which `ibig` has no method for.
fn is_zero(n: &IBig) -> bool {
    *n == IBig::from(0u8)
}

/// `n`/`divisor` if that is an integer. The divisor is not 0.
fn exact_quotient(n: &IBig, divisor: &IBig) -> Option<IBig> {
    let (quotient, remainder) = ibig::ops::DivRem::div_rem(n, divisor);
    is_zero(&remainder).then_some(quotient)
}
