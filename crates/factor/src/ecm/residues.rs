//! The arithmetic of several curves in step, on lanes or on a plain ring.

use arith::internal::lanes::Lanes;
use arith::ring::Ring;

/// Residues modulo one n, one for each curve. No operation allocates.
pub(super) trait Residues {
    type Element: Clone;

    fn add(&self, a: &mut Self::Element, b: &Self::Element);
    fn sub(&self, a: &mut Self::Element, b: &Self::Element);
    fn mul(&self, a: &mut Self::Element, b: &Self::Element);
    fn square(&self, a: &mut Self::Element);

    /// Calls `f`, as [`Lanes::outlined`] does where there are lanes.
    #[inline(always)]
    fn outlined<O>(&self, f: impl FnOnce() -> O) -> O {
        f()
    }
}

/// A curve in each lane.
pub(super) struct OnLanes<'a, L>(pub(super) &'a L);

impl<L: Lanes> Residues for OnLanes<'_, L> {
    type Element = L::Element;

    #[inline(always)]
    fn add(&self, a: &mut L::Element, b: &L::Element) {
        self.0.add_assign(a, b);
    }

    #[inline(always)]
    fn sub(&self, a: &mut L::Element, b: &L::Element) {
        self.0.sub_assign(a, b);
    }

    #[inline(always)]
    fn mul(&self, a: &mut L::Element, b: &L::Element) {
        self.0.mul_assign(a, b);
    }

    #[inline(always)]
    fn square(&self, a: &mut L::Element) {
        self.0.square_assign(a);
    }

    #[inline(always)]
    fn outlined<O>(&self, f: impl FnOnce() -> O) -> O {
        self.0.outlined(f)
    }
}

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
}
