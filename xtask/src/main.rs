//! Maintainer commands, a module for each.

mod compare;
mod cones;
mod indefinite;
mod install;
mod layers;
mod notices;
mod paper;
mod tools;
mod web;

use clap::Parser;

/// Maintainer commands.
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Recompute the paper's examples, and check its statements over every small case.
    VerifyPaper,
    /// Check that each crate depends only on what its layer allows.
    CheckLayers,
    /// Install the command in each documented way, and use each library alone.
    CheckInstall,
    /// Check `pell` against PARI's qfbsolve and quadunit on seeded equations.
    CheckPell(indefinite::Options),
    /// Check `ternary` against PARI's qfsolve on seeded equations.
    CheckTernary(cones::Options),
    /// Time the command and the libraries against PARI, GMP and others, and check that the answers agree.
    Compare(compare::Options),
    /// Write the licence notices of the crates in the Python package.
    Notices(notices::Options),
    /// Build the web page into target/web.
    Web(web::Options),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::VerifyPaper => paper::run(),
        Task::CheckLayers => layers::run(&tools::Tools::new()?.shell),
        Task::CheckInstall => install::run(&tools::Tools::new()?.shell),
        Task::CheckPell(options) => indefinite::run(&options),
        Task::CheckTernary(options) => cones::run(&tools::Tools::new()?.shell, &options),
        Task::Compare(options) => compare::run(&options),
        Task::Notices(options) => notices::run(&tools::Tools::new()?.shell, &options),
        Task::Web(options) => web::run(&options),
    }
}
