//! Integer roots.
//!
//! A floating-point estimate gives the leading bits, each division doubles them, and exact
//! arithmetic settles the last one. Nothing depends on the accuracy of a logarithm, or on the
//! rounding mode, which the host program may have changed.

use std::num::NonZeroU32;

use crate::big::{as_big, from_big};
use crate::long::multiply;
use crate::natural::Operations;
use crate::{Natural, UBig};

/// Roots of up to this many bits come straight from floating point. Beyond about 44, the
/// estimate would be off by many units, each costing a power.
const ESTIMATE_BITS: usize = 40;

/// ⌊√n⌋, for the cost of about one division of half its length.
#[inline]
pub fn isqrt<T: Natural>(n: &T) -> T {
    if let Some(n) = n.cast() {
        sqrt_word(n).into()
    } else if let Some(n) = n.cast() {
        sqrt_double(n).into()
    } else {
        from_big(sqrt_long(&as_big(n)))
    }
}

#[inline]
fn sqrt_word(n: u64) -> u64 {
    // In any rounding mode the sum is within 2⁻¹⁸ of √n + ½, so this is the root or one more.
    let root = (((n as f64).sqrt() + 0.5) as u64).min(u32::MAX.into());
    root - u64::from(root * root > n)
}

/// The root of n ≥ 2⁶⁴, by one step of P. Zimmermann's "Karatsuba Square Root" (1999): if s is the
/// root of the upper half and r the remainder, the lower half of the root is about r/2s.
#[inline]
fn sqrt_double(n: u128) -> u64 {
    let spare = n.leading_zeros() / 2;
    let scaled = n << (2 * spare);
    let (high, low) = ((scaled >> 64) as u64, scaled as u64);
    let upper = sqrt_word(high);
    let lower = ((high - upper * upper) << 31 | low >> 33) / upper;
    let root = (upper << 32).saturating_add(lower) >> spare;
    root - u64::from(u128::from(root).pow(2) > n)
}

/// The same step one size up, for 2¹²⁸ ≤ n = `high`·2¹²⁸ + `low`.
fn sqrt_quadruple(high: u128, low: u128) -> u128 {
    let spare = high.leading_zeros() / 2;
    let (high, low) = (high << (2 * spare) | low >> 1 >> (127 - 2 * spare), low << (2 * spare));
    let upper = u128::from(sqrt_double(high));
    let dividend = (high - upper * upper) << 63 | low >> 65;
    let lower = (dividend / upper).min(u64::MAX.into());
    // n − (upper·2⁶⁴ + lower)² = rest·2⁶⁵ + (low mod 2⁶⁵) − lower².
    let (rest, square) = (dividend - lower * upper, lower * lower);
    let too_large = (rest, low << 63) < (square >> 65, square << 63);
    ((upper << 64 | lower) - u128::from(too_large)) >> spare
}

/// The root of n ≥ 2¹²⁸.
fn sqrt_long(n: &UBig) -> UBig {
    if n.bits() > 256 {
        return sqrt_with_remainder(n).0;
    }
    n.with_limbs(|n| sqrt_quadruple(u128::from_limbs(&n[2..]), u128::from_limbs(&n[..2]))).into()
}

/// The root s of n ≥ 2¹²⁸ and n − s², by the same step at any size.
fn sqrt_with_remainder(n: &UBig) -> (UBig, UBig) {
    if n.bits() <= 256 {
        let root = sqrt_long(n);
        let remainder = n - &root * &root;
        return (root, remainder);
    }
    // The upper part keeps at least 2k − 1 bits, so the estimate is the root or one more.
    let k = n.bits() / 4;
    let mask = (UBig::from(1u8) << k) - 1u8;
    let (upper, rest) = sqrt_with_remainder(&(n >> (2 * k)));
    let (lower, rest) = ((rest << k) | ((n >> k) & &mask)).div_rem(&(&upper << 1));
    let (rest, square) = ((rest << k) | (mask & n), multiply(&lower, &lower));
    let root = (upper << k) + lower;
    if rest >= square {
        return (root, rest - square);
    }
    let root = root - 1u8;
    let remainder = rest + (&root << 1) + 1u8 - square;
    (root, remainder)
}

/// √n if `n` is a square. Most other numbers are refused by their residues alone.
#[inline]
pub fn exact_sqrt<T: Natural>(n: &T) -> Option<T> {
    if !is_square_modulo::<64>(n.low_word()) {
        return None;
    }
    if const { T::MAX_BITS > 128 } && n.bits() > 128 {
        return exact_sqrt_long(&as_big(n)).map(from_big);
    }
    Some(isqrt(n)).filter(|root| root.checked_mul(root).as_ref() == Some(n))
}

fn exact_sqrt_long(n: &UBig) -> Option<UBig> {
    let residue = n.rem_word(63 * 55 * 13 * 17);
    let passes = is_square_modulo::<63>(residue)
        & is_square_modulo::<55>(residue)
        & is_square_modulo::<13>(residue)
        & is_square_modulo::<17>(residue);
    let (root, remainder) = passes.then(|| sqrt_with_remainder(n))?;
    remainder.is_zero().then_some(root)
}

/// Whether `n` is a square modulo `M` ≤ 64.
#[inline]
pub(crate) fn is_square_modulo<const M: u64>(n: u64) -> bool {
    let squares = const {
        let (mut squares, mut x) = (0u64, 0);
        while x < M {
            squares |= 1 << (x * x % M);
            x += 1;
        }
        squares
    };
    squares >> (n % M) & 1 == 1
}

/// The `k`-th root of `n`, rounded down.
pub fn iroot<T: Natural>(n: &T, k: NonZeroU32) -> T {
    match (k.get(), n.bits().div_ceil(k.get() as usize)) {
        (1, _) => n.clone(),
        (2, _) => isqrt(n),
        (_, root_bits @ (0 | 1)) => T::from(root_bits as u64),
        _ if T::MAX_BITS > 128 && n.bits() <= 128 => {
            iroot(&n.with_limbs(u128::from_limbs), k).low_word().into()
        }
        (k, ..=ESTIMATE_BITS) => short_root(n, k).into(),
        (_, root_bits) => long_root(n, k, root_bits / 2),
    }
}

/// A root of at most [`ESTIMATE_BITS`] bits.
fn short_root<T: Natural>(n: &T, k: u32) -> u64 {
    let shift = n.bits().saturating_sub(64);
    let logarithm = ((n.clone() >> shift).low_word() as f64).log2() + shift as f64;
    let mut root = (logarithm / f64::from(k)).exp2() as u64;
    let fits = |root| T::from(root).checked_pow(k).is_some_and(|power| power <= *n);
    while fits(root + 1) {
        root += 1;
    }
    while !fits(root) {
        root -= 1;
    }
    root
}

/// Newton's iteration from above, starting with all but the last `shift` bits of the root.
fn long_root<T: Natural>(n: &T, k: NonZeroU32, shift: usize) -> T {
    let upper = iroot(&(n.clone() >> (shift * k.get() as usize)), k);
    let (mut root, k) = ((upper + T::from(1)) << shift, k.get());
    loop {
        let quotient = root.checked_pow(k - 1).map_or_else(T::default, |power| n.div_rem(&power).0);
        // No step passes the root, so the first whose power fits is the root.
        if quotient >= root {
            return root;
        }
        root = (root * T::from(u64::from(k - 1)) + quotient) / T::from(k.into());
    }
}
