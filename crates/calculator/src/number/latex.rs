//! LaTeX, as it is pasted from a page of mathematics.

use std::borrow::Cow;

use super::Error;
use crate::text::excerpt;

/// The commands that are read, and what [`super::grammar`] gets for each. A line break stands for
/// whatever may end a formula.
const COMMANDS: [(&[&str], &str); 17] = [
    (&["cdot", "times"], "*"),
    (&["left", "right", "mathbb"], ""),
    (&["lt"], "<"),
    (&["le", "leq", "leqslant"], "<="),
    (&["gt"], ">"),
    (&["ge", "geq", "geqslant"], ">="),
    (&["in"], "∈"),
    (&["pm"], "±"),
    (&["mp"], "∓"),
    (&["equiv"], "≡"),
    (&["pmod", "bmod", "mod"], " mod "),
    (&["frac", "dfrac", "tfrac"], r"\frac"),
    (&["sqrt"], r"\sqrt"),
    (&["{"], "{"),
    (&["}"], "}"),
    (&[",", ":", ";", "!", "(", "["], " "),
    (&[")", "]", "quad", "qquad"], "\n"),
];

/// `text` with no command left but `\frac` and `\sqrt`, and without the dollars or the backticks
/// around formulas.
pub(super) fn translated(text: &str) -> Result<Cow<'_, str>, Error> {
    if !text.contains(['\\', '$', '`']) {
        return Ok(text.into());
    }
    let text = without_pairs(&without_pairs(text, '$'), '`');
    let mut pieces = text.split('\\');
    let mut translated = String::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let length = match piece.bytes().take_while(u8::is_ascii_alphabetic).count() {
            0 if piece.starts_with(|c: char| c.is_ascii_punctuation()) => 1,
            0 => return Err(Error::StrayBackslash),
            letters => letters,
        };
        let (name, rest) = piece.split_at(length);
        if let ("text" | "mathrm", Some(words)) = (name, rest.strip_prefix('{')) {
            translated += &format!(" {}", words.replacen('}', " ", 1));
            continue;
        }
        let known = COMMANDS.iter().find(|command| command.0.contains(&name));
        translated += known.ok_or_else(|| Error::Latex(excerpt(name)))?.1;
        translated += rest;
    }
    Ok(translated.into())
}

/// A space for each `mark` that opens, and a line break for each that closes. A lone dollar is a
/// currency's, and is left for the grammar to refuse.
fn without_pairs(text: &str, mark: char) -> String {
    if !text.matches(mark).count().is_multiple_of(2) {
        return text.into();
    }
    let gaps = ["\n", " "].into_iter().cycle();
    gaps.zip(text.split(mark)).flat_map(|(gap, piece)| [gap, piece]).skip(1).collect()
}
