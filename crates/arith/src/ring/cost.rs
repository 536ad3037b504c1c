//! What products cost a [`Budget`], and how often a loop of them looks at the clock.
//!
//! Costs depend on sizes alone, so a budget gives out at the same point on every processor.

use crate::{Budget, Stop};

/// The work between two looks at the deadline and the cancel flag. Less would answer sooner and
/// read the clock more often.
const WORK_BETWEEN_CHECKS: u64 = 1 << 18;

/// The work of one product modulo a number of `bits` bits.
#[inline]
pub(crate) fn product(bits: usize) -> u64 {
    let limbs = bits.div_ceil(64) as u64;
    limbs.saturating_mul(limbs) / 8 + 4 * limbs
}

/// The work of a power, at a product for each bit of the exponent.
#[inline]
pub(crate) fn power(modulus_bits: usize, exponent_bits: usize) -> u64 {
    product(modulus_bits).saturating_mul(exponent_bits as u64)
}

/// Fails as `budget.spend(work)` would, but spends nothing. It lets a hopeless computation on a
/// huge modulus stop before the ring is built.
#[inline]
pub(crate) fn afford(budget: &mut Budget, work: u64) -> Result<(), Stop> {
    if work > budget.remaining() { budget.spend(work) } else { Ok(()) }
}

/// Checks a budget at intervals during work that has been paid for.
pub(crate) struct Watch<'a> {
    budget: &'a Budget,
    step: u64,
    unchecked: u64,
}

impl<'a> Watch<'a> {
    /// For a loop that does `step` units of work between ticks.
    #[inline]
    pub(crate) fn new(budget: &'a Budget, step: u64) -> Self {
        Self { budget, step, unchecked: 0 }
    }

    #[inline]
    pub(crate) fn tick(&mut self) -> Result<(), Stop> {
        self.unchecked += self.step;
        if self.unchecked < WORK_BETWEEN_CHECKS {
            return Ok(());
        }
        self.unchecked = 0;
        self.budget.check()
    }
}
