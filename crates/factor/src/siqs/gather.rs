//! Sieving on several threads, with a result that does not depend on how many there are.
//!
//! Each thread sieves one family after another. Families are paid for and merged in the order of
//! their coefficients. What is sieved beyond the need is neither paid for nor seen.

use std::ops::ControlFlow::{Break, Continue};

use arith::{Budget, Stop};

use super::base::FactorBase;
use super::leading::Coefficients;
use super::relations::Relations;
use super::sieve::Sieve;
use super::tables::SieveTables;
use crate::parallel;

/// Adds to `relations` until they have `wanted` cycles. Returns `false` if the forms run out.
pub(super) fn fill(
    base: &FactorBase,
    tables: &SieveTables,
    threads: usize,
    relations: &mut Relations,
    wanted: usize,
    budget: &mut Budget,
) -> Result<bool, Stop> {
    if relations.cycle_count() >= wanted {
        return Ok(true);
    }
    let watch = &budget.clone();
    let coefficients = Coefficients::new(base, tables.interval);
    let terms = coefficients.factors();
    let end = parallel::run_in_order(
        threads,
        coefficients.skip(relations.families()),
        || {
            let mut sieve = Sieve::new(base, tables, terms);
            move |indices: Vec<u16>| sieve.run(&indices, watch)
        },
        |batch| {
            match batch.and_then(|batch| budget.spend(batch.work).map(|()| batch)) {
                Ok(batch) => relations.add(batch),
                Err(stop) => return Break(Err(stop)),
            }
            let cycles = relations.cycle_count();
            if cycles < wanted { Continue(cycles as u64) } else { Break(Ok(true)) }
        },
        |cycles| watch.report("quadratic sieve", cycles, wanted as u64),
    );
    end.unwrap_or(Ok(false))
}
