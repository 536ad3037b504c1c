//! The options of every command, and the help that introduces them.

use std::path::PathBuf;
use std::time::Duration;

use calculator::command::{self, Effort, seconds};
use clap::{Args, Parser, Subcommand};

/// Solve x² + d·y² = m and other quadratic equations in integers, take modular square roots, and
/// factor
#[derive(Parser)]
#[command(
    name = "cornacchia",
    version,
    after_help = "\
Examples:
  cornacchia solve 5 435629                    123 290, then 228 277
  cornacchia solve 5 '367^3*1187' --primitive  a typed product need not be factored again
  cornacchia solve 7 36964 --explain           show the working
  cornacchia equation 'x^2 - xy - y^2 = 1'     every solution, with its infinite families
  cornacchia '3x + 5y = 47, x, y > 0'          an equation needs no command
  cornacchia pell 61                           1766319049 226153980
  cornacchia factor '20!+1' '(10^20-1)/9'      one line for each
  cornacchia sqrt -7 1024 --json
  cornacchia solve --input problems.csv        one problem a line
  cornacchia solve 27 --input primes.txt       the same D for every line
  seq 100 | cornacchia factor                  a pipe needs no --input

A number is an integer expression: 435629, 0x6a5ad, 0b101, 0o17, 1e18, '1 000000 000039',
+ - * ^ **, exact /, 1<<61, 20!, 100# (the primorial), 3(2^5+1), 2^{64}, pow(10,38) and sqrt(49).

Exit codes: 0 solved, 1 proved that there is no solution, 2 invalid input, 3 gave up."
)]
pub(super) struct Cli {
    #[command(subcommand)]
    pub(super) command: Command,
    #[command(flatten)]
    pub(super) common: Common,
}

#[derive(Subcommand)]
pub(super) enum Command {
    #[command(flatten)]
    Ask(command::Command),
    /// Print the script that completes this command in a shell
    #[command(after_help = "Example:\n  source <(cornacchia completions bash)")]
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
}

/// The options of every command.
#[derive(Args, Debug)]
#[command(next_help_heading = "Common options")]
pub(crate) struct Common {
    /// One JSON object a problem, on one line
    #[arg(long, global = true)]
    pub(crate) json: bool,
    /// Read one problem a line from FILE; - is standard input
    #[arg(long, global = true, value_name = "FILE")]
    pub(crate) input: Option<PathBuf>,
    /// The number of threads [default: every core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,
    /// The work for each problem: low (about a second of one core),
    /// normal (a minute), high (an hour) or unlimited
    #[arg(long, global = true, value_name = "LEVEL", default_value = "normal", ignore_case = true)]
    #[arg(hide_possible_values = true, verbatim_doc_comment)]
    pub(crate) effort: Effort,
    /// Give up on each problem after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) timeout: Option<Duration>,
}

impl Common {
    pub(crate) fn threads(&self) -> usize {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        self.threads.map_or_else(cores, usize::from)
    }
}
