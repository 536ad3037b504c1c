//! The stopped Euclid, gcd, inverse and Jacobi symbol against one division at a time.

use arith::internal::{Operations, euclid_until};
use arith::{Natural, UBig, gcd, inverse_mod, jacobi};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::numbers::natural;

fn naive_until(a: &UBig, b: &UBig, bound: &UBig) -> (usize, [UBig; 2], [UBig; 2]) {
    let ([mut x, mut y], [mut s, mut t]) = ([a.clone(), b.clone()], [1u8, 0].map(UBig::from));
    let mut steps = 0;
    while y > *bound {
        let (quotient, rest) = x.div_rem(&y);
        (x, y, s, t) = (y, rest, t.clone(), s + quotient * t);
        steps += 1;
    }
    (steps, [x, y], [s, t])
}

fn naive_jacobi(a: &UBig, n: &UBig) -> i8 {
    let (mut a, mut n, mut sign) = (a % n, n.clone(), 1);
    while !a.is_zero() {
        let twos = a.twos();
        a >>= twos;
        if twos % 2 == 1 && matches!(&n % 8u8, 3 | 5) {
            sign = -sign;
        }
        if &a % 4u8 == 3 && &n % 4u8 == 3 {
            sign = -sign;
        }
        (a, n) = (n % &a, a);
    }
    if n.is_one() { sign } else { 0 }
}

/// Checks everything on one pair, in `T` if it fits.
fn check_as<T: Natural>(big_a: &UBig, big_b: &UBig, big_bound: &UBig) {
    let [Some(a), Some(b), Some(bound)] = [big_a, big_b, big_bound].map(UBig::cast::<T>) else {
        return;
    };
    let (steps, remainders, cofactors) = euclid_until(&a, &b, &bound);
    let (remainders, cofactors) = (remainders.map(T::into), cofactors.map(T::into));
    assert_eq!((steps, remainders, cofactors), naive_until(big_a, big_b, big_bound));

    let (_, [divisor, _], _) = naive_until(big_a, big_b, &UBig::default());
    assert_eq!(gcd(&a, &b).into(), divisor);
    let inverse = inverse_mod(&a, &b);
    assert_eq!(inverse.is_some(), divisor.is_one() && !b.is_zero());
    if let Some(inverse) = inverse {
        assert!(inverse < b);
        assert_eq!(inverse.into() * big_a % big_b, UBig::from(1u8) % big_b);
    }
    assert_eq!(jacobi(&a, &b), b.is_odd().then(|| naive_jacobi(big_a, big_b)));
}

fn check(a: &UBig, b: &UBig, bound: &UBig) {
    for (a, b) in [(a, b), (b, a)] {
        check_as::<u64>(a, b, bound);
        check_as::<u128>(a, b, bound);
        check_as::<UBig>(a, b, bound);
    }
}

/// Quotients on both sides of what a run of Lehmer steps can hold.
fn quotient() -> impl Strategy<Value = UBig> {
    prop_oneof![
        12 => (1..4u8).prop_map(UBig::from),
        2 => (any::<u64>(), 0..64u32).prop_map(|(word, shift)| (word >> shift | 1).into()),
        1 => (1..200usize, 0..2u8).prop_map(|(bits, less)| (UBig::from(1u8) << bits) - less),
    ]
}

#[test]
fn small_pairs() {
    for (a, b) in (0..70u8).flat_map(|a| (0..=a).map(move |b| (a, b))) {
        for bound in [0u8, 1, 7] {
            check(&a.into(), &b.into(), &bound.into());
        }
    }
}

#[test]
fn neighbours_of_powers_of_two() {
    let values: Vec<UBig> = [31, 62, 63, 64, 65, 127, 128, 129, 191, 192, 256, 320]
        .into_iter()
        .flat_map(|bits| [0u8, 1, 2].map(|up| (UBig::from(1u8) << bits) + up - 1u8))
        .collect();
    for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
        check(a, b, &UBig::default());
        check(a, b, &(b - 1u8));
    }
}

#[test]
fn operands_long_enough_for_the_half_gcd() {
    // (3/7) = −1 and (3/11) = 1, so the exponents give the symbol.
    let power = |base: u8, exponent| UBig::from(base).pow(exponent);
    let n = power(7, 30_001) * power(11, 25_000);
    for (exponent, symbol) in [(100_000, 1), (100_001, -1)] {
        assert_eq!(jacobi(&power(3, exponent), &n), Some(symbol));
    }
    let a = power(3, 110_000);
    assert!((inverse_mod(&a, &n).unwrap() * &a % &n).is_one());
    assert_eq!(gcd(&(a * power(7, 999)), &n), power(7, 999));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn short_pairs(a in natural(2), b in natural(2), bound in natural(1)) {
        check(&a, &b, &bound);
    }

    #[test]
    fn long_pairs(a in natural(14), b in natural(14), bound in natural(5)) {
        check(&a, &b, &bound);
    }

    #[test]
    fn close_pairs(a in natural(6), gap in natural(2)) {
        check(&(&a + &gap), &a, &gap);
    }

    #[test]
    fn chosen_quotients_with_the_bound_at_a_remainder(
        quotients in vec(quotient(), 1..70),
        divisor in natural(2),
        index: prop::sample::Index,
    ) {
        let mut remainders = vec![UBig::default(), divisor + 1u8];
        for (j, quotient) in quotients.iter().enumerate() {
            remainders.push(quotient * &remainders[j + 1] + &remainders[j]);
        }
        let [.., b, a] = &remainders[..] else { unreachable!() };
        let bound = index.get(&remainders[1..]);
        check(a, b, bound);
        check(a, b, &(bound - 1u8));
    }
}
