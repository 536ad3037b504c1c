//! The parts of the objects that `pell` and `conic` return. The objects themselves are Python's.

use arith::IBig;
use conic::Family;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::integers::{Divisors, Int, Pair, list, pair};
use crate::limits::{Keywords, Limits};

type Rows = ((Int, Int, Int), (Int, Int, Int));

/// The least positive solution of each class, and the unit if there is a class.
#[pyfunction(signature = (d, n, primitive, factors, **limits))]
pub(crate) fn pell_parts<'py>(
    py: Python<'py>,
    d: Int,
    n: Int,
    primitive: bool,
    factors: Option<Divisors>,
    limits: Option<&Keywords<'py>>,
) -> PyResult<(Bound<'py, PyList>, Option<Pair>)> {
    let factors = factors.unwrap_or_default();
    let bits = d.bits() + n.bits() + factors.bits();
    let problem = pell::Problem::new(d.0, n.0).primitive(primitive).with_divisors(factors.0);
    let classes = Limits::new(py, limits)?.run(bits, move |budget| {
        let solutions = problem.solve(budget)?;
        Ok((!solutions.is_empty()).then(|| solutions.classes(budget)).transpose()?)
    })?;
    let least = classes.iter().flat_map(|classes| classes.least()).cloned();
    Ok((list(py, least.map(pair))?, classes.map(|classes| pair(classes.unit()))))
}

/// The kind, the solutions in no family, and the families. A family is `(start, step)`, or
/// `(None, polynomials)`.
#[pyfunction(signature = (coefficients, factors, **limits))]
pub(crate) fn conic_parts<'py>(
    py: Python<'py>,
    coefficients: [Int; 6],
    factors: Option<Divisors>,
    limits: Option<&Keywords<'py>>,
) -> PyResult<(String, Bound<'py, PyList>, Bound<'py, PyList>)> {
    let (problem, bits) = pose(coefficients, factors);
    let all = Limits::new(py, limits)?.run(bits, move |budget| Ok(problem.solve(budget)?))?;
    let families = all.families().iter().map(|family| match family.clone() {
        Family::Polynomials { polynomials } => (None, rows(polynomials)),
        Family::Recurrence { start, step } => (Some(pair(start)), rows(step)),
    });
    let points = list(py, all.points().iter().cloned().map(pair))?;
    Ok((all.kind().to_string(), points, list(py, families)?))
}

/// Every solution with both unknowns between -bound and bound, ascending.
#[pyfunction(signature = (coefficients, bound, factors, **limits))]
pub(crate) fn conic_within<'py>(
    py: Python<'py>,
    coefficients: [Int; 6],
    bound: Int,
    factors: Option<Divisors>,
    limits: Option<&Keywords<'py>>,
) -> PyResult<Bound<'py, PyList>> {
    let (problem, bits) = pose(coefficients, factors);
    let within = Limits::new(py, limits)?
        .run(bits + bound.bits(), move |budget| Ok(problem.within(bound.0.clone(), budget)?))?;
    list(py, within.into_iter().map(pair))
}

/// The problem, and the bits of its arguments.
fn pose(coefficients: [Int; 6], factors: Option<Divisors>) -> (conic::Problem, usize) {
    let factors = factors.unwrap_or_default();
    let bits = coefficients.iter().map(Int::bits).sum::<usize>() + factors.bits();
    (conic::Problem::new(coefficients.map(|it| it.0)).with_divisors(factors.0), bits)
}

fn rows(rows: [[IBig; 3]; 2]) -> Rows {
    rows.map(|row| row.map(Int).into()).into()
}
