//! Modular powers, one at a time or many side by side.

use crate::{Budget, Error, Natural};

/// One problem for [`pow_mod_batch`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Power<T> {
    /// The base.
    pub base: T,
    /// The exponent.
    pub exponent: T,
    /// The modulus.
    pub modulus: T,
}

/// `base` to the power `exponent`, modulo any `n` ≥ 1.
///
/// # Errors
/// [`Error::ZeroModulus`] or [`Error::GaveUp`].
pub fn pow_mod<T: Natural>(base: &T, exponent: &T, n: &T, budget: &mut Budget) -> Result<T, Error> {
    if n.is_zero() {
        return Err(Error::ZeroModulus);
    }
    budget.spend((n.bits().div_ceil(64) as u64).pow(2).saturating_mul(exponent.bits() as u64))?;
    let (base, exponent) = (base.reduce(n), exponent.to_ubig());
    Ok((0..exponent.bits()).rev().fold(T::from(1) % n, |power, i| {
        let square = power.mul_mod(&power, n);
        if exponent.bit(i) { square.mul_mod(&base, n) } else { square }
    }))
}

/// [`pow_mod`] for each problem, each with its own copy of `budget`.
pub fn pow_mod_batch<T: Natural>(powers: &[Power<T>], budget: &Budget) -> Vec<Result<T, Error>> {
    powers.iter().map(|p| pow_mod(&p.base, &p.exponent, &p.modulus, &mut budget.clone())).collect()
}
