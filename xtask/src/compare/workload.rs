//! The workloads: files of `d m` lines, and the ratio to PARI that each should reach.

use arith::{Prime, UBig};
use inputs::Inputs;

use crate::race::Settings;

/// The kind of problem on every line.
#[derive(Clone, Copy, Debug)]
pub(super) enum Shape {
    /// A prime m with −d a square, so that no line can be dismissed early. The lines take turns
    /// among `primes` primes.
    Prime { bits: usize, primes: usize },
    /// The same with half the bits of p − 1 zero.
    TwoAdic { bits: usize },
    /// m = x² + d·y² for random x and y, which has to be factored.
    Composite { bits: usize },
    /// d = 1 and two primes of equal size.
    Semiprime { bits: usize },
    /// d = 1 and 17 primes: 2¹⁷ solutions with x, y ≥ 0.
    ManySolutions,
    /// 18 primes and a class number above 10⁴: many roots, few solutions.
    FewSolutions,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Workload {
    pub(super) shape: Shape,
    lines: usize,
    /// PARI's time over ours for the whole process, with and without AVX-512 IFMA.
    pub(super) targets: [f64; 2],
}

const fn workload(shape: Shape, lines: usize, targets: [f64; 2]) -> Workload {
    Workload { shape, lines, targets }
}

pub(super) const PRIME_64: Workload =
    workload(Shape::Prime { bits: 64, primes: 200_000 }, 200_000, [4.0, 4.0]);
pub(super) const PRIME_512: Workload =
    workload(Shape::Prime { bits: 512, primes: 300 }, 5000, [3.0, 1.5]);
pub(super) const COMPOSITE_64: Workload = workload(Shape::Composite { bits: 64 }, 20_000, [8.0; 2]);

/// The workloads that the command is timed on.
pub(super) const WORKLOADS: [Workload; 14] = [
    PRIME_64,
    workload(Shape::Prime { bits: 128, primes: 20_000 }, 50_000, [4.0, 4.0]),
    workload(Shape::Prime { bits: 256, primes: 2000 }, 20_000, [4.0, 2.5]),
    workload(Shape::TwoAdic { bits: 256 }, 3000, [4.0, 2.5]),
    PRIME_512,
    workload(Shape::Prime { bits: 1024, primes: 40 }, 1000, [3.0, 1.0]),
    workload(Shape::Prime { bits: 2048, primes: 8 }, 160, [3.0, 1.0]),
    COMPOSITE_64,
    workload(Shape::Composite { bits: 128 }, 400, [3.0; 2]),
    workload(Shape::Semiprime { bits: 128 }, 100, [2.0; 2]),
    workload(Shape::Semiprime { bits: 160 }, 20, [1.5; 2]),
    workload(Shape::Semiprime { bits: 200 }, 3, [1.5; 2]),
    workload(Shape::ManySolutions, 2, [15.0; 2]),
    workload(Shape::FewSolutions, 2, [200.0; 2]),
];

/// The workloads that single library calls are timed on: the prime ones, and a larger size.
pub(super) fn prime_workloads() -> impl Iterator<Item = Workload> {
    let largest = workload(Shape::Prime { bits: 4096, primes: 4 }, 32, [1.0; 2]);
    WORKLOADS.into_iter().filter(Workload::is_prime).chain([largest])
}

impl Workload {
    pub(super) fn name(&self) -> String {
        match self.shape {
            Shape::Prime { bits, .. } => format!("prime-{bits}"),
            Shape::TwoAdic { bits } => format!("two-adic-{bits}"),
            Shape::Composite { bits } => format!("composite-{bits}"),
            Shape::Semiprime { bits } => format!("semiprime-{bits}"),
            Shape::ManySolutions => "many-solutions".into(),
            Shape::FewSolutions => "few-solutions".into(),
        }
    }

    /// Whether both sides are told that m is prime.
    pub(super) fn is_prime(&self) -> bool {
        matches!(self.shape, Shape::Prime { .. } | Shape::TwoAdic { .. })
    }

    /// The problems (d, m).
    pub(super) fn problems(&self, settings: &Settings) -> Vec<(UBig, UBig)> {
        self.shape.problems(settings.lines(self.lines), &mut settings.inputs(&self.name()))
    }
}

impl Shape {
    fn problems(self, lines: usize, inputs: &mut Inputs) -> Vec<(UBig, UBig)> {
        let plain = |problems: Vec<(UBig, Prime<UBig>)>| {
            problems.into_iter().map(|(d, p)| (d, p.into_inner())).collect()
        };
        let one = UBig::from(1u8);
        match self {
            Self::Prime { bits, primes } => {
                plain(inputs.prime_problems(lines, primes, |inputs| inputs.prime(bits)))
            }
            Self::TwoAdic { bits } => {
                plain(inputs.prime_problems(lines, lines, |inputs| inputs.two_adic_prime(bits)))
            }
            Self::Composite { bits } => inputs.many(lines, |inputs| inputs.solvable(bits)),
            Self::Semiprime { bits } => {
                inputs.many(lines, |inputs| (one.clone(), inputs.semiprime(bits)))
            }
            Self::ManySolutions => {
                inputs.many(lines, |inputs| (one.clone(), inputs.split_product(&one, 17, 14)))
            }
            Self::FewSolutions => inputs.many(lines, |inputs| {
                let d = inputs.prime(32);
                let m = inputs.split_product(&d, 18, 14);
                (d, m)
            }),
        }
    }
}

#[cfg(test)]
mod tests {
    use arith::internal::Operations;
    use arith::jacobi;

    use super::*;

    #[test]
    fn the_seed_decides_the_problems() {
        for workload in WORKLOADS.iter().filter(|workload| workload.lines > 1000) {
            let [first, again, other] =
                [1, 1, 2].map(|seed| workload.shape.problems(2, &mut Inputs::new(seed)));
            assert_eq!(first, again);
            assert_ne!(first, other);
        }
    }

    #[test]
    fn no_symbol_settles_a_prime_problem() {
        for shape in [Shape::Prime { bits: 64, primes: 7 }, Shape::TwoAdic { bits: 64 }] {
            for (d, p) in shape.problems(50, &mut Inputs::new(1)) {
                assert_eq!((p.bits(), jacobi(&(&p - d), &p)), (64, Some(1)));
            }
        }
    }
}
