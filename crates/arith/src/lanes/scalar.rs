//! Lanes as an array of ordinary residues. Their chains are independent, so they still overlap.

use super::{Lanes, LanesTask, WIDTH};
use crate::Natural;
use crate::ring::{Ring, RingTask};

/// Runs a task for lanes on a ring.
pub(super) struct OnRing<K>(pub(super) K);

impl<K: LanesTask> RingTask for OnRing<K> {
    type Output = K::Output;

    fn run<R: Ring>(self, ring: &R) -> K::Output {
        self.0.run(&Scalars(ring))
    }
}

struct Scalars<'a, R>(&'a R);

// The operations are kept out of line: each is eight products long, and a task inlines many.
impl<R: Ring> Lanes for Scalars<'_, R> {
    type Element = [R::Element; WIDTH];

    fn load<T: Natural>(&self, values: &[T; WIDTH]) -> Self::Element {
        values.each_ref().map(|value| self.0.element(value))
    }

    fn store<T: Natural>(&self, a: &Self::Element) -> [T; WIDTH] {
        a.each_ref().map(|a| self.0.value(a))
    }

    #[inline(never)]
    fn add_assign(&self, a: &mut Self::Element, b: &Self::Element) {
        a.iter_mut().zip(b).for_each(|(a, b)| self.0.add_assign(a, b));
    }

    #[inline(never)]
    fn sub_assign(&self, a: &mut Self::Element, b: &Self::Element) {
        a.iter_mut().zip(b).for_each(|(a, b)| self.0.sub_assign(a, b));
    }

    #[inline(never)]
    fn mul_assign(&self, a: &mut Self::Element, b: &Self::Element) {
        a.iter_mut().zip(b).for_each(|(a, b)| self.0.mul_assign(a, b));
    }

    #[inline(never)]
    fn square_assign(&self, a: &mut Self::Element) {
        a.iter_mut().for_each(|a| self.0.square_assign(a));
    }

    fn product_cost(&self) -> u64 {
        super::product_cost(self.0.product_cost())
    }
}
