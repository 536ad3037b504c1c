//! From the command line to a [`Task`].

mod definition;
mod numbers;

use calculator::Calculator;
use calculator::command::{harmless, is_bare_equation, protected};
use calculator::record::Format;
use calculator::text::escaped;
use clap::{CommandFactory, Parser};

use crate::input::Shapes;
pub(crate) use definition::Common;
use definition::{Cli, Command};
pub(crate) use numbers::Problems;

/// What the command line asks for.
pub(crate) enum Request {
    Run(Box<Task>),
    /// Help, the version or a completion script.
    Print(Vec<u8>),
    /// The command line is wrong, and this says how.
    Refuse(String),
}

/// A question, and the problems that it is put to.
pub(crate) struct Task {
    pub(crate) calculator: Calculator,
    pub(crate) problems: Problems,
    pub(crate) common: Common,
}

impl Task {
    /// The shape of a record that is one of many.
    pub(crate) fn row_format(&self) -> Format {
        if self.common.json { Format::Json } else { Format::Row }
    }

    /// The arguments that a row may have, after the fixed ones.
    pub(crate) fn row_shapes(&self) -> Shapes {
        let rest = self
            .calculator
            .question
            .shapes()
            .iter()
            .filter_map(|names| names.get(self.calculator.fixed.len()..));
        rest.filter(|names| !names.is_empty()).collect()
    }

    pub(crate) fn fixed_names(&self) -> &'static [&'static str] {
        &self.calculator.question.shapes()[0][..self.calculator.fixed.len()]
    }

    /// What to say of a `mistake` in the arguments.
    pub(crate) fn usage(&self, mistake: &str) -> String {
        usage(self.calculator.question.name(), mistake)
    }
}

/// Reads the command line of this process.
pub(crate) fn parse() -> Request {
    let mut words: Vec<_> = protected(std::env::args_os()).collect();
    if is_bare_equation(words.iter().skip(1).filter_map(|word| word.to_str())) {
        words.insert(1, "equation".into());
    }
    let Cli { command, common } = match Cli::try_parse_from(words) {
        Ok(cli) => cli,
        Err(error) => return report(error),
    };
    let command = match command {
        Command::Ask(command) => command,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "cornacchia", &mut script);
            return Request::Print(script);
        }
    };
    let (question, numbers) = match command.question() {
        Ok(asked) => asked,
        Err(mistake) => return Request::Refuse(usage("solve", mistake)),
    };
    match numbers::problems(&question, numbers, common.input.as_deref()) {
        Ok((problems, fixed)) => {
            let (effort, timeout) = (common.effort.into(), common.timeout);
            let calculator = Calculator { fixed, effort, timeout, ..Calculator::new(question) };
            Request::Run(Task { calculator, problems, common }.into())
        }
        Err(mistake) => Request::Refuse(usage(question.name(), &mistake)),
    }
}

fn usage(name: &str, mistake: &str) -> String {
    let mut cli = Cli::command();
    let command = cli.find_subcommand_mut(name).expect("each question is a command");
    format!(
        "error: {mistake}\n\n{}\n\nFor more information, try '--help'.\n",
        command.render_usage()
    )
}

fn report(error: clap::Error) -> Request {
    if !error.use_stderr() {
        return Request::Print(error.to_string().into());
    }
    Request::Refuse(harmless(error).to_string().lines().map(|line| escaped(line) + "\n").collect())
}
