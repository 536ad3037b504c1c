//! A positive integer together with its prime factors.

use std::fmt;

use crate::long::checked_product;
use crate::{Error, Natural, Prime};

/// The longest product that is multiplied out. It stops a stray exponent from exhausting memory.
const MAX_BITS: u64 = 1 << 26;

/// A positive integer as a product of powers of distinct, ascending primes.
///
/// ```
/// use arith::{Factorization, Prime};
///
/// let m = Factorization::new([(Prime::assume(1187u64)?, 1), (Prime::assume(367)?, 3)])?;
/// assert_eq!(*m.value(), 58_674_434_381);
/// assert_eq!(m.to_string(), "367^3 * 1187");
/// # Ok::<(), arith::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factorization<T> {
    value: T,
    factors: Vec<(Prime<T>, u32)>,
}

impl<T: Natural> Factorization<T> {
    /// The product of the given prime powers, which may repeat and come in any order.
    ///
    /// # Errors
    /// [`Error::Overflow`] if the product does not fit `T`, or would pass about 2²⁶ bits.
    #[inline(never)]
    pub fn new(powers: impl IntoIterator<Item = (Prime<T>, u32)>) -> Result<Self, Error> {
        let mut factors: Vec<_> = powers.into_iter().filter(|&(_, e)| e > 0).collect();
        let bits = |(p, e): &(Prime<T>, u32)| (p.get().bits() as u64).saturating_mul((*e).into());
        if factors.iter().map(bits).fold(0, u64::saturating_add) > MAX_BITS {
            return Err(Error::Overflow);
        }
        factors.sort_unstable();
        factors.dedup_by(|(p, e), (kept, sum)| {
            if p == kept {
                *sum += *e;
            }
            p == kept
        });
        let value = checked_product(&factors, &|(p, e)| p.get().checked_pow(*e));
        Ok(Self { value: value.ok_or(Error::Overflow)?, factors })
    }

    /// Wraps the powers of distinct primes, in any order, into which the caller has just split `value`.
    #[doc(hidden)]
    #[inline]
    pub fn proved(value: T, mut factors: Vec<(Prime<T>, u32)>) -> Self {
        if !factors.is_sorted() {
            factors.sort_unstable();
        }
        Self { value, factors }
    }

    /// The integer.
    #[inline]
    pub fn value(&self) -> &T {
        &self.value
    }

    /// Its primes in ascending order, each with an exponent of at least 1.
    #[inline]
    pub fn factors(&self) -> &[(Prime<T>, u32)] {
        &self.factors
    }

    /// The same factorization in another integer type, if the value fits.
    pub fn cast<U: Natural>(&self) -> Option<Factorization<U>> {
        let factors = self.factors.iter().map(|(p, e)| Some((p.cast()?, *e)));
        Some(Factorization { value: self.value.cast()?, factors: factors.collect::<Option<_>>()? })
    }
}

impl<T: Natural> From<Prime<T>> for Factorization<T> {
    fn from(p: Prime<T>) -> Self {
        Self { value: p.get().clone(), factors: vec![(p, 1)] }
    }
}

impl<T: fmt::Display> fmt::Display for Factorization<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.factors.is_empty() {
            return f.write_str("1");
        }
        for (i, (p, e)) in self.factors.iter().enumerate() {
            write!(f, "{}{p}", if i == 0 { "" } else { " * " })?;
            if *e > 1 {
                write!(f, "^{e}")?;
            }
        }
        Ok(())
    }
}
