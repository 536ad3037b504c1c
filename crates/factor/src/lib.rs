#![doc = include_str!("../README.md")]

mod conditions;
mod coprime;
mod ecm;
mod error;
mod factorizer;
mod known;
mod parallel;
mod power;
mod primes;
mod rho;
mod siqs;
mod smooth;
mod special;
#[cfg(feature = "serde")]
mod stored;
mod strategy;
mod trial;
mod whole;
mod word;

pub use arith::{
    Budget, Effort, Factorization, IBig, Integer, Natural, Prime, Progress, Stop, UBig, ibig,
};
pub use error::{Error, Partial};
pub use factorizer::Factorizer;
pub use smooth::Smooth;
pub use whole::{factor, factorize};

/// The arithmetic layer, for its error type and its other functions.
pub use arith;

/// What the crates above this one need and users do not. It may change in any release.
///
/// A batch of problems must share its threads with the factoring inside each of them, so the map
/// over a batch lives here. A solver for small numbers cannot afford a vector of primes.
/// Every solver factors its right side only until a prime rules a solution out.
#[doc(hidden)]
pub mod internal {
    pub use crate::conditions::{
        LocalConditions, LocalObstruction, PrimePowerTest, Sought, signed_jacobi,
    };
    pub use crate::known::KnownFactors;
    pub use crate::parallel::{parallel_for_each, parallel_map};
    pub use crate::primes::between as primes_between;
    #[cfg(feature = "serde")]
    pub use crate::stored::{above_one, prime};
    pub use crate::word::PrimePowers;
}
