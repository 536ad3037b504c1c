//! Numbers that are far too long for the general methods, and have a structure that splits them.

use factor::{Budget, Factorizer, UBig, factor};
use fastrand::Rng;

use crate::{Powers, is_prime, parse, powers, prime, product, random};

/// Factors the product of `expected` within `work`.
#[track_caller]
fn check(mut expected: Powers, work: u64) {
    expected.sort_unstable();
    let n = product(&expected);
    let found = factor(&n, &mut Budget::new(work)).unwrap_or_else(|error| panic!("{n}: {error}"));
    assert!(powers(&found) == expected, "{n}");
}

fn next_prime(n: UBig) -> UBig {
    (1u32..).map(|i| &n + i).find(is_prime).unwrap()
}

fn primes_up_to(limit: u32) -> Vec<u32> {
    let mut is_prime = vec![true; limit as usize + 1];
    for p in 2..=limit.isqrt() as usize {
        (p * p..is_prime.len()).step_by(p).for_each(|multiple| is_prime[multiple] = false);
    }
    (2..=limit).filter(|&p| is_prime[p as usize]).collect()
}

#[test]
fn the_lcm_of_the_numbers_up_to_100_000() {
    let power = |p: u32| (p.into(), 100_000u32.ilog(p));
    check(primes_up_to(100_000).into_iter().map(power).collect(), 200_000_000);
}

#[test]
fn the_middle_binomial_coefficient_of_200_000_takes_one_step() {
    let in_factorial = |n: u32, p: u32| (1..=n.ilog(p)).map(|e| n / p.pow(e)).sum::<u32>();
    let power = |p: u32| (p.into(), in_factorial(200_000, p) - 2 * in_factorial(100_000, p));
    let expected: Powers =
        primes_up_to(200_000).into_iter().map(power).filter(|&(_, e)| e > 0).collect();
    let mut factorizer = Factorizer::new(product(&expected)).unwrap();
    let budget = &mut Budget::new(2_000_000_000);
    factorizer.step(budget).unwrap();
    assert!(factorizer.primes().len() + 20 > expected.len());
    assert!(powers(&factorizer.finish(budget).unwrap()) == expected);
}

#[test]
fn many_primes_above_the_table_beside_a_large_one() {
    let (rng, all) = (&mut Rng::with_seed(1), primes_up_to(400_000));
    for (low, one_in) in [(65_536, 100), (100_000, 25), (300_000, 6)] {
        let mut expected = vec![(prime(rng, 300), 1)];
        for &p in all.iter().filter(|&&p| p > low) {
            expected.extend((rng.u32(..one_in) == 0).then(|| (p.into(), 1 + rng.u32(..5) / 4)));
        }
        check(expected, 2_000_000_000);
    }
}

#[test]
fn reported_primes_that_are_close_or_close_to_a_ratio() {
    for primes in [
        "435330075190220773669337226983390085699555219635856997457749 \
         435330075190220773669337226983390085699655219635856997457809",
        "83687378220701045510640881059329128970741973233298058993297196139604494447599611 \
         251062134662103136531922643177987386912225919699894176979891588418813483342798847",
    ] {
        check(parse(primes), 20_000_000);
    }
}

#[test]
fn close_primes_are_found_once_curves_have_removed_another() {
    let rng = &mut Rng::with_seed(2);
    let p = prime(rng, 200);
    let q = next_prime(&p + random(rng, 90));
    check(vec![(prime(rng, 24), 1), (p, 1), (q, 1)], 20_000_000);
}

#[test]
#[ignore = "slow without optimisation: curves go first"]
fn a_reported_prime_with_smooth_p_minus_one() {
    let primes = "579019335803940279654105068553357629017242623 \
        1725190705039112271958906317760053805885671899760093770121001492087375483367651888009709949";
    check(parse(primes), 1_000_000_000);
}

#[test]
fn a_prime_with_very_smooth_p_minus_one() {
    let primorial: Powers = primes_up_to(100).into_iter().map(|p| (p.into(), 1)).collect();
    let p = (1u8..).map(|k| product(&primorial) * k + 1u8).find(is_prime).unwrap();
    check(vec![(p, 1), (prime(&mut Rng::with_seed(3), 250), 1)], 20_000_000);
}

#[test]
fn reported_numbers_with_algebraic_factors() {
    for primes in [
        "2^3 23 67 661 3851 53197 398581 797161 45040109496710622959391872603313706446921645052790773 \
         1198014380856762535048758241151960180137876946928788681521",
        "2 13 1237 16069 6957596529882152968992225251835887181478451547013 \
         749335951439164525377086885547523308245903253216162065126714079755203786701196169473212913",
    ] {
        check(parse(primes), 20_000_000);
    }
}

#[test]
fn a_divisor_of_a_power_minus_one_is_recognised() {
    // The two large primes of 3²⁸⁶ − 1, without the rest of it.
    let primes = "45040109496710622959391872603313706446921645052790773 \
        1198014380856762535048758241151960180137876946928788681521";
    check(parse(primes), 60_000_000);
}

#[test]
fn a_long_number_loses_its_algebraic_factors_before_its_primality_test() {
    let n = (UBig::from(1u8) << (2 * 19_937)) - 1u8;
    let mut factorizer = Factorizer::new(n).unwrap();
    let budget = &mut Budget::new(200_000_000);
    while factorizer.unfactored().count() == 1 {
        factorizer.step(budget).unwrap();
    }
    assert!(factorizer.unfactored().all(|(part, _)| part.bit_len() <= 19_937));
}
