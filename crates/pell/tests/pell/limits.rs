//! Giving up, and what spares it.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use pell::{Budget, Error, Factorization, IBig, Prime, Problem, Stop, UBig};

use crate::classes;

const OUT_OF_WORK: Error = Error::GaveUp(Stop::OutOfWork);

/// A prime that is 1 modulo 4, so that the negative equation has a solution.
const HOPELESS: u128 = 10u128.pow(30) + 57;

#[test]
fn a_hopeless_d_gives_up_and_never_says_none() {
    let budget = || Budget::new(1 << 22);
    assert_eq!(Problem::new(HOPELESS, -1).solve(&mut budget()).unwrap_err(), OUT_OF_WORK);

    let solutions = Problem::new(HOPELESS, 1).solve(&mut budget()).unwrap();
    assert_eq!(solutions.class_count(), 1u8.into());
    let mut budget = Budget::new(1 << 30);
    assert_eq!(solutions.classes(&mut budget), Err(OUT_OF_WORK));
    assert!(budget.remaining() > 1 << 29, "it is refused before the work is done");
}

#[test]
fn every_budget_gives_the_answer_or_gives_up() {
    let problem = Problem::new(1_000_003, 9 * (1001 * 1001 - 1_000_003));
    let expected = classes(&problem);
    let outcomes = (0..26).map(|bits| {
        let budget = &mut Budget::new(1 << bits);
        problem.solve(budget).and_then(|solutions| solutions.classes(budget))
    });
    let outcomes: Vec<_> = outcomes.collect();
    assert!(outcomes[0].is_err() && outcomes[25].is_ok());
    assert!(
        outcomes.iter().all(|it| it.as_ref().map_or_else(Error::is_gave_up, |it| *it == expected))
    );
}

#[test]
fn the_deadline_and_the_flag_are_obeyed() {
    let solutions = Problem::new(HOPELESS, 1).solve(&mut Budget::default()).unwrap();
    let late = &mut Budget::unlimited().with_deadline(Instant::now());
    assert_eq!(solutions.classes(late), Err(Error::GaveUp(Stop::Deadline)));

    let mut ascending = classes(&Problem::new(2, 1)).iter();
    ascending.next();
    let cancelled = &mut Budget::unlimited().with_cancel(Arc::new(AtomicBool::new(true)));
    assert_eq!(ascending.try_next(cancelled), Err(Error::GaveUp(Stop::Cancelled)));
    assert_eq!(ascending.try_next(&mut Budget::default()), Ok(Some((17.into(), 12.into()))));
}

#[test]
fn very_many_classes_are_counted_and_not_written() {
    let splits = |p: &u64| p % 8 == 7 && (2..*p).all(|q| !p.is_multiple_of(q));
    let n = (7..).filter(splits).take(60).fold(IBig::from(1), |n, p| n * p);
    let ten = IBig::from(10).pow(14);
    for (problem, count) in [
        (Problem::new(2, n), 1u64 << 60),
        (Problem::new(2, IBig::from(7).pow(50_000)), 50_001),
        (Problem::new(2 * &ten, ten), 3_000_000),
    ] {
        let solutions = problem.solve(&mut Budget::new(1 << 30)).unwrap();
        assert_eq!(solutions.class_count(), count.into());
        assert!(solutions.classes(&mut Budget::new(1 << 30)).unwrap_err().is_gave_up());
    }
}

#[test]
fn known_divisors_spare_the_factoring() {
    let [p, q] = [521, 607].map(|e| (UBig::from(1u8) << e) - 1u8);
    let problem = Problem::new(2, &p * &q);
    assert!(matches!(problem.solve(&mut Budget::new(1 << 24)), Err(Error::Unfactored(_))));
    let trusted = Factorization::new(vec![(Prime::assume(q).unwrap(), 1)]).unwrap();
    for problem in [problem.clone().with_divisors(vec![p]), problem.with_factorization(&trusted)] {
        assert_eq!(problem.solve(&mut Budget::new(1 << 24)).unwrap().class_count(), 4u8.into());
    }
}
