//! Seeded numbers of each special form, given straight to its method.

use arith::{gcd, is_prime};
use fastrand::Rng;

use super::*;
use crate::primes;

/// The work of a middling round.
const ALLOWANCE: u64 = 1 << 20;

/// A number of exactly `bits` ≤ 512 bits.
fn random(rng: &mut Rng, bits: usize) -> UBig {
    UBig::from_limbs(&[(); 8].map(|()| rng.u64(1 << 63..))) >> (512 - bits)
}

fn next_prime(n: UBig) -> UBig {
    (1u32..).map(|i| &n + i).find(|n| is_prime(n, &mut Budget::unlimited()).unwrap()).unwrap()
}

#[test]
fn lehman_splits_primes_close_to_any_small_ratio() {
    let (rng, budget) = (&mut Rng::with_seed(1), &mut Budget::unlimited());
    // The last column takes |uq − vp|/√p to about half of what the steps for k = uv reach.
    let ratios = [(1u8, 1u8, 5), (1, 2, 4), (2, 3, 4), (1, 7, 4), (13, 17, 2), (1, 251, 4)];
    for (u, v, extra_bits) in ratios.repeat(3) {
        let bits = usize::from(rng.u8(70..));
        let p = next_prime(random(rng, bits));
        let q = next_prime((&p * v + random(rng, bits / 2 + extra_bits)) / u);
        let found = lehman::divisor(&(&p * &q), ALLOWANCE, budget).unwrap();
        assert!(found.is_some_and(|found| found == p || found == q), "{p} * {q}");
    }
}

/// A prime p of 150 bits or more, such that p − 1 is `multiple` times distinct primes below 1000.
fn with_smooth_predecessor(rng: &mut Rng, multiple: u64) -> UBig {
    loop {
        let (mut unused, mut even) = (primes::up_to(1000), UBig::from(multiple) * 2u8);
        while even.bits() < 150 {
            even *= unused.swap_remove(rng.u32(..unused.len() as u32) as usize);
        }
        if is_prime(&(&even + 1u8), &mut Budget::unlimited()).unwrap() {
            return even + 1u8;
        }
    }
}

#[test]
fn p_minus_one_finds_a_prime_whose_predecessor_is_smooth() {
    let (rng, budget) = (&mut Rng::with_seed(2), &mut Budget::unlimited());
    // The first stage alone, with high powers, and with one prime for the second stage.
    for multiple in [1, 1 << 50, 3u64.pow(30), 7u64.pow(15), 10_007, 40_009].repeat(2) {
        let (p, q) = (with_smooth_predecessor(rng, multiple), next_prime(random(rng, 200)));
        assert_eq!(p_minus_one::divisor(&(&p * q), ALLOWANCE, budget), Ok(Some(p)));
    }
}

#[test]
fn p_minus_one_parts_two_primes_that_it_finds_at_once() {
    let (rng, budget) = (&mut Rng::with_seed(3), &mut Budget::unlimited());
    // They share their largest primes, in either stage.
    for multiple in [1, 1009, 1009 * 1013 * 2003, 40_009] {
        let [p, q] = [(); 2].map(|()| with_smooth_predecessor(rng, multiple));
        let found = p_minus_one::divisor(&(&p * &q), ALLOWANCE, budget).unwrap();
        assert!(found.is_some_and(|found| found == p || found == q), "{p} * {q}");
    }
}

#[test]
fn p_minus_one_finds_a_reported_prime() {
    let p: UBig = "579019335803940279654105068553357629017242623".parse().unwrap();
    let q: UBig =
        "17251907050391122719589063177600538058856718997600937701210014920873754833676518\
        88009709949"
            .parse()
            .unwrap();
    assert_eq!(p_minus_one::divisor(&(&p * q), 3 << 20, &mut Budget::unlimited()), Ok(Some(p)));
}

