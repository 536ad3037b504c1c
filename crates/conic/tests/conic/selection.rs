//! Solutions under conditions.

use conic::{Budget, Conditions, Effort, Error, IBig, Kind, Obstruction, Problem, Selection, UBig};
use fastrand::Rng;

use crate::exhaustive::{Point, brute_force, seeded, size};

const BOUND: i64 = 400;

/// Conditions, and the same in words for the brute force.
struct Drawn {
    conditions: Conditions,
    linear: Vec<[i64; 3]>,
    nonzero: Vec<[i64; 6]>,
}

impl Drawn {
    /// A denominator is often 0 at one of the `solutions`, or on the whole curve.
    fn new(equation: [i64; 6], solutions: &[Point], random: &mut Rng) -> Self {
        let count = random.usize(..=3);
        let linear: Vec<_> =
            (0..count).map(|_| [3, 3, 60].map(|it| random.i64(-it..=it))).collect();
        let mut polynomial = [1, 1, 1, 3, 3, 9].map(|it| random.i64(-it..=it));
        if let Some(point) = random.choice(solutions) {
            polynomial[5] -= i64::try_from(value(polynomial, point)).unwrap();
        }
        let nonzero = match random.u8(..24) {
            0 => vec![equation.map(|it| -2 * it)],
            1..=6 => vec![polynomial],
            _ => Vec::new(),
        };
        let conditions = linear.iter().fold(Conditions::new(), |it, form| it.at_least_zero(*form));
        let conditions = nonzero.iter().fold(conditions, |it, polynomial| it.nonzero(*polynomial));
        Self { conditions, linear, nonzero }
    }

    fn keep(&self, mut points: Vec<Point>) -> Vec<Point> {
        points.retain(|(x, y)| self.linear.iter().all(|[p, q, r]| p * x + q * y + r >= 0.into()));
        points.retain(|point| self.nonzero.iter().all(|it| value(*it, point) != 0.into()));
        points
    }
}

fn value([a, b, c, d, e, f]: [i64; 6], (x, y): &Point) -> IBig {
    (a * x + b * y + d) * x + (c * y + e) * y + f
}

fn first(selection: &mut Selection, count: usize) -> Vec<Point> {
    let budget = &mut Budget::default();
    std::iter::from_fn(|| selection.try_next(budget).unwrap()).take(count).collect()
}

fn smallest_first(mut points: Vec<Point>) -> Vec<Point> {
    points.sort_by_key(|point| (size(point), point.clone()));
    points
}

fn check(equation: [i64; 6], random: &mut Rng) {
    if equation == [0; 6] {
        return;
    }
    let (problem, budget) = (Problem::new(equation), &mut Budget::default());
    let solutions = brute_force(equation, BOUND);
    let drawn = Drawn::new(equation, &solutions, random);
    let context = format!("{problem}, {:?}, {:?}", drawn.linear, drawn.nonzero);
    let expected = drawn.keep(solutions);

    let mut boxed = problem.select(drawn.conditions.clone().within(BOUND), budget).unwrap();
    assert_eq!(boxed.count(budget), Ok(Some(expected.len().into())), "{context}");
    assert_eq!(boxed.sorted(budget).unwrap(), expected, "{context}");
    assert_eq!(boxed.obstruction().is_some(), expected.is_empty(), "{context}");
    let expected = smallest_first(expected);
    assert_eq!(first(&mut boxed, usize::MAX), expected, "{context}");

    let mut selection = problem.select(drawn.conditions.clone(), budget).unwrap();
    let listed = first(&mut selection, expected.len() + 3);
    let (inside, beyond) = listed.split_at(expected.len());
    assert_eq!(inside, expected, "{context}");
    assert!(beyond.iter().all(|it| size(it) > BOUND.into()), "{context}");
    // Beyond the box, the families are the witness.
    let full = problem.solve(budget).unwrap();
    let count = selection.count(budget).unwrap();
    assert_eq!(selection.is_finite(budget), Ok(count.is_some()), "{context}");
    let mut far: Vec<_> = full.points().to_vec();
    far.extend(full.families().iter().flat_map(|family| family.iter().take(9)));
    let far = drawn.keep(far);
    match count {
        Some(count) => {
            let all = selection.sorted(budget).unwrap();
            assert_eq!(count, all.len().into(), "{context}");
            assert!(far.iter().all(|point| all.binary_search(point).is_ok()), "{context}");
            assert!(smallest_first(all).starts_with(&listed), "{context}");
        }
        None => {
            assert_eq!(beyond.len(), 3, "{context}");
            assert_eq!(selection.sorted(budget), Err(Error::Infinite), "{context}");
        }
    }
    assert_eq!(drawn.keep(listed.clone()), listed, "{context}");
    assert!(listed.iter().all(|point| value(equation, point) == 0.into()), "{context}");
    let last = listed.last().filter(|_| beyond.len() == 3).map(size);
    let mut passed =
        far.iter().filter(|point| last.as_ref().is_none_or(|last| size(point) < *last));
    assert!(passed.all(|point| listed.contains(point)), "{context}");
}

