//! Perfect powers, which no other method can split.
//!
//! A k-th power is a k-th power modulo every prime q ≡ 1 (mod k), and other numbers are so for one
//! q in k. A few such q rule out an exponent for the price of as many remainders, so a long number
//! has a root extracted only when it all but surely has one.
//!
//! E. Bach and J. Sorenson, *Sieve algorithms for perfect power testing*, Algorithmica 9 (1993).

use std::num::NonZeroU32;

use arith::internal::{Operations, cost};
use arith::{Budget, Stop, UBig, exact_sqrt, gcd, iroot, is_prime, pow_mod};

use crate::coprime::budgeted_removal;

/// Up to this many bits a root costs less than the remainders that could rule it out.
const UNSCREENED_BITS: usize = 128;

/// One wrong exponent in this many gets past the remainders and wastes a root.
const SCREEN_ODDS: u64 = 1 << 24;

/// [`highest_root`] first takes the exponents of the primes up to this. More settle more numbers
/// at once, for a remainder each.
const VALUATION_BOUND: u32 = 64;

/// Writes `n`, which has no prime up to `trial_bound` ≥ 2, as rᵏ with k prime, if it can.
pub(crate) fn root(
    n: &UBig,
    trial_bound: u32,
    budget: &mut Budget,
) -> Result<Option<(UBig, u32)>, Stop> {
    for k in primes_up_to(n.bits() as u32 / trial_bound.ilog2()) {
        if let Some(root) = kth_root(n, k, budget)? {
            return Ok(Some((root, k)));
        }
    }
    Ok(None)
}

/// Writes any `n` > 1 as rᵏ with k as large as possible.
pub(crate) fn highest_root(mut n: UBig, budget: &mut Budget) -> Result<(UBig, u32), Stop> {
    // k divides the exponent of every prime.
    let mut multiple = 0;
    for p in primes_up_to(VALUATION_BOUND).map(UBig::from) {
        multiple = gcd(&multiple, &u64::from(budgeted_removal(&n, &p, budget)?.1));
        if multiple == 1 {
            return Ok((n, 1));
        }
    }
    let largest =
        if multiple > 0 { multiple as u32 } else { n.bits() as u32 / VALUATION_BOUND.ilog2() };
    let mut exponent = 1;
    for k in primes_up_to(largest).filter(|&k| multiple.is_multiple_of(k.into())) {
        while let Some(root) = kth_root(&n, k, budget)? {
            (n, exponent) = (root, exponent * k);
        }
    }
    Ok((n, exponent))
}

/// About the most work that [`highest_root`] takes to find that `n` is no power.
pub(crate) fn highest_root_cost(n: &UBig) -> u64 {
    n.bits() as u64 / 32 * (300 + cost::pass(n))
}

/// By trial division, which for so few is quicker than setting up a sieve.
fn primes_up_to(limit: u32) -> impl Iterator<Item = u32> {
    (2..=limit).filter(|&k| (2..=k.isqrt()).all(|d| k % d != 0))
}

/// The root of `n` for a prime `k`, if it is exact.
fn kth_root(n: &UBig, k: u32, budget: &mut Budget) -> Result<Option<UBig>, Stop> {
    if n.bits() > UNSCREENED_BITS && !is_power_locally(n, k.into(), budget)? {
        return Ok(None);
    }
    budget.spend(4 * cost::division(n, n))?;
    Ok(exact_root(n, k))
}

fn exact_root(n: &UBig, k: u32) -> Option<UBig> {
    if k == 2 {
        return exact_sqrt(n);
    }
    let root = iroot(n, NonZeroU32::new(k)?);
    // The low word settles nearly every case without the full power.
    let likely = root.low_word().wrapping_pow(k) == n.low_word();
    (likely && root.checked_pow(k)? == *n).then_some(root)
}

/// Whether `n` looks like a `k`-th power at the first few primes q ≡ 1 (mod 2k).
fn is_power_locally(n: &UBig, k: u64, budget: &mut Budget) -> Result<bool, Stop> {
    let (mut q, mut odds) = (1, 1);
    while odds < SCREEN_ODDS {
        q += 2 * k;
        if !is_prime(&q, budget)? {
            continue;
        }
        budget.spend(100 + cost::pass(n))?;
        let passes = match n.rem_word(q) {
            0 => u64::from(budgeted_removal(n, &q.into(), budget)?.1) % k == 0,
            residue => pow_mod(&residue, &((q - 1) / k), &q, &mut Budget::unlimited()) == Ok(1),
        };
        if !passes {
            return Ok(false);
        }
        odds *= k;
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn powers_are_found_and_their_neighbours_are_not() {
        let budget = &mut Budget::unlimited();
        for base in [65_537u64, 4_294_967_311, u64::MAX - 58].map(UBig::from) {
            for k in 2..60u32 {
                let n = base.pow(k as usize);
                let least = (2..).find(|d| k % d == 0).unwrap();
                assert_eq!(
                    root(&n, 1 << 16, budget),
                    Ok(Some((base.pow((k / least) as usize), least)))
                );
                assert_eq!(root(&(n + 2u8), 1 << 16, budget), Ok(None));
            }
        }
    }

    #[test]
    fn the_highest_root_is_the_base_that_is_no_power() {
        for base in [2, 3, 12, 61, 67, 72, 67 * 67 * 3, u64::MAX - 58].map(UBig::from) {
            for k in 1..40 {
                let found = highest_root(base.pow(k as usize), &mut Budget::unlimited());
                assert_eq!(found, Ok((base.clone(), k)));
            }
        }
    }

    #[test]
    fn a_number_that_the_screening_primes_divide_is_judged_by_their_exponents() {
        let primes = crate::primes::between(1 << 16, 90_000);
        let n = primes.fold(UBig::from(1u8), |product, p| product * p);
        assert_eq!(root(&n, 1 << 16, &mut Budget::new(2_000_000)), Ok(None));
        let base = UBig::from(65_543u32);
        assert_eq!(is_power_locally(&base.pow(32_771), 32_771, &mut Budget::default()), Ok(true));
    }
}
