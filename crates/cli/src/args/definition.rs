//! The commands and options, with their help.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::number::{self, Meter, Setting};
use crate::text::plain;

/// Solve x² + d·y² = m exactly, take modular square roots, and factor integers
#[derive(Parser)]
#[command(
    name = "cornacchia",
    version,
    after_help = "\
Examples:
  cornacchia solve 5 435629                    123 290, then 228 277
  cornacchia solve 5 '367^3*1187' --primitive  a typed product need not be factored again
  cornacchia solve 7 36964 --explain           show the working
  cornacchia sqrt -7 1024 --json
  cornacchia solve --input problems.csv        one problem a line

A number is an integer expression: decimal, 0x hexadecimal, 1e18, + - * ^ ** and parentheses.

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
    /// Every x, y ≥ 0 with x² + D·y² = M
    #[command(after_help = "\
Examples:
  cornacchia solve 5 435629                    123 290, then 228 277
  cornacchia solve 1 '2^255-19' --json
  cornacchia solve 7 '2^500' --count           250
  cornacchia solve --assume-prime --input primes.txt")]
    #[command(override_usage = usage("solve", "D M"))]
    Solve {
        /// D ≥ 1 and any M
        #[arg(value_name = "D M")]
        numbers: Vec<String>,
        #[command(flatten)]
        options: Solve,
    },
    /// Every signed x, y with A·x² + B·xy + C·y² = M, for a positive definite form
    #[command(
        after_help = "Example:\n  cornacchia form 2 1 3 3                      0 -1, then 0 1"
    )]
    #[command(override_usage = usage("form", "A B C M"))]
    Form {
        /// A > 0, B² < 4AC and any M
        #[arg(value_name = "A B C M")]
        numbers: Vec<String>,
        /// Only solutions with gcd(x, y) = 1
        #[arg(long)]
        primitive: bool,
        #[command(flatten)]
        listing: Listing,
    },
    /// One way to write N as a sum of K squares
    #[command(after_help = "Example:\n  cornacchia squares 4 '2^521-1'")]
    #[command(override_usage = usage("squares", "K N"))]
    Squares {
        /// K = 2, 3 or 4, and any N
        #[arg(value_name = "K N")]
        numbers: Vec<String>,
    },
    /// Every square root of A modulo N
    #[command(after_help = "Example:\n  cornacchia sqrt -1 17                        4, then 13")]
    #[command(override_usage = usage("sqrt", "A N"))]
    Sqrt {
        /// Any A, and N ≥ 1
        #[arg(value_name = "A N")]
        numbers: Vec<String>,
        /// Skip the primality test of N
        #[arg(long)]
        assume_prime: bool,
        #[command(flatten)]
        listing: Listing,
    },
    /// The prime factors of N
    #[command(after_help = "Example:\n  cornacchia factor '2^64+1' --timeout 10")]
    #[command(override_usage = usage("factor", "N"))]
    Factor {
        /// Any N but 0
        #[arg(value_name = "N")]
        numbers: Vec<String>,
    },
    /// The partial quotients of the continued fraction of A/B
    #[command(after_help = "Example:\n  cornacchia contfrac 367 1187 --convergents")]
    #[command(override_usage = usage("contfrac", "A B"))]
    Contfrac {
        /// Any A, and any B but 0
        #[arg(value_name = "A B")]
        numbers: Vec<String>,
        /// Also the convergents
        #[arg(long)]
        convergents: bool,
    },
    /// Print the script that completes this command in a shell
    #[command(after_help = "Example:\n  source <(cornacchia completions bash)")]
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
}

/// The options of `solve`.
#[derive(Args, Clone, Copy, Debug)]
#[group(skip)]
pub(crate) struct Solve {
    /// Only solutions with gcd(x, y) = 1
    #[arg(long)]
    pub(crate) primitive: bool,
    /// Every choice of signs
    #[arg(long)]
    pub(crate) signed: bool,
    /// Skip the primality test of M
    #[arg(long)]
    pub(crate) assume_prime: bool,
    /// Show the working, on standard error or in the JSON object
    #[arg(long)]
    pub(crate) explain: bool,
    #[command(flatten)]
    pub(crate) listing: Listing,
}

/// The options of the commands that may have very many answers.
#[derive(Args, Clone, Copy, Debug)]
pub(crate) struct Listing {
    /// Only the number of answers
    #[arg(long, conflicts_with_all = ["limit", "unsorted"])]
    pub(crate) count: bool,
    /// Only the first N answers found, unsorted
    #[arg(long, value_name = "N", value_parser = limit)]
    pub(crate) limit: Option<u64>,
    /// Every answer as it is found, in bounded memory
    #[arg(long)]
    pub(crate) unsorted: bool,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Effort {
    Low,
    Normal,
    High,
    Unlimited,
}

fn usage(command: &str, numbers: &str) -> String {
    let start = format!("cornacchia {command} [OPTIONS]");
    format!("{start} {numbers}\n       {start} --input FILE")
}

/// A limit beyond 2⁶⁴ can never be reached, and is as good as that.
fn limit(text: &str) -> Result<u64, String> {
    let number = number::parse(&plain(text), Setting::Quoted, &mut Meter::default())
        .map_err(|error| format!("it {error}"))?;
    let limit = arith::UBig::try_from(number.value).map_err(|_| "it must not be negative")?;
    Ok(limit.try_into().unwrap_or(u64::MAX))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.trim().parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("expected a number of seconds, such as 10 or 0.5"),
    }
}
