//! The rings of one and two words, whose residues live in registers.
//!
//! At these sizes a product takes longer to arrive than to issue, and a mispredicted branch costs
//! as much as a product. So nothing here branches on data, and powers keep their multiplications
//! off the chain of squarings.

use std::array::from_fn;
use std::hint::select_unpredictable;

use super::ladder::{Ladder, Products};
use super::word::Word;
use super::{Ring, sealed::Sealed};
use crate::cost::{self, Watch};
use crate::kernel::digits::bit_length;
use crate::natural::Operations;
use crate::{Budget, Natural, Stop};

/// The integers modulo an odd n, with R = 2 to the width of `W`.
#[derive(Clone, Copy)]
pub(crate) struct Short<W> {
    pub(crate) n: W,
    /// 1/n mod R.
    inverse: W,
    /// R mod n.
    one: W,
    /// R² mod n.
    r_squared: W,
}

impl<W: Word> Short<W> {
    #[inline]
    pub(crate) fn new(n: W) -> Self {
        let one = W::from(0).overflowing_sub(n).0 % n;
        let mut ring = Self { n, inverse: n.inverse(), one, r_squared: one };
        ring.r_squared = if W::MAX_BITS == 64 {
            one.mul_mod(&one, &n)
        } else {
            // With no division of this width at hand: R = 2⁸ squared four times.
            let start = (0..8).fold(one, |x, _| ring.add(&x, &x));
            (0..4).fold(start, |x, _| ring.square(&x))
        };
        ring
    }

    /// a − b, for a < n and b ≤ n.
    #[inline(always)]
    fn difference(&self, a: W, b: W) -> W {
        let (difference, borrow) = a.overflowing_sub(b);
        select_unpredictable(borrow, difference.wrapping_add(self.n), difference)
    }

    /// (low + high·R)/R, for high < n. Subtracting q·n, with the same low half, cannot overflow.
    #[inline(always)]
    fn reduce(&self, (low, high): (W, W)) -> W {
        self.difference(high, low.wrapping_mul(self.inverse).wide_mul(self.n).1)
    }
}

/// Keeps every result below n.
pub(crate) struct Reduced;

impl<W: Word> Products<Short<W>> for Reduced {
    /// It doubles both halves of the square, and so need not wait for the reduction.
    #[inline(always)]
    fn square_and_double_if(ring: &Short<W>, a: W, double: bool) -> W {
        let (low, high) = a.wide_mul(a);
        let again = |half| select_unpredictable(double, half, W::from(0));
        let (low, carry) = low.overflowing_add(again(low));
        // As a² ≤ (n − 1)², the upper half is below n − 1 and has room for the carry.
        ring.reduce((low, ring.add(&(high + W::from(carry.into())), &again(high))))
    }

    /// It subtracts from the upper half of the product, and so need not wait for the reduction.
    #[inline(always)]
    fn mul_sub(ring: &Short<W>, a: W, b: W, c: W) -> W {
        let (low, high) = a.wide_mul(b);
        ring.reduce((low, ring.sub(&high, &c)))
    }

    #[inline(always)]
    fn element(_: &Short<W>, a: W) -> W {
        a
    }
}

/// For n < R/8: leaves results in −2n..2n, in two's complement, and needs half the instructions.
///
/// With a signed quotient q, (a·b − q·n)/R is at most |a·b|/R + n/2 in magnitude. That is below n
/// here, which leaves room to double it or to subtract an element.
pub(crate) struct Signed;

impl Signed {
    pub(crate) const MAX_BITS: usize = 61;
}

impl Products<Short<u64>> for Signed {
    #[inline(always)]
    fn square_and_double_if(ring: &Short<u64>, a: u64, double: bool) -> u64 {
        Self::mul_sub(ring, a, a, 0) << u8::from(double)
    }

    #[inline(always)]
    fn mul_sub(ring: &Short<u64>, a: u64, b: u64, c: u64) -> u64 {
        let signed = |word: u64| i128::from(word as i64);
        let product = signed(a) * signed(b);
        let multiple = signed((product as u64).wrapping_mul(ring.inverse)) * signed(ring.n);
        ((product >> 64) as u64).wrapping_sub(c).wrapping_sub((multiple >> 64) as u64)
    }

    #[inline(always)]
    fn element(ring: &Short<u64>, a: u64) -> u64 {
        let positive = a.wrapping_add(2 * ring.n);
        [2 * ring.n, ring.n].into_iter().fold(positive, |a, step| a.min(a.wrapping_sub(step)))
    }
}

/// [`Ring::pow`], for an exponent given as limbs.
#[inline(never)]
fn pow<W: Word>(
    ring: &Short<W>,
    base: W,
    exponent: &[u64],
    budget: &mut Budget,
) -> Result<W, Stop> {
    budget.spend(cost::modular_power(W::MAX_BITS, bit_length::<64>(exponent)))?;
    let [power] = powers(&[*ring], [base], [exponent], budget)?;
    Ok(power)
}

