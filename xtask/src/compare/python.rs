//! The Python package against cypari2, gmpy2 and SymPy, and against the Rust call that it wraps.

use std::path::PathBuf;

use anyhow::{Context, Result};
use arith::Budget;
use represent::{Problem, solve_batch};
use xshell::cmd;

use super::Bench;
use super::answer::Answer;
use super::calls::read;
use super::input::Input;
use super::job::Job::{Solve, SolvePrime};
use super::race::Lap;
use super::shape::Shape::{Given, Search, Solved};
use super::table::Table;
use super::workload::{COMPOSITE_64, PRIME_64, Workload, row};
use crate::tools::Tools;

pub(super) const WORKLOADS: &[Workload] = &[
    row("example", Solve, Given("5 435629"), 10_000, 15.0),
    Workload { target: 5.0, ..PRIME_64 },
    row("assumed-64", SolvePrime, Solved { bits: 64, pool: 50_000 }, 50_000, 5.0),
    row("assumed-256", SolvePrime, Solved { bits: 256, pool: 2000 }, 10_000, 2.5),
    // Python may take half as long again as Rust.
    Workload { target: 1.0 / 1.5, ..COMPOSITE_64 },
    row("smooth-many", Solve, Search { bits: 256 }, 20_000, 2.0),
    row("smooth-loop", Solve, Search { bits: 256 }, 20_000, 1.0),
    // These lines are `k n`.
    row("squares-3", Solve, Given("3 100000001"), 1, 100.0),
    row("squares-4", Solve, Given("4 1000003"), 1, 100.0),
];

pub(super) fn measure(bench: &Bench, workloads: &[Workload]) -> Result<()> {
    let columns = ["Workload and peer", "Peer", "Ours", "Ratio", "Target"];
    let mut table = Table::new("From Python on one thread: time a problem", columns);
    if workloads.is_empty() {
        return Ok(());
    }
    let python = install(bench.tools)?;
    for workload @ &Workload { name, target, .. } in workloads {
        let input = bench.input(workload)?;
        let lap = |solver| {
            let script = cmd!(bench.tools.shell, "{python} xtask/peers/from_python.py {solver}");
            read(&input, Lap::of_report(script, &input.path)?)
        };
        let (ours, peers): (_, &[_]) = match (name, workload.job) {
            ("smooth-many", _) => ("smooth_many", &[("gmpy2", target)]),
            ("smooth-loop", _) => ("smooth_loop", &[("gmpy2", target)]),
            ("squares-3" | "squares-4", _) => ("iter_squares", &[("sum_of_squares", target)]),
            ("example", _) => ("solve", &[("qfbsolve", target), ("sympy", 1.0)]),
            (_, SolvePrime) => ("solve_prime", &[("qfbcornacchia", target)]),
            _ => ("solve_many", &[("Rust", target)]),
        };
        for &(peer, target) in peers {
            let theirs = || if peer == "Rust" { rust_batch(&input) } else { lap(peer) };
            let outcome = bench.settings.race(input.lines.len(), || lap(ours), theirs);
            table.outcome(&format!("{name}, {peer}"), &outcome.context(name)?, target);
        }
    }
    Ok(())
}

/// Brings an environment with the package and its peers up to date, and returns its interpreter.
pub(super) fn install(tools: &Tools) -> Result<PathBuf> {
    let (shell, environment) = (&tools.shell, tools.scratch("python"));
    let (python, maturin) = (environment.join("bin/python"), environment.join("bin/maturin"));
    if !maturin.exists() {
        cmd!(shell, "python3 -m venv {environment}").quiet().run()?;
        cmd!(shell, "{python} -m pip install --quiet --disable-pip-version-check")
            .args(["gmpy2", "sympy", "passagemath-pari", "maturin"])
            .quiet()
            .run()?;
    }
    // Pip's own build environment is new each time, which would make Cargo compile PyO3 again.
    let path = std::env::var_os("PATH").unwrap_or_default();
    let path = [environment.join("bin")].into_iter().chain(std::env::split_paths(&path));
    cmd!(shell, "{python} -m pip install --quiet --disable-pip-version-check")
        .args(["--no-build-isolation", "./crates/python"])
        .env("PATH", std::env::join_paths(path)?)
        .quiet()
        .run()?;
    Ok(python)
}

/// `solve_batch`, and the sorted list of each problem.
fn rust_batch(input: &Input) -> Result<Lap<Answer>> {
    let problems: Vec<_> = input.pairs()?.into_iter().map(|(d, m)| Problem::new(d, m)).collect();
    let budget = Budget::default().with_threads(1);
    let Lap { seconds, answers } = Lap::of_calls(&[problems], |problems| {
        let solved = solve_batch(problems, &budget).into_iter();
        solved.map(|all| Ok(all?.sorted(&mut budget.clone())?)).collect::<Result<Vec<_>>>()
    })?;
    let lines = answers.iter().flatten().map(|all| all.iter().map(|(x, y)| format!("{x},{y} ")));
    read(input, Lap { seconds, answers: lines.map(String::from_iter).collect() })
}
