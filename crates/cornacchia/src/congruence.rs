//! Congruences that rule out x² + d·y² = m before any root is taken.
//!
//! Modulo a prime q that divides d the equation says that m is a square. With the condition
//! modulo 8, these are the characters that tell the principal genus from the others.

use arith::Natural;
use arith::internal::word_inverse;

/// The odd primes whose product fits one word, so that one division of d serves them all.
const PRIMES: [u64; 15] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];

/// The product of [`PRIMES`], and for each of them its inverse modulo 2⁶⁴ and a mask of its squares.
const TABLE: (u64, [u64; PRIMES.len()], [u64; PRIMES.len()]) = {
    let (mut product, mut inverses, mut squares) = (1, PRIMES, [0; PRIMES.len()]);
    let mut i = 0;
    while i < PRIMES.len() {
        product *= PRIMES[i];
        inverses[i] = word_inverse(PRIMES[i]);
        let mut x = 0;
        while x < PRIMES[i] {
            squares[i] |= 1 << (x * x % PRIMES[i]);
            x += 1;
        }
        i += 1;
    }
    (product, inverses, squares)
};

/// A small prime, modulo a power of which x² + d·y² = m has no solution, if one is found.
///
/// It looks modulo 8 and modulo the primes up to 53 that divide d, for the cost of a few divisions.
/// The solvers ask it first; a search can ask it before it tests m for primality.
///
/// ```
/// assert_eq!(cornacchia::failing_prime(&5u64, &367), Some(2));
/// assert_eq!(cornacchia::failing_prime(&5u64, &435_629), None);
/// ```
#[inline]
pub fn failing_prime<T: Natural>(d: &T, m: &T) -> Option<u64> {
    const SQUARES_MOD_8: u8 = 1 << 0 | 1 << 1 | 1 << 4;
    let shifted = |y_squared: u64| SQUARES_MOD_8.rotate_left((d.low_word() % 8 * y_squared) as u32);
    if (shifted(0) | shifted(1) | shifted(4)) >> (m.low_word() % 8) & 1 == 0 {
        return Some(2);
    }
    let (product, inverses, squares) = &TABLE;
    let d = d.rem_word(*product);
    // q divides d exactly if d/q modulo 2⁶⁴, times q, does not overflow. That needs no division.
    let divides = |i: usize| d.wrapping_mul(inverses[i]).checked_mul(PRIMES[i]).is_some();
    let mut dividing = (0..PRIMES.len()).fold(0u32, |mask, i| mask | u32::from(divides(i)) << i);
    while dividing != 0 {
        let i = dividing.trailing_zeros() as usize;
        if squares[i] >> m.rem_word(PRIMES[i]) & 1 == 0 {
            return Some(PRIMES[i]);
        }
        dividing &= dividing - 1;
    }
    None
}
