//! Answers do not depend on the rounding mode, which a host program may have changed.

#![allow(unsafe_code)]

use std::ffi::c_int;
use std::hint::black_box;
use std::num::NonZeroU32;

use arith::internal::long;
use arith::{iroot, is_prime, isqrt};
use represent::{Problem, UBig, solve};

use crate::{big, budget, listing};

unsafe extern "C" {
    safe fn fesetround(mode: c_int) -> c_int;
}

/// Runs `check` in each of the four modes, which hold for this thread alone.
fn in_each_mode(check: impl Fn()) {
    let shift = if cfg!(target_arch = "aarch64") { 22 } else { 10 };
    for mode in [3, 2, 1, 0] {
        assert_eq!(fesetround(mode << shift), 0);
        let rounds_to_nearest = |sign: f64| sign + black_box(sign * 0.75 * f64::EPSILON) != sign;
        assert_eq!(rounds_to_nearest(1.0) && rounds_to_nearest(-1.0), mode == 0);
        check();
    }
}

#[test]
fn roots_of_powers_and_their_neighbours() {
    in_each_mode(|| {
        for (k, bits) in [2, 3, 5].into_iter().flat_map(|k| (2..140).map(move |bits| (k, bits))) {
            let top = UBig::from(1u8) << bits;
            for root in [&top - 1u8, &top + 11u8, &top * 5u8 / 7u8, top] {
                let (power, k) = (root.pow(k), NonZeroU32::new(k as u32).unwrap());
                let roots = [&power - 1u8, power.clone(), power + 1u8].map(|n| iroot(&n, k));
                assert_eq!(roots, [&root - 1u8, root.clone(), root]);
            }
        }
        assert_eq!([0, 1, u64::MAX].map(|n| isqrt(&black_box(n))), [0, 1, u32::MAX.into()]);
    });
}

#[test]
fn primes_solutions_and_long_products() {
    let (a, b) = (UBig::from(3u8).pow(100_000), UBig::from(7u8).pow(50_000));
    let product = &a * &b;
    let many = Problem::new(1, (5u128 * 13 * 17 * 29 * 37).pow(3));
    let (of_many, of_word) = (listing(&many), solve(78, 4_611_686_065_672_028_359u64).unwrap());
    assert!(!of_word.is_empty());
    in_each_mode(|| {
        assert_eq!(is_prime(&black_box(2_147_483_659u64.pow(2)), &mut budget()), Ok(false));
        assert_eq!(solve(78, black_box(4_611_686_065_672_028_359u64)).unwrap(), of_word);
        assert_eq!(listing(&many), of_many);
        assert!(long::multiply(&a, &b) == product);
    });
}

#[test]
fn the_quadratic_sieve() {
    let n = big("31415926535897932384673") * big("27182818284590452353743");
    let factors_and_work = || {
        let mut budget = budget().with_threads(1);
        let factors = factor::factor(&n, &mut budget).unwrap();
        (factors, crate::budget().remaining() - budget.remaining())
    };
    let (expected, usual_work) = factors_and_work();
    in_each_mode(|| {
        let (factors, work) = factors_and_work();
        assert_eq!(factors, expected);
        assert!(work < usual_work * 5 / 4, "{work} against {usual_work}");
    });
}
