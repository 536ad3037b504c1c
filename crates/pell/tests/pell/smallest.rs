//! The positive solutions, smallest first, without waiting for the unit.

use fastrand::Rng;
use pell::{Budget, IBig, Problem};

use crate::{classes, listed, positive, text};

/// The first solution, for a few milliseconds of work.
fn first(problem: &Problem) -> (IBig, IBig) {
    let budget = &mut Budget::new(1 << 22);
    problem.positive(budget).unwrap().try_next(budget).unwrap().unwrap()
}

#[test]
fn a_small_solution_does_not_wait_for_a_long_unit() {
    // The pairing-friendly curves MNT4-753 and MNT4-298.
    let d = 3 * 241_873_351_932_854_907u64;
    let (x, y) = first(&Problem::new(d, -8));
    assert_eq!((x.to_string().len(), x.pow(2) - y.pow(2) * d), (114, (-8).into()));
    let curve = Problem::new(3 * 614_144_978_799_019u64, -8);
    let expected =
        "2069613629526862178511136846531641929771384833,48216223957657286587322360066628932739";
    assert_eq!(text([first(&curve)]), expected);
    assert_eq!(text(listed(positive(&curve).up_to(IBig::from(1) << 160))), expected);

    assert_eq!(text([first(&Problem::new(10u128.pow(30) + 57, -57))]), "1000000000000000,1");
    let ten = |exponent| IBig::from(10).pow(exponent);
    let list = positive(&Problem::new(ten(40) + 121, -121));
    assert_eq!(text(listed(list.up_to(ten(50)))), "100000000000000000000,1");
}

#[test]
fn a_bound_ends_the_list() {
    let list = positive(&Problem::new(2, 7));
    for (bound, expected) in [(30, "3,1 5,3 13,9 27,19"), (3, "3,1"), (2, ""), (0, ""), (-30, "")] {
        assert_eq!(text(listed(list.clone().up_to(bound))), expected);
    }
}

/// The units have thousands of bits, so each list starts without one and changes over.
#[test]
fn the_list_is_that_of_the_classes() {
    let mut random = Rng::with_seed(1);
    for _ in 0..100 {
        let (d, y) = (4 * random.i64(1 << 18..1 << 24) + 3, random.i64(1..30));
        let x = (d * y * y).isqrt() + random.i64(-50..50);
        let problem = Problem::new(d, (x * x - d * y * y) * [1, 1, -1][random.usize(..3)]);
        let found = classes(&problem);
        let length = 2 * found.least().len() + 1;
        let expected: Vec<_> = found.iter().take(length).collect();
        assert!(listed(positive(&problem)).take(length).eq(expected.clone()), "{problem:?}");
        if let Some((x, _)) = expected.get(length / 3) {
            let up_to = listed(positive(&problem).up_to(x.clone()));
            assert!(up_to.eq(expected[..=length / 3].iter().cloned()), "{problem:?}");
        }
    }
}

#[test]
fn a_list_goes_on_after_giving_up() {
    for problem in [
        Problem::new(9_999_991, 9 * (3163 * 3163 - 9_999_991)),
        Problem::new(2 * 257 * 257, 7 * 257 * 257),
    ] {
        let (mut positive, mut failures) = (positive(&problem), 0);
        for expected in classes(&problem).iter().take(20) {
            let mut attempts = (0..).map(|i| positive.try_next(&mut Budget::new(i * i * i * 50)));
            let found = attempts.find_map(|it| it.inspect_err(|_| failures += 1).ok());
            assert_eq!(found, Some(Some(expected)));
        }
        assert!(failures >= 20);
    }
}

#[test]
fn a_large_shared_square_is_divided_out() {
    let square = IBig::from(1_000_000_007).pow(2);
    let problem = Problem::new(2 * &square, 7 * square);
    assert_eq!(text([first(&problem)]), "3000000021,1");
    let up_to = listed(positive(&problem).up_to(6_000_000_000u64));
    assert_eq!(text(up_to), "3000000021,1 5000000035,3");
}

