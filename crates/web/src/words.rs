//! Cuts a typed line into the arguments of the command, which is a shell's job elsewhere.
//!
//! Quotes hold words together, as in a shell. They are seldom needed: a space beside an operator or
//! inside brackets separates nothing. No other character is special, so LaTeX keeps its backslashes.

use clap::{Arg, Command};

/// The arguments in `line`, which has been through [`calculator::text::plain`].
pub(crate) fn split(line: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    // The brackets that the last word has left open, or `None` if nothing can join that word.
    let mut open = None;
    let mut rest = line.trim_start();
    while !rest.is_empty() {
        let (piece, is_quoted, after) = first_piece(rest);
        let gap = &line[..line.len() - rest.len()];
        let starts_line = gap[gap.trim_end().len()..].contains('\n');
        rest = after.trim_start();
        let stands_alone = is_quoted || is_option(piece);
        let depth = match (words.last_mut(), open) {
            (Some(word), Some(depth)) if !stands_alone && (depth > 0 || joins(word, piece)) => {
                // A backslash at the end of a line continues a number, as `bc` prints it.
                word.push(if starts_line || word.ends_with('\\') { '\n' } else { ' ' });
                word.push_str(piece);
                depth
            }
            _ => {
                // A line break may part an equation from its conditions.
                let is_value = words.last().is_none_or(|word| is_option(word));
                let keeps_break = starts_line && !stands_alone && !is_value;
                words.push(if keeps_break { format!("\n{piece}") } else { piece.into() });
                0
            }
        };
        let count = |brackets| piece.matches(brackets).count() as isize;
        open = (!stands_alone).then(|| depth + count(['(', '{', '[']) - count([')', '}', ']']));
    }
    words
}

/// The arguments among `words`, and the options of `line` with their values.
pub(crate) fn partition(words: Vec<String>, line: &Command) -> (Vec<String>, Vec<String>) {
    let (mut arguments, mut options) = (Vec::new(), Vec::new());
    let mut words = words.into_iter();
    while let Some(word) = words.next() {
        if !is_option(&word) {
            arguments.push(word);
            continue;
        }
        let option = word.strip_prefix("--").and_then(|name| option(line, name));
        options.push(word);
        if option.is_some_and(|it| it.get_action().takes_values()) {
            options.extend(words.next());
        }
    }
    (arguments, options)
}

/// `text` with two hyphens again, where a phone has made a dash of those before an option.
pub(crate) fn with_hyphens(text: &str, line: &Command) -> String {
    let words = text.split_inclusive(char::is_whitespace).map(|word| {
        let is_name =
            |rest: &&str| option(line, rest.trim_end().split('=').next().unwrap_or(rest)).is_some();
        word.strip_prefix(['—', '–'])
            .filter(is_name)
            .map_or(word.into(), |rest| format!("--{rest}"))
    });
    words.collect()
}

/// The option of this `name`, of `line` or of any of its commands.
fn option<'a>(line: &'a Command, name: &str) -> Option<&'a Arg> {
    let commands = line.get_subcommands().chain([line]);
    commands.flat_map(Command::get_arguments).find(|it| it.get_long() == Some(name))
}

/// Whether `word` is an option, and not an expression with a leading minus.
fn is_option(word: &str) -> bool {
    word == "-h"
        || word.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_alphabetic))
}

/// What stands in quotes or before a space, whether it was in quotes, and what follows it.
fn first_piece(text: &str) -> (&str, bool, &str) {
    const QUOTES: [(&str, &str); 3] = [("'", "'"), ("\"", "\""), ("‘", "’")];
    let quoted = QUOTES.iter().find_map(|(open, close)| text.strip_prefix(open)?.split_once(close));
    if let Some((inside, after)) = quoted {
        return (inside, true, after);
    }
    let (piece, after) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (piece, false, after)
}

/// Whether an operator stands at the space between two pieces. `5 -3` is two numbers.
fn joins(left: &str, right: &str) -> bool {
    const BINARY: [char; 6] = ['*', '/', '^', '<', '>', '='];
    left.ends_with(BINARY)
        || left.ends_with(['+', '-', '\\'])
        || right.starts_with(BINARY)
        || matches!(right, "+" | "-")
}
