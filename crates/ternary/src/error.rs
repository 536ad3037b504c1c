//! The crate's error type.

use arith::Stop;
use arith::internal::MemoryError;
use factor::Partial;

/// Why there is neither a solution nor a proof that none exists: bad input, or giving up.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// All ten coefficients are zero.
    #[error("every triple of integers satisfies the equation")]
    EveryTriple,
    /// A formula was asked of an equation that is no cone.
    #[error("the equation must be homogeneous, with a determinant that is not 0")]
    NotCone,
    /// All of infinitely many solutions were asked for.
    #[error("there are infinitely many solutions")]
    Infinite,
    /// All the solutions or their number were asked for, and it is not known whether they end.
    #[error("gave up: no bound on the solutions is known")]
    Unbounded,
    /// The budget ended the factoring of the determinant, or of a number that a slice leads to.
    #[error("gave up factoring: {}", .0.stop)]
    Unfactored(Box<Partial>),
    /// The budget ended some other part of the computation.
    #[error("gave up: {0}")]
    GaveUp(Stop),
    /// The answer or a table would pass 4 GiB, or a number to factor is over 2²⁴ bits long.
    #[error("gave up: the computation would need too much memory")]
    TooLarge,
    /// Any other error of `conic` or a crate below it.
    #[error(transparent)]
    Conic(conic::Error),
}

impl Error {
    /// Whether the input was valid, and only the effort or the method fell short.
    pub fn is_gave_up(&self) -> bool {
        match self {
            Self::EveryTriple | Self::NotCone | Self::Infinite => false,
            Self::Unbounded | Self::Unfactored(_) | Self::GaveUp(_) | Self::TooLarge => true,
            Self::Conic(error) => error.is_gave_up(),
        }
    }
}

impl From<conic::Error> for Error {
    fn from(error: conic::Error) -> Self {
        match error {
            conic::Error::Infinite => Self::Infinite,
            conic::Error::Unfactored(partial) => Self::Unfactored(partial),
            conic::Error::GaveUp(stop) => Self::GaveUp(stop),
            conic::Error::TooLarge => Self::TooLarge,
            other => Self::Conic(other),
        }
    }
}

/// `conic` already sorts the errors of the lower layers.
macro_rules! through_conic {
    ($($(#[$attribute:meta])* $lower:ty),*) => {$(
        $(#[$attribute])*
        impl From<$lower> for Error {
            fn from(error: $lower) -> Self {
                conic::Error::from(error).into()
            }
        }
    )*};
}

through_conic!(
    Stop,
    factor::Error,
    modsqrt::Error,
    #[doc(hidden)]
    MemoryError
);
