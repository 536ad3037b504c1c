//! Square roots modulo primes, by their bits, and modulo products, by the number of primes.

mod common;

use arith::{Budget, Factorization, Prime, UBig};
use common::{enough, time};
use inputs::Inputs;
use modsqrt::{Context, roots, sqrt_mod_prime, sqrt_mod_prime_batch};

const BITS: &[usize] = &[64, 128, 256, 512, 1024, 2048];

/// A random square modulo `p`.
fn square(p: UBig, inputs: &mut Inputs) -> (UBig, Prime<UBig>) {
    (inputs.below(&p).pow(2) % &p, Prime::assume(p).unwrap())
}

fn squares(inputs: &mut Inputs, bits: usize) -> Vec<(UBig, Prime<UBig>)> {
    inputs.many(enough(bits), |inputs| square(inputs.prime(bits), inputs))
}

fn two_adic_squares(inputs: &mut Inputs, bits: usize) -> Vec<(UBig, Prime<UBig>)> {
    inputs.many(enough(bits), |inputs| square(inputs.two_adic_prime(bits), inputs))
}

fn main() {
    let criterion = &mut common::criterion();
    let root =
        |(a, p): &(UBig, Prime<UBig>)| sqrt_mod_prime(a, p, &mut Budget::unlimited()).unwrap();
    time(criterion, "sqrt_mod_prime", BITS, squares, root);
    time(criterion, "sqrt_mod_prime, two-adic", &BITS[..4], two_adic_squares, root);

    let batch = |inputs: &mut Inputs, bits| {
        vec![squares(inputs, bits).into_iter().cycle().take(64).collect::<Vec<_>>()]
    };
    time(criterion, "sqrt_mod_prime_batch of 64", BITS, batch, |problems| {
        sqrt_mod_prime_batch(problems, &Budget::unlimited())
    });

    let prepared = |inputs: &mut Inputs, bits| {
        let prepare = |(a, p)| (a, Context::new(p, &mut Budget::unlimited()).unwrap());
        two_adic_squares(inputs, bits).into_iter().map(prepare).collect()
    };
    time(criterion, "Context::sqrt, two-adic", &BITS[..4], prepared, |(a, context)| {
        context.sqrt(a, &mut Budget::unlimited()).unwrap()
    });

    let products = |inputs: &mut Inputs, count| {
        let primes = inputs.split_primes(&1u8.into(), count, 32);
        let n = Factorization::new(primes.into_iter().map(|p| (Prime::assume(p).unwrap(), 2)));
        vec![n.unwrap()]
    };
    time(criterion, "every root of -1", &[2, 6, 12], products, |n: &Factorization<UBig>| {
        roots(&(n.value() - 1u8), n, &mut Budget::unlimited()).unwrap().iter().max()
    });
    criterion.final_summary();
}
