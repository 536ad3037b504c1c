//! The solutions of one problem: counted at once, multiplied out on demand.

use arith::ibig::ops::Abs;
use arith::{Budget, IBig, Stop, UBig};

use crate::cycle::{Cycle, Meeting};
use crate::number::Number;
use crate::obstruction::Verdict;
use crate::paid::{Memory, sort};
use crate::unit::doubled_unit;
use crate::{Classes, Error, Obstruction};

/// The classes of solutions of a [`Problem`](crate::Problem), which may be none or far too long to
/// write down.
#[derive(Clone, Debug)]
pub struct Solutions {
    pub(crate) cycle: Cycle,
    /// One for each class, and at least one.
    pub(crate) meetings: Verdict<Vec<Meeting>>,
}

impl Solutions {
    /// The number of classes.
    pub fn class_count(&self) -> UBig {
        self.meetings.as_ref().map_or(0, Vec::len).into()
    }

    /// Whether it is proved that there is no solution.
    pub fn is_empty(&self) -> bool {
        self.meetings.is_err()
    }

    /// The reason why there is no solution, or `None` if there are some.
    pub fn obstruction(&self) -> Option<&Obstruction> {
        self.meetings.as_ref().err()
    }

    /// Multiplies out the unit, even if there is no class, and the least member of each class.
    ///
    /// Each costs a few products of the length of the unit.
    ///
    /// # Errors
    /// [`Error::GaveUp`] or [`Error::TooLarge`], before the work is done, if the numbers are too
    /// long for the budget.
    pub fn classes(&self, budget: &mut Budget) -> Result<Classes, Error> {
        let form = &self.cycle.form;
        let unit = doubled_unit(form, budget)?;
        let meetings = self.meetings.as_deref().unwrap_or(&[]);
        // The unit and the step take six numbers. Beyond the length of the unit, the members have
        // been paid for as candidates.
        Memory::default().hold(2 * meetings.len() + 6, unit.bits(), budget)?;

        let mut members = Vec::with_capacity(meetings.len());
        self.cycle.multiply_out(meetings, budget, |alpha, budget| {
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
