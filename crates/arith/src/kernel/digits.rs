//! Numbers as slices of `BITS`-bit digits, least significant first, and the linear-time steps that
//! bring them into Montgomery form.

use crate::limbs::trimmed;

/// The largest factor for [`Divisor::mul_word`] is 2 to this power. More bits would mean fewer
/// steps but a worse estimate of each quotient.
pub(crate) const FACTOR_BITS: usize = 52;

const fn mask(bits: u32) -> u64 {
    u64::MAX >> (64 - bits)
}

/// 1/n modulo 2⁶⁴ for an odd n, by Newton's iteration from five correct bits.
#[inline]
pub const fn word_inverse(n: u64) -> u64 {
    let mut inverse = n.wrapping_mul(3) ^ 2;
    let mut error = 1u64.wrapping_sub(n.wrapping_mul(inverse));
    let mut bits = 5;
    while bits < 64 {
        inverse = inverse.wrapping_mul(error.wrapping_add(1));
        error = error.wrapping_mul(error);
        bits *= 2;
    }
    inverse
}

/// 1/n modulo 2¹²⁸ for an odd n.
#[inline]
pub fn double_word_inverse(n: u128) -> u128 {
    let half = u128::from(word_inverse(n as u64));
    half.wrapping_mul(2u128.wrapping_sub(n.wrapping_mul(half)))
}

/// The length of `x` in bits.
#[inline]
pub(crate) fn bit_length<const BITS: u32>(x: &[u64]) -> usize {
    let top = x.iter().rposition(|&digit| digit != 0);
    top.map_or(0, |top| top * BITS as usize + x[top].ilog2() as usize + 1)
}

/// Whether a < b, for slices of one length.
#[inline]
pub(crate) fn is_below(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).rfind(|(a, b)| a != b).is_some_and(|(a, b)| a < b)
}

/// x ← −x mod n, for slices of limbs of one length.
#[inline]
pub(crate) fn negate(x: &mut [u64], n: &[u64]) {
    if x.iter().any(|&limb| limb != 0) {
        let mut borrow = 0;
        for (x, &n) in x.iter_mut().zip(n) {
            let difference = i128::from(n) - i128::from(*x) + borrow;
            (*x, borrow) = (difference as u64, difference >> 64);
        }
    }
}

/// Fills `to` with the digits of `to_bits` bits of the number whose digits of `from_bits` are
/// `from`.
#[inline(always)]
pub(crate) fn regroup<'a>(
    from_bits: u32,
    mut from: impl Iterator<Item = u64>,
    to_bits: u32,
    to: impl IntoIterator<Item = &'a mut u64>,
) {
    let (mut pending, mut count) = (0u128, 0);
    for digit in to {
        while count < to_bits {
            pending |= u128::from(from.next().unwrap_or(0)) << (count % 64);
            count += from_bits;
        }
        *digit = pending as u64 & mask(to_bits);
        pending >>= to_bits;
        count -= to_bits;
    }
}

/// An odd n > 1, ready for single steps of schoolbook division (Knuth, TAOCP 2, section 4.3.1).
///
/// Operands are below n. They may be longer than n, and then keep their leading zeros.
pub(crate) struct Divisor<'a, const BITS: u32> {
    n: &'a [u64],
    /// The shift that leaves at most 63 bits of the top two digits of n.
    shift: u32,
    /// Those bits, rounded up so that no quotient is overestimated.
    head: u64,
}

impl<'a, const BITS: u32> Divisor<'a, BITS> {
    #[inline]
    pub(crate) fn new(n: &'a [u64]) -> Self {
        let n = trimmed(n);
        let top = Self::top(n);
        let shift = top.ilog2().saturating_sub(62);
        Self { n, shift, head: (top >> shift) as u64 + u64::from(shift > 0 || n.len() > 2) }
    }

    #[inline]
    fn top(x: &[u64]) -> u128 {
        match *x {
            [.., low, high] => u128::from(high) << BITS | u128::from(low),
            _ => x[0].into(),
        }
    }

    /// x ← x·factor mod n.
    #[inline]
    pub(crate) fn mul_word(&self, x: &mut [u64], factor: u64) {
        debug_assert!(factor <= 1 << FACTOR_BITS);
        let x = &mut x[..self.n.len()];
        let head = u128::from((Self::top(x) >> self.shift) as u64);
        let quotient = (head * u128::from(factor) / u128::from(self.head)) as u64;
        let mut excess = self.combine(x, factor, quotient);
        while excess > 0 || !is_below(x, self.n) {
            excess += self.combine(x, 1, 1);
        }
    }

    /// x ← x·factor − n·quotient. Returns the signed digit above x.
    #[inline]
    fn combine(&self, x: &mut [u64], factor: u64, quotient: u64) -> i64 {
        let product = |a, b| (u128::from(a) * u128::from(b)) as i128;
        let mut carry = 0;
        for (x, &n) in x.iter_mut().zip(self.n) {
            let sum = product(*x, factor) - product(n, quotient) + i128::from(carry);
            (*x, carry) = (sum as u64 & mask(BITS), (sum >> BITS) as i64);
        }
        carry
    }

    /// x ← x·2^`bits` mod n.
    #[inline]
    pub(crate) fn shift_left(&self, x: &mut [u64], mut bits: usize) {
        while bits > 0 {
            let step = bits.min(FACTOR_BITS);
            self.mul_word(x, 1 << step);
            bits -= step;
        }
    }

    /// x ← 2^`exponent` mod n.
    #[inline]
    pub(crate) fn power_of_two(&self, x: &mut [u64], exponent: usize) {
        let start = exponent.min(bit_length::<BITS>(self.n) - 1);
        x.fill(0);
        x[start / BITS as usize] = 1 << (start % BITS as usize);
        self.shift_left(x, exponent - start);
    }
}
