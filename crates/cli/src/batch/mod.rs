//! `--input`: many problems, answered on every thread and written in order.
//!
//! The workers parse, solve, format and write. They are rayon's own threads, so one without rows
//! helps with another's factoring. The main thread sees to it that finished answers do not linger.

mod job;
mod primes;
mod queue;
mod source;
mod tally;
mod worker;

use std::path::Path;
use std::sync::{Barrier, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{panic, process};

use crate::answer::Context;
use crate::args::Task;
use crate::input::Table;
use crate::output::{Console, Status};
use crate::text::escaped;
use queue::Queue;
use source::Source;
use tally::Tally;

/// The longest that a finished answer waits behind a slow row after it.
const TICK: Duration = Duration::from_millis(20);
/// How long a thread tries for a lock before it sleeps. Locks are held for tens of microseconds,
/// which is past the patience of `Mutex` and short of the time that it takes to wake up.
const SPIN: Duration = Duration::from_micros(150);

/// Answers every row of the file at `path`.
pub(crate) fn run(path: &Path, task: &Task, console: &Console) -> Result<Status, String> {
    let unreadable = |error| format!("cannot read '{}': {error}", escaped(&path.to_string_lossy()));
    let source = Source::open(path, Table::new(task.question.names())).map_err(unreadable)?;
    let workers = rayon::current_num_threads();
    let (queue, tally) = (Queue::new(console, &source, workers), Mutex::new(Tally::default()));
    let ready = Barrier::new(workers);
    rayon::in_place_scope(|scope| {
        scope.spawn_broadcast(|_, _| {
            // A thread that had not started could do so inside a part of another's problem.
            ready.wait();
            let work = panic::AssertUnwindSafe(|| worker::work(&queue, Context { task, console }));
            // The others would wait for ever for the answer of a worker that panicked.
            let own = panic::catch_unwind(work).unwrap_or_else(|_| process::abort());
            lock(&tally).merge(own);
        });
        supervise(&source, &queue, console);
    });
    let status = lock(&tally).report(console);
    source.finish().map_err(unreadable)?;
    Ok(status)
}

/// Feeds the queue from a stream, and returns when the last answer has been taken from it.
fn supervise(source: &Source, queue: &Queue, console: &Console) {
    let mut last_tick = Instant::now();
    loop {
        if last_tick.elapsed() >= TICK {
            queue.flush();
            console.wait_for(queue.first_open_line());
            last_tick = Instant::now();
        }
        if queue.wait(TICK) && (source.is_file() || !source.feed(queue)) {
            return;
        }
    }
}

/// A panic ends the process, so no lock is ever seen poisoned.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    let mut since = None;
    loop {
        if let Ok(guard) = mutex.try_lock() {
            return guard;
        } else if since.get_or_insert_with(Instant::now).elapsed() > SPIN {
            return mutex.lock().unwrap_or_else(PoisonError::into_inner);
        }
        std::hint::spin_loop();
    }
}
