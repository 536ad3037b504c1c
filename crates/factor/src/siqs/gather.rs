//! Sieving on every thread, with a result that does not depend on how many there are.
//!
//! Each thread sieves one family after another. Families are paid for and merged in the order of
//! their coefficients, by whichever thread completes the next one, so no thread waits for another.
//! What is sieved beyond the need is neither paid for nor seen.

use std::collections::BTreeMap;
use std::iter::{Enumerate, Fuse};
use std::sync::{Mutex, PoisonError};

use arith::{Budget, Stop};

use super::base::FactorBase;
use super::leading::Coefficients;
use super::params::Params;
use super::plan::Plan;
use super::relations::{Batch, Relations};
use super::sieve::Sieve;
use crate::parallel;

/// The work after which a thread returns to its pool, where it may be wanted for another problem.
/// More idles less at the ends of rounds.
const ROUND_WORK: u64 = 200_000_000;

pub(super) struct Gatherer<'a> {
    base: &'a FactorBase,
    plan: &'a Plan,
    terms: usize,
    /// Each thread's memory, allocated when it first has work.
    sieves: Vec<Option<Sieve<'a>>>,
    families: Families<'a>,
}

/// The families still to be sieved, and those that are sieved but not merged.
struct Families<'a> {
    coefficients: Enumerate<Fuse<Coefficients<'a>>>,
    ready: BTreeMap<usize, Batch>,
    merged: usize,
}

/// What the threads of one round share.
struct Round<'a, 'r> {
    families: &'r mut Families<'a>,
    relations: &'r mut Relations,
    wanted: usize,
    /// The only copy of the budget that is spent.
    budget: &'r mut Budget,
}

impl<'a> Gatherer<'a> {
    pub(super) fn new(base: &'a FactorBase, plan: &'a Plan, params: &Params) -> Self {
        let threads = if params.parallel { parallel::threads() } else { 1 };
        let coefficients = Coefficients::new(base, plan.interval);
        let (terms, coefficients) = (coefficients.factors(), coefficients.fuse().enumerate());
        let families = Families { coefficients, ready: BTreeMap::new(), merged: 0 };
        Self { base, plan, terms, sieves: (0..threads).map(|_| None).collect(), families }
    }

    /// Adds to `relations` until they have `wanted` cycles. Returns `false` if the forms run out.
    pub(super) fn fill(
        &mut self,
        relations: &mut Relations,
        wanted: usize,
        budget: &mut Budget,
    ) -> Result<bool, Stop> {
        let watch = budget.clone();
        while relations.cycle_count() < wanted {
            let merged = self.families.merged;
            let round =
                Mutex::new(Round { families: &mut self.families, relations, wanted, budget });
            let lock = || round.lock().unwrap_or_else(PoisonError::into_inner);
            let outcomes = parallel::map(&mut self.sieves, |sieve| {
                let mut work = 0;
                while work < ROUND_WORK {
                    let Some((number, indices)) = lock().next_family()? else { break };
                    let sieve =
                        sieve.get_or_insert_with(|| Sieve::new(self.base, self.plan, self.terms));
                    let batch = sieve.run(&indices, &watch)?;
                    work += batch.work;
                    lock().families.ready.insert(number, batch);
                }
                lock().merge()
            });
            outcomes.into_iter().collect::<Result<(), Stop>>()?;
            if self.families.merged == merged {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Round<'_, '_> {
    /// Merges what can be merged, and gives the number and primes of a family if more are needed.
    fn next_family(&mut self) -> Result<Option<(usize, Vec<u16>)>, Stop> {
        self.merge()?;
        let needed = self.relations.cycle_count() < self.wanted;
        Ok(if needed { self.families.coefficients.next() } else { None })
    }

    /// A family that cannot be paid for stays first in line, and so stops every thread.
    fn merge(&mut self) -> Result<(), Stop> {
        let Families { ready, merged, .. } = self.families;
        while self.relations.cycle_count() < self.wanted
            && let Some(next) = ready.first_entry().filter(|next| next.key() == merged)
        {
            self.budget.spend(next.get().work)?;
            self.relations.add(next.remove());
            *merged += 1;
            let done = self.relations.cycle_count().min(self.wanted);
            self.budget.report("quadratic sieve", done as u64, self.wanted as u64);
        }
        Ok(())
    }
}
