//! Montgomery products by the transform, for the longest moduli.
//!
//! With R = 2^(64·length), a product takes t = a·b, the lower half q of t·(−1/n), and (t + q·n)/R. The
//! transforms of n and −1/n are kept. The lower half of t + q·n is known to be 0, so q·n is needed only
//! modulo B − 1 for some B above R, which takes half the length. So a square costs five transforms.

use super::transform::{Binary, Spectrum, Transform};
use super::{Kernel, Modulus, Routines};
use crate::budget::unlimited;
use crate::limbs::{from_bytes, to_bytes};
use crate::{Budget, Stop};

/// The transforms of −1/n and of n, which every product uses.
pub(super) struct Transformed {
    transform: Transform<Binary>,
    inverse: Spectrum,
    cyclic: Transform<Binary>,
    modulus: Spectrum,
}

/// A cyclic product passes its period by no more bytes than these, before they are folded back.
const OVERHANG: usize = 26;

/// Switches `n` to products by the transform. It must hold every digit of −1/n modulo R.
pub(super) fn modulus(kernel: Kernel, n: Modulus) -> Modulus {
    let length = 8 * n.digits.len();
    let (transform, cyclic) =
        (Transform::new(kernel, [length; 2]), Transform::cyclic(kernel, length + 1));
    let inverse = unlimited(|budget| transform.forward(&to_bytes(&n.inverse), budget));
    let modulus = unlimited(|budget| cyclic.forward(&to_bytes(&n.digits), budget));
    let routines = Routines {
        mul: |a, b, n| unlimited(|budget| product(a, Some(b), n, budget)),
        square: |a, n| unlimited(|budget| product(a, None, n, budget)),
        ..n.routines
    };
    Modulus {
        routines,
        transformed: Some(Box::new(Transformed { transform, inverse, cyclic, modulus })),
        ..n
    }
}

/// a ← a·b/R, or a²/R without b.
fn product(a: &mut [u64], b: Option<&[u64]>, n: &Modulus, budget: &Budget) -> Result<(), Stop> {
    let Transformed { transform, inverse, cyclic, modulus } =
        n.transformed.as_deref().expect("these routines come with the transforms");
    let (length, forward) =
        (8 * a.len(), |limbs: &[u64]| transform.forward(&to_bytes(limbs), budget));
    let product = transform.multiply(forward(a)?, b.map(forward).transpose()?.as_ref());
    let t = transform.inverse(product, &[], 2 * length, budget)?;
    let (low, high) = t.split_at(length);
    let q = transform.multiply_add(low, inverse, &[], length, budget)?;
    // low + q·n = u·R for some u ≤ n, and dividing by R modulo B − 1 is a rotation. As u < B − 1,
    // its residue is u itself.
    let mut sum = cyclic.multiply_add(&q, modulus, low, cyclic.period() + OVERHANG, budget)?;
    let overhang = sum.split_off(cyclic.period());
    add_cyclically(&mut sum, &overhang);
    sum.rotate_left(length);
    a.copy_from_slice(&from_bytes(&sum[..length]));
    n.add(a, &from_bytes(high));
    Ok(())
}

/// a ← a + b, where a carry out of the top comes back in at the bottom.
fn add_cyclically(a: &mut [u8], b: &[u8]) {
    let (mut index, mut carry) = (0, 0);
    while index < b.len() || carry > 0 {
        let byte = &mut a[index % a.len()];
        let sum = u16::from(*byte) + u16::from(b.get(index).copied().unwrap_or(0)) + carry;
        (*byte, carry, index) = (sum as u8, sum >> 8, index + 1);
    }
}
