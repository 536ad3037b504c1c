//! Calls of the libraries on `UBig`, timed without reading or printing.

use anyhow::{Context, Result};
use arith::{Budget, Prime, UBig};
use cornacchia::Solution;

use super::Bench;
use super::answer::Answer;
use super::input::Input;
use super::job::Job;
use super::race::Lap;
use super::table::Table;
use super::workload::Workload;

/// `solve_prime` against PARI's `cornacchia`.
pub(super) fn solve_prime(bench: &Bench, workloads: &[Workload]) -> Result<()> {
    let columns = ["Workload", "PARI", "Ours", "Ratio", "Target"];
    let mut table = Table::new("One library call: time a call", columns);
    for workload in workloads {
        let input = bench.input(workload)?;
        let problems = prime_problems(&input)?;
        let ours = || {
            let solve = |(d, p): &_| Ok(cornacchia::solve_prime(d, p, &mut Budget::default())?);
            read(&input, Lap::of_calls(&problems, solve)?.map(printed)?)
        };
        let outcome = bench.settings.race(problems.len(), ours, || pari(bench, &input));
        table.outcome(workload.name, &outcome.context(workload.name)?, 1.0);
    }
    Ok(())
}

fn prime_problems(input: &Input) -> Result<Vec<(UBig, Prime<UBig>)>> {
    input.pairs()?.into_iter().map(|(d, p)| Ok((d, Prime::assume(p)?))).collect()
}

/// A solution as PARI's side prints it.
fn printed(solution: Option<Solution<UBig>>) -> Result<String> {
    Ok(solution.map_or_else(String::new, |it| format!("{},{}", it.x, it.y)))
}

fn pari(bench: &Bench, input: &Input) -> Result<Lap<Answer>> {
    read(input, Lap::of_report(bench.pari("call")?, &input.path)?)
}

/// Reads lines of `x,y` pairs.
pub(super) fn read(input: &Input, lap: Lap<String>) -> Result<Lap<Answer>> {
    input.read(lap, |problem, answer| Job::Solve.peer_answer(problem, answer))
}
