//! The crate's error type.

use arith::Stop;

/// Why there is neither a root nor a proof that none exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A number from [`Prime::assume`](crate::Prime::assume) turned out to be composite.
    #[error("a number given as a prime is not prime")]
    NotPrime,
    /// The budget ended the computation.
    #[error("gave up: {0}")]
    GaveUp(#[from] Stop),
}

impl Error {
    /// Translates the failure of arithmetic modulo a prime, which only a budget or a false prime
    /// can cause.
    pub(crate) fn modulo_prime(error: arith::Error) -> Self {
        match error {
            arith::Error::GaveUp(stop) => Self::GaveUp(stop),
            _ => Self::NotPrime,
        }
    }
}
