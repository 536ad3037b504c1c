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
fn primes_close_to_any_small_ratio() {
    let rng = &mut Rng::with_seed(2);
    for (u, v) in [(1u8, 1u8), (1, 2), (2, 3), (1, 7), (3, 5), (4, 5), (1, 1)] {
        let bits = usize::from(rng.u8(180..));
        let p = prime(rng, bits);
        let q = next_prime(&p * v / u + random(rng, bits / 2 - 2));
        // A prime that curves must find first hides the ratio.
        check(vec![(prime(rng, 24), 1), (p, 1), (q, 1)], 250_000_000);
    }
}

#[test]
fn a_reported_prime_with_smooth_p_minus_one() {
    let primes = "579019335803940279654105068553357629017242623 \
        1725190705039112271958906317760053805885671899760093770121001492087375483367651888009709949";
    check(parse(primes), 1_000_000_000);
}

#[test]
fn primes_with_smooth_p_minus_one() {
    let (rng, small) = (&mut Rng::with_seed(3), primes_up_to(500));
    // A prime of 170 bits or more, such that p − 1 is `multiple` times distinct small primes.
    let smooth = |rng: &mut Rng, multiple: u64| loop {
        let (mut unused, mut even) = (small.clone(), UBig::from(2 * multiple));
        while even.bit_len() < 170 {
            even *= unused.swap_remove(rng.u32(..unused.len() as u32) as usize);
        }
        if is_prime(&(&even + 1u8)) {
            return (even + 1u8, 1);
        }
    };
    // The first stage alone; a high power; the second stage.
    for multiple in [1, 1 << 9, 4999] {
        check(vec![smooth(rng, multiple), (prime(rng, 200), 1)], 120_000_000);
    }
    // Both primes at once, with a largest prime in common in either stage.
    for multiple in [1, 503, 4999] {
        check(vec![smooth(rng, multiple), smooth(rng, multiple)], 120_000_000);
    }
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

/// Whether, within a little work, `n` is split so that no part has primes of both `a` and `b`.
fn separates(n: UBig, a: &UBig, b: &UBig) -> bool {
    let (mut factorizer, budget) = (Factorizer::new(n).unwrap(), &mut Budget::new(250_000_000));
    let shares = |part: &UBig, x: &UBig| arith::gcd(part, x).bit_len() > 64;
    while factorizer.unfactored().any(|(part, _)| shares(part, a) && shares(part, b)) {
        if factorizer.step(budget).is_err() {
            return false;
        }
    }
    true
}

#[test]
fn powers_plus_or_minus_one_split_for_any_base() {
    let rng = &mut Rng::with_seed(4);
    for (bits, k) in [(2, 150), (5, 50), (11, 20), (24, 9), (70, 3), (250, 1)] {
        let x = random(rng, bits).pow(k);
        let (cube, square) = (x.pow(3), x.pow(2));
        assert!(separates(&cube - 1u8, &(&x - 1u8), &(&square + &x + 1u8)), "{x}");
        assert!(separates(&cube + 1u8, &(&x + 1u8), &(&square - &x + 1u8)), "{x}");
    }
}

#[test]
fn so_do_their_multiples_and_quotients_for_a_small_base() {
    for (b, k) in [(2u8, 211), (3, 139), (10, 71)] {
        let x = UBig::from(b).pow(k);
        let n = (x.pow(3) - 1u8) / (b - 1) * 1009u32;
        assert!(separates(n, &(&x - 1u8), &(x.pow(2) + &x + 1u8)), "{x}");
        assert!(separates((x.pow(3) + 1u8) / (b + 1), &(&x + 1u8), &(x.pow(2) - &x + 1u8)), "{x}");
    }
}

#[test]
fn aurifeuillian_factors_are_found() {
    // With x = s·y², the factors are C(x) ± s·y·D(x). Coefficients start from the constant term.
    let identities: [(u8, &[u8], &[u8], bool); 4] = [
        (2, &[1, 1], &[1], true),
        (3, &[1, 1], &[1], true),
        (5, &[1, 3, 1], &[1, 1], false),
        (6, &[1, 3, 1], &[1, 1], true),
    ];
    let rng = &mut Rng::with_seed(5);
    for (s, c, d, plus) in identities {
        for y in [UBig::from(s).pow(105 / usize::from(s / 2)), random(rng, 220 / c.len())] {
            let x = y.pow(2) * s;
            let at = |poly: &[u8]| poly.iter().rfold(UBig::from(0u8), |high, &a| high * &x + a);
            let (middle, offset) = (at(c), at(d) * &y * s);
            let n = if plus { x.pow(s.into()) + 1u8 } else { x.pow(s.into()) - 1u8 };
            let (l, m) = (&middle - &offset, middle + offset);
            assert_eq!(&n % (&l * &m), UBig::from(0u8));
            assert!(separates(n, &l, &m), "{s}, {y}");
        }
    }
}