/// The classes come from the equation as it is given, and the lists from the one without the square.
#[test]
fn dividing_out_a_square_changes_no_answer() {
    let (mut random, mut solved, mut rejected) = (Rng::with_seed(2), 0, 0);
    while solved < 60 {
        let s = [256, 257, 2 * 3 * 5 * 11, 17 * 17][random.usize(..4)];
        let [a, b, c, x, y, r] = [3, 3, 3, 3, 3, s].map(|most| random.i64(-most..=most));
        let m = (a * x * x + b * x * y + c * y * y) * s * s;
        // The form at (x + r·y, s·y), or that with its unknowns exchanged.
        let [a, b, c] = [a, 2 * a * r + b * s, (a * r + b * s) * r + c * s * s];
        let [a, c] = if random.bool() { [a, c] } else { [c, a] };
        let problem = Problem::form(a, b, c, m).primitive(random.bool());
        let Ok(list) = problem.positive(&mut Budget::default()) else { continue };
        let found = classes(&problem);
        assert!(listed(list).take(12).eq(found.iter().take(12)), "{problem:?}");

        let bound = IBig::from(1_000_000);
        let mut within = problem.within(bound.clone(), &mut Budget::default()).unwrap();
        within.retain(|(x, y)| *y > 0.into() && 2 * a * x + b * y > 0.into());
        within.sort_by(|first, second| first.1.cmp(&second.1));
        let in_box =
            found.iter().take_while(|(_, y)| *y <= bound).filter(|(x, _)| x * x.signum() <= bound);
        assert!(in_box.eq(within), "{problem:?}");
        *(if found.least().is_empty() { &mut rejected } else { &mut solved }) += 1;
    }
    assert!(rejected > 0);
}

/// The solutions of x² − (257² + 1)·y² = 1 all have 257 in y, so none of these is primitive.
#[test]
fn a_list_of_which_nothing_is_primitive_ends() {
    let square = 257 * 257i64;
    let problem = Problem::new(square * (square + 1), square).primitive(true);
    let mut positive = positive(&problem);
    assert_eq!(positive.try_next(&mut Budget::default()), Ok(None));
    assert!(positive.obstruction().is_some());
}

/// No factor of the right side can be found, or it has too many roots.
#[test]
fn small_solutions_do_not_wait_for_the_right_side() {
    let d = (IBig::from(1) << 1000) + 297;
    let budget = || Budget::new(1 << 25);
    for y in [1, 700] {
        let problem = Problem::new(IBig::clone(&d), 9 - &d * y * y);
        let mut list = positive(&problem);
        assert_eq!(list.try_next(&mut budget()), Ok(Some((3.into(), y.into()))));
        assert!(list.try_next(&mut budget()).unwrap_err().is_gave_up());
        assert_eq!(problem.why_none(&mut budget()), Ok(None));
        assert_eq!(problem.within(1000, &mut budget()).unwrap().len(), 4);
    }
    let splits = |p: &u64| p % 8 == 7 && (2..*p).all(|q| !p.is_multiple_of(q));
    let n = (7..).filter(splits).take(40).fold(IBig::from(1), |n, p| n * p);
    assert_eq!(Problem::new(2, n).within(100_000, &mut budget()), Ok(Vec::new()));
}

#[test]
fn one_small_solution_shows_that_there_is_some() {
    let ten = |exponent| IBig::from(10).pow(exponent);
    for problem in [
        Problem::new(ten(60) + 57, -57),
        Problem::new(2 * ten(14), ten(14)),
        Problem::new(2 * ten(14), 7 * ten(14)).primitive(true),
    ] {
        assert_eq!(problem.why_none(&mut Budget::new(1 << 22)), Ok(None), "{problem:?}");
    }
}
