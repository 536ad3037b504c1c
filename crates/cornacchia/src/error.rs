//! The crate's error type.

use arith::Stop;

/// Why there is neither a solution nor a proof that none exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// d is zero.
    #[error("d must be at least 1")]
    NonPositiveD,
    /// m is zero, or is 1 where a [`Trace`](crate::Trace) is asked for.
    #[error("m is too small")]
    SmallModulus,
    /// The given root w does not satisfy w² ≡ −d.
    #[error("the given number is not a square root of -d")]
    WrongRoot,
    /// A number from [`Prime::assume`](crate::Prime::assume) turned out to be composite.
    #[error("a number given as a prime is not prime")]
    NotPrime,
    /// The budget ended the computation.
    #[error("gave up: {0}")]
    GaveUp(#[from] Stop),
    /// Any other error of the arithmetic layer that a caller passed on with `?`.
    #[error(transparent)]
    Arithmetic(arith::Error),
}

impl From<arith::Error> for Error {
    fn from(error: arith::Error) -> Self {
        match error {
            arith::Error::NotPrime => Self::NotPrime,
            arith::Error::GaveUp(stop) => Self::GaveUp(stop),
            other => Self::Arithmetic(other),
        }
    }
}

impl From<modsqrt::Error> for Error {
    fn from(error: modsqrt::Error) -> Self {
        match error {
            modsqrt::Error::GaveUp(stop) => Self::GaveUp(stop),
            modsqrt::Error::Arithmetic(error) => Self::Arithmetic(error),
            _ => Self::NotPrime,
        }
    }
}
