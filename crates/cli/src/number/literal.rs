//! One number without operators: `435629`, `0x6a5ad`, `435_629`, `435629.0`, `1e18`, `435,629`.

use std::borrow::Cow;

use arith::UBig;

use super::{Error, MAX_BITS, Setting};
use crate::decimal;

/// No operand has more decimal digits, since log₁₀ 2 < 0.302.
const MAX_DIGITS: usize = MAX_BITS / 1000 * 302 + 302;
/// The digits that are sure to survive in a double, which is what prints scientific notation.
const DOUBLE_DIGITS: usize = 15;

/// The value `digits` · 10^`zeros`.
pub(super) struct Literal {
    pub(super) digits: UBig,
    pub(super) zeros: usize,
}

/// Removes thousands separators and a decimal comma from a field that is a single number.
pub(super) fn ungrouped(text: &str, setting: Setting) -> Result<Cow<'_, str>, Error> {
    let body = text.strip_prefix(['-', '+']).unwrap_or(text);
    let sign = &text[..text.len() - body.len()];
    if is_scientific_with_comma(body) {
        return Err(Error::LostDigits);
    }
    let lone = body.bytes().all(|b| b.is_ascii_digit() || b",. ".contains(&b));
    if !lone || !body.contains([',', '.', ' ']) {
        return Ok(text.into());
    }
    let (whole, point) = match body.trim_end_matches('0').strip_suffix([',', '.']) {
        Some(whole) if !is_grouped(body) => (whole, body.as_bytes()[whole.len()]),
        _ => (body, 0),
    };
    let mark = whole.bytes().find(|b| !b.is_ascii_digit());
    // A second mark of either kind shows that the first is not the decimal one.
    let repeated = body.bytes().filter(|b| b",.".contains(b)).count() > 1;
    let accepted = match mark {
        // `1000,000` may be a million with a separator left out.
        None if &body[whole.len()..] == ",000" && setting != Setting::Delimited => {
            return Err(Error::AmbiguousMark("comma"));
        }
        None => !whole.is_empty() && (point == b'.' || body.len() > whole.len() + 1),
        Some(mark) if mark == point || !is_grouped(whole) => false,
        Some(b' ') => setting != Setting::Bare,
        Some(b',') if setting == Setting::Quoted || repeated => true,
        Some(_) if repeated => true,
        Some(b',') => return Err(Error::AmbiguousMark("comma")),
        Some(_) => return Err(Error::AmbiguousMark("point")),
    };
    if accepted {
        Ok(format!("{sign}{}", whole.replace([',', '.', ' '], "")).into())
    } else {
        Ok(text.into())
    }
}

/// Whether `text` is like `4,35629E+17`, as spreadsheets round where the decimal mark is a comma.
fn is_scientific_with_comma(text: &str) -> bool {
    let marks = text.bytes().filter(|b| !b.is_ascii_digit()).map(|b| b.to_ascii_uppercase());
    marks.eq(*b",E+")
}

/// Whether `text` is up to three digits and then groups of three, all after the same mark.
fn is_grouped(text: &str) -> bool {
    let Some(first) = text.find(|c: char| !c.is_ascii_digit()) else {
        return false;
    };
    let rest = &text.as_bytes()[first..];
    let is_group =
        |g: &[u8]| g.len() == 4 && g[0] == rest[0] && g[1..].iter().all(u8::is_ascii_digit);
    (1..=3).contains(&first) && !text.starts_with('0') && rest.chunks(4).all(is_group)
}

/// Takes a literal from the front of `rest`, which starts with a digit.
pub(super) fn take(rest: &mut &str) -> Result<Literal, Error> {
    if let Some(hex) = rest.strip_prefix("0x").or_else(|| rest.strip_prefix("0X")) {
        *rest = hex;
        let digits = UBig::from_str_radix(&take_digits(rest, 16), 16);
        return Ok(Literal { digits: digits.map_err(|_| Error::Unfinished)?, zeros: 0 });
    }
    let start = *rest;
    let mut digits = take_digits(rest, 10);
    let mut places = 0;
    if let Some(fraction) = rest.strip_prefix('.') {
        *rest = fraction;
        let fraction = take_digits(rest, 10);
        places = fraction.len();
        digits += fraction;
    }
    let exponent = take_exponent(rest)?;
    if exponent.is_none() && is_grouped(&start[..start.len() - rest.len()]) && places == 3 {
        return Err(Error::AmbiguousMark("point"));
    }
    let shift = i64::from(exponent.unwrap_or(0)) - places as i64;
    let digits = digits.trim_start_matches('0');
    let dropped = usize::try_from(-shift).unwrap_or(0);
    let (whole, fraction) = digits.split_at(digits.len().saturating_sub(dropped));
    if fraction.bytes().any(|b| b != b'0') {
        return Err(Error::Fraction);
    }
    if exponent.is_some() && places > 0 && (shift > 0 || whole.len() > DOUBLE_DIGITS) {
        return Err(Error::LostDigits);
    }
    if whole.len() > MAX_DIGITS {
        return Err(Error::TooLarge);
    }
    Ok(Literal {
        digits: decimal::parse(whole.as_bytes()).unwrap_or_default(),
        zeros: usize::try_from(shift).unwrap_or(0),
    })
}

/// Takes digits, and drops each `_` that stands between two of them.
fn take_digits<'a>(rest: &mut &'a str, radix: u32) -> Cow<'a, str> {
    let bytes = rest.as_bytes();
    let is_digit = |i: usize| bytes.get(i).is_some_and(|&b| char::from(b).is_digit(radix));
    let mut end = 0;
    while is_digit(end) || (end > 0 && bytes.get(end) == Some(&b'_') && is_digit(end + 1)) {
        end += 1;
    }
    let digits;
    (digits, *rest) = rest.split_at(end);
    if digits.contains('_') { digits.replace('_', "").into() } else { digits.into() }
}

/// Takes the `e18` or `E+17` of scientific notation, if it is there.
fn take_exponent(rest: &mut &str) -> Result<Option<i32>, Error> {
    let Some(signed) = rest.strip_prefix(['e', 'E']) else {
        return Ok(None);
    };
    let mut after = signed.strip_prefix(['+', '-']).unwrap_or(signed);
    let digits = take_digits(&mut after, 10);
    if digits.is_empty() {
        return Ok(None);
    }
    *rest = after;
    match (digits.parse::<i32>(), signed.starts_with('-')) {
        (Ok(exponent), negative) => Ok(Some(if negative { -exponent } else { exponent })),
        (Err(_), true) => Err(Error::Fraction),
        (Err(_), false) => Err(Error::TooLarge),
    }
}
