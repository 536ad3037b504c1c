//! The workloads: files with a problem a line, and the ratio to the peer that each should reach.

use super::job::Job::{self, Classes, FactorSmall, Pell, PellByNorm, Solve, SolvePrime, Unit};
use super::shape::Shape::{self, *};

#[derive(Clone, Copy, Debug)]
pub(super) struct Workload {
    pub(super) name: &'static str,
    pub(super) job: Job,
    pub(super) shape: Shape,
    pub(super) lines: usize,
    /// What its table aims at on any processor: mostly the peer's time over ours.
    pub(super) target: f64,
    /// The same with AVX-512 IFMA.
    pub(super) ifma_target: f64,
}

pub(super) const fn row(
    name: &'static str,
    job: Job,
    shape: Shape,
    lines: usize,
    target: f64,
) -> Workload {
    Workload { name, job, shape, lines, target, ifma_target: target }
}

impl Workload {
    const fn with_ifma(self, ifma_target: f64) -> Self {
        Self { ifma_target, ..self }
    }
}

pub(super) const PRIME_64: Workload =
    row("prime-64", SolvePrime, Prime { bits: 64, pool: 200_000 }, 200_000, 4.0);
pub(super) const PRIME_512: Workload =
    row("prime-512", SolvePrime, Prime { bits: 512, pool: 300 }, 5000, 1.5).with_ifma(3.0);
pub(super) const COMPOSITE_64: Workload =
    row("composite-64", Solve, Composite { bits: 64 }, 20_000, 8.0);

/// Each size of prime and each way to factor.
pub(super) const SIZES: &[Workload] = &[
    PRIME_64,
    row("prime-128", SolvePrime, Prime { bits: 128, pool: 20_000 }, 50_000, 4.0),
    row("prime-256", SolvePrime, Prime { bits: 256, pool: 2000 }, 20_000, 2.5).with_ifma(4.0),
    row("two-adic-256", SolvePrime, TwoAdic { bits: 256 }, 3000, 2.5).with_ifma(4.0),
    PRIME_512,
    row("prime-1024", SolvePrime, Prime { bits: 1024, pool: 40 }, 1000, 1.0).with_ifma(3.0),
    row("prime-2048", SolvePrime, Prime { bits: 2048, pool: 8 }, 160, 1.0).with_ifma(3.0),
    COMPOSITE_64,
    row("composite-128", Solve, Composite { bits: 128 }, 400, 3.0),
    row("semiprime-128", Solve, Semiprime { bits: 128 }, 100, 2.0),
    row("semiprime-160", Solve, Semiprime { bits: 160 }, 20, 1.5),
    row("semiprime-200", Solve, Semiprime { bits: 200 }, 3, 1.5),
    row("many-solutions", Solve, ManySolutions, 2, 15.0),
    row("few-solutions", Solve, FewSolutions, 2, 200.0),
];

const SOLVED_256: Shape = Solved { bits: 256, pool: 2000 };
const SOLVED_1024: Shape = Solved { bits: 1024, pool: 40 };

/// The calls that people make every day.
pub(super) const EVERYDAY: &[Workload] = &[
    row("table", Solve, Table, 300_000, 15.0),
    row("random-40", Solve, Random { bits: 40 }, 100_000, 20.0),
    row("solved-64", Solve, Solved { bits: 64, pool: 100_000 }, 100_000, 10.0),
    row("solved-256", Solve, SOLVED_256, 10_000, 6.0),
    row("solved-1024", Solve, SOLVED_1024, 500, 3.0),
    row("assumed-256", SolvePrime, SOLVED_256, 10_000, 4.5),
    row("assumed-1024", SolvePrime, SOLVED_1024, 500, 2.5),
    row("assumed-4096", SolvePrime, Solved { bits: 4096, pool: 2 }, 12, 2.0),
    row("assumed-mersenne", SolvePrime, Mersenne { exponent: 19_937 }, 1, 1.0),
    row("assumed-44497", SolvePrime, Mersenne { exponent: 44_497 }, 1, 1.2),
    row("factor-range", FactorSmall, Range, 999_999, 1.0),
];

/// Pell's equation against both of PARI's ways. At 32 bits `qfbsolve` is by far the slower, and
/// takes seconds for a line.
pub(super) const PELL: &[Workload] = &[
    row("pell-16-qfb", Pell, Indefinite { bits: 16 }, 500, 10.0),
    row("pell-16-bnf", PellByNorm, Indefinite { bits: 16 }, 500, 10.0),
    row("pell-24-qfb", Pell, Indefinite { bits: 24 }, 20, 10.0),
    row("pell-24-bnf", PellByNorm, Indefinite { bits: 24 }, 20, 10.0),
    row("pell-32-bnf", PellByNorm, Indefinite { bits: 32 }, 5, 10.0),
    row("unit-20", Unit, NormOne { bits: 20 }, 5000, 2.0),
    row("unit-32", Unit, NormOne { bits: 32 }, 100, 2.0),
    row("unit-40", Unit, NormOne { bits: 40 }, 4, 2.0),
    row("unit-3m", Unit, Given("15551297936731 1"), 1, 2.0),
    row("unit-10m", Unit, Given("109348573542763 1"), 1, 2.0),
    row("classes-64", Classes, Undecided { bits: 64 }, 40, 1.0),
    row("classes-80", Classes, Undecided { bits: 80 }, 10, 0.5),
];

/// The workloads that single library calls are timed on: the prime ones, and a larger size.
pub(super) fn calls() -> Vec<Workload> {
    let largest = row("prime-4096", SolvePrime, Prime { bits: 4096, pool: 4 }, 32, 1.0);
    SIZES.iter().copied().filter(|workload| workload.job == SolvePrime).chain([largest]).collect()
}
