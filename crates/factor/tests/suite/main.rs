//! Tests of the public API, in one binary, and the numbers that they share.

mod budget;
mod first_call;
mod known;
mod properties;
mod structure;
mod sweep;
#[cfg(feature = "parallel")]
mod threads;

use arith::internal::Operations;
use factor::{Budget, Factorization, Natural, UBig, factor};
use fastrand::Rng;

/// Prime powers in ascending order.
type Powers = Vec<(UBig, u32)>;

/// A number of exactly `bits` bits.
fn random(rng: &mut Rng, bits: usize) -> UBig {
    let bytes: Vec<_> = (0..bits.div_ceil(8)).map(|_| rng.u8(..)).collect();
    let mut n = UBig::from_le_bytes(&bytes) >> (8 * bytes.len() - bits);
    n.set_bit(bits - 1);
    n
}

/// A prime of exactly `bits` ≥ 2 bits.
fn prime(rng: &mut Rng, bits: usize) -> UBig {
    std::iter::repeat_with(|| random(rng, bits)).find(is_prime).unwrap()
}

fn is_prime(n: &UBig) -> bool {
    arith::is_prime(n, &mut Budget::unlimited()).unwrap()
}

/// Prime powers written as `p` or `p^e`.
fn parse(primes: &str) -> Powers {
    let power = |text: &str| {
        let (p, e) = text.split_once('^').unwrap_or((text, "1"));
        (p.parse().unwrap(), e.parse().unwrap())
    };
    primes.split_whitespace().map(power).collect()
}

/// A product of random primes with the given lengths and exponents, and its factorization.
fn composite(rng: &mut Rng, shape: &[(usize, u32)]) -> (UBig, Powers) {
    let mut powers = std::collections::BTreeMap::new();
    for &(bits, exponent) in shape {
        *powers.entry(prime(rng, bits)).or_default() += exponent;
    }
    let powers: Powers = powers.into_iter().collect();
    (product(&powers), powers)
}

fn product(powers: &[(UBig, u32)]) -> UBig {
    match powers {
        [] => UBig::from(1u8),
        [(p, e)] => p.pow(*e as usize),
        _ => product(&powers[..powers.len() / 2]) * product(&powers[powers.len() / 2..]),
    }
}

fn powers<T: Natural>(factorization: &Factorization<T>) -> Powers {
    factorization.factors().iter().map(|(p, e)| (p.get().to_ubig(), *e)).collect()
}

/// Factors `n` under the default budget, in every type that holds it.
#[track_caller]
fn assert_factors(n: &UBig, expected: &Powers) {
    fn by<T: Natural>(n: &UBig) -> Option<Powers> {
        let result = factor(&n.cast::<T>()?, &mut Budget::default());
        Some(powers(&result.unwrap_or_else(|error| panic!("{n}: {error}"))))
    }
    for found in [by::<u64>(n), by::<u128>(n), by::<UBig>(n)].into_iter().flatten() {
        assert_eq!(&found, expected, "{n}");
    }
}
