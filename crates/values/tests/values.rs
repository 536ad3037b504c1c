//! The public calls, against `represent` and `pell` on every number and against known lists.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use fastrand::Rng;
use values::arith::is_prime;
use values::{Budget, Error, Obstruction, Problem, Stop, UBig, Values};

fn list(problem: Problem) -> Values {
    problem.list(&mut Budget::default()).unwrap()
}

fn first(count: usize, problem: Problem) -> Vec<UBig> {
    let (mut values, budget) = (list(problem), &mut Budget::new(100_000_000));
    std::iter::from_fn(|| values.try_next(budget).unwrap())
        .take(count)
        .map(|it| it.number)
        .collect()
}

fn count(problem: Problem) -> u64 {
    list(problem).count(&mut Budget::default()).unwrap().unwrap().try_into().unwrap()
}

fn power_of_ten(exponent: usize) -> UBig {
    UBig::from(10u8).pow(exponent)
}

fn ways([a, b, c]: [i64; 3], m: i64, primitive: bool) -> UBig {
    let budget = &mut Budget::default();
    if b * b < 4 * a * c {
        represent::Problem::form(a, b, c, m).primitive(primitive).solve(budget).unwrap().count()
    } else {
        pell::Problem::form(a, b, c, m).primitive(primitive).solve(budget).unwrap().class_count()
    }
}

#[test]
fn imprimitive_and_unreduced_forms_agree_with_the_solvers() {
    let (rng, budget, mut total) = (&mut Rng::with_seed(1), &mut Budget::unlimited(), 0);
    for _ in 0..3000 {
        let content = [1, 1, 1, 2, 3, 4][rng.usize(..6)];
        let [mut a, mut b, mut c] = [(); 3].map(|()| content * rng.i64(-9..=12));
        for _ in 0..rng.u8(..4) {
            let k = rng.i64(-5..=5);
            [a, b, c] = [(a * k + b) * k + c, -b - 2 * a * k, a];
        }
        let start = if rng.bool() { rng.i64(-3..5) } else { rng.i64(1..100_000) };
        let (bound, primes, primitive) = (start + rng.i64(-2..60), rng.u8(..4) == 0, rng.bool());
        let problem = Problem::new(a, b, c).start(start).within(bound);
        let problem = problem.primes(primes).primitive(primitive);
        let mut values = match problem.clone().ways(true).list(budget) {
            Ok(values) => values,
            Err(error) => {
                let size = b * b - 4 * a * c;
                let is_square = size >= 0 && size.isqrt().pow(2) == size;
                assert!(is_square || (size < 0 && a < 0));
                let cause =
                    if is_square { Error::SquareDiscriminant } else { Error::NeverPositive };
                assert_eq!((error.is_gave_up(), error), (false, cause));
                continue;
            }
        };
        let expected: Vec<_> = (start.max(1)..=bound)
            .filter(|&m| !primes || is_prime(&(m as u64), budget).unwrap())
            .map(|m| (UBig::from(m as u64), ways([a, b, c], m, primitive)))
            .filter(|(_, ways)| ways.bit_len() > 0)
            .collect();
        let found = std::iter::from_fn(|| values.try_next(budget).unwrap());
        let found: Vec<_> = found.map(|value| (value.number, value.ways.unwrap())).collect();
        assert_eq!(found, expected, "{problem:?}");
        assert_eq!(values.obstruction().is_some(), expected.is_empty(), "{problem:?}");
        assert_eq!(count(problem), expected.len() as u64);
        total += expected.len();
    }
    assert!(total > 5000, "{total}");
}

/// The counts are PARI's, by `qfrep` and `qfbsolve`.
#[test]
fn long_ranges_are_the_same_listed_or_counted_on_any_threads() {
    let squares = Problem::new(1, 0, 1).within(2_000_000);
    for (problem, expected) in [
        (squares.clone(), 420_961),
        (squares.clone().ways(true), 420_961),
        (squares.clone().primitive(true), 259_468),
        (squares.primes(true), 74_417),
        (Problem::new(1, 0, -34).within(1_000_000), 117_195),
    ] {
        let run = |threads| {
            let budget = &mut Budget::default().with_threads(threads);
            let mut values = problem.list(budget).unwrap();
            let listed = std::iter::from_fn(|| values.try_next(budget).unwrap()).count();
            let counted = problem.list(budget).unwrap().count(budget).unwrap();
            assert_eq!((listed, counted), (expected, Some(expected.into())), "{problem:?}");
            budget.remaining()
        };
        assert_eq!(run(1), run(3));
    }
}

#[test]
fn a_list_goes_on_past_the_last_word() {
    let start = UBig::from(u64::MAX - 300);
    let all = (0..600u32).map(|i| &start + i);
    let is_taken =
        |m: &UBig| !represent::Problem::new(1, m).solve(&mut Budget::default()).unwrap().is_empty();
    let expected: Vec<_> = all.filter(is_taken).collect();
    assert_eq!(first(expected.len(), Problem::new(1, 0, 1).start(start)), expected);
}

