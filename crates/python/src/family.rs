//! The infinite families of a conic, as the plain values that Python's records hold.

use arith::IBig;
use conic::Family;
use pyo3::prelude::*;

use crate::integers::{Int, Pair, pair};
use crate::limits::{Limits, Reply};

type Row = (Int, Int, Int);

/// `(start, step)`, or `(None, polynomials)`.
pub(crate) fn fields(family: Family) -> (Option<Pair>, (Row, Row)) {
    let plain = |rows: [[IBig; 3]; 2]| rows.map(|row| row.map(Int).into()).into();
    match family {
        Family::Polynomials { polynomials } => (None, plain(polynomials)),
        Family::Recurrence { start, step } => (Some(pair(start)), plain(step)),
    }
}

/// The member at `index` of the family with these [`fields`].
#[pyfunction]
pub(crate) fn member(
    py: Python<'_>,
    start: Option<Pair>,
    rows: [[Int; 3]; 2],
    index: Int,
    limits: Option<Limits>,
) -> Reply<'_> {
    let bits = rows.as_flattened().iter().chain([&index]).map(Int::bits).sum();
    let rows = rows.map(|row| row.map(|it| it.0));
    let family = match start {
        None => Family::Polynomials { polynomials: rows },
        Some((Int(x), Int(y))) => Family::Recurrence { start: (x, y), step: rows },
    };
    let job = move |budget: &mut _| Ok(pair(family.member(&index.0, budget)?));
    limits.unwrap_or_default().run(py, bits, job)
}
