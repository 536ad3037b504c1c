//! Perfect powers, which no other method can split.
//!
//! A k-th power is a k-th power modulo every prime q ≡ 1 (mod k), and other numbers are so for one
//! q in k. A few such q rule out an exponent for the price of as many remainders, so a long number
//! has a root extracted only when it all but surely has one.
//!
//! E. Bach and J. Sorenson, *Sieve algorithms for perfect power testing*, Algorithmica 9 (1993).

use std::num::NonZeroU32;

use arith::internal::cost;
use arith::{Budget, Natural, Stop, exact_sqrt, iroot, is_prime, pow_mod};

use crate::coprime::paid_removal;
use crate::trial;

/// Up to this many bits a root costs less than the remainders that could rule it out.
const UNSCREENED_BITS: usize = 128;

/// One wrong exponent in this many gets past the remainders and wastes a root.
const SCREEN_ODDS: u64 = 1 << 24;

/// Writes `n`, which trial division has left, as rᵏ with k prime, if it can.
pub(crate) fn root<T: Natural>(n: &T, budget: &mut Budget) -> Result<Option<(T, u32)>, Stop> {
    let least_root_bits = trial::depth(n.bits());
    let largest = (n.bits() / least_root_bits) as u32;
    let is_small_prime = |&k: &u32| (2..=k.isqrt()).all(|d| k % d != 0);
    for k in (2..=largest).filter(is_small_prime) {
        if n.bits() > UNSCREENED_BITS && !is_power_locally(n, k.into(), budget)? {
            continue;
        }
        budget.spend(4 * cost::division(n, n))?;
        if let Some(root) = exact_root(n, k) {
            return Ok(Some((root, k)));
        }
    }
    Ok(None)
}

fn exact_root<T: Natural>(n: &T, k: u32) -> Option<T> {
    if k == 2 {
        return exact_sqrt(n);
    }
    let root = iroot(n, NonZeroU32::new(k)?);
    // The low word settles nearly every case without the full power.
    let likely = root.low_word().wrapping_pow(k) == n.low_word();
    (likely && root.checked_pow(k)? == *n).then_some(root)
}

/// Whether `n` looks like a `k`-th power at the first few primes q ≡ 1 (mod 2k).
fn is_power_locally<T: Natural>(n: &T, k: u64, budget: &mut Budget) -> Result<bool, Stop> {
    let (mut q, mut odds) = (1, 1);
    while odds < SCREEN_ODDS {
        q += 2 * k;
        if !is_prime(&q, budget)? {
            continue;
        }
        budget.spend(100 + cost::pass(n))?;
        let passes = match n.rem_word(q) {
            0 => u64::from(paid_removal(n, &T::from(q), budget)?.1) % k == 0,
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
    use arith::UBig;

    use super::*;

    #[test]
    fn powers_are_found_and_their_neighbours_are_not() {
        let budget = &mut Budget::unlimited();
        for base in [65_537u64, 4_294_967_311, u64::MAX - 58].map(UBig::from) {
            for k in 2..60u32 {
                let n = base.pow(k as usize);
                let least = (2..).find(|d| k % d == 0).unwrap();
                assert_eq!(root(&n, budget), Ok(Some((base.pow((k / least) as usize), least))));
                assert_eq!(root(&(n + 2u8), budget), Ok(None));
            }
        }
    }

    #[test]
    fn a_number_that_the_screening_primes_divide_is_judged_by_their_exponents() {
        let primes = crate::primes::between(1 << 16, 90_000);
        let n = primes.fold(UBig::from(1u8), |product, p| product * p);
        assert_eq!(root(&n, &mut Budget::new(2_000_000)), Ok(None));
        let base = UBig::from(65_543u32);
        assert_eq!(is_power_locally(&base.pow(32_771), 32_771, &mut Budget::default()), Ok(true));
    }
}
