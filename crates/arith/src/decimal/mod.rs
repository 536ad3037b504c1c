//! Decimal text. The method goes by length: one word, a few limbs, or halves and the long product.

mod digits;
mod limbs;
mod long;
#[cfg(test)]
mod tests;
mod word;

use crate::long::multiply;
use crate::natural::Operations;
use crate::{Natural, UBig};
pub use digits::Digits;
use limbs::{parse_limbs, write_limbs, write_two_limbs};
use word::{BASE_DIGITS, leading_word, parse_group, parse_word, write_word};

/// From about this many limbs, splitting in halves beats the quadratic methods.
const SPLIT_LIMBS: usize = 100;
/// Gives `value` the number at the start of `text`, and returns how many digits it has.
#[inline(always)]
pub fn parse_leading(text: &[u8], mut value: impl FnMut(UBig)) -> usize {
    // `value` is inlined in each branch, so that a word stays in a register. Returning the number
    // would put it in memory as a big integer.
    if let Some((word, length)) = leading_word(text) {
        value(word.into());
        return length;
    }
    let whole = 8 * text.as_chunks().0.iter().map_while(parse_group).count();
    let length = whole + text[whole..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    value(parse_long(&text[..length]).unwrap_or_default());
    length
}

/// The value of one or more ASCII digits.
#[inline]
pub fn parse(digits: &[u8]) -> Option<UBig> {
    match digits.len() {
        0 => None,
        1..=BASE_DIGITS => parse_word(digits).map(UBig::from),
        _ => parse_long(digits),
    }
}

fn parse_long(digits: &[u8]) -> Option<UBig> {
    if digits.len() < SPLIT_LIMBS * BASE_DIGITS {
        return parse_limbs(digits);
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    // 10ᵏ is 5ᵏ·2ᵏ.
    let fives = UBig::from(5u8).checked_pow(u32::try_from(low.len()).ok()?)?;
    Some((multiply(&parse_long(high)?, &fives) << low.len()) + parse_long(low)?)
}

/// Appends the digits of `n`.
#[inline]
fn write<T: Natural>(n: &T, out: &mut Vec<u8>) {
    match n.cast() {
        Some(word) => write_word(word, out),
        None => n.with_limbs(|limbs| match limbs.len() {
            2 => write_two_limbs(limbs[1], limbs[0], out),
            ..SPLIT_LIMBS => write_limbs(limbs, out),
            SPLIT_LIMBS..=long::MAX_LIMBS => long::write_long(limbs, out),
            _ => out.extend_from_slice(n.to_string().as_bytes()),
        }),
    }
}
