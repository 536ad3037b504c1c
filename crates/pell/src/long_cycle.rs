//! Searches a cycle that may be too long to walk: for the number of classes, the length of the unit, or
//! the distance to the next solution.
//!
//! The length of the cycle is not known, so the methods come in the order of what it costs to start them.
//!
//! 1. A walk of at most a millisecond.
//! 2. The conditions at the primes of Δ, as far as it is cheap to factor.
//! 3. A walk for as much work as the first round of giant steps, or to the end if the budget is too
//!    small for those.
//! 4. Giant steps, in turns with more factoring of Δ.

use arith::{Budget, Stop, UBig};

use crate::candidates::Candidate;
use crate::cycle::{Cycle, Meeting, Walk};
use crate::form::Form;
use crate::genus::Genus;
use crate::giant::{self, Findings, Point};
use crate::obstruction::Verdict;
use crate::unit::{Period, is_too_long, principal};
use crate::{Error, Length, Obstruction};

/// Giant steps are taken only if the budget covers their first round this many times. With less, a walk
/// gets about as far for the same work, and needs no table.
const ROUNDS_IN_RESERVE: u64 = 8;

/// The most work of the first walk: a millisecond.
const NEAR_WORK: u64 = 1 << 20;

/// A unit of up to this many bits is measured by walking. That is little beside multiplying it out.
const WALKED_UNIT_BITS: u64 = 1 << 20;

/// The work of the first attempt to factor Δ: enough for most of 80 bits. Each later attempt may do
/// as much as the giant steps have done.
const FIRST_GENUS_WORK: u64 = 1 << 20;

/// Once a number is known to be too long to write, giant steps go on measuring it for this much work: a
/// quarter of a second. With more, the error would give a length and not a lower bound for a longer D.
pub(crate) const MEASURING_WORK: u64 = 1 << 28;

/// Neither measuring nor an attempt to factor Δ takes more than one part in this many of the budget.
const MEASURING_SHARE: u64 = 8;

/// The work of the first round of giant steps, unless the budget is too small for them.
fn first_round_work(cycle: &Cycle, budget: &Budget) -> Option<u64> {
    let work =
        giant::first_round_work(&cycle.equation.form, cycle.step_work(), cycle.candidates.len());
    (work <= budget.remaining() / ROUNDS_IN_RESERVE).then_some(work)
}

/// How many steps the first walk takes in each direction. It costs no more than starting any other
/// method would.
pub(crate) fn near_steps(cycle: &Cycle, budget: &Budget) -> u64 {
    let work = first_round_work(cycle, budget).map_or(NEAR_WORK, |work| work.min(NEAR_WORK));
    work.div_ceil(2 * cycle.step_work())
}

/// Steps 1 to 3: a meeting for each class, or for `enough` of them. `None` leaves it to giant steps.
fn walk_if_short(
    cycle: &Cycle,
    enough: usize,
    budget: &mut Budget,
) -> Result<Verdict<Option<Vec<Meeting>>>, Stop> {
    let work = first_round_work(cycle, budget).unwrap_or(u64::MAX);
    let mut meetings = cycle.meet_once(enough, near_steps(cycle, budget), budget)?;
    if meetings.is_none() && work > NEAR_WORK {
        let attempt = share(work.min(MEASURING_WORK), budget);
        if let Some(obstruction) = Genus::new(&cycle.equation).test(attempt, budget)? {
            return Ok(Err(obstruction));
        }
        meetings = cycle.meet_once(enough, work / (2 * cycle.step_work()), budget)?;
    }
    Ok(if meetings.as_ref().is_some_and(Vec::is_empty) {
        Err(cycle.obstruction())
    } else {
        Ok(meetings)
    })
}

/// The number of classes or the reason why it is 0, and their meetings if a walk has found them.
pub(crate) fn count(
    cycle: &Cycle,
    budget: &mut Budget,
) -> Result<(Verdict<UBig>, Option<Vec<Meeting>>), Error> {
    Ok(match walk_if_short(cycle, usize::MAX, budget)? {
        Ok(Some(meetings)) => {
            let weights = meetings.iter().map(|it| &cycle.candidates[it.candidate].weight);
            (Ok(weights.fold(UBig::from(0u8), |sum, weight| sum + weight)), Some(meetings))
        }
        Ok(None) => (count_by_giant_steps(cycle, Findings::all_are_found, budget)?, None),
        Err(obstruction) => (Err(obstruction), None),
    })
}

/// The reason why no candidate is in the cycle, or `None` as soon as one is found.
pub(crate) fn why_none(cycle: &Cycle, budget: &mut Budget) -> Result<Option<Obstruction>, Error> {
    Ok(match walk_if_short(cycle, 1, budget)? {
        Ok(None) => count_by_giant_steps(cycle, Findings::some_is_found, budget)?.err(),
        walked => walked.err(),
    })
}

/// Step 4: the number of classes that have been found when the search `is_done` or has gone round.
fn count_by_giant_steps(
    cycle: &Cycle,
    is_done: fn(&Findings) -> bool,
    budget: &mut Budget,
) -> Result<Verdict<UBig>, Error> {
    // For x² − D·y², the quotient before the start is its own mirror image, which halves its baby steps.
    let mut base = Point { reduced: cycle.start.reduced.clone(), odd: !cycle.start.odd };
    base.reduced.retreat();
    let sought = || cycle.candidates.iter().filter(|it| it.weight != UBig::from(0u8));
    let targets: Vec<_> = sought().map(point).collect();
    let findings = search(cycle, &base, &targets, budget, |it, _| is_done(it))?;
    Ok(findings.map(|findings| {
        let found = sought().enumerate().filter(|(i, _)| findings.contains(*i));
        found.fold(UBig::from(0u8), |sum, (_, candidate)| sum + &candidate.weight)
    }))
}

