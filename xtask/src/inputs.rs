//! Seeded inputs, shared by the benchmarks and by `cargo xtask compare`.

use std::collections::BTreeSet;
use std::iter::repeat_with;

use arith::internal::Operations;
use arith::{Budget, Prime, UBig, is_prime, isqrt, jacobi};

/// A stream of random inputs. The same seed gives the same inputs on every machine.
#[derive(Debug)]
pub struct Inputs(fastrand::Rng);

impl Inputs {
    /// Starts the stream.
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    /// The next `count` results of `draw`.
    pub fn many<R>(&mut self, count: usize, mut draw: impl FnMut(&mut Self) -> R) -> Vec<R> {
        repeat_with(|| draw(self)).take(count).collect()
    }

    /// The first result of `draw` that is accepted.
    fn until<R>(&mut self, mut draw: impl FnMut(&mut Self) -> R, accept: impl Fn(&R) -> bool) -> R {
        repeat_with(|| draw(self)).find(accept).expect("the stream has no end")
    }

    /// A number of exactly `bits` ≥ 1 bits.
    pub fn natural(&mut self, bits: usize) -> UBig {
        let limbs = self.many(bits.div_ceil(64), |inputs| inputs.0.u64(..));
        let mut n = UBig::from_limbs(&limbs) >> (64 * limbs.len() - bits);
        n.set_bit(bits - 1);
        n
    }

    /// An odd number of exactly `bits` ≥ 1 bits.
    pub fn odd(&mut self, bits: usize) -> UBig {
        self.natural(bits) | 1u8
    }

    /// A number below `bound` ≥ 1.
    pub fn below(&mut self, bound: &UBig) -> UBig {
        // The spare word makes the bias of the remainder negligible.
        self.natural(bound.bits() + 64) % bound
    }

    /// An odd prime of exactly `bits` ≥ 2 bits.
    pub fn prime(&mut self, bits: usize) -> UBig {
        self.until(|inputs| inputs.odd(bits), passes_as_prime)
    }

    /// A prime p of `bits` bits whose lower half is zero in p − 1: the worst case for Tonelli.
    pub fn two_adic_prime(&mut self, bits: usize) -> UBig {
        self.until(|inputs| (inputs.natural(bits / 2) << (bits / 2)) + 1u8, passes_as_prime)
    }

    /// One of a few small values of d, with and without a unique class of forms.
    pub fn small_d(&mut self) -> UBig {
        [1u8, 2, 3, 5, 7, 11, 14, 27, 163][usize::from(self.0.u8(..9))].into()
    }

    /// A d below 1200, which is a [`small_d`](Self::small_d) half of the time.
    pub fn some_d(&mut self) -> UBig {
        self.small_d() + self.0.u32(..2) * self.0.u32(..1000)
    }

    /// A [`some_d`](Self::some_d) with −d a square modulo the odd prime `p`.
    pub fn split_d(&mut self, p: &UBig) -> UBig {
        self.until(Self::some_d, |d| splits(d, p))
    }

    /// `count` distinct primes of `bits` bits, with −d a square modulo each.
    pub fn split_primes(&mut self, d: &UBig, count: usize, bits: usize) -> BTreeSet<UBig> {
        let mut primes = BTreeSet::new();
        while primes.len() < count {
            primes.insert(self.until(|inputs| inputs.prime(bits), |p| splits(d, p)));
        }
        primes
    }

    /// The product of [`split_primes`](Self::split_primes).
    pub fn split_product(&mut self, d: &UBig, count: usize, bits: usize) -> UBig {
        self.split_primes(d, count, bits).iter().fold(1u8.into(), |product, p| product * p)
    }

    /// The product of two primes of `bits`/2 bits, both 1 modulo 4.
    pub fn semiprime(&mut self, bits: usize) -> UBig {
        self.split_product(&1u8.into(), 2, bits / 2)
    }

    /// Primes of `bits` ≥ 6 bits for which p·x² + q·y² = r·z² has a solution, by Legendre's theorem.
    pub fn legendre(&mut self, bits: usize) -> [UBig; 3] {
        let p = self.prime(bits);
        let is_solvable = |[q, r]: &[UBig; 2]| {
            let is_square = |a: UBig, modulus| jacobi(&a, modulus) == Some(1);
            is_square(q * r, &p) && is_square(&p * r, q) && splits(&(&p * q), r)
        };
        let [q, r] = self.until(|inputs| [inputs.prime(bits), inputs.prime(bits)], is_solvable);
        [p, q, r]
    }

    /// A small d, and m = x² + d·y² of up to `bits` bits for random x and y.
    pub fn solvable(&mut self, bits: usize) -> (UBig, UBig) {
        let d = self.small_d();
        let m = self.represented(&d, bits);
        (d, m)
    }

    /// A [`some_d`](Self::some_d), and a prime x² + d·y² of up to `bits` bits.
    pub fn solvable_prime(&mut self, bits: usize) -> (UBig, UBig) {
        let d = self.some_d();
        let p = self.until(|inputs| inputs.represented(&d, bits), passes_as_prime);
        (d, p)
    }

    fn represented(&mut self, d: &UBig, bits: usize) -> UBig {
        let x = self.natural(bits / 2 - 1);
        let y = self.below(&isqrt(&((UBig::from(1u8) << (bits - 1)) / d)));
        x.pow(2) + d * y.pow(2)
    }

    /// `count` problems (d, p) with −d a square modulo p. Large primes are slow to find, so the
    /// problems take turns among `primes` results of `draw`.
    pub fn prime_problems(
        &mut self,
        count: usize,
        primes: usize,
        draw: impl FnMut(&mut Self) -> UBig,
    ) -> Vec<(UBig, Prime<UBig>)> {
        let pool = self.many(primes.min(count), draw);
        let problem = |p: &UBig| (self.split_d(p), Prime::assume(p.clone()).expect("a prime"));
        pool.iter().cycle().take(count).map(problem).collect()
    }
}

fn passes_as_prime(n: &UBig) -> bool {
    is_prime(n, &mut Budget::unlimited()) == Ok(true)
}

fn splits(d: &UBig, p: &UBig) -> bool {
    jacobi(&(p - d % p), p) == Some(1)
}

/// Compiles and runs the example in the workspace's README.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
