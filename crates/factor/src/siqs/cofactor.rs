//! What is left of a value after trial division: nothing, one large prime, two, or too much.

use arith::{Budget, pow_mod};

use super::base::FactorBase;
use super::params::Params;
use crate::ecm;

/// The most work for splitting one cofactor. It is several times the average, so few are lost.
const SPLITTING_WORK: u64 = 20_000;

#[derive(Clone, Copy)]
pub(super) struct LargePrimeBounds {
    large: u64,
    /// The square of the largest prime of the factor base. A smaller cofactor is prime.
    square: u64,
    double: u64,
}

impl LargePrimeBounds {
    pub(super) fn new(base: &FactorBase, params: &Params) -> Self {
        Self {
            large: params.large_bits.exp2() as u64,
            square: base.largest().pow(2),
            double: params.double_bits.exp2() as u64,
        }
    }

    /// Two numbers within the bound whose product is `cofactor`, if they can be found; the first is
    /// 1 if it can be. Nothing depends on their being prime. Adds what it spends to `work`.
    #[inline]
    pub(super) fn large_primes(&self, cofactor: u64, work: &mut u64) -> Option<[u32; 2]> {
        if cofactor <= self.large {
            return Some([1, cofactor as u32]);
        }
        if !(self.square..=self.double).contains(&cofactor) {
            return None;
        }
        let mut budget = Budget::new(SPLITTING_WORK);
        let divisor = split(cofactor, &mut budget);
        *work += SPLITTING_WORK - budget.remaining();
        let divisor = divisor?;
        let pair = [divisor, cofactor / divisor];
        pair.iter().all(|&p| p <= self.large).then(|| pair.map(|p| p as u32))
    }
}

/// A proper divisor of the odd number `n`, unless it looks prime or resists.
fn split(n: u64, budget: &mut Budget) -> Option<u64> {
    if pow_mod(&2, &(n - 1), &n, budget).ok()? == 1 {
        return None;
    }
    ecm::word::find(n, budget).ok()?
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cofactors_are_sorted_by_their_primes() {
        let bounds = LargePrimeBounds { large: 1 << 22, square: 1 << 32, double: 1 << 42 };
        let primes =
            |cofactor| bounds.large_primes(cofactor, &mut 0).map(|[p, q]| [p.min(q), p.max(q)]);
        assert_eq!(primes(1), Some([1, 1]));
        assert_eq!(primes(1_000_003), Some([1, 1_000_003]));
        assert_eq!(primes(100_003 * 1_000_003), Some([100_003, 1_000_003]));
        for too_large in [10_000_019, 10_000_000_019, 100_003 * 10_000_019, 3_000_017 * 4_000_037] {
            assert_eq!(primes(too_large), None);
        }
    }
}
