//! Cones by the bits of their coefficients, and lists by the bits of their bound.

mod common;

use arith::{Budget, IBig};
use common::{enough, time};
use inputs::Inputs;
use ternary::{Conditions, Problem};

/// Solvable primes take long to find.
const MOST_PROBLEMS: usize = 64;

/// p·x² + q·y² = r·z² for primes that allow a solution.
fn legendre(inputs: &mut Inputs, bits: usize) -> Vec<Problem> {
    inputs.many(enough(bits).min(MOST_PROBLEMS), |inputs| {
        let mut coefficients = <[IBig; 10]>::default();
        let [p, q, r] = inputs.legendre(bits).map(IBig::from);
        [coefficients[0], coefficients[3], coefficients[5]] = [p, q, -r];
        Problem::new(coefficients)
    })
}

fn main() {
    let criterion = &mut common::criterion();
    time(criterion, "Legendre's equation", &[32, 64, 256], legendre, |problem| {
        problem.solve(&mut Budget::default()).unwrap()
    });
    time(criterion, "its smallest solution", &[32, 256], legendre, |problem| {
        let budget = &mut Budget::default();
        problem.select(Conditions::new().positive(), budget).unwrap().try_next(budget).unwrap()
    });
    for (name, constant, sizes) in
        [("a cone in a box", 0, [10, 14]), ("slices of a box", -1, [6, 9])]
    {
        let problem = Problem::new([1, 0, 0, 1, 0, -1, 0, 0, 0, constant]);
        let make = |_: &mut Inputs, bits| vec![Conditions::new().positive().within(1u32 << bits)];
        time(criterion, name, &sizes, make, |conditions| {
            let budget = &mut Budget::default();
            problem.select(conditions.clone(), budget).unwrap().sorted(budget).unwrap()
        });
    }
    criterion.final_summary();
}
