//! The positive solutions in ascending order, from one walk forwards and without the unit.
//!
//! A solution is positive if α > |ᾱ|, and the positive ones ascend with α. The walk meets them in
//! nearly that order. Each waits in a heap until the walk's multiplier is so long that no smaller one
//! can come. That length in bits is the walk's *growth*.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use arith::Budget;
use arith::ibig::ops::Abs;
use arith::internal::Memory;
use arith::internal::paid::bits;

use crate::cycle::{Cycle, Meeting, Walk};
use crate::form::Pair;
use crate::number::Number;
use crate::obstruction::Verdict;
use crate::product::{Running, multiply_out, tree_work};
use crate::unit::{Period, exceeds};
use crate::{Error, Length, Obstruction, long_cycle};

/// A unit of up to this many bits is multiplied out at once, which takes microseconds.
const SHORT_UNIT_BITS: u64 = 1 << 10;

/// A walk forwards, and the solutions that it has met and not yet given.
#[derive(Clone, Debug)]
pub(crate) struct Sweep {
    walk: Walk,
    running: Running,
    /// The growth of the walk where `running` stands.
    multiplied_bits: u64,
    /// The meetings at the walk's last position that are not yet multiplied out.
    pending: Vec<Meeting>,
    /// Each α. `None` until those from behind the start are in it.
    waiting: Option<BinaryHeap<Reverse<Number>>>,
    has_met: bool,
    unit: Unit,
}

/// What a sweep knows about the unit.
#[derive(Clone, Debug)]
enum Unit {
    LongerThan(u64),
    Known(Period),
    /// It costs more than the budget had.
    TooLong,
}

/// What a sweep comes to next.
pub(crate) enum Next {
    Solution(Pair),
    /// The unit is at most twice as long as the next solution, so that the classes are the cheaper way
    /// to go on.
    Unit(Period),
    /// There is no more below the bound, or for this reason none at all.
    End(Option<Obstruction>),
}

impl Sweep {
    pub(crate) fn new(cycle: &Cycle) -> Self {
        Self {
            walk: cycle.forwards(),
            running: Running::new(cycle, false),
            multiplied_bits: 0,
            pending: Vec::new(),
            waiting: None,
            has_met: false,
            unit: Unit::LongerThan(0),
        }
    }

    /// Goes on without offering the unit again.
    pub(crate) fn do_without_unit(&mut self) {
        self.unit = Unit::TooLong;
    }

    /// The next solution. Those with an α above 2^`most_bits` may be left out. After an error it can
    /// be called again.
    pub(crate) fn next(
        &mut self,
        cycle: &Cycle,
        most_bits: Option<u64>,
        budget: &mut Budget,
    ) -> Result<Next, Error> {
        let (form, m) = (&cycle.equation.form, &cycle.equation.m);
        if self.waiting.is_none() {
            // A positive solution has ᾱ² < |α·ᾱ| = |4a·m|.
            let limit = cycle.growth_to_meet((bits(&form.a) + bits(m)) as u64 / 2 + 2);
            if let Some(period) = self.unit_within_reach(cycle, limit, budget)? {
                return Ok(Next::Unit(period));
            }
            self.look_behind(cycle, limit, budget)?;
        }
        loop {
            if !self.pending.is_empty() {
                if let Some(period) =
                    self.unit_within_reach(cycle, self.walk.growth.bits(), budget)?
                {
                    return Ok(Next::Unit(period));
                }
                self.multiply_pending(cycle, budget)?;
            }
            let waiting = self.waiting.get_or_insert_default();
            let least_bits = waiting.peek().map(|Reverse(alpha)| form.bits_of(alpha));
            match least_bits.or(most_bits) {
                Some(bits) => {
                    let limit = cycle.growth_to_meet(bits);
                    if !cycle.meet_next(&mut self.walk, limit, &mut self.pending, budget)? {
                        let Some(Reverse(least)) = waiting.peek() else {
                            return Ok(Next::End(None));
                        };
                        let pair = form.pair(least.clone(), budget)?;
                        waiting.pop();
                        return Ok(Next::Solution(pair));
                    }
                }
                None => {
                    if let Err(obstruction) = self.meet_at_any_distance(cycle, budget)? {
                        return Ok(Next::End(Some(obstruction)));
                    }
                }
            }
            self.has_met = true;
        }
    }

    /// Makes sure that the walk has a meeting ahead, or proves that the cycle has none.
    pub(crate) fn look_ahead(
        &self,
        cycle: &Cycle,
        budget: &mut Budget,
    ) -> Result<Verdict<()>, Error> {
        long_cycle::look_ahead(cycle, &self.walk, self.has_met, budget)
    }

