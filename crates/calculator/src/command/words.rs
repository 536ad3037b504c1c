//! The words of a command line, before and after clap reads them.

use std::ffi::OsString;
use std::time::Duration;

use clap::error::{ContextKind, ContextValue};

use crate::text::{excerpt, plain};

/// The arguments as plain text. The shell cuts a number that `bc` has wrapped into several.
pub(super) fn joined(arguments: &[String]) -> Vec<String> {
    let wrapped = arguments.chunk_by(|piece, _| piece.ends_with('\\'));
    wrapped.map(|pieces| plain(&pieces.join("\n")).trim().to_string()).collect()
}

/// Puts a space before each expression with a leading minus, so that clap does not take it for an
/// option. Telling clap to allow hyphens would also make a number of every mistyped option.
pub fn protected(arguments: impl Iterator<Item = OsString>) -> impl Iterator<Item = OsString> {
    arguments.scan(false, |is_path, argument| {
        let negative = match argument.as_encoded_bytes() {
            [b'-', b'-', ..] => false,
            [b'-', rest @ ..] => rest == b"xy" || !rest.iter().all(u8::is_ascii_alphabetic),
            _ => false,
        };
        let mut protected = OsString::from(if negative && !*is_path { " " } else { "" });
        *is_path = argument == "--input";
        protected.push(argument);
        Some(protected)
    })
}

/// Reads the value of `--timeout`.
pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.trim().parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("expected a number of seconds, such as 10 or 0.5"),
    }
}

/// Clap's `error`, with what it repeats of the command line made short and harmless.
pub fn harmless(mut error: clap::Error) -> clap::Error {
    for kind in [ContextKind::InvalidArg, ContextKind::InvalidValue, ContextKind::InvalidSubcommand]
    {
        if let Some(ContextValue::String(text)) = error.get(kind) {
            error.insert(kind, ContextValue::String(excerpt(text.trim_start_matches(' '))));
        }
    }
    // The only tip of this kind is to pass a mistyped option as a number.
    error.remove(ContextKind::Suggested);
    error
}
