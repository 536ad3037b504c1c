//! What holds for every number.

use arith::internal::Operations;
use factor::{Budget, Error, Factorizer, Smooth, UBig, factor};
use fastrand::Rng;

use crate::{Powers, assert_factors, composite, is_prime, powers, product};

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

/// Calls `check` on seeded products of up to six prime powers that are quick to find.
fn for_composites(seed: u64, check: impl Fn(UBig, Powers, &mut Rng)) {
    let rng = &mut Rng::with_seed(seed);
    for _ in 0..200 {
        let shape: Vec<_> =
            (0..rng.u8(..=6)).map(|_| (rng.u8(2..34).into(), rng.u32(1..4))).collect();
        let (n, expected) = composite(rng, &shape);
        check(n, expected, rng);
    }
}

#[test]
fn small_numbers_match_naive_division() {
    for n in (1..5000).chain(65_500..80_000).chain((1 << 24) - 500..(1 << 24) + 25_000) {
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

#[test]
fn any_word_is_a_product_of_primes_at_once_and_by_steps() {
    let (rng, budget) = (&mut Rng::with_seed(1), &mut Budget::default());
    for _ in 0..5000 {
        let n = (rng.u64(..) >> rng.u32(..44)).max(1);
        let found = factor(&n, budget).unwrap();
        assert_eq!((*found.value(), product(&powers(&found))), (n, n.into()));
        assert!(powers(&found).iter().all(|(p, _)| is_prime(p)), "{n}");
        assert_eq!(Factorizer::new(n).unwrap().finish(budget), Ok(found));
    }
}

#[test]
fn a_product_gives_back_its_primes() {
    for_composites(2, |n, expected, _| assert_factors(&n, &expected));
}

#[test]
fn every_step_keeps_the_invariants_whatever_the_hints() {
    for_composites(3, |n, expected, rng| {
        let hint = |rng: &mut Rng| {
            let some: Powers = expected.iter().map(|(p, _)| (p.clone(), rng.u32(..3))).collect();
            product(&some) * rng.u8(..4)
        };
        let hints: Vec<_> = (0..rng.u8(..4)).map(|_| hint(rng)).collect();
        let mut factorizer = Factorizer::new(n.clone()).unwrap().with_divisors(&hints);
        while !factorizer.is_done() {
            let before = factorizer.primes().to_vec();
            factorizer.step(&mut Budget::default()).unwrap();
            assert!(factorizer.primes().starts_with(&before), "{n}");
            let mut all: Powers =
                factorizer.primes().iter().map(|(p, e)| (p.get().clone(), *e)).collect();
            assert!(all.iter().all(|power| expected.contains(power)), "{n}");
            all.extend(factorizer.unfactored().map(|(base, e)| (base.clone(), e)));
            assert_eq!(product(&all), n);
            for (i, (a, _)) in all.iter().enumerate() {
                assert!(all[..i].iter().all(|(b, _)| arith::gcd(a, b).is_one()), "{n}");
            }
        }
        assert_eq!(powers(&factorizer.finish(&mut Budget::new(0)).unwrap()), expected);
    });
}

#[test]
fn giving_up_loses_nothing() {
    for_composites(4, |n, expected, rng| {
        let mut factorizer = Factorizer::new(n.clone()).unwrap();
        let work = rng.u64(..1 << 20) >> rng.u32(..16);
        if let Err(Error::GaveUp(partial)) = factorizer.finish(&mut Budget::new(work)) {
            assert!(partial.primes.iter().all(|power| expected.contains(power)), "{n}");
            assert!(partial.primes.is_sorted() && !partial.cofactor.is_one(), "{n}");
            assert_eq!(product(&partial.primes) * partial.cofactor, n);
        }
        assert_eq!(powers(&factorizer.finish(&mut Budget::default()).unwrap()), expected);
    });
}

#[test]
fn smooth_accepts_at_most_one_large_prime() {
    for_composites(5, |n, expected, rng| {
        let bound = rng.u32(..20_000);
        let smooth = Smooth::new(bound);
        let (small, large): (Powers, Powers) =
            expected.iter().cloned().partition(|(p, _)| *p <= bound.into());
        let (found, rest) = smooth.split(&n, &mut Budget::default()).unwrap();
        assert!(found.into_iter().map(|(p, e)| (p.into_inner(), e)).eq(small), "{n}, {bound}");
        assert_eq!(rest, product(&large));
        let accepted = large.iter().map(|(_, e)| e).sum::<u32>() <= 1;
        let answer = smooth.factor(&n, &mut Budget::default()).unwrap();
        assert_eq!(answer.as_ref().map(powers), accepted.then_some(expected));
    });
}
