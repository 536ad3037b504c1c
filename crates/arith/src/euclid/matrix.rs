//! Runs of divisions found in single words: Lehmer's method, with Jebelean's test of a quotient.
//!
//! Dividing the leading words of x and y gives the same first quotients as dividing x and y. Two
//! such runs, the second on the result of the first, remove about 58 bits, and their product still
//! has entries of one word. See T. Jebelean, "A double-digit Lehmer-Euclid algorithm for finding
//! the GCD of long integers" (1995).

use super::QuotientSink;

/// A run of divisions, which takes (x, y) to (u₀x − v₀y, v₁y − u₁x), negated if the run is odd.
#[derive(Clone, Copy, Debug)]
pub(super) struct Matrix {
    /// [u₀, v₀] and [u₁, v₁].
    pub(super) rows: [[u64; 2]; 2],
    pub(super) odd: bool,
}

impl Matrix {
    const IDENTITY: Self = Self { rows: [[1, 0], [0, 1]], odd: false };

    /// At least one of the next divisions of x by y, with x ≥ y > bound, and none by a remainder
    /// within the bound; or `None` if the leading bits do not settle even one.
    ///
    /// x has `bits` bits. All three arguments come shifted alike so that it has 128, rounded down.
    /// The entries of the result are below 2⁶³.
    #[inline]
    pub(super) fn find(
        pair: [u128; 2],
        bound: u128,
        bits: usize,
        sink: &mut impl QuotientSink,
    ) -> Option<Self> {
        let word = |value: u128, shift: usize| (value >> shift) as u64;
        if bits < 64 {
            let shift = 128 - bits;
            return Some(Self::exact(pair.map(|r| word(r, shift)), word(bound, shift), sink).0);
        }
        let first = Self::certain(pair.map(|r| word(r, 64)), word(bound, 64), sink);
        if first.rows[0][1] == 0 {
            return None;
        }
        // The entries are below 2³¹. So the new x keeps 96 bits, and the error of the new pair
        // is less than one unit of the words taken from it.
        let pair = first.remainders(pair);
        let shift = 64 - word(pair[0], 64).leading_zeros() as usize;
        let second = Self::certain(pair.map(|r| word(r, shift)), word(bound, shift), sink);
        Some(first.then(&second))
    }

    /// All the divisions down to the bound, and the remainders that they leave.
    #[inline]
    pub(super) fn exact(
        pair: [u64; 2],
        bound: u64,
        sink: &mut impl QuotientSink,
    ) -> (Self, [u64; 2]) {
        let (mut run, [mut x, mut y]) = (Self::IDENTITY, pair);
        while y > bound {
            let quotient = x / y;
            (x, y) = (y, x % y);
            run = run.step(quotient);
            sink.push(quotient);
        }
        (run, [x, y])
    }

    /// The divisions that are the same for every pair whose members differ from x ≥ y by between
    /// −1 and 2, and whose divisors exceed `bound` + 1 for every such pair.
    #[inline]
    fn certain([mut x, mut y]: [u64; 2], bound: u64, sink: &mut impl QuotientSink) -> Self {
        let mut run = Self::IDENTITY;
        // As u ≤ v, a remainder with row [u, v] is off by less than 3v, and its distance from the
        // one before by less than 6v. A quotient is right if both stay positive.
        while y > bound.saturating_add(4 * run.rows[1][1]) {
            let (quotient, rest) = (x / y, x % y);
            let longer = run.step(quotient);
            if rest.min(y - rest) / 8 < longer.rows[1][1] {
                break;
            }
            (x, y, run) = (y, rest, longer);
            sink.push(quotient);
        }
        run
    }

    /// This run and one more division.
    #[inline]
    fn step(self, quotient: u64) -> Self {
        let [[u0, v0], [u1, v1]] = self.rows;
        Self { rows: [[u1, v1], [u0 + quotient * u1, v0 + quotient * v1]], odd: !self.odd }
    }

    /// This run followed by another.
    #[inline]
    fn then(&self, later: &Self) -> Self {
        let [[u0, v0], [u1, v1]] = self.rows;
        let rows = later.rows.map(|[u, v]| [u * u0 + v * u1, u * v0 + v * v1]);
        Self { rows, odd: self.odd != later.odd }
    }

    /// The remainders that the run leaves of a pair.
    #[inline]
    pub(super) fn remainders(&self, [x, y]: [u128; 2]) -> [u128; 2] {
        let [even, odd] =
            self.rows.map(|[u, v]| x.wrapping_mul(u.into()).wrapping_sub(y.wrapping_mul(v.into())));
        // The parity is a coin toss, so it sets a mask, not a branch.
        let mask = u128::from(self.odd).wrapping_neg();
        [(even ^ mask).wrapping_sub(mask), (odd ^ !mask).wrapping_sub(!mask)]
    }
}
