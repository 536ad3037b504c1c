//! Shares rows among the workers, and writes their answers in the input's order.
//!
//! A row may take 300 ns or an hour, and nobody knows which beforehand. So rows are handed out by
//! the thousand, as a [`Job`], but begun a few at a time, and another worker may take over the
//! rows not yet begun. Each job collects its own answers, and those of the first job can be
//! written at any moment: a slow row holds back nothing that precedes it.
//!
//! Locks are taken in the order `writer`, `state`, job.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard};
use std::time::{Duration, Instant};

use super::job::Job;
use super::lock;
use super::source::Source;
use crate::input::Rows;
use crate::output::Console;

/// The jobs read ahead for each worker. More keeps workers busy behind a slow row, and costs memory.
const JOBS_A_WORKER: usize = 4;
/// No job is split beyond this many, since finding work looks at each of them.
const MAX_JOBS: usize = 4096;
/// The bytes of answers that may wait for their turn. Beyond that, their workers wait too.
const MAX_HELD: isize = 24 << 20;
/// The largest buffer that is kept for the next job, to save it the page faults.
const MAX_SPARE: usize = 1 << 20;
/// How often an idle worker looks for parts of another's problem to help with.
const NAP: Duration = Duration::from_micros(200);

/// The jobs whose answers have not all been written, in order.
pub(super) struct Queue<'a> {
    console: &'a Console,
    source: &'a Source,
    window: usize,
    state: Mutex<State>,
    /// Held while writing, with the bytes that are being written.
    writer: Mutex<Vec<u8>>,
    /// The bytes in the jobs, as far as the workers have declared them.
    held: AtomicIsize,
    more_rows: Condvar,
    more_room: Condvar,
    written: Condvar,
}

#[derive(Default)]
struct State {
    jobs: VecDeque<Arc<Job>>,
    spare: Vec<Vec<u8>>,
    closed: bool,
}

impl<'a> Queue<'a> {
    pub(super) fn new(console: &'a Console, source: &'a Source, workers: usize) -> Self {
        Self {
            console,
            source,
            window: JOBS_A_WORKER * workers,
            state: Mutex::default(),
            writer: Mutex::default(),
            held: AtomicIsize::new(0),
            more_rows: Condvar::new(),
            more_room: Condvar::new(),
            written: Condvar::new(),
        }
    }

    pub(super) fn push(&self, batches: Vec<Rows>) {
        if !batches.is_empty() {
            lock(&self.state).jobs.extend(batches.into_iter().map(|rows| Arc::new(Job::new(rows))));
            self.more_rows.notify_all();
        }
    }

    /// Says that no more rows will come.
    pub(super) fn close(&self) {
        lock(&self.state).closed = true;
        self.more_rows.notify_all();
        self.more_room.notify_one();
    }

    /// Waits a while, if need be, until the main thread is due, and returns whether it is.
    pub(super) fn wait(&self, patience: Duration) -> bool {
        let mut state = lock(&self.state);
        if !self.is_due(&state) {
            state = wait(&self.more_room, state, patience);
        }
        self.is_due(&state)
    }

    /// Whether there is room to read a stream ahead, or the last answer has been taken.
    fn is_due(&self, state: &State) -> bool {
        if state.closed {
            state.jobs.is_empty()
        } else {
            !self.source.is_file() && self.has_room(state)
        }
    }

    fn has_room(&self, state: &State) -> bool {
        state.jobs.len() < self.window
    }

    /// The line number of the first row without an answer.
    pub(super) fn first_open_line(&self) -> Option<u64> {
        lock(&self.state).jobs.front().map(|job| job.line())
    }

    /// A job for the calling worker, or `None` when every row has been begun.
    pub(super) fn take(&self) -> Option<Arc<Job>> {
        loop {
            while self.source.is_file() && self.wants_rows() && self.source.feed(self) {}
            let mut state = lock(&self.state);
            if let Some(job) = state.assign() {
                job.swap_answers(&mut state.spare.pop().unwrap_or_default());
                return Some(job);
            } else if state.closed {
                return None;
            } else if state.jobs.is_empty() && !self.source.is_file() {
                drop(wait(&self.more_rows, state, Duration::MAX));
            } else {
                drop(state);
                if rayon::yield_now() != Some(rayon::Yield::Executed) {
                    drop(wait(&self.more_rows, lock(&self.state), NAP));
                }
            }
        }
    }

    /// Whether there is room, and at most one job is waiting: another worker may want it meanwhile.
    fn wants_rows(&self) -> bool {
        let state = lock(&self.state);
        self.has_room(&state) && state.jobs.iter().nth_back(1).is_none_or(|job| job.is_adopted())
    }

    /// Writes every answer whose turn has come.
    pub(super) fn flush(&self) {
        let mut answers = lock(&self.writer);
        let mut finished = true;
        while finished {
            let mut state = lock(&self.state);
            let Some(first) = state.jobs.front() else { break };
            finished = first.swap_answers(&mut answers);
            if let Some(job) = finished.then(|| state.jobs.pop_front()).flatten() {
                let mut spare = Vec::new();
                job.swap_answers(&mut spare);
                if spare.capacity() <= MAX_SPARE && state.spare.len() < self.window {
                    state.spare.push(spare);
                }
                if self.is_due(&state) {
                    self.more_room.notify_one();
                }
            }
            self.held.fetch_sub(answers.len() as isize, Relaxed);
            drop(state);
            self.written.notify_all();
            self.console.write(&answers);
            answers.clear();
        }
    }

    /// Declares `added` bytes of answers in `job`, and writes what can be written. Then waits
    /// while too much is held and it is not the turn of `job`, and returns for how long.
    pub(super) fn settle(&self, job: &Arc<Job>, added: usize) -> Duration {
        self.held.fetch_add(added as isize, Relaxed);
        self.flush();
        self.await_turn(job, || self.held.load(Relaxed) > MAX_HELD)
    }

    /// Writes `text` to standard error, after the answers so far of `job`. Returns the wait.
    pub(super) fn note(&self, job: &Arc<Job>, text: &str) -> Duration {
        let waited = self.await_turn(job, || true);
        self.flush();
        self.console.note(text);
        waited
    }

    /// The jobs before `job` all have workers, and the first of those never waits.
    fn await_turn(&self, job: &Arc<Job>, must: impl Fn() -> bool) -> Duration {
        let mut state = lock(&self.state);
        let mut waited = Duration::ZERO;
        while must() && state.jobs.iter().skip(1).any(|other| Arc::ptr_eq(other, job)) {
            let start = Instant::now();
            state = wait(&self.written, state, Duration::MAX);
            waited += start.elapsed();
        }
        waited
    }
}

impl State {
    /// Part of a slow job, or else a new job, or else part of any.
    fn assign(&mut self) -> Option<Arc<Job>> {
        self.split(true)
            .or_else(|| self.jobs.iter().find(|job| job.adopt()).cloned())
            .or_else(|| self.split(false))
    }

    fn split(&mut self, only_slow: bool) -> Option<Arc<Job>> {
        if self.jobs.len() >= MAX_JOBS {
            return None;
        }
        let mut jobs = self.jobs.iter().enumerate();
        let (index, rest) = jobs.find_map(|(i, job)| Some((i, Arc::new(job.split(only_slow)?))))?;
        self.jobs.insert(index + 1, rest.clone());
        Some(rest)
    }
}

fn wait<'a>(
    signal: &Condvar,
    state: MutexGuard<'a, State>,
    most: Duration,
) -> MutexGuard<'a, State> {
    signal.wait_timeout(state, most).unwrap_or_else(std::sync::PoisonError::into_inner).0
}
