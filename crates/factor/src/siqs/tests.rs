//! Tests of the whole sieve, and the numbers that the tests of its parts share.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use arith::IBig;
use arith::internal::Operations;

use super::family::Family;
use super::leading::Coefficients;
use super::sieve::Sieve;
use super::*;

fn prime(bits: usize, rng: &mut fastrand::Rng) -> UBig {
    let random = UBig::from_limbs(&[(); 4].map(|()| rng.u64(..))) >> (256 - (bits - 2));
    let mut candidate = (random + (UBig::from(3u8) << (bits - 2))) | UBig::from(1u8);
    while !arith::is_prime(&candidate, &mut Budget::unlimited()).unwrap() {
        candidate += 2u8;
    }
    candidate
}

pub(super) fn semiprime(bits: usize, seed: u64) -> UBig {
    let mut rng = fastrand::Rng::with_seed(seed);
    prime(bits / 2, &mut rng) * prime(bits - bits / 2, &mut rng)
}

pub(super) fn factor_base(bits: usize, primes: usize) -> FactorBase {
    let n = semiprime(bits, bits as u64);
    FactorBase::new(&n, multiplier::choose(&n), primes).unwrap()
}

pub(super) fn first_family(base: &FactorBase, interval: usize) -> Family {
    Family::new(base, Coefficients::new(base, interval).next().unwrap())
}

/// g(x) from its definition.
pub(super) fn exact_value(base: &FactorBase, family: &Family, signs: u32, x: i16) -> IBig {
    let a = IBig::from(&family.a);
    let terms = family.terms.iter().enumerate();
    let root = terms.fold(&a * IBig::from(2 * i32::from(x)), |sum, (l, term)| {
        sum + IBig::from(term) * (1 - 2 * (signs >> l & 1) as i32)
    });
    let product = root.pow(2) - IBig::from(&base.discriminant);
    assert_eq!(&product % (&a * 4), IBig::from(0));
    product / (a * 4)
}

fn assert_splits(n: &UBig, factors: Result<Vec<UBig>, Stop>) {
    let factors = factors.unwrap_or_else(|stop| panic!("{n}: {stop:?}"));
    assert!(factors.len() == 2 && factors.iter().all(|factor| !factor.is_one()), "{n}");
    assert_eq!(&factors[0] * &factors[1], *n);
}

/// Splits `n` within a generous multiple of the expected work.
fn check(n: &UBig) {
    assert_splits(n, split(n, &mut Budget::new(20 * cost(n.bits()))));
}

/// Parameters that use wide primes and pairs of large primes on a number that is quick to split.
fn lavish_params() -> Params {
    Params {
        primes: 2048,
        slack: 34.0,
        large_bits: 21.0,
        double_bits: 35.0,
        parallel: true,
        ..Params::for_bits(150).unwrap()
    }
}

#[test]
fn every_relation_is_the_value_of_its_form() {
    for (bits, params) in
        [(70, Params::for_bits(70)), (150, Some(lavish_params())), (210, Params::for_bits(210))]
    {
        let params = params.unwrap();
        let base = factor_base(bits, params.primes);
        let tables = SieveTables::new(&base, &params);
        let indices = first_family(&base, tables.interval).indices;
        let batch =
            Sieve::new(&base, &tables, indices.len()).run(&indices, &Budget::unlimited()).unwrap();
        let factors: Vec<i64> = [-1].into_iter().chain(base.row_primes().map(i64::from)).collect();
        assert!(batch.relations.len() > 5);
        for relation in &batch.relations {
            let large = IBig::from(relation.large[0]) * relation.large[1];
            let product = batch
                .rows_of(relation)
                .iter()
                .fold(large, |product, &row| product * factors[usize::from(row)]);
            let value = exact_value(&base, &batch.family, relation.signs, relation.x);
            assert_eq!(product, value * IBig::from(&batch.family.a));
        }
    }
}

