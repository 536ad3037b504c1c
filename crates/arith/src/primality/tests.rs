//! Single and batched tests, against trial division, known pseudoprimes and ibig.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use ibig::UBig;

use super::*;
use crate::natural::Operations;
use crate::ring::short::Short;
use crate::samples::{Samples, reference_power, two_to};

fn prime<T: Natural>(n: &T) -> bool {
    is_prime(n, &mut Budget::unlimited()).unwrap()
}

fn by_division(n: u64) -> bool {
    n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d))
}

#[test]
fn small_numbers_agree_with_trial_division() {
    for n in (0..200_000).chain((1 << 32) - 500..(1 << 32) + 500) {
        assert_eq!(prime(&n), by_division(n), "{n}");
    }
}

/// The bound on signed products is tightest just below 2⁶¹.
#[test]
fn the_largest_words_of_each_kind_agree_with_fermat_tests_by_ibig() {
    let numbers: Vec<u64> =
        ((1 << 61) - 2000..(1 << 61) + 500).chain(u64::MAX - 1000..=u64::MAX).collect();
    for (&n, in_batch) in numbers.iter().zip(is_prime_batch(&numbers, &Budget::unlimited())) {
        let expected = reference_power(&3u8.into(), &(n - 1).into(), &n.into()).is_one();
        assert_eq!((prime(&n), in_batch), (expected, Ok(expected)), "{n}");
    }
}

#[test]
fn residues_give_the_parameter_that_the_search_finds() {
    for n in (53..20_000).filter(|&n| !has_small_factor(n)) {
        assert_eq!(lucas_parameter(&n), search_parameter(&n, 3), "{n}");
    }
}

/// The first pseudoprimes are those of OEIS A001262 and A217719.
#[test]
fn each_half_admits_its_known_pseudoprimes_and_no_others() {
    let liars = |passes: fn(&Short<u64>, u64, &mut Budget) -> Result<bool, Stop>| -> Vec<u64> {
        let passes = |n| passes(&Short::new(n), n, &mut Budget::unlimited());
        (3..30_000).step_by(2).filter(|&n| passes(n) != Ok(by_division(n))).collect()
    };
    let passes_base_two = |ring: &Short<u64>, n: u64, budget: &mut Budget| {
        let (d, twos) = odd_part(n / 2);
        is_strong(ring, ring.pow(&ring.element(&2u64), &d, budget)?, twos, budget)
    };
    let passes_lucas = |ring: &Short<u64>, n: u64, budget: &mut Budget| {
        let Some(p) = search_parameter(&n, 3) else { return Ok(false) };
        let (d, twos) = odd_part(n / 2 + 1);
        is_extra_strong(ring, p, ring.lucas(&ring.element(&p), &d, budget)?, twos, budget)
    };
    assert_eq!(liars(passes_base_two), [2047, 3277, 4033, 4681, 8321, 15841, 29341]);
    assert_eq!(liars(passes_lucas), [989, 3239, 5777, 10877, 27971, 29681]);
}

#[test]
fn strong_pseudoprimes_to_base_two_are_composite() {
    // The squares of the Wieferich primes, and numbers that fool the first 9 and 13 primes.
    for n in [1093 * 1093, 3511 * 3511, 3825123056546413051, 3317044064679887385961981u128] {
        assert!(!prime(&n) && !prime(&UBig::from(n)), "{n}");
    }
    // So is every composite Fermat number, and every composite 2ᵖ − 1.
    assert!((5..12).all(|k| !prime(&(two_to(1 << k) + 1u8))));
    let mersenne: Vec<_> = (0..1300).filter(|&p| prime(&(two_to(p) - 1u8))).collect();
    assert_eq!(mersenne, [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279]);
}

#[test]
fn large_numbers_agree_with_fermat_tests_by_ibig() {
    let mut samples = Samples::new();
    for bits in [63, 64, 65, 127, 128, 129, 256, 400, 700] {
        // Candidates with many twos in n − 1, in n + 1, and with few.
        for (twos, offset) in [(bits / 2, 2u8), (bits / 2, 0), (1, 0)] {
            loop {
                let n = ((samples.uniform(bits) | two_to(bits - 1)) >> twos << twos) + offset - 1u8;
                let fermat = |a: u8| reference_power(&a.into(), &(&n - 1u8), &n).is_one();
                let expected =
                    (3..200).all(|d| n.rem_word(d) != 0) && [3, 5].into_iter().all(fermat);
                assert_eq!(prime(&n), expected, "{n}");
                if expected {
                    break;
                }
            }
        }
    }
}

#[test]
fn a_test_that_cannot_be_paid_for_gives_up() {
    for n in [two_to(521) - 1u8, two_to(1 << 22) + 1u8] {
        assert_eq!(is_prime(&n, &mut Budget::new(1000)), Err(Stop::OutOfWork));
    }
}

/// Primes, composites and strong pseudoprimes to base 2 of many sizes, shuffled.
fn mixed_numbers() -> Vec<UBig> {
    let mut samples = Samples::new();
    let mut numbers: Vec<_> =
        (0..3000u64).chain(3_215_031_700..3_215_031_800).map(UBig::from).collect();
    for bits in [40, 61, 62, 64, 65, 128, 129, 200, 256, 330] {
        // Every other candidate has many twos in n − 1 or in n + 1.
        let mut primes = 0;
        while primes < 12 {
            let (twos, offset) = [(1, 0u8), (bits / 3, 0), (1, 0), (bits / 3, 2)][primes % 4];
            let n = ((samples.uniform(bits) | two_to(bits - 1)) >> twos << twos) + offset - 1u8;
            let is_prime = prime(&n);
            primes += usize::from(is_prime);
            numbers.extend((is_prime || samples.index(20) == 0).then_some(n));
        }
    }
    // 2ᵖ − 1 and (4ᵖ + 1)/5 pass the first half, so the second must refuse them.
    for p in (53..260).filter(|&p| by_division(p)).map(|p| p as usize) {
        numbers.extend([two_to(p) - 1u8, (two_to(2 * p) + 1u8) / 5u8]);
    }
    numbers.extend([1093 * 1093, 3511 * 3511, 3825123056546413051, u64::MAX - 58].map(UBig::from));
    for i in 1..numbers.len() {
        numbers.swap(i, samples.index(i + 1));
    }
    numbers
}

#[test]
fn a_batch_answers_as_single_tests_do_on_every_kernel_and_under_any_budget() {
    fn check<T: Natural>(kernel: Kernel, numbers: &[UBig], budget: &Budget) {
        let numbers: Vec<T> = numbers.iter().filter_map(UBig::cast).collect();
        let answers = batch::run(kernel, &numbers, budget);
        assert_eq!(answers.len(), numbers.len());
        for (n, answer) in numbers.iter().zip(answers) {
            assert_eq!(answer, is_prime(n, &mut budget.clone()), "{kernel:?} on {n}");
        }
    }
    let numbers = mixed_numbers();
    let cancelled = Budget::unlimited().with_cancel(Arc::new(AtomicBool::new(true)));
    for budget in [Budget::unlimited(), Budget::new(600), Budget::new(10_000), cancelled] {
        check::<u64>(Kernel::chosen(), &numbers, &budget);
        check::<u128>(Kernel::chosen(), &numbers, &budget);
        Kernel::testable().for_each(|kernel| check::<UBig>(kernel, &numbers, &budget));
    }
}
