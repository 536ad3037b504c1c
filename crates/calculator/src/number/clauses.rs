//! Cuts a pasted text into an equation and its conditions, without evaluating any of it.
//!
//! | Joins two clauses | Where |
//! |---|---|
//! | `,`, `&&`, `and` | outside brackets |
//! | `;`, a line break, `\quad`, the end of `$…$` | the same, after a complete clause and before an inequality |
//! | a phrase such as `in integers` | the same; it is a clause itself |
//! | brackets around conditions, or around everything | at the end of a clause |

use super::shape::{bracketed, ends_operand, has_equals, has_relation, outside_brackets};
use super::unknown::is_name;
use super::{Error, MAX_CONDITIONS, latex, literal, shape};

pub(super) const INTEGERS: &str = "in integers";
pub(super) const POSITIVE: &str = "in positive integers";
pub(super) const NON_NEGATIVE: &str = "in non-negative integers";
pub(super) const NATURAL: &str = "in natural numbers";
/// The prose that is read, and the clause that each spelling makes.
const PHRASES: [(&str, &str); 5] = [
    (INTEGERS, INTEGERS),
    (POSITIVE, POSITIVE),
    (NON_NEGATIVE, NON_NEGATIVE),
    ("in nonnegative integers", NON_NEGATIVE),
    (NATURAL, NATURAL),
];
/// What may part two words or two clauses, the weakest first.
const GAPS: [char; 4] = [' ', '\t', '\n', ';'];
/// Braces around everything, and parentheses around the conditions.
const MOST_BRACKETS: usize = 2;

/// An equation, an inequality, a phrase, or one name of a list.
#[derive(Clone)]
pub(super) struct Clause {
    pub(super) text: String,
    pub(super) after_comma: bool,
}

impl Clause {
    pub(super) fn is_phrase(&self) -> bool {
        PHRASES.iter().any(|phrase| phrase.1 == self.text)
    }
}

/// The clauses of `text`, of which there is at least one.
pub(super) fn cut(text: &str) -> Result<Vec<Clause>, Error> {
    let text = normalised(text)?;
    // The dots may stand for digits that were cut off.
    if text.trim_end_matches(GAPS).ends_with("..") {
        return Err(Error::Unexpected('.'));
    }
    let mut cutter =
        Cutter { clauses: Vec::new(), after_comma: false, is_bare: !text.contains('=') };
    cutter.cut(without_frame(&text), 0)?;
    if cutter.clauses.is_empty() { Err(Error::NoEquation) } else { Ok(cutter.clauses) }
}

/// The clauses on one line, which reads as they do.
pub(super) fn joined(clauses: &[Clause]) -> String {
    let text = Vec::from_iter(clauses.iter().map(|it| it.text.as_str())).join(", ");
    if text.contains(['\n', '\t']) { text.replace(['\n', '\t'], " ") } else { text }
}

/// The same without the phrases.
pub(super) fn formulas(clauses: &[Clause]) -> String {
    joined(&Vec::from_iter(clauses.iter().filter(|it| !it.is_phrase()).cloned()))
}

/// A condition for each name of a list: `x > 0, y > 0` for `x, y > 0`, and likewise for `0 < x, y`.
pub(super) fn without_lists(clauses: &[Clause]) -> Result<Vec<Clause>, Error> {
    let mut expanded = clauses.to_vec();
    let is_member = |it: &&Clause| is_name(&it.text);
    for (index, name) in clauses.iter().enumerate().filter(|(_, it)| is_member(it)) {
        let mut later = clauses[index + 1..].iter().take_while(|it| it.after_comma);
        let tail = later.find(|it| !is_member(it)).and_then(|it| shape::after_name(&it.text));
        let opener =
            clauses[..index].iter().rfind(|it| !is_member(it)).filter(|_| name.after_comma);
        let head = opener.and_then(|it| shape::open_end(&it.text)).filter(|it| it.1 != name.text);
        expanded[index].text = match (head, tail) {
            (Some(_), Some(_)) => return Err(Error::ListBetweenBounds),
            (Some((head, _)), None) => format!("{head}{}", name.text),
            (None, Some(tail)) => format!("{}{tail}", name.text),
            (None, None) => continue,
        };
    }
    Ok(expanded)
}

