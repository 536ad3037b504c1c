//! The expansion against the identities of section 2, and the rest against it or brute force.

use arith::internal::Operations;
use contfrac::{
    Error, IBig, Step, UBig, best_approximation, continued_fraction, euclid_until, expand,
    legendre, quotients, rational_reconstruction,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn natural(max_limbs: usize) -> impl Strategy<Value = UBig> {
    let limb = prop_oneof![4 => any::<u64>(), 1 => Just(0), 1 => Just(u64::MAX), 1 => 0..4u64];
    vec(limb, 0..=max_limbs).prop_map(|limbs| UBig::from_limbs(&limbs))
}

fn small_fractions() -> impl Iterator<Item = (i64, i64)> {
    (-30..=30).flat_map(|a| (1..=24).map(move |b| (a, b)))
}

fn unsigned(n: i64) -> UBig {
    n.try_into().unwrap()
}

fn steps(a: &IBig, b: &UBig) -> Vec<Step<UBig, IBig>> {
    expand(a, b).unwrap().collect()
}

#[test]
fn expands_known_fractions() {
    let expansion = |a: i64, b| -> Vec<_> {
        steps(&a.into(), &unsigned(b)).into_iter().map(|step| step.quotient).collect()
    };
    assert_eq!(expansion(367, 1187), [0, 3, 4, 3, 1, 2, 1, 5].map(IBig::from));
    assert_eq!(expansion(-93, 37), [-3, 2, 18].map(IBig::from));
    assert_eq!(expansion(0, 5), [IBig::from(0)]);
    assert_eq!(expansion(-6, 3), [IBig::from(-2)]);
}

#[test]
fn refuses_meaningless_arguments() {
    let (zero, one) = (IBig::from(0), IBig::from(1));
    let errors = [
        expand(&1u64, &0).err(),
        quotients(&1u64, &0).err(),
        euclid_until(&1u64, &0, &0).err(),
        legendre(&1u64, &0, &one, &one).err(),
        legendre(&1u64, &2, &one, &zero).err(),
        best_approximation(&1u64, &0, &1).err(),
        best_approximation(&1u64, &2, &0).err(),
        rational_reconstruction(&1u64, &0, &1, &1).err(),
        rational_reconstruction(&1u64, &9, &1, &0).err(),
    ];
    assert_eq!(errors, [Some(Error::ZeroDenominator); 9]);
    assert_eq!(rational_reconstruction(&1u64, &8, &2, &2), Err(Error::BoundsTooLarge));
    assert_eq!(rational_reconstruction(&1, &9, &u64::MAX, &2), Err(Error::BoundsTooLarge));
}

#[test]
fn the_lemma_holds_and_takes_the_last_index() {
    for (a, b) in small_fractions() {
        let steps = steps(&a.into(), &unsigned(b));
        for (p, q) in (-12..=12).flat_map(|p| [-7, -2, 1, 3, 8].map(|q| (p, q))) {
            let distance = unsigned((a * q - b * p).abs());
            let expected = (steps.iter().find(|step| step.remainder <= distance))
                .filter(|_| distance < unsigned(b))
                .map(|step| (step.index, step.convergent.denominator.clone()));
            let lemma = legendre(&IBig::from(a), &unsigned(b), &p.into(), &q.into()).unwrap();
            assert!(lemma.iter().all(|lemma| lemma.bound <= unsigned(q.abs())));
            assert_eq!(lemma.map(|lemma| (lemma.index, lemma.bound)), expected);
        }
    }
}

#[test]
fn best_approximation_equals_brute_force() {
    for ((a, b), max) in small_fractions().flat_map(|ab| (1..=26).map(move |max| (ab, max))) {
        let (p, q) = (1..=max)
            .flat_map(|q| [0, 1].map(|up| ((a * q).div_euclid(b) + up, q)))
            .min_by(|&(p, q), &(s, t)| {
                ((a * q - b * p).abs() * t).cmp(&((a * t - b * s).abs() * q))
            })
            .unwrap();
        let best = best_approximation(&IBig::from(a), &unsigned(b), &unsigned(max)).unwrap();
        assert_eq!(best.to_string(), format!("{p}/{q}"), "{a}/{b} within {max}");
    }
}

#[test]
fn reconstruction_equals_brute_force() {
    for (m, max_x, max_y) in
        (1..80i64).flat_map(|m| (0..7).flat_map(move |x| (1..7).map(move |y| (m, x, y))))
    {
        for residue in (0..m + 3).filter(|_| 2 * max_x * max_y < m) {
            let expected = (1..=max_y)
                .filter(|y| (2..=*y).all(|g| y % g != 0 || m % g != 0))
                .flat_map(|y| (-max_x..=max_x).map(move |x| (x, y)))
                .find(|(x, y)| (residue * y - x) % m == 0)
                .map(|(x, y)| format!("{x}/{y}"));
            let [residue, m, max_x, max_y] = [residue, m, max_x, max_y].map(i64::unsigned_abs);
            let found = rational_reconstruction(&residue, &m, &max_x, &max_y).unwrap();
            assert_eq!(found.map(|fraction| fraction.to_string()), expected);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn steps_satisfy_the_identities(a in natural(5), negative: bool, b in natural(5)) {
        let (a, b) = (if negative { -IBig::from(a) } else { a.into() }, b + 1u8);
        let mut previous = (IBig::from(1), IBig::from(0));
        for Step { index, remainder, convergent, .. } in steps(&a, &b) {
            let (top, bottom) = (convergent.numerator, IBig::from(convergent.denominator));
            let sign = IBig::from(if index % 2 == 0 { 1 } else { -1 });
            // (2.7) and (2.9)
            prop_assert_eq!(&top * &previous.1 - &previous.0 * &bottom, -&sign);
            prop_assert_eq!(sign * (&a * &bottom - IBig::from(&b) * &top), remainder.into());
            previous = (top, bottom);
        }
        prop_assert_eq!(a * previous.1, IBig::from(b) * previous.0);
    }

    #[test]
    fn quotients_are_those_of_the_expansion(a in natural(80), b in natural(80)) {
        let (a, b) = (-IBig::from(a), b + 1u8);
        let expected = expand(&a, &b).unwrap().map(|step| step.quotient);
        prop_assert!(quotients(&a, &b).unwrap().eq(expected));
    }

    #[test]
    fn stopping_agrees_with_the_expansion(a in natural(9), b in natural(9), bound in natural(5)) {
        let b = b + &bound + 1u8;
        let step = expand(&a, &b).unwrap().find(|step| step.remainder <= bound).unwrap();
        let stopped = euclid_until(&a, &b, &bound).unwrap();
        prop_assert_eq!(stopped.steps, step.index + 1);
        prop_assert_eq!(&stopped.remainders[1], &step.remainder);
        prop_assert_eq!(&stopped.cofactors[1], &step.convergent.denominator);
        for (x, y) in stopped.remainders.iter().zip(stopped.signed_cofactors()) {
            prop_assert_eq!((IBig::from(x) - IBig::from(&a) * y) % IBig::from(&b), 0.into());
        }
    }

    #[test]
    fn full_words_do_not_overflow(a in 0..9u64, b in 1..=u64::MAX, max in 1..=u64::MAX, by in 0..64u32) {
        let (a, b) = (u64::MAX - a, (b >> by).max(1));
        let [big_a, big_b, big_max] = [a, b, max].map(UBig::from);
        let last = expand(&a, &b).unwrap().last().unwrap().convergent;
        prop_assert_eq!(&big_a * last.denominator, &big_b * last.numerator);
        prop_assert_eq!(
            best_approximation(&a, &b, &max).unwrap().to_string(),
            best_approximation(&big_a, &big_b, &big_max).unwrap().to_string()
        );
    }
}

#[test]
fn the_first_call_takes_any_signs_and_any_type() {
    for (a, b) in small_fractions() {
        let steps = expand(&IBig::from(a), &UBig::from(b as u64)).unwrap();
        let expected: Vec<_> = steps.map(|step| i64::try_from(step.quotient).unwrap()).collect();
        assert_eq!(continued_fraction(a, b).unwrap(), expected);
        assert_eq!(continued_fraction(-a, -b).unwrap(), expected);
    }
    assert_eq!(continued_fraction(u128::MAX, 1), Ok(vec![u128::MAX]));
    assert_eq!(continued_fraction(i8::MIN, -1), Err(Error::Overflow));
    assert_eq!(continued_fraction(-1, i8::MIN), Err(Error::Overflow));
    let long = UBig::from(1u8) << (1 << 24);
    assert!(continued_fraction(&long + 1u8, long).unwrap_err().is_gave_up());
    assert_eq!(continued_fraction(1usize, 0), Err(Error::ZeroDenominator));
}
