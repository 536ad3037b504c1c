//! Sieving on every thread, with a result that does not depend on how many there are.
//!
//! Families are sieved ahead in rounds, but paid for and merged one at a time, in the order of their
//! coefficients. What a round sieves beyond the need is neither paid for nor seen.

use std::collections::VecDeque;
use std::iter::Fuse;
use std::sync::atomic::{AtomicUsize, Ordering};

use arith::{Budget, Stop};

use super::base::FactorBase;
use super::leading::Coefficients;
use super::params::Params;
use super::plan::Plan;
use super::relations::{Batch, Relations};
use super::sieve::Sieve;
use crate::parallel;

/// The most work that a thread gets in a round. More idles less at the ends of rounds; less reports
/// progress more often, and overruns an exhausted budget by less.
const ROUND_WORK: u64 = 200_000_000;

pub(super) struct Gatherer<'a> {
    base: &'a FactorBase,
    plan: &'a Plan,
    terms: usize,
    coefficients: Fuse<Coefficients<'a>>,
    /// Each thread's memory, allocated when it first has work.
    sieves: Vec<Option<Sieve<'a>>>,
    ready: VecDeque<Batch>,
    /// The work of the last family merged.
    family_work: u64,
}

impl<'a> Gatherer<'a> {
    pub(super) fn new(base: &'a FactorBase, plan: &'a Plan, params: &Params) -> Self {
        let threads = if params.parallel { parallel::threads() } else { 1 };
        let coefficients = Coefficients::new(base, plan.interval);
        Self {
            base,
            plan,
            terms: coefficients.factors(),
            coefficients: coefficients.fuse(),
            sieves: (0..threads).map(|_| None).collect(),
            ready: VecDeque::new(),
            family_work: ROUND_WORK,
        }
    }

    /// Adds to `relations` until they have `wanted` cycles. Returns `false` if the forms run out.
    pub(super) fn fill(
        &mut self,
        relations: &mut Relations,
        wanted: usize,
        budget: &mut Budget,
    ) -> Result<bool, Stop> {
        while relations.cycle_count() < wanted {
            if self.ready.is_empty() {
                budget.report("quadratic sieve", relations.cycle_count() as u64, wanted as u64);
                self.sieve_round(self.round_size(relations, wanted), budget)?;
            }
            let Some(batch) = self.ready.pop_front() else {
                return Ok(false);
            };
            budget.spend(batch.work)?;
            self.family_work = batch.work;
            relations.add(batch);
        }
        Ok(true)
    }

    /// How many families to sieve next: a part of what seems to be left, since cycles come ever faster.
    fn round_size(&self, relations: &Relations, wanted: usize) -> usize {
        let threads = self.sieves.len();
        if threads == 1 {
            return 1;
        }
        let (families, cycles) = (relations.family_count() as u64, relations.cycle_count() as u64);
        let left = families * (wanted as u64 - cycles) / (cycles + 1);
        let each = (2 * left / 5).min(8 * families) / threads as u64;
        threads * each.min(ROUND_WORK / self.family_work).max(1) as usize
    }

    fn sieve_round(&mut self, size: usize, budget: &Budget) -> Result<(), Stop> {
        let jobs: Vec<Vec<u16>> = self.coefficients.by_ref().take(size).collect();
        let next = AtomicUsize::new(0);
        let shares = parallel::map(&mut self.sieves, |sieve| {
            let mut share = Vec::new();
            loop {
                let number = next.fetch_add(1, Ordering::Relaxed);
                let Some(indices) = jobs.get(number) else {
                    return Ok(share);
                };
                let sieve =
                    sieve.get_or_insert_with(|| Sieve::new(self.base, self.plan, self.terms));
                share.push((number, sieve.run(indices, budget)?));
            }
        });
        let mut batches = Vec::with_capacity(jobs.len());
        for share in shares {
            batches.extend(share?);
        }
        batches.sort_unstable_by_key(|&(number, _)| number);
        self.ready.extend(batches.into_iter().map(|(_, batch)| batch));
        Ok(())
    }
}
