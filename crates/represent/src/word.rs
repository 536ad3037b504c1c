//! x² + d·y² = m in machine words, by the paper's own method: the Algorithm on every root of −d.
//!
//! That finds the primitive solutions. Any other is g times a primitive solution for m/g².

use arith::{Budget, Factorization, IBig, Prime, UBig};
use cornacchia::{Solution, solve_factored};
use factor::internal::PrimePowers;

use crate::answer::Unsolved;
use crate::composition::check_prime_power;
use crate::prime_answer::is_inert;
use crate::{Error, Obstruction};

/// Up to about this many roots, over all the square divisors, a run of Euclid on each costs less
/// than the tables of composition.
const MAX_ROOTS: u64 = 64;

/// The factorization of `m` ≥ 1, unless one of its primes rules a solution out first.
pub(crate) fn factor(
    d: u64,
    m: u64,
    primitive: bool,
    budget: &mut Budget,
) -> Result<Factorization<u64>, Unsolved> {
    if budget.spend(PrimePowers::cost(m)).is_err() {
        // This says how far the rest of the budget gets.
        return Ok(factor::factor(&m, budget)?);
    }
    let mut powers = Vec::new();
    for (p, e) in PrimePowers::new(m) {
        check_if_inert(d, *p.get(), e, primitive)?;
        powers.push((p, e));
    }
    Ok(Factorization::proved(m, powers))
}

/// A prime modulo which −d has no root divides both x and y, and so divides m an even number of times.
fn check_if_inert(d: u64, p: u64, e: u32, primitive: bool) -> Result<(), Obstruction> {
    match (e % 2 == 1, primitive) {
        (true, _) if is_inert(&d, &p) => Err(Obstruction::Congruence(p.into())),
        (false, true) if is_inert(&d, &p) => Err(Obstruction::CommonFactor(p.into())),
        _ => Ok(()),
    }
}

/// Whether [`solve`] is quicker than composition.
pub(crate) fn has_few_roots(m: &Factorization<u64>) -> bool {
    // Each prime gives about two roots, for each power of it that g may hold.
    m.factors().iter().map(|(_, e)| 2 * u64::from(e / 2 + 1)).product::<u64>() <= MAX_ROOTS
}

/// The solutions with x, y ≥ 0, of which there is at least one, in no particular order.
pub(crate) fn solve(
    d: u64,
    m: &Factorization<u64>,
    primitive: bool,
    budget: &mut Budget,
) -> Result<Vec<Solution<u64>>, Unsolved> {
    let found =
        if primitive { solve_factored(&d, m, budget)? } else { solve_all(d, m, 0, budget)? };
    if !found.is_empty() {
        return Ok(found);
    }
    // The primes of the discriminant may give a better reason than the class.
    let discriminant = IBig::from(d) * -4;
    for (p, e) in m.factors().iter().filter(|(p, _)| *p.get() == 2 || d.is_multiple_of(*p.get())) {
        check_prime_power(&discriminant, &UBig::from(*p.get()), *e, primitive)?;
    }
    Err(Obstruction::Class.into())
}

/// The solutions whose gcd has no prime below `least_prime`.
fn solve_all(
    d: u64,
    m: &Factorization<u64>,
    least_prime: u64,
    budget: &mut Budget,
) -> Result<Vec<Solution<u64>>, Error> {
    let mut found = solve_factored(&d, m, budget)?;
    // Those whose gcd has the least prime p are p times solutions for m/p².
    for &(p, _) in m.factors().iter().filter(|(p, e)| *e >= 2 && *p.get() >= least_prime) {
        let lower = |&(q, e): &(Prime<u64>, u32)| (q, if q == p { e - 2 } else { e });
        let (quotient, p) = (Factorization::new(m.factors().iter().map(lower))?, *p.get());
        let smaller = solve_all(d, &quotient, p, budget)?;
        found.extend(smaller.into_iter().map(|Solution { x, y }| Solution { x: p * x, y: p * y }));
    }
    Ok(found)
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::Answer;
    use crate::composition::{Composition, Form};

    fn assert_both_ways_agree(d: u64, m: &Factorization<u64>) {
        let budget = &mut Budget::default();
        let (form, wide) = (Form { a: 1.into(), b: 0.into(), c: d.into() }, m.cast().unwrap());
        for primitive in [false, true] {
            let by_roots = Answer::from_result(solve(d, m, primitive, budget)).unwrap().solved();
            let mut by_roots: Vec<(IBig, IBig)> =
                by_roots.into_iter().flatten().map(|s| (s.x.into(), s.y.into())).collect();
            by_roots.sort();
            let composition =
                Answer::from_result(Composition::new(&form, &wide, primitive, false, budget));
            let composition = composition.unwrap().solved().map(Arc::new);
            let count =
                composition.as_ref().map_or(0u8.into(), |composition| composition.count().clone());
            let composed =
                composition.map_or(Vec::new(), |composition| composition.sorted(budget).unwrap());
            assert_eq!((by_roots.len().into(), by_roots), (count, composed), "d = {d}, m = {m}");
        }
    }

    fn factored(m: u64) -> Factorization<u64> {
        factor::factor(&m, &mut Budget::default()).unwrap()
    }

    #[test]
    fn every_root_agrees_with_composition_on_small_numbers() {
        for m in (1..=1000).map(factored) {
            for d in (1..=32).chain([36, 48, 64, 72, 75, 81, 100, 108, 112, 144, 243, 448, 900]) {
                assert_both_ways_agree(d, &m);
            }
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1908),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn every_root_agrees_with_composition_up_to_a_full_word(
            d in prop_oneof![1..30u64, 1..u64::from(u32::MAX), 1..=u64::MAX],
            (x, y, g) in (any::<u32>(), any::<u32>(), 1..40u64),
        ) {
            let (x, y) = (u64::from(x) / g, u64::from(y));
            let y = y % (((u64::MAX / (g * g) - x * x) / d).isqrt() + 1);
            assert_both_ways_agree(d, &factored((g * g * (x * x + d * y * y)).max(1)));
        }
    }
}
