//! Single calls of `arith` against GMP.
//!
//! The peer reads a problem a line, prints an answer a line, and ends with the seconds that its
//! calls took, so reading and printing count for neither side.

use anyhow::{Context, Result};
use arith::internal::decimal::Digits;
use arith::internal::long::multiply;
use arith::{Budget, UBig, gcd, isqrt, pow_mod};
use inputs::Inputs;
use xshell::cmd;

use super::Bench;
use super::race::Lap;
use super::table::Table;

#[derive(Clone, Copy, Debug)]
enum Job {
    Power,
    Gcd,
    Product,
    Root,
}

/// A name, a job, the bits of its operands, and enough problems for a steady time.
const ROWS: [(&str, Job, usize, usize); 11] = [
    ("power-64", Job::Power, 64, 100_000),
    ("power-256", Job::Power, 256, 10_000),
    ("power-1024", Job::Power, 1024, 400),
    ("power-4096", Job::Power, 4096, 10),
    ("gcd-128", Job::Gcd, 128, 100_000),
    ("gcd-4096", Job::Gcd, 4096, 2000),
    ("gcd-1048576", Job::Gcd, 1 << 20, 2),
    ("product-32768", Job::Product, 1 << 15, 400),
    ("product-131072", Job::Product, 1 << 17, 100),
    ("product-8388608", Job::Product, 1 << 23, 2),
    ("root-1048576", Job::Root, 1 << 20, 12),
];

pub(super) fn names() -> impl Iterator<Item = &'static str> {
    ROWS.into_iter().map(|row| row.0)
}

pub(super) fn measure(Bench { settings, tools, .. }: &Bench) -> Result<()> {
    let mut table =
        Table::new("Against GMP: time a call", ["Job", "GMP", "Ours", "Ratio", "Target"]);
    for (name, job, bits, lines) in ROWS.into_iter().filter(|row| settings.selects(row.0)) {
        let advice = "cannot build the GMP peer; on Debian: apt-get install gcc libgmp-dev";
        let (program, lines) = (tools.c_peer("gmp").context(advice)?, settings.lines(lines));
        let problems = settings.inputs(name).many(lines, |inputs| job.problem(bits, inputs));
        let path = tools.scratch(&format!("{name}.txt"));
        tools
            .shell
            .write_file(&path, problems.iter().map(|p| line(p) + "\n").collect::<String>())?;
        let product = matches!(job, Job::Product).then_some("product");
        let peer = || Lap::of_report(cmd!(tools.shell, "{program} {product...}"), &path);
        let outcome = settings.race(lines, || job.lap(&problems), peer);
        table.outcome(name, &outcome.context(name)?, job.target(bits));
    }
    Ok(())
}

fn line(numbers: &[UBig]) -> String {
    let digits: Vec<_> = numbers.iter().map(UBig::to_digits).collect();
    String::from_utf8_lossy(&digits.join(&b' ')).into_owned()
}

impl Job {
    /// The peer's time over ours that is aimed at, with AVX2 or better.
    fn target(self, bits: usize) -> f64 {
        match self {
            Self::Product if bits >= 64 * 2048 => 1.5,
            _ => 1.0,
        }
    }

    fn problem(self, bits: usize, inputs: &mut Inputs) -> Vec<UBig> {
        match self {
            Self::Power => vec![inputs.natural(bits - 1), inputs.natural(bits), inputs.odd(bits)],
            Self::Gcd | Self::Product => vec![inputs.natural(bits), inputs.natural(bits)],
            Self::Root => vec![inputs.natural(bits)],
        }
    }

    /// Our run, with the answers as the peers print them.
    fn lap(self, problems: &[Vec<UBig>]) -> Result<Lap<String>> {
        let budget = &mut Budget::unlimited().with_threads(1);
        let lap = Lap::of_calls(problems, |p| {
            Ok(match self {
                Self::Power => pow_mod(&p[0], &p[1], &p[2], budget)?,
                Self::Gcd => gcd(&p[0], &p[1]),
                Self::Product => multiply(&p[0], &p[1]),
                Self::Root => isqrt(&p[0]),
            })
        });
        lap?.map(|answer| Ok(line(&[answer])))
    }
}
