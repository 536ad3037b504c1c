//! Seeded composites of every shape and size, against the primes that they were made from.

use factor::{Budget, factor};
use fastrand::Rng;

use crate::{assert_factors, composite, powers};

/// Factors `count` composites, spread evenly over 40 to `most_bits` bits and over five shapes.
fn sweep(count: usize, most_bits: usize) {
    let rng = &mut Rng::with_seed(count as u64);
    for i in 0..count {
        let bits = 40 + i * (most_bits - 40) / (count - 1);
        let (small, k) = (rng.usize(10..=bits / 3), rng.usize(2..=5));
        let shape = match i % 5 {
            0 => vec![(bits / 2, 1), (bits - bits / 2, 1)],
            1 => vec![(small, 1), (bits - small, 1)],
            2 => vec![(small.max(bits / 4), 2), (bits - 2 * small.max(bits / 4), 1)],
            3 => vec![(bits / 3, 1), (bits / 3, 1), (bits - 2 * (bits / 3), 1)],
            _ => vec![(bits / k, k as u32)],
        };
        let (n, expected) = composite(rng, &shape);
        assert_factors(&n, &expected);
    }
}

#[test]
fn composites_of_40_to_120_bits() {
    sweep(120, 120);
}

#[test]
fn hundreds_of_primes_beyond_trial_division() {
    let shape: Vec<_> = (0..200).map(|i| (17 + i % 10, 1 + u32::from(i % 7 == 0))).collect();
    let (n, expected) = composite(&mut Rng::with_seed(1), &shape);
    assert_factors(&n, &expected);
}

#[test]
#[ignore = "slow without optimisation"]
fn composites_of_40_to_170_bits() {
    sweep(2000, 170);
}

#[test]
#[ignore = "slow without optimisation"]
fn a_quarter_of_the_default_effort_finishes_70_digits() {
    let (n, expected) = composite(&mut Rng::with_seed(70), &[(116, 1), (117, 1)]);
    assert!(n.to_string().len() >= 70);
    let budget = &mut Budget::new(Budget::default().remaining() / 4);
    assert_eq!(powers(&factor(&n, budget).unwrap()), expected);
}
