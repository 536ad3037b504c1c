//! The signed integers that composition runs on: `i128` where it fits, `IBig` otherwise.
//!
//! Forms use exact arithmetic. Vectors are only added and multiplied, modulo 2¹²⁸ in an `i128`, so
//! one that fits at the end is exact, whatever it was on the way.

use std::fmt::Debug;
use std::hash::Hash;
use std::ops::{Add, Mul, Neg, Sub};

use arith::ibig::ops::{RemEuclid, UnsignedAbs};
use arith::internal::Operations;
use arith::{IBig, Natural};

pub(crate) trait Coefficient:
    Clone
    + Debug
    + Hash
    + Ord
    + Send
    + Sync
    + 'static
    + From<i8>
    + Into<IBig>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
{
    /// `value`, modulo 2¹²⁸ for `i128`.
    fn wrapping_cast(value: &IBig) -> Self;

    /// a·x + b·y, modulo 2¹²⁸ for `i128`.
    fn dot(a: &Self, x: &Self, b: &Self, y: &Self) -> Self;

    /// The product, modulo 2¹²⁸ for `i128`.
    fn wrapping_product(&self, factor: &Self) -> Self;

    /// The power, modulo 2¹²⁸ for `i128`.
    fn wrapping_power(&self, exponent: u32) -> Self;

    /// The floor of the quotient by a positive divisor.
    fn floor_div(&self, divisor: &Self) -> Self;

    /// The residue in `0..divisor`.
    fn modulo(&self, divisor: &Self) -> Self;

    /// The length of the magnitude.
    fn bits(&self) -> usize;

    /// Euclid's algorithm on a ≥ 0 and b > 0, until a remainder is below 2^`bits`.
    ///
    /// Returns its last two rows (r, y), each with r ≡ a·y modulo b and r ≥ 0.
    fn euclid(a: &Self, b: &Self, bits: usize) -> [[Self; 2]; 2];

    #[inline]
    fn equals(&self, value: i8) -> bool {
        *self == Self::from(value)
    }

    #[inline]
    fn is_negative(&self) -> bool {
        *self < Self::from(0)
    }

    /// (g, u) with g = gcd(a, n) ≡ u·a modulo n > 0.
    #[inline]
    fn bezout(a: &Self, n: &Self) -> (Self, Self) {
        let [[g, u], _] = Self::euclid(&a.modulo(n), n, 0);
        (g, u)
    }
}

#[inline]
fn euclid_rows<T: Natural, I: Coefficient>(
    a: T,
    b: T,
    bits: usize,
    signed: fn(T) -> I,
) -> [[I; 2]; 2] {
    let bound = (T::from(1) << bits) - T::from(1);
    let stopped = contfrac::euclid_until(&a, &b, &bound).expect("b is positive");
    let ([r1, r2], [y1, y2]) = (stopped.remainders.map(signed), stopped.cofactors.map(signed));
    if stopped.steps % 2 == 1 { [[r1, -y1], [r2, y2]] } else { [[r1, y1], [r2, -y2]] }
}

impl Coefficient for i128 {
    #[inline]
    fn wrapping_cast(value: &IBig) -> Self {
        Self::try_from(value).unwrap_or_else(|_| (value & u128::MAX) as Self)
    }

    #[inline]
    fn dot(a: &Self, x: &Self, b: &Self, y: &Self) -> Self {
        a.wrapping_mul(*x).wrapping_add(b.wrapping_mul(*y))
    }

    #[inline]
    fn wrapping_product(&self, factor: &Self) -> Self {
        self.wrapping_mul(*factor)
    }

    #[inline]
    fn wrapping_power(&self, exponent: u32) -> Self {
        self.wrapping_pow(exponent)
    }

    #[inline]
    fn floor_div(&self, divisor: &Self) -> Self {
        match (i64::try_from(*self), i64::try_from(*divisor)) {
            (Ok(n), Ok(divisor)) => n.div_euclid(divisor).into(),
            _ => self.div_euclid(*divisor),
        }
    }

    #[inline]
    fn modulo(&self, divisor: &Self) -> Self {
        self - self.floor_div(divisor) * divisor
    }

    #[inline]
    fn bits(&self) -> usize {
        Self::unsigned_abs(*self).bits()
    }

    #[inline]
    fn euclid(a: &Self, b: &Self, bits: usize) -> [[Self; 2]; 2] {
        euclid_rows(*a as u128, *b as u128, bits, |n| n as Self)
    }
}

impl Coefficient for IBig {
    fn wrapping_cast(value: &IBig) -> Self {
        value.clone()
    }

    fn dot(a: &Self, x: &Self, b: &Self, y: &Self) -> Self {
        a * x + b * y
    }

    fn wrapping_product(&self, factor: &Self) -> Self {
        self * factor
    }

    fn wrapping_power(&self, exponent: u32) -> Self {
        self.pow(exponent as usize)
    }

    fn floor_div(&self, divisor: &Self) -> Self {
        if self.is_negative() { (self + 1) / divisor - 1 } else { self / divisor }
    }

    fn modulo(&self, divisor: &Self) -> Self {
        self.rem_euclid(divisor)
    }

    fn bits(&self) -> usize {
        self.unsigned_abs().bits()
    }

    fn euclid(a: &Self, b: &Self, bits: usize) -> [[Self; 2]; 2] {
        euclid_rows(a.unsigned_abs(), b.unsigned_abs(), bits, Self::from)
    }
}
