//! The values of a form, by the bits of the range or of the coefficients.

mod common;

use arith::{Budget, IBig};
use common::{enough, time};
use inputs::Inputs;
use values::Problem;

/// The cost varies with the form, so a run should see each of its problems many times.
const MOST_PROBLEMS: usize = 8;

/// x² + d·y² or x² − d·y², up to 2^`bits`.
fn ranges(sign: i8) -> impl Fn(&mut Inputs, usize) -> Vec<Problem> {
    move |inputs, bits| {
        inputs.many(enough(bits).min(MOST_PROBLEMS), |inputs| {
            Problem::new(1, 0, IBig::from(inputs.prime(6)) * sign).within(1u64 << bits)
        })
    }
}

fn far_primes(inputs: &mut Inputs, bits: usize) -> Vec<Problem> {
    inputs.many(enough(bits).min(MOST_PROBLEMS), |inputs| {
        Problem::new(1, 0, inputs.some_d()).start(inputs.natural(bits)).primes(true)
    })
}

fn large_forms(inputs: &mut Inputs, bits: usize) -> Vec<Problem> {
    inputs.many(enough(bits).min(MOST_PROBLEMS), |inputs| {
        Problem::new(inputs.natural(bits), 1, inputs.natural(bits))
    })
}

fn count(problem: Problem) -> impl Sized {
    let budget = &mut Budget::default().with_threads(1);
    problem.list(budget).unwrap().count(budget).unwrap()
}

fn list(problem: Problem, limit: usize) -> usize {
    let budget = &mut Budget::default().with_threads(1);
    let mut values = problem.list(budget).unwrap();
    std::iter::from_fn(|| values.try_next(budget).unwrap()).take(limit).count()
}

fn main() {
    let criterion = &mut common::criterion();
    let (definite, indefinite, sizes) = (&ranges(1), &ranges(-1), &[12, 18, 24]);
    time(criterion, "counting, definite", sizes, definite, |it| count(it.clone()));
    time(criterion, "counting, indefinite", sizes, indefinite, |it| count(it.clone()));
    time(criterion, "counting primes", sizes, definite, |it| count(it.clone().primes(true)));
    time(criterion, "counting primitive", sizes, definite, |it| count(it.clone().primitive(true)));
    time(criterion, "listing ways", sizes, definite, |it| list(it.clone().ways(true), usize::MAX));
    time(criterion, "ten primes far out", &[64, 128], far_primes, |it| list(it.clone(), 10));
    time(criterion, "1000 values, large form", &[32, 256], large_forms, |it| {
        list(it.clone(), 1000)
    });
    criterion.final_summary();
}
