//! The odd primes below 2¹⁶, ready to divide words without a division.
//!
//! An odd p divides the word w exactly when w·p⁻¹ mod 2⁶⁴ is at most (2⁶⁴ − 1)/p, and that product
//! is then the quotient. The compiler builds the table of inverses, so it costs nothing at start-up.
//!
//! T. Granlund and P. Montgomery, *Division by invariant integers using multiplication*, §9 (1994).

use arith::internal::word_inverse;

/// The table holds the odd primes up to this.
pub(crate) const BOUND: u32 = 1 << 16;

const COUNT: usize = 6541;

/// An odd prime, ready to test words.
#[derive(Clone, Copy)]
pub(crate) struct Divisor {
    /// p⁻¹ mod 2⁶⁴.
    pub(super) inverse: u64,
    largest_quotient: u64,
}

impl Divisor {
    pub(super) const fn new(p: u64) -> Self {
        Self { inverse: word_inverse(p), largest_quotient: u64::MAX / p }
    }

    /// The quotient of `word` by the prime, if it is exact.
    #[inline]
    pub(crate) fn divide(self, word: u64) -> Option<u64> {
        Some(word.wrapping_mul(self.inverse)).filter(|&quotient| quotient <= self.largest_quotient)
    }
}

pub(crate) static PRIMES: [u32; COUNT] = {
    let mut primes = [0; COUNT];
    let mut composite = [false; BOUND as usize];
    let (mut p, mut found) = (3, 0);
    while found < COUNT {
        if !composite[p] {
            primes[found] = p as u32;
            found += 1;
            let mut multiple = p * p;
            while multiple < composite.len() {
                composite[multiple] = true;
                multiple += 2 * p;
            }
        }
        p += 2;
    }
    primes
};

/// A web page computes these when it needs them, as they would be an eighth of its download.
#[cfg(target_family = "wasm")]
pub(crate) static DIVISORS: std::sync::LazyLock<Vec<Divisor>> =
    std::sync::LazyLock::new(|| PRIMES.iter().map(|&p| Divisor::new(p.into())).collect());

#[cfg(not(target_family = "wasm"))]
pub(crate) static DIVISORS: [Divisor; COUNT] = {
    let mut divisors = [Divisor::new(1); COUNT];
    let mut i = 0;
    while i < COUNT {
        divisors[i] = Divisor::new(PRIMES[i] as u64);
        i += 1;
    }
    divisors
};

/// How many primes of the table are at most `bound`: `partition_point`, for use in constants.
pub(crate) const fn count_up_to(bound: u32) -> usize {
    let (mut low, mut high) = (0, if bound < 3 { 0 } else { COUNT });
    while low < high {
        let middle = low.midpoint(high);
        (low, high) = if PRIMES[middle] <= bound { (middle + 1, high) } else { (low, middle) };
    }
    low
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_holds_the_odd_primes() {
        assert_eq!(PRIMES[..], crate::primes::up_to(BOUND)[1..]);
        assert_eq!([0, 2, 3, 4, 100, 101, u32::MAX].map(count_up_to), [0, 0, 1, 1, 24, 25, COUNT]);
    }
}
