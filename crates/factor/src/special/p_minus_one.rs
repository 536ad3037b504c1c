//! Pollard's p − 1 method.
//!
//! If p − 1 divides E, then p divides xᴱ − 1. The first stage takes for E the product of powers of
//! the primes up to B₁. The second allows p − 1 one more prime q up to B₂, and steps from each power
//! to the next by a table of the gaps between primes.
//!
//! J. M. Pollard, *Theorems on factorization and primality testing*, Proc. Camb. Phil. Soc. 76
//! (1974).

use std::iter::repeat_n;

use arith::internal::{Operations, cost};
use arith::ring::{Ring, RingTask, with_ring};
use arith::{Budget, Stop, UBig};

use crate::coprime::budgeted_gcd;
use crate::primes;

/// B₂/B₁. At this ratio the second stage costs a little less than the first.
const SECOND_STAGE_RATIO: u64 = 10;

/// Besides its largest power up to B₁, a prime q goes into E once for every this many times q in
/// B₁. Fewer reach higher powers in p − 1, and lengthen E: by about a fifth as it is.
const EXTRA_POWER_RATIO: u64 = 32;

/// Primes to a gcd. More spreads its cost; fewer is less to repeat if it finds all of n.
const PRIMES_PER_GCD: usize = 256;

/// Starts from a new x. Each gets past one more prime that every p − 1 has in common.
const ATTEMPTS: usize = 8;

/// The first x. It is large because every prime of bᵏ ± 1 would be found at once from b.
const START: u64 = 0x9e37_79b9_7f4a_7c15;

/// A proper divisor of the odd `n`, if about `allowance` work finds one.
pub(crate) fn divisor(n: &UBig, allowance: u64, budget: &mut Budget) -> Result<Option<UBig>, Stop> {
    // A long product takes longer than its price, and the allowance is meant as a share of time.
    let limbs = n.bits().div_ceil(64) as u64;
    let product = cost::modular_product(n.bits()).max(3 * limbs * limbs / 8);
    // For each unit of B₁: about four products, and the sieve's share.
    let b1 = allowance / (4 * product + 2 * SECOND_STAGE_RATIO);
    if b1 < 2 {
        return Ok(None);
    }
    with_ring(n, Stages { n, b1, budget }).expect("trial division leaves n odd")
}

struct Stages<'a> {
    n: &'a UBig,
    b1: u64,
    budget: &'a mut Budget,
}

/// A gcd above 1 with n.
enum Found {
    Divisor(UBig),
    /// Every prime of n at once, on raising to this prime.
    AllAt(u32),
}

impl RingTask for Stages<'_> {
    type Output = Result<Option<UBig>, Stop>;

    fn run<R: Ring>(mut self, ring: &R) -> Self::Output {
        let mut start = ring.element(&START);
        for _ in 0..ATTEMPTS {
            let mut x = start.clone();
            let mut found = self.first_stage(ring, &mut x)?;
            if found.is_none() {
                found = self.second_stage(ring, &x)?;
            }
            match found {
                None => break,
                Some(Found::Divisor(divisor)) => return Ok(Some(divisor)),
                // With that prime out of the way, the next largest ones tell the orders apart.
                Some(Found::AllAt(q)) => start = ring.pow(&start, &UBig::from(q), self.budget)?,
            }
        }
        Ok(None)
    }
}

impl Stages<'_> {
    /// x ← xᴱ, unless something is found on the way.
    fn first_stage<R: Ring>(
        &mut self,
        ring: &R,
        x: &mut R::Element,
    ) -> Result<Option<Found>, Stop> {
        let (b1, bits) = (self.b1, self.n.bits() as u64);
        let times = |q: u64| {
            let times = u64::from(b1.ilog(q)) + b1 / (EXTRA_POWER_RATIO * q);
            times.min(bits / u64::from(q.ilog2())) as usize
        };
        let mut factors = primes::between(0, b1).flat_map(|q| repeat_n(q as u32, times(q)));
        while let Some(block) = next_block(&mut factors) {
            let power = ring.pow(x, &primes::product(&block), self.budget)?;
            let difference = ring.sub(&power, &ring.one());
            if let Some(found) = self.examine(ring, &difference, x, &block)? {
                return Ok(Some(found));
            }
            *x = power;
        }
        Ok(None)
    }

    /// Multiplies x^q − 1 together for the primes B₁ < q ≤ B₂.
    fn second_stage<R: Ring>(&mut self, ring: &R, x: &R::Element) -> Result<Option<Found>, Stop> {
        let (one, square) = (ring.one(), ring.square(x));
        // x², x⁴, …, as far as the gaps have needed.
        let mut even_powers = vec![square.clone()];
        let mut exponent = (self.b1 as u32 - 1) | 1;
        let mut power = ring.pow(x, &UBig::from(exponent), self.budget)?;
        let mut primes = primes::between(self.b1, SECOND_STAGE_RATIO * self.b1).map(|q| q as u32);
        while let Some(block) = next_block(&mut primes) {
            self.budget.spend(block.len() as u64 * (2 * ring.product_cost() + 30))?;
            let (mut product, mut difference) = (one.clone(), one.clone());
            for &q in &block {
                let half_gap = (q - exponent) as usize / 2;
                while even_powers.len() < half_gap {
                    even_powers.push(ring.mul(&even_powers[even_powers.len() - 1], &square));
                }
                ring.mul_assign(&mut power, &even_powers[half_gap - 1]);
                exponent = q;
                difference.clone_from(&power);
                ring.sub_assign(&mut difference, &one);
                ring.mul_assign(&mut product, &difference);
            }
            if let Some(found) = self.examine(ring, &product, x, &block)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// What `residue`, which came from `x` and the primes of `block`, has in common with n. If that
    /// is all of n, the primes are taken again one by one.
    fn examine<R: Ring>(
        &mut self,
        ring: &R,
        residue: &R::Element,
        x: &R::Element,
        block: &[u32],
    ) -> Result<Option<Found>, Stop> {
        let common = budgeted_gcd(&ring.to_ubig(residue), self.n, self.budget)?;
        if common != *self.n {
            return Ok((!common.is_one()).then_some(Found::Divisor(common)));
        }
        let mut x = x.clone();
        for &q in block {
            x = ring.pow(&x, &UBig::from(q), self.budget)?;
            let difference = ring.to_ubig(&ring.sub(&x, &ring.one()));
            let common = budgeted_gcd(&difference, self.n, self.budget)?;
            if common == *self.n {
                return Ok(Some(Found::AllAt(q)));
            } else if !common.is_one() {
                return Ok(Some(Found::Divisor(common)));
            }
        }
        Ok(None)
    }
}

fn next_block(primes: &mut impl Iterator<Item = u32>) -> Option<Vec<u32>> {
    Some(primes.take(PRIMES_PER_GCD).collect::<Vec<_>>()).filter(|block| !block.is_empty())
}
