//! A search that tries one x at a time, or one y. Nothing has to be factored.

use arith::internal::paid::{self, bits, sort};
use arith::internal::{Memory, cost};
use arith::{Budget, IBig};

use crate::equation::Equation;
use crate::interval::Interval;
use crate::point::Point;
use crate::polynomial::{around_roots, integer_roots};
use crate::{Conditions, Error, Kind};

/// Solving for y costs about as much as this many products.
const PRODUCTS_PER_COLUMN: u64 = 12;

/// A search for all the solutions that meet some conditions.
pub(crate) struct Columns {
    /// Whether it runs through y.
    is_transposed: bool,
    first: IBig,
    count: u64,
    /// What it costs, but for the memory of the solutions.
    pub(crate) work: u64,
}

impl Columns {
    /// The shorter of the two searches, if the conditions or an ellipse leave one that the budget
    /// covers. Lines have none: one could be a whole column, and they cost no more than their points.
    pub(crate) fn new(
        equation: &Equation,
        conditions: &Conditions,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Error> {
        let kind = equation.kind();
        if kind == Kind::Lines {
            return Ok(None);
        }
        let mut ranges = conditions.ranges(budget)?;
        if kind == Kind::Ellipse {
            paid::products(2 * PRODUCTS_PER_COLUMN, 2 * equation.bits(), budget)?;
            restrict_to_ellipse(&mut ranges[0], equation);
            restrict_to_ellipse(&mut ranges[1], &equation.transposed());
        }
        let searches =
            ranges.into_iter().zip([false, true]).filter_map(|(range, is_transposed)| {
                let (count, first) = (u64::try_from(range.count()?).ok()?, range.first?);
                let length = equation.bits() + bits(&first);
                let work = count.checked_mul(PRODUCTS_PER_COLUMN * cost::product(length))?;
                Some(Self { is_transposed, first, count, work })
            });
        Ok(searches.min_by_key(|it| it.work).filter(|it| it.work <= budget.remaining()))
    }

    /// The answer of the usual `method`, or `None` once that has cost as much as the search would.
    pub(crate) fn unless_cheaper<T>(
        &self,
        budget: &mut Budget,
        method: impl FnOnce(&mut Budget) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        attempt(cost::trial(self.work, budget), budget, method)
    }

    /// The solutions, ascending, for the `equation` and the `conditions` that it was made for.
    pub(crate) fn run(
        &self,
        equation: &Equation,
        conditions: &Conditions,
        budget: &mut Budget,
    ) -> Result<Vec<Point>, Error> {
        budget.spend(self.work)?;
        let transposed = self.is_transposed.then(|| equation.transposed());
        let Equation { a, b, c, d, e, f } = transposed.as_ref().unwrap_or(equation);
        let (mut points, mut memory) = (Vec::new(), Memory::default());
        for x in (0..self.count).map(|offset| &self.first + offset) {
            budget.check()?;
            for y in integer_roots(&[(a * &x + d) * &x + f, b * &x + e, c.clone()]) {
                let point = if self.is_transposed { (y, x.clone()) } else { (x.clone(), y) };
                if conditions.are_met(&point, budget)? {
                    memory.hold_pair(&point, budget)?;
                    points.push(point);
                }
            }
        }
        sort(&mut points, budget)?;
        Ok(points)
    }
}

/// The answer of a `method` that may spend only so much `work`, or `None` if it gives up.
pub(crate) fn attempt<T>(
    work: u64,
    budget: &mut Budget,
    method: impl FnOnce(&mut Budget) -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    match budget.with_part(work, method) {
        Err(error) if error.is_gave_up() => Ok(budget.check().map(|()| None)?),
        answer => answer.map(Some),
    }
}

/// Keeps the x at which an ellipse may have a real y: those between the roots of the discriminant in y.
fn restrict_to_ellipse(range: &mut Interval, equation: &Equation) {
    let Equation { b, c, d, e, f, .. } = equation;
    let discriminant = [e * e - 4 * c * f, 2 * b * e - 4 * c * d, equation.discriminant()];
    match &around_roots(discriminant).collect::<Vec<_>>()[..] {
        [_, first, _, last] => {
            range.restrict(&1.into(), &-first);
            range.restrict(&(-1).into(), last);
        }
        _ => range.restrict(&0.into(), &(-1).into()),
    }
}
