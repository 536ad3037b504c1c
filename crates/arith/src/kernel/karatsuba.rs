//! Karatsuba's product, and Montgomery products by it for long moduli.
//!
//! With B = 2⁶⁴ and R = B^length, a product takes three multiplications: t = a·b by Karatsuba's
//! method, the lower half q of t·(−1/n), and q·n. The lower half of q·n is known to cancel t's, so
//! q·n is needed only modulo R − 1, which costs about half a product. See R. Brent and
//! P. Zimmermann, *Modern Computer Arithmetic* (2010), sections 1.3.2, 2.4.2 and 3.4.1.

use super::digits::is_below;
use super::limbs::{Schoolbook, schoolbook};
use super::steps::LimbSteps;
use super::{Modulus, Routines, with_workspace};
use crate::long::multiply;
use crate::natural::Operations;
use crate::thresholds::{KARATSUBA_FROM, MODULAR_KARATSUBA_FROM};
use crate::{Budget, Stop, UBig};

/// Prepares `n`, given as limbs, for this method if it is long enough.
pub(super) fn modulus<S: LimbSteps>(n: &[u64]) -> Modulus {
    if n.len() < MODULAR_KARATSUBA_FROM {
        return super::limbs::modulus::<S>(n);
    }
    let length = padded_length(n.len());
    let padded = |limbs: &[u64]| padded(limbs, length);
    let inverse = negated_inverse(&UBig::from_limbs(n), 64 * length).with_limbs(padded);
    let routines = Routines {
        mul: |a, b, n| product(&const { schoolbook::<S>() }, a, Some(b), n),
        square: |a, n| product(&const { schoolbook::<S>() }, a, None, n),
        ..super::limbs::routines::<S>(length)
    };
    Modulus { digit_bits: 64, digits: padded(n), inverse, routines, transformed: None }
}

/// The least length from `limbs` on at which every halving is exact.
fn padded_length(limbs: usize) -> usize {
    limbs.next_multiple_of(1 << (2 * limbs / KARATSUBA_FROM).max(1).ilog2())
}

fn padded(limbs: &[u64], length: usize) -> Vec<u64> {
    [limbs, &vec![0; length - limbs.len()]].concat()
}

/// −1/n modulo 2^`bits`, by Newton's iteration.
fn negated_inverse(n: &UBig, bits: usize) -> UBig {
    if bits == 1 {
        return 1u8.into();
    }
    let mask = (UBig::from(1u8) << bits) - 1u8;
    let n = n & &mask;
    let half = negated_inverse(&n, bits.div_ceil(2));
    multiply(&((multiply(&n, &half) + 2u8) & &mask), &half) & mask
}

/// a ← a·b/R, or a²/R without b.
fn product(base: &Schoolbook, a: &mut [u64], b: Option<&[u64]>, n: &Modulus) {
    let length = a.len();
    with_workspace(9 * length, |space| {
        let (t, space) = space.split_at_mut(2 * length);
        let (q, space) = space.split_at_mut(length);
        base.karatsuba(t, a, b, space);
        let (low, high) = t.split_at(length);
        if low.iter().all(|&limb| limb == 0) {
            return a.copy_from_slice(high);
        }
        base.lower_half(q, low, &n.inverse, space);
        // low + q·n = u·R for some u in 1..=n, so u ≡ low + q·n modulo R − 1. A cyclic sum with a
        // term that is not zero lies in 1..=R − 1, and so is u itself.
        base.cyclic_product(a, q, &n.digits, space);
        base.cyclic_add(a, low);
        n.add(a, high);
    });
}

/// In these methods `space` is scratch space of six times the length of an operand.
impl Schoolbook {
    /// The product of two numbers of more than eight limbs. The longer is cut into pieces of about the
    /// other's length.
    pub(crate) fn product(
        &self,
        long: &[u64],
        short: &[u64],
        budget: &Budget,
    ) -> Result<Vec<u64>, Stop> {
        if short.len() < KARATSUBA_FROM {
            let mut product = vec![0; long.len() + short.len()];
            (self.mul)(&mut product, short, long);
            return Ok(product);
        }
        let pieces = (long.len() + short.len() / 2) / short.len();
        let length = padded_length(long.len().div_ceil(pieces).max(short.len()));
        let (factor, mut product) = (padded(short, length), vec![0; (pieces + 1) * length]);
        with_workspace(8 * length, |space| {
            let (part, space) = space.split_at_mut(2 * length);
            for (index, piece) in long.chunks(length).enumerate() {
                budget.check()?;
                self.karatsuba(
                    part,
                    &padded(piece, length),
                    (long != short).then_some(&factor),
                    space,
                );
                (self.add)(&mut product[index * length..][..2 * length], part);
            }
            Ok(product)
        })
    }

