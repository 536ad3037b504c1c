//! Pell's equation, by the bits of D.

mod common;

use arith::{Budget, IBig};
use common::{enough, time};
use inputs::Inputs;
use pell::Problem;

/// The cost varies widely with D, so a run should see each of its problems many times.
const MOST_PROBLEMS: usize = 16;

fn units(inputs: &mut Inputs, bits: usize) -> Vec<Problem> {
    inputs.many(enough(bits).min(MOST_PROBLEMS), |inputs| Problem::new(inputs.prime(bits), 1))
}

/// N = x² − D·y² for an x of 24 bits and a y of 8.
fn solvable(inputs: &mut Inputs, bits: usize) -> Vec<Problem> {
    inputs.many(enough(bits).min(MOST_PROBLEMS), |inputs| {
        let (d, x, y) = (inputs.prime(bits), inputs.natural(24), inputs.natural(8));
        Problem::new(&d, IBig::from(x.pow(2)) - IBig::from(&d * y.pow(2)))
    })
}

fn main() {
    let criterion = &mut common::criterion();
    let classes = |problem: &Problem| {
        let budget = &mut Budget::default();
        problem.solve(budget).unwrap().classes(budget).unwrap()
    };
    time(criterion, "the unit", &[12, 20, 32], units, classes);
    time(criterion, "every class", &[16, 24, 32], solvable, classes);
    time(criterion, "counting the classes", &[16, 32, 40], solvable, |problem| {
        problem.solve(&mut Budget::default()).unwrap().class_count()
    });
    criterion.final_summary();
}
