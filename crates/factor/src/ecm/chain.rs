//! Addition chains in which the difference of the two summands is always at hand.
//!
//! A chain keeps three multiples a ≤ b < a + b, starting from 1, 1, 2. Each step adds the largest
//! to one of the others, and the third is their difference. Read backwards from (p − r, r, p) this
//! is Euclid's algorithm by subtraction, which is shortest when p/r is near the golden ratio. It
//! takes about 9 products a bit, where the binary ladder takes 12 on an unnormalised curve.
//!
//! P. Montgomery, *Evaluating recurrences of form Xₘ₊ₙ = f(Xₘ, Xₙ, Xₘ₋ₙ) via Lucas chains* (1992).

/// Values of r tried on each side of p/φ. More shortens the chains and lengthens their search.
const CANDIDATES_PER_SIDE: u64 = 48;

/// The steps from 2 to a prime: the first in the lowest bit, and a 1 above the last.
#[derive(Clone, Copy, Debug)]
pub(super) struct Chain(u64);

impl Chain {
    /// A short chain for the prime `p` < 2³².
    pub(super) fn new(p: u64) -> Self {
        let golden = (p * 2_654_435_769) >> 32;
        let candidates = golden.saturating_sub(CANDIDATES_PER_SIDE).max(p.div_ceil(2))
            ..p.min(golden + CANDIDATES_PER_SIDE);
        Self(candidates.fold(u64::MAX, |best, r| unwind(p - r, r, best).unwrap_or(best)))
    }

    /// For each step, whether it keeps b and drops a, rather than the other way round.
    #[inline]
    pub(super) fn steps(self) -> impl ExactSizeIterator<Item = bool> {
        (0..self.0.ilog2()).map(move |i| self.0 >> i & 1 == 1)
    }
}

/// The steps that lead to the coprime pair `a` < `b`, if they are fewer than those of `rival`.
fn unwind(mut a: u64, mut b: u64, rival: u64) -> Option<u64> {
    let mut steps = 1;
    for _ in 0..rival.ilog2() {
        if b == 1 {
            return Some(steps);
        }
        let dropped = b - a;
        steps = steps << 1 | u64::from(dropped <= a);
        (a, b) = (a.min(dropped), a.max(dropped));
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primes;

    #[test]
    fn chains_are_short_and_reach_their_primes() {
        for p in primes::between(0, 20_000).chain(primes::between(2_990_000, 3_000_000)) {
            let chain = Chain::new(p);
            let (a, b) = chain.steps().fold((1, 1), |(a, b), up| (if up { b } else { a }, a + b));
            assert_eq!(a + b, p);
            assert!(chain.steps().len() <= 2 * p.ilog2() as usize, "{p}");
        }
    }
}
