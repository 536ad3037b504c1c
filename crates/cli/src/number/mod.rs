//! Numbers as people type them: integer expressions, and what spreadsheets make of integers.
//!
//! A spelling is accepted only if it has one meaning. Every limit is checked before the work that
//! it guards, so that refusing an absurd number costs nothing.

mod expression;
mod literal;
mod meter;
#[cfg(test)]
mod tests;

use arith::ibig::ops::UnsignedAbs;
use arith::internal::Operations;
use arith::{IBig, UBig};

use crate::decimal;
pub(crate) use meter::Meter;

/// The size of the largest operand.
pub(crate) const MAX_BITS: usize = 1 << 20;
/// How deep parentheses, signs and exponents may nest. It bounds the parser's stack.
const MAX_DEPTH: usize = 200;
/// Plain digits up to this length are far from every limit, and skip the parser.
pub(crate) const MAX_PLAIN_DIGITS: usize = 10_000;

/// The value of an argument.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Number {
    pub(crate) value: IBig,
    /// If it was typed as a product or a power, the bases: each divides the value.
    pub(crate) divisors: Vec<UBig>,
}

impl<T: Into<IBig>> From<T> for Number {
    fn from(value: T) -> Self {
        Self { value: value.into(), divisors: Vec::new() }
    }
}

/// What surrounds a number, which decides what a comma or a space inside it can mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Setting {
    /// In quotes, or an argument of the command: both may group thousands.
    Quoted,
    /// Between semicolons or tabs, as in countries with a decimal comma: spaces may group.
    Delimited,
    /// Between commas or spaces: neither may.
    Bare,
}

/// Why a text is not a number. Each message continues a sentence that starts with the text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Error {
    #[error("is empty")]
    Empty,
    #[error("has an unexpected {0:?}; a number is made of digits, + - * ^ and parentheses")]
    Unexpected(char),
    #[error("has a character that could not be decoded; save the text as UTF-8")]
    Undecoded,
    #[error("ends where a number should follow")]
    Unfinished,
    #[error("has a parenthesis that is not closed")]
    Unclosed,
    #[error("has two numbers with no operator between them")]
    NoOperator,
    #[error("is not an integer")]
    Fraction,
    #[error("has a negative exponent, so it is not an integer")]
    NegativeExponent,
    #[error(
        "is ambiguous: the {0} may be a decimal mark or a thousands separator; write the digits alone"
    )]
    AmbiguousMark(&'static str),
    #[error("has a comma that does not separate groups of three digits")]
    StrayComma,
    #[error(
        "is in rounded scientific notation and may have lost digits, as in a spreadsheet; \
         write every digit (format the cell as text)"
    )]
    LostDigits,
    #[error("is too large: the limit is 2^20 bits")]
    TooLarge,
    #[error("is nested too deeply: the limit is {MAX_DEPTH} levels")]
    TooDeep,
    #[error("is too much work to evaluate: the limit is about twenty operations on 2^20 bits")]
    TooCostly,
}

/// Reads `text`, which has been through [`crate::text::plain`].
pub(crate) fn parse(text: &str, setting: Setting, meter: &mut Meter) -> Result<Number, Error> {
    let text = text.trim();
    if text.is_empty() {
        return Err(Error::Empty);
    }
    if let Some(value) =
        (text.len() <= MAX_PLAIN_DIGITS).then(|| decimal::parse(text.as_bytes())).flatten()
    {
        return Ok(value.into());
    }
    let mut number = expression::evaluate(&literal::ungrouped(text, setting)?, meter)?;
    if bits(&number.value) > MAX_BITS {
        return Err(Error::TooLarge);
    }
    number.divisors.sort_unstable();
    number.divisors.dedup();
    Ok(number)
}

/// The length of the magnitude.
#[inline]
pub(crate) fn bits(value: &IBig) -> usize {
    // The magnitude of anything longer has to be copied.
    u128::try_from(value).map_or_else(|_| value.unsigned_abs().bit_len(), |short| short.bits())
}
