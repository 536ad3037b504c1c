//! The solutions of one problem: counted at once, multiplied out on demand.

use std::sync::Arc;

use arith::ibig::ops::Abs;
use arith::internal::Memory;
use arith::internal::paid::sort;
use arith::{Budget, Factorization, IBig, Stop, UBig};

use crate::candidates::candidates;
use crate::cycle::{Cycle, Meeting};
use crate::form::Equation;
use crate::number::Number;
use crate::obstruction::Verdict;
use crate::product::{multiply_out, work_to_multiply_out};
use crate::shared_square::divide_out;
use crate::unit::{NUMBERS_PER_UNIT, Period, exceeds};
use crate::{Classes, Error, Length, Obstruction, count, long_cycle};

/// A right side with up to this many divisors has about as few candidates: a millisecond's worth.
const FEW_DIVISORS: u32 = 256;

/// The classes of solutions of a [`Problem`](crate::Problem), which may be none or far too long to
/// write down.
#[derive(Clone, Debug)]
pub struct Solutions {
    cycle: Arc<Cycle>,
    /// The number of classes, which is not 0.
    count: Verdict<UBig>,
    /// One for each class, if a walk has counted them.
    meetings: Option<Vec<Meeting>>,
    /// The primes of the right side, if the classes were counted without giving the cycle its candidates.
    factors: Option<Factorization<UBig>>,
}

impl Solutions {
    /// Counts the classes of an `equation`, given the `factors` of its right side or an obstruction.
    pub(crate) fn new(
        equation: Equation,
        factors: Verdict<Factorization<UBig>>,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let count = match &factors {
            Ok(factors) if has_few_candidates(&equation, factors, budget)? => {
                let candidates = candidates(&equation, factors.factors(), budget)?;
                return Self::of(Arc::new(Cycle::new(equation, candidates, budget)?), budget);
            }
            Ok(factors) => count::classes(&equation, factors, budget)?,
            Err(obstruction) => Err(obstruction.clone()),
        };
        let cycle = Arc::new(Cycle::new(equation, Vec::new(), budget)?);
        Ok(Self { cycle, factors: factors.ok().filter(|_| count.is_ok()), count, meetings: None })
    }

    /// Counts the candidates that are in a `cycle`.
    pub(crate) fn of(cycle: Arc<Cycle>, budget: &mut Budget) -> Result<Self, Error> {
        let (count, meetings) = long_cycle::count(&cycle, budget)?;
        Ok(Self { cycle, count, meetings, factors: None })
    }

    /// The number of classes.
    pub fn class_count(&self) -> UBig {
        self.count.clone().unwrap_or_default()
    }

    /// Whether it is proved that there is no solution.
    pub fn is_empty(&self) -> bool {
        self.count.is_err()
    }

    /// The reason why there is no solution, or `None` if there are some.
    pub fn obstruction(&self) -> Option<&Obstruction> {
        self.count.as_ref().err()
    }

    /// Multiplies out the unit, even if there is no class, and the least member of each class.
    ///
    /// Each costs a few products of the length of the unit.
    ///
    /// # Errors
    /// [`Error::GaveUp`] or [`Error::TooLarge`], before the work is done, if the numbers are too
    /// long for the budget.
    pub fn classes(&self, budget: &mut Budget) -> Result<Classes, Error> {
        let period = long_cycle::period(&self.cycle.equation.form, 0, budget);
        period.and_then(|period| self.classes_with(&period, budget)).map_err(|error| match error {
            Error::TooLong(_) if budget.remaining() == u64::MAX => Error::TooLarge,
            Error::TooLong(_) => Error::GaveUp(Stop::OutOfWork),
            other => other,
        })
    }

    /// As [`Self::classes`], but gives up with [`Error::TooLong`] if the unit is why. It may change in
    /// any release.
    ///
    /// ```
    /// let budget = &mut pell::Budget::default();
    /// let solutions = pell::Problem::new(12_939_821_831_853_274_123u64, 1021).solve(budget)?;
    /// assert_eq!(solutions.class_count(), 2u8.into());
    /// let Err(pell::Error::TooLong(length)) = solutions.classes_or_length(budget) else { panic!() };
    /// assert!(length.digits > 100_000_000);
    /// # Ok::<(), pell::Error>(())
    /// ```
    #[doc(hidden)]
    pub fn classes_or_length(&self, budget: &mut Budget) -> Result<Classes, Error> {
        let period =
            long_cycle::period(&self.cycle.equation.form, long_cycle::MEASURING_WORK, budget)?;
        self.classes_with(&period, budget)
    }

