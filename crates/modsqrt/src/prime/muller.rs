//! Müller's method, whose cost does not grow with the power of two in p − 1.
//!
//! If a·t² − 4 is not a square, the Lucas sequence with parameters (a·t² − 2, 1) has ±t·√a as its
//! term of index (p − 1)/4.
//!
//! S. Müller, *On the computation of square roots in finite fields*, Designs, Codes and
//! Cryptography 31 (2004).

use arith::ring::Ring;
use arith::{Budget, Natural, inverse_mod};

use super::search::first_non_residue;
use super::two_adicity;
use crate::Error;

/// A root of the square `a` modulo `p` ≡ 1 mod 8.
pub(super) fn root<R: Ring, T: Natural>(
    ring: &R,
    a: &T,
    p: &T,
    budget: &mut Budget,
) -> Result<R::Element, Error> {
    let shifted = |t: u64, by: u64| a.mul_mod(&T::from(t * t), p).sub_mod(&T::from(by), p);
    let t = first_non_residue(p, budget, |t| shifted(t, 4))?;
    let s = two_adicity(p);
    let (mut v, _) = ring.lucas(&ring.element(&shifted(t, 2)), &(p.clone() >> s), budget)?;
    let two = ring.element(&2u64);
    for _ in 2..s {
        // V₂ₖ = Vₖ² − 2.
        budget.spend(ring.product_cost())?;
        ring.square_assign(&mut v);
        ring.sub_assign(&mut v, &two);
    }
    let inverse = inverse_mod(&T::from(t), p).ok_or(Error::NotPrime)?;
    Ok(ring.mul(&v, &ring.element(&inverse)))
}
