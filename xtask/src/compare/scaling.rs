//! The tables that need no peer: a second thread, and peak memory.

use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use xshell::{Cmd, cmd};

use super::Bench;
use super::job::Job;
use super::race::Lap;
use super::shape::Shape;
use super::table::{self, Table};
use super::workload::{COMPOSITE_64, PRIME_64, PRIME_512, Workload, row};

/// Many lines, and one long factorization. The target is for two threads against one.
pub(super) const THREADS: &[Workload] = &[
    Workload { target: 1.5, ..PRIME_64 },
    Workload { target: 1.5, ..PRIME_512 },
    Workload { target: 1.5, ..COMPOSITE_64 },
    row("one-semiprime-200", Job::Solve, Shape::Semiprime { bits: 200 }, 1, 1.5),
];

/// The target is the most megabytes. Every product of two 116-bit numbers has 70 digits.
pub(super) const MEMORY: &[Workload] = &[
    Workload { target: 64.0, ..PRIME_64 },
    row("long-file", Job::SolvePrime, Shape::Prime { bits: 64, pool: 1000 }, 2_000_000, 64.0),
    row("one-semiprime-70-digits", Job::Solve, Shape::Semiprime { bits: 232 }, 1, 256.0),
];

/// The row of the memory table that lists from 2⁷⁰ solutions, and has no file.
pub(super) const STREAMING: &str = "streaming";

/// The row that counts the values of a form up to 10¹⁰.
pub(super) const SIEVING: &str = "values-memory";

/// Two threads against one.
pub(super) fn threads(bench: &Bench, workloads: &[Workload]) -> Result<()> {
    let columns = ["Workload", "One thread", "Two threads", "Ratio", "Target"];
    let mut table = Table::new("Two threads against one: time a line", columns);
    for workload in workloads {
        let input = bench.input(workload)?;
        let lap = |threads| {
            Lap::of_process(
                workload.job.command(bench, &bench.command, &input, threads),
                &input.path,
            )
        };
        let outcome = bench.settings.race(input.lines.len(), || lap(2), || lap(1))?;
        table.outcome(workload.name, &outcome, workload.target);
    }
    Ok(())
}

/// Peak memory on two threads.
pub(super) fn memory(bench: &Bench, workloads: &[Workload]) -> Result<()> {
    let mut table = Table::new("Peak memory on two threads", ["Workload", "Peak", "Target"]);
    let mut row = |name: &str, peak: f64, limit: f64| {
        let target = table::target(&format!("{limit} MB"), peak <= limit);
        table.row([name, &format!("{peak:.1} MB"), &target]);
    };
    for workload in workloads {
        let command = workload.job.command(bench, &bench.command, &bench.input(workload)?, 2);
        row(workload.name, peak_megabytes(bench, command)?, workload.target);
    }
    if bench.settings.selects(STREAMING) {
        let m = bench.settings.inputs(STREAMING).split_product(&1u8.into(), 70, 14).to_string();
        let (command, limit) = (&bench.command, bench.settings.lines(2_000_000).to_string());
        let stream = cmd!(bench.tools.shell, "{command} solve --threads 2 --limit {limit} 1 {m}");
        row(STREAMING, peak_megabytes(bench, stream)?, 64.0);
    }
    if bench.settings.selects(SIEVING) {
        let (shell, command) = (&bench.tools.shell, &bench.command);
        let count = cmd!(shell, "{command} values --threads 2 1 0 1 --within 10^10 --count");
        row(SIEVING, peak_megabytes(bench, count)?, 64.0);
    }
    Ok(())
}

/// The largest resident set of a command that must succeed.
fn peak_megabytes(bench: &Bench, command: Cmd) -> Result<f64> {
    let (command, report) = (Command::from(command), bench.tools.scratch("peak.txt"));
    let (program, arguments) = (command.get_program(), command.get_args());
    let timed =
        cmd!(bench.tools.shell, "time --format %M --output {report} {program} {arguments...}");
    let status = (Command::from(timed).stdout(Stdio::null()).status())
        .context("cannot start GNU time; on Debian: apt-get install time")?;
    ensure!(status.success(), "{command:?} under GNU time ended with {status}");
    let kibibytes: f64 = bench.tools.shell.read_file(report)?.trim().parse()?;
    Ok(kibibytes * 1024.0 / 1e6)
}
