#![doc = include_str!("../README.md")]

mod approximation;
mod error;
mod expansion;
mod legendre;
mod numerator;
mod quotients;
mod reconstruction;
mod stopped;

pub use approximation::best_approximation;
pub use arith::{IBig, Natural, UBig};
pub use error::Error;
pub use expansion::{Expansion, Fraction, Step, expand};
pub use legendre::{Legendre, legendre};
pub use numerator::Numerator;
pub use quotients::{Quotients, quotients};
pub use reconstruction::rational_reconstruction;
pub use stopped::{Stopped, euclid_until};
