//! A fraction from its residue, by Wang's method.
//!
//! If x/y is congruent to the residue and small enough to be unique, then (x, y) is, up to sign,
//! the first remainder within the bound on x together with its cofactor.

use arith::{IBig, Natural, gcd};

use crate::error::nonzero;
use crate::{Error, Fraction, Numerator, euclid_until};

/// The fraction x/y ≡ `residue` modulo `modulus` with |x| ≤ `max_numerator` and
/// 0 < y ≤ `max_denominator`, or `None` if there is none. Its y is coprime to the modulus.
///
/// ```
/// // 7 · 285_712 ≡ −22 modulo 1_000_003.
/// let fraction = contfrac::rational_reconstruction(&285_712u64, &1_000_003, &700, &700)?;
/// assert_eq!(fraction.unwrap().to_string(), "-22/7");
/// # Ok::<(), contfrac::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::ZeroDenominator`] if `modulus` or `max_denominator` is zero.
/// [`Error::BoundsTooLarge`] unless 2·`max_numerator`·`max_denominator` < `modulus`, which is what
/// makes the fraction unique.
pub fn rational_reconstruction<T: Natural>(
    residue: &T,
    modulus: &T,
    max_numerator: &T,
    max_denominator: &T,
) -> Result<Option<Fraction<IBig, T>>, Error> {
    nonzero(modulus)?;
    nonzero(max_denominator)?;
    let half = (modulus.clone() - T::from(1)) >> 1;
    if max_numerator.checked_mul(max_denominator).is_none_or(|product| product > half) {
        return Err(Error::BoundsTooLarge);
    }
    let stopped = euclid_until(residue, modulus, max_numerator)?;
    let ([_, remainder], [_, denominator]) = (stopped.remainders, stopped.cofactors);
    if denominator > *max_denominator || !gcd(&remainder, &denominator).is_one() {
        return Ok(None);
    }
    let numerator = if stopped.steps % 2 == 1 { remainder.to_ibig() } else { -remainder.to_ibig() };
    Ok(Some(Fraction { numerator, denominator }))
}