#[test]
fn the_sieve_misses_few_smooth_values() {
    let params = Params::for_bits(90).unwrap();
    let base = factor_base(90, params.primes);
    let tables = SieveTables::new(&base, &params);
    let family = first_family(&base, tables.interval);
    let mut sieve = Sieve::new(&base, &tables, family.indices.len());
    let batch = sieve.run(&family.indices, &Budget::unlimited()).unwrap();
    let found = batch.relations.iter().filter(|relation| relation.large == [1, 1]).count();
    let is_smooth = |signs, position| {
        let value = i64::try_from(exact_value(&base, &family, signs, tables.x(position))).unwrap();
        let mut rest = value.unsigned_abs();
        for p in base.row_primes().map(u64::from) {
            while rest.is_multiple_of(p) {
                rest /= p;
            }
        }
        rest == 1
    };
    let count = |signs| (0..tables.interval as u16).filter(|&i| is_smooth(signs, i)).count();
    let smooth: usize = family.forms().map(|form| count(form.signs)).sum();
    assert!(smooth >= 5 && (smooth * 3 / 4..=smooth).contains(&found), "{found} of {smooth}");
}

#[test]
fn splits_semiprimes_of_every_size() {
    for bits in (16..112).chain((112..=148).step_by(9)) {
        check(&semiprime(bits, bits as u64));
    }
}

#[test]
fn splits_every_shape() {
    let mut rng = fastrand::Rng::with_seed(2);
    for bits in (48..115).step_by(3) {
        let [p, q, r] = [0, 1, 2].map(|i| prime(bits / 3 + i, &mut rng));
        check(&(&p * &p * &q));
        check(&(p * q * r));
        // A factor within the factor base, among the large primes, and past both.
        for small in [3, 9, 14, 17, 24] {
            check(&(prime(small, &mut rng) * prime(bits - small, &mut rng)));
        }
    }
}

#[test]
fn splits_with_wide_primes_and_pairs_of_large_primes() {
    let n = semiprime(128, 128);
    let (params, base) = (lavish_params(), factor_base(128, 2048));
    let tables = SieveTables::new(&base, &params);
    let indices = first_family(&base, tables.interval).indices;
    let found = Sieve::new(&base, &tables, indices.len()).run(&indices, &Budget::unlimited());
    assert!(found.unwrap().relations.iter().any(|relation| relation.large[0] > 1));
    assert_splits(&n, split_from(&n, params, &mut Budget::default()));
}

#[test]
fn parameters_that_fall_short_are_widened() {
    let n = semiprime(64, 4);
    let params = Params {
        primes: 32,
        interval: 256,
        slack: 0.0,
        allowance: 0.0,
        ..Params::for_bits(40).unwrap()
    };
    assert_eq!(find_divisor(&n, &params, &mut Budget::default()), Ok(None));
    assert_splits(&n, split_from(&n, params, &mut Budget::default()));
}

#[test]
fn gives_up_without_work_or_past_its_range() {
    assert_eq!(split(&semiprime(200, 5), &mut Budget::new(10_000_000)), Err(Stop::OutOfWork));
    assert_eq!(split(&semiprime(400, 5), &mut Budget::unlimited()), Err(Stop::OutOfWork));
}

#[test]
fn each_reported_stage_can_be_cancelled() {
    for stage in ["quadratic sieve", "linear algebra"] {
        let flag = Arc::new(AtomicBool::new(false));
        let mut budget =
            Budget::unlimited().with_cancel(flag.clone()).with_progress(move |progress| {
                flag.fetch_or(progress.stage == stage, Ordering::Relaxed);
            });
        // Enough primes for block Lanczos, which is the solver that reports.
        let params = Params { primes: 1536, parallel: true, ..Params::for_bits(120).unwrap() };
        assert_eq!(split_from(&semiprime(120, 6), params, &mut budget), Err(Stop::Cancelled));
    }
}

#[cfg(feature = "parallel")]
#[test]
fn factors_and_work_do_not_depend_on_the_threads() {
    let n = semiprime(138, 7);
    let outcomes = [1, 2, 5].map(|threads| {
        let mut budget = Budget::default().with_threads(threads);
        (split(&n, &mut budget), budget.remaining())
    });
    assert!(outcomes[0].0.is_ok() && outcomes.iter().all(|outcome| *outcome == outcomes[0]));
}

#[test]
#[ignore = "slow"]
fn splits_thousands_of_semiprimes() {
    for seed in 0..5000 {
        check(&semiprime(40 + seed as usize % 111, seed));
    }
}

#[test]
#[ignore = "slow"]
fn splits_with_the_largest_factor_base() {
    let n = semiprime(210, 9);
    let params = Params { slack: 36.0, double_bits: 0.0, ..Params::for_bits(336).unwrap() };
    assert_splits(&n, split_from(&n, params, &mut Budget::default()));
}
