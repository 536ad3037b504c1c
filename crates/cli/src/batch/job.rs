//! A run of rows that one worker answers, unless another takes over the end of it.

use std::ops::Range;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::lock;
use super::primes::LANES;
use crate::input::Rows;

/// Rows that take longer than this are shared out one by one, so that answers come steadily and
/// few wait for their turn. For quicker rows the hand-over would cost more than a hundredth.
const SLOW_ROW: Duration = Duration::from_micros(500);

/// Rows, and their answers so far.
pub(super) struct Job {
    pub(super) rows: Arc<Rows>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// The rows not yet begun.
    left: Range<usize>,
    /// The first of the rows being answered, once the worker has begun.
    current: Option<usize>,
    /// When the first of `rows` was begun, in this job or the one that it was split from. It is
    /// `None` while the job has no worker.
    since: Option<Instant>,
    answers: Vec<u8>,
    finished: bool,
}

impl Job {
    /// A job without a worker, for one row or more.
    pub(super) fn new(rows: Rows) -> Self {
        Self {
            state: Mutex::new(State { left: 0..rows.len(), ..State::default() }),
            rows: Arc::new(rows),
        }
    }

    /// Becomes the caller's job if it is nobody's.
    pub(super) fn adopt(&self) -> bool {
        let mut state = lock(&self.state);
        let free = state.since.is_none();
        state.since.get_or_insert_with(Instant::now);
        free
    }

    pub(super) fn is_adopted(&self) -> bool {
        lock(&self.state).since.is_some()
    }

    /// Gives up the last rows, as a job for the caller.
    ///
    /// A quick job keeps as many as have proved to be quick, but at most half.
    pub(super) fn split(&self, only_slow: bool) -> Option<Self> {
        let mut state = lock(&self.state);
        let Range { start, end } = state.left;
        let slow = state.since?.elapsed() > SLOW_ROW * (start as u32 + 1);
        let share = if slow { 0 } else { start.min((end - start) / 2) / LANES * LANES };
        let middle = start + share.max(state.current.is_none().into());
        if middle >= end || (only_slow && !slow) {
            return None;
        }
        state.left.end = middle;
        let rest = State { left: middle..end, since: state.since, ..State::default() };
        Some(Self { rows: self.rows.clone(), state: Mutex::new(rest) })
    }

    /// Begins as many of the rows left as `choose` says, and at least one. With no row left, the
    /// job is finished.
    pub(super) fn begin(&self, choose: impl FnOnce(Range<usize>) -> usize) -> Option<usize> {
        let mut state = lock(&self.state);
        state.finished = state.left.is_empty();
        if state.finished {
            return None;
        }
        state.current = Some(state.left.start);
        state.left.start += choose(state.left.clone()).max(1);
        state.current
    }

    pub(super) fn add_answers(&self, answers: &[u8]) {
        lock(&self.state).answers.extend_from_slice(answers);
    }

    /// Exchanges the answers so far for an empty buffer. Returns whether they are the last.
    pub(super) fn swap_answers(&self, buffer: &mut Vec<u8>) -> bool {
        let mut state = lock(&self.state);
        std::mem::swap(&mut state.answers, buffer);
        state.finished
    }

    /// The line number of the row in hand.
    pub(super) fn line(&self) -> u64 {
        let state = lock(&self.state);
        self.rows.get(state.current.unwrap_or(state.left.start)).0
    }
}
