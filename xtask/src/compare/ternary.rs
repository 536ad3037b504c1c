//! The command `equation` in three unknowns against `gp`.

use anyhow::{Context, Result};
use serde_json::Value;
use xshell::cmd;

use super::Bench;
use super::race::Lap;
use super::table::{self, Table};

/// A name, the bits of each prime in p·x² + q·y² = r·z², and the number of lines.
pub(super) const ROWS: [(&str, usize, usize); 3] =
    [("legendre-32", 32, 3000), ("legendre-64", 64, 1000), ("legendre-256", 256, 100)];
const LEAST_RATIO: f64 = 5.0;

/// PARI is told the primes, and gives one solution. The command is not, and gives the formula too.
const QFSOLVE: &str = "solved(v) = addprimes(v); my(s = qfsolve(matdiagonal([v[1], v[2], -v[3]]))); \
    removeprimes(v); print(if(type(s) == \"t_COL\", \"solved\", \"none\"));\n";

/// The primitive Pythagorean triples up to 10⁶, which PARI lists only by Euclid's own formula.
pub(super) const TRIPLES: &str = "triples";
const MOST_SECONDS: f64 = 1.0;
const EUCLID: &str = "l = List(); for(s = 2, 1000, forstep(t = 1 + s % 2, s, 2, \
    if(s^2 + t^2 <= 10^6 && gcd(s, t) == 1, listput(l, vecsort([s^2 - t^2, 2*s*t, s^2 + t^2]))))); \
    foreach(vecsort(Vec(l)), v, print(v[1], \" \", v[2], \" \", v[3]))\n";

pub(super) fn measure(bench: &Bench) -> Result<()> {
    let columns = ["Workload", "Peer", "Ours", "Ratio", "Target"];
    let mut table = Table::new("Three unknowns on one thread: time a line", columns);
    let Bench { settings, tools, command: program, .. } = bench;
    let (shell, script, file) =
        (&tools.shell, &tools.scratch("ternary.gp"), &tools.scratch("ternary.txt"));
    let gp = || Lap::of_process(cmd!(shell, "gp --quiet --fast -s 1G"), script);

    for (name, bits, lines) in ROWS.into_iter().filter(|row| settings.selects(row.0)) {
        let all = settings.inputs(name).many(settings.lines(lines), |it| it.legendre(bits));
        let equations = all.iter().map(|[p, q, r]| format!("{p}x^2 + {q}y^2 = {r}z^2\n"));
        let calls = all.iter().map(|[p, q, r]| format!("solved([{p}, {q}, {r}])\n"));
        shell.write_file(file, equations.collect::<String>())?;
        shell.write_file(script, QFSOLVE.to_owned() + &calls.collect::<String>())?;
        let ours = || {
            let command = cmd!(shell, "{program} equation --json --threads 1 --input {file}");
            Lap::of_process(command, file)?.map(|line| {
                let has_formula = serde_json::from_str::<Value>(&line)?["families"][0].is_object();
                Ok(if has_formula { "solved".into() } else { line })
            })
        };
        table.outcome(name, &settings.race(all.len(), ours, gp).context(name)?, LEAST_RATIO);
    }

    if settings.selects(TRIPLES) {
        shell.write_file(script, EUCLID)?;
        let question = ["x^2 + y^2 = z^2, 0 < x < y, z > 0", "--primitive", "--within", "10^6"];
        let ours =
            || Lap::of_process(cmd!(shell, "{program} equation --threads 1 {question...}"), script);
        let whole = |lap: Lap<String>| Lap { answers: vec![lap.answers], seconds: lap.seconds };
        let outcome = settings.race(1, || ours().map(whole), || gp().map(whole))?;
        let [theirs, ours, ratio] = table::figures(&outcome);
        let target = table::target(&format!("{MOST_SECONDS} s"), outcome.ours < MOST_SECONDS);
        table.row([TRIPLES, &theirs, &ours, &ratio, &target]);
    }
    Ok(())
}
