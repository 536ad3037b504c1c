//! Users' text on its way in, made plain, and on its way out, made harmless.

use std::borrow::Cow;

use arith::internal::decimal::Digits;

/// The characters of a user's text that a message repeats: enough to recognise it by.
const EXCERPT: usize = 60;
/// Most texts that are written fit in so many bytes, and then never move.
const USUAL_LENGTH: usize = 64;

/// Replaces typographic and full-width characters with the ASCII that they stand for.
pub fn plain(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let mut plain = String::with_capacity(text.len());
    let mut raised = false;
    for (index, c) in text.char_indices().filter(|it| !is_invisible(it.1)) {
        let is_comment = || text[index + 1..].trim_start().starts_with(char::is_alphabetic);
        let exponent = ('0'..='9').zip("⁰¹²³⁴⁵⁶⁷⁸⁹".chars()).find(|pair| pair.1 == c);
        if exponent.is_some() && !raised {
            plain.push('^');
        } else if raised
            && exponent.is_none()
            && (c.is_numeric() || "^!".contains(c) || (c == '#' && !is_comment()))
        {
            // What follows a superscript is no part of the exponent.
            plain.push('?');
        }
        raised = exponent.is_some();
        plain.extend(match c {
            '\u{2212}' | '\u{2010}'..='\u{2013}' => Some('-'),
            '×' | '·' | '⋅' | '∗' => Some('*'),
            '÷' | '⁄' | '∕' => Some('/'),
            '“' | '”' | '„' => Some('"'),
            '\u{ff01}'..='\u{ff5e}' => char::from_u32(c as u32 - 0xfee0),
            '⩽' | '≦' => Some('≤'),
            '⩾' | '≧' => Some('≥'),
            _ if !c.is_ascii() && c.is_whitespace() => Some(' '),
            _ => Some(exponent.map_or(c, |pair| pair.0)),
        });
    }
    plain.into()
}

/// The byte-order marks of joined files, and the spaces of no width and the direction marks that
/// come with a paste.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}')
}

/// Writes control and invisible characters as escapes, so that they cannot drive a terminal.
pub fn escaped(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '"' | '\'' | '\\' => safe.push(c),
            _ => safe.extend(c.escape_debug()),
        }
    }
    safe
}

/// The start of `text`, escaped.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(EXCERPT) {
        Some((end, _)) => escaped(&text[..end]) + "...",
        None => escaped(text),
    }
}

/// What `write` appends to an empty buffer.
pub fn written(write: impl FnOnce(&mut Vec<u8>)) -> String {
    let mut text = Vec::with_capacity(USUAL_LENGTH);
    write(&mut text);
    String::from_utf8(text).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into())
}

/// The digits of a number, with the middle left out if there are more than `longest`.
pub fn abridged(number: &impl Digits, longest: usize) -> String {
    let text = written(|out| number.write(out));
    if text.len() <= longest {
        return text;
    }
    let digits = text.trim_start_matches('-').len();
    format!("{}...{} ({digits} digits)", &text[..10], &text[text.len() - 10..])
}
