//! What the operations that the crates share cost a [`Budget`]. The price of a single method, such
//! as a step of the sieve, is a named constant beside that method.
//!
//! A unit is about a nanosecond. Costs depend on sizes alone, so a budget gives out at the same
//! point on every processor. Work and memory are paid for before they are used.

use crate::{Budget, Natural, Stop};

/// The price of holding a byte. It lets the default budget hold just under 1 GB, and leaves the
/// time spent on tables that end up refused at some seconds.
pub const WORK_PER_BYTE: u64 = 64;

/// The most memory that any budget buys: 4 GiB, or a quarter of a 32-bit address space.
pub const MAX_BYTES: u64 = if usize::BITS > 32 { 4 << 30 } else { 1 << 30 };

/// A method gets some milliseconds before a search replaces it, since it gives the better reason
/// for "none".
pub const LEAST_TRIAL: u64 = 1 << 22;

/// The work between two looks at the deadline and the cancel flag. Less would answer sooner and
/// read the clock more often.
const WORK_BETWEEN_CHECKS: u64 = 1 << 18;

#[inline]
fn limbs(bits: usize) -> u64 {
    bits.div_ceil(64) as u64
}

/// Multiplying or dividing by the shorter number: a fixed part for the allocation, then the lesser
/// of the schoolbook method and Toom's.
#[inline]
fn long_by_short(long_bits: usize, short_bits: usize) -> u64 {
    let short = limbs(short_bits);
    let per_limb = if short <= 16 { 2 * short } else { toom_per_limb(short) };
    limbs(long_bits).saturating_mul(per_limb).saturating_add(20)
}

// Out of line, so that pricing a product of words does not cost more than the product.
#[cold]
fn toom_per_limb(limbs: u64) -> u64 {
    8 * limbs.isqrt()
}

/// One product or division of integers of about `bits` bits.
#[inline]
pub fn product(bits: usize) -> u64 {
    long_by_short(bits, bits)
}

/// A product by [`paid::multiply`](crate::internal::paid::multiply), which takes the transform where
/// that is cheaper. Its price lies between the times of the vector and the portable kernel.
#[inline]
pub fn long_product(bits: usize, other_bits: usize) -> u64 {
    let (short, long) = (bits.min(other_bits), bits.max(other_bits));
    let per_limb = 4 * u64::from(limbs(short).max(1 << 10).ilog2());
    long_by_short(long, short).min((limbs(long) + limbs(short)).saturating_mul(per_limb))
}

/// One pass over the limbs of `n`, such as a remainder by a word.
#[inline]
pub fn pass<T: Natural>(n: &T) -> u64 {
    2 * limbs(n.bits())
}

/// Dividing `n` by `divisor`, or multiplying by it.
#[inline]
pub fn division<T: Natural>(n: &T, divisor: &T) -> u64 {
    long_by_short(n.bits(), divisor.bits())
}

/// The greatest common divisor of `a` and `b`.
#[inline]
pub fn gcd<T: Natural>(a: &T, b: &T) -> u64 {
    let (short, long) = if a < b { (a, b) } else { (b, a) };
    division(long, short) + limbs(short.bits()) * (100 + pass(short))
}

/// One Montgomery product modulo a number of `bits` bits.
#[inline]
pub fn modular_product(bits: usize) -> u64 {
    let limbs = limbs(bits);
    limbs.saturating_mul(limbs) / 8 + 4 * limbs
}

/// A modular power, at a product for each bit of the exponent.
#[inline]
pub fn modular_power(modulus_bits: usize, exponent_bits: usize) -> u64 {
    modular_product(modulus_bits).saturating_mul(exponent_bits as u64)
}

/// The size of a big integer of `bits` bits, with its heap block.
#[inline]
pub fn integer_bytes(bits: usize) -> u64 {
    32 + if bits <= 64 { 0 } else { 32 + bits as u64 / 7 }
}

/// Fails as `budget.spend(work)` would, but spends nothing. It lets a hopeless computation stop
/// before its first, affordable parts are done.
///
/// # Errors
/// As [`Budget::spend`].
#[inline]
pub fn afford(budget: &mut Budget, work: u64) -> Result<(), Stop> {
    if work > budget.remaining() { budget.spend(work) } else { Ok(()) }
}

/// The work that a method gets when a `search` of known cost could replace it: as much as the
/// search, or [`LEAST_TRIAL`], as far as that leaves enough for the search.
#[inline]
pub fn trial(search: u64, budget: &Budget) -> u64 {
    search.max(LEAST_TRIAL).min(budget.remaining().saturating_sub(search))
}

/// Checks a budget at intervals during work that has been paid for.
#[derive(Debug)]
pub struct Watch<'a> {
    budget: &'a Budget,
    step: u64,
    unchecked: u64,
}

impl<'a> Watch<'a> {
    /// For a loop in which each step is `step` units of work.
    #[inline]
    pub fn new(budget: &'a Budget, step: u64) -> Self {
        Self { budget, step, unchecked: 0 }
    }

    /// Counts `steps` more, and now and then looks at the deadline and the cancel flag.
    ///
    /// # Errors
    /// As [`Budget::check`].
    #[inline(always)]
    pub fn tick(&mut self, steps: u64) -> Result<(), Stop> {
        self.unchecked += steps * self.step;
        if self.unchecked < WORK_BETWEEN_CHECKS {
            return Ok(());
        }
        self.unchecked = 0;
        self.budget.check()
    }
}
