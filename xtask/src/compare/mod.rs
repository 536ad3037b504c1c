//! `cargo xtask compare`: the command and the libraries against their peers, and how they scale.

mod answer;
mod calls;
mod gmp;
mod input;
mod job;
mod processes;
mod python;
mod race;
mod scaling;
mod shape;
mod table;
mod ternary;
mod values;
mod workload;

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::ValueEnum;
use xshell::{Cmd, cmd};

use crate::tools::Tools;
use race::Settings;
use workload::Workload;

#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    #[command(flatten)]
    settings: Settings,
    /// The tables to measure [default: all].
    #[arg(long, value_delimiter = ',')]
    tables: Vec<Part>,
    /// Time the command against this other build of it, not against its peers.
    #[arg(long, value_name = "BINARY")]
    against: Option<PathBuf>,
    /// Only build, and write the inputs, which later runs reuse.
    #[arg(long)]
    prepare: bool,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Part {
    /// The command on each size of prime and each way to factor.
    Command,
    /// The command on the calls that people make every day.
    Everyday,
    /// The command on Pell's equation.
    Pell,
    /// The command on the values of a form.
    Values,
    /// The command on equations in three unknowns.
    Ternary,
    /// One call of `solve_prime`.
    Call,
    /// Powers, gcds, products and roots of `arith`.
    Gmp,
    /// The Python package; installs it and its peers in an environment under `target`.
    Python,
    /// Two threads against one.
    Threads,
    /// Peak memory; needs GNU time.
    Memory,
}

impl Part {
    fn workloads(self) -> Vec<Workload> {
        match self {
            Self::Command => workload::SIZES.to_vec(),
            Self::Everyday => workload::EVERYDAY.to_vec(),
            Self::Pell => workload::PELL.to_vec(),
            Self::Values | Self::Ternary | Self::Gmp => Vec::new(),
            Self::Call => workload::calls(),
            Self::Python => python::WORKLOADS.to_vec(),
            Self::Threads => scaling::THREADS.to_vec(),
            Self::Memory => scaling::MEMORY.to_vec(),
        }
    }

    fn measure(self, bench: &Bench, workloads: &[Workload]) -> Result<()> {
        match self {
            Self::Command | Self::Everyday | Self::Pell => match &bench.options.against {
                Some(other) => processes::against_build(bench, workloads, &other.canonicalize()?),
                None => processes::against_peers(bench, workloads),
            },
            Self::Values => values::measure(bench),
            Self::Ternary => ternary::measure(bench),
            Self::Call => calls::solve_prime(bench, workloads),
            Self::Gmp => gmp::measure(bench),
            Self::Python => python::measure(bench, workloads),
            Self::Threads => scaling::threads(bench, workloads),
            Self::Memory => scaling::memory(bench, workloads),
        }
    }
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let Options { settings, tables, .. } = options;
    let parts = if tables.is_empty() { Part::value_variants() } else { tables };
    let rows = parts.iter().flat_map(|part| part.workloads()).map(|workload| workload.name);
    let without_file = [scaling::STREAMING, scaling::SIEVING, ternary::TRIPLES];
    let rows = rows.chain(ternary::ROWS.map(|row| row.0));
    let rows: BTreeSet<_> =
        rows.chain(without_file).chain(gmp::names()).chain(values::ROWS.map(|row| row.0)).collect();
    settings.check_rows(&Vec::from_iter(rows))?;
    settings.optimised(|tools| {
        let command = tools.release_command()?;
        let bench = Bench { options, settings, tools, command, pari: OnceCell::new() };
        parts.iter().try_for_each(|part| {
            let mut workloads = part.workloads();
            workloads.retain(|workload| settings.selects(workload.name));
            if options.prepare {
                if matches!(part, Part::Python) && !workloads.is_empty() {
                    python::install(tools)?;
                }
                workloads.iter().try_for_each(|workload| bench.input(workload).map(drop))
            } else {
                part.measure(&bench, &workloads)
            }
        })
    })
}

/// What every table needs.
struct Bench<'a> {
    options: &'a Options,
    settings: &'a Settings,
    tools: &'a Tools,
    /// The release build of `cornacchia`.
    command: PathBuf,
    /// The program that calls PARI, once it is needed.
    pari: OnceCell<PathBuf>,
}

impl<'a> Bench<'a> {
    /// The call of `xtask/peers/pari.c` in one of its modes.
    fn pari(&self, mode: &str) -> Result<Cmd<'a>> {
        let program = match self.pari.get() {
            Some(program) => program,
            None => {
                let built = self.tools.c_peer("pari").context(
                    "cannot build the peer, which needs a C compiler and PARI; \
                     on Debian: apt-get install gcc pari-gp libpari-dev",
                )?;
                self.pari.get_or_init(|| built)
            }
        };
        Ok(cmd!(self.tools.shell, "{program} {mode}"))
    }
}
