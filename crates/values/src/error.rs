//! The crate's error type.

use arith::Stop;
use arith::internal::MemoryError;
use factor::Partial;

/// Why a list cannot start or go on: bad input, or giving up.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The discriminant is a square, or 0.
    #[error("the discriminant b^2 - 4ac is a square, so the form is a product of linear factors")]
    SquareDiscriminant,
    /// The form is negative definite.
    #[error("the form takes no positive value")]
    NeverPositive,
    /// The budget ended the factoring of a number of the range.
    #[error("gave up factoring: {}", .0.stop)]
    Unfactored(Box<Partial>),
    /// The budget ended some other part of the computation.
    #[error("gave up: {0}")]
    GaveUp(Stop),
    /// A list or a table would pass 4 GiB, or what the system grants.
    #[error("gave up: the computation would need too much memory")]
    TooLarge,
    /// Any other error of `represent`.
    #[error(transparent)]
    Definite(represent::Error),
    /// Any other error of `pell`.
    #[error(transparent)]
    Indefinite(pell::Error),
}

impl Error {
    /// Whether the input was valid, and only the effort fell short.
    pub fn is_gave_up(&self) -> bool {
        match self {
            Self::SquareDiscriminant | Self::NeverPositive => false,
            Self::Unfactored(_) | Self::GaveUp(_) | Self::TooLarge => true,
            Self::Definite(error) => error.is_gave_up(),
            Self::Indefinite(error) => error.is_gave_up(),
        }
    }
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        Self::GaveUp(stop)
    }
}

#[doc(hidden)]
impl From<MemoryError> for Error {
    fn from(error: MemoryError) -> Self {
        match error {
            MemoryError::TooLarge => Self::TooLarge,
            MemoryError::GaveUp(stop) => Self::GaveUp(stop),
        }
    }
}

impl From<represent::Error> for Error {
    fn from(error: represent::Error) -> Self {
        match error {
            represent::Error::Unfactored(partial) => Self::Unfactored(partial),
            represent::Error::GaveUp(stop) => Self::GaveUp(stop),
            represent::Error::TooLarge => Self::TooLarge,
            other => Self::Definite(other),
        }
    }
}

impl From<pell::Error> for Error {
    fn from(error: pell::Error) -> Self {
        match error {
            pell::Error::Unfactored(partial) => Self::Unfactored(partial),
            pell::Error::GaveUp(stop) => Self::GaveUp(stop),
            pell::Error::TooLarge => Self::TooLarge,
            other => Self::Indefinite(other),
        }
    }
}
