//! The search of a range, a stretch at a time, by whichever method is chosen for it.

use std::collections::VecDeque;
use std::sync::Arc;

use arith::internal::{cost, is_available};
use arith::{Budget, Stop, UBig, is_prime};
use factor::internal::parallel_map;

use crate::Error;
use crate::cones::{Cone, Cones};
use crate::form::Form;
use crate::method::{Batch, Method, Prices, float};
use crate::problem::Wanted;
use crate::sieve::Piece;
use crate::sparse::Least;

/// The points of the first stretch. More would keep the first values waiting.
const FIRST_POINTS: f64 = 64.0;
/// The price of trying one number, beside what its solver charges.
const WORK_PER_TRY: u64 = 300;

/// The values of a reduced form in a range.
#[derive(Clone, Debug)]
pub(crate) struct Search {
    form: Form,
    pub(crate) wanted: Wanted,
    /// Nothing if the cycle is too long.
    cones: Option<Arc<(Cones, Prices)>>,
    /// The range, and its first number that has not been searched.
    first: UBig,
    last: Option<UBig>,
    next: UBig,
    /// About how many points have been passed.
    points: f64,
}

impl Search {
    pub(crate) fn new(
        form: Form,
        (first, last): (UBig, Option<UBig>),
        wanted: Wanted,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        let cones = Cones::of(&form, budget)?.map(|cones| {
            let prices = Prices::new(&cones, wanted);
            Arc::new((cones, prices))
        });
        Ok(Self { form, wanted, cones, next: first.clone(), first, last, points: 0.0 })
    }

    pub(crate) fn is_bounded(&self) -> bool {
        self.last.is_some()
    }

    pub(crate) fn is_done(&self) -> bool {
        self.last.as_ref().is_some_and(|last| self.next > *last)
    }

    /// Goes on, about as far again as it has come. Giving up changes nothing.
    pub(crate) fn next_stretch(&mut self, budget: &mut Budget) -> Result<Found, Error> {
        self.advance(self.choose(FIRST_POINTS + self.points), budget)
    }

    /// The same for a caller who needs the whole range.
    pub(crate) fn longest_stretch(&mut self, budget: &mut Budget) -> Result<Found, Error> {
        let method = self.choose(f64::INFINITY);
        if let Method::Sieve(Batch { length, work, .. }) = method {
            // Later pieces are hardly ever cheaper, and never by half.
            cost::afford(budget, (self.left() / length as f64 * work as f64 / 2.0) as u64)?;
        }
        self.advance(method, budget)
    }

    /// How many numbers have not been searched.
    fn left(&self) -> f64 {
        self.last.as_ref().map_or(f64::INFINITY, |last| float(&(last + 1u8 - &self.next)))
    }

    fn choose(&self, points: f64) -> Method {
        match self.cones.as_deref() {
            Some((_, prices)) => prices.choose(&self.next, points, self.left()),
            None => Method::OneByOne,
        }
    }

    fn advance(&mut self, method: Method, budget: &mut Budget) -> Result<Found, Error> {
        let (found, last) = match (method, self.cones.as_deref()) {
            (Method::Sieve(batch), Some((cones, _))) => self.sieve(cones, batch, budget)?,
            (Method::Sparse(most), Some((cones, _))) => self.collect(cones, most, budget)?,
            _ => self.try_one(budget)?,
        };
        let next = last + 1u8;
        if let Some((_, prices)) = self.cones.as_deref() {
            // The density says little of a sparse stretch, which may lie along one row.
            self.points += match method {
                Method::Sparse(_) => found.listed.len() as f64,
                _ => float(&(&next - &self.next)) * prices.density,
            };
        }
        self.next = next;
        self.report(budget);
        Ok(found)
    }

