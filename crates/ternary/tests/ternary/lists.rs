//! Lists, counts and reasons against brute force.

use fastrand::Rng;
use ternary::{Budget, Conditions, Error, Integer, Obstruction, Problem, Selection};

use crate::{Equation, cube, gcd, homogeneous, is_solvable, narrow, value};

/// An equation with its conditions.
#[derive(Debug)]
struct Case {
    equation: Equation,
    at_least_zero: Vec<[i64; 4]>,
    nonzero: Vec<Equation>,
    is_primitive: bool,
}

/// Small coefficients, of which many are 0.
fn sparse<const N: usize>(random: &mut Rng) -> [i64; N] {
    let density = random.u8(2..=8);
    [(); N].map(|()| if random.u8(..8) < density { random.i64(-4..=4) } else { 0 })
}

/// An ellipsoid, a product of two planes, a plane, or anything.
fn surface(random: &mut Rng) -> Equation {
    let mut equation: Equation = sparse(random);
    match random.u8(..6) {
        0 => [0, 3, 5].into_iter().for_each(|i| equation[i] = random.i64(1..=5)),
        1 => {
            let ([a, b, c, d], [p, q, r, s]) = (sparse(random), sparse(random));
            let (xy, xz, yz) = (a * q + b * p, a * r + c * p, b * r + c * q);
            let [x, y, z] = [(a, p), (b, q), (c, r)].map(|(m, n)| m * s + d * n);
            return [a * p, xy, xz, b * q, yz, c * r, x, y, z, d * s];
        }
        2 => equation[..6].fill(0),
        _ => {}
    }
    equation[9] = random.i64(-40..=10);
    equation
}

fn size(point: &[i64; 3]) -> i64 {
    point.iter().map(|n| n.abs()).max().unwrap()
}

impl Case {
    fn new(equation: Equation, random: &mut Rng) -> Self {
        let mut at_least_zero: Vec<[i64; 4]> = Vec::new();
        for _ in 0..random.usize(..4) {
            let [p, q, r] = sparse(random);
            at_least_zero.push([p, q, r, random.i64(-6..=12)]);
        }
        if random.u8(..4) == 0 {
            at_least_zero.extend([[1, 0, 0, -1], [0, 1, 0, -1], [0, 0, 1, -1]]);
        }
        let nonzero = Vec::from_iter((random.u8(..5) == 0).then(|| sparse(random)));
        let nonzero = nonzero.into_iter().filter(|it| *it != [0; 10]).collect();
        Self { equation, at_least_zero, nonzero, is_primitive: random.u8(..3) == 0 }
    }

    fn select(&self, bound: Option<i64>) -> Selection {
        let mut all = Conditions::new();
        all = self.at_least_zero.iter().fold(all, |all, form| all.at_least_zero(*form));
        all = self.nonzero.iter().fold(all, |all, polynomial| all.nonzero(*polynomial));
        all = bound.into_iter().fold(all, Conditions::within);
        let all = if self.is_primitive { all.primitive() } else { all };
        Problem::new(self.equation).select(all, &mut Budget::default()).unwrap()
    }

    fn holds(&self, point: [i64; 3]) -> bool {
        let [x, y, z] = point;
        value(&self.equation, point) == 0
            && self.at_least_zero.iter().all(|[p, q, r, s]| p * x + q * y + r * z + s >= 0)
            && self.nonzero.iter().all(|polynomial| value(polynomial, point) != 0)
            && (!self.is_primitive || gcd(&point) == 1)
    }

    fn check_in_a_box(&self, bound: i64) -> usize {
        let budget = &mut Budget::default();
        let mut expected: Vec<_> = cube(-bound..=bound).filter(|&it| self.holds(it)).collect();
        let mut selection = self.select(Some(bound));
        let sorted = selection.sorted(budget).unwrap();
        assert_eq!(sorted.into_iter().map(narrow).collect::<Vec<_>>(), expected, "{self:?}");
        assert_eq!(selection.count(budget), Ok(Some(expected.len().into())), "{self:?}");
        assert_eq!(selection.obstruction().is_some(), expected.is_empty());

        expected.sort_by_key(size);
        let mut selection = self.select(Some(bound));
        let smallest = std::iter::from_fn(|| selection.try_next(budget).unwrap().map(narrow));
        assert_eq!(smallest.collect::<Vec<_>>(), expected, "{self:?}");
        expected.len()
    }

