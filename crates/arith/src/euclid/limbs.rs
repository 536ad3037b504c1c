//! The passes over limbs that Euclid's algorithm makes. Limbs come least significant first.

use crate::limbs::trimmed;

/// Whether a > b.
#[inline]
pub(super) fn exceeds(a: &[u64], b: &[u64]) -> bool {
    let (a, b) = (trimmed(a), trimmed(b));
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev())).is_gt()
}

/// The 128 bits below bit `end` ≥ 1, with zeros beyond either end of the limbs.
#[inline]
pub(super) fn window(limbs: &[u64], end: usize) -> u128 {
    let (above, spare) = (end.div_ceil(64), end.wrapping_neg() % 64);
    let limb = |down| u128::from(limbs.get(above.wrapping_sub(down)).copied().unwrap_or(0));
    (limb(1) << 64 | limb(2)) << spare | (limb(3) << spare) >> 64
}

/// (x, y) ← (a·x ± b·y, d·y ± c·x) modulo the limbs given, for entries below 2⁶³. Returns the
/// carries, which continue a sum and mean nothing after a difference.
#[inline]
pub(super) fn cross<const SUBTRACT: bool>(
    x: &mut [u64],
    y: &mut [u64],
    [[a, b], [c, d]]: [[u64; 2]; 2],
) -> [u64; 2] {
    // −y = !y + 1, so a difference needs no signed carry.
    let signed = |limb: u64| if SUBTRACT { !limb } else { limb };
    let [mut x_carry, mut y_carry] = if SUBTRACT { [b, c] } else { [0, 0] };
    let product = |entry: u64, limb: u64| u128::from(entry) * u128::from(limb);
    for (x, y) in x.iter_mut().zip(y) {
        let new_x = product(a, *x) + product(b, signed(*y)) + u128::from(x_carry);
        let new_y = product(d, *y) + product(c, signed(*x)) + u128::from(y_carry);
        (*x, x_carry) = (new_x as u64, (new_x >> 64) as u64);
        (*y, y_carry) = (new_y as u64, (new_y >> 64) as u64);
    }
    [x_carry, y_carry]
}

/// x ← x ± factor·y, with `combine` an overflowing addition or subtraction. The result must fit.
#[inline]
pub(super) fn combine_multiple(
    x: &mut [u64],
    y: &[u64],
    factor: u64,
    combine: impl Fn(u64, u64) -> (u64, bool),
) {
    let mut carry = 0u64;
    for (index, x) in x.iter_mut().enumerate() {
        let limb = match y.get(index) {
            Some(&limb) => limb,
            None if carry == 0 => return,
            None => 0,
        };
        let term = u128::from(factor) * u128::from(limb) + u128::from(carry);
        let (result, overflow) = combine(*x, term as u64);
        (*x, carry) = (result, (term >> 64) as u64 + u64::from(overflow));
    }
}
