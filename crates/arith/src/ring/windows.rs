//! An exponent cut into sliding windows (Menezes and others, *Handbook of applied cryptography*,
//! algorithm 14.85).

use crate::kernel::digits::bit_length;

/// The width for which a table of odd powers and the multiplications by it cost least together.
pub(crate) fn best_width(exponent_bits: usize) -> usize {
    (1..=8).min_by_key(|width| (1 << (width - 1)) + exponent_bits / (width + 1)).unwrap_or(1)
}

/// The `width` < 64 bits of `limbs` from `position` up.
#[inline]
pub(crate) fn field(limbs: &[u64], position: usize, width: usize) -> usize {
    let limb = |i: usize| u128::from(limbs.get(position / 64 + i).copied().unwrap_or(0));
    ((limb(1) << 64 | limb(0)) >> (position % 64)) as usize & ((1 << width) - 1)
}

/// The steps of a power, from the left: square so many times, then multiply by base^digit.
/// Digits are odd and below 2^`width`, except that the last may be 0.
pub(crate) fn windows(exponent: &[u64], width: usize) -> impl Iterator<Item = (usize, usize)> {
    let mut unread = bit_length::<64>(exponent);
    std::iter::from_fn(move || {
        let before = unread;
        while unread > 0 {
            let ahead = unread.min(width);
            match field(exponent, unread - ahead, ahead).checked_ilog2() {
                None => unread -= ahead,
                Some(top) => {
                    let start = (unread - ahead + top as usize + 1).saturating_sub(width);
                    let digit = field(exponent, start, width.min(unread - start));
                    unread = start + digit.trailing_zeros() as usize;
                    return Some((before - unread, digit >> digit.trailing_zeros()));
                }
            }
        }
        (before > 0).then_some((before, 0))
    })
}
