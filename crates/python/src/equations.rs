//! x² + d·y² = m, definite forms, and sums of squares.

use std::sync::Mutex;

use arith::{Budget, IBig, UBig};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};
use represent::{Answer, Operand, Problem, Solutions};

use crate::failure::Failure;
use crate::integers::{Divisors, Int, Pair, collect, list, pair};
use crate::limits::{Keywords, Limits};

/// The problems that `solve_many` hands to the library at a time. More keep the threads busier when
/// some are slow; fewer hold less memory and report progress more often.
const PROBLEMS_PER_BATCH: usize = 4096;

/// A problem, and the bits of its arguments.
struct Posed(Problem, usize);

impl Posed {
    fn new(d: Int, m: Int, primitive: bool, signed: bool, factors: Option<Divisors>) -> Self {
        let factors = factors.unwrap_or_default();
        let bits = d.bits() + m.bits() + factors.bits();
        let problem = Problem::new(d.0, Operand::with_divisors(m.0, factors.0));
        Self(problem.primitive(primitive).signed(signed), bits)
    }

    /// Solves the problem, and takes from its solutions what `read` does.
    fn solve<T: Send + 'static>(
        self,
        limits: Limits,
        read: fn(Solutions, &mut Budget) -> Result<T, represent::Error>,
    ) -> PyResult<T> {
        let Self(problem, bits) = self;
        limits.run(bits, move |budget| Ok(read(problem.solve(budget)?, budget)?))
    }
}

fn sorted(all: Solutions, budget: &mut Budget) -> Result<Vec<(IBig, IBig)>, represent::Error> {
    all.sorted(budget)
}

/// Every solution (x, y) of x² + d·y² = m with x, y ≥ 0, ascending. An empty list is a proof that
/// there is none.
///
/// `primitive` keeps those with gcd(x, y) = 1, and `signed` gives every choice of signs.
/// `help(cornacchia)` describes `factors` and the limits.
///
///     >>> solve(5, 435629)
///     [(123, 290), (228, 277)]
///     >>> solve(1, 25, primitive=True)
///     [(3, 4), (4, 3)]
///     >>> solve(5, 367)
///     []
#[pyfunction(signature = (d, m, *, primitive = false, signed = false, factors = None, **limits))]
pub(crate) fn solve<'py>(
    py: Python<'py>,
    d: Int,
    m: Int,
    primitive: bool,
    signed: bool,
    factors: Option<Divisors>,
    limits: Option<&Keywords<'py>>,
) -> PyResult<Bound<'py, PyList>> {
    let posed = Posed::new(d, m, primitive, signed, factors);
    list(py, posed.solve(Limits::new(py, limits)?, sorted)?.into_iter().map(pair))
}

/// The length of the list that `solve` gives, found without making it.
///
///     >>> count(1, 5**1000)
///     1002
#[pyfunction(signature = (d, m, *, primitive = false, signed = false, factors = None, **limits))]
pub(crate) fn count<'py>(
    py: Python<'py>,
    d: Int,
    m: Int,
    primitive: bool,
    signed: bool,
    factors: Option<Divisors>,
    limits: Option<&Keywords<'py>>,
) -> PyResult<Int> {
    let posed = Posed::new(d, m, primitive, signed, factors);
    posed.solve(Limits::new(py, limits)?, |all, _| Ok(all.count().into()))
}

/// The solutions of `solve`, one at a time, in no particular order and in bounded memory.
///
/// The call itself factors m, so only the call can give up.
///
///     >>> sorted(iter_solutions(5, 435629))
///     [(123, 290), (228, 277)]
#[pyfunction(signature = (d, m, *, primitive = false, signed = false, factors = None, **limits))]
pub(crate) fn iter_solutions<'py>(
    py: Python<'py>,
    d: Int,
    m: Int,
    primitive: bool,
    signed: bool,
    factors: Option<Divisors>,
    limits: Option<&Keywords<'py>>,
) -> PyResult<SolutionIterator> {
    let posed = Posed::new(d, m, primitive, signed, factors);
    posed.solve(Limits::new(py, limits)?, |all, _| Ok(SolutionIterator(all.into_iter().into())))
}

/// The iterator that `iter_solutions` returns.
#[pyclass(frozen, module = "cornacchia._native")]
pub(crate) struct SolutionIterator(Mutex<<Solutions as IntoIterator>::IntoIter>);

#[pymethods]
impl SolutionIterator {
    fn __iter__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this
    }

    fn __next__(&self, py: Python<'_>) -> PyResult<Option<Pair>> {
        // A consumer written in C, such as `list`, would never look.
        py.check_signals()?;
        let next = Failure::catching(|| Ok(self.0.lock().expect("an earlier step failed").next()));
        Ok(next.map_err(|failure| failure.exception(py, false))?.map(pair))
    }
}

/// The reason why `solve` finds nothing, as a sentence, or None if there is a solution.
///
/// Several reasons may hold. Which is given, and its wording, may change between releases.
///
///     >>> why_none(1, 21)
///     'there is no solution modulo a power of the prime 3'
///     >>> why_none(5, 435629) is None
///     True
#[pyfunction(signature = (d, m, *, primitive = false, signed = false, factors = None, **limits))]
pub(crate) fn why_none<'py>(
    py: Python<'py>,
    d: Int,
    m: Int,
    primitive: bool,
    signed: bool,
    factors: Option<Divisors>,
    limits: Option<&Keywords<'py>>,
) -> PyResult<Option<String>> {
    let posed = Posed::new(d, m, primitive, signed, factors);
    posed.solve(Limits::new(py, limits)?, |all, _| Ok(all.obstruction().map(ToString::to_string)))
}

