//! Sums of squares.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

use arith::{Budget, IBig, UBig};
use calculator::reason;
use calculator::text::written;
use pyo3::prelude::*;
use represent::{Answer, Operand, Squares, SquaresListing};

use crate::failure::Failure;
use crate::integers::{Divisors, Int};
use crate::job::lock;
use crate::limits::{Limits, Reply};
use crate::objects::Object;
use crate::problem::{Kind, Problem};

/// Once a way is found, the search goes on with this much work, which spares calls for short ways.
const WORK_AHEAD: u64 = 50_000;

struct Sum {
    squares: Squares,
    k: IBig,
    n: IBig,
    /// Whether a count is of every order and sign.
    signed: bool,
}

impl Sum {
    /// The problem, and the bits of its arguments.
    fn new(k: Int, n: Int, positive: bool, factors: Divisors) -> (Self, usize) {
        let bits = n.bits() + factors.bits();
        // The library refuses 0 as it does any other k out of range.
        let terms = usize::try_from(&k.0).unwrap_or(0);
        let squares = Squares::new(terms, Operand::with_divisors(n.0.clone(), factors.0));
        (Self { squares: squares.positive(positive), k: k.0, n: n.0, signed: false }, bits)
    }

    /// With more than two squares, a search factors remainders and not n.
    fn failure(&self, error: represent::Error) -> Failure {
        if self.k == IBig::from(2u8) {
            error.into()
        } else {
            Failure::from(error).derived_from(&[])
        }
    }
}

/// n as a sum of k squares.
#[pyfunction]
pub(crate) fn sum_of_squares(
    k: Int,
    n: Int,
    positive: bool,
    signed: bool,
    factors: Divisors,
) -> Problem {
    let (sum, bits) = Sum::new(k, n, positive, factors);
    Problem::new(Sum { signed, ..sum }, bits)
}

impl Kind for Sum {
    fn answer(&self, budget: &mut Budget) -> Result<Object, Failure> {
        let way = self.squares.find(budget).map_err(|error| self.failure(error))?;
        Ok(Object::new(way.solved().map(Object::tuple)))
    }

    fn count(&self, budget: &mut Budget) -> Result<Option<UBig>, Failure> {
        let count = if self.signed { Squares::signed_count } else { Squares::count };
        Ok(Some(count(&self.squares, budget)?))
    }

    fn reason(&self, budget: &mut Budget) -> Result<Option<String>, Failure> {
        Ok(match self.squares.find(budget).map_err(|error| self.failure(error))? {
            Answer::Solved(_) => None,
            Answer::None(why) => Some(written(|out| reason::squares(&self.k, &self.n, &why, out))),
        })
    }
}

/// Every way to write n as k squares. `search` finds some, and `pop` hands them out.
///
/// Keeping the two apart means that no way is lost when the caller stops waiting for a search.
#[pyclass(frozen, module = "cornacchia._native")]
pub(crate) struct Ways {
    search: Arc<Search>,
    bits: usize,
}

struct Search {
    sum: Sum,
    listing: Mutex<SquaresListing>,
    found: Mutex<VecDeque<Vec<UBig>>>,
}

#[pymethods]
impl Ways {
    #[new]
    fn new(py: Python<'_>, k: Int, n: Int, positive: bool, factors: Divisors) -> PyResult<Self> {
        let (sum, bits) = Sum::new(k, n, positive, factors);
        let refuse = |error| Failure::from(error).exception(py);
        let listing = sum.squares.listing().map_err(refuse)?.into();
        Ok(Self { search: Arc::new(Search { sum, listing, found: Mutex::default() }), bits })
    }

    /// The next of the ways that have been found.
    fn pop(&self) -> Option<Object> {
        lock(&self.search.found).pop_front().map(Object::tuple)
    }

    /// Looks for more ways. It answers `False` if there is none left to pop.
    fn search<'py>(&self, py: Python<'py>, limits: Option<Limits>) -> Reply<'py> {
        // Waiting for another thread's search is no quick job.
        let bits = if self.search.listing.try_lock().is_ok() { self.bits } else { usize::MAX };
        let search = self.search.clone();
        limits.unwrap_or_default().run(py, bits, move |budget| search.run(budget))
    }
}

impl Search {
    fn run(&self, budget: &mut Budget) -> Result<bool, Failure> {
        let mut listing = self.listing.lock().expect("an earlier step failed");
        if lock(&self.found).is_empty() {
            let way = listing.try_next(budget).map_err(|error| self.sum.failure(error))?;
            let Some(way) = way else { return Ok(false) };
            lock(&self.found).push_back(way);
        }
        let ahead = &mut budget.part(WORK_AHEAD);
        while let Ok(Some(way)) = listing.try_next(ahead) {
            lock(&self.found).push_back(way);
        }
        Ok(true)
    }
}
