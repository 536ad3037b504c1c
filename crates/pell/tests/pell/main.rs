//! The crate's tests, in one binary.

mod exhaustive;
mod known;
mod limits;
mod long;
mod reasons;
mod smallest;
#[cfg(feature = "serde")]
mod stored;

use pell::{Budget, Classes, IBig, Positive, Problem};

fn classes(problem: &Problem) -> Classes {
    let budget = &mut Budget::default();
    problem.solve(budget).unwrap().classes(budget).unwrap()
}

fn positive(problem: &Problem) -> Positive {
    problem.positive(&mut Budget::default()).unwrap()
}

/// The solutions of a list, each under a budget of its own.
fn listed(mut positive: Positive) -> impl Iterator<Item = (IBig, IBig)> {
    std::iter::from_fn(move || positive.try_next(&mut Budget::default()).unwrap())
}

fn text(pairs: impl IntoIterator<Item = (IBig, IBig)>) -> String {
    pairs.into_iter().map(|(x, y)| format!("{x},{y}")).collect::<Vec<_>>().join(" ")
}
