//! From the command line to a [`Task`].

mod definition;

use std::ffi::OsString;

use clap::error::{ContextKind, ContextValue};
use clap::{CommandFactory, Parser};

use crate::output::Format;
use crate::text::{escaped, excerpt};
use definition::{Cli, Command};
pub(crate) use definition::{Common, Effort, Listing, Solve};

/// What the command line asks for.
pub(crate) enum Request {
    Run(Task),
    /// Help, the version or a completion script.
    Print(Vec<u8>),
    /// The command line is wrong, and this says how.
    Refuse(String),
}

/// A question, to be put to the `numbers` or to each row of the input.
#[derive(Debug)]
pub(crate) struct Task {
    pub(crate) question: Question,
    pub(crate) numbers: Vec<String>,
    pub(crate) common: Common,
}

impl Task {
    /// The shape of a record that is one of many.
    pub(crate) fn row_format(&self) -> Format {
        if self.common.json { Format::Json } else { Format::Row }
    }
}

/// A command with its own options.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Question {
    Solve(Solve),
    Form { primitive: bool, listing: Listing },
    Squares,
    Sqrt { assume_prime: bool, listing: Listing },
    Factor,
    Contfrac { convergents: bool },
}

impl Question {
    /// The letters of the arguments, as JSON keys and as the names of columns.
    #[inline]
    pub(crate) fn names(self) -> &'static [&'static str] {
        match self {
            Self::Solve(_) => &["d", "m"],
            Self::Form { .. } => &["a", "b", "c", "m"],
            Self::Squares => &["k", "n"],
            Self::Sqrt { .. } => &["a", "n"],
            Self::Factor => &["n"],
            Self::Contfrac { .. } => &["a", "b"],
        }
    }
}

/// Reads the command line of this process.
pub(crate) fn parse() -> Request {
    let Cli { command, common } = match Cli::try_parse_from(protected(std::env::args_os())) {
        Ok(cli) => cli,
        Err(error) => return report(error),
    };
    let (question, numbers) = match command {
        Command::Solve { numbers, options } => (Question::Solve(options), numbers),
        Command::Form { numbers, primitive, listing } => {
            (Question::Form { primitive, listing }, numbers)
        }
        Command::Squares { numbers } => (Question::Squares, numbers),
        Command::Sqrt { numbers, assume_prime, listing } => {
            (Question::Sqrt { assume_prime, listing }, numbers)
        }
        Command::Factor { numbers } => (Question::Factor, numbers),
        Command::Contfrac { numbers, convergents } => (Question::Contfrac { convergents }, numbers),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "cornacchia", &mut script);
            return Request::Print(script);
        }
    };
    let (names, given) = (question.names(), numbers.len());
    let mistake = match common.input {
        Some(_) if given > 0 => "give either numbers or --input, not both".into(),
        None if given != names.len() => {
            let plural = if given == 1 { "" } else { "s" };
            let names = names.join(" ").to_uppercase();
            let hint =
                if given > question.names().len() { "; put an expression in quotes" } else { "" };
            format!("expected {names} or --input FILE, but found {given} argument{plural}{hint}")
        }
        _ => return Request::Run(Task { question, numbers, common }),
    };
    Request::Refuse(format!("error: {mistake}\n\nFor more information, try '--help'.\n"))
}

/// Puts a space before each negative expression, so that clap does not take it for an option.
/// Telling clap to allow hyphens would also make a number of every mistyped option.
fn protected(arguments: impl Iterator<Item = OsString>) -> impl Iterator<Item = OsString> {
    arguments.scan(false, |is_path, argument| {
        let negative = matches!(argument.as_encoded_bytes(), [b'-', b'0'..=b'9' | b'(' | b' ', ..]);
        let mut protected = OsString::from(if negative && !*is_path { " " } else { "" });
        *is_path = argument == "--input";
        protected.push(argument);
        Some(protected)
    })
}

/// Clap's text, with what it repeats of the command line made short and harmless.
fn report(mut error: clap::Error) -> Request {
    if !error.use_stderr() {
        return Request::Print(error.to_string().into());
    }
    for kind in [ContextKind::InvalidArg, ContextKind::InvalidValue, ContextKind::InvalidSubcommand]
    {
        if let Some(ContextValue::String(text)) = error.get(kind) {
            error.insert(kind, ContextValue::String(excerpt(text.trim_start_matches(' '))));
        }
    }
    // The only tip of this kind is to pass a mistyped option as a number.
    error.remove(ContextKind::Suggested);
    Request::Refuse(error.to_string().lines().map(|line| escaped(line) + "\n").collect())
}
