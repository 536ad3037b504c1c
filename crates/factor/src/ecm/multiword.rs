//! ECM above one word: batches of curves with rising bounds, spread over threads.
//!
//! Batches are numbered. They are paid for in order and the first that succeeds ends the search, so
//! the divisors and the work are the same on any processor and any number of threads.

use std::ops::ControlFlow::{Break, Continue};

use arith::{Budget, Stop, UBig};

use super::batch::Batch;
use super::tables::Bounds;
use crate::parallel;

/// The first batches, up to this much work, run on the calling thread. They are too short, and
/// succeed too often, for a helper to be of use.
const SERIAL_WORK: u64 = 3_000_000;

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
    n: &'a UBig,
    /// The number of the first batch that has not been run.
    next: &'a mut u64,
    /// The work of the batches before it.
    pub(crate) work_done: u64,
}

impl<'a> Curves<'a> {
    /// Goes on from batch `next`, which it keeps up to date.
    pub(crate) fn resume(n: &'a UBig, next: &'a mut u64, budget: &Budget) -> Result<Self, Stop> {
        let costs = (0..*next).map(|number| Ok(batch(n, number, budget)?.cost()));
        Ok(Self { n, work_done: costs.sum::<Result<_, Stop>>()?, next })
    }

    /// Proper divisors of n, unless the budget or the batches end first. These are the batches that
    /// keep the work done within `limit`. Progress is reported as a share of `total`.
    pub(crate) fn find(
        &mut self,
        limit: u64,
        total: u64,
        budget: &mut Budget,
    ) -> Result<Option<Vec<UBig>>, Stop> {
        let limit = limit.min(self.work_done.saturating_add(budget.remaining()));
        let mut end = self.run(1, limit.min(SERIAL_WORK), total, budget);
        if end.is_none() && limit > SERIAL_WORK {
            end = self.run(parallel::thread_limit(budget), limit, total, budget);
        }
        end.transpose()
    }

    fn run(
        &mut self,
        threads: usize,
        limit: u64,
        total: u64,
        budget: &mut Budget,
    ) -> Option<Result<Vec<UBig>, Stop>> {
        let (n, watch) = (self.n, &budget.clone());
        let mut allowance = limit.checked_sub(self.work_done)?;
        let batches = (*self.next..).map_while(|number| {
            let batch = batch(n, number, watch);
            allowance = allowance.checked_sub(batch.map_or(0, |batch| batch.cost()))?;
            Some(batch)
        });
        let run = |batch: Batch| Ok((batch.cost(), batch.divisors(watch)?));
        let mut pay = |(cost, divisors): (u64, Vec<UBig>)| {
            budget.spend(cost)?;
            *self.next += 1;
            self.work_done += cost;
            Ok((self.work_done, divisors))
        };
        parallel::run_in_order(
            threads,
            batches,
            || |batch: Result<Batch, Stop>| batch.and_then(run),
            |outcome| match outcome.and_then(&mut pay) {
                Ok((done, divisors)) if divisors.is_empty() => Continue(done),
                end => Break(end.map(|(_, divisors)| divisors)),
            },
            |done| watch.report("elliptic curves", done, total),
        )
    }
}

fn batch<'a>(n: &'a UBig, number: u64, budget: &Budget) -> Result<Batch<'a>, Stop> {
    let (mut row, mut place) = (0, number);
    while place >= SCHEDULE[row].1 {
        place -= SCHEDULE[row].1;
        row += 1;
    }
    Ok(Batch { n, number, tables: SCHEDULE[row].0.tables(budget)? })
}