#[test]
fn small_equations_equal_brute_force() {
    let random = &mut Rng::with_seed(2);
    for _ in 0..2500 {
        check([3, 3, 3, 6, 6, 20].map(|it| random.i64(-it..=it)), random);
    }
}

#[test]
fn larger_equations_of_every_kind_equal_brute_force() {
    let random = &mut Rng::with_seed(3);
    seeded(500, |equation| check(equation, random));
}

#[test]
#[ignore = "slow"]
fn many_larger_equations_equal_brute_force() {
    let random = &mut Rng::with_seed(4);
    seeded(12_000, |equation| check(equation, random));
}

/// Numbers with many divisors, under conditions that a formula may or may not cover.
#[test]
fn finitely_many_are_counted_and_ordered_as_their_list_is() {
    let (random, budget) = (&mut Rng::with_seed(5), &mut Budget::unlimited());
    let mut kept = 0;
    for _ in 0..1500 {
        let primes = [2, 2, 3, 5, 5, 7, 13, 13, 17, 37];
        let n: i64 = primes.into_iter().filter(|_| random.u8(..3) > 0).product();
        let forms = [[0, 1, 0], [1, 0, -1], [0, 2, 0], [2, 1, -6], [1, 0, 1], [1, 1, 1], [1, 0, 3]];
        let [a, b, c] = forms[random.usize(..forms.len())];
        let [x0, y0] = [(); 2].map(|()| [0, 0, 1, -40][random.usize(..4)]);
        let (d, e) = (-2 * a * x0 - b * y0 + [0, 0, 0, 1][random.usize(..4)], -b * x0 - 2 * c * y0);
        let f = a * x0 * x0 + b * x0 * y0 + c * y0 * y0 + [-n, -n, n, -n * n][random.usize(..4)];
        let problem = Problem::new([a, b, c, d, e, f]);
        if problem.kind() == Kind::Lines {
            continue;
        }
        let all = problem.solve(budget).unwrap().points().to_vec();

        let mut drawn =
            Drawn { conditions: Conditions::new(), linear: Vec::new(), nonzero: Vec::new() };
        if random.u8(..4) == 0 {
            let small: Vec<_> =
                all.iter().filter(|it| size(it) < 1_000_000.into()).cloned().collect();
            drawn = Drawn::new([a, b, c, d, e, f], &small, random);
        }
        for _ in 0..random.usize(..=3) {
            let [p, q] = [(); 2].map(|()| random.i64(-1..=1));
            let form =
                [p, q, [0, 0, -1, -1, 1, -7, 500, 1 << 62][random.usize(..8)] - p * x0 - q * y0];
            drawn.conditions = drawn.conditions.at_least_zero(form);
            drawn.linear.push(form);
        }
        let context = format!("{problem}, {:?}, {:?}", drawn.linear, drawn.nonzero);
        let expected = drawn.keep(all);
        let mut selection = problem.select(drawn.conditions, budget).unwrap().expecting(2);
        assert_eq!(selection.count(budget), Ok(Some(expected.len().into())), "{context}");
        assert_eq!(selection.sorted(budget).unwrap(), expected, "{context}");
        kept += usize::from(expected.len() > 20);
        let mut smallest = smallest_first(expected);
        smallest.truncate(30);
        assert_eq!(first(&mut selection, 30), smallest, "{context}");
    }
    assert!(kept > 300, "{kept}");
}

fn power(base: u8, exponent: usize) -> IBig {
    IBig::from(base).pow(exponent)
}

/// A product of two primes of 96 and 105 digits.
fn hard() -> IBig {
    (power(3, 200) + 268u16) * (power(5, 150) + 1404u16)
}

fn select(coefficients: [IBig; 6], conditions: Conditions) -> Selection {
    Problem::new(coefficients).select(conditions, &mut Budget::default()).unwrap()
}