/// `text` in Latin letters and without LaTeX. Each run of spaces and semicolons is one character:
/// the strongest separator in it.
fn normalised(text: &str) -> Result<String, Error> {
    let strength = |c| GAPS.iter().position(|&gap| gap == c);
    let text = literal::unwrapped(text, true)?;
    // Russian words stay as they are, for a message to repeat.
    let is_prose = text.chars().any(|c| ('А'..='я').contains(&c) && latin(c) == c);
    let mut normal = String::with_capacity(text.len());
    for c in latex::translated(&text)?.chars() {
        let c = match c {
            '\r' | '\x0c' => '\n',
            _ if is_prose => c,
            _ => latin(c),
        };
        let last = normal.chars().next_back().and_then(strength);
        match (last, strength(c)) {
            (Some(last), Some(next)) if next <= last => continue,
            (Some(_), Some(_)) => drop(normal.pop()),
            _ => {}
        }
        normal.push(c);
    }
    Ok(normal)
}

/// The Latin letter that a Cyrillic or a mathematical letter looks like.
fn latin(c: char) -> char {
    let cyrillic = || "аеорсхуАВЕКМНОРСТХУ".chars().zip("aeopcxyABEKMHOPCTXY".chars());
    match c {
        _ if c.is_ascii() => c,
        // The bold, the italic and the bold italic alphabet. The italic h is elsewhere.
        '𝐀'..='𝒛' => {
            ('A'..='Z').chain('a'..='z').nth((c as usize - '𝐀' as usize) % 52).unwrap_or(c)
        }
        'ℎ' => 'h',
        _ => cyrillic().find(|pair| pair.0 == c).map_or(c, |pair| pair.1),
    }
}

/// `text` without `Solve` before it, and without the mark that closes a sentence or a statement.
fn without_frame(text: &str) -> &str {
    let text = text.trim();
    let text = text.strip_suffix(['?', ';', '.']).unwrap_or(text);
    match after_words(text, "solve") {
        Some(rest) if rest.starts_with([' ', '\t', '\n', ':']) => after_colon(rest),
        _ => text,
    }
}

/// What follows `words`, if `text` starts with them in any case.
fn after_words<'a>(text: &'a str, words: &str) -> Option<&'a str> {
    let (start, after) = text.split_at_checked(words.len())?;
    let is_alike =
        |(a, b): (u8, u8)| a.eq_ignore_ascii_case(&b) || (b == b' ' && a.is_ascii_whitespace());
    (start.bytes().zip(words.bytes()).all(is_alike)
        && !after.starts_with(|c: char| c.is_ascii_alphabetic()))
    .then_some(after)
}

fn after_colon(text: &str) -> &str {
    text.trim_start().strip_prefix(':').unwrap_or(text)
}

/// What stands between two clauses.
enum Joint<'a> {
    Comma,
    And,
    Phrase(&'static str),
    /// Brackets, with the clauses in them.
    Group(&'a str),
}

/// The joint at the start of `rest`, and what follows it. The clause so far is `before`.
fn joint<'a>(before: &str, rest: &'a str) -> Option<(Joint<'a>, &'a str)> {
    if let Some(after) = rest.strip_prefix(',') {
        return Some((Joint::Comma, after));
    } else if let Some(after) = rest.strip_prefix("&&").or_else(|| after_words(rest, "and")) {
        return Some((Joint::And, after));
    } else if let Some((clause, after)) =
        phrase(rest).filter(|_| !before.ends_with(char::is_alphabetic))
    {
        return Some((Joint::Phrase(clause), after_colon(after)));
    }
    let (inside, after) = bracketed(rest)?;
    let (before, next) = (before.trim_end_matches(GAPS), after.trim_start());
    let is_group = if before.is_empty() {
        has_relation(inside) || has_equals(inside) || phrase(inside).is_some()
    } else {
        (has_relation(inside) || phrase(inside).is_some()) && ends_operand(before)
    };
    let is_last = next.is_empty()
        || next.starts_with([',', ';', '&'])
        || bracketed(next).is_some_and(|it| has_relation(it.0))
        || after_words(next, "and").is_some()
        || phrase(next).is_some();
    (is_group && is_last).then_some((Joint::Group(inside), after))
}

