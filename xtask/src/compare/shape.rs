//! The kinds of problem that the workloads are made of.

use arith::{IBig, UBig, jacobi};
use inputs::Inputs;

/// The kind of problem on every line: `d m`, or one number to factor.
///
/// Large primes are slow to find, so some shapes take turns among a `pool` of them.
#[derive(Clone, Copy, Debug)]
pub(super) enum Shape {
    /// A prime m with −d a square. That does not make a solution: a small congruence settles over
    /// a third of the lines, and others fail only after the root is taken.
    Prime { bits: usize, pool: usize },
    /// The same with half the bits of p − 1 zero.
    TwoAdic { bits: usize },
    /// A prime m = x² + d·y², so that every line takes the whole algorithm.
    Solved { bits: usize, pool: usize },
    /// d = 3 and the prime 2^`exponent` − 1.
    Mersenne { exponent: usize },
    /// This very line.
    Given(&'static str),
    /// d = 1 and every m of a range, as for a table of r₂(m).
    Table,
    /// A random m, which mostly has no solution.
    Random { bits: usize },
    /// d = 1, and a random m that is 1 modulo 4, as in a search for a quaternion's norm.
    Search { bits: usize },
    /// m = x² + d·y² for random x and y, which has to be factored.
    Composite { bits: usize },
    /// d = 1 and two primes of equal size.
    Semiprime { bits: usize },
    /// d = 1 and 17 primes: 2¹⁷ solutions with x, y ≥ 0.
    ManySolutions,
    /// 18 primes and a class number above 10⁴: many roots, few solutions.
    FewSolutions,
    /// A prime d, and m = x² − d·y² for an x of 24 bits and a y of up to 8.
    Indefinite { bits: usize },
    /// A prime d, and m = 1.
    NormOne { bits: usize },
    /// A prime d that is a square modulo m = 1009, so that no congruence settles x² − d·y² = m.
    Undecided { bits: usize },
    /// The numbers from 2 on.
    Range,
}

impl Shape {
    /// The text of `count` lines.
    pub(super) fn lines(self, count: usize, inputs: &mut Inputs) -> Vec<String> {
        let line = |(d, m): (UBig, UBig)| format!("{d} {m}");
        let prime_lines = |problems: Vec<(UBig, arith::Prime<UBig>)>| {
            problems.into_iter().map(|(d, p)| line((d, p.into_inner()))).collect()
        };
        let one = || UBig::from(1u8);
        match self {
            Self::Prime { bits, pool } => {
                prime_lines(inputs.prime_problems(count, pool, |inputs| inputs.prime(bits)))
            }
            Self::TwoAdic { bits } => {
                prime_lines(inputs.prime_problems(count, count, |it| it.two_adic_prime(bits)))
            }
            Self::Solved { bits, pool } => {
                let pool = inputs.many(pool.min(count), |inputs| line(inputs.solvable_prime(bits)));
                pool.into_iter().cycle().take(count).collect()
            }
            Self::Mersenne { exponent } => {
                vec![line((3u8.into(), (one() << exponent) - 1u8)); count]
            }
            Self::Given(line) => vec![line.into(); count],
            Self::Table => {
                let start = inputs.below(&1000u32.into());
                (1..=count).map(|i| line((one(), &start + i))).collect()
            }
            Self::Random { bits } => {
                inputs.many(count, |inputs| line((inputs.some_d(), inputs.natural(bits))))
            }
            Self::Search { bits } => {
                inputs.many(count, |inputs| line((one(), inputs.natural(bits - 2) * 4u8 + 1u8)))
            }
            Self::Composite { bits } => inputs.many(count, |inputs| line(inputs.solvable(bits))),
            Self::Semiprime { bits } => {
                inputs.many(count, |inputs| line((one(), inputs.semiprime(bits))))
            }
            Self::ManySolutions => {
                inputs.many(count, |inputs| line((one(), inputs.split_product(&one(), 17, 14))))
            }
            Self::FewSolutions => inputs.many(count, |inputs| {
                let d = inputs.prime(32);
                let m = inputs.split_product(&d, 18, 14);
                line((d, m))
            }),
            Self::Indefinite { bits } => inputs.many(count, |inputs| {
                let (d, x) = (inputs.prime(bits), inputs.natural(24));
                let y = inputs.below(&256u32.into()) + 1u8;
                format!("{d} {}", IBig::from(x.pow(2)) - IBig::from(&d * y.pow(2)))
            }),
            Self::NormOne { bits } => {
                inputs.many(count, |inputs| line((inputs.prime(bits), one())))
            }
            Self::Undecided { bits } => {
                let (primes, m) =
                    (std::iter::repeat_with(|| inputs.prime(bits)), UBig::from(1009u16));
                let fitting = primes.filter(|d| jacobi(d, &m) == Some(1));
                fitting.take(count).map(|d| line((d, m.clone()))).collect()
            }
            Self::Range => (2..count + 2).map(|n| n.to_string()).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pairs(shape: Shape) -> impl Iterator<Item = (u64, u64)> {
        shape.lines(50, &mut Inputs::new(1)).into_iter().map(|line| {
            let (d, m) = line.split_once(' ').unwrap();
            (d.parse().unwrap(), m.parse().unwrap())
        })
    }

    #[test]
    fn the_seed_decides_the_problems() {
        for shape in [Shape::Solved { bits: 64, pool: 2 }, Shape::Table, Shape::FewSolutions] {
            let [first, again, other] =
                [1, 1, 2].map(|seed| shape.lines(2, &mut Inputs::new(seed)));
            assert_eq!(first, again);
            assert_ne!(first, other);
        }
    }

    #[test]
    fn minus_d_is_a_square_in_a_prime_problem() {
        for shape in [Shape::Prime { bits: 64, pool: 7 }, Shape::TwoAdic { bits: 64 }] {
            for (d, p) in pairs(shape) {
                assert_eq!((p.ilog2(), jacobi(&(p - d), &p)), (63, Some(1)));
            }
        }
    }

    #[test]
    fn every_solved_line_is_a_prime_with_a_solution() {
        for (d, p) in pairs(Shape::Solved { bits: 64, pool: 20 }) {
            let budget = &mut arith::Budget::default();
            let p = arith::Prime::new(p, budget).unwrap();
            assert!(cornacchia::solve_prime(&d, &p, budget).unwrap().is_some());
        }
    }
}
