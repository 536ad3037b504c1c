//! An exponent cut into sliding windows (Menezes and others, *Handbook of applied cryptography*,
//! algorithm 14.85).

use crate::kernel::digits::bit_length;

/// The width for which a table of odd powers and the multiplications by it cost least together.
pub(crate) fn best_width(exponent_bits: usize) -> usize {
    (1..=8).min_by_key(|width| (1 << (width - 1)) + exponent_bits / (width + 1)).unwrap_or(1)
}

/// The 64 bits of `limbs` from `position` up.
#[inline]
pub(crate) fn word_at(limbs: &[u64], position: usize) -> u64 {
    let limb = |i: usize| u128::from(limbs.get(position / 64 + i).copied().unwrap_or(0));
    ((limb(1) << 64 | limb(0)) >> (position % 64)) as u64
}

/// The steps of a power, from the left: square so many times, then multiply by base^digit.
/// Digits are odd and below 2^`width`, except that the last may be 0.
pub(crate) fn windows(exponent: &[u64], width: usize) -> impl Iterator<Item = (usize, usize)> {
    let mut unread = bit_length::<64>(exponent);
    std::iter::from_fn(move || {
        let before = unread;
        while unread > 0 {
            // The unread bits, aligned to the left of a word.
            let head = word_at(exponent, unread.saturating_sub(64)) << (64 - unread.min(64));
            let zeros = head.leading_zeros() as usize;
            if zeros + width > 64 {
                unread = unread.saturating_sub(zeros);
                continue;
            }
            let window = (head >> (64 - zeros - width)) as usize;
            unread -= zeros + width - window.trailing_zeros() as usize;
            return Some((before - unread, window >> window.trailing_zeros()));
        }
        (before > 0).then_some((before, 0))
    })
}
