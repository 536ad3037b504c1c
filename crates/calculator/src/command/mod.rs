//! The commands with their help, as the shell and the web page take them.

mod problems;
mod words;

use arith::IBig;
use clap::{Subcommand, ValueEnum};

use crate::Question;
use crate::number::{has_unknowns, parse_bound};
use crate::question::{Contfrac, Form, Listing, Pell, Points, Solve, Sqrt, Squares, Values};
pub use problems::{Miscount, is_bare_equation};
use words::joined;
pub use words::{harmless, protected, seconds};

#[derive(Subcommand)]
pub enum Command {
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
        /// For an equation: only solutions with every unknown above 0
        #[arg(long)]
        positive: bool,
        /// For an equation: only solutions with every unknown between -B and B
        #[arg(long, value_name = "B", value_parser = parse_bound)]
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
        #[command(flatten)]
        options: Form,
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
    /// Every integer solution of an equation of degree 1 or 2 in up to three unknowns
    #[command(after_help = "\
Examples:
  cornacchia equation '3x^2 + 5y^2 = 17'
  cornacchia equation '2b(b-1) = n(n-1)'       infinitely many, given as families
  cornacchia equation '2b(b-1) = n(n-1)' --positive --limit 5
  cornacchia equation '1/x + 1/y = 1/6, 0 < x <= y' --count
  cornacchia equation '6x + 10y = 4' --within 10
  cornacchia equation 'x^2 + y^2 = z^2' --positive --primitive
  cornacchia equation 'x^2 + y^2 = 2' --rational
  cornacchia equation 'x^2 + x + 1 = 0 (mod 91)'
  cornacchia equation 2 3 5 -1 4 -13           A·x² + B·xy + C·y² + D·x + E·y + F = 0")]
    #[command(override_usage = usage("equation", &["EQUATION", "A B C D E F", "--input FILE"]))]
    Equation {
        /// In up to three letters, with any conditions after commas; a missing right side is 0
        #[arg(value_name = "EQUATION")]
        text: Vec<String>,
        #[command(flatten)]
        options: Points,
    },
    /// One way, or every way, to write N as a sum of K squares
    #[command(after_help = "\
Examples:
  cornacchia squares 4 '2^521-1'
  cornacchia squares 3 101 --all               0 1 10, 1 6 8, 2 4 9, 4 6 7")]
    #[command(override_usage = usage("squares", &["K N", "[K] --input FILE"]))]
    Squares {
        /// K from 1 to 100, and any N
        #[arg(value_name = "K N")]
        numbers: Vec<String>,
        #[command(flatten)]
        options: Squares,
    },
    /// The positive integers, or the primes, that a quadratic form takes
    #[command(after_help = "\
Examples:
  cornacchia values 'x^2+27y^2' --primes       31, 43, 109, and so on
  cornacchia values 'x^2-2y^2' --within 100
  cornacchia values 'x^2+y^2' --within 10^8 --count
  cornacchia values 2 2 3 --from 10^30 --limit 3 --ways")]
    #[command(override_usage = usage("values", &["FORM", "A B C", "[A [B]] --input FILE"]))]
    Values {
        /// A·x² + B·xy + C·y², in any two letters or as A B C; B² - 4AC must not be a square
        #[arg(value_name = "FORM")]
        form: Vec<String>,
        #[command(flatten)]
        options: Values,
    },
    /// Every square root of A modulo N
    #[command(after_help = "Example:\n  cornacchia sqrt -1 17                        4, then 13")]
    #[command(override_usage = usage("sqrt", &["A N", "[A] --input FILE"]))]
    Sqrt {
        /// Any A, and N ≥ 1
        #[arg(value_name = "A N")]
        numbers: Vec<String>,
        #[command(flatten)]
        options: Sqrt,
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
  cornacchia contfrac '(1+sqrt(13))/2'         2, (3): the period is in parentheses
  cornacchia contfrac 'sqrt(10^30+57)' --limit 4")]
    #[command(override_usage = usage("contfrac", &["A B", "X", "[A] --input FILE"]))]
    Contfrac {
        /// Any A and any B but 0; or X, a fraction, a decimal or a quadratic irrational
        #[arg(value_name = "A B")]
        numbers: Vec<String>,
        #[command(flatten)]
        options: Contfrac,
    },
}

impl Command {
    /// The question and its arguments as plain text, or a mistake in the options of `solve`.
    pub fn question(self) -> Result<(Question, Vec<String>), &'static str> {
        let (question, arguments) = match self {
            Self::Solve { numbers, options, positive, within } => {
                let arguments = joined(&numbers);
                let question = match &arguments[..] {
                    [text] if has_unknowns(text) => as_equation(options, positive, within)?,
                    _ if within.is_some() => {
                        return Err("--within needs an equation in place of D M");
                    }
                    _ if positive => return Err("--positive needs an equation in place of D M"),
                    _ => Question::Solve(options),
                };
                return Ok((question, arguments));
            }
            Self::Form { numbers, options } => (Question::Form(options), numbers),
            Self::Pell { numbers, options } => (Question::Pell(options), numbers),
            Self::Equation { text, options } => (Question::Equation(options), text),
            Self::Squares { numbers, options } => (Question::Squares(options), numbers),
            Self::Values { form, options } => (Question::Values(options), form),
            Self::Sqrt { numbers, options } => (Question::Sqrt(options), numbers),
            Self::Factor { numbers } => (Question::Factor, numbers),
            Self::Contfrac { numbers, options } => (Question::Contfrac(options), numbers),
        };
        Ok((question, joined(&arguments)))
    }
}

/// The question of `solve` when it is given an equation.
fn as_equation(
    options: Solve,
    positive: bool,
    within: Option<IBig>,
) -> Result<Question, &'static str> {
    let Solve { primitive, signed, assume_prime, explain, listing } = options;
    let Listing { count, limit, unsorted } = listing;
    if signed || assume_prime || unsorted {
        return Err("that option needs `solve D M`; an equation takes --limit, --positive, \
                    --within, --primitive, --count and --explain");
    }
    Ok(Question::Equation(Points {
        limit,
        positive,
        within,
        primitive,
        rational: false,
        count,
        explain,
    }))
}

/// The values of `--effort`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Effort {
    Low,
    Normal,
    High,
    Unlimited,
}

impl From<Effort> for arith::Effort {
    fn from(effort: Effort) -> Self {
        match effort {
            Effort::Low => Self::Low,
            Effort::Normal => Self::Normal,
            Effort::High => Self::High,
            Effort::Unlimited => Self::Unlimited,
        }
    }
}

fn usage(command: &str, forms: &[&str]) -> String {
    let lines = forms.iter().map(|form| format!("cornacchia {command} [OPTIONS] {form}"));
    lines.collect::<Vec<_>>().join("\n       ")
}
