//! Counts the classes without making a candidate for each.
//!
//! - Let the prime p split, with the forms P and P⁻¹. The candidates for m·pᵉ are those for m, composed
//!   with each of P⁻ᵉ, P²⁻ᵉ, …, Pᵉ, or for primitive solutions with the first and the last. Only their
//!   reduced forms matter here, and a small Δ has few. So equal ones are tallied, a prime at a time.
//! - Dividing out a shared square s² keeps the solutions. If the given unit is the r-th power of the new
//!   one, each new class falls into r of the given ones.

use std::collections::BTreeMap;

use arith::ibig::ops::{RemEuclid, UnsignedAbs};
use arith::internal::paid::{bits, products};
use arith::internal::{Memory, long};
use arith::{Budget, Factorization, IBig, Prime, Stop, UBig};
use factor::internal::{KnownFactors, signed_jacobi};

use crate::ascent::Ascent;
use crate::candidates::{Candidate, INTEGERS_PER_CANDIDATE, candidates};
use crate::cycle::Cycle;
use crate::form::Equation;
use crate::giant::{Point, product};
use crate::number::Number;
use crate::obstruction::Verdict;
use crate::shared_square::{Divided, divide_out};
use crate::unit::{Period, principal};
use crate::{Error, Obstruction, long_cycle};

/// The unit is written to find r if its length is at most this many times s times the length of m.
/// Beyond that, the candidates that it would spare are cheaper.
const UNIT_BITS_PER_CANDIDATE_BIT: usize = 64;

/// A power of the unit modulo s costs this many products for each bit of the exponent.
const PRODUCTS_PER_BIT: u64 = 10;

/// The number of classes of an `equation`, given the `factors` of its right side, or why it is 0.
pub(crate) fn classes(
    equation: &Equation,
    factors: &Factorization<UBig>,
    budget: &mut Budget,
) -> Result<Verdict<UBig>, Error> {
    if let Some(divided) = divide_out(equation, factors, budget)? {
        let unit = if equation.primitive { None } else { unit(&divided, &equation.m, budget)? };
        if unit.is_some() || divided.is_worth_it() {
            match (classes(&divided.equation, &divided.factors, budget)?, unit) {
                (Err(obstruction), _) => return Ok(Err(obstruction)),
                (Ok(count), Some(unit)) => {
                    return Ok(Ok(count * exponent_of_unit(unit, &divided, factors, budget)?));
                }
                (Ok(_), None) => {}
            }
        }
    }
    Ok(long_cycle::count(&tallied(equation, factors, budget)?, budget)?.0)
}

/// The reason why there is no class, or `None` as soon as one is found.
pub(crate) fn why_none(
    equation: &Equation,
    factors: &Factorization<UBig>,
    budget: &mut Budget,
) -> Result<Option<Obstruction>, Error> {
    match divide_out(equation, factors, budget)? {
        Some(divided) if !equation.primitive => {
            why_none(&divided.equation, &divided.factors, budget)
        }
        // Whether a solution is primitive shows only when it is written.
        Some(divided) if divided.is_worth_it() => {
            let mut ascent = Ascent::new(equation, factors, budget)?;
            match ascent.advance(None, budget) {
                Err(Error::TooLong(_)) => Ok(classes(equation, factors, budget)?.err()),
                outcome => outcome.map(|()| ascent.obstruction().cloned()),
            }
        }
        _ => long_cycle::why_none(&tallied(equation, factors, budget)?, budget),
    }
}

/// Reduced forms, each with the number of candidates that it stands for.
#[derive(Default)]
struct Tally {
    weights: BTreeMap<(UBig, UBig, bool), (Point, UBig)>,
    memory: Memory,
}

