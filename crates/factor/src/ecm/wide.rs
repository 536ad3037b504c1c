//! ECM above one word: batches of curves with rising bounds, spread over threads.
//!
//! Batches are numbered. They are paid for in order and the first that succeeds ends the search, so
//! the divisors and the work are the same on any processor and any number of threads.

use std::sync::atomic::{AtomicU64, Ordering};

use arith::{Budget, Stop, UBig};

use super::batch::Batch;
use super::plan::Bounds;
use crate::parallel;

/// A batch of less work than this runs on the calling thread: waking another takes as long.
const PARALLEL_WORK: u64 = 1_000_000;

/// Bounds, and how many batches use them. By the end of a row, half the primes of the length beside
/// it have been found. Larger bounds need fewer curves, at a higher price for each.
#[rustfmt::skip]
static SCHEDULE: [(Bounds, u64); 15] = [
    (Bounds::new(       32,       1_000),   1), //  24 bits
    (Bounds::new(      105,       4_000),   1), //  30
    (Bounds::new(      250,      11_000),   1), //  35
    (Bounds::new(      450,      22_000),   2), //  40
    (Bounds::new(      900,      50_000),   3), //  46
    (Bounds::new(    2_000,     130_000),   4), //  52
    (Bounds::new(    4_500,     320_000),   6), //  59
    (Bounds::new(   11_000,     850_000),  10), //  67
    (Bounds::new(   25_000,   2_000_000),  16), //  75
    (Bounds::new(   50_000,   4_500_000),  26), //  82
    (Bounds::new(  110_000,  10_000_000),  40), //  90
    (Bounds::new(  250_000,  25_000_000),  66), //  99
    (Bounds::new(  500_000,  50_000_000), 100), // 107
    (Bounds::new(1_000_000, 100_000_000), 170), // 115
    (Bounds::new(3_000_000, 300_000_000), u64::MAX),
];

/// The search for divisors of an odd `n`.
pub(crate) struct Curves<'a> {
    pub(crate) n: &'a UBig,
    /// The number of the first batch that has not been run.
    pub(crate) next: &'a mut u64,
}

impl<'a> Curves<'a> {
    /// The work of the batches before the next.
    pub(crate) fn spent(&self, budget: &Budget) -> Result<u64, Stop> {
        (0..*self.next).map(|number| Ok(self.batch(number, budget)?.cost())).sum()
    }

    /// Proper divisors of n, unless the batches that `allowance` pays for find none. The allowance
    /// is part of what `budget` has left.
    pub(crate) fn find(
        self,
        allowance: u64,
        budget: &mut Budget,
    ) -> Result<Option<Vec<UBig>>, Stop> {
        let mut done = 0;
        loop {
            let mut wave = self.wave(allowance - done, budget)?;
            if wave.is_empty() {
                return Ok(None);
            }
            for (outcome, batch) in run(&mut wave, budget).into_iter().zip(wave) {
                let divisors = outcome?;
                budget.spend(batch.cost())?;
                *self.next += 1;
                if !divisors.is_empty() {
                    return Ok(Some(divisors));
                }
                done += batch.cost();
                budget.report("elliptic curves", done, allowance);
            }
        }
    }

    /// The next batches, one for each thread at most, that `allowance` pays for.
    fn wave(&self, mut allowance: u64, budget: &Budget) -> Result<Vec<Batch<'a>>, Stop> {
        let mut wave = Vec::new();
        for number in *self.next.. {
            let batch = self.batch(number, budget)?;
            let Some(left) = allowance.checked_sub(batch.cost()) else { break };
            allowance = left;
            wave.push(batch);
            if batch.cost() < PARALLEL_WORK || wave.len() == parallel::threads() {
                break;
            }
        }
        Ok(wave)
    }

    fn batch(&self, number: u64, budget: &Budget) -> Result<Batch<'a>, Stop> {
        let (mut row, mut place) = (0, number);
        while place >= SCHEDULE[row].1 {
            place -= SCHEDULE[row].1;
            row += 1;
        }
        Ok(Batch { n: self.n, number, plan: SCHEDULE[row].0.plan(budget)? })
    }
}

/// The divisors from each batch. A batch is skipped if an earlier one has already succeeded.
fn run(wave: &mut [Batch], budget: &Budget) -> Vec<Result<Vec<UBig>, Stop>> {
    let winner = AtomicU64::new(u64::MAX);
    parallel::map(wave, |batch| {
        if winner.load(Ordering::Relaxed) < batch.number {
            return Ok(Vec::new());
        }
        let divisors = batch.divisors(budget)?;
        if !divisors.is_empty() {
            winner.fetch_min(batch.number, Ordering::Relaxed);
        }
        Ok(divisors)
    })
}
