//! x² + d·y² = m, and other positive definite forms.

use std::sync::{Arc, Mutex};

use arith::{Budget, Effort, IBig, UBig};
use calculator::number::Number;
use calculator::text::written;
use calculator::working::{self, Working};
use calculator::{question, reason};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use represent::{Operand, Solutions};

use crate::failure::Failure;
use crate::integers::{Divisors, Int, Pair, pair};
use crate::limits::{Limits, Reply};
use crate::objects::{List, Object};
use crate::problem::{Kind, Problem};

/// The advice for a list that is too long.
pub(crate) const LIST_LESS: &str = "use count or iter_solutions";

/// The primes up to the bound of `smooth=`.
#[pyclass(frozen, from_py_object, module = "cornacchia._native")]
#[derive(Clone)]
pub(crate) struct Smooth(pub(crate) Arc<represent::Smooth>);

#[pymethods]
impl Smooth {
    #[new]
    fn new(py: Python<'_>, bound: Int) -> PyResult<Self> {
        const MOST: u32 = represent::Smooth::MAX_BOUND;
        match u32::try_from(bound.0) {
            Ok(bound @ 1..=MOST) => Ok(Self(py.detach(|| represent::Smooth::new(bound)).into())),
            _ => Err(PyValueError::new_err(format!("smooth must be from 1 to {MOST}"))),
        }
    }
}

/// The plainest call of `solve`, which is too short to bear the cost of a [`Problem`].
#[pyfunction]
pub(crate) fn solve(py: Python<'_>, d: Int, m: Int, primitive: bool, signed: bool) -> Reply<'_> {
    let bits = d.bits() + m.bits();
    let problem = represent::Problem::new(d.0, m.0).primitive(primitive).signed(signed);
    Limits::default().run(py, bits, move |budget| sorted(&problem.solve(budget)?, budget))
}

fn sorted(solutions: &Solutions, budget: &mut Budget) -> Result<List<Pair>, Failure> {
    let list = solutions.sorted(budget).and_then(List::of_pairs);
    list.map_err(|error| Failure::from(error).or_ask_less(LIST_LESS))
}

/// a·x² + b·xy + c·y² = m.
struct Definite {
    problem: represent::Problem,
    coefficients: [IBig; 3],
    m: Number,
    smooth: Option<Smooth>,
    /// For the working, which only x² + d·y² has.
    options: question::Solve,
}

/// x² + d·y² = m.
#[pyfunction]
pub(crate) fn definite(
    d: Int,
    m: Int,
    primitive: bool,
    signed: bool,
    smooth: Option<Smooth>,
    factors: Divisors,
) -> Problem {
    let bits = d.bits() + m.bits() + factors.bits();
    let operand = Operand::with_divisors(m.0.clone(), factors.0.clone());
    let kind = Definite {
        problem: represent::Problem::new(d.0.clone(), operand).primitive(primitive).signed(signed),
        coefficients: [1.into(), 0.into(), d.0],
        m: Number { value: m.0, divisors: factors.0 },
        smooth,
        options: question::Solve { primitive, signed, ..Default::default() },
    };
    Problem::new(kind, bits)
}

/// a·x² + b·xy + c·y² = m.
#[pyfunction]
pub(crate) fn form(a: Int, b: Int, c: Int, m: Int, primitive: bool, factors: Divisors) -> Problem {
    let bits = a.bits() + b.bits() + c.bits() + m.bits() + factors.bits();
    let coefficients = [a.0, b.0, c.0];
    let [a, b, c] = coefficients.clone();
    let operand = Operand::with_divisors(m.0.clone(), factors.0);
    let problem = represent::Problem::form(a, b, c, operand).primitive(primitive);
    let kind = Definite {
        problem,
        coefficients,
        m: m.0.into(),
        smooth: None,
        options: Default::default(),
    };
    Problem::new(kind, bits)
}

impl Definite {
    fn solve(&self, budget: &mut Budget) -> Result<Solutions, represent::Error> {
        match &self.smooth {
            Some(Smooth(primes)) => self.problem.solve_if_smooth(primes, budget),
            None => self.problem.solve(budget),
        }
    }
}

impl Kind for Definite {
    fn answer(&self, budget: &mut Budget) -> Result<Object, Failure> {
        sorted(&self.solve(budget)?, budget).map(Object::new)
    }

    fn count(&self, budget: &mut Budget) -> Result<Option<UBig>, Failure> {
        Ok(Some(self.solve(budget)?.count()))
    }

    fn reason(&self, budget: &mut Budget) -> Result<Option<String>, Failure> {
        let coefficients = self.coefficients.each_ref();
        Ok(self.solve(budget)?.obstruction().map(|obstruction| {
            written(|out| reason::definite(coefficients, &self.problem, obstruction, out))
        }))
    }

    fn working(&self, budget: &mut Budget) -> Result<Working, Failure> {
        let solutions = self.solve(&mut budget.clone())?;
        // The working factors m whole, which the proof that there is no solution may not have needed.
        let effort = if solutions.is_empty() { Effort::Low } else { Effort::Unlimited };
        let budget = budget.part(Budget::from(effort).remaining());
        Ok(working::solve(&self.coefficients[2], &self.m, self.options, &solutions, budget))
    }
}

/// Solves x² + d·y² = m, and gives a [`SolutionIterator`].
#[pyfunction]
pub(crate) fn iter_solutions(
    py: Python<'_>,
    d: Int,
    m: Int,
    primitive: bool,
    signed: bool,
    factors: Divisors,
    limits: Option<Limits>,
) -> Reply<'_> {
    let bits = d.bits() + m.bits() + factors.bits();
    let problem = represent::Problem::new(d.0, Operand::with_divisors(m.0, factors.0));
    let problem = problem.primitive(primitive).signed(signed);
    limits.unwrap_or_default().run(py, bits, move |budget| {
        Ok(SolutionIterator(problem.solve(budget)?.into_iter().into()))
    })
}

/// The iterator that `iter_solutions` returns.
#[pyclass(frozen, module = "cornacchia._native")]
pub(crate) struct SolutionIterator(Mutex<represent::Iter>);

#[pymethods]
impl SolutionIterator {
    fn __iter__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this
    }

    fn __next__(&self, py: Python<'_>) -> PyResult<Option<Pair>> {
        // A consumer written in C, such as `list`, would never look.
        py.check_signals()?;
        let next = Failure::catching(|| Ok(self.0.lock().expect("an earlier step failed").next()));
        Ok(next.map_err(|failure| failure.exception(py))?.map(pair))
    }
}
