//! Integer roots against their definition.

use std::num::NonZeroU32;

use arith::internal::Operations;
use arith::{Natural, UBig, exact_sqrt, iroot, isqrt};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::numbers::natural;

fn check_as<T: Natural>(big: &UBig, k: u32) {
    let Some(n) = big.cast::<T>() else { return };
    let root = iroot(&n, NonZeroU32::new(k).unwrap());
    let [below, above] = [0u8, 1].map(|up| (root.to_ubig() + up).pow(k as usize));
    assert!(below <= *big && *big < above, "root {k} of {n} is not {root}");
    if k == 2 {
        assert_eq!(isqrt(&n), root);
        assert_eq!(exact_sqrt(&n), (below == *big).then_some(root));
    }
}

/// Checks `n` and its neighbours.
fn check(n: &UBig, k: u32) {
    for n in [n + 1u8, n.clone(), n - u8::from(!n.is_zero())] {
        check_as::<u64>(&n, k);
        check_as::<u128>(&n, k);
        check_as::<UBig>(&n, k);
    }
}

#[test]
fn small_numbers_and_powers_of_two() {
    for k in [1, 2, 3, 5, 11, 63, 64, 65, 128] {
        (0..1500u32).for_each(|n| check(&n.into(), k));
        (0..600).for_each(|bits| check(&(UBig::from(1u8) << bits), k));
    }
}

#[test]
fn the_largest_exponent_takes_no_power() {
    assert_eq!(iroot(&(UBig::from(1u8) << 999), NonZeroU32::MAX), UBig::from(1u8));
    assert_eq!(iroot(&0u64, NonZeroU32::MAX), 0);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_number(n in prop_oneof![natural(4), natural(20)], k in 3..40u32) {
        check(&n, 2);
        check(&n, k);
    }

    #[test]
    fn exact_powers(root in prop_oneof![natural(2), natural(6)], k in 3..9u32) {
        check(&root.pow(2), 2);
        check(&root.pow(k as usize), k);
    }
}
