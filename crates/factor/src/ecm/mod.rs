//! Lenstra's elliptic curve method.
//!
//! Modulo a prime p of n, the points of a curve form a group whose order is a random number near
//! p. If that order is smooth, a smooth multiple of a point is the identity modulo p, and a gcd
//! shows it. The time depends on the size of p, and on n only through the cost of a product.
//!
//! [`word`] and [`multiword`] choose the bounds and the curves. [`tables`] and [`chain`] prepare what all
//! curves with those bounds share, and [`stages`] runs it with the formulas of [`curve`].
//!
//! H. W. Lenstra, *Factoring integers with elliptic curves*, Ann. Math. 126 (1987).

mod batch;
mod chain;
mod curve;
pub(crate) mod multiword;
mod residues;
mod stages;
mod tables;
#[cfg(test)]
mod tests;
pub(crate) mod word;

use arith::{Natural, gcd};

/// Suyama's u = σ² − 5 and v = 4σ for the curve with this number on an n with this low word. They
/// depend on n so that a cofactor gets curves that it has not yet survived.
fn parameters(low_word: u64, curve: u64) -> [u64; 2] {
    let sigma = 6 + (low_word % (1 << 31) + curve) % (1 << 31);
    [sigma * sigma - 5, 4 * sigma]
}

/// The proper divisor of `n` that a curve has found, given the residues from its two stages. If
/// the second found every prime of n, the first may have found only some.
fn divisor<T: Natural>(n: &T, first: &T, second: &T) -> Option<T> {
    let common = gcd(if second.is_zero() { first } else { second }, n);
    (!common.is_one() && common != *n).then_some(common)
}
