//! The order in which a batch is answered: the quick problems first, and then the slow ones.
//!
//! A problem may take 100 ns or an hour, and nobody knows which beforehand. So the problems of a chunk
//! first share a little work, on one thread. A problem that gives up then is slow: it starts again
//! later, under its own budget, and holds back no quick answer.

use std::time::{Duration, Instant};

use arith::Budget;

/// The work that each problem still gets once the shared work is spent, so that a slow problem does not
/// make the rest slow.
const MIN_WORK_PER_PROBLEM: u64 = 10_000;

/// The work that the problems of one chunk share in their first attempts.
pub struct QuickPass {
    /// The whole of that work, with the limits of every attempt.
    whole: Budget,
    left: Budget,
    /// When as many nanoseconds have passed as there were units of work.
    end: Instant,
}

impl QuickPass {
    /// The work for a chunk, about 20 ms. With more, answers wait longer and a slow problem wastes more.
    /// With less, more problems pay some microseconds for being answered alone.
    pub const WORK_PER_CHUNK: u64 = 20_000_000;

    /// A pass that starts now, with so much `work` and the deadline and cancel flag of `limits`.
    pub fn new(work: u64, limits: &Budget) -> Self {
        let whole = limits.part(work).with_threads(1);
        Self { left: whole.clone(), whole, end: Instant::now() + Duration::from_nanos(work) }
    }

    /// The budget for the next problem.
    #[inline]
    pub fn next_budget(&mut self) -> &mut Budget {
        if self.left.remaining() < self.whole.remaining() / 2 {
            self.refill();
        }
        &mut self.left
    }

    /// Tables are charged for their memory at many times the nanoseconds that they take. So the work
    /// counts as spent only when as much time has really passed. No answer depends on that.
    fn refill(&mut self) {
        if Instant::now() < self.end {
            self.left = self.whole.clone();
        } else if self.left.remaining() < MIN_WORK_PER_PROBLEM {
            self.left = self.whole.part(MIN_WORK_PER_PROBLEM);
        }
    }
}
