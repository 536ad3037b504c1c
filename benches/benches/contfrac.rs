//! Continued fractions, by the bits of the denominator or of the number under the root.

mod common;

use arith::{Budget, UBig, isqrt};
use common::{enough, time};
use contfrac::{
    Surd, best_approximation, euclid_until, expand, quotients, rational_reconstruction,
};
use inputs::Inputs;

const BITS: &[usize] = &[64, 128, 256, 1024, 4096, 30_000];

/// a < b, and the largest bound that a rational reconstruction allows.
fn fractions(inputs: &mut Inputs, bits: usize) -> Vec<(UBig, UBig, UBig)> {
    inputs.many(enough(bits), |inputs| {
        let b = inputs.odd(bits);
        let bound = isqrt(&(&b >> 1));
        (inputs.below(&b), b, bound)
    })
}

fn square_roots(inputs: &mut Inputs, bits: usize) -> Vec<Surd> {
    inputs.many(enough(bits), |inputs| Surd::new(0, inputs.odd(bits), 1).unwrap())
}

fn main() {
    let criterion = &mut common::criterion();
    time(criterion, "euclid_until the square root", BITS, fractions, |(a, b, bound)| {
        euclid_until(a, b, bound).unwrap()
    });
    time(criterion, "expand", BITS, fractions, |(a, b, _)| expand(a, b).unwrap().last());
    time(criterion, "quotients", BITS, fractions, |(a, b, _)| quotients(a, b).unwrap().last());
    time(criterion, "best_approximation", BITS, fractions, |(a, b, bound)| {
        best_approximation(a, b, bound).unwrap()
    });
    time(criterion, "rational_reconstruction", BITS, fractions, |(a, b, bound)| {
        rational_reconstruction(a, b, bound, bound).unwrap()
    });
    time(criterion, "period of a square root", &[16, 24, 32], square_roots, |root| {
        root.periodic(&mut Budget::default()).unwrap()
    });
    criterion.final_summary();
}