    /// [`Self::classes_or_length`], if the `period` is known.
    pub(crate) fn classes_with(
        &self,
        period: &Period,
        budget: &mut Budget,
    ) -> Result<Classes, Error> {
        let form = &self.cycle.equation.form;
        // Beyond the length of the unit, the members are paid for as candidates.
        let members = u64::try_from(self.class_count() << 1).unwrap_or(u64::MAX);
        let refuse_early = |meetings: &[Meeting], budget: &Budget| {
            let work = period.work(members).zip(work_to_multiply_out(meetings));
            if !exceeds(period.bits, work.map(|(unit, rest)| unit + rest), budget.remaining()) {
                return Ok(());
            }
            let length = Length::of_unit(period.bits, false);
            Err(Error::TooLong(Length { beyond_any_budget: work.is_none(), ..length }))
        };
        refuse_early(&[], budget)?;
        let mut cycle = self.cycle.clone();
        if let Some(factors) = &self.factors {
            let candidates = candidates(&cycle.equation, factors.factors(), budget)?;
            cycle = Arc::new(Cycle::new(cycle.equation.clone(), candidates, budget)?);
        }
        let meetings = match &self.meetings {
            Some(meetings) => meetings.clone(),
            None => {
                let count = usize::try_from(members / 2).unwrap_or(usize::MAX);
                cycle.meet_once(count, u64::MAX, budget)?.unwrap_or_default()
            }
        };
        refuse_early(&meetings, budget)?;
        Memory::default().hold(NUMBERS_PER_UNIT + members, period.bits as usize, budget)?;

        let unit = period.doubled_unit(form, budget)?;
        let mut members = Vec::with_capacity(meetings.len());
        multiply_out(&cycle, &meetings, budget, |alpha, budget| {
            let Number { x, y } = least_positive(alpha, &unit, &form.discriminant, budget)?;
            members.push((x, y));
            Ok(())
        })?;
        sort(&mut members, budget)?;
        let least = members.into_iter().map(|(x, y)| form.pair(Number { x, y }, budget));
        let least = least.collect::<Result<_, _>>()?;
        Ok(Classes::new(form, least, unit, budget)?)
    }
}

/// Whether making every candidate is cheaper than counting without them, as it is needed anyway to
/// multiply the classes out.
fn has_few_candidates(
    equation: &Equation,
    factors: &Factorization<UBig>,
    budget: &mut Budget,
) -> Result<bool, Stop> {
    let divisors = factors.factors().iter().map(|(_, e)| e + 1).fold(1, u32::saturating_mul);
    Ok(divisors <= FEW_DIVISORS
        && !divide_out(equation, factors, budget)?.is_some_and(|it| it.is_worth_it()))
}

/// The least of the numbers ±`alpha`·εᵏ whose coordinates are both positive.
///
/// The coordinates have like signs exactly if the number is larger in size than its conjugate, which
/// holds from some k on.
fn least_positive(
    mut alpha: Number,
    doubled_unit: &Number,
    discriminant: &IBig,
    budget: &mut Budget,
) -> Result<Number, Stop> {
    let two = IBig::from(2u8);
    // A positive number times (t + u·√Δ)/2 has a y above t/2. That mostly spares the trial.
    while alpha.has_like_signs() && (&alpha.y).abs() << 1 > doubled_unit.x {
        let earlier = alpha.times(&doubled_unit.clone().conjugate(), &two, discriminant, budget)?;
        if !earlier.has_like_signs() {
            break;
        }
        alpha = earlier;
    }
    while !alpha.has_like_signs() {
        alpha = alpha.times(doubled_unit, &two, discriminant, budget)?;
    }
    Ok(Number::new(alpha.x.abs(), alpha.y.abs()))
}