/// Whether one of the proper `divisors` of `n` has all of `a` and none of `b`, or the other way
/// round. Cyclotomic values share small primes, which are overlooked.
fn separates(divisors: Result<Option<Vec<UBig>>, Stop>, n: &UBig, a: &UBig, b: &UBig) -> bool {
    let divisors = divisors.unwrap().unwrap_or_default();
    assert!(divisors.iter().all(|d| (n % d).is_zero() && !d.is_one() && d != n));
    let has_only = |d, a: &UBig, b| gcd(d, a).bits() + 16 > a.bits() && gcd(d, b).bits() < 16;
    divisors.iter().any(|d| has_only(d, a, b) || has_only(d, b, a))
}

#[test]
fn a_power_plus_or_minus_one_splits_for_any_base() {
    let (rng, budget) = (&mut Rng::with_seed(4), &mut Budget::unlimited());
    for (bits, k) in [(2, 150), (5, 50), (11, 20), (24, 9), (70, 3), (250, 1)] {
        let x = random(rng, bits).pow(k);
        let minus = [x.pow(3) - 1u8, &x - 1u8, x.pow(2) + &x + 1u8];
        let plus = [x.pow(3) + 1u8, &x + 1u8, x.pow(2) - &x + 1u8];
        for [n, a, b] in [minus, plus] {
            assert!(separates(algebraic::of_number(&n, budget), &n, &a, &b), "{n}");
        }
    }
}

#[test]
fn so_does_a_large_divisor_of_it_for_a_small_base() {
    let budget = &mut Budget::unlimited();
    for (base, k) in [(2u8, 211), (3, 139), (10, 71), (97, 37)] {
        let x = UBig::from(base).pow(k);
        let minus = [(&x - 1u8) / (base - 1), x.pow(2) + &x + 1u8];
        let plus = [(&x + 1u8) / (base + 1), x.pow(2) - &x + 1u8];
        // Half of x⁶ − 1, with a part from x³ − 1 and one from x³ + 1.
        let mixed = [minus[0].clone(), plus[1].clone()];
        for [a, b] in [minus, plus, mixed] {
            let n = &a * &b;
            assert!(separates(algebraic::of_divisor(&n, ALLOWANCE, budget), &n, &a, &b), "{n}");
        }
    }
}

#[test]
fn aurifeuillian_factors_are_found() {
    // With x = s·y², the factors of xˢ ± 1 are C(x) ± s·y·D(x). C and D are palindromes.
    let identities: [(u8, &[u8], &[u8]); 6] = [
        (2, &[1, 1], &[1]),
        (3, &[1, 1], &[1]),
        (5, &[1, 3, 1], &[1, 1]),
        (6, &[1, 3, 1], &[1, 1]),
        (7, &[1, 3, 3, 1], &[1, 1, 1]),
        (10, &[1, 5, 7, 5, 1], &[1, 2, 2, 1]),
    ];
    let (rng, budget) = (&mut Rng::with_seed(5), &mut Budget::unlimited());
    for (s, c, d) in identities {
        // x is s¹⁰¹, a prime power of the base, and then a base itself.
        for y in [UBig::from(s).pow(50), random(rng, 60), random(rng, 100)] {
            let x = y.pow(2) * s;
            let at = |poly: &[u8]| poly.iter().fold(UBig::from(0u8), |high, &a| high * &x + a);
            let (middle, offset) = (at(c), at(d) * &y * s);
            let n = if s % 4 == 1 { x.pow(s.into()) - 1u8 } else { x.pow(s.into()) + 1u8 };
            let (l, m) = (&middle - &offset, middle + offset);
            assert!((&n % (&l * &m)).is_zero());
            assert!(separates(algebraic::of_number(&n, budget), &n, &l, &m), "{s}, {y}");
        }
    }
}

#[test]
fn a_number_of_no_special_form_costs_about_the_allowance() {
    let rng = &mut Rng::with_seed(6);
    let n = next_prime(random(rng, 200)) * next_prime(random(rng, 250));
    let budget = || Budget::new(ALLOWANCE / 4 * 5);
    assert_eq!(lehman::divisor(&n, ALLOWANCE, &mut budget()), Ok(None));
    assert_eq!(p_minus_one::divisor(&n, ALLOWANCE, &mut budget()), Ok(None));
    assert_eq!(algebraic::of_divisor(&n, ALLOWANCE, &mut budget()), Ok(None));
    assert_eq!(algebraic::of_number(&n, &mut budget()), Ok(None));
}
