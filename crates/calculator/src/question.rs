//! The questions that can be asked, with their options and the names of their arguments.
//!
//! The comment of each option is also its help.

use arith::IBig;

#[cfg(feature = "clap")]
use crate::number::{parse_bound, parse_limit};

/// What the command line may give in place of an equation.
pub(crate) const COEFFICIENTS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];

/// A command with its own options.
#[derive(Clone, Debug)]
pub enum Question {
    Solve(Solve),
    Form(Form),
    Pell(Pell),
    Equation(Points),
    Squares(Squares),
    Values(Values),
    Sqrt(Sqrt),
    Factor,
    Contfrac(Contfrac),
}

impl Question {
    /// The name of the command.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Solve(_) => "solve",
            Self::Form(_) => "form",
            Self::Pell(_) => "pell",
            Self::Equation(_) => "equation",
            Self::Squares(_) => "squares",
            Self::Values(_) => "values",
            Self::Sqrt(_) => "sqrt",
            Self::Factor => "factor",
            Self::Contfrac(_) => "contfrac",
        }
    }

    /// Each list of arguments that it takes, the longest first. The names are JSON keys, and those
    /// of columns.
    #[inline]
    pub fn shapes(&self) -> &'static [&'static [&'static str]] {
        match self {
            Self::Solve(_) => &[&["d", "m"]],
            Self::Form(_) => &[&["a", "b", "c", "m"]],
            Self::Pell(_) => &[&["d", "n"], &["d"]],
            Self::Equation(_) => &[&["equation"]],
            Self::Squares(_) => &[&["k", "n"]],
            Self::Values(_) => &[&["a", "b", "c"], &["form"]],
            Self::Sqrt(_) => &[&["a", "n"]],
            Self::Factor => &[&["n"]],
            Self::Contfrac(_) => &[&["a", "b"], &["x"]],
        }
    }

    /// The names of `count` arguments: those of one of the shapes, or an equation's coefficients.
    #[inline]
    pub(crate) fn names(&self, count: usize) -> &'static [&'static str] {
        self.shapes().iter().find(|names| names.len() == count).map_or(&COEFFICIENTS, |names| names)
    }

    /// Whether the working is asked for.
    #[inline]
    pub(crate) fn explains(&self) -> bool {
        match self {
            Self::Solve(Solve { explain, .. })
            | Self::Pell(Pell { explain, .. })
            | Self::Equation(Points { explain, .. }) => *explain,
            _ => false,
        }
    }
}

/// The options of `solve D M`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "clap", derive(clap::Args), group(skip))]
pub struct Solve {
    /// Only solutions with gcd(x, y) = 1
    #[cfg_attr(feature = "clap", arg(long))]
    pub primitive: bool,
    /// Every choice of signs
    #[cfg_attr(feature = "clap", arg(long))]
    pub signed: bool,
    /// Skip the primality test of M
    #[cfg_attr(feature = "clap", arg(long))]
    pub assume_prime: bool,
    /// Show the working, on standard error or in the JSON object
    #[cfg_attr(feature = "clap", arg(long))]
    pub explain: bool,
    #[cfg_attr(feature = "clap", command(flatten))]
    pub listing: Listing,
}

/// The options of `form`.
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "clap", derive(clap::Args), group(skip))]
pub struct Form {
    /// Only solutions with gcd(x, y) = 1
    #[cfg_attr(feature = "clap", arg(long))]
    pub primitive: bool,
    #[cfg_attr(feature = "clap", command(flatten))]
    pub listing: Listing,
}

/// The options of `pell`.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "clap", derive(clap::Args), group(skip))]
pub struct Pell {
    /// Only solutions with gcd(x, y) = 1
    #[cfg_attr(feature = "clap", arg(long))]
    pub primitive: bool,
    /// Only the number of classes
    #[cfg_attr(feature = "clap", arg(long, conflicts_with_all = ["limit", "within"]))]
    pub count: bool,
    /// The first K positive solutions, ascending
    #[cfg_attr(feature = "clap", arg(long, value_name = "K", value_parser = parse_limit))]
    pub limit: Option<u64>,
    /// Every positive solution with x ≤ B, ascending
    #[cfg_attr(feature = "clap", arg(long, value_name = "B", value_parser = parse_bound))]
    pub within: Option<IBig>,
    /// Under a limit, JSON leaves out the unit, which may take far longer than the solutions
    #[cfg_attr(feature = "clap", arg(skip))]
    pub omits_unit: bool,
    /// Show the working, on standard error or in the JSON object
    #[cfg_attr(feature = "clap", arg(long))]
    pub explain: bool,
}

