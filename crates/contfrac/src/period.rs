//! The period of a quadratic irrational: where it starts, how long it is, and its quotients.

use std::iter::repeat_with;

use arith::internal::Memory;
use arith::{Budget, IBig, Natural, Stop, UBig};

use crate::complete::{CompleteQuotient, Reduced};
use crate::{Numerator, PeriodError};

/// The work that is paid for at a time. A look at the clock costs several steps in words.
const WORK_PER_PAYMENT: u64 = 1 << 9;

/// The first reduced complete quotient. `keep` gets the partial quotients before it.
pub(crate) fn start(
    mut complete: CompleteQuotient,
    mut keep: impl FnMut(IBig, &mut Budget) -> Result<(), PeriodError>,
    budget: &mut Budget,
) -> Result<Reduced<UBig>, PeriodError> {
    loop {
        if let Some(start) = complete.reduced() {
            return Ok(start);
        }
        budget.spend(complete.step_work())?;
        keep(complete.advance(), budget)?;
    }
}

/// The number of steps in the cycle of `start`.
///
/// A cycle may read the same backwards. It then has two centres of symmetry, half a turn apart: at
/// qⱼ if Pⱼ = Pⱼ₊₁, and between qⱼ and qⱼ₊₁ if Qⱼ = Qⱼ₊₁. So the distance from one centre to the next,
/// counted in half steps, is the length.
pub(crate) fn length<T: Natural>(mut start: Reduced<T>, budget: &mut Budget) -> Result<u64, Stop> {
    // The period of √D has a centre just before its start.
    start.retreat();
    let (mut complete, mut steps, mut first_centre) = (start.clone(), 0, None);
    let steps_per_payment = WORK_PER_PAYMENT.div_ceil(start.step_work());
    loop {
        budget.spend(steps_per_payment * start.step_work())?;
        for _ in 0..steps_per_payment {
            let p = complete.p.clone();
            complete.advance();
            steps += 1;
            if complete == start {
                return Ok(steps);
            }
            if complete.p == p || complete.q == complete.previous_q {
                let centre = 2 * steps + u64::from(complete.p != p);
                if let Some(first) = first_centre.replace(centre) {
                    return Ok(centre - first);
                }
            }
        }
    }
}

/// The quotients of one period. It is walked twice: first for its length, so that the list can be paid
/// for before it is stored.
pub(crate) fn quotients<T: Natural>(
    start: Reduced<T>,
    budget: &mut Budget,
) -> Result<Vec<IBig>, PeriodError> {
    let (mut complete, step_work) = (start.clone(), start.step_work());
    let (mut length, mut memory) = (0, Memory::default());
    while length == 0 || complete != start {
        budget.spend(2 * step_work)?;
        memory.hold(1u64, complete.advance().bits(), budget)?;
        length += 1;
    }
    let mut period = Vec::with_capacity(length);
    for quotient in repeat_with(|| complete.advance()).take(length) {
        budget.check()?;
        period.push(quotient.to_ibig());
    }
    Ok(period)
}
