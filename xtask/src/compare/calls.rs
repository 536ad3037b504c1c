//! Calls of the libraries on `UBig`, timed without reading or printing.

use anyhow::{Context, Result};
use arith::{Budget, Factorization, Prime, UBig};
use cornacchia::Solution;
use represent::Problem;

use super::Bench;
use super::answer::Answer;
use super::input::Input;
use super::job::Job;
use super::workload::Workload;
use crate::race::Lap;
use crate::table::Table;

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
        let outcome = bench.settings.race(problems.len(), ours, || pari(bench, "call", &input));
        table.outcome(workload.name, &outcome.context(workload.name)?, 1.0);
    }
    Ok(())
}

/// One `Context` for each prime against PARI's `cornacchia2`, and against the general `Problem`.
pub(super) fn cm_search(bench: &Bench, workloads: &[Workload]) -> Result<()> {
    let columns = ["Workload and peer", "Peer", "Context", "Ratio", "Target"];
    let mut table = Table::new("x² + |D|·y² = 4p for many D: time a call", columns);
    for workload @ Workload { name, .. } in workloads {
        let input = bench.input(workload)?;
        let problems = prime_problems(&input)?;
        let searches: Vec<_> = problems.chunk_by(|a, b| a.1 == b.1).collect();
        let lap = |search: fn(&[_]) -> Result<Vec<_>>| {
            let Lap { seconds, answers } = Lap::of_calls(&searches, |it| search(it))?;
            read(&input, Lap { seconds, answers: answers.concat() }.map(printed)?)
        };
        let ours = || lap(with_context);
        let outcome = bench.settings.race(problems.len(), ours, || pari(bench, "cm", &input));
        table.outcome(&format!("{name}, PARI"), &outcome.context(*name)?, workload.target);
        let outcome = bench.settings.race(problems.len(), ours, || lap(with_problems));
        table.outcome(&format!("{name}, Problem"), &outcome.context(*name)?, workload.target);
    }
    Ok(())
}

/// Solves x² + d·y² = 4p for pairs (d, p) that all have the same p.
fn with_context(search: &[(UBig, Prime<UBig>)]) -> Result<Vec<Option<Solution<UBig>>>> {
    let budget = &mut Budget::unlimited();
    let context = cornacchia::Context::new(search[0].1.clone(), budget)?;
    search.iter().map(|(d, _)| Ok(context.solve_4p(d, budget)?)).collect()
}

/// The same through `Problem`, which is given the factors of 4p.
fn with_problems(search: &[(UBig, Prime<UBig>)]) -> Result<Vec<Option<Solution<UBig>>>> {
    let budget = &mut Budget::unlimited().with_threads(1);
    let m = Factorization::new([(Prime::assume(2u8.into())?, 2), (search[0].1.clone(), 1)])?;
    let solve = |(d, _): &(UBig, _)| {
        let first = Problem::new(d, &m).solve(budget)?.iter().next();
        first.map(|(x, y)| Ok(Solution { x: x.try_into()?, y: y.try_into()? })).transpose()
    };
    search.iter().map(solve).collect()
}

fn prime_problems(input: &Input) -> Result<Vec<(UBig, Prime<UBig>)>> {
    input.pairs()?.into_iter().map(|(d, p)| Ok((d, Prime::assume(p)?))).collect()
}

/// A solution as PARI's side prints it.
fn printed(solution: Option<Solution<UBig>>) -> Result<String> {
    Ok(solution.map_or_else(String::new, |it| format!("{},{}", it.x, it.y)))
}

fn pari(bench: &Bench, mode: &str, input: &Input) -> Result<Lap<Answer>> {
    read(input, Lap::of_report(bench.pari(mode)?, &input.path)?)
}

/// Reads lines of `x,y` pairs.
pub(super) fn read(input: &Input, lap: Lap<String>) -> Result<Lap<Answer>> {
    input.read(lap, |problem, answer| Job::Solve.peer_answer(problem, answer))
}
