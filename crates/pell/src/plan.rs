//! The order in which the methods are tried when the small solutions are wanted, or only whether there
//! is one.
//!
//! The general method factors m and walks the cycle. Trying each y needs neither, so it answers when m
//! resists factoring or has too many roots, if the answer is small enough.
//!
//! 1. The general method gets [`LEAST_TRIAL`], and then the search gets as much.
//! 2. If a bound on x leaves a search that the budget covers, the general method gets as much as that
//!    costs, and then the search runs to its end.
//! 3. Otherwise the general method gets all that is left.

use arith::ibig::ops::Abs;
use arith::internal::cost::{self, LEAST_TRIAL};
use arith::internal::paid::bits;
use arith::{Budget, Factorization, IBig, UBig};

use crate::ascent::Ascent;
use crate::form::{Equation, Pair};
use crate::local::factor_right_side;
use crate::obstruction::Verdict;
use crate::rows::{Rows, last_row};
use crate::{Error, Obstruction, Solutions, count};

/// Two ascents walk in turns until y would have this many bits. Then giant steps make sure that one of
/// them will arrive. Up to here, the walk is the cheaper of the two.
const WALKED_BITS: u64 = 1 << 16;

/// The part of the general method that a search could spare.
type Method = fn(&mut Plan, &mut Budget) -> Result<(), Error>;

/// An equation and what is known of it so far. It gives the solutions one at a time, the small ones
/// first. After an error it can go on.
///
/// ```
/// let budget = &mut pell::Budget::default();
/// let mut plan = pell::Problem::new(2, 7).plan(budget)?;
/// let within = |_| plan.try_next(Some(&3.into()), budget).unwrap().map(|(x, y)| (x * y).pow(2));
/// assert_eq!([(); 3].map(within), [Some(9.into()), Some(9.into()), None]);
/// # Ok::<(), pell::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Plan {
    equation: Equation,
    /// Whether x and y were exchanged, so that y is the one that takes fewer values.
    is_transposed: bool,
    /// Whether only the positive solutions are wanted.
    positive: bool,
    /// The primes of |m|, or the reason why there is no solution, once either is known.
    factors: Option<Verdict<Factorization<UBig>>>,
    rows: Rows,
    /// The search may go on to this row, since the general method has had its turn.
    granted: Option<IBig>,
    /// Solutions that have been found and not yet given.
    found: Vec<Pair>,
    /// Once the general method has started: the positive solutions, and if those do not give all the
    /// others by symmetry, also the positive solutions of a·x² − b·xy + c·y² = m.
    ascents: Vec<Ascent>,
    /// The length of y up to which two ascents have been compared.
    compared_bits: u64,
}

impl Plan {
    /// The plan for an `equation` that may have an `obstruction` already.
    pub(crate) fn new(
        mut equation: Equation,
        obstruction: Option<Obstruction>,
        positive: bool,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let is_transposed = !positive && (&equation.form.a).abs() > (&equation.form.c).abs();
        if is_transposed {
            equation = equation.transposed();
        }
        Ok(Self {
            rows: Rows::new(&equation, budget)?,
            equation,
            is_transposed,
            positive,
            factors: obstruction.map(Err),
            granted: None,
            found: Vec::new(),
            ascents: Vec::new(),
            compared_bits: 0,
        })
    }

    /// The reason why there is no solution at all, if one has turned up so far.
    pub fn obstruction(&self) -> Option<&Obstruction> {
        let of_a_prime = self.factors.as_ref().and_then(|it| it.as_ref().err());
        of_a_prime.or_else(|| self.ascents.iter().find_map(Ascent::obstruction))
    }

    /// As [`Problem::solve`](crate::Problem::solve), without factoring again.
    ///
    /// # Errors
    /// Giving up.
    pub fn solve(&mut self, budget: &mut Budget) -> Result<Solutions, Error> {
        let (factors, equation) = (self.factor(budget)?, self.equation.clone());
        let equation = if self.is_transposed { equation.transposed() } else { equation };
        Solutions::new(equation, factors, budget)
    }

    /// The reason why there is no solution, or `None` if there is one. It stops at the first that it
    /// meets, and writes none that is long. It is to be asked before any is taken.
    ///
    /// # Errors
    /// Giving up.
    pub fn why_none(&mut self, budget: &mut Budget) -> Result<Option<Obstruction>, Error> {
        if !self.search_unless(|plan, budget| plan.factor(budget).map(drop), None, budget)? {
            return Ok(None);
        }
        match self.factor(budget)? {
            Ok(factors) => count::why_none(&self.equation, &factors, budget),
            Err(obstruction) => Ok(Some(obstruction)),
        }
    }

    /// A solution that has not been given yet, and that stands for its negative too. `None` proves
    /// that all have been given, or all with x and y between −`bound` and `bound`. A few beyond the
    /// bound may come first. The positive solutions come in ascending order, and the bound is on x.
    ///
    /// # Errors
    /// [`Error::TooLong`] if the next solution is too long for the budget, or giving up in another way.
    pub fn try_next(
        &mut self,
        bound: Option<&IBig>,
        budget: &mut Budget,
    ) -> Result<Option<Pair>, Error> {
        if self.found.is_empty() && self.obstruction().is_none() {
            let last = bound.map(|bound| last_row(&self.equation, bound, budget)).transpose()?;
            let last = if self.positive { last } else { last.min(bound.cloned()) };
            if self.has_started() || self.search_unless(Self::start, last.as_ref(), budget)? {
                self.take_from_ascents(last.as_ref(), budget)?;
            }
        }
        Ok(self.found.pop().map(|(x, y)| if self.is_transposed { (y, x) } else { (x, y) }))
    }

