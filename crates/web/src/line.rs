//! Reads a typed line with the command's own definition of its arguments.

use std::ffi::OsString;

use calculator::Question;
use calculator::command::{Command, Effort, Miscount, harmless, is_bare_equation, protected};
use calculator::number::has_unknowns;
use calculator::text::{escaped, plain};
use clap::{CommandFactory, Parser, Subcommand};
use serde_json::{Value, json};

use crate::words::{partition, split, with_hyphens};

/// The command's limit on a line of a file.
const MAX_BYTES: usize = 4 << 20;
/// The most numbers that one line may give to `factor`: a page's worth.
const MAX_PROBLEMS: usize = 100;
/// What the box has in place of a pasted line break, which it cannot hold.
const LINE_BREAK: char = '↵';

/// A line. The page has a help of its own, in `index.html`.
#[derive(Parser)]
#[command(name = "cornacchia", about = None, long_about = None)]
struct Line {
    #[command(subcommand)]
    command: Command,
    #[arg(long, global = true, value_name = "LEVEL", default_value = "normal", ignore_case = true)]
    effort: Effort,
    #[arg(long, global = true, value_name = "SECONDS")]
    timeout: Option<String>,
    // These two change nothing here, and let a line be pasted from a shell.
    #[arg(long, global = true)]
    json: bool,
    #[arg(long, global = true)]
    threads: Option<u16>,
}

/// A question, and the problems that it is put to.
pub(crate) struct Request {
    pub(crate) question: Question,
    /// The arguments of each problem. Only `factor` takes several.
    pub(crate) problems: Vec<Vec<String>>,
    pub(crate) effort: Effort,
    /// As it was typed. The page reads it and keeps it, since WebAssembly has no clock.
    pub(crate) timeout: Option<String>,
}

/// What a line gets that holds no problem.
#[derive(Debug, PartialEq)]
pub(crate) enum Message {
    Help,
    Mistake(String),
}

impl Message {
    pub(crate) fn to_json(&self) -> Value {
        match self {
            Self::Help => json!({ "help": true }),
            Self::Mistake(text) => json!({ "mistake": text }),
        }
    }
}

pub(crate) fn read(line: &str) -> Result<Request, Message> {
    if line.len() > MAX_BYTES {
        return Err(Message::Mistake(format!("the line is longer than {} MiB", MAX_BYTES >> 20)));
    }
    let line = plain(&with_hyphens(line, &Line::command())).replace(LINE_BREAK, "\n");
    let (name, rest) = named_command(&line);
    let (mut arguments, options) = partition(split(rest), &Line::command());
    // An option may stand before the command.
    let is_named =
        name.is_none() && arguments.first().is_some_and(|it| Command::has_subcommand(it));
    let name = if is_named { Some(arguments.remove(0)) } else { name };
    let asks_for_help = |word: &String| ["-h", "--help", "--version"].contains(&word.as_str());
    if name.as_deref() == Some("help") || options.iter().any(asks_for_help) {
        return Err(Message::Help);
    }
    let text = arguments.join(" ");
    let name = name.or_else(|| {
        let implied = if has_unknowns(&text) { "equation" } else { "factor" };
        (!arguments.is_empty()).then(|| implied.into())
    });
    // An equation needs no quotes here.
    let is_one_text = match name.as_deref() {
        Some("equation" | "values") => has_unknowns(&text),
        Some("solve") => text.contains(['=', '≡']),
        _ => false,
    };
    if is_one_text {
        arguments = vec![text];
    }
    let words = ["cornacchia".into()].into_iter().chain(name).chain(arguments).chain(options);
    let Line { command, effort, timeout, .. } =
        Line::try_parse_from(protected(words.map(OsString::from))).map_err(report)?;
    let (question, texts) =
        command.question().map_err(|mistake| Message::Mistake(mistake.to_string()))?;
    let problems = match question.problems(&texts) {
        Ok(problems) if problems.len() <= MAX_PROBLEMS => Ok(problems),
        Ok(_) => Err(format!("the page factors at most {MAX_PROBLEMS} numbers at a time")),
        Err(Miscount::TooFew(mistake) | Miscount::Other(mistake)) => Err(mistake),
    };
    Ok(Request { question, problems: problems.map_err(Message::Mistake)?, effort, timeout })
}

/// The command that `line` starts with, if it names one, and the rest of it.
fn named_command(line: &str) -> (Option<String>, &str) {
    let line = after_word(line, "$").and_then(|it| after_word(it, "cornacchia")).unwrap_or(line);
    let line = after_word(line, "cornacchia").unwrap_or(line).trim();
    let (first, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    // A phone's keyboard may have made the first letter a capital.
    let name = first.to_lowercase();
    // No equation starts with a long word, so clap may suggest what was meant.
    let is_word = name.len() > 3 && name.bytes().all(|byte| byte.is_ascii_lowercase());
    if Command::has_subcommand(&name) || (is_word && !is_bare_equation([rest].into_iter())) {
        (Some(name), rest)
    } else {
        (None, line)
    }
}

fn after_word<'a>(line: &'a str, word: &str) -> Option<&'a str> {
    line.trim_start().strip_prefix(word).filter(|rest| rest.starts_with(char::is_whitespace))
}

/// Clap's text, with what it repeats of the line made short.
fn report(error: clap::Error) -> Message {
    let text = harmless(error).to_string().replace("subcommand", "command");
    let lines = text.lines().map(str::trim);
    let causes = lines.filter(|line| !line.is_empty());
    let causes: Vec<_> = causes.map(|line| escaped(line.trim_start_matches("error: "))).collect();
    Message::Mistake(causes.join("; "))
}
