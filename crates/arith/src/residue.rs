//! Remainders and valuations.

use ibig::IBig;
use ibig::ops::UnsignedAbs;

use crate::Natural;
use crate::natural::Operations;

/// The residue of the signed `a` in `0..n`, or `None` if `n` is zero.
///
/// ```
/// assert_eq!(arith::residue(&(-5).into(), &367u64), Some(362));
/// ```
pub fn residue<T: Natural>(a: &IBig, n: &T) -> Option<T> {
    if n.is_zero() {
        return None;
    }
    let magnitude = a.unsigned_abs();
    let rest = match magnitude.cast::<T>() {
        Some(magnitude) => magnitude.reduce(n),
        None => (magnitude % n.to_ubig()).cast()?,
    };
    Some(if *a < IBig::from(0u8) { rest.neg_mod(n) } else { rest })
}

/// Divides `n` by `p` as often as it goes: returns (n / pᵉ, e). For n = 0 or p < 2, e is 0.
///
/// It takes O(log e) divisions.
///
/// ```
/// assert_eq!(arith::remove_factor(&360u64, &3), (40, 2));
/// ```
#[inline(never)]
pub fn remove_factor<T: Natural>(n: &T, p: &T) -> (T, u32) {
    if n < p || p.bits() < 2 {
        return (n.clone(), 0);
    }
    if *p == T::from(2) {
        return (n.clone() >> n.twos(), n.twos() as u32);
    }
    let (once, remainder) = n.div_rem(p);
    if !remainder.is_zero() {
        return (n.clone(), 0);
    }
    // Remove p² as often as it goes; at most one more p is left.
    let square = (2 * p.bits() <= once.bits() + 1).then(|| p.checked_mul(p)).flatten();
    let (rest, pairs) = match square {
        Some(square) => remove_factor(&once, &square),
        None => (once, 0),
    };
    match rest.div_rem(p) {
        (quotient, remainder) if remainder.is_zero() => (quotient, 2 * pairs + 2),
        _ => (rest, 2 * pairs + 1),
    }
}
