//! The crate's error type.

use arith::Stop;
use factor::Partial;

/// Why there is neither a solution nor a proof that none exists: bad input, or giving up.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// D is zero or negative.
    #[error("D must be positive")]
    NonPositiveD,
    /// D is a square.
    #[error("D must not be a square")]
    SquareD,
    /// The right side is zero.
    #[error("the right side must not be 0")]
    ZeroN,
    /// The form is not indefinite, or is a product of two linear forms.
    #[error("the discriminant b^2 - 4ac must be positive and not a square")]
    WrongDiscriminant,
    /// The budget ended the factoring of the right side. What was found so far rules nothing out.
    #[error("gave up factoring: {}", .0.stop)]
    Unfactored(Box<Partial>),
    /// The budget ended some other part of the computation.
    #[error("gave up: {0}")]
    GaveUp(Stop),
    /// The answer or a table would pass 4 GiB, or the right side is over 2²⁴ bits long, which no
    /// budget allows.
    #[error("gave up: the computation would need too much memory")]
    TooLarge,
    /// Any other error of the factoring.
    #[error(transparent)]
    Factoring(factor::Error),
    /// Any other error of a modular square root.
    #[error(transparent)]
    SquareRoot(modsqrt::Error),
}

impl Error {
    /// Whether the input was valid, and only the effort fell short.
    pub fn is_gave_up(&self) -> bool {
        matches!(self, Self::Unfactored(_) | Self::GaveUp(_) | Self::TooLarge)
    }
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        Self::GaveUp(stop)
    }
}

impl From<factor::Error> for Error {
    fn from(error: factor::Error) -> Self {
        match error {
            factor::Error::GaveUp(partial) => Self::Unfactored(partial),
            factor::Error::TooLarge => Self::TooLarge,
            other => Self::Factoring(other),
        }
    }
}

impl From<modsqrt::Error> for Error {
    fn from(error: modsqrt::Error) -> Self {
        match error {
            modsqrt::Error::GaveUp(stop) => Self::GaveUp(stop),
            other => Self::SquareRoot(other),
        }
    }
}
