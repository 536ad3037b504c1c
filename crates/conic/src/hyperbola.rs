//! Δ is positive and no square: `pell` gives the classes of solutions about the centre.
//!
//! Its step S permutes the residues of (U, V) modulo n. Let the wanted residue come back after r
//! steps. Then a member of a class, or its negative, either never has that residue or has it every
//! r-th step, and so gives one family with the step Sʳ. If a, b and c have no common factor, r is 1
//! or 2. Otherwise it can be about as large as that factor.

use arith::ibig::ops::RemEuclid;
use arith::internal::Memory;
use arith::internal::paid::{self, bits, multiply, transform};
use arith::{Budget, IBig, Stop};
use factor::internal::KnownFactors;
use rustc_hash::FxHashMap;

use crate::centre::Centre;
use crate::obstruction::Verdict;
use crate::point::Point;
use crate::recurrence::Recurrence;
use crate::{Error, Family, Obstruction};

/// The integers that a family holds: its start and its step.
const INTEGERS_PER_FAMILY: usize = 8;

/// A step modulo n and its look-up cost about as much as this many products.
const PRODUCTS_PER_RESIDUE: u64 = 12;

type Matrix = [[IBig; 2]; 2];

/// The equation about the `centre`, whose m is not 0.
pub(crate) fn about_centre(centre: &Centre, known: &KnownFactors) -> pell::Problem {
    let [a, b, c] = centre.form.clone();
    let KnownFactors { divisors, factorization } = centre.hints(known);
    let problem = pell::Problem::form(a, b, c, centre.m.clone()).with_divisors(divisors);
    match factorization {
        Some(factorization) => problem.with_factorization(&factorization),
        None => problem,
    }
}

/// All the families, of which there is at least one, given the `solutions` about the `centre`.
pub(crate) fn families(
    centre: &Centre,
    solutions: &pell::Solutions,
    budget: &mut Budget,
) -> Result<Verdict<Vec<Family>>, Error> {
    if let Some(reason) = solutions.obstruction() {
        return Ok(Err(obstruction(reason, centre)));
    }
    let classes = solutions.classes_or_length(budget)?;
    let (members, order) = on_the_orbit(&classes, centre, budget)?;
    if members.is_empty() {
        return Ok(Err(Obstruction::NotIntegral));
    }

    hold_families(members.len(), order, &classes, centre, budget)?;
    let powers = Powers::up_to(order, classes.step(), budget)?;
    let step = affine_step(&powers, order, centre, budget)?;
    let recurrence = Recurrence { step: &step, centre_height: &centre.height() };
    let mut families = Vec::with_capacity(members.len());
    for (member, distance) in members {
        let member = powers.apply((order - distance) % order, member, budget)?;
        let member = centre.point(member).expect("the steps complete a turn of the residues");
        families.push(Family::Recurrence {
            start: recurrence.smallest(member, budget)?,
            step: step.clone(),
        });
    }
    Ok(Ok(families))
}

/// What follows for the conic if its equation about the centre has no solution for this `reason`.
pub(crate) fn obstruction(reason: &pell::Obstruction, centre: &Centre) -> Obstruction {
    match reason {
        pell::Obstruction::Congruence(p) => Obstruction::Congruence(p.clone()),
        pell::Obstruction::Jacobi(n) => Obstruction::Jacobi(n.clone()),
        _ if centre.is_origin() => Obstruction::Indefinite(reason.clone()),
        _ => Obstruction::NotRepresented,
    }
}

