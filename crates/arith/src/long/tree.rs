//! The product of many factors. Multiplying by halves keeps the operands of each product balanced.

use crate::{Natural, UBig};

/// The product of the `factors`.
pub fn product(factors: impl IntoIterator<Item = UBig>) -> UBig {
    let factors: Vec<_> = factors.into_iter().collect();
    checked_product(&factors, &|factor| Some(factor.clone())).expect("a UBig does not overflow")
}

/// The product of the `value` of each factor, unless it overflows.
pub(crate) fn checked_product<F, T: Natural>(
    factors: &[F],
    value: &impl Fn(&F) -> Option<T>,
) -> Option<T> {
    match factors {
        [] => Some(T::from(1)),
        [factor] => value(factor),
        _ => {
            let (low, high) = factors.split_at(factors.len() / 2);
            checked_product(low, value)?.checked_mul(&checked_product(high, value)?)
        }
    }
}
