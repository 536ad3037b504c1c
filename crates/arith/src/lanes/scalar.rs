//! Lanes as ordinary residues, one after another. Their chains are independent, so they overlap.
//!
//! The operations are kept out of line: each is eight products long, and a task inlines many.

use std::array::from_fn;

use super::{Lanes, LanesTask, WIDTH};
use crate::big::from_big;
use crate::kernel::Kernel;
use crate::natural::Operations;
use crate::ring::Ring;
use crate::ring::long::SliceRing;
use crate::ring::short::Short;
use crate::{Natural, UBig, cost};

/// Runs `task` modulo the odd `n`. One word is treated as two, which saves compiling the task
/// again: a caller with so short a modulus does better with a few chains in a [`Ring`].
pub(super) fn run<K: LanesTask>(kernel: Kernel, n: &UBig, task: K) -> K::Output {
    match n.cast::<u128>() {
        Some(n) => task.run(&TwoWords { ring: Short::new(n), bits: n.bits() }),
        None => task.run(&Limbs(n.with_limbs(|n| SliceRing::new(kernel, n)))),
    }
}

struct TwoWords {
    ring: Short<u128>,
    bits: usize,
}

impl Lanes for TwoWords {
    type Element = [u128; WIDTH];

    fn load<T: Natural>(&self, values: &[T; WIDTH]) -> Self::Element {
        from_fn(|i| self.ring.element(&values[i]))
    }

    fn store<T: Natural>(&self, a: &Self::Element) -> [T; WIDTH] {
        from_fn(|i| self.ring.value(&a[i]))
    }

    #[inline(never)]
    fn add_assign(&self, a: &mut Self::Element, b: &Self::Element) {
        a.iter_mut().zip(b).for_each(|(a, b)| self.ring.add_assign(a, b));
    }

    #[inline(never)]
    fn sub_assign(&self, a: &mut Self::Element, b: &Self::Element) {
        a.iter_mut().zip(b).for_each(|(a, b)| self.ring.sub_assign(a, b));
    }

    #[inline(never)]
    fn mul_assign(&self, a: &mut Self::Element, b: &Self::Element) {
        a.iter_mut().zip(b).for_each(|(a, b)| self.ring.mul_assign(a, b));
    }

    #[inline(never)]
    fn square_assign(&self, a: &mut Self::Element) {
        a.iter_mut().for_each(|a| self.ring.square_assign(a));
    }

    fn product_cost(&self) -> u64 {
        super::product_cost(cost::modular_product(self.bits))
    }
}

/// The residues of an element lie end to end in one allocation.
struct Limbs(SliceRing);

impl Limbs {
    #[inline(always)]
    fn each(&self, a: &mut [u64], b: &[u64], operation: impl Fn(&mut [u64], &[u64])) {
        let length = self.0.length();
        for start in (0..WIDTH).map(|i| i * length) {
            operation(&mut a[start..][..length], &b[start..][..length]);
        }
    }
}

impl Lanes for Limbs {
    type Element = Vec<u64>;

    fn load<T: Natural>(&self, values: &[T; WIDTH]) -> Vec<u64> {
        let mut element = vec![0; WIDTH * self.0.length()];
        for (out, value) in element.chunks_mut(self.0.length()).zip(values) {
            value.with_limbs(|limbs| self.0.element(out, limbs));
        }
        element
    }

    fn store<T: Natural>(&self, a: &Vec<u64>) -> [T; WIDTH] {
        let length = self.0.length();
        from_fn(|i| from_big(self.0.value(&a[i * length..][..length])))
    }

    #[inline(never)]
    fn add_assign(&self, a: &mut Vec<u64>, b: &Vec<u64>) {
        self.each(a, b, |a, b| self.0.n.add(a, b));
    }

    #[inline(never)]
    fn sub_assign(&self, a: &mut Vec<u64>, b: &Vec<u64>) {
        self.each(a, b, |a, b| self.0.n.sub(a, b));
    }

    #[inline(never)]
    fn mul_assign(&self, a: &mut Vec<u64>, b: &Vec<u64>) {
        self.each(a, b, |a, b| self.0.n.mul(a, b));
    }

    #[inline(never)]
    fn square_assign(&self, a: &mut Vec<u64>) {
        let length = self.0.length();
        (0..WIDTH).for_each(|i| self.0.n.square(&mut a[i * length..][..length]));
    }

    fn product_cost(&self) -> u64 {
        super::product_cost(self.0.product_cost())
    }
}