/// The answer of `solve` for each pair (d, m), in order, computed on all cores.
///
/// A problem that gives up has its GaveUp in its place. `effort` is for each problem, and `timeout`
/// for the whole call.
///
///     >>> solve_many([(5, 435629), (5, 367), (7, 9241)])
///     [[(123, 290), (228, 277)], [], [(13, 36)]]
#[pyfunction(signature = (pairs, *, primitive = false, signed = false, factors = None, **limits))]
pub(crate) fn solve_many<'py>(
    pairs: &Bound<'py, PyAny>,
    primitive: bool,
    signed: bool,
    factors: Option<Divisors>,
    limits: Option<&Keywords<'py>>,
) -> PyResult<Bound<'py, PyList>> {
    let py = pairs.py();
    let limits = Limits::new(py, limits)?;
    let pairs: Vec<[Int; 2]> = collect(pairs, |pair| pair.extract())?;
    // A bad pair is refused before any work is done, and lost.
    if let Some(index) = pairs.iter().position(|[d, _]| d.0 < IBig::from(1u8)) {
        let reason = represent::Error::NonPositiveD;
        return Err(PyValueError::new_err(format!("the pair at index {index}: {reason}")));
    }
    // No quick attempt: it would take a problem's `GaveUp` for the answer.
    let answers = limits.run(usize::MAX, move |budget| {
        let mut answers = Vec::with_capacity(pairs.len());
        for batch in pairs.chunks(PROBLEMS_PER_BATCH) {
            let pose = |[d, m]: [Int; 2]| Posed::new(d, m, primitive, signed, factors.clone()).0;
            let problems: Vec<_> = batch.iter().cloned().map(pose).collect();
            let solved = represent::solve_batch(&problems, budget).into_iter();
            answers.extend(solved.map(|all| sorted(all?, &mut budget.clone())));
            budget.report("solving", answers.len() as u64, pairs.len() as u64);
            if budget.check() == Err(arith::Stop::Cancelled) {
                break;
            }
        }
        Ok(answers)
    })?;
    let results = PyList::empty(py);
    for answer in answers {
        py.check_signals()?;
        match answer.map_err(Failure::from) {
            Ok(solutions) => results.append(list(py, solutions.into_iter().map(pair))?)?,
            Err(gave_up @ Failure::GaveUp(..)) => results.append(gave_up.exception(py, false))?,
            Err(failure) => return Err(failure.exception(py, false)),
        }
    }
    Ok(results)
}

/// Every solution (x, y) of a·x² + b·xy + c·y² = m, of either sign, ascending.
///
/// The form must be positive definite; `conic` takes any other.
///
///     >>> form(2, 1, 3, 4)
///     [(-1, 1), (1, -1)]
#[pyfunction(signature = (a, b, c, m, *, primitive = false, factors = None, **limits))]
#[expect(clippy::too_many_arguments, reason = "they are Python's")]
pub(crate) fn form<'py>(
    py: Python<'py>,
    a: Int,
    b: Int,
    c: Int,
    m: Int,
    primitive: bool,
    factors: Option<Divisors>,
    limits: Option<&Keywords<'py>>,
) -> PyResult<Bound<'py, PyList>> {
    let factors = factors.unwrap_or_default();
    let bits = a.bits() + b.bits() + c.bits() + m.bits() + factors.bits();
    let problem = Problem::form(a.0, b.0, c.0, Operand::with_divisors(m.0, factors.0));
    let posed = Posed(problem.primitive(primitive), bits);
    list(py, posed.solve(Limits::new(py, limits)?, sorted)?.into_iter().map(pair))
}

/// One way to write n as k = 2, 3 or 4 squares, as an ascending tuple, or None if there is none.
///
/// Only k = 2 has to factor n.
///
///     >>> squares(2, 13), squares(3, 7), squares(4, 7)
///     ((2, 3), None, (1, 1, 1, 2))
#[pyfunction(signature = (k, n, *, factors = None, **limits))]
pub(crate) fn squares<'py>(
    py: Python<'py>,
    k: Int,
    n: Int,
    factors: Option<Divisors>,
    limits: Option<&Keywords<'py>>,
) -> PyResult<Option<Bound<'py, PyTuple>>> {
    fn terms<const K: usize>(answer: Answer<[UBig; K]>) -> Option<Vec<Int>> {
        answer.solved().map(|terms| terms.map(Int::from).into())
    }
    let factors = factors.unwrap_or_default();
    let found = Limits::new(py, limits)?.run(n.bits() + factors.bits(), move |budget| {
        let n = n.0.clone();
        Ok(match u8::try_from(&k.0) {
            Ok(2) => {
                terms(represent::two_squares(Operand::with_divisors(n, factors.0.clone()), budget)?)
            }
            Ok(3) => terms(represent::three_squares(n, budget)?),
            Ok(4) => terms(represent::four_squares(n, budget)?),
            _ => return Err(Failure::invalid("k must be 2, 3 or 4")),
        })
    })?;
    found.map(|terms| PyTuple::new(py, terms)).transpose()
}