    /// Holds "these are all" against a box, and "infinitely many" against a list. Returns 0 and 1 for
    /// those, and 2 if neither is claimed.
    fn check_without_a_box(&self) -> usize {
        let budget = &mut Budget::new(1 << 27);
        let (mut selection, mut smallest) = (self.select(None), self.select(None));
        let mut next = |budget: &mut Budget| smallest.try_next(budget);
        match selection.sorted(budget) {
            Ok(all) => {
                let mut all: Vec<_> = all.into_iter().map(narrow).collect();
                assert!(all.iter().all(|&it| self.holds(it)), "{self:?}");
                let near = self.select(Some(40)).count(&mut Budget::default());
                assert_eq!(near, Ok(Some(all.iter().filter(|it| size(it) <= 40).count().into())));
                all.sort_by_key(size);
                let budget = &mut Budget::default();
                let listed = std::iter::from_fn(|| next(budget).unwrap().map(narrow));
                assert_eq!(listed.collect::<Vec<_>>(), all, "{self:?}");
                selection.obstruction().inspect(|it| self.check_reason(it));
                0
            }
            Err(Error::Infinite) => {
                assert!((0..30).all(|_| next(budget) != Ok(None)), "{self:?}");
                1
            }
            Err(error) => {
                assert!(error.is_gave_up(), "{self:?}");
                2
            }
        }
    }

    fn check_reason(&self, obstruction: &Obstruction) {
        let word = |n: &ternary::UBig| i64::from_ibig(n.into()).unwrap();
        let (equation, [terms @ .., constant]) = (&self.equation, self.equation);
        let is_true = match obstruction {
            Obstruction::Content(g) => gcd(&terms) as i64 == word(g) && constant % word(g) != 0,
            Obstruction::Modulus(n) => !is_solvable(equation, word(n), None),
            Obstruction::Prime(p) if !Problem::new(*equation).is_cone() => {
                let (p, common) = (word(p), gcd(equation) as i64);
                !is_solvable(&equation.map(|n| n / common), p.pow(64i64.ilog(p)), Some(p))
            }
            Obstruction::NoRealPoint => {
                cube(-8..=8).all(|point| value(equation, point) * constant > 0)
            }
            Obstruction::Search => cube(-20..=20).all(|point| value(equation, point) != 0),
            _ => !self.holds([0; 3]),
        };
        assert!(is_true, "{self:?}: {obstruction}");
    }
}

fn cases(seed: u64, draw: fn(&mut Rng) -> Equation) -> impl Iterator<Item = Case> {
    let mut random = Rng::with_seed(seed);
    let cases = std::iter::repeat_with(move || Case::new(draw(&mut random), &mut random));
    cases.filter(|case| case.equation != [0; 10])
}

#[test]
fn cones_in_a_box() {
    let found: usize = cases(1, homogeneous).take(1500).map(|it| it.check_in_a_box(12)).sum();
    assert!(found > 10_000, "{found}");
}

#[test]
fn surfaces_in_a_box() {
    let found: usize = cases(2, surface).take(1000).map(|it| it.check_in_a_box(5)).sum();
    assert!(found > 5000, "{found}");
}

#[test]
fn what_is_called_all_is_all() {
    for (seed, draw) in [(3, homogeneous as fn(&mut Rng) -> Equation), (4, surface)] {
        let mut seen = [0; 3];
        cases(seed, draw).take(400).for_each(|case| seen[case.check_without_a_box()] += 1);
        assert!(seen[0] > 50 && seen[1] > 0, "{seen:?}");
    }
}

#[test]
#[ignore = "slow without optimisation"]
fn many_more_in_larger_boxes() {
    for case in cases(5, homogeneous).take(1000).chain(cases(6, surface).take(500)) {
        case.check_in_a_box(if Problem::new(case.equation).is_cone() { 30 } else { 12 });
        case.check_without_a_box();
    }
}
