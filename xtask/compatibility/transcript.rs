//! Prints answers, and the work spent on each, from every layer and at every width of arithmetic.
//!
//! Work is counted, not timed, so the output is the same on every processor.

use std::fmt::Debug;

use arith::{Budget, Prime, UBig, is_prime, pow_mod};
use represent::{Error, Problem};

fn show<T: Debug>(name: &str, call: impl FnOnce(&mut Budget) -> T) {
    let mut budget = Budget::default();
    let answer = call(&mut budget);
    println!("{name}: {answer:?}, work {}", Budget::default().remaining() - budget.remaining());
}

fn two_to(bits: usize) -> UBig {
    UBig::from(1u8) << bits
}

/// The `count` least primes that are 1 modulo 4 from `start` on.
fn primes_from(start: UBig, count: usize) -> Vec<UBig> {
    let candidates = (0u32..).map(|k| ((&start >> 2) + k) * 4u8 + 1u8);
    candidates.filter(|n| is_prime(n, &mut Budget::default()) == Ok(true)).take(count).collect()
}

/// A prime a little above 2^`bits`, with no pattern in its digits that a method could use.
fn prime_of(bits: usize) -> UBig {
    primes_from(two_to(bits) + UBig::from(3u8).pow(bits) % two_to(bits - 2), 1).remove(0)
}

fn product(factors: &[UBig]) -> UBig {
    factors.iter().fold(1u8.into(), |product, factor| product * factor)
}

fn solve(problem: &Problem, budget: &mut Budget) -> Result<impl Debug + use<>, Error> {
    problem.solve(budget)?.sorted(budget)
}

/// Primes on both sides of the word boundaries of 32-bit and 64-bit processors.
fn primes() {
    for bits in [16, 31, 32, 63, 64, 127, 128, 255, 520] {
        let p = &prime_of(bits);
        show("is_prime", |budget| is_prime(p, budget));
        show("pow_mod", |budget| pow_mod(&(p / 3u8), &(p / 5u8), &(p * p + 2u8), budget));
        show("contfrac", |_| contfrac::euclid_until(&(p * p / 3u8 + p), &p.pow(2), p));
        let prime = Prime::assume(p.clone()).unwrap();
        show("sqrt", |budget| modsqrt::sqrt_mod_prime(&(p - 1u8), &prime, budget));
        show("solve_4p", |budget| cornacchia::solve_4p(&11u8.into(), &prime, None, budget));
        show("four_squares", |budget| represent::four_squares(p * 7u8, budget));
        let problems: Vec<_> = (1..10).map(|d| Problem::new(d, p)).collect();
        for solutions in represent::solve_batch(&problems, &Budget::default()) {
            show("solve_batch", |budget| solutions?.sorted(budget));
        }
    }
}

/// A product for each method of factoring, from trial division to the sieve.
fn composites() {
    for (small, large) in [(8, 20), (22, 38), (30, 90), (40, 200), (66, 74)] {
        let n = prime_of(small) * prime_of(large);
        show("factor", |budget| factor::factor(&n, budget).map(|found| found.to_string()));
    }
    let hard = prime_of(120) * prime_of(170) * 9u8;
    show("give up", |_| factor::factor(&hard, &mut Budget::new(10_000_000)).err());
}

fn equations() {
    for m in 435_620..435_640 {
        show("small", |budget| solve(&Problem::new(5, m), budget));
    }
    let m = product(&primes_from(1000u32.into(), 8));
    for d in [1, 14, 4_000_000_007u64] {
        show("composite", |budget| solve(&Problem::new(d, &m), budget));
    }
    show("form", |budget| solve(&Problem::form(2, 1, 3, 2 * 3 * 13 * 29 * 31 * 41), budget));
    let m = product(&primes_from(5u8.into(), 70));
    show("count", |budget| Problem::new(1, &m).solve(budget).map(|all| all.count()));
    show("roots", |budget| {
        represent::roots(-1, &m, budget).map(|roots| roots.solved().map(|all| all.count()))
    });
}

fn infinitely_many() {
    for (d, n) in [(61, -1), (157, 12), (1_000_003, 1), (4_294_967_291i64, 1i64 << 40)] {
        show("pell", |budget| pell::Problem::new(d, n).solve(budget).map(|all| all.class_count()));
    }
    show("unit", |budget| pell::Problem::new(1_000_099, 1).solve(budget)?.classes(budget));
    for coefficients in [[2, 0, -1, -2, 1, 0], [1, 0, 0, 0, -7, -2], [0, 1, 0, -6, -6, 0]] {
        show("conic", |budget| conic::Problem::new(coefficients).solve(budget));
        show("within", |budget| conic::Problem::new(coefficients).within(50, budget));
    }
}

fn main() {
    primes();
    composites();
    equations();
    infinitely_many();
}