/// The period of the principal cycle. If the unit is too long to write, giant steps go on for so much
/// work, `measuring` it for the error.
///
/// # Errors
/// [`Error::TooLong`] if the budget does not cover a unit of its length.
pub(crate) fn period(form: &Form, measuring: u64, budget: &mut Budget) -> Result<Period, Error> {
    if let Some(period) = Period::find(form, WALKED_UNIT_BITS, budget)? {
        return Ok(period);
    }
    let (base, at_first) =
        (Point { reduced: principal(form, budget)?, odd: false }, budget.clone());
    let findings = giant::go_round(form, &base, &[], budget, &mut |findings, budget| {
        Ok(findings.unit_bits().is_some()
            || has_measured_enough(findings, 0, measuring, &at_first, budget))
    })?;
    let bits = findings.unit_bits().unwrap_or(findings.passed());
    if is_too_long(bits, budget.remaining()) {
        return Err(Error::TooLong(Length::of_unit(bits, findings.unit_bits().is_none())));
    }
    Ok(Period::find(form, u64::MAX, budget)?.expect("no period exceeds the limit"))
}

/// Makes sure that `walk` has a meeting ahead, or proves that the cycle has none. `has_met` says that
/// it is known to have one.
///
/// # Errors
/// [`Error::TooLong`] if the budget does not cover a solution of its length.
pub(crate) fn look_ahead(
    cycle: &Cycle,
    walk: &Walk,
    mut has_met: bool,
    budget: &mut Budget,
) -> Result<Verdict<()>, Error> {
    if !has_met {
        match walk_if_short(cycle, 1, budget)? {
            Ok(meetings) => has_met = meetings.is_some(),
            Err(obstruction) => return Ok(Err(obstruction)),
        }
    }
    if has_met && first_round_work(cycle, budget).is_none() {
        return Ok(Ok(()));
    }
    let odd = cycle.start.odd != (walk.position % 2 != 0);
    let (base, grown) = (Point { reduced: walk.reduced.clone(), odd }, walk.growth.bits());
    let targets: Vec<_> = cycle.candidates.iter().map(point).collect();
    let at_first = budget.clone();
    let is_done = |findings: &Findings, budget: &Budget| {
        findings.nearest().is_some()
            || has_met && has_measured_enough(findings, grown, MEASURING_WORK, &at_first, budget)
    };
    let findings = if has_met {
        let form = &cycle.equation.form;
        giant::go_round(form, &base, &targets, budget, &mut |it, budget| Ok(is_done(it, budget)))?
    } else {
        match search(cycle, &base, &targets, budget, is_done)? {
            Ok(findings) => findings,
            Err(obstruction) => return Ok(Err(obstruction)),
        }
    };
    let bits = grown.saturating_add(findings.nearest().unwrap_or(findings.passed()));
    if is_too_long(bits, budget.remaining()) {
        return Err(Error::TooLong(Length::of_solution(bits, findings.nearest().is_none())));
    }
    Ok(Ok(()))
}

fn point(candidate: &Candidate) -> Point {
    candidate.point.clone()
}

/// Takes giant steps until `is_done`, or until it is proved that no target is in the cycle. In turns
/// with them, and until they find a target, it factors Δ for a prime that rules a solution out.
fn search(
    cycle: &Cycle,
    base: &Point,
    targets: &[Point],
    budget: &mut Budget,
    is_done: impl Fn(&Findings, &Budget) -> bool,
) -> Result<Verdict<Findings>, Error> {
    let (mut genus, mut attempt) = (Genus::new(&cycle.equation), FIRST_GENUS_WORK);
    let mut obstruction: Option<Obstruction> = genus.test(share(attempt, budget), budget)?;
    if let Some(obstruction) = obstruction {
        return Ok(Err(obstruction));
    }
    let mut interrupt = |findings: &Findings, budget: &mut Budget| -> Result<bool, Stop> {
        if findings.work() > 2 * attempt && !findings.some_is_found() {
            attempt *= 2;
            obstruction = genus.test(share(attempt, budget), budget)?;
        }
        Ok(obstruction.is_some() || is_done(findings, budget))
    };
    let findings = giant::go_round(&cycle.equation.form, base, targets, budget, &mut interrupt)?;
    if findings.is_complete() && !(0..targets.len()).any(|target| findings.contains(target)) {
        obstruction = Some(cycle.obstruction());
    }
    Ok(obstruction.map_or(Ok(findings), Err))
}

/// `work`, or less if that is much of what is left.
fn share(work: u64, budget: &Budget) -> u64 {
    work.min(budget.remaining() / MEASURING_SHARE)
}

/// Whether to stop measuring a number that had `grown` to so many bits where the giant steps began.
///
/// It must have proved too long for the budget that was there `at_first`. And the steps must have done
/// so much `work`, or used their share of that budget.
fn has_measured_enough(
    findings: &Findings,
    grown: u64,
    work: u64,
    at_first: &Budget,
    now: &Budget,
) -> bool {
    let spent = at_first.remaining() - now.remaining();
    (findings.work() > work || spent > at_first.remaining() / MEASURING_SHARE / 2)
        && is_too_long(grown.saturating_add(findings.passed()), at_first.remaining())
}

#[cfg(test)]
mod tests;
