//! Modular powers, one at a time or many side by side.

mod batch;
mod lanes;
mod lockstep;
mod problem;
#[cfg(test)]
mod tests;

use crate::big::{as_big, from_big};
use crate::cost::{self, Watch};
use crate::kernel::Kernel;
use crate::natural::Operations;
use crate::ring::windows::{best_width, windows};
use crate::ring::{Ring, RingTask, with_ring_on};
use crate::{Budget, Error, Natural, Stop, UBig};
pub(crate) use batch::side_by_side;
pub use problem::Power;
pub(crate) use problem::Sequence;

/// A product that is reduced by division costs about this many Montgomery products.
const DIVISION_COST: u64 = 8;

/// `base` to the power `exponent`, modulo any `n` ≥ 1.
///
/// An odd `n` is several times faster than an even one. The time depends on the operands, so this
/// is not for secrets.
///
/// # Errors
/// [`Error::ZeroModulus`] or [`Error::GaveUp`].
#[inline(never)]
pub fn pow_mod<T: Natural>(base: &T, exponent: &T, n: &T, budget: &mut Budget) -> Result<T, Error> {
    pow_mod_on(Kernel::chosen(), base, exponent, n, budget)
}

/// [`pow_mod`] for each problem, each with its own copy of `budget`.
///
/// Problems of similar size run side by side on the calling thread, in the lanes of vectors where
/// the processor has AVX2 or AVX-512 IFMA. They may come in any order and any mix of sizes.
pub fn pow_mod_batch<T: Natural>(powers: &[Power<T>], budget: &Budget) -> Vec<Result<T, Error>> {
    batch::run(Kernel::chosen(), powers, budget)
}

fn pow_mod_on<T: Natural>(
    kernel: Kernel,
    base: &T,
    exponent: &T,
    n: &T,
    budget: &mut Budget,
) -> Result<T, Error> {
    if n.is_zero() {
        return Err(Error::ZeroModulus);
    }
    cost::afford(budget, cost::modular_power(n.bits(), exponent.bits()))?;
    let odd = with_ring_on(kernel, n, InRing { base, exponent, budget });
    Ok(odd.unwrap_or_else(|| {
        by_division(&as_big(base), &as_big(exponent), &as_big(n), budget).map(from_big)
    })?)
}

struct InRing<'a, T> {
    base: &'a T,
    exponent: &'a T,
    budget: &'a mut Budget,
}

impl<T: Natural> RingTask for InRing<'_, T> {
    type Output = Result<T, Stop>;

    #[inline]
    fn run<R: Ring>(self, ring: &R) -> Self::Output {
        Ok(ring.value(&ring.pow(&ring.element(self.base), self.exponent, self.budget)?))
    }
}

/// The power modulo an even n, which has no Montgomery form.
fn by_division(base: &UBig, exponent: &UBig, n: &UBig, budget: &mut Budget) -> Result<UBig, Stop> {
    let step = cost::modular_product(n.bits()).saturating_mul(DIVISION_COST);
    budget.spend(step.saturating_mul(exponent.bits() as u64))?;
    let mut watch = Watch::new(budget, step);
    let mut product = |a: &UBig, b: &UBig| watch.tick(1).map(|()| a.mul_mod(b, n));
    let (width, base) = (best_width(exponent.bits()), base.reduce(n));
    let square = product(&base, &base)?;
    let mut table = vec![base];
    for i in 1..1 << (width - 1) {
        table.push(product(&table[i - 1], &square)?);
    }
    exponent.with_limbs(|exponent| {
        windows(exponent, width).try_fold(UBig::from(1u8), |power, (squarings, digit)| {
            let power = (0..squarings).try_fold(power, |power, _| product(&power, &power))?;
            if digit == 0 { Ok(power) } else { product(&power, &table[digit / 2]) }
        })
    })
}
