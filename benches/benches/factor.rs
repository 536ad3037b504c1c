//! Factoring, by the bits of the number.

mod common;

use arith::{Budget, UBig};
use common::{enough, time};
use factor::{Smooth, factor};
use inputs::Inputs;

fn random(inputs: &mut Inputs, bits: usize) -> Vec<UBig> {
    inputs.many(enough(bits), |inputs| inputs.natural(bits))
}

fn main() {
    let criterion = &mut common::criterion();
    let factorize = |n: &UBig| factor(n, &mut Budget::unlimited()).unwrap();
    time(criterion, "factor a random number", &[20, 32, 40, 64, 96, 128], random, factorize);

    let balanced = |inputs: &mut Inputs, bits| inputs.many(enough(bits), |it| it.semiprime(bits));
    time(criterion, "factor a semiprime", &[48, 64, 96, 128, 160], balanced, factorize);

    let lopsided = |inputs: &mut Inputs, bits| {
        inputs.many(enough(256), |inputs| inputs.prime(bits) * inputs.prime(256 - bits))
    };
    time(criterion, "find a small factor in 256 bits", &[24, 40, 56], lopsided, factorize);

    // The product of the primes from 2¹⁶ on, to the given length.
    let dense = |_: &mut Inputs, bits| {
        let is_prime = |p: &u64| arith::is_prime(p, &mut Budget::unlimited()).unwrap();
        let primes = (1 << 16..).filter(is_prime).take(bits / 17);
        vec![primes.fold(UBig::from(1u8), |product, p| product * p)]
    };
    time(criterion, "factor many primes above the table", &[4096, 65_536], dense, factorize);

    let smooth = Smooth::new(1 << 12);
    time(criterion, "Smooth::factor", &[128, 256, 512], random, |n| {
        smooth.factor(n, &mut Budget::unlimited()).unwrap()
    });
    criterion.final_summary();
}