    /// Whether m is factored and the candidates are made, so that no search could do better.
    pub fn has_started(&self) -> bool {
        !self.ascents.is_empty() || self.obstruction().is_some()
    }

    fn start(&mut self, budget: &mut Budget) -> Result<(), Error> {
        if let Ok(factors) = self.factor(budget)? {
            let mut ascents = vec![Ascent::new(&self.equation, &factors, budget)?];
            if !self.positive && !self.equation.form.is_ambiguous() {
                ascents.push(Ascent::new(&self.equation.opposite(), &factors, budget)?);
            }
            // An ascent leaves out y = 0 and 2a·x + b·y = 0, which can only be in the first row.
            if !self.positive && self.rows.is_at_first {
                self.found = self.rows.try_next(&self.equation, false, budget)?;
            }
            self.ascents = ascents;
        }
        Ok(())
    }

    fn factor(&mut self, budget: &mut Budget) -> Result<Verdict<Factorization<UBig>>, Error> {
        let factors = match self.factors.take() {
            Some(factors) => factors,
            None => factor_right_side(&self.equation, budget)?,
        };
        Ok(self.factors.insert(factors).clone())
    }

    /// Gives the `method` and the search their turns. Returns true if the method has finished, and false
    /// if the search has found a solution or has passed the `last` row.
    fn search_unless(
        &mut self,
        method: Method,
        last: Option<&IBig>,
        budget: &mut Budget,
    ) -> Result<bool, Error> {
        loop {
            let (form, next) = (&self.equation.form, &self.rows.next);
            let turn = match &self.granted {
                Some(_) if !self.found.is_empty() || last.is_some_and(|last| next > last) => {
                    return Ok(false);
                }
                Some(granted) if next <= granted => {
                    self.found = self.rows.try_next(&self.equation, self.positive, budget)?;
                    continue;
                }
                None if budget.remaining() > 4 * LEAST_TRIAL => {
                    Some(next + LEAST_TRIAL / self.rows.price(form, next))
                }
                _ => last.cloned(),
            };
            let work = turn.iter().chain(last).min().and_then(|it| self.rows.work_up_to(form, it));
            // A search must not take the little that the method usually needs.
            let most = budget.remaining() - LEAST_TRIAL.min(budget.remaining() / 2);
            let Some(work) = work.filter(|work| *work <= most) else {
                return method(self, budget).map(|()| true);
            };
            match budget.with_part(cost::trial(work, budget), |part| method(self, part)) {
                Err(error) if error.is_gave_up() => self.granted = turn,
                outcome => return outcome.map(|()| true),
            }
        }
    }

    /// Moves the next solutions of the ascents to `found`, unless they are beyond the `last` row.
    fn take_from_ascents(&mut self, last: Option<&IBig>, budget: &mut Budget) -> Result<(), Error> {
        while self.found.is_empty() {
            match (&mut self.ascents[..], last) {
                ([first, second], None) => {
                    advance_either([first, second], &mut self.compared_bits, budget)?;
                }
                (ascents, _) => {
                    let most_bits = last.map(|last| bits(last) as u64);
                    ascents.iter_mut().try_for_each(|it| it.advance(most_bits, budget))?;
                }
            }
            let rows = self.ascents.iter().enumerate();
            let rows = rows.filter_map(|(i, ascent)| Some((&ascent.next.as_ref()?.1, i)));
            let least = rows.min().filter(|(y, _)| last.is_none_or(|last| *y <= last));
            let Some((x, y)) = least.map(|(_, i)| i).and_then(|i| {
                let (x, y) = self.ascents[i].next.take()?;
                Some((if i == 0 { x } else { -x }, y))
            }) else {
                break;
            };
            self.compared_bits = self.compared_bits.max(bits(&y) as u64);
            if y >= self.rows.next {
                if !self.positive && self.ascents.len() == 1 {
                    let form = &self.equation.form;
                    self.found.push((-&x - &form.b / &form.a * &y, y.clone()));
                }
                self.found.push((x, y));
            }
        }
        Ok(())
    }
}

/// Advances both `ascents` to a y of so many `bits`, and on in turns until one has a solution or has
/// shown that there is none.
fn advance_either(
    mut ascents: [&mut Ascent; 2],
    bits: &mut u64,
    budget: &mut Budget,
) -> Result<(), Error> {
    let mut will_arrive = false;
    loop {
        ascents.iter_mut().try_for_each(|ascent| ascent.advance(Some(*bits), budget))?;
        if ascents.iter().any(|ascent| ascent.next.is_some() || ascent.obstruction().is_some()) {
            return Ok(());
        }
        if *bits >= WALKED_BITS && !will_arrive {
            match ascents[0].look_ahead(budget) {
                Err(Error::TooLong(first)) => match ascents[1].look_ahead(budget) {
                    Err(Error::TooLong(second)) if first.digits < second.digits => {
                        return Err(Error::TooLong(first));
                    }
                    outcome => outcome?,
                },
                outcome => outcome?,
            }
            will_arrive = true;
        }
        *bits = 2 * *bits + 1;
    }
}
