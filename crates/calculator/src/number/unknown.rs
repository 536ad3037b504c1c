//! The names of unknowns, and how a text uses each.

use super::Error;

/// The most digits in a subscript.
const LONGEST_SUBSCRIPT: usize = 9;
/// Letters that are taken for functions wherever they are written like one.
const FUNCTION_LETTERS: [&str; 3] = ["f", "g", "h"];

/// An unknown that a text has named.
pub(super) struct Unknown {
    /// A letter, and perhaps `_` and digits.
    pub(super) name: String,
    pub(super) uses: usize,
    /// How many of the uses are like the f in `f(x)`.
    pub(super) calls: usize,
    /// Whether it is in the equation, and not only in conditions.
    pub(super) is_in_equation: bool,
}

impl Unknown {
    /// Alphabetical order, in which x_9 comes before x_10.
    pub(super) fn order(&self) -> impl Ord {
        let letter = self.name.as_bytes()[0];
        (letter.to_ascii_lowercase(), letter, self.name.len(), &self.name)
    }

    /// Whether it is meant as a function of the `other` unknown, and not as its factor. `x(y) = 12`
    /// is a product, but not `y(x) = x^2 + 1`, where `y(x)` is a `whole_side`, nor `f(x) - x = 1`.
    pub(super) fn is_function_of(&self, other: &Self, whole_side: bool) -> bool {
        self.calls == self.uses
            && (FUNCTION_LETTERS.contains(&&*self.name) || (whole_side && other.uses > self.uses))
    }
}

/// Takes `x`, `x_1`, `x_{12}` or `x₁` from the front of `rest`, which starts with an ASCII letter.
pub(super) fn take_name(rest: &mut &str) -> Result<String, Error> {
    let (letter, after) = rest.split_at(1);
    let is_lowered = |c: char| ('₀'..='₉').contains(&c);
    let is_digit = |c: char| c.is_ascii_digit();
    let (subscript, after) = if let Some(braced) = after.strip_prefix("_{") {
        let (digits, after) =
            braced.split_at(braced.len() - braced.trim_start_matches(is_digit).len());
        (digits, after.strip_prefix('}').ok_or(Error::Subscript)?)
    } else if let Some(bare) = after.strip_prefix('_') {
        bare.split_at(bare.len() - bare.trim_start_matches(is_digit).len())
    } else if after.starts_with(is_lowered) {
        after.split_at(after.len() - after.trim_start_matches(is_lowered).len())
    } else if let Some(digit) = after.chars().next().filter(|&c| is_digit(c)) {
        return Err(Error::DigitAfterLetter(letter.into(), digit));
    } else {
        *rest = after;
        return Ok(letter.into());
    };
    let raise = |c| ('₀'..='₉').zip('0'..='9').find(|pair| pair.0 == c).map_or(c, |pair| pair.1);
    let digits: String = subscript.chars().map(raise).collect();
    if !(1..=LONGEST_SUBSCRIPT).contains(&digits.len()) || !digits.chars().all(is_digit) {
        return Err(Error::Subscript);
    }
    *rest = after;
    Ok(format!("{letter}_{digits}"))
}

/// If `rest` starts like `(x)` or `(x,` with an unknown other than `name`: what follows the x.
pub(super) fn after_argument<'a>(name: &str, rest: &'a str) -> Option<&'a str> {
    let mut inside = rest.trim_ascii_start().strip_prefix('(')?.trim_ascii_start();
    let is_other = inside.starts_with(|c: char| c.is_ascii_alphabetic())
        && take_name(&mut inside).ok()? != name;
    Some(inside.trim_ascii_start()).filter(|after| is_other && after.starts_with([')', ',']))
}

/// Whether `text` is one unknown and nothing else.
pub(super) fn is_name(text: &str) -> bool {
    after_name(text).is_some_and(|(_, rest)| rest.trim_ascii().is_empty())
}

/// Whether `text` is like `f(x)`, and nothing else.
pub(super) fn is_call(text: &str) -> bool {
    let after = after_name(text).and_then(|(name, rest)| after_argument(&name, rest));
    after.is_some_and(|after| after.trim_ascii() == ")")
}

/// Every name in `text`, letters of functions included.
pub(super) fn names(text: &str) -> impl Iterator<Item = String> {
    let starts = text.match_indices(|c: char| c.is_ascii_alphabetic());
    starts.filter_map(|(start, _)| take_name(&mut &text[start..]).ok())
}

/// The name that `text` starts with, and what follows it.
pub(super) fn after_name(text: &str) -> Option<(String, &str)> {
    let mut rest = text.trim_ascii_start();
    let name = rest.starts_with(|c: char| c.is_ascii_alphabetic()).then(|| take_name(&mut rest));
    Some((name?.ok()?, rest))
}
