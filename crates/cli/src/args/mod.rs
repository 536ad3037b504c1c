//! From the command line to a [`Task`].

mod definition;
mod numbers;

use std::ffi::OsString;
use std::path::PathBuf;

use arith::IBig;
use clap::error::{ContextKind, ContextValue};
use clap::{CommandFactory, Parser};

use crate::input::Shapes;
use crate::number::{Number, has_unknowns};
use crate::output::Format;
use crate::text::{escaped, excerpt};
use definition::{Cli, Command};
pub(crate) use definition::{Common, Effort, Listing, Pell, Solve};

/// What the command line asks for.
pub(crate) enum Request {
    Run(Box<Task>),
    /// Help, the version or a completion script.
    Print(Vec<u8>),
    /// The command line is wrong, and this says how.
    Refuse(String),
}

/// A question, and the problems that it is put to.
#[derive(Debug)]
pub(crate) struct Task {
    pub(crate) question: Question,
    pub(crate) problems: Problems,
    /// The leading arguments of every row.
    pub(crate) fixed: Vec<Number>,
    /// The bound of `--within`.
    pub(crate) within: Option<IBig>,
    pub(crate) common: Common,
}

#[derive(Debug)]
pub(crate) enum Problems {
    /// The arguments of one problem.
    One(Vec<String>),
    /// The one argument of each.
    Several(Vec<String>),
    /// One in each row of a file. A pipe that was not asked for is a mistake `if_empty`.
    Rows { path: PathBuf, if_empty: Option<String> },
}

impl Task {
    /// The shape of a record that is one of many.
    pub(crate) fn row_format(&self) -> Format {
        if self.common.json { Format::Json } else { Format::Row }
    }

    /// The arguments that a row may have, after the fixed ones.
    pub(crate) fn row_shapes(&self) -> Shapes {
        let rest = self.question.shapes().iter().filter_map(|names| names.get(self.fixed.len()..));
        rest.filter(|names| !names.is_empty()).collect()
    }

    pub(crate) fn fixed_names(&self) -> &'static [&'static str] {
        &self.question.shapes()[0][..self.fixed.len()]
    }

    /// What to say of a `mistake` in the arguments.
    pub(crate) fn usage(&self, mistake: &str) -> String {
        usage(self.question, mistake)
    }
}

/// A command with its own options.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Question {
    Solve(Solve),
    Form { primitive: bool, listing: Listing },
    Pell(Pell),
    Equation,
    Squares,
    Sqrt { assume_prime: bool, listing: Listing },
    Factor,
    Contfrac { convergents: bool },
}

impl Question {
    /// Each list of arguments that it takes, the longest first. The names are JSON keys, and those
    /// of columns.
    #[inline]
    fn shapes(self) -> &'static [&'static [&'static str]] {
        match self {
            Self::Solve(_) => &[&["d", "m"]],
            Self::Form { .. } => &[&["a", "b", "c", "m"]],
            Self::Pell(_) => &[&["d", "n"], &["d"]],
            Self::Equation => &[&["equation"]],
            Self::Squares => &[&["k", "n"]],
            Self::Sqrt { .. } => &[&["a", "n"]],
            Self::Factor => &[&["n"]],
            Self::Contfrac { .. } => &[&["a", "b"], &["x"]],
        }
    }

    /// The names of `count` arguments.
    #[inline]
    pub(crate) fn names(self, count: usize) -> &'static [&'static str] {
        let shapes = self.shapes();
        shapes[shapes[0].len() - count]
    }

    fn command(self) -> &'static str {
        match self {
            Self::Solve(_) => "solve",
            Self::Form { .. } => "form",
            Self::Pell(_) => "pell",
            Self::Equation => "equation",
            Self::Squares => "squares",
            Self::Sqrt { .. } => "sqrt",
            Self::Factor => "factor",
            Self::Contfrac { .. } => "contfrac",
        }
    }
}

/// Reads the command line of this process.
pub(crate) fn parse() -> Request {
    let Cli { command, common } = match Cli::try_parse_from(protected(std::env::args_os())) {
        Ok(cli) => cli,
        Err(error) => return report(error),
    };
    let (mut question, numbers, within) = match command {
        Command::Solve { numbers, options, within } => (Question::Solve(options), numbers, within),
        Command::Form { numbers, primitive, listing } => {
            (Question::Form { primitive, listing }, numbers, None)
        }
        Command::Pell { numbers, options } => (Question::Pell(options), numbers, None),
        Command::Equation { text, within } => (Question::Equation, text, within),
        Command::Squares { numbers } => (Question::Squares, numbers, None),
        Command::Sqrt { numbers, assume_prime, listing } => {
            (Question::Sqrt { assume_prime, listing }, numbers, None)
        }
        Command::Factor { numbers } => (Question::Factor, numbers, None),
        Command::Contfrac { numbers, convergents } => {
            (Question::Contfrac { convergents }, numbers, None)
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "cornacchia", &mut script);
            return Request::Print(script);
        }
    };
    let numbers = numbers::joined(&numbers);
    if let Question::Solve(options) = question {
        let is_equation = matches!(&numbers[..], [text] if has_unknowns(text));
        if is_equation && options != Solve::default() {
            let mistake = "that option needs `solve D M`; an equation takes only --within";
            return Request::Refuse(usage(question, mistake));
        } else if is_equation {
            question = Question::Equation;
        } else if within.is_some() {
            return Request::Refuse(usage(question, "--within needs an equation in place of D M"));
        }
    }
    match numbers::problems(question, numbers, &common) {
        Ok((problems, fixed)) => {
            Request::Run(Task { question, problems, fixed, within, common }.into())
        }
        Err(mistake) => Request::Refuse(usage(question, &mistake)),
    }
}

fn usage(question: Question, mistake: &str) -> String {
    let mut cli = Cli::command();
    let command = cli.find_subcommand_mut(question.command()).expect("each question is a command");
    format!(
        "error: {mistake}\n\n{}\n\nFor more information, try '--help'.\n",
        command.render_usage()
    )
}

/// Puts a space before each expression with a leading minus, so that clap does not take it for an
/// option. Telling clap to allow hyphens would also make a number of every mistyped option.
fn protected(arguments: impl Iterator<Item = OsString>) -> impl Iterator<Item = OsString> {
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