#[test]
fn large_coefficients_do_not_delay_the_first_values() {
    for exponent in [12, 30, 400, 5000] {
        let n = power_of_ten(exponent);
        let numbers = |offsets: [u8; 3]| offsets.map(|offset| &n + offset);
        let both_large = first(3, Problem::new(&n, 1, &n + 1u8));
        assert_eq!(both_large, [n.clone(), &n + 1u8, &n * 2u8]);
        assert_eq!(first(3, Problem::new(1, 0, &n)), [1u8, 4, 9].map(UBig::from));
        assert_eq!(first(4, Problem::new(1, 0, &n).primitive(true))[1..], numbers([0, 1, 4]));
        // x² + n·xy + y² is indefinite, with a cycle of one form.
        assert_eq!(first(3, Problem::new(1, &n, 1).primitive(true))[1], &n + 2u8);
    }
    let n = power_of_ten(30);
    let is_taken = |p: &UBig| is_prime(p, &mut Budget::default()).unwrap();
    let primes: Vec<_> = (1u32..).map(|x| &n + x * x).filter(is_taken).take(3).collect();
    assert_eq!(first(3, Problem::new(1, 0, n).primes(true)), primes);
}

#[test]
fn a_long_cycle_goes_to_pell() {
    let d = 10_000_000_000_000_037;
    let expected = (1..=40).filter(|&m| ways([1, 0, -d], m, false).bit_len() > 0);
    assert_eq!(values::up_to(1, 0, -d, 40).unwrap(), expected.collect::<Vec<_>>());
}

#[test]
fn the_primes_of_a_form_with_a_common_factor_end() {
    let budget = &mut Budget::default();
    let mut none = list(Problem::new(4, 0, 6).primes(true));
    assert!(none.is_finite());
    assert_eq!(none.try_next(budget), Ok(None));
    assert_eq!(none.obstruction(), Some(&Obstruction::Content(2u8.into())));
    assert_eq!(first(9, Problem::new(3, 0, -6).primes(true)), [3u8.into()]);
    assert_eq!(count(Problem::new(3, 0, -6).primes(true).start(4)), 0);
    assert_eq!(count(Problem::new(4, 0, 4).primes(true)), 0);
    assert_eq!(list(Problem::new(2, 0, 3).primes(true)).count(budget), Ok(None));
}

#[test]
fn giving_up_loses_nothing() {
    let far = power_of_ten(20);
    for problem in [
        Problem::new(2, 1, 3).within(300_000),
        Problem::new(1, 0, 1).start(&far).within(&far + 300),
        Problem::new(1, 0, &far).within(&far + 1_000_000).primes(true),
    ] {
        let (mut values, mut found, mut stops) = (list(problem.clone()), Vec::new(), 0);
        let mut budget = Budget::new(0);
        assert!(values.count(&mut Budget::new(1000)).unwrap_err().is_gave_up());
        loop {
            match values.try_next(&mut budget) {
                Ok(Some(value)) => found.push(value.number),
                Ok(None) => break,
                Err(error) => {
                    assert!(error.is_gave_up() && values.obstruction().is_none());
                    stops += 1;
                    budget = Budget::new(1000 * stops * stops);
                }
            }
        }
        assert!(stops > 3 && found == first(usize::MAX, problem));
    }
}

#[test]
fn a_hopeless_count_is_refused_before_the_work() {
    let budget = &mut Budget::default();
    let mut values = list(Problem::new(1, 0, 1).within(power_of_ten(400)));
    assert_eq!(values.count(budget), Err(Error::GaveUp(Stop::OutOfWork)));
    assert_eq!(budget.remaining(), Budget::default().remaining());
}

#[test]
fn the_deadline_and_the_flag_end_a_long_piece() {
    let start = 10u64.pow(18);
    let mut values = list(Problem::new(1, 0, 1).start(start).within(start + 100_000_000));
    let soon = &mut Budget::unlimited().with_deadline(Instant::now() + Duration::from_millis(20));
    assert_eq!(values.count(soon), Err(Error::GaveUp(Stop::Deadline)));
    let cancelled = &mut Budget::unlimited().with_cancel(Arc::new(AtomicBool::new(true)));
    assert_eq!(values.try_next(cancelled), Err(Error::GaveUp(Stop::Cancelled)));
}

#[test]
fn progress_rises_to_the_whole_range() {
    let reports = Arc::new(Mutex::new(Vec::new()));
    let seen = reports.clone();
    let record = move |it: values::Progress| seen.lock().unwrap().push((it.done, it.total));
    let budget = &mut Budget::default().with_progress(record);
    let mut values = list(Problem::new(1, 0, 1).start(101).within(10_000));
    while values.try_next(budget).unwrap().is_some() {}
    let reports = reports.lock().unwrap();
    assert!(reports.len() > 2 && reports.is_sorted());
    assert_eq!(reports.last(), Some(&(9900, 9900)));
}
