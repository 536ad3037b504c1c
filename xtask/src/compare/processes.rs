//! The whole process of the command, on one thread, against a peer or against another build.

use std::path::Path;

use anyhow::{Context, Result};
use arith::Budget;
use represent::{Obstruction, Problem};

use super::Bench;
use super::answer::Answer;
use super::input::Input;
use super::job::Job;
use super::race::{Lap, runs_on_ifma};
use super::table::{self, Table};
use super::workload::Workload;

/// A change may take this many times as long as the build before it.
const ALLOWED_SLOWDOWN: f64 = 1.1;

pub(super) fn against_peers(bench: &Bench, workloads: &[Workload]) -> Result<()> {
    let columns = ["Workload", "Peer", "Ours", "Ratio", "Target", "By congruence"];
    let mut table = Table::new("The command on one thread: time a line", columns);
    for workload @ &Workload { name, job, .. } in workloads {
        let input = bench.input(workload)?;
        let peer = || {
            let lap = Lap::of_process(job.peer(bench)?, &input.path)?;
            input.read(lap, |problem, answer| job.peer_answer(problem, answer))
        };
        let ours = || lap(bench, job, &bench.command, &input);
        let outcome = bench.settings.race(input.lines.len(), ours, peer);
        let outcome = outcome.with_context(|| format!("on {}", input.path.display()))?;
        let least = if runs_on_ifma() { workload.ifma_target } else { workload.target };
        let share = match job {
            Job::Solve | Job::SolvePrime => share_settled_by_congruence(&input)?,
            _ => String::new(),
        };
        let [theirs, ours, ratio] = table::figures(&outcome);
        table.row([name, &theirs, &ours, &ratio, &table::least_ratio(&outcome, least), &share]);
    }
    Ok(())
}

pub(super) fn against_build(bench: &Bench, workloads: &[Workload], other: &Path) -> Result<()> {
    let columns = ["Workload", "Other build", "Ours", "Ratio", "Target"];
    let mut table = Table::new("The command against another build: time a line", columns);
    for workload in workloads {
        let input = bench.input(workload)?;
        let lap = |program| lap(bench, workload.job, program, &input);
        let outcome = bench.settings.race(input.lines.len(), || lap(&bench.command), || lap(other));
        let outcome = outcome.with_context(|| format!("on {}", input.path.display()))?;
        table.outcome(workload.name, &outcome, 1.0 / ALLOWED_SLOWDOWN);
    }
    Ok(())
}

fn lap(bench: &Bench, job: Job, program: &Path, input: &Input) -> Result<Lap<Answer>> {
    let lap = Lap::of_process(job.command(bench, program, input, 1), &input.path)?;
    input.read(lap, |problem, answer| job.our_answer(problem, answer))
}

/// The share of lines that a congruence settles before any work is spent, so with no factor, no
/// primality test and no power. They flatter a ratio to a peer that does not look for one.
fn share_settled_by_congruence(input: &Input) -> Result<String> {
    let settled = input.pairs()?.into_iter().filter(|(d, m)| {
        let solutions = Problem::new(d, m).solve(&mut Budget::new(0));
        solutions.is_ok_and(|it| matches!(it.obstruction(), Some(Obstruction::Congruence(_))))
    });
    Ok(format!("{:.0}%", 100.0 * settled.count() as f64 / input.lines.len() as f64))
}
