//! Work limits, interruptions and progress.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Instant;

use factor::{Budget, Effort, Error, Factorizer, Partial, Stop, UBig, factor};
use fastrand::Rng;

use crate::{composite, powers, product, random};

#[track_caller]
fn give_up(n: &UBig, mut budget: Budget) -> Partial {
    let Err(Error::GaveUp(partial)) = factor(n, &mut budget) else { panic!("it did not give up") };
    assert_eq!(&(product(&partial.primes) * &partial.cofactor), n);
    *partial
}

#[test]
fn giving_up_reports_the_primes_within_reach() {
    let shape = [(5, 2), (20, 3), (30, 1), (200, 1), (200, 1)];
    let (n, expected) = composite(&mut Rng::with_seed(1), &shape);
    let partial = give_up(&n, Budget::new(10_000_000));
    assert_eq!((partial.stop, &partial.primes[..]), (Stop::OutOfWork, &expected[..3]));
    assert!(!partial.untested);
}

#[test]
fn giving_up_before_a_primality_test_says_so() {
    let mersenne = (UBig::from(1u8) << 19937) - 1u8;
    let partial = give_up(&(&mersenne * 6u8), Budget::new(10_000_000));
    assert!(partial.untested && partial.cofactor == mersenne);
    assert!(Error::GaveUp(partial.into()).to_string().ends_with("before its primality test"));
}

#[test]
fn a_word_is_paid_for_too() {
    let partial = give_up(&435_629u32.into(), Budget::new(0));
    assert_eq!((partial.stop, partial.untested), (Stop::OutOfWork, false));
}

#[test]
fn known_divisors_spare_the_search() {
    let (n, expected) = composite(&mut Rng::with_seed(2), &[(200, 2), (210, 1), (220, 3)]);
    let hints = [&expected[0].0 * &expected[1].0, UBig::from(0u8)];
    let mut factorizer = Factorizer::new(n).unwrap().with_divisors(&hints);
    assert_eq!(powers(&factorizer.finish(&mut Budget::new(10_000_000)).unwrap()), expected);
}

#[test]
fn thousands_of_short_divisors_are_applied_in_one_step() {
    let (n, expected) = composite(&mut Rng::with_seed(8), &[(30, 1); 2000]);
    let hints: Vec<_> = expected.iter().map(|(p, _)| p * 3u8).chain([0u8.into()]).collect();
    let mut factorizer = Factorizer::new(n).unwrap().with_divisors(&hints);
    factorizer.step(&mut Budget::new(30_000_000)).unwrap();
    assert_eq!(powers(&factorizer.finish(&mut Budget::new(0)).unwrap()), expected);
}

#[test]
fn a_past_deadline_stops_it() {
    let (n, _) = composite(&mut Rng::with_seed(3), &[(200, 1), (200, 1)]);
    assert_eq!(give_up(&n, Budget::unlimited().with_deadline(Instant::now())).stop, Stop::Deadline);
}

#[test]
fn curves_report_progress_and_can_be_cancelled() {
    let (n, _) = composite(&mut Rng::with_seed(4), &[(200, 1), (200, 1)]);
    let (flag, reports) = (Arc::new(AtomicBool::new(false)), Arc::new(Mutex::new(Vec::new())));
    let log = reports.clone();
    let budget = Budget::default().with_cancel(flag.clone()).with_progress(move |progress| {
        log.lock().unwrap().push(progress);
        flag.store(progress.done > 0, Ordering::Relaxed);
    });
    assert_eq!(give_up(&n, budget).stop, Stop::Cancelled);
    let reports = reports.lock().unwrap();
    assert!(!reports.is_empty() && reports.iter().all(|report| report.done <= report.total));
}

#[test]
fn a_million_bits_are_factored_or_given_up() {
    let expected = [(UBig::from(2u8), 1_000_000), (UBig::from(3u8), 1000)];
    assert_eq!(powers(&factor(&product(&expected), &mut Effort::Low.into()).unwrap()), expected);
    let n = random(&mut Rng::with_seed(5), 1 << 20);
    assert_eq!(give_up(&n, Budget::new(20_000_000)).stop, Stop::OutOfWork);
}

#[test]
#[ignore = "slow without optimisation"]
fn a_million_bit_power_is_recognised() {
    let expected = [(UBig::from(65_537u32), 65_521)];
    assert_eq!(powers(&factor(&product(&expected), &mut Budget::default()).unwrap()), expected);
}

#[test]
#[ignore = "slow without optimisation"]
fn a_low_effort_gives_up_on_a_1024_bit_semiprime() {
    let (n, _) = composite(&mut Rng::with_seed(6), &[(512, 1), (512, 1)]);
    assert_eq!(give_up(&n, Effort::Low.into()).stop, Stop::OutOfWork);
}

#[test]
#[cfg(feature = "parallel")]
fn the_outcome_and_the_work_do_not_depend_on_threads() {
    let (n, _) = composite(&mut Rng::with_seed(7), &[(36, 1), (42, 1), (200, 1)]);
    for work in [1_000_000, 7_000_000, 1_000_000_000] {
        let [one, three] = [1, 3].map(|threads| {
            let mut budget = Budget::new(work).with_threads(threads);
            (factor(&n, &mut budget), budget.remaining())
        });
        assert_eq!(one, three);
    }
}