/// The clause for the phrase that `text` starts with, and what follows it.
fn phrase(text: &str) -> Option<(&'static str, &str)> {
    after_words(text, "in")?;
    PHRASES.into_iter().find_map(|(words, clause)| Some((clause, after_words(text, words)?)))
}

struct Cutter {
    clauses: Vec<Clause>,
    /// Whether the last joint was a comma.
    after_comma: bool,
    /// Whether the equation has no `=`, so that any expression may be a complete one.
    is_bare: bool,
}

impl Cutter {
    fn cut(&mut self, text: &str, brackets: usize) -> Result<(), Error> {
        let (mut start, mut needs_more) = (0, false);
        let may_start_joint =
            |c: char| matches!(c.to_ascii_lowercase(), ',' | '&' | 'a' | 'i' | '(' | '[' | '{');
        for (index, _) in outside_brackets(text).filter(|it| may_start_joint(it.1)) {
            let Some(before) = text.get(start..index) else { continue };
            let Some((joint, after)) = joint(before, &text[index..]) else { continue };
            self.push_lines(before, &text[index..])?;
            start = text.len() - after.len();
            needs_more = matches!(joint, Joint::Comma | Joint::And);
            self.after_comma = matches!(joint, Joint::Comma);
            match joint {
                Joint::Comma if is_thousands(before, after) => return Err(Error::StrayComma),
                Joint::Phrase(clause) => self.push(clause)?,
                Joint::Group(_) if brackets == MOST_BRACKETS => return Err(Error::StrayInequality),
                Joint::Group(inside) => self.cut(inside, brackets + 1)?,
                Joint::Comma | Joint::And => {}
            }
        }
        if needs_more && text[start..].trim().is_empty() {
            return Err(Error::Unfinished);
        }
        self.push_lines(&text[start..], "")
    }

    /// Cuts `text`, which has no joint, where a condition starts a line. `rest` follows it.
    fn push_lines(&mut self, text: &str, rest: &str) -> Result<(), Error> {
        let text = text.trim_end_matches(GAPS);
        let breaks = outside_brackets(text).filter(|it| matches!(it.1, '\n' | ';')).map(|it| it.0);
        let ends = breaks.clone().skip(1).chain([text.len()]);
        let mut start = 0;
        for (index, end) in breaks.zip(ends) {
            let (before, line) = (&text[start..index], &text[index + 1..end]);
            let starts_list = end == text.len() && is_name(line) && shape::continues_list(rest);
            if (starts_list || shape::is_condition(line))
                && ends_operand(before)
                && (self.is_bare || has_equals(before) || has_relation(before))
            {
                self.push(before)?;
                (start, self.after_comma) = (index + 1, true);
            }
        }
        self.push(&text[start..])
    }

    fn push(&mut self, text: &str) -> Result<(), Error> {
        let text = text.trim_matches(GAPS);
        if !text.is_empty() {
            self.clauses.push(Clause { text: text.into(), after_comma: self.after_comma });
        }
        // The equation is one more.
        if self.clauses.len() > MAX_CONDITIONS + 1 { Err(Error::TooManyConditions) } else { Ok(()) }
    }
}

/// Whether the comma between these is like that of `1,000`.
fn is_thousands(before: &str, after: &str) -> bool {
    before.ends_with(|c: char| c.is_ascii_digit())
        && after.bytes().take_while(u8::is_ascii_digit).count() == 3
}
