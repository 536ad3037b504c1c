//! What can be asked of every kind of problem: its answer, their number, and why there is none.

use std::sync::Arc;

use arith::{Budget, UBig};
use calculator::working::Working;
use pyo3::prelude::*;

use crate::failure::Failure;
use crate::integers::Int;
use crate::limits::{Limits, Reply};
use crate::objects::{Answer, Object};

/// A kind of problem, with its arguments.
pub(crate) trait Kind: Send + Sync + 'static {
    /// What the call of that name returns, or the parts of it.
    fn answer(&self, budget: &mut Budget) -> Result<Object, Failure>;

    /// The length of the list of solutions, or `None` if it has no end.
    fn count(&self, budget: &mut Budget) -> Result<Option<UBig>, Failure>;

    /// Why there is no solution, or `None` if there is one.
    fn reason(&self, budget: &mut Budget) -> Result<Option<String>, Failure>;

    /// The working, for the kinds that have one.
    fn working(&self, _budget: &mut Budget) -> Result<Working, Failure> {
        Err(Failure::invalid("there is a working only for solve and for equations in two unknowns"))
    }
}

/// A problem of any kind, not yet solved.
#[pyclass(frozen, generic, module = "cornacchia._native")]
pub(crate) struct Problem {
    kind: Arc<dyn Kind>,
    /// The length of all its arguments.
    bits: usize,
}

impl Problem {
    pub(crate) fn new(kind: impl Kind, bits: usize) -> Self {
        Self { kind: Arc::new(kind), bits }
    }

    fn ask<'py, T: Answer>(
        &self,
        py: Python<'py>,
        limits: Option<Limits>,
        question: fn(&dyn Kind, &mut Budget) -> Result<T, Failure>,
    ) -> Reply<'py> {
        let kind = self.kind.clone();
        limits.unwrap_or_default().run(py, self.bits, move |budget| question(&*kind, budget))
    }
}

#[pymethods]
impl Problem {
    fn answer<'py>(&self, py: Python<'py>, limits: Option<Limits>) -> Reply<'py> {
        self.ask(py, limits, |kind, budget| kind.answer(budget))
    }

    fn count<'py>(&self, py: Python<'py>, limits: Option<Limits>) -> Reply<'py> {
        self.ask(py, limits, |kind, budget| Ok(kind.count(budget)?.map(Int::from)))
    }

    fn reason<'py>(&self, py: Python<'py>, limits: Option<Limits>) -> Reply<'py> {
        self.ask(py, limits, |kind, budget| kind.reason(budget))
    }

    /// The working as text, and as HTML.
    fn working<'py>(&self, py: Python<'py>, limits: Option<Limits>) -> Reply<'py> {
        // No quick attempt: a working that runs out of budget ends early, and does not fail.
        let kind = self.kind.clone();
        limits.unwrap_or_default().run(py, usize::MAX, move |budget| {
            kind.working(budget).map(|working| (working.lines().join("\n"), working.html()))
        })
    }
}
