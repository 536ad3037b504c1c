//! A small box, searched one x at a time. Nothing has to be factored.

use arith::internal::cost;
use arith::{Budget, IBig};
use pell::internal::Memory;

use crate::equation::Equation;
use crate::polynomial::integer_roots;
use crate::{Error, Point, is_zero};

/// The largest bound that is searched, which takes under a millisecond. A larger one would answer
/// more equations that cannot be factored, and slow down the many that take microseconds.
pub(crate) const MAX_BOUND: i32 = 1000;

/// Solving for y costs about as much as this many products.
const PRODUCTS_PER_COLUMN: u64 = 12;

/// The solutions with x and y between −`bound` and `bound`, and some more.
pub(crate) fn covering(
    equation: &Equation,
    bound: i32,
    budget: &mut Budget,
) -> Result<Vec<Point>, Error> {
    let Equation { a, b, c, d, e, f } = equation;
    let length = equation.bits();
    let (mut points, mut memory) = (Vec::new(), Memory::default());
    for x in -bound..=bound {
        budget.spend(PRODUCTS_PER_COLUMN * cost::product(length))?;
        let in_y = [(a * x + d) * x + f, b * x + e, c.clone()];
        let whole_column = in_y.iter().all(is_zero);
        let ys = if whole_column {
            (-bound..=bound).map(IBig::from).collect()
        } else {
            integer_roots(&in_y)
        };
        memory.hold(2 * ys.len(), length, budget)?;
        points.extend(ys.into_iter().map(|y| (x.into(), y)));
    }
    Ok(points)
}
