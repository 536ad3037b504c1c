//! The digits of a few limbs, through base 10¹⁹, the largest power of ten in a limb. That is quadratic.

use std::hint::select_unpredictable;

use super::word::{BASE, BASE_DIGITS, ZEROS, eight_digits, groups, parse_word, write_word};
use crate::UBig;
use crate::natural::Operations;
use crate::scratch::with_scratch;

/// The divisions done side by side, as each waits on its own remainder. More run out of registers.
const CHAINS: usize = 4;

/// The value of ASCII digits.
pub(super) fn parse_limbs(digits: &[u8]) -> Option<UBig> {
    let (head, chunks) = digits.as_rchunks::<BASE_DIGITS>();
    with_scratch(chunks.len() + 1, |limbs| {
        limbs[0] = parse_word(head)?;
        for (done, chunk) in chunks.iter().enumerate() {
            let mut carry = parse_word(chunk)?;
            for limb in &mut limbs[..=done] {
                let sum = u128::from(*limb) * u128::from(BASE) + u128::from(carry);
                (*limb, carry) = (sum as u64, (sum >> 64) as u64);
            }
            limbs[done + 1] = carry;
        }
        Some(UBig::from_limbs(limbs))
    })
}

pub(super) fn write_limbs(limbs: &[u64], out: &mut Vec<u8>) {
    // A division removes at least 63 bits, and a pass moves the quotient up.
    with_scratch(limbs.len() + limbs.len() / 63 + 1 + CHAINS, |buffer| {
        // The remainders collect below `first`, and the quotient so far lies above.
        buffer[..limbs.len()].copy_from_slice(limbs);
        let (mut length, mut first) = (limbs.len(), 0);
        while length > 1 {
            first += if length > CHAINS {
                divide_repeatedly::<CHAINS>(&mut buffer[first..], length)
            } else {
                divide_repeatedly::<1>(&mut buffer[first..], length)
            };
            length = buffer[first..first + length]
                .iter()
                .rposition(|&limb| limb != 0)
                .map_or(0, |top| top + 1);
        }
        write_word(buffer[first], out);
        buffer[..first].iter().rev().for_each(|&chunk| write_padded(chunk, out));
    });
}

pub(super) fn write_two_limbs(high: u64, low: u64, out: &mut Vec<u8>) {
    let (quotient, rest) = divide_by_base(high % BASE, low);
    match high / BASE {
        0 => write_word(quotient, out),
        top => write_two_limbs(top, quotient, out),
    }
    write_padded(rest, out);
}

/// Appends all 19 digits of a `chunk` below the base.
#[inline]
fn write_padded(chunk: u64, out: &mut Vec<u8>) {
    let [high, middle, low] = groups(chunk).map(|group| eight_digits(group) | ZEROS);
    out.extend_from_slice(&high.to_le_bytes()[5..]);
    out.extend_from_slice([middle, low].map(u64::to_le_bytes).as_flattened());
}

/// Divides the first `length` limbs `TIMES` times by the base, in one pass. Leaves the remainders
/// in the first `TIMES` limbs and the quotient after them, and returns `TIMES`.
#[inline]
fn divide_repeatedly<const TIMES: usize>(limbs: &mut [u64], length: usize) -> usize {
    let mut remainders = [0; TIMES];
    for index in (0..length).rev() {
        let mut limb = limbs[index];
        for rest in &mut remainders {
            (limb, *rest) = divide_by_base(*rest, limb);
        }
        limbs[index + TIMES] = limb;
    }
    limbs[..TIMES].copy_from_slice(&remainders);
    TIMES
}

/// Quotient and remainder of `high`·2⁶⁴ + `low` by the base, for `high` below it (N. Möller and
/// T. Granlund, "Improved division by invariant integers", 2011).
#[inline]
fn divide_by_base(high: u64, low: u64) -> (u64, u64) {
    const RECIPROCAL: u128 = u128::MAX / BASE as u128 - (1 << 64);
    let estimate = RECIPROCAL * u128::from(high) + (u128::from(high) << 64 | u128::from(low));
    let quotient = ((estimate >> 64) as u64).wrapping_add(1);
    let rest = low.wrapping_sub(quotient.wrapping_mul(BASE));
    let over = rest > estimate as u64;
    let rest = select_unpredictable(over, rest.wrapping_add(BASE), rest);
    let quotient = quotient.wrapping_sub(over.into());
    if rest < BASE { (quotient, rest) } else { (quotient + 1, rest - BASE) }
}