    /// Collects the positive solutions of the walk backwards, until its growth exceeds `limit`.
    fn look_behind(&mut self, cycle: &Cycle, limit: u64, budget: &mut Budget) -> Result<(), Error> {
        let meetings = cycle.meet_below(cycle.backwards(), limit, budget)?;
        let mut waiting = BinaryHeap::new();
        multiply_out(cycle, &meetings, budget, |alpha, budget| keep(alpha, &mut waiting, budget))?;
        (self.waiting, self.has_met) = (Some(waiting), !meetings.is_empty());
        Ok(())
    }

    /// The period, if the unit is short or no more than twice as long as `bits`.
    fn unit_within_reach(
        &mut self,
        cycle: &Cycle,
        bits: u64,
        budget: &mut Budget,
    ) -> Result<Option<Period>, Error> {
        let reach = 2 * bits + SHORT_UNIT_BITS;
        if let Unit::LongerThan(known) = self.unit
            && known < reach
        {
            // Each look walks from the beginning, so the lengths at least double.
            let most_bits = reach.max(2 * known);
            let period = Period::find(&cycle.equation.form, most_bits, budget)?;
            self.unit = period.map_or(Unit::LongerThan(most_bits), Unit::Known);
        }
        Ok(match &self.unit {
            Unit::Known(period) if period.bits <= reach => Some(period.clone()),
            _ => None,
        })
    }

    fn multiply_pending(&mut self, cycle: &Cycle, budget: &mut Budget) -> Result<(), Error> {
        let bits = self.walk.growth.bits();
        let work = tree_work(bits).and(tree_work(bits - self.multiplied_bits));
        if exceeds(bits, work, budget.remaining()) {
            return Err(Error::TooLong(Length::of_solution(bits, false)));
        }
        while let Some(&meeting) = self.pending.last() {
            let alpha = self.running.alpha(cycle, meeting, budget)?;
            self.multiplied_bits = bits;
            keep(alpha, self.waiting.get_or_insert_default(), budget)?;
            self.pending.pop();
        }
        Ok(())
    }

    /// Walks to the next meeting. If that is far, giant steps first make sure that there is one, and
    /// that it can be written.
    fn meet_at_any_distance(
        &mut self,
        cycle: &Cycle,
        budget: &mut Budget,
    ) -> Result<Verdict<()>, Error> {
        // A step adds about two bits.
        let limit = self.walk.growth.bits() + 2 * long_cycle::near_steps(cycle, budget);
        if cycle.meet_next(&mut self.walk, limit, &mut self.pending, budget)? {
            return Ok(Ok(()));
        }
        if let Err(obstruction) = self.look_ahead(cycle, budget)? {
            return Ok(Err(obstruction));
        }
        cycle.meet_next(&mut self.walk, u64::MAX, &mut self.pending, budget)?;
        Ok(Ok(()))
    }
}

/// Puts `alpha` or its negative among the `waiting`, if one of them is positive.
fn keep(
    alpha: Number,
    waiting: &mut BinaryHeap<Reverse<Number>>,
    budget: &mut Budget,
) -> Result<(), Error> {
    if alpha.has_like_signs() {
        Memory::default().hold(2, alpha.bits(), budget)?;
        waiting.push(Reverse(Number::new(alpha.x.abs(), alpha.y.abs())));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Problem;

    /// A short unit would take over at once, so this keeps it away.
    #[test]
    fn without_the_unit_it_gives_what_the_classes_give() {
        let (mut random, budget) = (fastrand::Rng::with_seed(1), &mut Budget::unlimited());
        let mut solved = 0;
        while solved < 1000 {
            let [a, b, c, x, y] = [30, 30, 30, 40, 9].map(|most| random.i64(-most..=most));
            let m = (a * x * x + b * x * y + c * y * y) * [1, 1, 4, -1][random.usize(..4)];
            let problem = Problem::form(a, b, c, m);
            let Some(cycle) = Cycle::of(&problem) else { continue };
            let classes = problem.solve(budget).unwrap().classes(budget).unwrap();
            let (mut expected, mut sweep) = (classes.iter(), Sweep::new(&cycle));
            sweep.do_without_unit();
            for _ in 0..=2 * classes.least().len() {
                let found = match sweep.next(&cycle, None, budget).unwrap() {
                    Next::Solution(pair) => Some(pair),
                    _ => None,
                };
                assert_eq!(found, expected.next(), "{:?}", [a, b, c, m]);
            }
            solved += usize::from(!classes.least().is_empty());
        }
    }
}
