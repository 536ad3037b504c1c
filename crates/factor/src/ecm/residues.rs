//! The arithmetic of several curves in step on a plain ring, for a modulus too short for lanes.

use arith::internal::lanes::Residues;
use arith::ring::Ring;

/// `K` curves on a ring, interleaved so that each fills the waits of the others.
pub(super) struct OnRing<'a, R, const K: usize>(pub(super) &'a R);

impl<R: Ring, const K: usize> Residues for OnRing<'_, R, K> {
    type Element = [R::Element; K];

    #[inline(always)]
    fn add(&self, a: &mut Self::Element, b: &Self::Element) {
        for i in 0..K {
            self.0.add_assign(&mut a[i], &b[i]);
        }
    }

    #[inline(always)]
    fn sub(&self, a: &mut Self::Element, b: &Self::Element) {
        for i in 0..K {
            self.0.sub_assign(&mut a[i], &b[i]);
        }
    }

    #[inline(always)]
    fn mul(&self, a: &mut Self::Element, b: &Self::Element) {
        for i in 0..K {
            self.0.mul_assign(&mut a[i], &b[i]);
        }
    }

    #[inline(always)]
    fn square(&self, a: &mut Self::Element) {
        for a in a {
            self.0.square_assign(a);
        }
    }

    /// The formulas are short in words, so they are inlined everywhere.
    #[inline(always)]
    fn outlined<O>(&self, f: impl FnOnce() -> O) -> O {
        f()
    }
}
