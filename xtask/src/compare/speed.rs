//! The two tables of ratios to PARI.

use std::path::PathBuf;

use anyhow::{Context, Result};
use arith::internal::Operations;
use arith::{Budget, Prime};
use xshell::cmd;

use super::answer::Answer;
use super::workload::{WORKLOADS, prime_workloads};
use super::{Bench, Input};
use crate::race::{Kernel, Lap};
use crate::table::Table;

const COLUMNS: [&str; 5] = ["Workload", "PARI", "Ours", "Ratio", "Target"];

/// The whole process against PARI's.
pub(super) fn command(bench: &Bench) -> Result<()> {
    let pari = pari(bench)?;
    let without_ifma = bench.settings.kernel()? != Kernel::Ifma;
    let mut table = Table::new("The command on one thread: time a line", COLUMNS);
    for workload in bench.selected(WORKLOADS) {
        let input = bench.generate(&workload)?;
        let mode = if workload.is_prime() { "prime" } else { "all" };
        let ours = || Lap::of_process(bench.solve(&input, workload.is_prime(), 1), &input.path);
        let theirs = || Lap::of_process(cmd!(bench.tools.shell, "{pari} {mode}"), &input.path);
        let outcome = bench.settings.race(
            input.problems.len(),
            || read(ours()?, &input, Answer::from_json),
            || read(theirs()?, &input, Answer::from_pairs),
        );
        let outcome = outcome.with_context(|| format!("on {}", input.path.display()))?;
        table.outcome(&workload.name(), &outcome, workload.targets[usize::from(without_ifma)]);
    }
    Ok(())
}

/// `solve_prime` on `UBig` against PARI's `cornacchia`, without reading or printing.
pub(super) fn call(bench: &Bench) -> Result<()> {
    let pari = pari(bench)?;
    let mut table = Table::new("One library call: time a call", COLUMNS);
    for workload in bench.selected(prime_workloads()) {
        let input = bench.generate(&workload)?;
        let problems = input.problems.iter().map(|(d, p)| Ok((d, Prime::assume(p.clone())?)));
        let problems: Vec<_> = problems.collect::<Result<_>>()?;
        let ours = || {
            Lap::of_calls(&problems, |(d, p)| {
                Ok(cornacchia::solve_prime(*d, p, &mut Budget::default())?)
            })?
            .map(|found| Ok(found.map_or_else(String::new, |it| format!("{},{}", it.x, it.y))))
        };
        let theirs = || Lap::of_report(cmd!(bench.tools.shell, "{pari} call"), &input.path);
        let outcome = bench.settings.race(
            problems.len(),
            || read(ours()?, &input, Answer::from_pairs),
            || read(theirs()?, &input, Answer::from_pairs),
        );
        let outcome = outcome.with_context(|| format!("on {}", input.path.display()))?;
        table.outcome(&workload.name(), &outcome, 1.0);
    }
    Ok(())
}

fn pari(bench: &Bench) -> Result<PathBuf> {
    bench.tools.c_peer("pari").context(
        "cannot build the peer, which needs a C compiler and PARI; \
         on Debian: apt-get install gcc pari-gp libpari-dev",
    )
}

/// Parses the lines of a lap, each for the d of its problem.
fn read(
    lap: Lap<String>,
    input: &Input,
    parse: fn(&str, bool) -> Result<Answer>,
) -> Result<Lap<Answer>> {
    let mut problems = input.problems.iter();
    lap.map(|line| parse(&line, problems.next().is_some_and(|(d, _)| d.is_one())))
}