    /// out ← a·b, or a² without b. With halves a₀, a₁ and b₀, b₁, the middle term is
    /// a₀b₀ + a₁b₁ − (a₀ − a₁)(b₀ − b₁).
    fn karatsuba(&self, out: &mut [u64], a: &[u64], b: Option<&[u64]>, space: &mut [u64]) {
        let (length, half) = (a.len(), a.len() / 2);
        if !is_halved(length) {
            return match b {
                Some(b) => (self.mul)(out, a, b),
                None => (self.square)(out, a),
            };
        }
        let (low, high) = out.split_at_mut(length);
        self.karatsuba(low, &a[..half], b.map(|b| &b[..half]), space);
        self.karatsuba(high, &a[half..], b.map(|b| &b[half..]), space);
        let (cross, space) = space.split_at_mut(length);
        let negative = self.product_of_differences(cross, a, b, space);

        let middle = &mut space[..length];
        middle.copy_from_slice(low);
        let mut carry = u64::from((self.add)(middle, high));
        if negative {
            carry += u64::from((self.add)(middle, cross));
        } else {
            carry -= u64::from((self.sub)(middle, cross));
        }
        carry += u64::from((self.add)(&mut out[half..][..length], middle));
        increase(&mut out[half + length..], carry);
    }

    /// out ← |(a₀ − a₁)(b₀ − b₁)|, with a for b if there is none. Returns whether it is negative.
    fn product_of_differences(
        &self,
        out: &mut [u64],
        a: &[u64],
        b: Option<&[u64]>,
        space: &mut [u64],
    ) -> bool {
        let (differences, space) = space.split_at_mut(a.len());
        let (of_a, of_b) = differences.split_at_mut(a.len() / 2);
        let difference = |out: &mut [u64], x: &[u64]| {
            let (low, high) = x.split_at(out.len());
            let negative = is_below(low, high);
            out.copy_from_slice(if negative { high } else { low });
            (self.sub)(out, if negative { low } else { high });
            negative
        };
        let a_negative = difference(of_a, a);
        let b_negative = b.map_or(a_negative, |b| difference(of_b, b));
        self.karatsuba(out, of_a, b.map(|_| &*of_b), space);
        a_negative != b_negative
    }

    /// out ← a·b modulo B^length.
    fn lower_half(&self, out: &mut [u64], a: &[u64], b: &[u64], space: &mut [u64]) {
        let half = a.len() / 2;
        // The schoolbook method needs only half its products here, so it holds out twice as long.
        if !is_halved(a.len()) || half < KARATSUBA_FROM {
            return (self.mul)(out, a, b);
        }
        self.karatsuba(out, &a[..half], Some(&b[..half]), space);
        let (term, space) = space.split_at_mut(half);
        for (a, b) in [(a, b), (b, a)] {
            self.lower_half(term, &a[..half], &b[half..], space);
            (self.add)(&mut out[half..], term);
        }
    }

    /// out ← a·b modulo H² − 1, where H = B^(length/2).
    ///
    /// Modulo H − 1 the product is x = (a₀ + a₁)(b₀ + b₁), and modulo H + 1 it is
    /// y = (a₀ − a₁)(b₀ − b₁). By the Chinese remainder theorem, 2ab ≡ x·(1 + H) + y·(1 − H).
    fn cyclic_product(&self, out: &mut [u64], a: &[u64], b: &[u64], space: &mut [u64]) {
        let (length, half) = (a.len(), a.len() / 2);
        if !is_halved(length) {
            let whole = &mut space[..2 * length];
            (self.mul)(whole, a, b);
            return self.fold(out, whole);
        }
        let (buffer, space) = space.split_at_mut(length);
        let (of_a, of_b) = buffer.split_at_mut(half);
        self.fold(of_a, a);
        self.fold(of_b, b);
        self.cyclic_product(&mut out[..half], of_a, of_b, space);
        out.copy_within(..half, half);

        // Multiplying by H exchanges the halves, and negating flips every bit.
        let y = buffer;
        if self.product_of_differences(y, a, Some(b), space) {
            y.rotate_left(half);
        }
        self.cyclic_add(out, y);
        y.rotate_left(half);
        y.iter_mut().for_each(|limb| *limb = !*limb);
        self.cyclic_add(out, y);

        // Halving is a rotation by one bit.
        let lowest = out[0];
        for i in 1..length {
            out[i - 1] = out[i - 1] >> 1 | out[i] << 63;
        }
        out[length - 1] = out[length - 1] >> 1 | lowest << 63;
    }

    /// out ← x modulo B^length − 1, for an x of twice the length.
    fn fold(&self, out: &mut [u64], x: &[u64]) {
        let (low, high) = x.split_at(out.len());
        out.copy_from_slice(low);
        self.cyclic_add(out, high);
    }

    /// a ← a + b modulo B^length − 1: the carry comes back in at the bottom.
    fn cyclic_add(&self, a: &mut [u64], b: &[u64]) {
        let carry = (self.add)(a, b);
        increase(a, carry.into());
    }
}

fn is_halved(length: usize) -> bool {
    length >= KARATSUBA_FROM && length.is_multiple_of(2)
}

/// a ← a + carry, which must fit.
fn increase(a: &mut [u64], mut carry: u64) {
    for limb in a {
        let overflow;
        (*limb, overflow) = limb.overflowing_add(carry);
        if !overflow {
            return;
        }
        carry = 1;
    }
}
