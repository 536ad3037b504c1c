//! Each kind of conic, by the bits of its coefficients.

mod common;

use arith::{Budget, IBig};
use common::{enough, time};
use conic::Problem;
use inputs::Inputs;

const BITS: &[usize] = &[4, 8, 12];

/// The cost varies widely, so a run should see each of its problems many times.
const MOST_PROBLEMS: usize = 32;

/// Makes a, b and c from three positive numbers.
type Form = fn([IBig; 3]) -> [IBig; 3];

const ELLIPSE: Form = |[p, q, r]| [p, q, r];
const HYPERBOLA: Form = |[p, q, r]| [p, q, -r];
const SPLIT_HYPERBOLA: Form = |[p, q, _]| [p, q, 0.into()];
const PARABOLA: Form = |[p, q, _]| [p.pow(2), 2 * &p * &q, q.pow(2)];

/// Conics through a random point.
fn problems(form: Form) -> impl Fn(&mut Inputs, usize) -> Vec<Problem> {
    move |inputs, bits| {
        inputs.many(enough(bits).min(MOST_PROBLEMS), |inputs| {
            let [p, q, r, d, e, x, y] = std::array::from_fn(|_| IBig::from(inputs.natural(bits)));
            let [a, b, c] = form([p, q, r]);
            let f = -((&a * &x + &b * &y + &d) * x + (&c * &y + &e) * y);
            Problem::new([a, b, c, d, e, f])
        })
    }
}

fn main() {
    let criterion = &mut common::criterion();
    let solve = |problem: &Problem| problem.solve(&mut Budget::default()).unwrap();
    time(criterion, "ellipse", BITS, problems(ELLIPSE), solve);
    time(criterion, "hyperbola", BITS, problems(HYPERBOLA), solve);
    time(criterion, "hyperbola with a square discriminant", BITS, problems(SPLIT_HYPERBOLA), solve);
    time(criterion, "parabola", BITS, problems(PARABOLA), solve);
    time(criterion, "hyperbola within 10^30", BITS, problems(HYPERBOLA), |problem| {
        problem.within(10u128.pow(30), &mut Budget::default()).unwrap()
    });
    criterion.final_summary();
}
