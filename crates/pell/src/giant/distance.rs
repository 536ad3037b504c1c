//! Distances along a cycle, known to within a proved error.
//!
//! Steps with the multiplier φ cover the distance ½·log₂|φ/φ̄| (H. W. Lenstra, *On the calculation of
//! regulators and class numbers of quadratic fields*, 1982). Each step forwards adds to it, the
//! mirror image reverses it, and a whole turn is log₂ ε.

use std::ops::{Add, Sub};

use super::compose::DRIFT;
use crate::growth::Growth;

/// A distance between `bits` − `error` and `bits` + `error`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Distance {
    pub(super) bits: i128,
    error: i128,
}

impl Distance {
    /// That of a walk whose multiplier has the length of this `growth`, where 2√Δ has at most `scale` bits.
    ///
    /// It is log₂(ξ₁⋯ξⱼ) + ½·log₂(Qⱼ/Q₀). Every ξ and Q lies between 1 and 2√Δ, so that differs from
    /// log₂(ξ₀⋯ξⱼ₋₁) by less than 1.5·`scale`. The rest of the error is that of [`Growth`].
    pub(super) fn walked(growth: Growth, scale: u64) -> Self {
        let bits = growth.bits();
        Self { bits: bits.into(), error: (2 * scale + 4 + (bits >> 26)).into() }
    }

    /// A growth at which a walk has certainly covered a distance of so many `bits`. Growth is rounded
    /// down, so only the first part of the error counts.
    pub(super) fn growth_to_cover(bits: i128, scale: u64) -> i128 {
        bits + i128::from(2 * scale)
    }

    /// What a composition adds to the distances of its two forms.
    pub(super) fn drift(scale: u64) -> Self {
        Self { bits: 0, error: (DRIFT * scale).into() }
    }

    pub(super) fn least(self) -> i128 {
        self.bits - self.error
    }

    pub(super) fn most(self) -> i128 {
        self.bits + self.error
    }
}

impl Add for Distance {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { bits: self.bits + other.bits, error: self.error + other.error }
    }
}

impl Sub for Distance {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + Self { bits: -other.bits, ..other }
    }
}
