//! The places where the grammar has one reading and a person may mean another.
//!
//! Each is refused with both readings, so that no answer belongs to a problem that was not meant.
//! The refusals are narrow: what programs print, such as `x^2 + -3*y^2` or `x > 2 y > 0`, is read.
//! Where the grammar's reading is much the likelier, it stands, and a [`Remark`] says so.

use std::fmt;

use super::Error;
use super::clauses::{self, Clause, NATURAL, NON_NEGATIVE, POSITIVE};
use super::shape::{self, ends_operand, is_constant, is_less, starts_operand};
use super::unknown::{self, is_name};
use crate::record::Remark;
use crate::text::excerpt;

/// A text that has two meanings.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ambiguity {
    cause: &'static str,
    /// The whole text for each meaning, as it can be typed.
    pub readings: [String; 2],
}

impl fmt::Display for Ambiguity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [first, second] = self.readings.each_ref().map(|it| excerpt(it));
        write!(f, "is ambiguous: {}; type '{first}' or '{second}'", self.cause)
    }
}

fn refuse(cause: &'static str, readings: [String; 2]) -> Result<(), Error> {
    Err(Error::Ambiguous(Ambiguity { cause, readings }.into()))
}

/// `error`, whose readings are those of the clause at `index`, with the other clauses around them.
pub(super) fn in_context(mut error: Error, clauses: &[Clause], index: usize) -> Error {
    if let Error::Ambiguous(ambiguity) = &mut error {
        let mut clauses = clauses.to_vec();
        for reading in &mut ambiguity.readings {
            clauses[index].text = std::mem::take(reading);
            *reading = clauses::joined(&clauses);
        }
    }
    error
}

/// Refuses what can be seen in the `clauses` before they are evaluated, and remarks on the rest.
pub(super) fn check(clauses: &[Clause]) -> Result<Vec<Remark>, Error> {
    let mut remarks = Vec::new();
    for (index, Clause { text, .. }) in clauses.iter().enumerate() {
        let later = &clauses[index + 1..];
        both_signs(text)
            .and_then(|()| leading_number(text))
            .and_then(|()| trailing_number(text))
            .and_then(|()| natural_numbers(text))
            .and_then(|()| factor_or_list(text, later, &mut remarks))
            .and_then(|()| chain_or_two(text, &mut remarks))
            .map_err(|error| in_context(error, clauses, index))?;
        if later.first().is_some_and(|next| is_open_range(text, next)) {
            remarks.push(Remark::OpenRange);
        }
        let has_pair = text.as_bytes().windows(2).any(|it| it == b"+-");
        if has_pair && ["+- ", "=+-", "= +-"].iter().any(|it| text.contains(it)) {
            remarks.push(Remark::PlusMinus);
        }
    }
    Ok(remarks)
}

/// Refuses `±` and `+/-` anywhere in `text`.
pub(super) fn both_signs(text: &str) -> Result<(), Error> {
    let mut marks = text.match_indices(['±', '∓', '+', '-']).filter_map(|(start, _)| {
        let sign = ["±", "∓", "+/-", "-/+"].into_iter().find(|it| text[start..].starts_with(it))?;
        Some((start, sign.len()))
    });
    marks.next().map_or(Ok(()), |(start, length)| signs(text, start, length))
}

/// Refuses a `+-` that opens the number at `start` in `text`. Elsewhere programs print it.
pub(super) fn signed_number(text: &str, start: usize) -> Result<(), Error> {
    let number = text[start..].trim_start_matches([' ', '\t', '\n', '(', '{']);
    if number.starts_with("+-") || number.starts_with("-+") {
        return signs(text, text.len() - number.len(), 2);
    }
    Ok(())
}

fn signs(text: &str, start: usize, length: usize) -> Result<(), Error> {
    let (before, after) = (text[..start].trim_start(), text[start + length..].trim_end());
    let readings = if ends_operand(before.trim_end()) {
        ["+", "-"].map(|sign| format!("{before}{sign}{after}"))
    } else {
        ["", "-"].map(|sign| format!("{before}{sign}{}", after.trim_start()))
    };
    refuse("plus or minus makes two problems, which are asked one at a time", readings)
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit())
}

/// `(2) x + y = 5`, `2. x + y = 5`, or the 2 on a line or in a column of its own.
fn leading_number(text: &str) -> Result<(), Error> {
    let (number, rest) = match shape::bracketed(text) {
        Some((inside, rest)) if text.starts_with('(') => (inside.trim(), rest),
        _ => match text.split_at(text.bytes().take_while(u8::is_ascii_digit).count()) {
            (digits, rest) if rest.starts_with(['\n', '\t']) => (digits, rest),
            (digits, rest) => (digits, rest.strip_prefix('.').unwrap_or_default()),
        },
    };
    match rest.strip_prefix([' ', '\t', '\n']) {
        Some(rest) if is_digits(number) && starts_operand(rest) => {
            let operator = if rest.starts_with('-') { " " } else { "*" };
            let cause = "the first number may be that of the problem, or a part of the equation";
            refuse(cause, [rest.into(), format!("{number}{operator}{rest}")])
        }
        _ => Ok(()),
    }
}

