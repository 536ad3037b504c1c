//! The primes in order, by a segmented sieve of Eratosthenes on the odd numbers.

use arith::UBig;
use arith::internal::long;

/// Odd numbers in a segment. More spreads the cost of finding each prime's first multiple; fewer
/// keeps the segment in the first-level cache.
const SEGMENT: u64 = 1 << 15;

/// The primes `p ≤ limit`, ascending.
pub(crate) fn up_to(limit: u32) -> Vec<u32> {
    between(0, limit.into()).map(|p| p as u32).collect()
}

/// The primes `low < p ≤ high`, ascending, in memory of the order of `√high`.
pub fn between(low: u64, high: u64) -> impl Iterator<Item = u64> {
    let root = high.isqrt() as u32;
    let sievers = if root < 3 { Vec::new() } else { up_to(root) };
    let two = (low < 2 && 2 <= high).then_some(2);
    let odd = ((low.max(2) + 1) | 1..=high)
        .step_by(2 * SEGMENT as usize)
        .flat_map(move |first| segment(first, SEGMENT.min((high - first) / 2 + 1), &sievers));
    two.into_iter().chain(odd)
}

/// The primes among `count` odd numbers from `first`, given those up to the root of the last.
fn segment(first: u64, count: u64, sievers: &[u32]) -> Vec<u64> {
    let mut prime = vec![true; count as usize];
    for p in sievers.iter().skip(1).map(|&p| u64::from(p)) {
        let multiple = (first.div_ceil(p).max(p) | 1) * p;
        let mut index = (multiple - first) / 2;
        while index < count {
            prime[index as usize] = false;
            index += p;
        }
    }
    // Writing every candidate and keeping only the primes avoids an unpredictable branch.
    let mut primes = vec![0; prime.iter().filter(|&&prime| prime).count() + 1];
    let mut found = 0;
    for (index, &prime) in prime.iter().enumerate() {
        primes[found] = first + 2 * index as u64;
        found += usize::from(prime);
    }
    primes.truncate(found);
    primes
}

/// The product of the `factors`. A few at a time are multiplied in place, which spares allocations.
pub(crate) fn product(factors: &[u32]) -> UBig {
    let in_place = |few: &[u32]| few.iter().fold(UBig::from(1u8), |product, &p| product * p);
    long::product(factors.chunks(16).map(in_place))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn naive(low: u64, high: u64) -> Vec<u64> {
        (low.max(1) + 1..=high).filter(|n| (2..=n.isqrt()).all(|d| n % d != 0)).collect()
    }

    #[test]
    fn every_small_range_matches_trial_division() {
        for high in 0..130 {
            for low in 0..=high + 1 {
                assert_eq!(between(low, high).collect::<Vec<_>>(), naive(low, high));
            }
        }
    }

    #[test]
    fn segments_join_without_a_gap() {
        assert_eq!(up_to(1_000_000).len(), 78_498);
        let (low, high) = (u64::from(u32::MAX) - 500, u64::from(u32::MAX) + 500);
        assert_eq!(between(low, high).collect::<Vec<_>>(), naive(low, high));
    }
}
