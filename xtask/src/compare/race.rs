//! Two contenders on the same problems, timed in turn.
//!
//! A machine's speed drifts, so each ratio comes from two neighbouring runs and the median of the
//! ratios is reported. Every run's answers are compared, so a wrong answer has no time.

use std::borrow::Borrow;
use std::fmt::Debug;
use std::fs::{self, File};
use std::num::NonZeroUsize;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};
use clap::ValueEnum;
use inputs::Inputs;
use xshell::cmd;

use crate::tools::Tools;

const KERNEL_VARIABLE: &str = "CORNACCHIA_KERNEL";

/// The options of every timing task.
#[derive(Debug, clap::Args)]
pub(super) struct Settings {
    /// Measure only these rows. `prime` stands for every row named `prime-…`.
    #[arg(value_name = "ROW")]
    rows: Vec<String>,
    /// The seed of the inputs.
    #[arg(long, default_value_t = 1)]
    pub(super) seed: u64,
    /// The runs of each contender.
    #[arg(long, default_value = "5")]
    runs: NonZeroUsize,
    /// Use at most this many problems a row: for a quick check, as start-up then dominates.
    #[arg(long)]
    lines: Option<NonZeroUsize>,
    /// Use no kernel above this one [default: CORNACCHIA_KERNEL, or the best of this processor].
    #[arg(long)]
    kernel: Option<Kernel>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Kernel {
    Portable,
    Adx,
    Avx2,
}

/// One run of one contender.
pub(super) struct Lap<A> {
    pub(super) seconds: f64,
    /// One for each problem.
    pub(super) answers: Vec<A>,
}

/// Medians over the runs. The times are for one problem.
pub(super) struct Outcome {
    pub(super) ours: f64,
    pub(super) theirs: f64,
    /// Their time over ours.
    pub(super) ratio: f64,
}

impl Settings {
    /// Runs `task` in an optimised process with the chosen kernel: this one if it is such, or
    /// else a new one with the same arguments. Library calls are timed inside that process.
    pub(super) fn optimised(&self, task: impl FnOnce(&Tools) -> Result<()>) -> Result<()> {
        let tools = Tools::new()?;
        let inherited = std::env::var(KERNEL_VARIABLE).ok();
        let asked = self.kernel.map(|kernel| format!("{kernel:?}").to_lowercase());
        let kernel = asked.or(inherited.clone());
        if !cfg!(debug_assertions) && kernel == inherited {
            let kernel = kernel.as_deref().unwrap_or("the processor's best");
            println!("Seed {}, median of {} runs, kernels: {kernel}.", self.seed, self.runs);
            return task(&tools);
        }
        let arguments = std::env::args_os().skip(1);
        let again =
            cmd!(tools.shell, "cargo run --quiet --release --package xtask -- {arguments...}")
                .env("CARGO_PROFILE_RELEASE_DEBUG_ASSERTIONS", "false")
                .envs(kernel.map(|name| (KERNEL_VARIABLE, name)));
        ensure!(Command::from(again).status()?.success(), "the measurement did not finish");
        Ok(())
    }

    /// Refuses a selection that names none of `rows`.
    pub(super) fn check_rows(&self, rows: &[impl Borrow<str>]) -> Result<()> {
        match self.rows.iter().find(|asked| !rows.iter().any(|row| names(asked, row.borrow()))) {
            Some(asked) => bail!("no row is named {asked:?}; the rows are {}", rows.join(", ")),
            None => Ok(()),
        }
    }

    pub(super) fn selects(&self, row: &str) -> bool {
        self.rows.is_empty() || self.rows.iter().any(|asked| names(asked, row))
    }

    /// The inputs of one row, which do not depend on the other rows selected.
    pub(super) fn inputs(&self, row: &str) -> Inputs {
        Inputs::new(
            row.bytes().fold(self.seed, |seed, byte| seed.wrapping_mul(257) ^ u64::from(byte)),
        )
    }

    pub(super) fn lines(&self, full: usize) -> usize {
        self.lines.map_or(full, |most| full.min(most.get()))
    }