/// If `text` ends in parentheses that only a space parts from an operand: the text before them, and
/// that in them.
pub(super) fn trailing_label(text: &str) -> Option<(&str, &str)> {
    let (before, label) =
        text.trim_end_matches([' ', '\n', '.']).strip_suffix(')')?.rsplit_once('(')?;
    let before = before.strip_suffix([' ', '\t', '\n'])?;
    ends_operand(before).then_some((before, label.trim()))
}

/// `x + y = 5 (2)`.
fn trailing_number(text: &str) -> Result<(), Error> {
    match trailing_label(text) {
        // Some books write a modulus so.
        Some((before, _)) if before.contains('≡') && !text.contains("mod") => {
            Err(Error::NoModulus)
        }
        Some((before, number)) if is_digits(number) => {
            let cause = "the number in parentheses may be that of the equation, or a factor";
            refuse(cause, [before.into(), format!("{before}*{number}")])
        }
        _ => Ok(()),
    }
}

/// The name of the set in a text like `x ∈ ℤ`.
pub(super) fn set_name(text: &str) -> &str {
    text.trim_matches([' ', '\n', '{', '}', '.'])
}

fn natural_numbers(text: &str) -> Result<(), Error> {
    let cause = "the natural numbers start at 1 for some and at 0 for others";
    match text.split_once('∈') {
        Some((name, set)) if matches!(set_name(set), "N" | "ℕ") => {
            refuse(cause, [">", ">="].map(|relation| format!("{} {relation} 0", name.trim())))
        }
        _ if text == NATURAL => refuse(cause, [POSITIVE, NON_NEGATIVE].map(String::from)),
        _ => Ok(()),
    }
}

/// `x^2 + y^2 = 2025 x, y > 0`, where the `later` clauses start at the y.
fn factor_or_list(text: &str, later: &[Clause], remarks: &mut Vec<Remark>) -> Result<(), Error> {
    let (Some((before, name)), Some(next)) = (text.rsplit_once([' ', '\t', '\n']), later.first())
    else {
        return Ok(());
    };
    let Some((unknown, _)) = unknown::after_name(name).filter(|_| is_name(name)) else {
        return Ok(());
    };
    let is_listed = is_name(&next.text) || shape::after_name(&next.text).is_some();
    let is_other = unknown::after_name(&next.text).is_some_and(|it| it.0 != unknown);
    if !ends_operand(before) || !unknown::names(before).any(|it| it == unknown) {
        return Ok(());
    } else if next.is_phrase() || (is_listed && is_other && next.after_comma) {
        let cause = "the letter after a space may start a list of unknowns, or be a factor";
        let list = if next.is_phrase() { before.into() } else { format!("{before}, {name}") };
        return refuse(cause, [list, format!("{before}*{name}")]);
    } else if is_listed && is_other && !text.contains("==") {
        remarks.push(Remark::SpacedFactor(unknown));
    }
    Ok(())
}

/// `x > 0 y > 0` and `0 < x < 5 -3 < y`, which the grammar takes for one chain.
fn chain_or_two(text: &str, remarks: &mut Vec<Remark>) -> Result<(), Error> {
    if shape::relations(text).nth(1).is_none() {
        return Ok(());
    }
    let (sides, relations) = shape::chain(text);
    let mut end = sides[0].len();
    for (index, pair) in relations.windows(2).enumerate() {
        let (middle, last) = (sides[index + 1], sides[index + 2].trim());
        end += pair[0].len() + middle.len();
        let Some((bound, next)) = middle.trim().rsplit_once([' ', '\t', '\n']) else { continue };
        let is_negative = next.strip_prefix('-').is_some_and(is_digits);
        let ends_condition =
            !is_constant(sides[index]) && is_constant(bound) && ends_operand(bound);
        if !(ends_condition && (is_negative || is_name(next))) {
            continue;
        }
        // A program spaces every relation, keeps one direction, and prints no factor 0 or 1.
        let is_printed = middle.starts_with(' ') && is_less(pair[0]) == is_less(pair[1]);
        if is_printed && !is_negative && !["0", "1", last].contains(&bound) {
            remarks.push(Remark::SpacedFactor(next.into()));
            continue;
        }
        let (before, after) = text.split_at(text[..end].trim_end().len() - next.len());
        let cause = "a space in a chain of inequalities may part two conditions, or not";
        let joints = [", ", if is_negative { "" } else { "*" }];
        return refuse(cause, joints.map(|joint| format!("{}{joint}{after}", before.trim_end())));
    }
    Ok(())
}

/// Whether two clauses are like `0 < x, y < 10`, which may have been meant of both unknowns.
fn is_open_range(text: &str, next: &Clause) -> bool {
    let Some((head, name)) = shape::open_end(text) else { return false };
    let (sides, relations) = shape::chain(&next.text);
    let [first, bound, ..] = sides[..] else { return false };
    let is_other = is_name(first) && first.trim() != name;
    let is_one_way =
        shape::chain(head).1.last().is_some_and(|it| is_less(it) == is_less(relations[0]));
    next.after_comma && is_other && is_one_way && is_constant(bound)
}
