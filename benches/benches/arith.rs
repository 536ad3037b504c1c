//! Long products, powers, primality, gcd, symbols and roots, by the bits of the operands.

mod common;

use std::num::NonZeroU32;

use arith::internal::long;
use arith::{Budget, Power, UBig, gcd, inverse_mod, iroot, is_prime, isqrt, jacobi};
use arith::{is_prime_batch, pow_mod, pow_mod_batch};
use common::{enough, time};
use inputs::Inputs;

const BITS: &[usize] = &[64, 128, 256, 512, 1024, 2048, 4096];

/// Lengths on both sides of each threshold of the long product, and far beyond.
const LONG_BITS: &[usize] = &[1024, 2048, 4096, 8192, 16_384, 32_768, 1 << 16, 1 << 18, 1 << 22];

fn power(inputs: &mut Inputs, bits: usize) -> Power<UBig> {
    let (base, exponent) = (inputs.natural(bits - 1), inputs.natural(bits));
    Power { base, exponent, modulus: inputs.odd(bits) }
}

fn pairs(inputs: &mut Inputs, bits: usize) -> Vec<(UBig, UBig)> {
    inputs.many(256, |inputs| (inputs.natural(bits - 1), inputs.odd(bits)))
}

fn main() {
    let criterion = &mut common::criterion();

    let powers =
        |inputs: &mut Inputs, bits| inputs.many(enough(bits), |inputs| power(inputs, bits));
    time(criterion, "pow_mod", BITS, powers, |Power { base, exponent, modulus }| {
        pow_mod(base, exponent, modulus, &mut Budget::unlimited()).unwrap()
    });
    let batch = |inputs: &mut Inputs, bits| vec![inputs.many(16, |inputs| power(inputs, bits))];
    time(criterion, "pow_mod_batch of 16", BITS, batch, |powers| {
        pow_mod_batch(powers, &Budget::unlimited())
    });
    let primes = |inputs: &mut Inputs, bits| inputs.many(enough(bits), |inputs| inputs.prime(bits));
    time(criterion, "is_prime of a prime", &BITS[..6], primes, |p| {
        is_prime(p, &mut Budget::unlimited()).unwrap()
    });
    let batch = |inputs: &mut Inputs, bits| vec![inputs.many(16, |inputs| inputs.prime(bits))];
    time(criterion, "is_prime_batch of 16 primes", &BITS[..5], batch, |primes| {
        is_prime_batch(primes, &Budget::unlimited())
    });

    let long_pair = |inputs: &mut Inputs, bits| vec![(inputs.natural(bits), inputs.natural(bits))];
    time(criterion, "long product", LONG_BITS, long_pair, |(a, b)| long::multiply(a, b));
    time(criterion, "long square", LONG_BITS, long_pair, |(a, _)| long::multiply(a, a));
    let dividend = |inputs: &mut Inputs, bits| vec![(inputs.natural(2 * bits), inputs.odd(bits))];
    time(criterion, "long division", LONG_BITS, dividend, |(n, d)| long::div_rem(n, d));
    // A short exponent is enough to time the products modulo a long number.
    let short = |inputs: &mut Inputs, bits| {
        vec![Power { exponent: inputs.natural(256), ..power(inputs, bits) }]
    };
    time(criterion, "long pow_mod to 256 bits", &[8192, 32_768, 131_072], short, |p| {
        pow_mod(&p.base, &p.exponent, &p.modulus, &mut Budget::unlimited()).unwrap()
    });

    time(criterion, "gcd", BITS, pairs, |(a, n)| gcd(a, n));
    time(criterion, "inverse_mod", BITS, pairs, |(a, n)| inverse_mod(a, n));
    time(criterion, "jacobi", BITS, pairs, |(a, n)| jacobi(a, n));
    time(criterion, "isqrt", BITS, pairs, |(_, n)| isqrt(n));
    let three = NonZeroU32::new(3).unwrap();
    time(criterion, "cube root", BITS, pairs, |(_, n)| iroot(n, three));
    criterion.final_summary();
}
