//! Composition against Cornacchia's algorithm on every root, far beyond brute force.

use proptest::prelude::*;
use represent::{Factorization, IBig, Prime, Problem, UBig};

use crate::{Pairs, budget, config, listing, split_primes};

/// The primitive solutions for each m/g², times g.
fn by_every_root(d: &UBig, m: &Factorization<UBig>, primitive: bool) -> Pairs {
    let mut divisors = vec![(UBig::from(1u8), Vec::new())];
    for (p, e) in m.factors() {
        let extend = |(g, rest): &(UBig, Vec<_>), k: u32| {
            (g * p.get().pow(k as usize), [rest.clone(), vec![(p.clone(), e - 2 * k)]].concat())
        };
        let most = if primitive { 0 } else { e / 2 };
        divisors = (0..=most).flat_map(|k| divisors.iter().map(move |d| extend(d, k))).collect();
    }
    let mut all = Pairs::new();
    for (g, rest) in divisors {
        let solutions =
            cornacchia::solve_factored(d, &Factorization::new(rest).unwrap(), &mut budget());
        all.extend(solutions.unwrap().into_iter().map(|s| ((s.x * &g).into(), (s.y * &g).into())));
    }
    all.sort();
    all
}

fn smooth(exponents: [u32; 3]) -> impl Iterator<Item = (Prime<UBig>, u32)> {
    [2u8, 3, 5].map(|p| Prime::assume(UBig::from(p)).unwrap()).into_iter().zip(exponents)
}

/// Exponents of 2, 3 and 5, mostly even, so that d and m share squares.
fn exponents(most: u32) -> impl Strategy<Value = [u32; 3]> {
    let one = |most| (prop_oneof![0..2u32, 0..most], prop::bool::weighted(0.2));
    [one(most), one(most / 2), one(3)].prop_map(|all| all.map(|(e, odd)| 2 * e + u32::from(odd)))
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn with_high_powers_and_shared_squares(
        core in prop_oneof![1..8u32, 1..200u32],
        (in_d, in_m) in (exponents(6), exponents(14)),
        start in prop_oneof![7..50u64, 1u64 << 30..1 << 63],
        powers in prop::collection::vec(1..3u32, 0..5),
    ) {
        let d = Factorization::new(smooth(in_d)).unwrap().value() * core;
        let m = Factorization::new(smooth(in_m).chain(split_primes(&d, start).zip(powers))).unwrap();
        for primitive in [false, true] {
            let problem = Problem::new(&d, &m).primitive(primitive);
            prop_assert_eq!(listing(&problem), by_every_root(&d, &m, primitive));
        }
    }

    /// m is a product of values of the form, so there are solutions whatever the class number.
    #[test]
    fn with_a_discriminant_of_any_size(
        seeds in prop::collection::vec(any::<u32>(), 1..4),
        (core, shift) in (1..1000u32, prop_oneof![0..40usize, 100..125usize, 125..300usize]),
        shared in exponents(4),
    ) {
        let square = Factorization::new(smooth(shared.map(|e| e / 2 * 2))).unwrap();
        let d = (UBig::from(core) << shift) + 1u8;
        let prime_from = |seed: u32| {
            (u64::from(seed)..).find_map(|x| Prime::new(UBig::from(x).pow(2) + &d, &mut budget()).ok())
        };
        let primes = seeds.into_iter().flat_map(prime_from).map(|p| (p, 1));
        let m = Factorization::new(primes.chain(square.factors().to_vec())).unwrap();
        let d = &d * square.value();
        prop_assert!(!listing(&Problem::new(&d, &m)).is_empty());
        for primitive in [false, true] {
            let problem = Problem::new(&d, &m).primitive(primitive);
            prop_assert_eq!(listing(&problem), by_every_root(&d, &m, primitive));
        }
    }

    /// Substituting (x + k·y, y) and then (x, y + l·x) in g·(x² + d·y²) only moves the solutions.
    #[test]
    fn an_equivalent_form_has_the_same_solutions(
        (d, g) in (1..300u32, 1..5u32),
        (x, y) in (0..1u64 << 20, 0..1u64 << 20),
        (k, l) in (any::<i128>(), any::<i128>()),
        shrink in 0..128u32,
        primitive in any::<bool>(),
    ) {
        let (k, l) = (IBig::from(k >> shrink), IBig::from(l >> shrink));
        let m = (x * x + u64::from(d) * y * y) * 36;
        let (b, c) = (&k * 2, &k * &k + d);
        let (a, b) = (1 + &b * &l + &c * &l * &l, b + &c * &l * 2);
        let moved = listing(&Problem::form(a * g, b * g, c * g, m * u64::from(g)).primitive(primitive));
        let back = |(x, y): (IBig, IBig)| {
            let y = y + &l * &x;
            (x + &k * &y, y)
        };
        let mut moved_back: Pairs = moved.into_iter().map(back).collect();
        moved_back.sort();
        prop_assert_eq!(moved_back, listing(&Problem::new(d, m).signed(true).primitive(primitive)));
    }
}
