//! Factoring one word, a prime at a time, with no vector of primes and no budget.
//!
//! The smallest primes are tried first. What is left is tested for primality, which costs about as
//! much as the rest of the trial division and often ends the search. Then come that trial division,
//! and curves or rho.

use arith::{Budget, Prime, exact_sqrt, is_prime};

use crate::trial::table::{self, DIVISORS, PRIMES};
use crate::{ecm, rho};

/// The odd primes that are tried before a primality test. More make the test succeed more often,
/// and delay it.
const SMALL_PRIMES: usize = table::count_up_to(1 << 8);

/// The odd primes that are tried at all. A prime costs a cycle to try; one that is left costs a
/// curve and a primality test.
const TRIAL_PRIMES: usize = table::count_up_to(1 << 13);

/// Below this, trial division reaches the square root sooner than a primality test ends.
const MIN_TESTED: u64 = 1 << 24;

/// Primes tried between two comparisons with the square root. More save comparisons and overshoot.
const UNROLLED: usize = 8;

/// Below this rho ends sooner than curves, which tend to find every prime at once.
const MIN_FOR_CURVES: u64 = 1 << 32;

const UNSTOPPABLE: &str = "nothing stops an unlimited budget";

/// The primes of a word with their exponents, cheapest first: ascending up to 8192, then as found.
///
/// Zero and one have none. Only the curves, for two primes above 8192, use the heap.
#[derive(Clone, Debug)]
pub struct PrimePowers {
    rest: u64,
    /// The index of the first odd prime that may divide `rest`.
    next: usize,
}

impl PrimePowers {
    /// Starts on `n`, without doing any work yet.
    #[inline]
    pub fn new(n: u64) -> Self {
        Self { rest: n, next: 0 }
    }

    /// Starts on an `n` that has no prime up to `trial_bound`.
    pub(crate) fn above(n: u64, trial_bound: u32) -> Self {
        Self { rest: n, next: table::count_up_to(trial_bound).min(PRIMES.len() - 1) }
    }

    /// What a caller with a budget should pay for all the primes of `n`: about the average time.
    #[inline]
    pub fn cost(n: u64) -> u64 {
        u64::from(u64::BITS - n.leading_zeros()).pow(2) / 2
    }

    /// The number divided by the powers given so far.
    #[inline]
    pub fn rest(&self) -> u64 {
        self.rest
    }

    /// A bound up to which the rest has no prime, once a first power has been asked for.
    pub(crate) fn trial_bound(&self) -> u32 {
        PRIMES[self.next] - 1
    }

    /// The next power if it takes only nanoseconds: that of a prime below about 256, or a rest so
    /// small that it must be prime.
    #[inline]
    pub fn next_small(&mut self) -> Option<(Prime<u64>, u32)> {
        if self.rest <= 1 {
            return None;
        }
        let twos = self.rest.trailing_zeros();
        if twos > 0 {
            self.rest >>= twos;
            return Some((Prime::proved(2), twos));
        }
        self.trial_division(SMALL_PRIMES)
    }

    /// The least prime power of the odd rest above 1, if the first `count` odd primes show it.
    #[inline]
    fn trial_division(&mut self, count: usize) -> Option<(Prime<u64>, u32)> {
        while !self.is_below_next_square(self.rest) {
            if self.next >= count {
                return None;
            }
            let divisors = &DIVISORS[self.next..][..UNROLLED];
            if let Some(i) = divisors.iter().position(|divisor| divisor.divide(self.rest).is_some())
            {
                let mut exponent = 0;
                while let Some(quotient) = divisors[i].divide(self.rest) {
                    (self.rest, exponent) = (quotient, exponent + 1);
                }
                self.next += i + 1;
                return Some((Prime::proved(PRIMES[self.next - 1].into()), exponent));
            }
            self.next += UNROLLED;
        }
        Some(self.take_prime_rest())
    }

    /// The next power of a rest above 1 in which [`Self::next_small`] finds nothing.
    fn next_large(&mut self) -> (Prime<u64>, u32) {
        if self.rest >= MIN_TESTED && self.is_prime(self.rest) {
            return self.take_prime_rest();
        }
        if let Some(power) = self.trial_division(TRIAL_PRIMES) {
            return power;
        }
        let mut p = smaller_half(self.rest);
        while !self.is_prime(p) {
            p = smaller_half(p);
        }
        let mut exponent = 0;
        while self.rest.is_multiple_of(p) {
            (self.rest, exponent) = (self.rest / p, exponent + 1);
        }
        (Prime::proved(p), exponent)
    }

    #[inline]
    fn take_prime_rest(&mut self) -> (Prime<u64>, u32) {
        (Prime::proved(std::mem::replace(&mut self.rest, 1)), 1)
    }

    /// Whether trial division has passed the square root of `divisor`, which is then 1 or prime.
    #[inline]
    fn is_below_next_square(&self, divisor: u64) -> bool {
        divisor < u64::from(PRIMES[self.next]).pow(2)
    }

    /// Whether a `divisor` > 1 of the rest is prime.
    fn is_prime(&self, divisor: u64) -> bool {
        self.is_below_next_square(divisor)
            || is_prime(&divisor, &mut Budget::unlimited()).expect(UNSTOPPABLE)
    }
}

impl Iterator for PrimePowers {
    type Item = (Prime<u64>, u32);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_small().or_else(|| (self.rest > 1).then(|| self.next_large()))
    }
}

/// The smaller number of some split of the odd composite `n`.
fn smaller_half(n: u64) -> u64 {
    let budget = &mut Budget::unlimited();
    // A curve that finds p finds p² too, so it cannot split a square.
    let mut divisor = exact_sqrt(&n);
    if divisor.is_none() && n >= MIN_FOR_CURVES {
        divisor = ecm::word::find(n, budget).expect(UNSTOPPABLE);
    }
    let divisor = divisor.unwrap_or_else(|| rho::divisor(n, budget).expect(UNSTOPPABLE));
    divisor.min(n / divisor)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn powers(n: u64) -> Vec<(u64, u32)> {
        PrimePowers::new(n).map(|(p, e)| (p.into_inner(), e)).collect()
    }

    #[test]
    fn small_primes_come_first_and_leave_the_rest_alone() {
        let hard = 1_000_003 * 998_244_353;
        let mut powers = PrimePowers::new(8 * 9 * 251 * hard);
        let small = std::iter::from_fn(|| powers.next_small()).map(|(p, e)| (p.into_inner(), e));
        assert_eq!(small.collect::<Vec<_>>(), [(2, 3), (3, 2), (251, 1)]);
        assert_eq!(powers.rest(), hard);
        assert_eq!(powers.count(), 2);
        assert_eq!(PrimePowers::new(0).chain(PrimePowers::new(1)).count(), 0);
    }

    #[test]
    fn powers_of_primes_beyond_trial_division_keep_their_exponents() {
        let ranges = [(8000, 8600), (65_000, 65_536), (2_642_000, 2_642_245)];
        for p in ranges.into_iter().flat_map(|(low, high)| crate::primes::between(low, high)) {
            for e in 1..=u64::MAX.ilog(p) {
                assert_eq!(powers(p.pow(e)), [(p, e)]);
                if let Some(n) = p.pow(e).checked_mul(9001) {
                    let found = powers(n);
                    assert!(found == [(p, e), (9001, 1)] || found == [(9001, 1), (p, e)], "{n}");
                }
            }
        }
    }
}
