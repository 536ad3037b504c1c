//! The command `values` against `gp`. Each row is one question, and so has no file of problems.

use anyhow::{Context, Result};
use xshell::cmd;

use super::Bench;
use super::race::Lap;
use super::table::Table;

/// A name, our arguments, a line of GP that prints how many values there are, and the least ratio.
pub(super) const ROWS: [(&str, &str, &str, f64); 4] = [
    ("values-count", "x^2+y^2 --within 10^8 --count", "hammingweight(qfrep(matid(2), 10^8))", 20.0),
    ("values-ways", "x^2+y^2 --within 10^7 --ways", "hammingweight(qfrep(matid(2), 10^7))", 2.0),
    (
        "values-primes",
        "x^2+27y^2 --primes --within 10^8 --count",
        "n = 0; forprime(p = 5, 10^8, n += #qfbcornacchia(27, p) > 0); n",
        20.0,
    ),
    (
        "values-indefinite",
        "x^2-34y^2 --within 10^6 --count",
        "f = Qfb(1, 0, -34); sum(m = 1, 10^6, #qfbsolve(f, m, 2) > 0)",
        200.0,
    ),
];

pub(super) fn measure(bench: &Bench) -> Result<()> {
    let columns = ["Workload", "Peer", "Ours", "Ratio", "Target"];
    let mut table = Table::new("The values of a form on one thread", columns);
    let (shell, script) = (&bench.tools.shell, &bench.tools.scratch("values.gp"));
    for (name, arguments, line, target) in ROWS {
        if !bench.settings.selects(name) {
            continue;
        }
        shell.write_file(script, format!("{line}\n"))?;
        let ours = || {
            let (program, words) = (&bench.command, arguments.split(' '));
            let command = cmd!(shell, "{program} values --threads 1 {words...}");
            let mut lap = Lap::of_process(command, script)?;
            if !arguments.ends_with("--count") {
                lap.answers = vec![lap.answers.len().to_string()];
            }
            Ok(lap)
        };
        let peer = || Lap::of_process(cmd!(shell, "gp --quiet --fast -s 2G"), script);
        table.outcome(name, &bench.settings.race(1, ours, peer).context(name)?, target);
    }
    Ok(())
}