fn points<const N: usize>(pairs: [(i64, i64); N]) -> Vec<Point> {
    pairs.map(|(x, y)| (x.into(), y.into())).into()
}

#[test]
fn a_small_ellipse_needs_no_factoring() {
    let (a, c) = (power(10, 60) + 3u8, power(10, 60) + 7u8);
    let constant = -(&a * 9u8 + &c * 16u8 + 19u8);
    let ellipse =
        |f: &IBig| Problem::new([a.clone(), 0.into(), c.clone(), 5.into(), 1.into(), f.clone()]);
    let budget = &mut Budget::from(Effort::Low);
    assert_eq!(ellipse(&constant).solve(budget).unwrap().points(), points([(3, 4)]));
    let mut selection = ellipse(&constant).select(Conditions::new(), budget).unwrap();
    assert_eq!(first(&mut selection, 9), points([(3, 4)]));
    assert!(ellipse(&(constant + 1u8)).solve(budget).unwrap().is_empty());
}

#[test]
fn small_solutions_do_not_wait_for_a_hard_number() {
    let [zero, one] = [0, 1].map(IBig::from);
    let parabola = [one.clone(), zero.clone(), zero.clone(), zero, -hard(), -one];
    let mut all = select(parabola.clone(), Conditions::new());
    assert_eq!(first(&mut all, 2), points([(-1, 0), (1, 0)]));
    let low = &mut Budget::new(100_000_000);
    assert!(matches!(all.try_next(low), Err(Error::Unfactored(_))));

    let strip = Conditions::new().at_least_zero([1, 0, 0]).at_least_zero([-1, 0, 1000]);
    assert_eq!(select(parabola, strip).sorted(&mut Effort::Low.into()), Ok(points([(1, 0)])));
}

#[test]
fn small_solutions_and_proofs_do_not_wait_for_the_unit() {
    let pell = [1.into(), 0.into(), -power(10, 40) - 121u8, 0.into(), 0.into(), 121.into()];
    let budget = &mut Budget::from(Effort::Low);
    let mut positive = select(pell.clone(), Conditions::new().positive());
    let first = positive.try_next(&mut Budget::new(1_000_000));
    assert_eq!(first, Ok(Some((power(10, 20), 1.into()))));
    assert_eq!(positive.count(budget), Ok(None));
    assert!(positive.try_next(budget).unwrap_err().is_gave_up());

    let mut steep = select(pell, Conditions::new().positive().at_least_zero([-1, 1, 0]));
    assert_eq!(steep.try_next(&mut Effort::Low.into()), Ok(None));
    assert_eq!(steep.obstruction(), Some(&Obstruction::Conditions));
}

#[test]
fn long_runs_are_counted_and_not_listed() {
    let budget = &mut Budget::from(Effort::Low);
    let line = [0.into(), 0.into(), 0.into(), 1.into(), 1.into(), -power(10, 50)];
    let mut positive = select(line, Conditions::new().positive());
    assert_eq!(positive.count(budget), Ok(Some(UBig::from(10u8).pow(50) - 1u8)));
    let half = power(10, 50) / 2u8;
    assert_eq!(positive.try_next(budget), Ok(Some((half.clone(), half))));
    assert_eq!(positive.sorted(budget), Err(Error::TooLarge));

    // y = x², where y² ≠ 10⁴⁰·x² removes x = 0 and x = ±10²⁰.
    let denominator = [-power(10, 40), 0.into(), 1.into(), 0.into(), 0.into(), 0.into()];
    let conditions = Conditions::new().nonzero(denominator).within(power(10, 60));
    let count = select([1, 0, 0, 0, -1, 0].map(IBig::from), conditions).count(budget);
    assert_eq!(count, Ok(Some(UBig::from(10u8).pow(30) * 2u8 - 2u8)));
}

#[test]
fn a_list_goes_on_where_it_gave_up() {
    for equation in [[1, 0, -61, 0, 0, -3], [1, 0, 0, 0, -105, -1], [0, 1, 0, 0, 0, -720]] {
        let mut selection = select(equation.map(IBig::from), Conditions::new());
        let expected = first(&mut selection.clone(), 50);
        let (mut listed, mut work) = (Vec::new(), 1);
        while listed.len() < 50 {
            match selection.try_next(&mut Budget::new(work)) {
                Ok(point) => {
                    listed.push(point.unwrap());
                    work = 1;
                }
                Err(_) => work *= 2,
            }
        }
        assert_eq!(listed, expected);
    }
}
