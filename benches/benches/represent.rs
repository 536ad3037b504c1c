//! Every representation: by the bits of m, or by its number of primes where composition dominates.

mod common;

use arith::{Budget, UBig};
use common::{enough, time};
use inputs::Inputs;
use represent::{Problem, Solutions, four_squares, three_squares};

fn solve((d, m): &(UBig, UBig)) -> Solutions {
    Problem::new(d.clone(), m.clone()).solve(&mut Budget::unlimited()).unwrap()
}

/// d = 1, where every product of the primes' solutions is a solution.
fn one_class(inputs: &mut Inputs, primes: usize) -> Vec<(UBig, UBig)> {
    let d = UBig::from(1u8);
    inputs.many(4, |inputs| (d.clone(), inputs.split_product(&d, primes, 14)))
}

/// A 32-bit d, where few products fall in the principal class.
fn many_classes(inputs: &mut Inputs, primes: usize) -> Vec<(UBig, UBig)> {
    inputs.many(4, |inputs| {
        let d = inputs.prime(32);
        let m = inputs.split_product(&d, primes, 14);
        (d, m)
    })
}

fn main() {
    let criterion = &mut common::criterion();
    let list = |problem: &(UBig, UBig)| solve(problem).iter().max();

    let composites = |inputs: &mut Inputs, bits| inputs.many(enough(bits), |it| it.solvable(bits));
    time(criterion, "list for a composite", &[32, 64, 96], composites, list);
    time(criterion, "list in one class", &[4, 10, 16], one_class, list);
    time(criterion, "list among many classes", &[12, 18, 24], many_classes, list);
    time(criterion, "count", &[16, 70], one_class, |problem| solve(problem).count());

    let numbers = |inputs: &mut Inputs, bits| inputs.many(32, |inputs| inputs.natural(bits));
    time(criterion, "three_squares", &[64, 256, 1024], numbers, |n| {
        three_squares(n.clone(), &mut Budget::unlimited()).unwrap()
    });
    time(criterion, "four_squares", &[64, 256, 1024], numbers, |n| {
        four_squares(n.clone(), &mut Budget::unlimited()).unwrap()
    });
    criterion.final_summary();
}