    /// Sieves as many pieces of a `batch` as the budget and the memory cover. Like the other two
    /// methods, it returns the last number that it has searched.
    fn sieve(
        &self,
        cones: &Cones,
        batch: Batch,
        budget: &mut Budget,
    ) -> Result<(Found, UBig), Error> {
        let Batch { first, pieces, length, bytes, work } = batch;
        let mut pieces = pieces.min(budget.remaining() / work).max(1);
        while !is_available(2 * pieces * bytes) {
            pieces = Some(pieces / 2).filter(|&half| half > 0).ok_or(Error::TooLarge)?;
        }
        let last = self.last.as_ref().and_then(|last| last.try_into().ok()).unwrap_or(u64::MAX);
        let last = last.min(first.saturating_add(pieces * length - 1));
        let range = |first: u64| (first, last.min(first.saturating_add(length - 1)));
        let ranges: Vec<_> = (first..=last).step_by(length as usize).map(range).collect();
        let work = work.saturating_mul(pieces);
        budget.spend(work)?;
        let sieve = |&range: &_| Piece::sieve(cones, range, self.wanted, budget);
        let pieces = parallel_map(&ranges, work, budget, sieve);
        let pieces = pieces.into_iter().collect::<Result<_, _>>()?;
        Ok((Found { pieces, ..Found::default() }, last.into()))
    }

    fn collect(
        &self,
        cones: &Cones,
        most: usize,
        budget: &mut Budget,
    ) -> Result<(Found, UBig), Error> {
        // Each value is in a tree that may be half empty, and then in a list with its ways.
        if !is_available(6 * most as u64 * cost::integer_bytes(self.next.bit_len())) {
            return Err(Error::TooLarge);
        }
        // Any end would do. This one is past every gap that a large coefficient makes.
        let end = cones.iter().map(Cone::least).fold(self.next.clone(), Ord::max) << 4;
        let range = (self.next.clone(), self.last.iter().cloned().fold(end, Ord::min));
        let Wanted { primes, primitive, .. } = self.wanted;
        let least = Least::collect(cones, range, most, primitive || primes, budget)?;
        let listed = least.found.into_iter().map(|(n, ways)| (n, ways.into())).collect();
        Ok((Found { listed, needs_test: primes, ..Found::default() }, least.last))
    }

    fn try_one(&self, budget: &mut Budget) -> Result<(Found, UBig), Error> {
        budget.spend(WORK_PER_TRY + cost::pass(&self.next))?;
        let (ways, mut found) =
            (self.form.ways(&self.next, self.wanted, budget)?, Found::default());
        if ways.bit_len() > 0 {
            found.listed.push_back((self.next.clone(), ways));
        }
        Ok((found, self.next.clone()))
    }

    fn report(&self, budget: &Budget) {
        let Some(last) = &self.last else { return };
        let (done, total) = (&self.next - &self.first, last + 1u8 - &self.first);
        let excess = total.bit_len().saturating_sub(64);
        let [done, total] = [done, total].map(|n| (n >> excess).try_into().unwrap_or(u64::MAX));
        budget.report("searching", done, total);
    }
}

/// The values of a stretch with their ways: in the sieve's pieces, or in a list.
#[derive(Clone, Debug, Default)]
pub(crate) struct Found {
    pieces: VecDeque<Piece>,
    listed: VecDeque<(UBig, UBig)>,
    /// Whether only the primes of the list count. Each is tested when its turn comes.
    needs_test: bool,
}

impl Found {
    pub(crate) fn is_used_up(&self) -> bool {
        self.pieces.is_empty() && self.listed.is_empty()
    }

    pub(crate) fn try_next(&mut self, budget: &mut Budget) -> Result<Option<(UBig, UBig)>, Stop> {
        while let Some(piece) = self.pieces.front_mut() {
            if let Some((n, ways)) = piece.next() {
                return Ok(Some((n.into(), ways.into())));
            }
            self.pieces.pop_front();
        }
        while let Some((n, _)) = self.listed.front()
            && self.needs_test
            && !is_prime(n, budget)?
        {
            self.listed.pop_front();
        }
        Ok(self.listed.pop_front())
    }

    pub(crate) fn count(mut self, budget: &mut Budget) -> Result<u64, Stop> {
        let mut count = self.pieces.drain(..).map(|piece| piece.count() as u64).sum();
        while self.try_next(budget)?.is_some() {
            count += 1;
        }
        Ok(count)
    }
}

#[cfg(test)]
mod tests;
