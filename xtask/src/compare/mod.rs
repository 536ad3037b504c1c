//! `cargo xtask compare`: the command and the library against PARI, and how the command scales.

mod answer;
mod scaling;
mod speed;
mod workload;

use std::path::PathBuf;

use anyhow::Result;
use arith::UBig;
use clap::ValueEnum;
use xshell::{Cmd, cmd};

use crate::race::Settings;
use crate::tools::Tools;
use workload::{WORKLOADS, Workload, prime_workloads};

#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    #[command(flatten)]
    settings: Settings,
    /// The tables to measure.
    #[arg(long, value_delimiter = ',', default_value = "command,call,threads,memory")]
    tables: Vec<Part>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Part {
    /// The whole process against PARI's, on one thread.
    Command,
    /// One call of `solve_prime` against one of PARI's.
    Call,
    /// Two threads against one.
    Threads,
    /// Peak memory; needs GNU time.
    Memory,
}

pub(crate) fn run(Options { settings, tables }: &Options) -> Result<()> {
    let mut rows = WORKLOADS.map(|workload| workload.name()).to_vec();
    for row in prime_workloads().map(|workload| workload.name()).chain(scaling::own_rows()) {
        if !rows.contains(&row) {
            rows.push(row);
        }
    }
    settings.check_rows(&rows)?;
    settings.optimised(|tools| {
        let bench = Bench { settings, tools, command: tools.release_command()? };
        tables.iter().try_for_each(|part| match part {
            Part::Command => speed::command(&bench),
            Part::Call => speed::call(&bench),
            Part::Threads => scaling::threads(&bench),
            Part::Memory => scaling::memory(&bench),
        })
    })
}

/// What every table needs.
struct Bench<'a> {
    settings: &'a Settings,
    tools: &'a Tools,
    /// The release build of `cornacchia`.
    command: PathBuf,
}

/// Problems (d, m), and the file that holds them.
struct Input {
    problems: Vec<(UBig, UBig)>,
    path: PathBuf,
}

impl Bench<'_> {
    fn selected(&self, workloads: impl IntoIterator<Item = Workload>) -> Vec<Workload> {
        workloads.into_iter().filter(|workload| self.settings.selects(&workload.name())).collect()
    }

    fn generate(&self, workload: &Workload) -> Result<Input> {
        self.write(&workload.name(), workload.problems(self.settings))
    }

    fn write(&self, name: &str, problems: Vec<(UBig, UBig)>) -> Result<Input> {
        let path = self.tools.scratch(&format!("{name}.txt"));
        let text: String = problems.iter().map(|(d, m)| format!("{d} {m}\n")).collect();
        self.tools.shell.write_file(&path, text)?;
        Ok(Input { problems, path })
    }

    /// The command that answers a file.
    fn solve(&self, input: &Input, assume_prime: bool, threads: usize) -> Cmd<'_> {
        let (command, path, threads) = (&self.command, &input.path, threads.to_string());
        let assume = assume_prime.then_some("--assume-prime");
        cmd!(
            self.tools.shell,
            "{command} solve --json --threads {threads} {assume...} --input {path}"
        )
    }
}
