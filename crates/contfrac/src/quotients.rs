//! The partial quotients alone, many for each pass over the operands.
//!
//! The stopped Euclid does not return its quotients, but its cofactors encode them: transposing
//! (2.4) gives Bⱼ/Bⱼ₋₁ = [qⱼ; qⱼ₋₁, …, q₁]. So the long operands are shortened by a block of bits at
//! a time, and only the short cofactors are divided step by step.

use std::iter::FusedIterator;

use arith::ibig::ops::UnsignedAbs;
use arith::internal::{cost, euclid_until};
use arith::{Budget, IBig, Integer, Natural, UBig};

use crate::error::nonzero;
use crate::{Error, Numerator};

/// The bits removed at a time. A larger block converts the operands less often, but makes longer
/// cofactors to divide.
const BLOCK_BITS: usize = 2048;

/// The partial quotients of `a`/`b`, in the type of the arguments.
///
/// Only the first can be zero or negative, and the last is not 1 unless it is also the first.
///
/// ```
/// assert_eq!(contfrac::continued_fraction(415u16, 93)?, [4, 2, 6, 7]);
/// assert_eq!(contfrac::continued_fraction(7, -3)?, [-3, 1, 2]);
/// # Ok::<(), contfrac::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::ZeroDenominator`] if `b` is zero. [`Error::Overflow`] if a quotient does not fit, as
/// for `i32::MIN` over −1. [`Error::TooLong`] if the default budget does not cover operands of
/// millions of digits; [`quotients`] has no such limit.
pub fn continued_fraction<T: Integer>(a: T, b: T) -> Result<Vec<T>, Error> {
    let (a, b) = with_positive_denominator(a.into_ibig(), b.into_ibig());
    Budget::default().spend(cost::gcd(&(&a).unsigned_abs(), &b)).map_err(|_| Error::TooLong)?;
    quotients(&a, &b)?.map(|quotient| T::from_ibig(quotient).ok_or(Error::Overflow)).collect()
}

/// Moves the sign of `b` to `a`.
pub(crate) fn with_positive_denominator(a: IBig, b: IBig) -> (IBig, UBig) {
    (a * b.signum(), b.unsigned_abs())
}

/// The iterator that [`quotients`] returns.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Quotients<T, N = T> {
    /// The quotients found but not yet returned, the next one last.
    found: Vec<N>,
    /// The two remainders that follow them, the larger first.
    remainders: [T; 2],
}

/// The partial quotients of `a`/`b`, lazily: those of [`expand`](crate::expand), at a fraction of
/// the cost for long operands.
///
/// ```
/// let quotients: Vec<u64> = contfrac::quotients(&367u64, &1187)?.collect();
/// assert_eq!(quotients, [0, 3, 4, 3, 1, 2, 1, 5]);
/// # Ok::<(), contfrac::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::ZeroDenominator`] if `b` is zero.
pub fn quotients<T: Natural, N: Numerator<T>>(a: &N, b: &T) -> Result<Quotients<T, N>, Error> {
    nonzero(b)?;
    let (first, remainder) = a.floor_div_rem(b);
    Ok(Quotients { found: vec![first], remainders: [b.clone(), remainder] })
}

impl<T: Natural, N: Numerator<T>> Quotients<T, N> {
    /// What the quotients that are still to be found cost a budget.
    pub(crate) fn work(&self) -> u64 {
        cost::gcd(&self.remainders[0], &self.remainders[1])
    }

    /// Finds at least one more quotient. The smaller remainder must not be zero.
    fn refill(&mut self) {
        let [larger, smaller] = &self.remainders;
        let bound =
            if smaller.bits() > BLOCK_BITS { smaller.clone() >> BLOCK_BITS } else { T::from(0) };
        // In this order q₀ = 0, and q₁, …, qⱼ are the quotients sought.
        let (steps, remainders, [mut previous, mut last]) = euclid_until(smaller, larger, &bound);
        self.remainders = remainders;

        for j in (1..steps).rev() {
            // Bⱼ = qⱼ·Bⱼ₋₁ + Bⱼ₋₂ is a division with remainder, except that B₀ = 1 may equal B₁.
            let (quotient, earlier) = if j == 2 {
                ((last - T::from(1)) / &previous, T::from(1))
            } else {
                last.div_rem(&previous)
            };
            self.found.push(N::from(quotient));
            (previous, last) = (earlier, previous);
        }
    }
}

impl<T: Natural, N: Numerator<T>> Iterator for Quotients<T, N> {
    type Item = N;

    fn next(&mut self) -> Option<N> {
        if self.found.is_empty() && !self.remainders[1].is_zero() {
            self.refill();
        }
        self.found.pop()
    }
}

impl<T: Natural, N: Numerator<T>> FusedIterator for Quotients<T, N> {}
