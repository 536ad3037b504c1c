//! The closest fraction under a bound on the denominator.
//!
//! Let Bⱼ be the last denominator within the bound. The two neighbours of a/b among the fractions
//! allowed are Aⱼ/Bⱼ and (Aⱼ₋₁ + t·Aⱼ)/(Bⱼ₋₁ + t·Bⱼ) with t as large as the bound permits.

use arith::Natural;
use arith::internal::Operations;

use crate::error::nonzero;
use crate::{Error, Fraction, Numerator, euclid_until};

/// The fraction closest to `a`/`b` whose denominator is at most `max_denominator`.
///
/// Of two that are equally close, it returns the one with the smaller denominator; of two
/// integers, the smaller.
///
/// ```
/// let pi = contfrac::best_approximation(&3_141_592_653u64, &1_000_000_000, &100)?;
/// assert_eq!(pi.to_string(), "311/99");
/// # Ok::<(), contfrac::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::ZeroDenominator`] if `b` or `max_denominator` is zero.
pub fn best_approximation<T: Natural, N: Numerator<T>>(
    a: &N,
    b: &T,
    max_denominator: &T,
) -> Result<Fraction<N, T>, Error> {
    nonzero(b)?;
    nonzero(max_denominator)?;
    let (whole, rest) = a.floor_div_rem(b);
    let denominator = best_denominator(&rest, b, max_denominator)?;

    // The integer nearest to rest·denominator/b, with a half rounded down.
    let (floor, excess) = (rest.to_ubig() * denominator.to_ubig()).div_rem(&b.to_ubig());
    let nearest = floor + u8::from(excess << 1 > b.to_ubig());
    let nearest: T = nearest.cast().expect("at most the denominator, as rest < b");
    let numerator = whole.mul_add(&N::from(denominator.clone()), &N::from(nearest));
    Ok(Fraction { numerator, denominator })
}

fn best_denominator<T: Natural>(a: &T, b: &T, max: &T) -> Result<T, Error> {
    // By (2.8), rⱼ·Bⱼ ≤ b. So Bⱼ is within the bound while rⱼ > b/max, and few steps are left.
    let stopped = euclid_until(a, b, &((b.clone() - T::from(1)) / max))?;
    let ([mut r, mut next], [mut previous, mut last]) = (stopped.remainders, stopped.cofactors);
    while !next.is_zero() {
        let t = (max.clone() - &previous) / &last;
        let (quotient, rest) = r.div_rem(&next);
        if quotient > t {
            // A candidate is off by its remainder over b times its denominator. The two products
            // add up to b, so neither overflows.
            let between = previous + t.clone() * &last;
            let closer = (r - t * &next) * &last < next * &between;
            return Ok(if closer { between } else { last });
        }
        (r, next) = (next, rest);
        (previous, last) = (last.clone(), quotient * last + previous);
    }
    Ok(last)
}