impl Tally {
    fn add(&mut self, point: Point, weight: UBig, budget: &mut Budget) -> Result<(), Error> {
        let key = (point.reduced.p.clone(), point.reduced.q.clone(), point.odd);
        if let Some((_, total)) = self.weights.get_mut(&key) {
            *total += weight;
        } else {
            self.memory.hold(INTEGERS_PER_CANDIDATE, key.0.bit_len(), budget)?;
            self.weights.insert(key, (point, weight));
        }
        Ok(())
    }
}

/// The cycle with one candidate for each reduced form. It serves only to count: it has no multipliers.
fn tallied(
    equation: &Equation,
    factors: &Factorization<UBig>,
    budget: &mut Budget,
) -> Result<Cycle, Error> {
    let Equation { form, m, primitive, .. } = equation;
    let splits = |p: &Prime<UBig>| kronecker(&form.discriminant, p.get()) == 1;
    // One split prime stays with the others, where it lets half the candidates stand for their inverses.
    let kept = factors.factors().iter().find(|(p, e)| *e == 1 && splits(p));
    let (split, rest): (Vec<_>, Vec<_>) = factors
        .factors()
        .iter()
        .cloned()
        .partition(|power| splits(&power.0) && Some(power) != kept);

    let mut tally = Tally::default();
    let value = long::product(rest.iter().map(|(p, e)| p.get().pow(*e as usize)));
    for candidate in candidates(&equation.with_m(IBig::from(value) * m.signum()), &rest, budget)? {
        if candidate.weight != UBig::from(0u8) {
            tally.add(candidate.point, candidate.weight, budget)?;
        }
    }
    let one = Point { reduced: principal(form, budget)?, odd: false };
    for (p, e) in split {
        let mut powers = Tally::default();
        if e % 2 == 0 && !primitive {
            powers.add(one.clone(), 1u8.into(), budget)?;
        }
        for prime_form in candidates(&equation.with_m(p.get().into()), &[(p, 1)], budget)? {
            let mut power = one.clone();
            for k in 1..=e {
                power = product(&prime_form.point, &power, &form.root, budget)?;
                if k == e || k % 2 == e % 2 && !primitive {
                    powers.add(power.clone(), 1u8.into(), budget)?;
                }
            }
        }
        for (point, weight) in std::mem::take(&mut tally).weights.into_values() {
            for (power, times) in powers.weights.values() {
                tally.add(product(power, &point, &form.root, budget)?, &weight * times, budget)?;
            }
        }
    }
    let candidate =
        |(point, weight)| Candidate { point, weight, multiplier: Number::new(1u8, 0u8) };
    Ok(Cycle::new(equation.clone(), tally.weights.into_values().map(candidate).collect(), budget)?)
}

/// Kronecker's symbol (Δ/p): 1 if `p` splits, −1 if it is inert, and 0 if it divides the `discriminant`.
fn kronecker(discriminant: &IBig, p: &UBig) -> i8 {
    signed_jacobi(discriminant, p).unwrap_or_else(|| match discriminant & 7u8 {
        1 => 1,
        5 => -1,
        _ => 0,
    })
}

/// Twice the unit of the `divided` equation, if it is worth writing. The given right side is `m`.
fn unit(divided: &Divided, m: &IBig, budget: &mut Budget) -> Result<Option<Number>, Stop> {
    let (form, s) = (&divided.equation.form, divided.substitution.determinant());
    let most_bits = u32::try_from(s * bits(m) * UNIT_BITS_PER_CANDIDATE_BIT).unwrap_or(u32::MAX);
    let period = Period::find(form, most_bits.into(), budget)?;
    let is_affordable = |it: &Period| it.work(0).is_some_and(|work| work < budget.remaining());
    period.filter(is_affordable).map(|period| period.doubled_unit(form, budget)).transpose()
}

