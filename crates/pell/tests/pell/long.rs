//! Cycles that are too long to walk.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use pell::{Budget, Error, IBig, Length, Obstruction, Problem, Stop, UBig};

use crate::classes;

fn count(d: u128, n: i32) -> UBig {
    Problem::new(d, n).solve(&mut Budget::default()).unwrap().class_count()
}

fn length<T: std::fmt::Debug>(outcome: Result<T, Error>) -> Length {
    match outcome {
        Err(Error::TooLong(length)) => length,
        other => panic!("{other:?}"),
    }
}

/// No congruence settles these. The counts are from PARI's class groups.
#[test]
fn classes_are_counted_by_giant_steps() {
    assert_eq!(count(15_731_673_617_563_692_571, 1009), 0u8.into());
    assert_eq!(count(12_939_821_831_853_274_123, 1021), 2u8.into());
    assert_eq!(count(2_377_747_382_477_853_344_887, 1009), 0u8.into());
    assert_eq!(count(918_210_215_023_242_857_720_503, 1009), 0u8.into());
    assert_eq!(count(827_630_322_886_201_842_445_327, 1033), 2u8.into());
}

/// The square makes a tenth of the cycle share one Q.
#[test]
fn giant_steps_tell_forms_with_the_same_q_apart() {
    let d = IBig::from(300_809).pow(2) * (IBig::from(17_592_186_044_418u64).pow(2) + 1);
    let solutions = Problem::new(d, -1).solve(&mut Budget::new(1 << 26)).unwrap();
    assert_eq!(solutions.class_count(), 1u8.into());
}

#[test]
fn a_large_prime_of_d_rules_a_solution_out() {
    let reason =
        |problem: Problem| problem.solve(&mut Budget::new(1 << 28)).unwrap().obstruction().cloned();
    let (p, q) = (UBig::from(10u8).pow(9) + 7u8, UBig::from(10u8).pow(40) + 139u8);
    assert_eq!(reason(Problem::new(&p * &q, -1)), Some(Obstruction::Congruence(p.clone())));

    // With 2¹⁴ candidates, the budget is too small for giant steps.
    let d = &p * &q;
    let splits = |r: &u64| {
        (2..*r).all(|k| !r.is_multiple_of(k))
            && [&p, &q].iter().all(|it| pell::arith::jacobi(&UBig::from(*r), it) == Some(1))
    };
    let n = (5..).step_by(4).filter(splits).take(14).fold(IBig::from(-1), |n, r| n * r);
    let solutions = Problem::new(d, n).solve(&mut Budget::new(1 << 32)).unwrap();
    assert_eq!(solutions.obstruction(), Some(&Obstruction::Congruence(p)));

    // Only a hint splits this one.
    let [p, q] = [521, 607].map(|e| (UBig::from(1u8) << e) - 1u8);
    let found = reason(Problem::new(&p * &q, -1).with_divisors(vec![p.clone()]));
    assert!([p, q].map(|it| Some(Obstruction::Congruence(it))).contains(&found), "{found:?}");
}

#[test]
fn a_unit_that_is_too_long_is_measured_and_not_tried() {
    // PARI's regulator gives 10,582,633 digits here.
    let budget = &mut Budget::new(1 << 30);
    let problem = Problem::new(109_348_573_542_763u64, 1);
    let unit = length(problem.solve(budget).unwrap().classes_or_length(budget));
    assert!(unit.digits.abs_diff(10_582_633) < 50_000, "{unit:?}");
    assert!(unit.of_unit && !unit.at_least && !unit.beyond_any_budget);
    assert!(unit.to_string().starts_with("the unit has about "));

    let solution = length(problem.positive(budget).unwrap().try_next(budget));
    assert!(
        solution.digits.abs_diff(unit.digits) < 100_000 && !solution.of_unit && !solution.at_least,
        "{solution:?}"
    );
    assert!(budget.remaining() > 1 << 29);

    let budget = &mut Budget::new(1 << 30);
    let solutions = Problem::new(10u128.pow(30) + 57, 1).solve(budget).unwrap();
    let unit = length(solutions.classes_or_length(budget));
    assert!(unit.at_least && unit.beyond_any_budget);
}

/// The walk gives way to giant steps, and is taken up again for the members.
#[test]
fn classes_that_giant_steps_counted_are_multiplied_out() {
    let (d, n) = (10_000_000_019u64, 5);
    let found = classes(&Problem::new(d, n));
    assert_eq!(found.least().len(), 2);
    assert!(found.least().iter().all(|(x, y)| x.pow(2) - y.pow(2) * d == n.into()));
    let mut positive = Problem::new(d, n).positive(&mut Budget::default()).unwrap();
    assert_eq!(positive.try_next(&mut Budget::default()).unwrap().as_ref(), found.least().first());
}

#[test]
fn a_long_search_reports_and_can_be_cancelled() {
    let flag = Arc::new(AtomicBool::new(false));
    let budget =
        &mut Budget::unlimited().with_cancel(flag.clone()).with_progress(move |progress| {
            if progress.stage == "searching the cycle" && progress.done < progress.total {
                flag.store(true, Ordering::Relaxed);
            }
        });
    let error = Problem::new(10u128.pow(30) + 57, -1).solve(budget).unwrap_err();
    assert_eq!(error, Error::GaveUp(Stop::Cancelled));
}
