//! Trial division without dividing.
//!
//! An odd p divides the word w exactly when w·p⁻¹ mod 2⁶⁴ is at most (2⁶⁴ − 1)/p, and that product
//! is then the quotient. A longer number is first folded into one word modulo a product of four
//! primes. The compiler builds the table of inverses, so it costs nothing at start-up.
//!
//! T. Granlund and P. Montgomery, *Division by invariant integers using multiplication*, §9 (1994).

use arith::{Budget, Natural, Prime, Stop};

use crate::coprime::paid_removal;

/// The odd primes below 2¹⁶.
const COUNT: usize = 6541;

/// Primes whose product fits a word.
const GROUP: usize = 4;

/// Every prime below 2^`depth(bits)` is tried on a number of `bits` bits. A prime costs a cycle or
/// a few to try; one that is left costs a curve and a primality test, which grow with the number.
/// The depth never falls as `bits` grows, so it holds for every divisor of a cofactor too.
pub(crate) const fn depth(bits: usize) -> usize {
    match bits {
        0..=64 => 12,
        65..=128 => 14,
        _ => 16,
    }
}

/// An odd prime, ready to test words.
#[derive(Clone, Copy)]
struct Divisor {
    inverse: u64,
    largest_quotient: u64,
}

impl Divisor {
    const fn new(p: u64) -> Self {
        // Newton's iteration doubles the correct bits, and p is its own inverse modulo 8.
        let mut inverse = p;
        while inverse.wrapping_mul(p) != 1 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(inverse.wrapping_mul(p)));
        }
        Self { inverse, largest_quotient: u64::MAX / p }
    }

    /// The quotient of `word` by the prime, if it is exact.
    #[inline]
    fn divide(self, word: u64) -> Option<u64> {
        Some(word.wrapping_mul(self.inverse)).filter(|&quotient| quotient <= self.largest_quotient)
    }
}

static PRIMES: [u16; COUNT] = {
    let mut primes = [0; COUNT];
    let mut composite = [false; 1 << 16];
    let (mut p, mut found) = (3, 0);
    while found < COUNT {
        if !composite[p] {
            primes[found] = p as u16;
            found += 1;
            let mut multiple = p * p;
            while multiple < 1 << 16 {
                composite[multiple] = true;
                multiple += 2 * p;
            }
        }
        p += 2;
    }
    primes
};

static DIVISORS: [Divisor; COUNT] = {
    let mut divisors = [Divisor::new(1); COUNT];
    let mut i = 0;
    while i < COUNT {
        divisors[i] = Divisor::new(PRIMES[i] as u64);
        i += 1;
    }
    divisors
};

/// How many odd primes lie below 2^`depth(bits)`.
fn count(bits: usize) -> usize {
    PRIMES.partition_point(|&p| u32::from(p) < 1 << depth(bits))
}

/// Moves the small prime powers of `n` ≥ 1 into `found`, as far as [`depth`] says for what is left.
/// If it is stopped, `n` and `found` still multiply to what they did.
pub(crate) fn strip<T: Natural>(
    n: &mut T,
    found: &mut Vec<(Prime<T>, u32)>,
    budget: &mut Budget,
) -> Result<(), Stop> {
    let twos = n.twos();
    if twos > 0 {
        *n = std::mem::take(n) >> twos;
        found.push((Prime::proved(T::from(2)), twos as u32));
    }
    let mut next = 0;
    while n.bits() > 64 {
        let end = count(n.bits());
        let hit = n.with_limbs(|limbs| first_divisor(limbs, next..end, budget))?;
        let Some(index) = hit else { return Ok(()) };
        let p = T::from(PRIMES[index].into());
        let exponent;
        (*n, exponent) = paid_removal(n, &p, budget)?;
        found.push((Prime::proved(p), exponent));
        next = index + 1;
    }
    if !n.is_one() {
        budget.spend(count(64) as u64 / 2)?;
        *n = T::from(strip_word(n.low_word(), next, found));
    }
    Ok(())
}

/// What is left of `word` by the primes from index `first` on.
fn strip_word<T: Natural>(mut word: u64, first: usize, found: &mut Vec<(Prime<T>, u32)>) -> u64 {
    for index in first..count(64) {
        let mut exponent = 0;
        while let Some(quotient) = DIVISORS[index].divide(word) {
            (word, exponent) = (quotient, exponent + 1);
        }
        if exponent > 0 {
            let p = u64::from(PRIMES[index]);
            found.push((Prime::proved(T::from(p)), exponent));
            if word < p * p {
                break;
            }
        }
    }
    word
}

/// The first index in `range` whose prime divides the number with these limbs.
fn first_divisor(
    limbs: &[u64],
    range: std::ops::Range<usize>,
    budget: &mut Budget,
) -> Result<Option<usize>, Stop> {
    /// Primes between two payments: fewer overcharge less, more read the clock less often.
    const BLOCK: usize = 64 * GROUP;
    for block in range.clone().step_by(BLOCK) {
        let end = range.end.min(block + BLOCK);
        budget.spend(((end - block) * (limbs.len() + 1) / 2) as u64)?;
        let groups = PRIMES[block..end].chunks(GROUP).zip(DIVISORS[block..end].chunks(GROUP));
        for (i, (primes, divisors)) in groups.enumerate() {
            let modulus = primes.iter().map(|&p| u64::from(p)).product();
            let inverse = divisors.iter().fold(1u64, |x, d| x.wrapping_mul(d.inverse));
            let word = fold(limbs, modulus, inverse);
            if let Some(j) = divisors.iter().position(|d| d.divide(word).is_some()) {
                return Ok(Some(block + GROUP * i + j));
            }
        }
    }
    Ok(None)
}

/// A word that is congruent to the number times a unit, −2^(−64·limbs), modulo `modulus`: the
/// carry left by exact division from the low end.
#[inline]
fn fold(limbs: &[u64], modulus: u64, inverse: u64) -> u64 {
    limbs.iter().fold(0, |carry, limb| {
        let (low, borrow) = limb.overflowing_sub(carry);
        let multiple = u128::from(low.wrapping_mul(inverse)) * u128::from(modulus);
        (multiple >> 64) as u64 + u64::from(borrow)
    })
}

#[cfg(test)]
mod tests {
    use arith::UBig;

    use super::*;

    #[test]
    fn the_table_holds_the_odd_primes() {
        let sieved = crate::primes::up_to(1 << 16);
        assert!(PRIMES.iter().map(|&p| u32::from(p)).eq(sieved[1..].iter().copied()));
    }

    #[test]
    fn each_prime_within_the_depth_is_found_at_each_length() {
        for mersenne in [31, 89, 521] {
            let rest = (UBig::from(1u8) << mersenne) - 1u8;
            for &p in &PRIMES[..count(mersenne)] {
                let exponent = 1 + u32::from(p) % 7;
                let mut n = UBig::from(p).pow(exponent as usize) * &rest;
                let mut found = Vec::new();
                strip(&mut n, &mut found, &mut Budget::unlimited()).unwrap();
                assert_eq!(found, [(Prime::proved(UBig::from(p)), exponent)]);
                assert_eq!(n, rest);
            }
        }
    }
}