/// [`Ring::lucas`], for an index given as limbs.
#[inline(never)]
fn lucas<W: Word>(ring: &Short<W>, p: W, k: &[u64], budget: &mut Budget) -> Result<(W, W), Stop> {
    budget.spend(cost::modular_power(W::MAX_BITS, 2 * bit_length::<64>(k)))?;
    let mut watch = Watch::new(budget, cost::modular_power(W::MAX_BITS, 2 * 64));
    let mut ladder = Ladder::new(ring, p);
    for (i, limb) in k.iter().rev().enumerate() {
        watch.tick(1)?;
        for position in (0..if i == 0 { limb.bits() } else { 64 }).rev() {
            ladder.step::<_, Reduced>(ring, limb >> position & 1 == 1);
        }
    }
    Ok(ladder.terms::<_, Reduced>(ring))
}

/// One power in each ring, interleaved.
///
/// The exponent is read from the right, two bits at a time, and base^(4ⁱ) is multiplied into the
/// bucket of digit i (A. Yao, *On the evaluation of powers*, SIAM J. Comput. 5, 1976).
pub(crate) fn powers<W: Word, const CHAINS: usize>(
    rings: &[Short<W>; CHAINS],
    mut bases: [W; CHAINS],
    exponents: [&[u64]; CHAINS],
    budget: &Budget,
) -> Result<[W; CHAINS], Stop> {
    let mut buckets = rings.map(|ring| [ring.one; 4]);
    let length = exponents.iter().map(|exponent| exponent.len()).max().unwrap_or(0);
    let mut watch = Watch::new(budget, cost::modular_power(W::MAX_BITS, 64 * CHAINS));
    for i in 0..length {
        watch.tick(1)?;
        let mut limbs = exponents.map(|exponent| exponent.get(i).copied().unwrap_or(0));
        let bits = if i + 1 < length { 64 } else { limbs.iter().fold(0, |a, b| a | b).bits() };
        for _ in 0..bits.div_ceil(2) {
            for (c, ring) in rings.iter().enumerate() {
                let base = bases[c];
                bases[c] = ring.square(&ring.square(&base));
                ring.mul_assign(&mut buckets[c][limbs[c] as usize % 4], &base);
                limbs[c] /= 4;
            }
        }
    }
    Ok(from_fn(|c| {
        let (ring, [_, ones, twos, threes]) = (&rings[c], &buckets[c]);
        ring.mul(&ring.mul(ones, threes), &ring.square(&ring.mul(twos, threes)))
    }))
}

impl<W> Sealed for Short<W> {}

impl<W: Word> Ring for Short<W> {
    type Element = W;

    #[inline]
    fn element<T: Natural>(&self, value: &T) -> W {
        let times_r = |word: W| self.mul(&word, &self.r_squared);
        value.cast().map(times_r).unwrap_or_else(|| {
            value.with_limbs(|limbs| {
                let words = limbs.chunks(W::MAX_BITS / 64).map(W::from_limbs);
                words.rfold(self.zero(), |high, word| self.add(&times_r(high), &times_r(word)))
            })
        })
    }

    #[inline]
    fn value<T: Natural>(&self, a: &W) -> T {
        self.reduce((*a, W::from(0))).cast().unwrap_or_default()
    }

    #[inline(always)]
    fn zero(&self) -> W {
        W::from(0)
    }

    #[inline(always)]
    fn one(&self) -> W {
        self.one
    }

    #[inline(always)]
    fn add_assign(&self, a: &mut W, b: &W) {
        *a = self.difference(*a, self.n - *b);
    }

    #[inline(always)]
    fn sub_assign(&self, a: &mut W, b: &W) {
        *a = self.difference(*a, *b);
    }

    #[inline(always)]
    fn mul_assign(&self, a: &mut W, b: &W) {
        *a = self.reduce(a.wide_mul(*b));
    }

    #[inline(always)]
    fn square_assign(&self, a: &mut W) {
        *a = self.reduce(a.wide_mul(*a));
    }

    #[inline]
    fn product_cost(&self) -> u64 {
        cost::modular_product(W::MAX_BITS)
    }

    #[inline]
    fn pow<T: Natural>(&self, base: &W, exponent: &T, budget: &mut Budget) -> Result<W, Stop> {
        exponent.with_limbs(|exponent| pow(self, *base, exponent, budget))
    }

    #[inline]
    fn lucas<T: Natural>(&self, p: &W, k: &T, budget: &mut Budget) -> Result<(W, W), Stop> {
        k.with_limbs(|k| lucas(self, *p, k, budget))
    }
}
