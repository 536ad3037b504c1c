//! What can be wrong with the arguments.

use arith::Natural;

/// Arguments for which the question has no meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A denominator, a modulus or a bound on denominators is zero.
    #[error("a denominator must not be zero")]
    ZeroDenominator,
    /// The bounds of a rational reconstruction could admit two fractions.
    #[error("twice the product of the bounds must be less than the modulus")]
    BoundsTooLarge,
}

/// Refuses a zero denominator.
#[inline]
pub(crate) fn nonzero<T: Natural>(denominator: &T) -> Result<(), Error> {
    if denominator.is_zero() { Err(Error::ZeroDenominator) } else { Ok(()) }
}
