//! Letters that the grammar has taken for unknowns, and that were probably meant as something else.
//!
//! A stray letter usually makes one unknown too many. With two unknowns it is likelier to be meant,
//! so there it gets a remark where otherwise it is refused.

use super::clauses::{self, Clause};
use super::value::Evaluator;
use super::{Error, ambiguity, foreign, shape};
use crate::record::Remark;

/// Constants and functions whose names are short enough to be a product of unknowns.
const NAMES: [&str; 3] = ["pi", "ln", "lg"];

/// Checks the unknowns that the `evaluator` met in these `clauses`. A `side_is_call` if it is like
/// `f(x)`.
pub(super) fn check(
    clauses: &[Clause],
    evaluator: &Evaluator,
    side_is_call: bool,
) -> Result<Option<Remark>, Error> {
    let unknowns = &evaluator.unknowns;
    let pairs = || {
        let all = unknowns.iter().flat_map(|a| unknowns.iter().map(move |b| (a, b)));
        all.filter(|(a, b)| a.name != b.name)
    };
    let has = |name: &str| unknowns.iter().any(|it| it.name.eq_ignore_ascii_case(name));
    if let Some((function, _)) = pairs().find(|(a, b)| a.is_function_of(b, side_is_call)) {
        return Err(Error::Function(function.name.clone()));
    } else if evaluator.is_scientific && has("e") {
        return Err(Error::AmbiguousE);
    } else if evaluator.has_signed_exponent && (unknowns.len() != 2 || has("d") || has("f")) {
        // Programs print `1e+18`, but beside d or f the e is as likely an unknown.
        return Err(Error::SignedExponent);
    }
    let label = clauses.iter().find_map(|clause| label(&clause.text));
    let last = clauses.iter().find_map(|clause| last_letters(&clause.text));
    let stray = unknowns.iter().find(|it| !it.is_in_equation).map(|it| it.name.clone());
    let on_own_line = last.filter(|it| it.0 == '\n').map(|it| it.1);
    if matches!(unknowns.len(), 0 | 2) {
        let is_lone = |name: &&str| unknowns.iter().any(|it| it.name == *name && it.uses == 1);
        let remark = label.filter(is_lone).map(String::from).or(stray).map(Remark::SecondUnknown);
        return Ok(remark.or(on_own_line.map(|it| Remark::SpacedFactor(it.into()))));
    }

    let text = clauses::formulas(clauses);
    if text.chars().all(|c| c.is_alphanumeric() || c == ' ') {
        Err(Error::OnlyLetters)
    } else if let Some((a, b)) = pairs().find(|(a, b)| a.name.eq_ignore_ascii_case(&b.name)) {
        Err(Error::TwoCases(a.name.clone(), b.name.clone()))
    } else if let Some(name) = NAMES.into_iter().find(|it| text.to_ascii_lowercase().contains(it)) {
        Err(Error::Name(name))
    } else if let Some(label) = label.or(on_own_line) {
        Err(Error::Label(label.into()))
    } else if let Some(word) = foreign::word(&text) {
        Err(Error::Word(word))
    } else if let Some(name) = stray {
        Err(Error::OnlyInCondition(name))
    } else {
        Ok(last.map(|it| Remark::SpacedFactor(it.1.into())))
    }
}

/// The gap and the letters that end an equation like `2x = 6 cm`, unless a program has printed it.
fn last_letters(clause: &str) -> Option<(char, &str)> {
    let rest = clause.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let (gap, letters) = (rest.chars().next_back()?, &clause[rest.len()..]);
    let (left, right) = rest.trim_end().rsplit_once('=').filter(|_| !letters.is_empty())?;
    let is_apart = gap == '\n' || (gap.is_whitespace() && shape::is_constant(right));
    let is_typed = !left.ends_with(['=', '<', '>']);
    (is_apart && is_typed && shape::ends_operand(right)).then_some((gap, letters))
}

/// The `a`, `2a` or `iv` of an exercise, in parentheses at either end of a clause.
pub(super) fn label(clause: &str) -> Option<&str> {
    let is_label = |text: &&str| {
        let letters = text.trim_start_matches(|c: char| c.is_ascii_digit());
        let is_letter = letters.len() == 1 && letters.starts_with(char::is_alphabetic);
        text.len() <= 4 && (is_letter || ["ii", "iv", "vi"].contains(&letters))
    };
    let leading = shape::bracketed(clause).filter(|(_, rest)| {
        rest.strip_prefix([' ', '\t', '\n']).is_some_and(shape::starts_operand)
    });
    let trailing = ambiguity::trailing_label(clause).map(|it| it.1);
    leading.map(|it| it.0).filter(is_label).or(trailing.filter(is_label))
}
