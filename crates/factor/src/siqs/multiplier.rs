//! The multiplier k that makes the values of forms of discriminant kn smoothest.
//!
//! A prime p divides a value 2/(p − 1) times on average if kn is a square modulo p, and never if it
//! is not, while the values grow as √k. The Knuth–Schroeppel function weighs the two; see
//! R. Silverman, *The multiple polynomial quadratic sieve*, Math. Comp. 48 (1987).

use std::sync::LazyLock;

use arith::UBig;
use arith::internal::Operations;

/// Multipliers are below this. A larger one almost never repays its square root.
const MULTIPLIER_BOUND: usize = 128;

/// Primes up to this are weighed. More choose slightly better, and delay the smallest inputs.
const PRIME_LIMIT: u32 = 256;

/// What one odd prime is worth to each multiplier, in bits of a value.
struct Weights {
    prime: u64,
    is_square: Vec<bool>,
    /// Indexed by whether n is a square modulo the prime, then by k.
    bits: [[f32; MULTIPLIER_BOUND]; 2],
}

impl Weights {
    fn new(prime: u32) -> Self {
        let p = prime as usize;
        let mut is_square = vec![false; p];
        (1..p).for_each(|x| is_square[x * x % p] = true);
        let log = (p as f32).log2();
        let bits = [false, true].map(|n_is_square| {
            std::array::from_fn(|k| match k % p {
                0 => log / p as f32,
                k if is_square[k] == n_is_square => 2.0 * log / (p - 1) as f32,
                _ => 0.0,
            })
        });
        Self { prime: prime.into(), is_square, bits }
    }
}

static WORTHS: LazyLock<Vec<Weights>> = LazyLock::new(|| {
    let odd_primes = crate::primes::up_to(PRIME_LIMIT).into_iter().skip(1);
    odd_primes.map(Weights::new).collect()
});

/// The best k for the odd number `n`: squarefree or four times that, with kn ≡ 0 or 1 (mod 4).
pub(super) fn choose(n: &UBig) -> u64 {
    let mut scores = [0.0; MULTIPLIER_BOUND];
    for worth in WORTHS.iter() {
        let n_is_square = worth.is_square[n.rem_word(worth.prime) as usize];
        for (score, bits) in scores.iter_mut().zip(&worth.bits[usize::from(n_is_square)]) {
            *score += bits;
        }
    }
    (1..MULTIPLIER_BOUND as u64)
        .filter(|k| [4, 9, 25, 49, 121].iter().all(|square| k % square != 0))
        .map(|k| {
            let (multiplier, twos) = match k.wrapping_mul(n.low_word()) % 8 {
                1 => (k, 2.0),
                5 => (k, 0.0),
                _ => (4 * k, 0.5),
            };
            (multiplier, scores[k as usize] + twos - (multiplier as f32).log2() / 2.0)
        })
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .map_or(4, |(multiplier, _)| multiplier)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_product_is_a_discriminant() {
        for n in (1_000_001u64..1_002_000).step_by(2) {
            assert!(choose(&n.into()) * n % 4 < 2);
        }
    }

    #[test]
    fn a_multiplier_that_makes_every_small_prime_split_is_found() {
        let primes = crate::primes::up_to(100).into_iter().filter(|&p| p != 7);
        let modulus = primes.fold(UBig::from(4u8), |product, p| product * p);
        // 7n ≡ 7² modulo 8 and modulo every other prime below 100.
        assert_eq!(choose(&(modulus + 7u8)), 7);
    }
}