    /// Runs both contenders in turn on `problems` problems, and fails unless they agree on each.
    pub(super) fn race<A: PartialEq + Debug>(
        &self,
        problems: usize,
        mut ours: impl FnMut() -> Result<Lap<A>>,
        mut theirs: impl FnMut() -> Result<Lap<A>>,
    ) -> Result<Outcome> {
        let mut times = Vec::new();
        for _ in 0..self.runs.get() {
            let (ours, theirs) = (ours()?, theirs()?);
            let counts = [ours.answers.len(), theirs.answers.len()];
            ensure!(counts == [problems; 2], "{counts:?} answers to {problems} problems");
            for (line, (ours, theirs)) in (1..).zip(ours.answers.iter().zip(&theirs.answers)) {
                ensure!(ours == theirs, "line {line} differs: {ours:?} against {theirs:?}");
            }
            times.push([ours.seconds, theirs.seconds].map(|seconds| seconds / problems as f64));
        }
        let median_of = |figure: fn(&[f64; 2]) -> f64| median(times.iter().map(figure).collect());
        Ok(Outcome {
            ours: median_of(|times| times[0]),
            theirs: median_of(|times| times[1]),
            ratio: median_of(|times| times[1] / times[0]),
        })
    }
}

impl<A> Lap<A> {
    /// Times `call` on each problem in this process.
    pub(super) fn of_calls<P>(problems: &[P], call: impl FnMut(&P) -> Result<A>) -> Result<Self> {
        let start = Instant::now();
        let answers = problems.iter().map(call).collect::<Result<_>>()?;
        Ok(Self { seconds: start.elapsed().as_secs_f64(), answers })
    }

    /// The same lap with its answers in another form.
    pub(super) fn map<B>(self, convert: impl FnMut(A) -> Result<B>) -> Result<Lap<B>> {
        let answers = self.answers.into_iter().map(convert).collect::<Result<_>>()?;
        Ok(Lap { seconds: self.seconds, answers })
    }
}

impl Lap<String> {
    /// Times a whole process that has `input` as its standard input and prints an answer a line.
    pub(super) fn of_process(command: impl Into<Command>, input: &Path) -> Result<Self> {
        // A file, as the reader of a pipe would compete for the cores.
        let (mut command, output) = (command.into(), input.with_extension("out"));
        command.stdin(File::open(input)?).stdout(File::create(&output)?);
        let start = Instant::now();
        let status = command.status().with_context(|| format!("cannot start {command:?}"))?;
        let seconds = start.elapsed().as_secs_f64();
        ensure!(status.success(), "{command:?} ended with {status}");
        Ok(Self { seconds, answers: fs::read_to_string(output)?.lines().map(Into::into).collect() })
    }

    /// Runs a peer that times its own calls and prints the seconds after its answers.
    pub(super) fn of_report(command: impl Into<Command>, input: &Path) -> Result<Self> {
        let mut answers = Self::of_process(command, input)?.answers;
        let seconds = answers.pop().context("the peer printed nothing")?.parse()?;
        Ok(Self { seconds, answers })
    }
}

fn names(asked: &str, row: &str) -> bool {
    row.strip_prefix(asked).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
}

/// Whether the arithmetic of this process, and of those that it starts, runs on AVX-512 IFMA.
pub(super) fn runs_on_ifma() -> bool {
    let lowered =
        std::env::var(KERNEL_VARIABLE).is_ok_and(|it| Kernel::from_str(&it, true).is_ok());
    #[cfg(target_arch = "x86_64")]
    let supported = is_x86_feature_detected!("avx512ifma");
    #[cfg(not(target_arch = "x86_64"))]
    let supported = false;
    supported && !lowered
}

#[cfg(test)]
mod tests {
    use super::*;

    fn settings(rows: &[&str]) -> Settings {
        let rows = rows.iter().map(|&row| row.into()).collect();
        Settings { rows, seed: 1, runs: 3.try_into().unwrap(), lines: None, kernel: None }
    }

    fn lap(seconds: f64, answers: &[u8]) -> Result<Lap<u8>> {
        Ok(Lap { seconds, answers: answers.to_vec() })
    }

    #[test]
    fn reports_medians_for_one_problem() {
        let mut theirs = [90.0, 4.0, 6.0].into_iter();
        let outcome =
            settings(&[]).race(2, || lap(2.0, &[1, 2]), || lap(theirs.next().unwrap(), &[1, 2]));
        let Outcome { ours, theirs, ratio } = outcome.unwrap();
        assert_eq!([ours, theirs, ratio], [1.0, 3.0, 3.0]);
    }

    #[test]
    fn a_wrong_or_missing_answer_fails_the_race() {
        for theirs in [&[1, 3][..], &[1], &[1, 2, 3]] {
            assert!(settings(&[]).race(2, || lap(1.0, &[1, 2]), || lap(1.0, theirs)).is_err());
        }
        assert!(settings(&[]).race(2, || lap(1.0, &[]), || lap(1.0, &[])).is_err());
    }

    #[test]
    fn rows_are_selected_by_whole_words() {
        let rows = ["prime-64", "prime-640", "semiprime-128"].map(String::from);
        let selected = |asked| rows.each_ref().map(|row| settings(&[asked]).selects(row));
        assert_eq!(selected("prime"), [true, true, false]);
        assert_eq!(selected("prime-64"), [true, false, false]);
        assert!(settings(&["prim"]).check_rows(&rows).is_err());
    }
}
