//! What holds for every number.

use arith::internal::Operations;
use factor::{Budget, Error, Factorizer, Smooth, UBig, factor};
use fastrand::Rng;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{Powers, assert_factors, composite, powers, product};

fn naive(mut n: u64) -> Powers {
    let mut found = Powers::new();
    for p in 2.. {
        let p = if p * p > n { n } else { p };
        if p == 1 {
            break;
        }
        let exponent =
            (1..).take_while(|&e| p.checked_pow(e).is_some_and(|q| n.is_multiple_of(q))).count();
        n /= p.pow(exponent as u32);
        found.extend((exponent > 0).then(|| (p.into(), exponent as u32)));
    }
    found
}

/// Products of up to six prime powers that are quick to find.
fn composites() -> impl Strategy<Value = (UBig, Powers)> {
    (any::<u64>(), prop::collection::vec((2..34usize, 1..4u32), 0..=6))
        .prop_map(|(seed, shape)| composite(&mut Rng::with_seed(seed), &shape))
}

#[test]
fn small_numbers_match_naive_division() {
    for n in (1..5000).chain((1 << 24) - 500..(1 << 24) + 25_000) {
        assert_factors(&n.into(), &naive(n));
    }
}

#[test]
fn smooth_handles_zero_and_extreme_bounds() {
    let budget = &mut Budget::default();
    assert_eq!(Smooth::new(10).split(&0u64, &mut Budget::default()).unwrap(), (vec![], 0));
    assert_eq!(Smooth::new(10).factor(&0u64, budget), Err(Error::Zero));
    assert_eq!(Smooth::new(0).split(&12u64, &mut Budget::default()).unwrap(), (vec![], 12));
    assert_eq!(
        Smooth::new(u32::MAX).split(&(1_048_573 * 1_048_583u64), &mut Budget::default()).unwrap().1,
        1_048_583
    );
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_word_is_a_product_of_primes(n in 1u64..) {
        let found = factor(&n, &mut Budget::default()).unwrap();
        prop_assert_eq!(*found.value(), n);
        for (p, _) in found.factors() {
            prop_assert_eq!(arith::is_prime(p.get(), &mut Budget::default()), Ok(true));
        }
    }

    #[test]
    fn a_product_gives_back_its_primes((n, expected) in composites()) {
        assert_factors(&n, &expected);
    }

    #[test]
    fn every_step_keeps_the_invariants_whatever_the_hints(
        (n, expected) in composites(),
        recipes in prop::collection::vec((any::<[u8; 6]>(), 0..4u8), 0..4),
    ) {
        let hint = |(exponents, stray): &([u8; 6], u8)| {
            let power = |((p, _), e): (&(UBig, u32), &u8)| (p.clone(), u32::from(e % 3));
            product(&expected.iter().zip(exponents).map(power).collect::<Powers>()) * stray
        };
        let hints: Vec<_> = recipes.iter().map(hint).collect();
        let mut factorizer = Factorizer::new(n.clone()).unwrap().with_divisors(&hints);
        while !factorizer.is_done() {
            let before = factorizer.primes().to_vec();
            factorizer.step(&mut Budget::default()).unwrap();
            prop_assert!(factorizer.primes().starts_with(&before));
            let mut all: Powers =
                factorizer.primes().iter().map(|(p, e)| (p.get().clone(), *e)).collect();
            prop_assert!(all.iter().all(|power| expected.contains(power)));
            all.extend(factorizer.unfactored().map(|(base, e)| (base.clone(), e)));
            prop_assert_eq!(&product(&all), &n);
            for (i, (a, _)) in all.iter().enumerate() {
                prop_assert!(all[..i].iter().all(|(b, _)| arith::gcd(a, b).is_one()));
            }
        }
        prop_assert_eq!(powers(&factorizer.finish(&mut Budget::new(0)).unwrap()), expected);
    }

    #[test]
    fn giving_up_loses_nothing((n, expected) in composites(), work in 0..1u64 << 20, shift in 0..16) {
        let mut factorizer = Factorizer::new(n.clone()).unwrap();
        let budget = &mut Budget::new(work >> shift);
        while !factorizer.is_done() {
            if let Err(Error::GaveUp(partial)) = factorizer.step(budget) {
                prop_assert!(partial.primes.iter().all(|power| expected.contains(power)));
                prop_assert!(partial.primes.is_sorted() && !partial.cofactor.is_one());
                prop_assert_eq!(&(product(&partial.primes) * partial.cofactor), &n);
                break;
            }
        }
        prop_assert_eq!(powers(&factorizer.finish(&mut Budget::default()).unwrap()), expected);
    }

    #[test]
    fn smooth_accepts_at_most_one_large_prime((n, expected) in composites(), bound in 0..20_000u32) {
        let smooth = Smooth::new(bound);
        let (small, large): (Powers, Powers) =
            expected.iter().cloned().partition(|(p, _)| *p <= bound.into());
        let (found, rest) = smooth.split(&n, &mut Budget::default()).unwrap();
        prop_assert!(found.into_iter().map(|(p, e)| (p.into_inner(), e)).eq(small));
        prop_assert_eq!(rest, product(&large));
        let accepted = large.iter().map(|(_, e)| e).sum::<u32>() <= 1;
        let answer = smooth.factor(&n, &mut Budget::default()).unwrap();
        prop_assert_eq!(answer.as_ref().map(powers), accepted.then_some(expected));
    }
}
