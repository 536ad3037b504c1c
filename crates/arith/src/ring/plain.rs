//! Residues reduced by division.

use super::{Ring, sealed::Sealed};
use crate::Natural;

pub(super) struct Plain<N>(pub(super) N);

impl<N> Sealed for Plain<N> {}

impl<N: Natural> Ring for Plain<N> {
    type Element = N;

    fn element<T: Natural>(&self, value: &T) -> N {
        (value.to_ubig() % self.0.to_ubig()).cast().unwrap_or_default()
    }
    fn value<T: Natural>(&self, a: &N) -> T {
        a.cast().unwrap_or_default()
    }
    fn zero(&self) -> N {
        N::from(0)
    }
    fn one(&self) -> N {
        N::from(1) % &self.0
    }
    fn add_assign(&self, a: &mut N, b: &N) {
        *a = a.add_mod(b, &self.0);
    }
    fn sub_assign(&self, a: &mut N, b: &N) {
        *a = a.sub_mod(b, &self.0);
    }
    fn mul_assign(&self, a: &mut N, b: &N) {
        *a = a.mul_mod(b, &self.0);
    }
    fn square_assign(&self, a: &mut N) {
        *a = a.mul_mod(a, &self.0);
    }
    fn product_cost(&self) -> u64 {
        (self.0.bits().div_ceil(64) as u64).pow(2) * 2 / 3 + 2
    }
}
