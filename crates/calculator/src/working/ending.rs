//! The last lines of a working, which are the answer as the libraries give it.

use std::iter::once;

use arith::{Budget, UBig};
use conic::Family;

use super::notation::{counted, pair, short, signed, typeset};
use super::{EarlyEnd, Outcome, Point, ROWS, Working};
use crate::formula;
use crate::number::Equation;
use crate::question::{Pell, Points};
use crate::text::written;

/// How many of a long or endless list are named.
const SMALLEST: u64 = 3;

/// All that the solutions must meet beside the equation, such as `x ≥ 1, y ≠ 0`.
pub(super) fn conditions(equation: &Equation, options: &Points) -> Option<String> {
    let in_x_and_y = Equation { unknowns: ["x", "y"].map(String::from), ..equation.clone() };
    let text = formula::equation(&in_x_and_y).replace("xy", "x·y");
    let own = text
        .split(", ")
        .skip(1)
        .map(|it| typeset(&it.replace(">=", "≥").replace("<=", "≤").replace("!=", "≠")));
    let positive = options.positive.then(|| "x > 0, y > 0".to_string());
    let within = options.within.as_ref().map(|it| format!("|x| ≤ {0}, |y| ≤ {0}", signed(it)));
    Some(Vec::from_iter(own.chain(positive).chain(within)).join(", ")).filter(|it| !it.is_empty())
}

/// The `families` of an equation, which are all its solutions.
pub(super) fn families(families: &[Family], out: &mut Working) {
    let count = counted(families.len(), "family", "families");
    out.begin(0, format!("That makes {count}, written so as to start at a smallest member:"));
    let previous = once(None).chain(families.iter().map(Some));
    for (family, previous) in families.iter().zip(previous).take(ROWS) {
        let formula = written(|out| family.write(["x", "y"], "·", previous, out));
        out.say(1, typeset(&formula.replace("->", "→")));
    }
    if families.len() > ROWS {
        out.say(1, format!("and so on for {} more", families.len() - ROWS));
    }
}

/// The solutions of `equation` that its conditions and the `options` leave.
pub(super) fn points(
    equation: &Equation,
    options: &Points,
    out: &mut Working,
    budget: &mut Budget,
) -> Outcome {
    match conditions(equation, options) {
        Some(conditions) => out.begin(0, format!("It remains to keep those with {conditions}.")),
        None => out.paragraphs.push(Vec::new()),
    }
    let mut selection = equation.select(options, budget)?;
    // A limit needs no count, which may be the harder question.
    let count = if options.limit.is_some() { None } else { Some(selection.count(budget)?) };
    let wanted = match &count {
        None => options.limit.unwrap_or(SMALLEST),
        Some(count) => count
            .as_ref()
            .and_then(|it| it.try_into().ok())
            .filter(|&it| it <= ROWS as u64)
            .unwrap_or(SMALLEST),
    };
    let (mut points, are_all) = first(wanted, || Ok(selection.try_next(budget)?))?;
    let text = match count {
        _ if points.is_empty() => return Err(EarlyEnd::NoSolution),
        _ if are_all || count == Some(Some(UBig::from(points.len()))) => {
            points.sort();
            format!("Solutions in all: {}, namely {}.", points.len(), listed(&points))
        }
        None => format!("The smallest solutions are {}.", listed(&points)),
        Some(count) => {
            let count = count.map_or("infinitely many".into(), |it| short(&it));
            format!("Solutions in all: {count}. The smallest are {}.", listed(&points))
        }
    };
    out.say(0, text);
    Ok(())
}

/// The positive solutions of Pell's equation that `--limit` and `--within` ask for.
pub(super) fn positive(
    problem: pell::Problem,
    options: &Pell,
    out: &mut Working,
    budget: &mut Budget,
) -> Outcome {
    let mut all = problem.positive(budget)?;
    let is_within = |(x, _): &Point| options.within.as_ref().is_none_or(|bound| x <= bound);
    let next = || Ok(all.try_next(budget)?.filter(is_within));
    let (points, are_all) = first(options.limit.unwrap_or(u64::MAX), next)?;
    let range =
        options.within.as_ref().map_or(String::new(), |it| format!(" and x ≤ {}", short(it)));
    out.begin(0, "The other solutions with x, y > 0 are these times ε, ε², and so on.");
    out.say(
        0,
        match (points.is_empty(), are_all) {
            (true, _) => format!("So there is no solution with x, y > 0{range}."),
            (false, true) => format!("Those with x, y > 0{range} are {}.", listed(&points)),
            (false, false) => format!("The smallest with x, y > 0{range} are {}.", listed(&points)),
        },
    );
    Ok(())
}

/// The first `wanted` of a list, but from one to [`ROWS`], and whether the list ended before that.
fn first(
    wanted: u64,
    mut next: impl FnMut() -> Outcome<Option<Point>>,
) -> Outcome<(Vec<Point>, bool)> {
    let mut points = Vec::new();
    for _ in 0..wanted.clamp(1, ROWS as u64) {
        let Some(point) = next()? else { return Ok((points, true)) };
        points.push(point);
    }
    Ok((points, false))
}

fn listed(points: &[Point]) -> String {
    Vec::from_iter(points.iter().map(pair)).join(", ")
}
