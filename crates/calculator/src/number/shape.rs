//! What a piece of text looks like before it is evaluated: its brackets and its relations.

use super::unknown::{self, is_name};

/// The signs of a condition. One that starts like another comes first.
pub(super) const RELATIONS: [&str; 7] = ["<=", "≤", "<", ">=", "≥", ">", "∈"];

/// Each character that no bracket encloses, with its place. The outermost brackets are among them.
pub(super) fn outside_brackets(text: &str) -> impl Iterator<Item = (usize, char)> + Clone {
    let mut depth = 0usize;
    text.char_indices().filter(move |&(_, c)| {
        depth = depth.saturating_sub(matches!(c, ')' | ']' | '}').into());
        let is_outside = depth == 0;
        depth += usize::from(matches!(c, '(' | '[' | '{'));
        is_outside
    })
}

/// If `text` starts with a bracket: what it encloses, and what follows the one that closes it.
pub(super) fn bracketed(text: &str) -> Option<(&str, &str)> {
    let closing = match text.chars().next()? {
        '(' => ')',
        '[' => ']',
        '{' => '}',
        _ => return None,
    };
    let (end, _) = outside_brackets(text).nth(1).filter(|it| it.1 == closing)?;
    Some((&text[1..end], &text[end + 1..]))
}

/// Each relation outside brackets, with its place. The shift `<<` is none.
pub(super) fn relations(text: &str) -> impl Iterator<Item = (usize, &'static str)> {
    let signs = outside_brackets(text).filter(|it| matches!(it.1, '<' | '>' | '≤' | '≥' | '∈'));
    signs.filter_map(|(index, _)| {
        let (before, rest) = text.split_at(index);
        let relation = RELATIONS.into_iter().find(|it| rest.starts_with(it))?;
        (!before.ends_with('<') && !rest.starts_with("<<")).then_some((index, relation))
    })
}

pub(super) fn has_relation(text: &str) -> bool {
    relations(text).next().is_some()
}

pub(super) fn has_equals(text: &str) -> bool {
    outside_brackets(text).any(|(i, c)| c == '≡' || (c == '=' && !text[..i].ends_with(['<', '>'])))
}

/// The sides of a chain of inequalities, with their spaces, and the relations between them.
pub(super) fn chain(text: &str) -> (Vec<&str>, Vec<&'static str>) {
    let (mut sides, mut signs, mut start) = (Vec::new(), Vec::new(), 0);
    for (index, relation) in relations(text) {
        sides.push(&text[start..index]);
        signs.push(relation);
        start = index + relation.len();
    }
    sides.push(&text[start..]);
    (sides, signs)
}

pub(super) fn is_less(relation: &str) -> bool {
    relation.starts_with(['<', '≤'])
}

/// Whether `text` ends as a whole expression can.
pub(super) fn ends_operand(text: &str) -> bool {
    let name = &text[text.trim_end_matches(|c: char| c.is_ascii_alphabetic()).len()..];
    text.ends_with(|c: char| c.is_alphanumeric() || ")]}!#.".contains(c))
        && !["sqrt", "pow", "mod", "modulo"]
            .iter()
            .any(|it| name.to_ascii_lowercase().ends_with(it))
}

/// Whether `text` starts as a new expression does. `-3` may, but `- 3` goes on with an old one.
pub(super) fn starts_operand(text: &str) -> bool {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    unsigned.starts_with(|c: char| c.is_ascii_alphanumeric() || "({√\\".contains(c))
}

pub(super) fn is_condition(text: &str) -> bool {
    starts_operand(text) && has_relation(text) && !has_equals(text)
}

pub(super) fn is_constant(text: &str) -> bool {
    !text.contains(char::is_alphabetic)
}

/// The ` > 0` of a text like `y > 0`.
pub(super) fn after_name(text: &str) -> Option<&str> {
    let (_, rest) = unknown::after_name(text)?;
    relations(rest).next().filter(|&(index, _)| rest[..index].trim().is_empty()).map(|_| rest)
}

/// The `0 < ` and the `x` of a text like `0 < x`.
pub(super) fn open_end(text: &str) -> Option<(&str, &str)> {
    let (index, relation) = relations(text).last()?;
    let name = text[index + relation.len()..].trim_start();
    let has_bound = || chain(&text[..index]).0.last().is_some_and(|it| is_constant(it));
    (is_name(name) && has_bound()).then(|| text.split_at(text.len() - name.len()))
}

/// Whether `text` is like `, y > 0` or `, y, z > 0`: the rest of a list and its condition.
pub(super) fn continues_list(text: &str) -> bool {
    let Some(rest) = text.strip_prefix(',') else { return false };
    rest.split(',').find(|it| !is_name(it)).and_then(after_name).is_some()
}
