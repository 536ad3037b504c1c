//! The Jacobi symbol.
//!
//! Words take the binary method. Longer operands take Euclid's algorithm, whose quotients modulo 4
//! are enough to follow the sign (Schönhage's rule, as in N. Möller, "Efficient computation of the
//! Jacobi symbol", 2019).

use crate::big::as_big;
use crate::euclid::{QuotientSink, double_down_to_word, down_to_word};
use crate::natural::Operations;
use crate::{Natural, UBig};

/// The Jacobi symbol (a/n), or `None` if `n` is even.
///
/// If a or n − a fits a word, this costs one pass over `n`; otherwise about as much as a gcd.
pub fn jacobi<T: Natural>(a: &T, n: &T) -> Option<i8> {
    if !n.is_odd() {
        return None;
    }
    if a.bits() <= SHORT_BITS {
        return Some(word_over(a.low_word(), n));
    }
    let a = a.reduce(n);
    let negative = n.clone() - &a;
    Some(if negative < a { sign(n.low_word()) * general(&negative, n) } else { general(&a, n) })
}

/// A numerator this short is not worth comparing with its negative.
const SHORT_BITS: usize = 16;

/// (a/n) for a < n.
#[inline]
fn general<T: Natural>(a: &T, n: &T) -> i8 {
    if let Some(word) = a.cast() {
        return word_over(word, n);
    }
    match (a.cast(), n.cast()) {
        (Some(a), Some(n)) => of_double_words(a, n),
        _ => of_long(&as_big(a), &as_big(n)),
    }
}

fn of_double_words(a: u128, n: u128) -> i8 {
    let mut symbol = Symbol::new(n as u64, a as u64);
    let (x, y) = double_down_to_word(n, a, &mut symbol);
    symbol.value(&x, y)
}

fn of_long(a: &UBig, n: &UBig) -> i8 {
    let mut symbol = Symbol::new(n.low_word(), a.low_word());
    let (x, y) = down_to_word(n, a, &mut symbol);
    symbol.value(&x, y)
}

/// (a/n) for odd n, by one reciprocity and one remainder.
#[inline]
fn word_over<T: Natural>(a: u64, n: &T) -> i8 {
    if a == 0 {
        return n.is_one().into();
    }
    let (twos, low) = (a.trailing_zeros(), n.low_word());
    let odd = a >> twos;
    binary(n.rem_word(odd), odd, halving(twos, low) ^ (odd & low))
}

/// (a/n) for odd n, times [`sign`] of `flips`.
#[inline]
fn binary(mut a: u64, mut n: u64, mut flips: u64) -> i8 {
    let mut twos = a.trailing_zeros();
    while a != 0 {
        a >>= twos;
        flips ^= halving(twos, n) ^ if a < n { a & n } else { 0 };
        twos = a.wrapping_sub(n).trailing_zeros();
        (a, n) = (a.abs_diff(n), a.min(n));
    }
    if n == 1 { sign(flips) } else { 0 }
}

/// −1 if bit 1 is set. Signs are kept there because that bit of n gives (−1/n), and that bit of
/// a & n gives the sign of reciprocity.
#[inline]
fn sign(flips: u64) -> i8 {
    1 - (flips & 2) as i8
}

/// The [`sign`] bit of (2/n) to the power `twos`.
#[inline]
fn halving(twos: u32, n: u64) -> u64 {
    u64::from(twos) << 1 & (n ^ n >> 1)
}

/// The symbol sought, in terms of two successive remainders x and y: ±(y/x) if x is odd, and
/// ±(x/y) otherwise. Bit 4 holds the sign, bits 3 and 2 hold x mod 4, bits 1 and 0 hold y mod 4.
#[derive(Clone, Copy)]
struct Symbol(u8);

impl Symbol {
    /// The state after a division, by state and quotient modulo 4.
    const NEXT: [[Self; 4]; 32] = {
        let mut table = [[Self(0); 4]; 32];
        let mut index = 0;
        while index < 128 {
            table[index / 4][index % 4] = Self(index as u8 / 4).divided(index as u8 % 4);
            index += 1;
        }
        table
    };

    fn new(x: u64, y: u64) -> Self {
        Self((x % 4 * 4 + y % 4) as u8)
    }

    /// The symbol, given the remainders that this state has reached.
    fn value<T: Natural>(self, x: &T, y: u64) -> i8 {
        let rest = if x.is_odd() { word_over(y, x) } else { binary(x.rem_word(y), y, 0) };
        sign(u64::from(self.0 >> 3)) * rest
    }

    /// The state for (y, x − quotient·y).
    const fn divided(self, mut quotient: u8) -> Self {
        let (mut negative, mut x, y) = (self.0 >= 16, self.0 / 4 % 4, self.0 % 4);
        // An odd y becomes the denominator, by reciprocity if x was.
        negative ^= x == 3 && y == 3;
        while quotient > 0 {
            // Under an even y the denominator moves: (y/x) = −(y/(x − y)) just when y ≡ 2, x ≡ 3.
            negative ^= x == 3 && y == 2;
            x = (x + 4 - y) % 4;
            quotient -= 1;
        }
        Self(negative as u8 * 16 + y * 4 + x)
    }
}

impl QuotientSink for Symbol {
    #[inline]
    fn push(&mut self, quotient: u64) {
        *self = Self::NEXT[usize::from(self.0 % 32)][quotient as usize % 4];
    }
}
