//! Congruences that rule out x² + d·y² = m before any root is taken.
//!
//! Modulo a prime q that divides d the equation says that m is a square. With the condition
//! modulo 8, these are the characters that tell the principal genus from the others.

use arith::Natural;

/// The odd primes whose product fits one word, so that one division of d serves them all.
const PRIMES: [u64; 15] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];

/// The product of [`PRIMES`], and for each of them a mask of the squares.
const TABLE: (u64, [u64; PRIMES.len()]) = {
    let (mut product, mut squares, mut i) = (1, [0; PRIMES.len()], 0);
    while i < PRIMES.len() {
        product *= PRIMES[i];
        let mut x = 0;
        while x < PRIMES[i] {
            squares[i] |= 1 << (x * x % PRIMES[i]);
            x += 1;
        }
        i += 1;
    }
    (product, squares)
};

/// A small prime, modulo a power of which x² + d·y² = m has no solution, if one is found.
///
/// It looks modulo 8 and modulo the primes up to 53 that divide d, for the cost of two divisions.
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
    let (product, squares) = TABLE;
    let (d, m) = (d.rem_word(product), m.rem_word(product));
    // No branch depends on the input until the end: each would be mispredicted often.
    let mut failing = 0u32;
    for (i, q) in PRIMES.into_iter().enumerate() {
        failing |= u32::from(d.is_multiple_of(q) & (squares[i] >> (m % q) & 1 == 0)) << i;
    }
    PRIMES.get(failing.trailing_zeros() as usize).copied()
}
