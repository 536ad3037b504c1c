//! Recognises another system's call, or words, in a text that is no equation.
//!
//! The grammar takes their letters for unknowns. These give the true cause.

use super::shape::{bracketed, outside_brackets};
use super::{Error, clauses, misread, shape, unknown};
use crate::text::excerpt;

/// Calls that take an equation without its `=`, in SymPy, Maple and Mathematica.
const SOLVERS: [&str; 6] = ["diophantine", "diop_solve", "eq", "isolve", "reduce", "solve"];
/// The words of an equation that are read.
const KNOWN_WORDS: [&str; 5] = ["and", "mod", "modulo", "pow", "sqrt"];
/// The most calls around an equation that are taken off.
const MOST_CALLS: usize = 3;

/// A better cause than `error` for refusing `text`, if there is one. `is_equation` says whether a
/// text would be read.
pub(super) fn cause(text: &str, error: Error, is_equation: impl FnOnce(&str) -> bool) -> Error {
    if let Some((name, _)) = call(text) {
        let mut inner = String::from(text);
        for _ in 0..MOST_CALLS {
            inner =
                call(&inner).map_or(inner.clone(), |(name, arguments)| equation(name, arguments));
        }
        let advice = if excerpt(&inner) == inner && is_equation(&inner) {
            format!("'{inner}'")
        } else {
            "the equation, and any conditions after commas".into()
        };
        return Error::ForeignCall(excerpt(name), advice);
    }
    let may_be_prose = matches!(error, Error::Unexpected(_) | Error::NoOperator | Error::Subscript);
    // What the clauses leave out is no cause.
    let clauses = clauses::cut(text).map(|clauses| clauses::formulas(&clauses));
    let text = clauses.as_deref().unwrap_or(text);
    let is_product = matches!(error, Error::NoOperator | Error::Degree(_) | Error::TooManyUnknowns);
    if let Some(label) = misread::label(text).filter(|_| is_product) {
        return Error::Label(label.into());
    }
    match (error, word(text), squares(text)) {
        (Error::Ambiguous(_), Some(word), _) if !word.eq_ignore_ascii_case("solve") => {
            Error::Word(word)
        }
        (error, Some(word), _) if may_be_prose || error.is_about_equation() => Error::Word(word),
        (Error::TooManyUnknowns, _, Some(count)) => Error::SumOfSquares(count),
        (Error::Unexpected(c), ..) => Error::UnexpectedInEquation(c),
        (error, ..) => error,
    }
}

/// The number of terms of a side that is like `a^2 + b^2 + c^2 + d^2`, opposite a number.
fn squares(text: &str) -> Option<usize> {
    let (left, right) = text.split(',').next()?.split_once('=')?;
    let is_square = |term: &str| {
        unknown::after_name(term)
            .is_some_and(|(_, rest)| matches!(rest.trim(), "^2" | "**2" | "^{2}"))
    };
    let sum = if shape::is_constant(right) { left } else { right.trim_start_matches('=') };
    let is_sum =
        (shape::is_constant(left) || shape::is_constant(right)) && sum.split('+').all(is_square);
    is_sum.then(|| sum.split('+').count())
}

/// The name and the arguments of a call that is the whole `text`, and has an equation in it.
fn call(text: &str) -> Option<(&str, &str)> {
    let text = text.trim().trim_end_matches([';', '.', ':']);
    let is_part_of_name = |c: char| c.is_ascii_alphabetic() || "_.".contains(c);
    let (name, rest) = text.split_at(text.find(|c| !is_part_of_name(c))?);
    let (arguments, after) = bracketed(rest.trim_start())?;
    let is_solver = SOLVERS.iter().any(|solver| unqualified(name).eq_ignore_ascii_case(solver));
    (after.is_empty() && name.len() > 1 && (is_solver || arguments.contains('=')))
        .then_some((name, arguments))
}

/// What the call of `name` says: its first argument, or for SymPy's `Eq` its first two.
fn equation(name: &str, arguments: &str) -> String {
    let mut ends = outside_brackets(arguments).filter(|it| it.1 == ',').map(|it| it.0);
    let [first_end, second_end] = [(); 2].map(|()| ends.next().unwrap_or(arguments.len()));
    let first = arguments[..first_end].trim();
    if unqualified(name) == "Eq" && first_end < second_end {
        return format!("{first} = {}", arguments[first_end + 1..second_end].trim());
    }
    let list = first.strip_prefix(['{', '[']).and_then(|rest| rest.strip_suffix(['}', ']']));
    list.unwrap_or(first).into()
}

/// `Eq` for `sympy.Eq`.
fn unqualified(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}

/// The first run of letters that is more likely a word than a product of unknowns.
///
/// A word has a vowel. Two letters are one if only a space parts them from a neighbour, and more
/// letters unless they are in alphabetical order, as in `axy`.
pub(super) fn word(text: &str) -> Option<String> {
    let mut start = 0;
    for piece in text.split_inclusive(|c: char| !c.is_alphanumeric()) {
        let run = piece.trim_end_matches(|c: char| !c.is_alphanumeric());
        let (before, after) = (&text[..start], &text[start + run.len()..]);
        start += piece.len();
        let is_spaced =
            before.strip_suffix(' ').is_some_and(|it| it.ends_with(char::is_alphanumeric))
                || after.strip_prefix(' ').is_some_and(|it| it.starts_with(char::is_alphanumeric));
        let length = run.chars().count();
        if length > 1
            && run.chars().all(char::is_alphabetic)
            && run.contains(|c: char| "aeiouAEIOU".contains(c) || !c.is_ascii())
            && (is_spaced || (length > 2 && !run.to_lowercase().chars().is_sorted()))
            && !before.ends_with('\\')
            && !after.starts_with(['^', '_'])
            && !KNOWN_WORDS.iter().any(|known| run.to_ascii_lowercase().ends_with(known))
        {
            return Some(excerpt(run));
        }
    }
    None
}
