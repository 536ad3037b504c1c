//! Maintainer commands, a module for each.

mod compare;
mod peers;
mod race;
mod table;
mod tools;

use clap::Parser;

/// Maintainer commands.
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Time the command and the library against PARI, and check that the answers agree.
    Compare(compare::Options),
    /// Time single layers against GMP, FLINT and rusqsieve, and check that the answers agree.
    Peers(peers::Options),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Compare(options) => compare::run(&options),
        Task::Peers(options) => peers::run(&options),
    }
}
