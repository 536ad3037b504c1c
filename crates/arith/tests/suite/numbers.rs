//! Operands for the property tests.

use arith::UBig;
use arith::internal::Operations;
use proptest::collection::vec;
use proptest::prelude::*;

/// Numbers of any bit length, rich in the limbs that provoke carries.
pub(crate) fn natural(max_limbs: usize) -> impl Strategy<Value = UBig> {
    let limb = prop_oneof![5 => any::<u64>(), 1 => Just(0), 2 => Just(u64::MAX), 1 => 0..3u64];
    (vec(limb, 0..=max_limbs), prop_oneof![0..2usize, 0..64usize])
        .prop_map(|(limbs, shift)| UBig::from_limbs(&limbs) >> shift)
}
