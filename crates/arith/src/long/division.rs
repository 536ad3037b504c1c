//! Division by a reciprocal from Newton's iteration, for about three products of the divisor's length.
//!
//! See R. Brent and P. Zimmermann, *Modern Computer Arithmetic* (2010), sections 2.4.1 and 3.4.1. The
//! estimates are a few units off at most, and the exact remainder corrects them.

use ibig::ops::{DivRem, UnsignedAbs};
use ibig::{IBig, UBig};

use super::product::{multiply, multiply_signed};
use crate::thresholds::RECIPROCAL_FROM;

/// The bits that each estimate has to spare.
const GUARD_BITS: usize = 8;

/// Quotient and remainder by a divisor that is not 0.
#[inline]
pub fn div_rem(n: &UBig, divisor: &UBig) -> (UBig, UBig) {
    if is_long(n, divisor) { by_reciprocal(n, divisor) } else { n.div_rem(divisor) }
}

/// The remainder alone.
#[inline]
pub(crate) fn remainder(n: UBig, divisor: &UBig) -> UBig {
    if is_long(&n, divisor) { by_reciprocal(&n, divisor).1 } else { n % divisor }
}

#[inline]
fn is_long(n: &UBig, divisor: &UBig) -> bool {
    divisor.bit_len().min(n.bit_len().saturating_sub(divisor.bit_len())) >= 64 * RECIPROCAL_FROM
}

/// The quotient is found in pieces of up to half the divisor's length, so the reciprocal is that short.
fn by_reciprocal(n: &UBig, divisor: &UBig) -> (UBig, UBig) {
    let (bits, quotient_bits) = (divisor.bit_len(), n.bit_len() + 1 - divisor.bit_len());
    let pieces = quotient_bits.div_ceil(bits / 2 + GUARD_BITS);
    let piece = quotient_bits.div_ceil(pieces).next_multiple_of(8);
    let precision = piece + GUARD_BITS;
    let inverse = reciprocal(&(divisor >> (bits - precision)));

    // The pieces of the quotient replace those of n, from the top.
    let mut bytes = n.to_le_bytes();
    let mut rest = UBig::from_le_bytes(&bytes.split_off(pieces * piece / 8));
    for bytes in bytes.rchunks_exact_mut(piece / 8) {
        rest = rest << piece | UBig::from_le_bytes(bytes);
        let leading = &rest >> (bits - GUARD_BITS);
        let estimate = multiply(&leading, &inverse) >> (precision + GUARD_BITS);
        let mut quotient = estimate.max(2u8.into()) - 2u8;
        rest -= multiply(&quotient, divisor);
        while rest >= *divisor {
            (quotient, rest) = (quotient + 1u8, rest - divisor);
        }
        let digits = quotient.to_le_bytes();
        bytes.fill(0);
        bytes[..digits.len()].copy_from_slice(&digits);
    }
    (UBig::from_le_bytes(&bytes), rest)
}

/// 2²ᵏ/d for a d of k bits, within 3.
///
/// If x is the same for the leading h bits, then d·x = 2ᵏ⁺ʰ·(1 − δ) with |δ| < 5/2ʰ. The result is
/// 2ᵏ⁻ʰ·x·(1 + δ), which is too small by 2ᵏ⁺¹·δ² < 1 before two roundings down.
fn reciprocal(d: &UBig) -> UBig {
    let k = d.bit_len();
    if k < 64 * RECIPROCAL_FROM / 4 {
        return (UBig::from(1u8) << (2 * k)) / d;
    }
    let h = k / 2 + GUARD_BITS;
    let x = reciprocal(&(d >> (k - h)));
    let error = (IBig::from(1u8) << (k + h)) - IBig::from(multiply(d, &x));
    let x = IBig::from(x);
    let correction = multiply_signed(&x, &(error >> (h - GUARD_BITS))) >> (h + GUARD_BITS);
    ((x << (k - h)) + correction).unsigned_abs()
}
