//! Euclid's algorithm on limbs, in place.
//!
//! Each pass applies a run of divisions to both remainders and both cofactors, so the time is
//! quadratic in the length. A quotient too large for a run gets a long division.

use std::mem::swap;

use super::limbs::{combine_multiple, cross, exceeds, window};
use super::{Matrix, QuotientSink};
use crate::UBig;
use crate::kernel::digits::bit_length;
use crate::limbs::trimmed;
use crate::natural::Operations;
use crate::scratch::with_scratch;

/// Two numbers in buffers of one size, with only zeros from `length` on.
struct Pair<'a> {
    x: &'a mut [u64],
    y: &'a mut [u64],
    length: usize,
}

/// The remainders on either side of `bound` < b, and their cofactors if `COFACTORS` is set.
pub(super) fn run<const COFACTORS: bool>(
    a: &UBig,
    b: &UBig,
    bound: &UBig,
    sink: &mut impl QuotientSink,
) -> ([UBig; 2], [UBig; 2]) {
    a.with_limbs(|a| {
        b.with_limbs(|b| bound.with_limbs(|bound| on_limbs::<COFACTORS>([a, b], bound, sink)))
    })
}

#[inline(never)]
fn on_limbs<const COFACTORS: bool>(
    [a, b]: [&[u64]; 2],
    bound: &[u64],
    sink: &mut impl QuotientSink,
) -> ([UBig; 2], [UBig; 2]) {
    // No cofactor exceeds b. The spare limb takes a carry that turns out to be zero.
    let size = a.len().max(b.len()) + 1;
    with_scratch(4 * size, |buffer| {
        let (first, second) = buffer.split_at_mut(2 * size);
        let (mut remainders, mut cofactors) =
            (Pair::new(first, a, b), Pair::new(second, &[1], &[]));
        if exceeds(b, a) {
            remainders.swap();
            cofactors.swap();
            sink.push(0);
        }
        while exceeds(remainders.parts()[1], bound) {
            let [x, y] = remainders.parts();
            let bits = bit_length::<64>(x);
            let leading = [window(x, bits), window(y, bits)];
            if let Some(run) = Matrix::find(leading, window(bound, bits), bits, sink) {
                remainders.shrink(&run);
                if COFACTORS {
                    cofactors.grow(&run);
                }
            } else {
                sink.push(divide::<COFACTORS>(&mut remainders, &mut cofactors));
            }
        }
        (remainders.parts().map(UBig::from_limbs), cofactors.parts().map(UBig::from_limbs))
    })
}

/// One division of x by y, with x ≥ y > 0. Returns the quotient modulo 2⁶⁴.
fn divide<const COFACTORS: bool>(remainders: &mut Pair, cofactors: &mut Pair) -> u64 {
    let divisor = trimmed(&remainders.y[..remainders.length]);
    let cofactor = trimmed(&cofactors.y[..cofactors.length]);
    // The divisor's leading word, rounded up so that no part of the quotient is too large.
    let divisor_bits = bit_length::<64>(divisor);
    let shift = divisor_bits.saturating_sub(64);
    let leading = window(divisor, shift + 128) + u128::from(shift > 0);

    let (mut dividend, mut quotient) = (&mut remainders.x[..remainders.length], 0u64);
    while !exceeds(divisor, dividend) {
        let offset = (bit_length::<64>(dividend) - divisor_bits).saturating_sub(1) / 64;
        let estimate = window(dividend, shift + 64 * offset + 128) / leading;
        let part = estimate.clamp(1, u64::MAX.into()) as u64;
        combine_multiple(&mut dividend[offset..], divisor, part, u64::overflowing_sub);
        if COFACTORS {
            combine_multiple(&mut cofactors.x[offset..], cofactor, part, u64::overflowing_add);
        }
        if offset == 0 {
            quotient = quotient.wrapping_add(part);
        }
        let length = trimmed(dividend).len();
        dividend = &mut dividend[..length];
    }
    // The quotient is no longer than the difference in length, plus one limb; the sum adds another.
    let longest = cofactors.length + remainders.length - divisor.len() + 2;
    cofactors.length = trimmed(&cofactors.x[..longest.min(cofactors.x.len())]).len();
    remainders.length = divisor.len();
    remainders.swap();
    cofactors.swap();
    quotient
}

impl<'a> Pair<'a> {
    /// Copies two numbers into the halves of a buffer of zeros.
    #[inline]
    fn new(buffer: &'a mut [u64], first: &[u64], second: &[u64]) -> Self {
        let (x, y) = buffer.split_at_mut(buffer.len() / 2);
        x[..first.len()].copy_from_slice(first);
        y[..second.len()].copy_from_slice(second);
        Self { x, y, length: first.len().max(second.len()) }
    }

    #[inline]
    fn parts(&self) -> [&[u64]; 2] {
        [&self.x[..self.length], &self.y[..self.length]]
    }

    #[inline]
    fn swap(&mut self) {
        swap(&mut self.x, &mut self.y);
    }

    /// Applies a run to remainders.
    #[inline]
    fn shrink(&mut self, run: &Matrix) {
        // Negating the results is the same as exchanging both the operands and the columns.
        let mut rows = run.rows;
        if run.odd {
            self.swap();
            rows = rows.map(|[u, v]| [v, u]);
        }
        cross::<true>(&mut self.x[..self.length], &mut self.y[..self.length], rows);
        self.length = trimmed(&self.x[..self.length]).len();
    }

    /// Applies a run to cofactors, whose signs alternate and are left out.
    #[inline]
    fn grow(&mut self, run: &Matrix) {
        let length = self.length;
        let carries = cross::<false>(&mut self.x[..length], &mut self.y[..length], run.rows);
        [self.x[length], self.y[length]] = carries;
        self.length += usize::from(carries != [0, 0]);
    }
}
