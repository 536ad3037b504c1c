//! The factor base: the smallest odd primes modulo which the discriminant is a square.
//!
//! No other odd prime can divide a value of a form. The primes below the longest interval are
//! *narrow*, and handled in 16-bit lanes; the rest are *wide*, and hit an interval at most once for
//! each root.

use arith::internal::{Operations, word_inverse};
use arith::{Budget, Prime, UBig};
use modsqrt::sqrt_mod_prime;

use super::aligned::Aligned;
use super::params::{GROUP, MAX_INTERVAL};
use crate::primes::between;

/// A row of the matrix: the sign, the prime 2, or a prime of the factor base.
pub(super) type Row = u16;
pub(super) const SIGN: Row = 0;
pub(super) const TWO: Row = 1;

/// The row of the factor base's prime number `index`.
pub(super) fn row_of(index: u16) -> Row {
    index + 2
}

pub(super) struct FactorBase {
    pub(super) discriminant: UBig,
    pub(super) primes: Aligned<u32>,
    /// A square root of the discriminant modulo each prime.
    pub(super) sqrts: Vec<u32>,
    /// The inverse of each prime modulo 2⁶⁴, for exact division.
    pub(super) inverses: Vec<u64>,
    pub(super) narrow: NarrowPrimes,
}

/// The leading groups of primes below [`MAX_INTERVAL`].
///
/// A prime divides a 16-bit number t exactly when t·inverse mod 2¹⁶ ≤ limit. Only t = 0 passes
/// a limit of zero.
#[derive(Clone)]
pub(super) struct NarrowPrimes {
    pub(super) primes: Aligned<u16>,
    pub(super) inverses: Aligned<u16>,
    pub(super) limits: Aligned<u16>,
}

impl FactorBase {
    /// The work of [`Self::new`].
    pub(super) fn cost(len: usize) -> u64 {
        10_000 + 200 * len as u64
    }

    /// The first `len` primes for the discriminant `multiplier`·`n`, or else a prime that divides `n`.
    pub(super) fn new(n: &UBig, multiplier: u64, len: usize) -> Result<Self, u32> {
        let discriminant = n * multiplier;
        let (mut primes, mut sqrts) = (Vec::with_capacity(len), Vec::with_capacity(len));
        // Half of all primes qualify, so one range of this length is nearly always enough.
        let stride = (2.2 * len as f64 * (2.0 + (len as f64).log2() * 0.75)) as u64;
        let ranges = (0..).map(|i| between((i * stride).max(2), (i + 1) * stride));
        for p in ranges.flatten() {
            let residue = discriminant.rem_word(p);
            if residue == 0 && n.rem_word(p) == 0 {
                return Err(p as u32);
            }
            let sqrt = sqrt_mod_prime(&residue, &Prime::proved(p), &mut Budget::unlimited());
            if let Ok(Some(sqrt)) = sqrt {
                primes.push(p as u32);
                sqrts.push(sqrt as u32);
            }
            if primes.len() == len {
                break;
            }
        }
        let inverses: Vec<u64> = primes.iter().map(|&p| word_inverse(p.into())).collect();
        let narrow = primes.partition_point(|&p| (p as usize) < MAX_INTERVAL) / GROUP * GROUP;
        let narrow = NarrowPrimes {
            primes: Aligned::collect(primes[..narrow].iter().map(|&p| p as u16)),
            inverses: Aligned::collect(inverses[..narrow].iter().map(|&inverse| inverse as u16)),
            limits: Aligned::collect(primes[..narrow].iter().map(|&p| u16::MAX / p as u16)),
        };
        let primes = Aligned::collect(primes.into_iter());
        Ok(Self { discriminant, primes, sqrts, inverses, narrow })
    }

    pub(super) fn len(&self) -> usize {
        self.primes.len()
    }

    pub(super) fn rows(&self) -> usize {
        self.len() + 2
    }

    pub(super) fn largest(&self) -> u64 {
        self.primes[self.len() - 1].into()
    }

    /// The primes of the rows from [`TWO`] on.
    pub(super) fn row_primes(&self) -> impl Iterator<Item = u32> {
        [2].into_iter().chain(self.primes.iter().copied())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::siqs::tests::semiprime;

    #[test]
    fn holds_exactly_the_primes_with_a_root() {
        let base = FactorBase::new(&semiprime(100, 1), 60, 4096).unwrap();
        let expected: Vec<u32> = crate::primes::up_to(base.largest() as u32)
            .into_iter()
            .skip(1)
            .filter(|&p| arith::jacobi(&base.discriminant, &p.into()) != Some(-1))
            .collect();
        assert_eq!(*base.primes, expected);
        for (i, &p) in base.primes.iter().enumerate() {
            let p = u64::from(p);
            assert_eq!(u64::from(base.sqrts[i]).pow(2) % p, base.discriminant.rem_word(p));
            assert_eq!(base.inverses[i].wrapping_mul(p), 1);
        }
    }

    #[test]
    fn a_prime_that_divides_n_is_returned() {
        let n = semiprime(100, 1) * 211u8;
        assert_eq!(FactorBase::new(&n, 4, 64).err(), Some(211));
    }
}
