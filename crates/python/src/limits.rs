//! The keywords `effort=`, `timeout=`, `threads=` and `progress=`, and running a job under them.

use std::time::{Duration, Instant};

use arith::{Budget, Effort, IBig, Progress};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict};

use crate::failure::Failure;
use crate::integers::Int;
use crate::worker;

/// A job is first tried on the calling thread with this much work, about half a millisecond. Less
/// sends more short jobs through a thread, which costs some tens of microseconds to start. More
/// holds the GIL longer, and makes a long job repeat more.
const QUICK_WORK: u64 = 500_000;

/// Up to this many bits of arguments, the steps that no budget covers, such as a gcd, are quick too.
const QUICK_BITS: usize = 8192;

/// `threads=` is an upper limit, so a larger value can be lowered to one that a system can start.
const MAX_THREADS: usize = 1024;

/// The `**limits` of a call.
pub(crate) type Keywords<'py> = Bound<'py, PyDict>;

pub(crate) struct Limits<'py> {
    py: Python<'py>,
    effort: Effort,
    deadline: Option<Instant>,
    threads: Option<usize>,
    /// A callable, or `True`.
    progress: Option<Bound<'py, PyAny>>,
}

impl<'py> Limits<'py> {
    pub(crate) fn new(py: Python<'py>, keywords: Option<&Keywords<'py>>) -> PyResult<Self> {
        let mut limits = Self::without_factoring(py, None, None)?;
        for (name, value) in keywords.into_iter().flatten() {
            match name.extract()? {
                "effort" | "timeout" | "threads" | "progress" if value.is_none() => {}
                "effort" => limits.effort = effort(&value)?,
                "timeout" => limits.deadline = deadline(&value)?,
                "threads" => limits.threads = Some(threads(&value)?),
                "progress" => limits.progress = progress(value)?,
                _ => {
                    let message = format!("unexpected keyword argument {}", name.repr()?);
                    return Err(PyTypeError::new_err(message));
                }
            }
        }
        Ok(limits)
    }

    /// For a call that never factors, and so has no use for threads or progress. It names its
    /// keywords, as a `**` would have Python build a dictionary whenever any keyword is given.
    pub(crate) fn without_factoring(
        py: Python<'py>,
        level: Option<&Bound<'py, PyAny>>,
        timeout: Option<&Bound<'py, PyAny>>,
    ) -> PyResult<Self> {
        let effort = level.map_or(Ok(Effort::default()), effort)?;
        let deadline = timeout.map_or(Ok(None), deadline)?;
        Ok(Self { py, effort, deadline, threads: None, progress: None })
    }

    /// Runs a job whose arguments have `bits` bits in all, and raises its failure.
    pub(crate) fn run<T: Send + 'static>(
        &self,
        bits: usize,
        job: impl Fn(&mut Budget) -> Result<T, Failure> + Send + Sync + 'static,
    ) -> PyResult<T> {
        self.attempt(bits, job)?.map_err(|failure| failure.exception(self.py, false))
    }

    /// The same, but returns the job's failure. The outer error is Ctrl-C or a callback's exception.
    pub(crate) fn attempt<T: Send + 'static>(
        &self,
        bits: usize,
        job: impl Fn(&mut Budget) -> Result<T, Failure> + Send + Sync + 'static,
    ) -> PyResult<Result<T, Failure>> {
        let job = move |budget: &mut Budget| Failure::catching(|| job(budget));
        if bits <= QUICK_BITS {
            match job(&mut self.budget(Budget::new(QUICK_WORK)).with_threads(1)) {
                Err(Failure::GaveUp(..)) => {}
                settled => return Ok(settled),
            }
        }
        self.watching(|watch| worker::run(self.py, self.budget(self.effort.into()), job, watch))
    }

    fn budget(&self, work: Budget) -> Budget {
        let budget = self.deadline.into_iter().fold(work, Budget::with_deadline);
        self.threads.into_iter().fold(budget, Budget::with_threads)
    }

    /// Gives `body` the function that shows progress to the user.
    fn watching<T>(
        &self,
        body: impl FnOnce(&dyn Fn(Progress) -> PyResult<()>) -> PyResult<T>,
    ) -> PyResult<T> {
        let tell = |callback: &Bound<'_, PyAny>, it: Progress| {
            callback.call1((it.stage, it.done, it.total)).map(drop)
        };
        match &self.progress {
            None => body(&|_| Ok(())),
            Some(callback) if callback.is_callable() => body(&|it| tell(callback, it)),
            Some(_) => {
                let bar = self.py.import("cornacchia._progress")?.call_method0("Bar")?;
                let result = body(&|it| tell(&bar, it));
                let closed = bar.call_method0("close");
                result.and_then(|answer| closed.map(|_| answer))
            }
        }
    }
}

fn effort(value: &Bound<'_, PyAny>) -> PyResult<Effort> {
    match value.extract() {
        Ok("low") => Ok(Effort::Low),
        Ok("normal") => Ok(Effort::Normal),
        Ok("high") => Ok(Effort::High),
        Ok("unlimited") => Ok(Effort::Unlimited),
        _ => Err(PyValueError::new_err("effort must be 'low', 'normal', 'high' or 'unlimited'")),
    }
}

/// `None` if the time is too far off for the clock.
fn deadline(value: &Bound<'_, PyAny>) -> PyResult<Option<Instant>> {
    let seconds: f64 = value.extract()?;
    if seconds.is_nan() || seconds < 0.0 {
        return Err(PyValueError::new_err("timeout must be a number of seconds, at least 0"));
    }
    Ok(Duration::try_from_secs_f64(seconds).ok().and_then(|wait| Instant::now().checked_add(wait)))
}

fn threads(value: &Bound<'_, PyAny>) -> PyResult<usize> {
    let Int(threads) = value.extract()?;
    if threads < IBig::from(1u8) {
        return Err(PyValueError::new_err("threads must be at least 1"));
    }
    Ok(usize::try_from(threads).map_or(MAX_THREADS, |threads| threads.min(MAX_THREADS)))
}

fn progress(value: Bound<'_, PyAny>) -> PyResult<Option<Bound<'_, PyAny>>> {
    if value.is_callable() || value.is_instance_of::<PyBool>() {
        Ok((value.is_callable() || value.is_truthy()?).then_some(value))
    } else {
        Err(PyTypeError::new_err("progress must be a callable or a bool"))
    }
}
