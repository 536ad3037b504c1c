//! Ellipses: `represent` lists the solutions about the centre, and a congruence picks among them.

use arith::internal::cost;
use arith::{Budget, UBig};
use pell::internal::{Memory, bits};
use represent::Operand;

use crate::centre::Centre;
use crate::equation::Equation;
use crate::solutions::Found;
use crate::{Error, Obstruction};

/// Listing a solution about the centre and testing it costs about as much as this many products.
const PRODUCTS_PER_CANDIDATE: u64 = 16;

pub(crate) fn solve(
    equation: &Equation,
    centre: &Centre,
    divisors: &[UBig],
    budget: &mut Budget,
) -> Result<Found, Error> {
    let Equation { a, b, c, .. } = equation;
    // A negative definite form changes its sign.
    let [a, b, c, m] = [a, b, c, &centre.m].map(|it| it * a.signum());
    let operand = Operand::with_divisors(m, centre.hints(divisors));
    let solutions = represent::Problem::form(a, b, c, operand).solve(budget)?;
    if let Some(obstruction) = solutions.obstruction() {
        return Ok(Found::None(match obstruction {
            represent::Obstruction::Negative => Obstruction::NoRealPoint,
            represent::Obstruction::Congruence(p) => Obstruction::Congruence(p.clone()),
            // This is true of every reason.
            _ => Obstruction::NotRepresented,
        }));
    }

    let count = u64::try_from(solutions.count()).map_err(|_| Error::TooLarge)?;
    let length = bits(&centre.m) / 2 + equation.bits();
    Memory::default().hold(count.saturating_mul(2), length, budget)?;
    budget.spend(count.saturating_mul(PRODUCTS_PER_CANDIDATE * cost::product(length)))?;
    let mut points = Vec::new();
    for solution in solutions.iter() {
        budget.check()?;
        points.extend(centre.point(solution));
    }
    Ok(Found::points(points))
}
