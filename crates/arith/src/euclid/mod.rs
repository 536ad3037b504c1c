//! The Euclidean algorithm, stopped at a bound.

use crate::Natural;

/// The state of Euclid's algorithm on r₋₁ = a, r₀ = b after `steps` = j + 1 divisions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stopped<T> {
    /// The number of divisions done.
    pub steps: usize,
    /// rⱼ and rⱼ₊₁.
    pub remainders: [T; 2],
    /// Bⱼ₋₁ and Bⱼ, with rⱼ₊₁ ≡ (−1)ʲ·a·Bⱼ modulo b.
    pub cofactors: [T; 2],
}

/// Divides until the first of r₀, r₁, … that is at most `bound`.
pub fn euclid_until<T: Natural>(a: &T, b: &T, bound: &T) -> Stopped<T> {
    let (mut r, mut next) = (a.clone(), b.clone());
    let (mut previous, mut cofactor) = (T::from(1), T::from(0));
    let mut steps = 0;
    while next > *bound {
        let (q, rest) = r.div_rem(&next);
        (r, next) = (next, rest);
        (previous, cofactor) = (cofactor.clone(), q * cofactor + previous);
        steps += 1;
    }
    Stopped { steps, remainders: [r, next], cofactors: [previous, cofactor] }
}
