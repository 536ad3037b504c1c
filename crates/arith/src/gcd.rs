//! Greatest common divisors and modular inverses.
//!
//! Lehmer steps bring long operands down to a word, where Stein's binary method, which needs no
//! division, finishes a gcd.

use crate::big::{as_big, from_big};
use crate::euclid::{double_down_to_word, down_to_word, euclid_until};
use crate::natural::Operations;
use crate::{Natural, UBig};

/// The greatest common divisor; gcd(0, 0) = 0.
///
/// The time is at most quadratic in the length of the shorter operand, after one division.
pub fn gcd<T: Natural>(a: &T, b: &T) -> T {
    let (larger, smaller) = if a < b { (b, a) } else { (a, b) };
    if let Some(word) = smaller.cast() {
        return with_word(larger, word);
    }
    match (larger.cast(), smaller.cast()) {
        (Some(a), Some(b)) => T::from_u128(of_double_words(a, b)).expect("at most an operand"),
        _ => from_big(of_long(&as_big(larger), &as_big(smaller))),
    }
}

fn of_double_words(larger: u128, smaller: u128) -> u128 {
    let (previous, word) = double_down_to_word(larger, smaller, &mut ());
    with_word(&previous, word)
}

fn of_long(larger: &UBig, smaller: &UBig) -> UBig {
    let (previous, word) = if larger.bits() - smaller.bits() > 64 {
        down_to_word(smaller, &(larger % smaller), &mut ())
    } else {
        down_to_word(larger, smaller, &mut ())
    };
    with_word(&previous, word)
}

/// gcd(n, word), for n ≥ word.
#[inline]
fn with_word<T: Natural>(n: &T, word: u64) -> T {
    if word == 0 { n.clone() } else { binary(n.rem_word(word), word).into() }
}

/// gcd(a, b), for b ≥ 1.
#[inline]
fn binary(a: u64, b: u64) -> u64 {
    if a == 0 {
        return b;
    }
    let shared_twos = (a | b).trailing_zeros();
    let (mut a, mut b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b {
        // Counting the zeros need not wait for the sign of the difference.
        let twos = a.wrapping_sub(b).trailing_zeros();
        (a, b) = (a.abs_diff(b) >> twos, a.min(b));
    }
    a << shared_twos
}

/// The inverse of `a` modulo `n`, or `None` if they share a factor or `n` is zero.
///
/// The time is at most quadratic in the length of the operands.
#[inline(never)]
pub fn inverse_mod<T: Natural>(a: &T, n: &T) -> Option<T> {
    if n.bits() < 2 {
        return n.is_one().then(T::default);
    }
    let (steps, [_, remainder], [_, cofactor]) = euclid_until(a, n, &T::from(1));
    let inverse = if steps % 2 == 1 { cofactor } else { n.clone() - cofactor };
    remainder.is_one().then_some(inverse)
}
