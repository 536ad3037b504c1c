//! What is asked of each line: how the command and its peer are called, and how they answer.

use std::path::Path;

use anyhow::Result;
use xshell::{Cmd, cmd};

use super::Bench;
use super::answer::Answer;
use super::input::Input;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Job {
    /// Every solution, against PARI's `qfbsolve`.
    Solve,
    /// Both sides are told that m is prime: against PARI's `cornacchia`.
    SolvePrime,
    /// Against GNU `factor`.
    FactorSmall,
    /// Each class of x² − d·y² = m, against PARI's `qfbsolve`.
    Pell,
    /// The same against PARI's `bnfinit` and `bnfisintnorm`.
    PellByNorm,
    /// The least solution of x² − d·y² = 1, against PARI's `quadunit`.
    Unit,
    /// The classes are counted, against the time of PARI's `quadclassunit` alone. That gives no count,
    /// so there are no answers to compare.
    Classes,
}

impl Job {
    /// The call of a build of the command.
    pub(super) fn command<'a>(
        self,
        bench: &Bench<'a>,
        program: &Path,
        input: &Input,
        threads: usize,
    ) -> Cmd<'a> {
        let arguments: &[&str] = match self {
            Self::Solve => &["solve", "--json"],
            Self::SolvePrime => &["solve", "--json", "--assume-prime"],
            Self::FactorSmall => &["factor"],
            // JSON would print the unit as well, which the peer does not.
            Self::Pell | Self::PellByNorm | Self::Unit => &["pell"],
            Self::Classes => &["pell", "--json", "--count"],
        };
        let (path, threads) = (&input.path, threads.to_string());
        cmd!(bench.tools.shell, "{program} {arguments...} --threads {threads} --input {path}")
    }

    /// The call of the peer, which reads its standard input.
    pub(super) fn peer<'a>(self, bench: &Bench<'a>) -> Result<Cmd<'a>> {
        match self {
            Self::Solve => bench.pari("all"),
            Self::SolvePrime => bench.pari("prime"),
            Self::FactorSmall => Ok(cmd!(bench.tools.shell, "factor")),
            Self::Pell => bench.pari("pell"),
            Self::PellByNorm => bench.pari("norm"),
            Self::Unit => bench.pari("unit"),
            Self::Classes => bench.pari("group"),
        }
    }

    /// Reads the command's `answer` to `problem`.
    pub(super) fn our_answer(self, problem: &str, answer: &str) -> Result<Answer> {
        match self {
            Self::Solve | Self::SolvePrime => Answer::from_json(answer, is_symmetric(problem)),
            Self::Classes => Answer::from_json_count(answer).map(|_| Answer::verbatim("")),
            Self::FactorSmall => Answer::from_factors(answer),
            Self::Pell | Self::PellByNorm => Answer::from_classes(problem, answer),
            Self::Unit => Ok(Answer::from_numbers(answer)),
        }
    }

    /// Reads the peer's `answer` to `problem`.
    pub(super) fn peer_answer(self, problem: &str, answer: &str) -> Result<Answer> {
        match self {
            Self::Solve | Self::SolvePrime => Answer::from_pairs(answer, is_symmetric(problem)),
            Self::Classes => Ok(Answer::verbatim(answer)),
            Self::FactorSmall => Answer::from_factors(answer),
            Self::Pell | Self::PellByNorm => Answer::from_classes(problem, answer),
            Self::Unit => Ok(Answer::from_numbers(answer)),
        }
    }
}

/// Whether d = 1, so that x and y can be exchanged.
fn is_symmetric(problem: &str) -> bool {
    problem.starts_with("1 ")
}
