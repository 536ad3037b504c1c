//! An integer that is known to be prime.

use std::fmt;

use crate::{Budget, Error, Natural, is_prime};

/// Up to this many bits a primality test costs less than any use of the prime, so even
/// [`Prime::assume`] runs it.
const ALWAYS_TESTED_BITS: usize = 32;

/// A prime number: proved below 2⁶⁴, a BPSW probable prime above, or assumed by the caller.
///
/// ```
/// use arith::{Budget, Error, Prime};
///
/// assert!(Prime::new(9241u64, &mut Budget::default()).is_ok());
/// assert_eq!(Prime::new(435_629u64, &mut Budget::default()), Err(Error::NotPrime));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Prime<T>(T);

impl<T: Natural> Prime<T> {
    /// Tests `p`.
    ///
    /// # Errors
    /// [`Error::NotPrime`], or [`Error::GaveUp`] if the budget does not cover the test.
    pub fn new(p: T, budget: &mut Budget) -> Result<Self, Error> {
        if is_prime(&p, budget)? { Ok(Self(p)) } else { Err(Error::NotPrime) }
    }

    /// Takes the caller's word that `p` is prime.
    ///
    /// If it is not, every function still ends, and every root or solution that it returns
    /// satisfies its equation. Most report the composite. When it goes unnoticed, nothing else is
    /// proved: not "none", nor that a list is complete or its solutions primitive.
    ///
    /// # Errors
    /// [`Error::NotPrime`] for what costs nothing to notice: an even number above 2, or any number
    /// below 2³² that is not prime.
    #[inline]
    pub fn assume(p: T) -> Result<Self, Error> {
        if p.bits() <= ALWAYS_TESTED_BITS {
            Self::new(p, &mut Budget::unlimited())
        } else if p.is_odd() {
            Ok(Self(p))
        } else {
            Err(Error::NotPrime)
        }
    }

    /// Wraps a number that the caller has just sieved or tested.
    #[doc(hidden)]
    #[inline]
    pub fn proved(p: T) -> Self {
        Self(p)
    }

    /// The number.
    #[inline]
    pub fn get(&self) -> &T {
        &self.0
    }

    /// The number, by value.
    #[inline]
    pub fn into_inner(self) -> T {
        self.0
    }

    /// The same prime in another integer type, if it fits.
    #[inline]
    pub fn cast<U: Natural>(&self) -> Option<Prime<U>> {
        self.0.cast().map(Prime)
    }
}

impl<T: fmt::Display> fmt::Display for Prime<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
