//! Δ is positive and no square: `pell` gives the classes of solutions about the centre.
//!
//! Its step S permutes the residues of (U, V) modulo n. Let the wanted residue come back after r
//! steps. Then a member of a class, or its negative, either never has that residue or has it every
//! r-th step, and so gives one family with the step Sʳ. If a, b and c have no common factor, r is 1
//! or 2. Otherwise it can be about as large as that factor.

use arith::ibig::ops::{Abs, RemEuclid};
use arith::internal::cost;
use arith::{Budget, IBig, Stop, UBig};
use pell::internal::{Memory, bits, multiply, transform};
use rustc_hash::FxHashMap;

use crate::centre::Centre;
use crate::equation::Equation;
use crate::family::size;
use crate::recurrence::Recurrence;
use crate::solutions::Found;
use crate::{Error, Family, Obstruction, Point, is_zero};

/// The integers that a family holds: its start and its step.
const INTEGERS_PER_FAMILY: usize = 8;

/// A step modulo n and its look-up cost about as much as this many products.
const PRODUCTS_PER_RESIDUE: u64 = 12;

type Matrix = [[IBig; 2]; 2];

fn about_centre(equation: &Equation, centre: &Centre, divisors: &[UBig]) -> pell::Problem {
    let Equation { a, b, c, .. } = equation.clone();
    pell::Problem::form(a, b, c, centre.m.clone()).with_divisors(centre.hints(divisors))
}

pub(crate) fn solve(
    equation: &Equation,
    centre: &Centre,
    divisors: &[UBig],
    budget: &mut Budget,
) -> Result<Found, Error> {
    if is_zero(&centre.m) {
        // Two lines of irrational slope have no rational point but the one where they cross.
        let crossing = centre.point(Point::default());
        return Ok(
            crossing.map_or(Found::None(Obstruction::Degenerate), |it| Found::Points(vec![it]))
        );
    }
    let solutions = about_centre(equation, centre, divisors).solve(budget)?;
    if let Some(obstruction) = solutions.obstruction() {
        return Ok(Found::None(match obstruction {
            pell::Obstruction::Congruence(p) => Obstruction::Congruence(p.clone()),
            // This is true of every reason.
            _ => Obstruction::NotRepresented,
        }));
    }
    let classes = solutions.classes(budget)?;
    let (members, order) = on_the_orbit(&classes, centre, budget)?;
    if members.is_empty() {
        return Ok(Found::None(Obstruction::NotIntegral));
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
    Ok(Found::Families(families))
}

/// The solutions with x and y between −`bound` and `bound`, ascending, without the step.
pub(crate) fn within(
    equation: &Equation,
    centre: &Centre,
    bound: &IBig,
    divisors: &[UBig],
    budget: &mut Budget,
) -> Result<Vec<Point>, Error> {
    let Centre { x0, y0, n, .. } = centre;
    let wider = n * bound + x0.abs().max(y0.abs());
    let mut points = Vec::new();
    for solution in about_centre(equation, centre, divisors).within(wider, budget)? {
        budget.check()?;
        // n is positive, so the order stays.
        points.extend(centre.point(solution).filter(|point| size(point) <= *bound));
    }
    Ok(points)
}

/// The least members and their negatives whose residue is some steps from the wanted one, each with
/// that distance; and the number r of steps after which the wanted residue comes back.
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
    let (wanted, work) = (residue(&(-x0, -y0)), PRODUCTS_PER_RESIDUE * cost::product(bits(n)));
    let (mut members, mut current, mut distance) = (Vec::new(), wanted.clone(), 0usize);
    while distance == 0 || current != wanted {
        budget.spend(work)?;
        members.extend(by_residue.remove(&current).into_iter().flatten().map(|it| (it, distance)));
        if distance.is_power_of_two() && !members.is_empty() {
            // Gives up as soon as the families are known to be too long, on a copy of the budget.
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
    // The squares of S take as much as two more.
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
