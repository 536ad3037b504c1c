//! The positive solutions of a factored equation in ascending order: from a walk, and from the classes
//! once the unit is in reach.

use std::sync::Arc;

use arith::internal::Memory;
use arith::internal::paid::bits;
use arith::{Budget, Factorization, UBig};

use crate::candidates::candidates;
use crate::cycle::Cycle;
use crate::form::{Equation, Pair};
use crate::shared_square::{Divided, Substitution, divide_out};
use crate::sweep::{Next, Sweep};
use crate::unit::Period;
use crate::{Ascending, Error, Obstruction, Solutions, count};

/// After a shared square is divided out, some solutions turn out not to be primitive. If so many come
/// first, the given equation is asked whether any is.
const MOST_REJECTED: usize = 64;

#[derive(Clone, Debug)]
pub(crate) struct Ascent {
    /// The next solution, once [`Self::advance`] has found it. The caller takes it.
    pub(crate) next: Option<Pair>,
    /// That of the equation without a large shared square.
    cycle: Arc<Cycle>,
    /// What takes its solutions to those of the given equation, if the two differ.
    substitution: Option<Substitution>,
    /// The given equation and the primes of its right side, while it may have no primitive solution.
    in_doubt: Option<Box<(Equation, Factorization<UBig>)>>,
    source: Source,
    /// How many solutions have come from the source.
    taken: usize,
    /// The last of them, until it has been paid for.
    held: Option<Pair>,
}

/// Where the solutions of the cycle's equation come from.
#[derive(Clone, Debug)]
enum Source {
    Sweep(Box<Sweep>),
    /// The classes, and how many of their first members have come from the sweep.
    Classes(Ascending, usize),
    None(Obstruction),
}

impl Ascent {
    /// Finds the candidates of an `equation`, given the `factors` of its right side.
    pub(crate) fn new(
        equation: &Equation,
        factors: &Factorization<UBig>,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let divided = divide_out(equation, factors, budget)?.filter(Divided::is_worth_it);
        let in_doubt = (divided.is_some() && equation.primitive)
            .then(|| Box::new((equation.clone(), factors.clone())));
        let (equation, factors) = match &divided {
            Some(divided) => (&divided.equation, &divided.factors),
            None => (equation, factors),
        };
        let candidates = candidates(equation, factors.factors(), budget)?;
        let cycle = Arc::new(Cycle::new(equation.clone(), candidates, budget)?);
        let source = match cycle.candidates.is_empty() {
            true => Source::None(cycle.obstruction()),
            false => Source::Sweep(Box::new(Sweep::new(&cycle))),
        };
        let substitution = divided.map(|divided| divided.substitution);
        Ok(Self { next: None, cycle, substitution, in_doubt, source, taken: 0, held: None })
    }

    /// Why there is no solution, if that has turned out so far.
    pub(crate) fn obstruction(&self) -> Option<&Obstruction> {
        if let Source::None(obstruction) = &self.source { Some(obstruction) } else { None }
    }

    /// Finds the next solution. It may leave that undone if y would have more than `most_bits`.
    pub(crate) fn advance(
        &mut self,
        most_bits: Option<u64>,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        while self.next.is_none() {
            if self.held.is_none() {
                if most_bits.is_none() && self.taken >= MOST_REJECTED {
                    self.end_if_none_is_primitive(budget)?;
                }
                self.held = self.take(most_bits, budget)?;
            }
            let is_near = |(_, y): &&Pair| most_bits.is_none_or(|most| bits(y) as u64 <= most);
            let Some(pair) = self.held.as_ref().filter(is_near) else { break };
            Memory::default().hold_pair(pair, budget)?;
            if let Some(substitution) = &self.substitution {
                let pair = substitution.apply(pair, budget)?;
                self.held = substitution.keeps(&pair, budget)?.then_some(pair);
            }
            self.next = self.held.take();
            if self.next.is_some() {
                self.in_doubt = None;
            }
        }
        Ok(())
    }

    /// Makes sure that a walk would arrive at the next solution, unless that shows that there is none.
    ///
    /// # Errors
    /// [`Error::TooLong`] if the budget does not cover a solution of its length.
    pub(crate) fn look_ahead(&mut self, budget: &mut Budget) -> Result<(), Error> {
        if let (Source::Sweep(sweep), None) = (&self.source, &self.held)
            && let Err(obstruction) = sweep.look_ahead(&self.cycle, budget)?
        {
            self.source = Source::None(obstruction);
        }
        Ok(())
    }

    /// The next solution of the cycle's equation, whose y is no longer than that of the given one.
    fn take(&mut self, most_bits: Option<u64>, budget: &mut Budget) -> Result<Option<Pair>, Error> {
        let pair = loop {
            match &mut self.source {
                Source::None(_) => return Ok(None),
                Source::Classes(ascending, 0) => break ascending.advance(budget)?,
                Source::Classes(ascending, repeated) => {
                    ascending.advance(budget)?;
                    *repeated -= 1;
                }
                Source::Sweep(sweep) => {
                    let most_bits = most_bits.map(|y| self.cycle.equation.bits_of_alpha(y));
                    match sweep.next(&self.cycle, most_bits, budget)? {
                        Next::Solution(pair) => break Some(pair),
                        Next::End(None) => return Ok(None),
                        Next::End(Some(obstruction)) => self.source = Source::None(obstruction),
                        Next::Unit(period) => {
                            match classes(&self.cycle, &period, self.taken, budget) {
                                Err(Error::TooLong(_)) => sweep.do_without_unit(),
                                source => self.source = source?,
                            }
                        }
                    }
                }
            }
        };
        self.taken += 1;
        Ok(pair)
    }

    /// Keeps a list without a bound from rejecting solutions for ever.
    fn end_if_none_is_primitive(&mut self, budget: &mut Budget) -> Result<(), Error> {
        if let Some((equation, factors)) = self.in_doubt.as_deref() {
            if let Err(obstruction) = count::classes(equation, factors, budget)? {
                self.source = Source::None(obstruction);
            }
            self.in_doubt = None;
        }
        Ok(())
    }
}

/// The source that takes over from a sweep which has given the first `taken` solutions.
fn classes(
    cycle: &Arc<Cycle>,
    period: &Period,
    taken: usize,
    budget: &mut Budget,
) -> Result<Source, Error> {
    let solutions = Solutions::of(cycle.clone(), budget)?;
    Ok(match solutions.obstruction() {
        Some(obstruction) => Source::None(obstruction.clone()),
        None => Source::Classes(solutions.classes_with(period, budget)?.into_iter(), taken),
    })
}
