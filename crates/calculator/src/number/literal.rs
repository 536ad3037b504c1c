//! One number without operators: `435629`, `0x6a5ad`, `435_629`, `435629.0`, `1e18`, `435,629`.

use std::borrow::Cow;

use arith::UBig;

use super::{Error, MAX_BITS, Setting};
use arith::internal::decimal;

/// No operand has more decimal digits, since log₁₀ 2 < 0.302.
const MAX_DIGITS: usize = MAX_BITS / 1000 * 302 + 302;
/// The digits that are sure to survive in a double, which is what prints scientific notation.
const DOUBLE_DIGITS: usize = 15;

/// The value `digits` · 10^`exponent`.
pub(super) struct Literal {
    pub(super) digits: UBig,
    pub(super) exponent: i64,
    /// Whether it was written with an `e`, and with `e+` or `e-`.
    pub(super) is_scientific: bool,
    pub(super) has_signed_exponent: bool,
}

/// `text`, trimmed, without the backslashes and line breaks with which `bc` wraps a long number.
///
/// A shell may have made a space of such a break. But in an equation, which `may_be_latex`, a
/// backslash and a space are a space, unless they are between digits.
pub(super) fn unwrapped(text: &str, may_be_latex: bool) -> Result<Cow<'_, str>, Error> {
    let mut pieces = text.trim().split('\\');
    let mut whole = Cow::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let (gap, rest) = piece.split_at(piece.len() - piece.trim_start().len());
        let is_digit = |c: char| c.is_ascii_digit();
        let is_in_number = whole.ends_with(is_digit) && rest.starts_with(is_digit);
        if gap.is_empty() {
            whole.to_mut().push('\\');
        } else if may_be_latex && !is_in_number && !gap.contains(['\n', '\r']) {
            whole.to_mut().push_str(r"\;");
        }
        whole.to_mut().push_str(rest);
    }
    if whole.is_empty() { Err(Error::Empty) } else { Ok(whole) }
}

/// Removes the marks between groups of digits and a decimal comma from a field that is a single
/// number.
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

/// Whether `text` is a few digits and then groups of one width, all after the same mark. Commas and
/// points group three digits, and spaces any number from two.
fn is_grouped(text: &str) -> bool {
    let Some(mark) = text.chars().find(|c| !c.is_ascii_digit()) else { return false };
    let mut groups = text.split(mark);
    let first = groups.next().unwrap_or_default();
    let width = if mark == ' ' { groups.clone().next().map_or(0, str::len).max(2) } else { 3 };
    let is_group = |group: &str| group.len() == width && group.bytes().all(|b| b.is_ascii_digit());
    (1..=width).contains(&first.len()) && !first.starts_with('0') && groups.all(is_group)
}

/// Whether `text` is one number in groups, and cannot be several: nobody writes 39 as `000039`.
pub fn is_one_spaced_number(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    is_grouped(digits) && digits.split(' ').any(|group| group.len() > 2 && group.starts_with('0'))
}

/// Takes a literal from the front of `rest`, which starts like one. It must be an integer, beyond
/// doubt, unless the expression `has_fractions`.
pub(super) fn take(rest: &mut &str, has_fractions: bool) -> Result<Literal, Error> {
    if let Some(digits) = take_other_base(rest) {
        return Ok(Literal {
            digits,
            exponent: 0,
            is_scientific: false,
            has_signed_exponent: false,
        });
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
    let is_signed = matches!(rest.as_bytes(), [_, b'+' | b'-', ..]);
    let written = take_exponent(rest)?;
    let is_scientific = written.is_some();
    let has_signed_exponent = is_scientific && is_signed;
    let mut exponent = i64::from(written.unwrap_or(0)) - places as i64;
    let mut digits = digits.trim_start_matches('0');
    if !has_fractions {
        if !is_scientific && is_grouped(&start[..start.len() - rest.len()]) && places == 3 {
            return Err(Error::AmbiguousMark("point"));
        }
        let dropped = usize::try_from(-exponent).unwrap_or(0);
        let (whole, fraction) = digits.split_at(digits.len().saturating_sub(dropped));
        if fraction.bytes().any(|b| b != b'0') {
            return Err(Error::Fraction);
        }
        if is_scientific && places > 0 && (exponent > 0 || whole.len() > DOUBLE_DIGITS) {
            return Err(Error::LostDigits);
        }
        (digits, exponent) = (whole, exponent.max(0));
    }
    if digits.len() > MAX_DIGITS {
        return Err(Error::TooLarge);
    }
    let digits = decimal::parse(digits.as_bytes()).unwrap_or_default();
    Ok(Literal { digits, exponent, is_scientific, has_signed_exponent })
}

/// Takes `0x6a5ad`, `0o17` or `0b101`. Without a digit after it, the letter may be an unknown.
fn take_other_base(rest: &mut &str) -> Option<UBig> {
    let radix = match rest.as_bytes() {
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] => 2,
        _ => return None,
    };
    let mut after = &rest[2..];
    let value = UBig::from_str_radix(&take_digits(&mut after, radix), radix).ok()?;
    *rest = after;
    Some(value)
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
