//! The commands and options, with their help.

use std::path::PathBuf;
use std::time::Duration;

use arith::{IBig, UBig};
use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::number::{self, Meter, Setting};
use crate::text::plain;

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
    /// Every x, y ≥ 0 with x² + D·y² = M
    #[command(after_help = "\
Examples:
  cornacchia solve 5 435629                    123 290, then 228 277
  cornacchia solve 1 '2^255-19' --json
  cornacchia solve 7 '2^500' --count           250
  cornacchia solve 'x^2+5y^2=9'                the same as the command equation
  cornacchia solve 27 --assume-prime --input primes.txt")]
    #[command(override_usage = usage("solve", &["D M", "EQUATION", "[D] --input FILE"]))]
    Solve {
        /// D ≥ 1 and any M
        #[arg(value_name = "D M")]
        numbers: Vec<String>,
        #[command(flatten)]
        options: Solve,
        /// For an equation: list the solutions with both unknowns between -B and B
        #[arg(long, value_name = "B", value_parser = bound)]
        within: Option<IBig>,
    },
    /// Every signed x, y with A·x² + B·xy + C·y² = M, for a positive definite form
    #[command(
        after_help = "Example:\n  cornacchia form 2 1 3 3                      0 -1, then 0 1"
    )]
    #[command(override_usage = usage("form", &["A B C M", "[A [B [C]]] --input FILE"]))]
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
    /// The least x, y > 0 of each class of solutions of x² - D·y² = N
    #[command(after_help = "\
Examples:
  cornacchia pell 61                           1766319049 226153980
  cornacchia pell 2 7 --json                   with the unit that generates the other solutions
  cornacchia pell 2 7 --limit 4                3 1, 5 3, 13 9, 27 19")]
    #[command(override_usage = usage("pell", &["D [N]", "[D] --input FILE"]))]
    Pell {
        /// D > 0 that is no square, and any N but 0; N is 1 if left out
        #[arg(value_name = "D N")]
        numbers: Vec<String>,
        #[command(flatten)]
        options: Pell,
    },
    /// Every integer solution of an equation of degree 1 or 2 in two unknowns
    #[command(after_help = "\
Examples:
  cornacchia equation '3x^2 + 5y^2 = 17'
  cornacchia equation '2b(b-1) = n(n-1)'       infinitely many, given as families
  cornacchia equation '6x + 10y = 4' --within 10")]
    #[command(override_usage = usage("equation", &["EQUATION", "--input FILE"]))]
    Equation {
        /// Polynomials in any two letters; a missing right side is 0
        #[arg(value_name = "EQUATION")]
        text: Vec<String>,
        /// List the solutions with both unknowns between -B and B
        #[arg(long, value_name = "B", value_parser = bound)]
        within: Option<IBig>,
    },
    /// One way to write N as a sum of K squares
    #[command(after_help = "Example:\n  cornacchia squares 4 '2^521-1'")]
    #[command(override_usage = usage("squares", &["K N", "[K] --input FILE"]))]
    Squares {
        /// K = 2, 3 or 4, and any N
        #[arg(value_name = "K N")]
        numbers: Vec<String>,
    },
    /// Every square root of A modulo N
    #[command(after_help = "Example:\n  cornacchia sqrt -1 17                        4, then 13")]
    #[command(override_usage = usage("sqrt", &["A N", "[A] --input FILE"]))]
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
    #[command(after_help = "\
Examples:
  cornacchia factor '2^64+1' --timeout 10
  cornacchia factor 117 121                    117: 3^2, 13, then 121: 11^2
  seq 100 | cornacchia factor")]
    #[command(override_usage = usage("factor", &["N...", "--input FILE"]))]
    Factor {
        /// Any N but 0; several are answered one a line
        #[arg(value_name = "N")]
        numbers: Vec<String>,
    },
    /// The partial quotients of the continued fraction of A/B or X
    #[command(after_help = "\
Examples:
  cornacchia contfrac 367 1187 --convergents
  cornacchia contfrac 415/93                   4, 2, 6, 7
  cornacchia contfrac 3.14159265               the decimal is taken exactly
  cornacchia contfrac '(1+sqrt(13))/2'         2, (3): the period is in parentheses")]
    #[command(override_usage = usage("contfrac", &["A B", "X", "[A] --input FILE"]))]
    Contfrac {
        /// Any A and any B but 0; or X, a fraction, a decimal or a quadratic irrational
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

/// The options of `solve D M`.
#[derive(Args, Clone, Copy, Debug, Default, PartialEq)]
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

/// The options of `pell`.
#[derive(Args, Clone, Copy, Debug)]
#[group(skip)]
pub(crate) struct Pell {
    /// Only solutions with gcd(x, y) = 1
    #[arg(long)]
    pub(crate) primitive: bool,
    /// Only the number of classes
    #[arg(long, conflicts_with = "limit")]
    pub(crate) count: bool,
    /// The first K positive solutions, ascending
    #[arg(long, value_name = "K", value_parser = limit)]
    pub(crate) limit: Option<u64>,
}

/// The options of the commands that may have very many answers.
#[derive(Args, Clone, Copy, Debug, Default, PartialEq)]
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

fn usage(command: &str, forms: &[&str]) -> String {
    let lines = forms.iter().map(|form| format!("cornacchia {command} [OPTIONS] {form}"));
    lines.collect::<Vec<_>>().join("\n       ")
}

fn natural(text: &str) -> Result<UBig, String> {
    let number = number::parse(&plain(text), Setting::Quoted, &mut Meter::default());
    let value = number.map_err(|error| format!("it {error}"))?.value;
    value.try_into().map_err(|_| "it must not be negative".into())
}

fn bound(text: &str) -> Result<IBig, String> {
    natural(text).map(IBig::from)
}

/// A limit beyond 2⁶⁴ can never be reached, and is as good as that.
fn limit(text: &str) -> Result<u64, String> {
    Ok(natural(text)?.try_into().unwrap_or(u64::MAX))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.trim().parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("expected a number of seconds, such as 10 or 0.5"),
    }
}
