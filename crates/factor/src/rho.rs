//! Pollard's rho with Brent's cycle finding.
//!
//! Modulo a prime p of n, the walk y → y² + c enters a cycle after about √p steps. Its value is
//! saved at each power of two, and the differences from the saved value are multiplied together,
//! so that one gcd serves a batch of steps.
//!
//! R. Brent, *An improved Monte Carlo factorization algorithm*, BIT 20 (1980).

use arith::internal::cost;
use arith::ring::{Ring, RingTask, with_ring};
use arith::{Budget, Stop, gcd};

/// Steps to a gcd. More spreads its cost; fewer overshoots the collision by less.
const STEPS_PER_GCD: u64 = 64;

/// A proper divisor of `n`, which is composite.
pub(crate) fn divisor(n: u64, budget: &mut Budget) -> Result<u64, Stop> {
    with_ring(&n, Rho { n, budget }).unwrap_or(Ok(2))
}

struct Rho<'a> {
    n: u64,
    budget: &'a mut Budget,
}

impl RingTask for Rho<'_> {
    type Output = Result<u64, Stop>;

    fn run<R: Ring>(mut self, ring: &R) -> Self::Output {
        let mut c = ring.one();
        loop {
            let divisor = self.walk(ring, &c)?;
            if divisor != self.n {
                return Ok(divisor);
            }
            ring.add_assign(&mut c, &ring.one());
        }
    }
}

impl Rho<'_> {
    /// A divisor above 1. It is n itself if the walk closes modulo all its primes at once.
    fn walk<R: Ring>(&mut self, ring: &R, c: &R::Element) -> Result<u64, Stop> {
        let step = |y: &mut R::Element| {
            ring.square_assign(y);
            ring.add_assign(y, c);
        };
        let n = self.n;
        let common = |a: &R::Element| gcd(&ring.value(a), &n);
        let batch_cost = 2 * STEPS_PER_GCD * ring.product_cost() + cost::gcd(&n, &n);
        let mut y = ring.add(c, &ring.one());
        let mut saved = y.clone();
        let mut batches = 0u64;
        loop {
            self.budget.spend(batch_cost)?;
            let (mut replay, mut product) = (y.clone(), ring.one());
            for _ in 0..STEPS_PER_GCD {
                step(&mut y);
                ring.mul_assign(&mut product, &ring.sub(&saved, &y));
            }
            let mut divisor = common(&product);
            if divisor == self.n {
                // Several primes collided in this batch: replay it up to the first of them.
                divisor = 1;
                while divisor == 1 {
                    step(&mut replay);
                    divisor = common(&ring.sub(&saved, &replay));
                }
            }
            if divisor != 1 {
                return Ok(divisor);
            }
            batches += 1;
            if batches.is_power_of_two() {
                saved = y.clone();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_product_of_two_small_primes_splits() {
        let primes: Vec<_> = crate::primes::between(4000, 4600).collect();
        for (i, &p) in primes.iter().enumerate() {
            for &q in &primes[..i] {
                let found = divisor(p * q, &mut Budget::new(1_000_000)).unwrap();
                assert!(found == p || found == q, "{found} from {p} * {q}");
            }
        }
    }
}
