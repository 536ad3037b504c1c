//! The number of solutions of x² + y² + c·z² = n, in about √n steps.
//!
//! It is the sum over z of r₂(n − c·z²). For m > 0, r₂(m) is 4 times a product over the odd prime powers
//! pᵉ in m: of e + 1 if p ≡ 1 modulo 4, and otherwise of 1 for an even e and 0 for an odd one. The z for
//! which p divides n − c·z² lie in at most two arithmetic progressions, so a segmented sieve factors all
//! the values together.

use arith::internal::{Memory, cost};
use arith::{Budget, Prime};
use factor::internal::primes_between;
use modsqrt::sqrt_mod_prime;

use crate::Error;

/// The values of z are cut into about this many segments. More take less memory, and each costs a
/// pass over the progressions.
const SEGMENTS: u64 = 32;

/// A longer segment would keep a deadline waiting for more than a fraction of a second.
const MAX_SEGMENT: u64 = 1 << 22;

/// The work of sieving one value.
const WORK_PER_VALUE: u64 = 30;

/// The z that are `offset` past the start of the segment, modulo the prime `p`.
struct Progression {
    p: u32,
    offset: u32,
}

/// A value n − c·z².
struct Value {
    /// Its odd part, without the primes that have been sieved.
    rest: u64,
    /// The product over those primes.
    ways: u32,
}

/// The number of solutions in integers, for n ≥ 1 and c = 1 or 2.
pub(super) fn count(c: u64, n: u64, budget: &mut Budget) -> Result<u64, Error> {
    // The z from 0 up to `end` leave a positive value.
    let end = ((n - 1) / c).isqrt() + 1;
    let segment = (end / SEGMENTS).clamp(SEGMENTS, MAX_SEGMENT);
    // The progressions take less than a byte for each number up to √n.
    let bytes = n.isqrt() + segment * size_of::<Value>() as u64;
    Memory::default().raise_to(bytes, budget)?;
    cost::afford(budget, end * WORK_PER_VALUE)?;
    let mut progressions = progressions(c, n, budget)?;

    let mut count = if n.is_multiple_of(end) && n / end == c * end { 2 } else { 0 };
    let mut values = Vec::new();
    for start in (0..end).step_by(segment as usize) {
        budget.report("counting", start, end);
        budget.spend(segment * WORK_PER_VALUE + progressions.len() as u64)?;
        values.clear();
        values.extend((start..end.min(start + segment)).map(|z| Value::new(n - c * z * z)));
        progressions.iter_mut().for_each(|progression| progression.sieve(&mut values));
        let signs_of = |z| if z == 0 { 1 } else { 2 };
        count += (start..).zip(&values).map(|(z, value)| signs_of(z) * value.r2()).sum::<u64>();
    }
    Ok(count)
}

/// The roots of c·z² ≡ n modulo each odd prime up to √n.
fn progressions(c: u64, n: u64, budget: &mut Budget) -> Result<Vec<Progression>, Error> {
    let mut progressions = Vec::new();
    for p in primes_between(2, n.isqrt()) {
        // The inverse of 2 is (p + 1)/2, and that of 1 is p + 1.
        let square = n % p * ((p + 1) / c);
        if let Some(root) = sqrt_mod_prime(&square, &Prime::proved(p), budget)? {
            let roots = [root].into_iter().chain((root > 0).then_some(p - root));
            progressions.extend(roots.map(|z| Progression { p: p as u32, offset: z as u32 }));
        }
    }
    Ok(progressions)
}

impl Progression {
    /// Takes p out of the `values` of one segment, and moves on to the next.
    fn sieve(&mut self, values: &mut [Value]) {
        let mut index = self.offset as usize;
        while let Some(value) = values.get_mut(index) {
            if value.ways > 0 {
                value.remove(self.p.into());
            }
            index += self.p as usize;
        }
        self.offset = (index - values.len()) as u32;
    }
}

impl Value {
    /// The odd part of a sum of two squares is 1 modulo 4, so half the values need no sieving.
    fn new(value: u64) -> Self {
        let rest = value >> value.trailing_zeros();
        Self { rest, ways: (rest % 4 == 1).into() }
    }

    fn remove(&mut self, p: u64) {
        let mut exponent = 0;
        while self.rest.is_multiple_of(p) {
            (self.rest, exponent) = (self.rest / p, exponent + 1);
        }
        self.ways *= if p % 4 == 1 { exponent + 1 } else { 1 - exponent % 2 };
    }

    /// After the sieve the rest is 1 or a prime, which is 1 modulo 4 unless there are no ways.
    fn r2(&self) -> u64 {
        u64::from(self.ways) * if self.rest == 1 { 4 } else { 8 }
    }
}
