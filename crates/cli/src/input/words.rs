//! Tells words from numbers in a row, without reading the numbers.

use super::Field;

/// Whether `text` has a word that starts with a letter, as titles do and mistyped numbers do not.
pub(super) fn has_word(text: &str) -> bool {
    let is_letter = |c: char| c.is_alphabetic() || c == char::REPLACEMENT_CHARACTER;
    let is_call = |word: &str| {
        let name = word.split_once('(').map_or("", |(name, _)| name);
        ["pow", "sqrt"].iter().any(|function| name.eq_ignore_ascii_case(function))
    };
    words(text).any(|word| word.starts_with(is_letter) && !is_call(word))
}

/// Whether `text` has words, and none that starts like a number.
pub(super) fn has_only_words(text: &str) -> bool {
    has_word(text) && !words(text).any(|word| word.starts_with(|c: char| c.is_ascii_digit()))
}

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split([' ', '\t', ',', ';', '"'])
}

pub(super) fn is_integer(field: &Field) -> bool {
    let digits = field.text.trim_start_matches('-');
    !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit())
}

/// Whether two runs of digits in `text` have only spaces between them.
pub(super) fn has_gap(text: &str) -> bool {
    let (words, digit) = (text.split_ascii_whitespace(), |c: char| c.is_ascii_digit());
    words.clone().zip(words.skip(1)).any(|(a, b)| a.ends_with(digit) && b.starts_with(digit))
}

/// Whether `row` has a comma between a digit and exactly three more.
pub(super) fn has_thousands(row: &str) -> bool {
    row.match_indices(',').any(|(i, _)| {
        row[..i].ends_with(|c: char| c.is_ascii_digit())
            && row[i + 1..].bytes().take_while(u8::is_ascii_digit).count() == 3
    })
}
