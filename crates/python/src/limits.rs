//! The keywords `effort=`, `timeout=`, `threads=` and `progress=`, and running a job under them.

use std::time::{Duration, Instant};

use arith::{Budget, Effort, Stop};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::failure::Failure;
use crate::job::{Job, Outcome};
use crate::objects::{Answer, Object};

/// A job is first tried on the calling thread with this much work, about half a millisecond. Less
/// sends more short jobs through a thread, which costs some tens of microseconds to start. More
/// holds the GIL longer, and makes a long job repeat more.
pub(crate) const QUICK_WORK: u64 = 500_000;

/// Up to this many bits of arguments, the steps that no budget covers, such as a gcd, are quick too.
pub(crate) const QUICK_BITS: usize = 8192;

/// What a call that takes limits returns: its answer, or a [`Job`] if its progress is watched.
pub(crate) type Reply<'py> = PyResult<Bound<'py, PyAny>>;

/// The limits of one call. The time counts from when they are made.
#[pyclass(frozen, from_py_object, module = "cornacchia._native")]
#[derive(Clone, Copy, Default)]
pub(crate) struct Limits {
    pub(crate) effort: Effort,
    pub(crate) deadline: Option<Instant>,
    threads: Option<usize>,
    pub(crate) is_watched: bool,
}

#[pymethods]
impl Limits {
    #[new]
    fn new(
        effort: Option<&Bound<'_, PyAny>>,
        timeout: Option<f64>,
        threads: Option<usize>,
        is_watched: bool,
    ) -> PyResult<Self> {
        let effort = effort.map_or(Ok(Effort::default()), level)?;
        // A time that is too far off for the clock is no limit.
        let wait = timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        let deadline = wait.and_then(|wait| Instant::now().checked_add(wait));
        Ok(Self { effort, deadline, threads, is_watched })
    }
}

impl Limits {
    /// Runs a job whose arguments have `bits` bits in all, and raises its failure.
    pub(crate) fn run<'py, T: Answer>(
        &self,
        py: Python<'py>,
        bits: usize,
        job: impl Fn(&mut Budget) -> Result<T, Failure> + Send + Sync + 'static,
    ) -> Reply<'py> {
        if bits <= QUICK_BITS {
            let budget = &mut self.budget(Budget::new(QUICK_WORK)).with_threads(1);
            match Failure::catching(|| job(budget)) {
                Ok(answer) => return answer.into_bound_py_any(py),
                Err(Failure::GaveUp(..)) => {}
                Err(failure) => return Err(failure.exception(py)),
            }
        }
        self.run_long(py, move |budget| job(budget).map(Object::new), Err(Stop::Deadline.into()))
    }

    /// Runs a job on a thread of its own. If it overruns the deadline, its outcome is `if_late`.
    pub(crate) fn run_long<'py>(
        &self,
        py: Python<'py>,
        job: impl Fn(&mut Budget) -> Outcome + Send + Sync + 'static,
        if_late: Outcome,
    ) -> Reply<'py> {
        let budget = self.budget(self.effort.into());
        let job = Job::start(py, budget, self.effort, self.deadline, job, if_late)?;
        if self.is_watched { job.into_bound_py_any(py) } else { job.answer(py) }
    }

    fn budget(&self, mut budget: Budget) -> Budget {
        if let Some(deadline) = self.deadline {
            budget = budget.with_deadline(deadline);
        }
        if let Some(threads) = self.threads {
            budget = budget.with_threads(threads);
        }
        budget
    }
}

fn level(value: &Bound<'_, PyAny>) -> PyResult<Effort> {
    match value.extract() {
        Ok("low") => Ok(Effort::Low),
        Ok("normal") => Ok(Effort::Normal),
        Ok("high") => Ok(Effort::High),
        Ok("unlimited") => Ok(Effort::Unlimited),
        _ => Err(PyValueError::new_err("effort must be 'low', 'normal', 'high' or 'unlimited'")),
    }
}