/// Follows the wanted residue under S until it comes back, after r steps.
///
/// Returns those of the classes' least members and their negatives whose residue turned up on the
/// way, each with the number of steps to it, and r.
fn on_the_orbit(
    classes: &pell::Classes,
    centre: &Centre,
    budget: &mut Budget,
) -> Result<(Vec<(Point, usize)>, usize), Error> {
    let Centre { x0, y0, n, .. } = centre;
    let residue = |(u, v): &Point| (u.rem_euclid(n), v.rem_euclid(n));
    let (mut by_residue, mut memory) = (FxHashMap::<_, Vec<_>>::default(), Memory::default());
    for (u, v) in classes.least() {
        for member in [(u.clone(), v.clone()), (-u, -v)] {
            memory.hold_pair(&member, budget)?;
            by_residue.entry(residue(&member)).or_default().push(member);
        }
    }

    let [[p, q], [r, s]] =
        classes.step().each_ref().map(|row| row.each_ref().map(|it| it.rem_euclid(n)));
    let (wanted, length) = (residue(&(-x0, -y0)), bits(n));
    let (mut members, mut current, mut distance) = (Vec::new(), wanted.clone(), 0usize);
    while distance == 0 || current != wanted {
        paid::products(PRODUCTS_PER_RESIDUE, length, budget)?;
        members.extend(by_residue.remove(&current).into_iter().flatten().map(|it| (it, distance)));
        if distance.is_power_of_two() && !members.is_empty() {
            // r is at least this distance. If the families would be too long even then, give up now.
            // The budget is a copy, since nothing is held yet.
            hold_families(members.len(), distance, classes, centre, &mut budget.clone())?;
        }
        let (u, v) = &current;
        current = residue(&(&p * u + &q * v, &r * u + &s * v));
        distance = distance.checked_add(1).ok_or(Error::TooLarge)?;
    }
    Ok((members, distance))
}

/// Pays for holding so many families, with S to the power `order` as their step.
fn hold_families(
    count: usize,
    order: usize,
    classes: &pell::Classes,
    centre: &Centre,
    budget: &mut Budget,
) -> Result<(), Error> {
    // The entries of a power grow as that power of the trace.
    let [[p, _], [_, s]] = classes.step();
    let length = order.saturating_mul(bits(&(p + s))).saturating_add(bits(&centre.m) / 2);
    // S, S², S⁴ and so on together take as much memory as two more families.
    Ok(Memory::default().hold(INTEGERS_PER_FAMILY * (count + 2), length, budget)?)
}

/// What S to the power `order` does to x and y. It keeps the centre fixed.
fn affine_step(
    powers: &Powers,
    order: usize,
    centre: &Centre,
    budget: &mut Budget,
) -> Result<[[IBig; 3]; 2], Stop> {
    let (p, r) = powers.apply(order, (1.into(), 0.into()), budget)?;
    let (q, s) = powers.apply(order, (0.into(), 1.into()), budget)?;
    let origin = transform([[&p, &q], [&r, &s]], &(-&centre.x0, -&centre.y0), budget)?;
    let (k, l) = centre.point(origin).expect("this power keeps the residue of the origin");
    Ok([[p, q, k], [r, s, l]])
}

/// S, S², S⁴, and so on.
struct Powers(Vec<Matrix>);

impl Powers {
    fn up_to(exponent: usize, step: &Matrix, budget: &mut Budget) -> Result<Self, Stop> {
        let mut powers = vec![step.clone()];
        for last in 0..exponent.ilog2() as usize {
            // By Cayley and Hamilton, the square is the trace times the matrix, less 1.
            let [[p, q], [r, s]] = &powers[last];
            let trace = p + s;
            let [p, q, r, s] = [p, q, r, s].map(|it| multiply(it, &trace, budget));
            powers.push([[p? - 1u8, q?], [r?, s? - 1u8]]);
        }
        Ok(Self(powers))
    }

    fn apply(&self, exponent: usize, mut point: Point, budget: &mut Budget) -> Result<Point, Stop> {
        for (bit, [[p, q], [r, s]]) in self.0.iter().enumerate() {
            if exponent >> bit & 1 == 1 {
                point = transform([[p, q], [r, s]], &point, budget)?;
            }
        }
        Ok(point)
    }
}
