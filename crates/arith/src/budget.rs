//! Limits on a computation: counted work, a deadline and a cancel flag.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// What ended a computation early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Stop {
    /// The next step costs more work than the budget has left.
    #[error("the work budget ran out")]
    OutOfWork,
    /// The deadline passed.
    #[error("the deadline passed")]
    Deadline,
    /// The cancel flag was raised.
    #[error("the computation was cancelled")]
    Cancelled,
}

impl Stop {
    /// Always true: a stop says nothing against the input. Every error that can mean "gave up" has
    /// this method.
    pub fn is_gave_up(&self) -> bool {
        true
    }
}

/// A named amount of work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Effort {
    /// About a second of one core.
    Low,
    /// About a minute of one core: enough to factor any number of 80 digits.
    #[default]
    Normal,
    /// About an hour of one core.
    High,
    /// No limit on the work.
    Unlimited,
}

/// How far a long computation has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Progress {
    /// What is running, in words meant for display.
    pub stage: &'static str,
    /// The steps of this stage that are finished.
    pub done: u64,
    /// The steps that this stage expects to take.
    pub total: u64,
}

/// The work that a computation may still do, and the means to interrupt it.
///
/// Work is counted, not timed, so a call gives the same answer under any load and with any number
/// of threads. A unit is scaled to about a nanosecond of one desktop core.
///
/// **A budget is used up** by the calls that it is passed to, so one that is shared by a long loop
/// runs dry. Make a new one, or clone it, for each problem.
///
/// ```
/// use arith::{Budget, Stop, UBig, is_prime};
///
/// let mersenne = (UBig::from(1u8) << 521) - 1u8;
/// assert_eq!(is_prime(&mersenne, &mut Budget::new(1000)), Err(Stop::OutOfWork));
/// assert_eq!(is_prime(&mersenne, &mut Budget::default()), Ok(true));
/// ```
#[derive(Clone)]
pub struct Budget {
    remaining: u64,
    refused: u64,
    threads: Option<usize>,
    deadline: Option<Instant>,
    cancel: Option<Arc<AtomicBool>>,
    progress: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
}

impl Budget {
    /// The amount of work that never runs out.
    const UNLIMITED: u64 = u64::MAX;

    /// A budget of `work` units.
    #[inline]
    pub const fn new(work: u64) -> Self {
        Self {
            remaining: work,
            refused: 0,
            threads: None,
            deadline: None,
            cancel: None,
            progress: None,
        }
    }

    /// A budget whose work never runs out.
    #[inline]
    pub const fn unlimited() -> Self {
        Self::new(Self::UNLIMITED)
    }

    /// Also stops soon after `deadline`.
    #[must_use]
    pub fn with_deadline(mut self, deadline: Instant) -> Self {
        self.deadline = Some(deadline);
        self
    }

    /// Also stops soon after another thread sets `flag`.
    #[must_use]
    pub fn with_cancel(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancel = Some(flag);
        self
    }

    /// Calls `callback` now and then during long stages, from any thread.
    #[must_use]
    pub fn with_progress(mut self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.progress = Some(Arc::new(callback));
        self
    }

    /// Lets a call compute on at most `threads` threads, counting the caller's. With 1 (or 0) it
    /// starts none. The answer does not depend on it.
    ///
    /// Only factoring and batches use threads. They start their own, which end with the call, and
    /// never run on rayon's pools, so a busy pool or a `fork` cannot stall them.
    #[must_use]
    pub fn with_threads(mut self, threads: usize) -> Self {
        self.threads = Some(threads.max(1));
        self
    }

    /// The limit that [`Self::with_threads`] set, if any.
    #[inline]
    pub fn threads(&self) -> Option<usize> {
        self.threads
    }

    /// The work that is left: `u64::MAX` if it is unlimited.
    #[inline]
    pub fn remaining(&self) -> u64 {
        self.remaining
    }

    /// Pays for `work` that is about to be done.
    ///
    /// Taking `&mut self` keeps parallel workers from racing for the last units.
    ///
    /// # Errors
    /// [`Stop::OutOfWork`], with nothing spent, if less is left; otherwise as [`Self::check`].
    #[inline]
    pub fn spend(&mut self, work: u64) -> Result<(), Stop> {
        self.check()?;
        if self.remaining != Self::UNLIMITED {
            let Some(remaining) = self.remaining.checked_sub(work) else {
                self.refused = work;
                return Err(Stop::OutOfWork);
            };
            self.remaining = remaining;
        }
        Ok(())
    }

