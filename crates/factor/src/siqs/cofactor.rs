//! What is left of a value after trial division: nothing, one large prime, two, or too much.

use arith::ring::{Ring, RingTask, with_ring};
use arith::{Budget, gcd};

use super::base::FactorBase;
use super::params::Params;

#[derive(Clone, Copy)]
pub(super) struct Bounds {
    large: u64,
    /// The square of the largest prime of the factor base. A smaller cofactor is prime.
    square: u64,
    double: u64,
}

impl Bounds {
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
        let divisor = with_ring(&cofactor, Split { n: cofactor, work })??;
        let pair = [divisor, cofactor / divisor];
        pair.iter().all(|&p| p <= self.large).then(|| pair.map(|p| p as u32))
    }
}

struct Split<'a> {
    n: u64,
    work: &'a mut u64,
}

impl RingTask for Split<'_> {
    type Output = Option<u64>;

    fn run<R: Ring>(self, ring: &R) -> Option<u64> {
        *self.work += 200;
        if ring.pow(&ring.element(&2u64), &(self.n - 1), &mut Budget::unlimited()).ok()?
            == ring.one()
        {
            return None;
        }
        let (one, mut y, mut product) = (ring.one(), ring.element(&3u64), ring.one());
        for round in 5..13 {
            let x = y.clone();
            for _ in 0..1 << (round - 5) {
                for _ in 0..64 {
                    y = ring.add(&ring.square(&y), &one);
                    ring.mul_assign(&mut product, &ring.sub(&x, &y));
                }
                *self.work += 300;
                let divisor = gcd(&ring.value(&product), &self.n);
                if divisor > 1 {
                    return (divisor < self.n).then_some(divisor);
                }
            }
        }
        None
    }
}
