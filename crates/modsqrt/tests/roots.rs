//! Roots against brute force, and against `ibig`'s own arithmetic.

use std::collections::BTreeSet;

use arith::internal::Operations;
use arith::is_prime;
use modsqrt::{
    Budget, Context, Error, Factorization, Natural, Prime, Stop, UBig, roots, sqrt_mod_prime,
    sqrt_mod_prime_batch,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn budget() -> Budget {
    Budget::default()
}

fn factored(n: u64) -> Factorization<u64> {
    let primes = (2..=n).filter_map(|p| Prime::assume(p).ok());
    Factorization::new(primes.map(|p| (p, arith::remove_factor(&n, p.get()).1))).unwrap()
}

/// The first prime that is at least `start` and is 1 plus an odd multiple of 2ˢ.
fn prime_from(start: &UBig, s: usize) -> Prime<UBig> {
    let mut p = ((start >> s | UBig::from(1u8)) << s) + 1u8;
    while !is_prime(&p, &mut budget()).unwrap() {
        p += UBig::from(2u8) << s;
    }
    Prime::assume(p).unwrap()
}

/// The root by each of the three entry points, which must agree.
fn root_by_every_call<T: Natural>(a: &T, p: &Prime<T>) -> Option<T> {
    let root = sqrt_mod_prime(a, p, &mut budget()).unwrap();
    let context = Context::new(p.clone(), &mut budget()).unwrap();
    assert_eq!(context.sqrt(a, &mut budget()).unwrap(), root);
    assert_eq!(sqrt_mod_prime_batch(&[(a.clone(), p.clone())], &budget()), [Ok(root.clone())]);
    root
}

#[test]
fn every_small_modulus_matches_brute_force() {
    for n in (1..=300).chain([512, 729, 1024, 1080]) {
        let modulus = factored(n);
        for a in 0..n + 2 {
            let expected: Vec<_> = (0..n).filter(|x| x * x % n == a % n).collect();
            let found = roots(&a, &modulus, &mut budget()).unwrap();
            let mut listed: Vec<_> = found.iter().collect();
            listed.sort_unstable();
            assert_eq!(listed, expected, "{a} mod {n}");
            assert_eq!(found.count(), UBig::from(expected.len()));
            assert_eq!(found.obstruction().is_some(), expected.is_empty());
            assert_eq!(found.is_empty(), expected.is_empty());
            let is_square = modulus.factors().iter().all(|(p, e)| modsqrt::is_square(&a, p, *e));
            assert_eq!(is_square, !expected.is_empty());
            assert_eq!(found.into_iter().count(), expected.len());
        }
    }
}

#[test]
fn every_residue_of_small_primes_in_one_batch() {
    let primes = (2..800).chain([3329, 7681]).filter_map(|p| Prime::assume(p).ok());
    let problems: Vec<(u64, _)> = primes.flat_map(|p| (0..*p.get()).map(move |a| (a, p))).collect();
    for ((a, p), root) in problems.iter().zip(sqrt_mod_prime_batch(&problems, &budget())) {
        let expected = (0..=p.get() / 2).find(|x| x * x % p.get() == *a);
        assert_eq!(root, Ok(expected), "{a} mod {p}");
        assert_eq!(sqrt_mod_prime(a, p, &mut budget()), root);
    }
}

#[test]
fn minus_three_has_its_root_even_where_the_small_bases_are_cubes() {
    for p in (1..400_000u64).step_by(24).filter_map(|p| Prime::assume(p).ok()) {
        let root = sqrt_mod_prime(&(p.get() - 3), &p, &mut budget()).unwrap().unwrap();
        assert_eq!((root * root + 3) % p.get(), 0);
    }
}

#[test]
fn a_false_prime_gets_an_error_or_a_true_root() {
    let big = |text: &str| text.parse::<UBig>().unwrap();
    let mersenne = big("2305843009213693951");
    let fermat = (UBig::from(1u8) << 128) + 1u8;
    let carmichael = big("3825123056546413051");
    for n in [mersenne.pow(2), mersenne.pow(3), fermat, carmichael, big("4294967297")] {
        let p = Prime::assume(n.clone()).unwrap();
        let mut noticed = false;
        for a in (1..40u8).flat_map(|a| [UBig::from(a), &n - a]) {
            match sqrt_mod_prime(&a, &p, &mut Budget::unlimited()) {
                Ok(Some(root)) => assert_eq!(root.pow(2) % &n, a),
                Ok(None) => assert_eq!(arith::jacobi(&a, &n), Some(-1)),
                Err(error) => noticed |= error == Error::NotPrime,
            }
        }
        assert!(noticed, "{n}");
    }
}

#[test]
fn a_small_budget_gives_up() {
    let p = prime_from(&(UBig::from(1u8) << 200), 3);
    let root = sqrt_mod_prime(&UBig::from(49u8), &p, &mut Budget::new(100));
    assert_eq!(root, Err(Error::GaveUp(Stop::OutOfWork)));
}

#[test]
fn powers_of_the_prime_are_paid_for() {
    let n = Factorization::new([(Prime::assume(UBig::from(3u8)).unwrap(), 1 << 17)]).unwrap();
    for a in [UBig::from(0u8), UBig::from(1u8), UBig::from(9u8), n.value() * 2u8] {
        let found = roots(&a, &n, &mut Budget::new(50_000));
        assert_eq!(found.unwrap_err(), Error::GaveUp(Stop::OutOfWork));
    }
    // A non-residue needs no power at all.
    assert!(roots(&UBig::from(2u8), &n, &mut Budget::new(100)).unwrap().is_empty());
}

#[test]
fn the_first_call_takes_any_integer_type() {
    assert_eq!(modsqrt::sqrt(i8::MIN, 127), Ok(None));
    assert_eq!(modsqrt::sqrt(u8::MAX, 251), Ok(Some(2)));
    assert_eq!(modsqrt::sqrt(modsqrt::IBig::from(-5), 367.into()), Ok(Some(27.into())));
    for p in [-13, 0, 1, 25] {
        assert_eq!(modsqrt::sqrt(1i64, p), Err(Error::NotPrime));
    }
}

#[test]
fn more_roots_than_can_be_listed_are_counted_and_streamed() {
    let primes = (3..500u64).filter_map(|p| Prime::assume(UBig::from(p)).ok()).take(80);
    let n = Factorization::new(primes.map(|p| (p, 2))).unwrap();
    let found = roots(&UBig::from(1u8), &n, &mut budget()).unwrap();
    assert_eq!(found.count(), UBig::from(1u8) << 80);
    let first: BTreeSet<_> = found.iter().take(100).collect();
    assert_eq!(first.len(), 100);
    assert!(first.iter().all(|x| (x * x % n.value()).is_one()));
}

/// A number of a length on either side of a word boundary, or just below a power of two.
fn near_boundary() -> impl Strategy<Value = UBig> {
    let bits = (1..=6usize, 0..3usize).prop_map(|(words, k)| 64 * words + k - 1);
    (bits, any::<[[u8; 32]; 2]>(), any::<bool>()).prop_map(|(bits, bytes, highest)| {
        let top = UBig::from(1u8) << (bits - 1);
        let random = UBig::from_le_bytes(bytes.as_flattened());
        if highest { (top << 1) - 50_000u32 } else { random % &top + top }
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        rng_seed: RngSeed::Fixed(1891),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_root_exists_exactly_when_it_should(
        start in near_boundary(),
        s in prop_oneof![1..6usize, 6..50usize],
        x in near_boundary(),
        small in -4..5i8,
    ) {
        let p = prime_from(&start, s);
        let (n, x) = (p.get(), x % p.get());
        let square = x.pow(2) % n;
        let root = root_by_every_call(&square, &p);
        prop_assert_eq!(root.as_ref(), Some(&x.clone().min(n - &x)));
        if let (Some(square), Some(p)) = (square.cast::<u128>(), p.cast()) {
            prop_assert_eq!(root_by_every_call(&square, &p).map(UBig::from), root.clone());
        }
        if let (Some(square), Some(p)) = (square.cast::<u64>(), p.cast()) {
            prop_assert_eq!(root_by_every_call(&square, &p).map(UBig::from), root);
        }

        let a = arith::residue(&small.into(), n).unwrap();
        match root_by_every_call(&a, &p) {
            Some(root) => prop_assert_eq!(root.pow(2) % n, a),
            None => prop_assert_eq!(arith::pow_mod(&a, &(n >> 1), n, &mut budget()), Ok(n - 1u8)),
        }
    }

    #[test]
    fn a_planted_root_is_listed(
        start in near_boundary(),
        exponents in (0..140u32, 0..50u32, 0..4u32),
        x in near_boundary(),
        shared in prop::sample::select(vec![1u8, 2, 3, 4, 6, 9]),
    ) {
        let small = |p: u8| Prime::assume(UBig::from(p)).unwrap();
        let n = Factorization::new([
            (small(2), exponents.0),
            (small(3), exponents.1),
            (prime_from(&start, 3), exponents.2),
        ]).unwrap();
        let x = (x * 6u8 + 1u8) * shared % n.value();
        let square = x.pow(2) % n.value();
        let found = roots(&square, &n, &mut budget()).unwrap();
        let listed: BTreeSet<_> = found.iter().collect();
        prop_assert!(listed.contains(&x));
        prop_assert!(listed.iter().all(|root| root < n.value() && root.pow(2) % n.value() == square));
        prop_assert_eq!(found.count(), UBig::from(listed.len()));
        if let (Some(square), Some(n)) = (square.cast::<u128>(), n.cast()) {
            let narrow = roots(&square, &n, &mut budget()).unwrap();
            prop_assert_eq!(narrow.iter().map(UBig::from).collect::<BTreeSet<_>>(), listed);
        }
    }
}
