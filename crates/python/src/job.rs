//! A long computation on a thread of its own, for which the calling thread waits without the GIL.
//!
//! Python handles signals only on its main thread, so that thread must stay free to look for them.
//! The worker never touches Python. After Ctrl-C, or well after the deadline, it is cancelled and
//! left to end by itself, so even a step that cannot be interrupted does not delay the exception.
//! No thread is kept for the next call, so a forked child misses none.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use arith::internal::is_available;
use arith::{Budget, Effort, Progress};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::failure::Failure;
use crate::objects::Object;
use crate::room;

/// The wait between two looks for Ctrl-C. Each look takes the GIL from other threads for a moment.
const LOOK_INTERVAL: Duration = Duration::from_millis(50);

/// How long after the deadline a worker is still waited for. One that stops by itself can tell
/// what it has found, such as some primes.
pub(crate) const PATIENCE: Duration = Duration::from_secs(1);

/// Beyond this many unread reports, each replaces the last. So a slow callback never stalls the job.
const WAITING_REPORTS: usize = 8;

/// The address space that a thread needs: its stack, and 128 MiB in which glibc aligns its heap.
/// Without a heap, each of its allocations takes a whole page, which no estimate of memory foresees.
const BYTES_FOR_A_THREAD: u64 = 136 << 20;

/// What the libraries may allocate before they first ask the system for room.
const BYTES_UNASKED: u64 = 16 << 20;

pub(crate) type Outcome = Result<Object, Failure>;

/// A running computation. Iterating waits for it, and gives its progress as (stage, done, total).
#[pyclass(frozen, module = "cornacchia._native")]
pub(crate) struct Job {
    mailbox: Arc<Mailbox>,
    cancel: Arc<AtomicBool>,
    worker: Mutex<Option<JoinHandle<()>>>,
    wait_until: Option<Instant>,
}

/// What the worker leaves for the caller.
struct Mailbox {
    mail: Mutex<Mail>,
    arrival: Condvar,
}

struct Mail {
    reports: VecDeque<Progress>,
    /// Until the worker is done, the outcome in case it is late.
    outcome: Option<Outcome>,
    is_done: bool,
}

impl Mailbox {
    fn report(&self, progress: Progress) {
        let mut mail = lock(&self.mail);
        mail.reports.truncate(WAITING_REPORTS - 1);
        mail.reports.push_back(progress);
        self.arrival.notify_one();
    }

    fn finish(&self, outcome: Outcome) {
        let mut mail = lock(&self.mail);
        (mail.outcome, mail.is_done) = (Some(outcome), true);
        self.arrival.notify_one();
    }

    /// After a short wait: the oldest report, if any, and whether the worker is done.
    fn receive(&self) -> (Option<Progress>, bool) {
        let is_empty = |mail: &mut Mail| mail.reports.is_empty() && !mail.is_done;
        let waited = self.arrival.wait_timeout_while(lock(&self.mail), LOOK_INTERVAL, is_empty);
        let (mut mail, _) = waited.unwrap_or_else(PoisonError::into_inner);
        (mail.reports.pop_front(), mail.is_done)
    }
}

impl Job {
    /// Starts `job` under a `budget` that has this `effort` and `deadline`.
    pub(crate) fn start(
        py: Python<'_>,
        mut budget: Budget,
        effort: Effort,
        deadline: Option<Instant>,
        job: impl Fn(&mut Budget) -> Outcome + Send + Sync + 'static,
        if_late: Outcome,
    ) -> PyResult<Self> {
        let has_room = is_available(BYTES_FOR_A_THREAD);
        if !has_room {
            room::take(py, BYTES_UNASKED)?;
            budget = budget.with_threads(1);
        }
        let mail = Mail { reports: VecDeque::new(), outcome: Some(if_late), is_done: false };
        let mailbox = Arc::new(Mailbox { mail: mail.into(), arrival: Condvar::new() });
        let cancel = Arc::new(AtomicBool::new(false));
        let (reports, outcomes) = (mailbox.clone(), mailbox.clone());
        let budget = budget.with_cancel(cancel.clone()).with_progress(move |it| reports.report(it));
        let work = Arc::new(move || {
            let budget = &mut budget.clone();
            let outcome = Failure::catching(|| job(budget));
            outcomes.finish(outcome.map_err(|failure| failure.after(effort, budget)));
        });

        let shared = work.clone();
        let builder = thread::Builder::new().name("cornacchia".into());
        let worker = if has_room { builder.spawn(move || shared()).ok() } else { None };
        if worker.is_none() {
            // Where no thread can start, the answer is worth more than Ctrl-C and timely progress.
            py.detach(&*work);
        }
        let wait_until = deadline.and_then(|deadline| deadline.checked_add(PATIENCE));
        Ok(Self { mailbox, cancel, worker: worker.into(), wait_until })
    }
}

#[pymethods]
impl Job {
    fn __iter__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this
    }

    fn __next__(&self, py: Python<'_>) -> PyResult<Option<(&'static str, u64, u64)>> {
        loop {
            let (report, is_done) = py.detach(|| self.mailbox.receive());
            py.check_signals()?;
            if !is_done && self.wait_until.is_some_and(|end| Instant::now() >= end) {
                return Ok(None);
            }
            if is_done || report.is_some() {
                return Ok(report.map(|it| (it.stage, it.done, it.total)));
            }
        }
    }

    /// Waits for the answer, or raises the failure.
    pub(crate) fn answer<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        while self.__next__(py)?.is_some() {}
        let (outcome, is_done) = {
            let mut mail = lock(&self.mailbox.mail);
            (mail.outcome.take(), mail.is_done)
        };
        if let Some(worker) = lock(&self.worker).take().filter(|_| is_done) {
            // It is ending. Waiting leaves the process without threads, for a caller who forks next.
            let _ = worker.join();
        }
        match outcome.ok_or_else(|| PyRuntimeError::new_err("the answer has been taken"))? {
            Ok(answer) => answer.into_pyobject(py),
            Err(failure) => Err(failure.exception(py)),
        }
    }

    /// Tells the worker to stop, and does not wait for it.
    fn cancel(&self) {
        self.cancel.store(true, Ordering::Relaxed);
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.cancel();
    }
}

/// For data that a panic cannot leave half changed.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
