//! The steps of a power of 2 and of a Lucas sequence in one or two words, one bit at a time, so
//! that a caller can interleave several.

use std::hint::select_unpredictable;

use super::Ring;
use super::short::Short;
use super::word::Word;

/// A way to multiply in a [`Short`] ring. Each accepts the ring's own elements.
pub(crate) trait Products<W> {
    /// a², or 2a² if `double`.
    fn square_and_double_if(ring: &Short<W>, a: W, double: bool) -> W;

    /// a·b − c, for an element c of the ring.
    fn mul_sub(ring: &Short<W>, a: W, b: W, c: W) -> W;

    /// The element of the ring that a result stands for.
    fn element(ring: &Short<W>, a: W) -> W;
}

/// Keeps every result below n.
pub(crate) struct Reduced;

impl<W: Word> Products<W> for Reduced {
    /// The upper half is doubled beside the reduction.
    #[inline(always)]
    fn square_and_double_if(ring: &Short<W>, a: W, double: bool) -> W {
        let (low, high) = a.wide_mul(a);
        let again = |half| select_unpredictable(double, half, W::from(0));
        let (low, carry) = low.overflowing_add(again(low));
        // As a² ≤ (n − 1)², the upper half is below n − 1 and has room for the carry.
        ring.reduce((low, ring.add(&(high + W::from(carry.into())), &again(high))))
    }

    /// The subtraction runs beside the reduction.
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

impl Products<u64> for Signed {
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

/// Two neighbouring terms of the sequence of [`Ring::lucas`].
///
/// The next odd term is made from both and the next even one from one. Holding them by parity, not
/// by order, leaves one selection a step.
#[derive(Clone, Copy)]
pub(crate) struct Ladder<W> {
    even: W,
    odd: W,
    /// Whether the odd term comes first.
    index_is_odd: bool,
    two: W,
    p: W,
}

impl<W: Word> Ladder<W> {
    /// V₀ and V₁.
    #[inline(always)]
    pub(crate) fn new(ring: &Short<W>, p: W) -> Self {
        let two = ring.add(&ring.one(), &ring.one());
        Self { even: two, odd: p, index_is_odd: false, two, p }
    }

    /// From the index k to 2k + `bit`.
    #[inline(always)]
    pub(crate) fn step<P: Products<W>>(&mut self, ring: &Short<W>, bit: bool) {
        let root = select_unpredictable(bit == self.index_is_odd, self.even, self.odd);
        self.odd = P::mul_sub(ring, self.even, self.odd, self.p);
        self.even = P::mul_sub(ring, root, root, self.two);
        self.index_is_odd = bit;
    }

    /// Vₖ and Vₖ₊₁.
    #[inline(always)]
    pub(crate) fn terms<P: Products<W>>(&self, ring: &Short<W>) -> (W, W) {
        let (even, odd) = (P::element(ring, self.even), P::element(ring, self.odd));
        if self.index_is_odd { (odd, even) } else { (even, odd) }
    }
}