/// The options of `equation`: which points of the curve are wanted.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "clap", derive(clap::Args), group(skip))]
pub struct Points {
    /// Only the K smallest solutions, smallest first
    #[cfg_attr(feature = "clap", arg(long, value_name = "K", value_parser = parse_limit))]
    pub limit: Option<u64>,
    /// Only solutions with every unknown above 0
    #[cfg_attr(feature = "clap", arg(long))]
    pub positive: bool,
    /// Only solutions with every unknown between -B and B
    #[cfg_attr(feature = "clap", arg(long, value_name = "B", value_parser = parse_bound))]
    pub within: Option<IBig>,
    /// For three unknowns: only solutions whose gcd is 1
    #[cfg_attr(feature = "clap", arg(long))]
    pub primitive: bool,
    /// For two unknowns: one rational point, and a formula for all
    #[cfg_attr(feature = "clap", arg(long))]
    pub rational: bool,
    /// Only the number of solutions, or "infinite"
    #[cfg_attr(feature = "clap", arg(long))]
    pub count: bool,
    /// Show the working, on standard error or in the JSON object
    #[cfg_attr(feature = "clap", arg(long))]
    pub explain: bool,
}

impl Points {
    /// Whether some solutions or their number are asked for, and not a description of all.
    pub fn selects(&self) -> bool {
        let Self { limit, positive, within, primitive, count, .. } = self;
        limit.is_some() || within.is_some() || *positive || *primitive || *count
    }
}

/// The options of `squares`.
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "clap", derive(clap::Args), group(skip))]
pub struct Squares {
    /// Every way, in ascending order
    #[cfg_attr(feature = "clap", arg(long))]
    pub all: bool,
    /// The first L of all the ways
    #[cfg_attr(feature = "clap", arg(long, value_name = "L", value_parser = parse_limit))]
    pub limit: Option<u64>,
    /// Only the number of ways
    #[cfg_attr(feature = "clap", arg(long, conflicts_with = "limit"))]
    pub count: bool,
    /// With --count, count every order and sign
    #[cfg_attr(feature = "clap", arg(long, requires = "count", conflicts_with_all = ["all", "limit"]))]
    pub signed: bool,
    /// No square may be 0
    #[cfg_attr(feature = "clap", arg(long))]
    pub positive: bool,
}

/// The options of `values`.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "clap", derive(clap::Args), group(skip))]
pub struct Values {
    /// Only values from A on
    #[cfg_attr(feature = "clap", arg(long, value_name = "A", value_parser = parse_bound))]
    pub from: Option<IBig>,
    /// Every value up to B
    #[cfg_attr(feature = "clap", arg(long, value_name = "B", value_parser = parse_bound))]
    pub within: Option<IBig>,
    /// The first K values; ten if --within is not given either
    #[cfg_attr(feature = "clap", arg(long, value_name = "K", value_parser = parse_limit))]
    pub limit: Option<u64>,
    /// Only primes
    #[cfg_attr(feature = "clap", arg(long))]
    pub primes: bool,
    /// Only with gcd(x, y) = 1
    #[cfg_attr(feature = "clap", arg(long))]
    pub primitive: bool,
    /// Each with its number of signed x, y; for an indefinite form, of their classes
    #[cfg_attr(feature = "clap", arg(long))]
    pub ways: bool,
    /// Only the number of values, or "infinite"
    #[cfg_attr(feature = "clap", arg(long, conflicts_with_all = ["limit", "ways"]))]
    pub count: bool,
}

/// The options of `sqrt`.
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "clap", derive(clap::Args), group(skip))]
pub struct Sqrt {
    /// Skip the primality test of N
    #[cfg_attr(feature = "clap", arg(long))]
    pub assume_prime: bool,
    #[cfg_attr(feature = "clap", command(flatten))]
    pub listing: Listing,
}

/// The options of `contfrac`.
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "clap", derive(clap::Args), group(skip))]
pub struct Contfrac {
    /// Also the convergents
    #[cfg_attr(feature = "clap", arg(long))]
    pub convergents: bool,
    /// The first K quotients, however long the period is
    #[cfg_attr(feature = "clap", arg(long, value_name = "K", value_parser = parse_limit))]
    pub limit: Option<u64>,
    /// Only the length of the period, which is 0 for a fraction
    #[cfg_attr(feature = "clap", arg(long, conflicts_with_all = ["limit", "convergents"]))]
    pub count: bool,
}

/// The options of the commands that may have very many answers.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "clap", derive(clap::Args))]
pub struct Listing {
    /// Only the number of answers
    #[cfg_attr(feature = "clap", arg(long, conflicts_with_all = ["limit", "unsorted"]))]
    pub count: bool,
    /// Only the first N answers found, unsorted
    #[cfg_attr(feature = "clap", arg(long, value_name = "N", value_parser = parse_limit))]
    pub limit: Option<u64>,
    /// Every answer as it is found, in bounded memory
    #[cfg_attr(feature = "clap", arg(long))]
    pub unsorted: bool,
}
