//! The crate's tests, in one binary.

mod exhaustive;
mod known;
mod limits;

use pell::{Budget, Classes, IBig, Problem};

fn classes(problem: &Problem) -> Classes {
    let budget = &mut Budget::default();
    problem.solve(budget).unwrap().classes(budget).unwrap()
}

fn text(pairs: impl IntoIterator<Item = (IBig, IBig)>) -> String {
    pairs.into_iter().map(|(x, y)| format!("{x},{y}")).collect::<Vec<_>>().join(" ")
}