/// The least r for which εʳ is a unit of the given equation, where 2ε = t + u·√Δ is that of the `divided`.
///
/// As ε² = t·ε − 1, each power is A + B·ε, and it is such a unit exactly if s divides B·u. These
/// exponents are the multiples of r, and one of them is s·∏(p − (Δ/p)) over the primes of s: the units
/// modulo s have that order over those of ℤ, or a divisor of it. Those primes are among the `factors`.
fn exponent_of_unit(
    Number { x: t, y: u }: Number,
    divided: &Divided,
    factors: &Factorization<UBig>,
    budget: &mut Budget,
) -> Result<UBig, Error> {
    let (s, zero) = (divided.substitution.determinant(), IBig::from(0u8));
    let (t, u) = (t % &s, u % &s);
    let is_multiple = |exponent: &UBig, budget: &mut Budget| -> Result<bool, Stop> {
        let (mut a, mut b) = (IBig::from(1u8), zero.clone());
        for bit in (0..exponent.bit_len()).rev() {
            products(PRODUCTS_PER_BIT, bits(&s), budget)?;
            (a, b) = ((&a + &b) * (&a - &b) % &s, (2u8 * a + &t * &b) % &s * b % &s);
            if exponent.bit(bit) {
                (a, b) = (-&b, (a + &t * b) % &s);
            }
        }
        Ok((b * &u).rem_euclid(&s) == zero)
    };

    let primes = factors.factors().iter().map(|(p, _)| p.get());
    let primes = primes.filter(|p| &s % IBig::from(*p) == zero);
    let order = |p: &UBig| IBig::from(p) - kronecker(&divided.equation.form.discriminant, p);
    let mut parts: Vec<_> = primes.map(|p| order(p).unsigned_abs()).collect();
    parts.push((&s).unsigned_abs());
    let mut exponent = long::product(parts.iter().cloned());
    let mut known = KnownFactors { divisors: parts, factorization: None };
    known.set_factorization(factors);
    let primes = known.factor(&exponent, budget).map_err(|error| match error {
        // It is not the right side that is left unfactored.
        factor::Error::GaveUp(partial) => Error::GaveUp(partial.stop),
        other => other.into(),
    })?;
    for (q, e) in primes.factors() {
        for _ in 0..*e {
            let less = &exponent / q.get();
            if !is_multiple(&less, budget)? {
                break;
            }
            exponent = less;
        }
    }
    Ok(exponent)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Problem;
    use crate::local::factor_right_side;

    #[test]
    fn it_is_the_number_of_candidates_that_a_walk_meets() {
        let (mut random, budget) = (fastrand::Rng::with_seed(1), &mut Budget::unlimited());
        let (mut solved, mut with_square) = (0, 0);
        while solved < 600 {
            let [a, b, c, x, y] = [6, 9, 60, 9, 9].map(|most| random.i64(-most..=most));
            let s = [1, 1, 1, 2, 3, 4, 6, 7, 12, 25][random.usize(..10)];
            let small = (0..random.usize(..6)).map(|_| [-1, 2, 3, 5, 7, 11][random.usize(..6)]);
            let m =
                (a * x * x + b * x * y + c * y * y) * small.product::<i64>().pow(random.u32(1..=2));
            let problem = Problem::form(a, b * s, c * s * s, IBig::from(m) * s * s);
            let problem = problem.primitive(random.u8(..4) == 0);
            let Some(cycle) = Cycle::of(&problem) else { continue };
            let walked = cycle.meet_once(usize::MAX, u64::MAX, budget).unwrap().unwrap().len();

            let factors = factor_right_side(&cycle.equation, budget).unwrap().unwrap();
            let count = classes(&cycle.equation, &factors, budget).unwrap();
            assert_eq!(count.ok(), (walked > 0).then(|| walked.into()), "{problem:?}");
            let reason = why_none(&cycle.equation, &factors, budget).unwrap();
            assert_eq!(reason.is_none(), walked > 0, "{problem:?}");
            solved += usize::from(walked > 0);
            with_square += usize::from(walked > 0 && s > 1);
        }
        assert!(with_square > 200);
    }
}
