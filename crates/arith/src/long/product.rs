//! The product of long numbers, which chooses its method by length.
//!
//! | The shorter operand, in limbs | Product |
//! |---|---|
//! | below [`KERNEL_PRODUCT_FROM`] | `ibig`'s |
//! | up to [`transform_from`] | the schoolbook method or Karatsuba's, on this processor's kernel |
//! | beyond | the transform, in time n·log n |

use ibig::ops::UnsignedAbs;
use ibig::{IBig, UBig};

use crate::budget::unlimited;
use crate::kernel::Kernel;
use crate::kernel::transform::{Binary, MAX_COEFFICIENTS, Radix, Transform};
use crate::limbs::{from_limbs, with_limbs};
use crate::thresholds::{KERNEL_PRODUCT_FROM, transform_from};
use crate::{Budget, Stop};

/// An operand that is over this many times as long as the other is cut into pieces. Shorter pieces would
/// repeat more of the other's length, and longer ones take more levels and more memory.
const MOST_IMBALANCE: usize = 8;

/// The most bytes of one operand in a transform.
pub(super) const MAX_BYTES: usize = MAX_COEFFICIENTS / 2 * Binary::UNITS_PER_COEFFICIENT;

/// `a`·`b`.
#[inline]
pub fn multiply(a: &UBig, b: &UBig) -> UBig {
    if a.bit_len().min(b.bit_len()) < 64 * KERNEL_PRODUCT_FROM {
        return a * b;
    }
    unlimited(|budget| on_kernel(Kernel::chosen(), a, b, budget))
}

/// [`multiply`] with signs.
pub(super) fn multiply_signed(a: &IBig, b: &IBig) -> IBig {
    let magnitude = IBig::from(multiply(&a.unsigned_abs(), &b.unsigned_abs()));
    if a.signum() == b.signum() { magnitude } else { -magnitude }
}

/// [`multiply`], which notices the deadline of a `budget` but does not pay it.
pub(crate) fn try_multiply(a: &UBig, b: &UBig, budget: &Budget) -> Result<UBig, Stop> {
    on_kernel(Kernel::chosen(), a, b, budget)
}

pub(super) fn on_kernel(kernel: Kernel, a: &UBig, b: &UBig, budget: &Budget) -> Result<UBig, Stop> {
    let (long, short) = if a.bit_len() < b.bit_len() { (b, a) } else { (a, b) };
    if short.bit_len() < 64 * KERNEL_PRODUCT_FROM {
        return Ok(long * short);
    } else if short.bit_len() < 64 * transform_from(kernel) {
        let product = with_limbs(long, |long| {
            with_limbs(short, |short| kernel.schoolbook().product(long, short, budget))
        });
        return Ok(from_limbs(&product?));
    }
    by_transform(kernel, &long.to_le_bytes(), &short.to_le_bytes(), MAX_BYTES, budget)
}

/// The product of two numbers in bytes, with at most `most_bytes` of either in one transform.
pub(super) fn by_transform(
    kernel: Kernel,
    long: &[u8],
    short: &[u8],
    most_bytes: usize,
    budget: &Budget,
) -> Result<UBig, Stop> {
    if short.len() > most_bytes {
        let (low, high) = short.split_at(most_bytes);
        let [low, high] = [low, high].map(|it| by_transform(kernel, long, it, most_bytes, budget));
        return Ok((high? << (8 * most_bytes)) + low?);
    }
    let pieces = long.len().div_ceil(most_bytes.min(MOST_IMBALANCE * short.len()));
    let piece = long.len().div_ceil(pieces);
    let transform = Transform::<Binary>::new(kernel, [piece, short.len()]);
    let factor = transform.forward(short, budget)?;
    if long == short {
        let square = transform.multiply(factor, None);
        return Ok(UBig::from_le_bytes(&transform.inverse(square, &[], 2 * piece, budget)?));
    }
    let mut product = Vec::new();
    for (done, bytes) in (0..).step_by(piece).zip(long.chunks(piece)) {
        budget.check()?;
        let length = bytes.len() + short.len();
        let sum = transform.multiply_add(bytes, &factor, &product[done..], length, budget)?;
        if done == 0 {
            product = sum;
        } else {
            product.splice(done.., sum);
        }
    }
    Ok(UBig::from_le_bytes(&product))
}
