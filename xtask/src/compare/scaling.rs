//! The tables that need no peer: a second thread, and peak memory.

use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use xshell::{Cmd, cmd};

use super::workload::{COMPOSITE_64, PRIME_64, PRIME_512};
use super::{Bench, Input};
use crate::race::Lap;
use crate::table::{self, Table};

const ONE_SEMIPRIME: &str = "one-semiprime-200";
const SEVENTY_DIGITS: &str = "one-semiprime-70-digits";
const STREAMING: &str = "streaming";

/// The rows that are not workloads.
pub(super) fn own_rows() -> [String; 3] {
    [ONE_SEMIPRIME, SEVENTY_DIGITS, STREAMING].map(String::from)
}

/// Two threads against one, on many lines and within one factorization.
pub(super) fn threads(bench: &Bench) -> Result<()> {
    let columns = ["Workload", "One thread", "Two threads", "Ratio", "Target"];
    let mut table = Table::new("Two threads against one: time a line", columns);
    let mut race = |name: &str, input: Input, assume_prime, target| {
        let lap =
            |threads| Lap::of_process(bench.solve(&input, assume_prime, threads), &input.path);
        let outcome = bench.settings.race(input.problems.len(), || lap(2), || lap(1))?;
        table.outcome(name, &outcome, target);
        anyhow::Ok(())
    };
    for workload in bench.selected([PRIME_64, PRIME_512, COMPOSITE_64]) {
        race(&workload.name(), bench.generate(&workload)?, workload.is_prime(), 1.8)?;
    }
    if bench.settings.selects(ONE_SEMIPRIME) {
        race(ONE_SEMIPRIME, semiprime(bench, ONE_SEMIPRIME, 200)?, false, 1.7)?;
    }
    Ok(())
}

/// Peak memory on two threads.
pub(super) fn memory(bench: &Bench) -> Result<()> {
    let mut table = Table::new("Peak memory on two threads", ["Workload", "Peak", "Target"]);
    let mut row = |name: &str, peak: f64, limit: Option<f64>| {
        let target = limit.map(|limit| table::target(&format!("{limit:.1} MB"), peak <= limit));
        table.row([name, &format!("{peak:.1} MB"), &target.unwrap_or_default()]);
    };
    for workload in bench.selected([PRIME_64]) {
        let input = bench.generate(&workload)?;
        let tenfold = bench.write("tenfold", [&input.problems[..]; 10].concat())?;
        let peak = peak_megabytes(bench, bench.solve(&input, true, 2))?;
        row(&workload.name(), peak, None);
        // The allowance is for the allocator, whose peak varies from run to run.
        let tenfold_peak = peak_megabytes(bench, bench.solve(&tenfold, true, 2))?;
        row("ten times as long", tenfold_peak, Some(1.25 * peak));
    }
    if bench.settings.selects(SEVENTY_DIGITS) {
        // Every product of two 116-bit numbers has 70 digits.
        let input = semiprime(bench, SEVENTY_DIGITS, 232)?;
        row(SEVENTY_DIGITS, peak_megabytes(bench, bench.solve(&input, false, 2))?, Some(256.0));
    }
    if bench.settings.selects(STREAMING) {
        // With 70 primes there are 2⁷⁰ solutions.
        let m = bench.settings.inputs(STREAMING).split_product(&1u8.into(), 70, 14).to_string();
        let (command, limit) = (&bench.command, bench.settings.lines(2_000_000).to_string());
        let stream = cmd!(bench.tools.shell, "{command} solve --threads 2 --limit {limit} 1 {m}");
        row(STREAMING, peak_megabytes(bench, stream)?, Some(64.0));
    }
    Ok(())
}

fn semiprime(bench: &Bench, name: &str, bits: usize) -> Result<Input> {
    bench.write(name, vec![(1u8.into(), bench.settings.inputs(name).semiprime(bits))])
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
