//! Decimal text.

use crate::{Natural, UBig};

/// The value of one or more ASCII digits.
pub fn parse(digits: &[u8]) -> Option<UBig> {
    digits.iter().all(u8::is_ascii_digit).then(|| str::from_utf8(digits).ok()?.parse().ok())?
}

/// Appends the digits of `n`.
pub fn write<T: Natural>(n: &T, out: &mut Vec<u8>) {
    out.extend(n.to_string().bytes());
}