    /// The last payment that was refused, or 0. No budget that is smaller would get further.
    #[doc(hidden)]
    pub fn refused(&self) -> u64 {
        self.refused
    }

    /// Looks at the cancel flag and the deadline.
    ///
    /// # Errors
    /// [`Stop::Cancelled`] or [`Stop::Deadline`].
    #[inline]
    pub fn check(&self) -> Result<(), Stop> {
        if self.cancel.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            Err(Stop::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stop::Deadline)
        } else {
            Ok(())
        }
    }

    /// Whether [`Self::check`] can ever fail.
    #[inline]
    pub(crate) fn is_interruptible(&self) -> bool {
        self.cancel.is_some() || self.deadline.is_some()
    }

    /// A copy with at most `work` units. What is spent from it is not taken from this budget.
    #[doc(hidden)]
    #[must_use]
    pub fn part(&self, work: u64) -> Self {
        Self { remaining: work.min(self.remaining), ..self.clone() }
    }

    /// Runs `attempt` with at most `work` units, and pays for what it used.
    #[doc(hidden)]
    pub fn with_part<T>(&mut self, work: u64, attempt: impl FnOnce(&mut Budget) -> T) -> T {
        let mut part = self.part(work);
        let granted = part.remaining;
        let outcome = attempt(&mut part);
        if self.remaining != Self::UNLIMITED {
            self.remaining -= granted - part.remaining;
        }
        outcome
    }

    /// Tells the progress callback, if there is one.
    #[doc(hidden)]
    #[inline]
    pub fn report(&self, stage: &'static str, done: u64, total: u64) {
        if let Some(callback) = &self.progress {
            callback(Progress { stage, done, total });
        }
    }
}

/// Runs a computation that only looks at its budget, with one that never ends.
#[inline]
pub(crate) fn unlimited<T>(f: impl FnOnce(&Budget) -> Result<T, Stop>) -> T {
    f(&Budget::unlimited()).expect("an unlimited budget has no end")
}

impl From<Effort> for Budget {
    #[inline]
    fn from(effort: Effort) -> Self {
        Self::new(match effort {
            Effort::Low => 1_000_000_000,
            Effort::Normal => 60_000_000_000,
            Effort::High => 4_000_000_000_000,
            Effort::Unlimited => Self::UNLIMITED,
        })
    }
}

impl Default for Budget {
    /// The budget of [`Effort::Normal`].
    #[inline]
    fn default() -> Self {
        Effort::default().into()
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget")
            .field("remaining", &self.remaining)
            .field("threads", &self.threads)
            .field("deadline", &self.deadline)
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refused_payment_costs_nothing() {
        let mut budget = Budget::new(10);
        assert_eq!(budget.spend(7), Ok(()));
        assert_eq!(budget.spend(4), Err(Stop::OutOfWork));
        assert_eq!(budget.remaining(), 3);
    }

    #[test]
    fn an_attempt_is_held_to_its_part_and_pays_what_it_used() {
        let spend_twice = |part: &mut Budget| part.spend(3).and_then(|()| part.spend(3));
        let (mut budget, mut unlimited) = (Budget::new(10), Budget::unlimited());
        assert_eq!(budget.with_part(5, spend_twice), Err(Stop::OutOfWork));
        assert_eq!((budget.with_part(100, spend_twice), budget.remaining()), (Ok(()), 1));
        assert_eq!(
            (unlimited.with_part(6, spend_twice), unlimited.remaining()),
            (Ok(()), u64::MAX)
        );
    }

    #[test]
    fn unlimited_work_still_obeys_the_flag_and_the_deadline() {
        let flag = Arc::new(AtomicBool::new(false));
        let mut budget = Budget::unlimited().with_cancel(flag.clone());
        assert_eq!(budget.spend(u64::MAX).and(budget.spend(u64::MAX)), Ok(()));
        flag.store(true, Ordering::Relaxed);
        assert_eq!(budget.spend(0), Err(Stop::Cancelled));
        assert_eq!(Budget::unlimited().with_deadline(Instant::now()).check(), Err(Stop::Deadline));
    }
}
