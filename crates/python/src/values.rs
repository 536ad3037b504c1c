//! The numbers that a form takes.

use arith::internal::Memory;
use arith::{Budget, IBig, UBig};
use calculator::number::{Meter, parse_form};
use calculator::text::plain;
use pyo3::prelude::*;

use crate::failure::Failure;
use crate::integers::Int;
use crate::limits::{Limits, Reply};
use crate::objects::{List, Object};
use crate::problem::{Kind, Problem};
use crate::statement::unreadable;

/// The advice for a list that is too long or too slow.
const ASK_LESS: &str = "use a shorter range";

/// The coefficients of the form in `text`. An error calls the text `name`, or else quotes it.
#[pyfunction]
pub(crate) fn read_form(py: Python<'_>, text: &str, name: Option<&str>) -> PyResult<[Int; 3]> {
    let form = py.detach(|| parse_form(&plain(text), &mut Meter::default()));
    form.map(|it| it.map(Int)).map_err(|error| unreadable(text, name, &error))
}

/// The library's problem, and the bits of its arguments.
fn pose(form: [Int; 3], start: &Int, within: Option<&Int>) -> (values::Problem, usize) {
    let bits = form.iter().chain([start]).chain(within).map(Int::bits).sum();
    let [a, b, c] = form.map(|it| it.0);
    let problem = values::Problem::new(a, b, c).start(start.0.clone());
    match within {
        Some(Int(bound)) => (problem.within(bound.clone()), bits),
        None => (problem, bits),
    }
}

struct Taken {
    problem: values::Problem,
    limit: Option<u64>,
}

/// The values of a form from `start` on, up to `within`, and no more than `limit` of them.
#[pyfunction]
pub(crate) fn taken(
    form: [Int; 3],
    start: Int,
    within: Option<Int>,
    limit: Option<u64>,
    primes: bool,
    primitive: bool,
) -> Problem {
    let (problem, bits) = pose(form, &start, within.as_ref());
    Problem::new(Taken { problem: problem.primes(primes).primitive(primitive), limit }, bits)
}

impl Kind for Taken {
    fn answer(&self, budget: &mut Budget) -> Result<Object, Failure> {
        let mut values = self.problem.list(budget)?;
        if self.limit.is_none() && !values.is_finite() {
            return Err(Failure::endless("there are infinitely many values"));
        }
        let (mut list, mut memory) = (Vec::new(), Memory::default());
        while self.limit != Some(list.len() as u64)
            && let Some(value) = values.try_next(budget).map_err(too_long)?
        {
            memory.hold(1, value.number.bit_len(), budget).map_err(too_long)?;
            list.push(value.number.into());
        }
        Ok(Object::new(List::of_integers(list)?))
    }

    fn count(&self, budget: &mut Budget) -> Result<Option<UBig>, Failure> {
        let mut values = self.problem.list(budget)?;
        let Some(limit) = self.limit else { return values.count(budget).map_err(too_long) };
        // The first few are quicker to find than all are to count.
        let mut count = if values.is_finite() { 0 } else { limit };
        while count < limit && values.try_next(budget).map_err(too_long)?.is_some() {
            count += 1;
        }
        Ok(Some(count.into()))
    }

    fn reason(&self, budget: &mut Budget) -> Result<Option<String>, Failure> {
        let mut values = self.problem.list(budget)?;
        if values.is_finite() {
            values.try_next(budget).map_err(too_long)?;
        }
        Ok(values.obstruction().map(ToString::to_string))
    }
}

/// The number of ways for each integer from `start`, which is positive, up to `within`.
#[pyfunction]
pub(crate) fn ways(
    py: Python<'_>,
    form: [Int; 3],
    start: Int,
    within: Int,
    primitive: bool,
    limits: Option<Limits>,
) -> Reply<'_> {
    let (problem, bits) = pose(form, &start, Some(&within));
    let problem = problem.primitive(primitive).ways(true);
    let place = move |n: IBig| usize::try_from((n - &start.0).max(0.into())).unwrap_or(usize::MAX);
    let length = place(within.0 + 1);
    limits.unwrap_or_default().run(py, bits, move |budget| {
        let mut values = problem.list(budget)?;
        Memory::default().hold(length, 0, budget).map_err(too_long)?;
        let mut list = vec![IBig::from(0u8); length];
        while let Some(value) = values.try_next(budget).map_err(too_long)? {
            list[place(value.number.into())] = value.ways.expect("ways were asked for").into();
        }
        Ok(List::of_integers(list)?)
    })
}

/// What is factored is a number of the range, which no hint can help with.
fn too_long(error: impl Into<values::Error>) -> Failure {
    Failure::from(error.into()).derived_from(&[]).or_ask_less(ASK_LESS)
}
