//! Single and batched powers on every kernel that the processor has and on the model, against ibig.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use ibig::UBig;

use super::{Power, batch, pow_mod_on};
use crate::kernel::Kernel;
use crate::natural::Operations;
use crate::samples::{Samples, lane_sizes, reference_power, two_to};
use crate::{Budget, Error, Natural, Stop};

/// Powers modulo numbers of `bits` bits, with bases of every kind that has a path of its own.
fn problems(samples: &mut Samples, bits: usize, exponent_bits: usize) -> Vec<Power<UBig>> {
    let mut problems = Vec::new();
    for modulus in [samples.modulus(bits), samples.modulus(bits)] {
        let small = [2u64, (1 << 28) - 1, 1 << 28, (1 << 51) - 1, 1 << 51].map(UBig::from);
        let negative = small.each_ref().map(|c| &modulus - c % &modulus);
        let general = [samples.uniform(bits), samples.runs(bits), samples.uniform(2 * bits)];
        let edges = [UBig::from(0u8), &modulus - 1u8, modulus.clone()];
        for base in small.into_iter().chain(negative).chain(general).chain(edges) {
            let exponent = match samples.index(8) {
                0 => samples.uniform(2),
                1 => samples.runs(exponent_bits),
                _ => samples.uniform(exponent_bits),
            };
            problems.push(Power { base, exponent, modulus: modulus.clone() });
        }
    }
    problems
}

fn singly<T: Natural>(
    kernel: Kernel,
    problems: &[Power<T>],
    budget: &Budget,
) -> Vec<Result<T, Error>> {
    let single =
        |p: &Power<T>| pow_mod_on(kernel, &p.base, &p.exponent, &p.modulus, &mut budget.clone());
    problems.iter().map(single).collect()
}

/// Checks those of the problems that fit `T`.
fn check<T: Natural>(problems: &[Power<UBig>]) {
    let narrow = |Power { base, exponent, modulus }: &Power<UBig>| {
        let problem =
            Power::<T> { base: base.cast()?, exponent: exponent.cast()?, modulus: modulus.cast()? };
        Some((problem, Ok(reference_power(base, exponent, modulus).cast::<T>()?)))
    };
    let (problems, expected): (Vec<_>, Vec<_>) = problems.iter().filter_map(narrow).unzip();
    assert!(!problems.is_empty());
    let budget = &Budget::unlimited();
    for kernel in Kernel::testable() {
        let batch = batch::run(kernel, &problems, budget);
        assert_eq!(batch.len(), problems.len());
        // A batch on the portable kernel has taken the longer problems singly already.
        let few = &problems[..problems.len().min(40)];
        for results in [batch, singly(kernel, few, budget)] {
            for ((result, expected), problem) in results.iter().zip(&expected).zip(&problems) {
                assert_eq!(result, expected, "{kernel:?} on {problem:?}");
            }
        }
    }
}

#[test]
fn a_shuffled_mix_of_sizes_agrees_with_ibig() {
    let mut samples = Samples::new();
    let sizes = lane_sizes(330).chain([520, 1038]);
    let mut all: Vec<_> = sizes.flat_map(|bits| problems(&mut samples, bits, 36)).collect();
    for i in 1..all.len() {
        all.swap(i, samples.index(i + 1));
    }
    check::<UBig>(&all);
}

#[test]
fn word_types_agree_with_ibig() {
    let mut samples = Samples::new();
    let mut up_to = |limit| -> Vec<_> {
        lane_sizes(limit)
            .chain([2, 3, limit - 1])
            .flat_map(|bits| problems(&mut samples, bits, limit))
            .collect()
    };
    check::<u64>(&up_to(64));
    check::<u128>(&up_to(128));
}

#[test]
fn long_exponents_agree_with_ibig() {
    let mut samples = Samples::new();
    for (bits, exponent_bits) in [(64, 1500), (128, 300), (200, 700), (520, 130)] {
        check::<UBig>(&problems(&mut samples, bits, exponent_bits));
    }
}

#[test]
#[ignore = "slow"]
fn longer_moduli_agree_with_ibig() {
    let mut samples = Samples::new();
    for bits in lane_sizes(1100).chain([2078, 2079, 4158, 4159, 4638, 4639, 6000]) {
        check::<UBig>(&problems(&mut samples, bits, 36));
    }
}

#[test]
fn even_moduli_and_one_agree_with_ibig() {
    let mut samples = Samples::new();
    let mut all: Vec<_> =
        [2, 64, 128, 300].into_iter().flat_map(|bits| problems(&mut samples, bits, 128)).collect();
    for (i, problem) in all.iter_mut().enumerate() {
        problem.modulus = if i % 9 == 0 { 1u8.into() } else { &problem.modulus - 1u8 };
    }
    check::<u128>(&all);
    check::<UBig>(&all);
}

#[test]
fn each_problem_of_a_batch_fails_as_it_would_alone() {
    let mut samples = Samples::new();
    let mut all: Vec<_> =
        [64, 128, 256].into_iter().flat_map(|bits| problems(&mut samples, bits, 100)).collect();
    all[5].modulus = 0u8.into();
    let budget = &Budget::new(1000);
    let expected = singly(Kernel::Portable, &all, budget);
    assert_eq!(expected[5], Err(Error::ZeroModulus));
    assert!(expected.contains(&Err(Stop::OutOfWork.into())) && expected.iter().any(Result::is_ok));
    let cancelled = &Budget::unlimited().with_cancel(Arc::new(AtomicBool::new(true)));
    for kernel in Kernel::testable() {
        assert_eq!(batch::run(kernel, &all, budget), expected);
        assert!(
            batch::run(kernel, &all[6..], cancelled)
                .iter()
                .all(|r| *r == Err(Stop::Cancelled.into()))
        );
    }
}

/// These powers would take seconds each, so they stop only if the loops look at the budget.
#[test]
fn a_power_in_progress_can_be_stopped() {
    let (exponent, modulus) = (two_to(1 << 24) - 1u8, two_to(1000) + 1u8);
    for (kernel, base) in Kernel::testable().flat_map(|k| [(k, 3u8.into()), (k, two_to(99))]) {
        let problems =
            vec![Power { base, exponent: exponent.clone(), modulus: modulus.clone() }; 8];
        let flag = Arc::new(AtomicBool::new(false));
        let budget = Budget::unlimited().with_cancel(flag.clone());
        let results = std::thread::scope(|scope| {
            scope.spawn(|| {
                std::thread::sleep(Duration::from_millis(30));
                flag.store(true, Ordering::Relaxed);
            });
            batch::run(kernel, &problems, &budget)
        });
        assert_eq!(results, vec![Err(Stop::Cancelled.into()); 8]);
        let soon = Budget::unlimited().with_deadline(Instant::now() + Duration::from_millis(20));
        assert_eq!(singly(kernel, &problems[..1], &soon), [Err(Stop::Deadline.into())]);
    }
}
