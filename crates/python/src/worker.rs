//! Runs a long job on a thread of its own, while the calling thread waits without the GIL.
//!
//! Python handles signals only on its main thread, so that thread must stay free to look for them.
//! The worker never touches Python. After Ctrl-C it is cancelled and left to end by itself, so even
//! a step that cannot be interrupted does not delay the exception. No thread is kept for the next
//! call, so a forked child misses none.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::thread;
use std::time::Duration;

use arith::{Budget, Progress};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

/// The wait between two looks for Ctrl-C. Each look takes the GIL from other threads for a moment.
const LOOK_INTERVAL: Duration = Duration::from_millis(50);

/// Reports beyond this many are dropped until the callback catches up, so it never stalls the job.
const WAITING_REPORTS: usize = 8;

enum Event<T> {
    Progress(Progress),
    Done(T),
}

/// Runs `job`, and calls `watch` on this thread with its progress. An exception from `watch` or
/// from a signal's handler cancels the job.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    mut budget: Budget,
    job: impl Fn(&mut Budget) -> T + Send + Sync + 'static,
    watch: &dyn Fn(Progress) -> PyResult<()>,
) -> PyResult<T> {
    let (job, cancel) = (Arc::new(job), Arc::new(AtomicBool::new(false)));
    let (sender, receiver) = sync_channel(WAITING_REPORTS);
    let work = {
        let (job, reporter) = (job.clone(), sender.clone());
        let report = move |progress| drop(reporter.try_send(Event::Progress(progress)));
        let mut budget = budget.clone().with_cancel(cancel.clone()).with_progress(report);
        // Sending fails only if the caller has stopped waiting.
        move || drop(sender.send(Event::Done(job(&mut budget))))
    };
    let Ok(worker) = thread::Builder::new().name("cornacchia".into()).spawn(work) else {
        // Where no thread can start, the answer is worth more than Ctrl-C and progress.
        return Ok(py.detach(|| job(&mut budget)));
    };
    let answer =
        wait(py, receiver, watch).inspect_err(|_| cancel.store(true, Ordering::Relaxed))?;
    // It is ending. Waiting leaves the process without threads, for a caller who forks next.
    let _ = worker.join();
    Ok(answer)
}

fn wait<T: Send>(
    py: Python<'_>,
    mut receiver: Receiver<Event<T>>,
    watch: &dyn Fn(Progress) -> PyResult<()>,
) -> PyResult<T> {
    loop {
        // Only an exclusive reference to a receiver is `Send`, as `detach` asks.
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(LOOK_INTERVAL)) {
            Ok(Event::Done(answer)) => return Ok(answer),
            Ok(Event::Progress(progress)) => watch(progress)?,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("the computation ended without an answer"));
            }
        }
        py.check_signals()?;
    }
}
