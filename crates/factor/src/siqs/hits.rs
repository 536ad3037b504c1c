//! Where the wide primes hit, for several forms ahead.
//!
//! Most wide primes miss a given interval, so their hits are listed once and then serve both the sieve
//! and trial division. Their roots do not fit the first-level cache; taking a stretch of primes
//! through several forms at once fetches them that much less often.

use super::aligned::Aligned;
use super::base::FactorBase;
use super::family::FormChange;
use super::kernels::{Hit, Kernels, PADDING, WideRun};
use super::params::GROUP;
use super::roots::RootTable;
use super::tables::SieveTables;

/// Forms listed at a time. More fetch the roots less often, until the lists fill the second cache.
pub(super) const FORMS_AHEAD: usize = 8;

/// Primes taken through those forms at a time: their roots and steps take half the first cache.
const PRIMES_PER_PASS: usize = 16 * GROUP;

/// A list of hits for each of the next forms, numbered by their *turn*.
pub(super) struct Hits {
    lists: [List; FORMS_AHEAD],
}

struct List {
    hits: Aligned<Hit>,
    len: usize,
    /// Where the hits of each of the tables's wide runs start, and then where the last ends.
    bounds: Vec<usize>,
}

impl Hits {
    pub(super) fn new(base: &FactorBase, tables: &SieveTables) -> Self {
        let room = 2 * (base.len() - base.narrow.primes.len()) + PADDING;
        let list = |_| List {
            hits: Aligned::zeros(room),
            len: 0,
            bounds: vec![0; tables.wide_runs.len() + 1],
        };
        Self { lists: std::array::from_fn(list) }
    }

    /// Takes the wide `roots` through `moves`, and lists the hits after each.
    #[inline(always)]
    pub(super) fn list(
        &mut self,
        kernels: impl Kernels,
        base: &FactorBase,
        tables: &SieveTables,
        roots: &mut RootTable<u32>,
        moves: &[FormChange],
    ) {
        let narrow = base.narrow.primes.len();
        self.lists.iter_mut().for_each(|list| list.len = 0);
        for (number, (run, _)) in tables.wide_runs.iter().enumerate() {
            for start in run.clone().step_by(PRIMES_PER_PASS) {
                let end = run.end.min(start + PRIMES_PER_PASS);
                let wide = start - narrow..end - narrow;
                for (list, next) in self.lists.iter_mut().zip(moves) {
                    let stretch = WideRun {
                        start,
                        primes: &base.primes[start..end],
                        steps: &roots.steps[next.term][wide.clone()],
                        forward: next.negates(),
                        first: &mut roots.first[wide.clone()],
                        second: &mut roots.second[wide.clone()],
                    };
                    list.len += kernels.advance_wide(
                        stretch,
                        tables.interval as u32,
                        &mut list.hits[list.len..],
                    );
                    list.bounds[number + 1] = list.len;
                }
            }
        }
        for list in &mut self.lists {
            list.hits[list.len..][..GROUP].fill(Hit::MAX);
        }
    }

    /// The hits of each of the tables's wide runs.
    #[inline]
    pub(super) fn runs(&self, turn: usize) -> impl Iterator<Item = &[Hit]> {
        let list = &self.lists[turn];
        list.bounds.windows(2).map(|bounds| &list.hits[bounds[0]..bounds[1]])
    }

    /// All the hits, filled up to whole groups with hits on no position.
    #[inline]
    pub(super) fn padded(&self, turn: usize) -> &[Hit] {
        let list = &self.lists[turn];
        &list.hits[..list.len.next_multiple_of(GROUP)]
    }
}
