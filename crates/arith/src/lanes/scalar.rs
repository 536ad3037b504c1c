//! Lanes as ordinary residues, one after another. Their chains are independent, so they overlap.
//!
//! The operations are kept out of line: each is eight products long, and a task inlines many.

use std::array::from_fn;

use super::{Lanes, LanesTask, Residues, WIDTH};
use crate::UBig;
use crate::kernel::Kernel;
use crate::natural::Operations;
use crate::ring::Ring;
use crate::ring::long::SliceRing;
use crate::ring::short::Short;

/// Runs `task` modulo the odd `n`. One word is treated as two, which saves compiling the task
/// again: a caller with so short a modulus does better with a few chains in a [`Ring`].
pub(super) fn run<K: LanesTask>(kernel: Kernel, n: &UBig, task: K) -> K::Output {
    match n.cast::<u128>() {
        Some(n) => task.run(&TwoWords(Short::new(n))),
        None => task.run(&Limbs(n.with_limbs(|n| SliceRing::new(kernel, n)))),
    }
}

struct TwoWords(Short<u128>);

impl Lanes for TwoWords {
    fn load(&self, values: &[UBig; WIDTH]) -> Self::Element {
        from_fn(|i| self.0.element(&values[i]))
    }

    fn store(&self, a: &Self::Element) -> [UBig; WIDTH] {
        from_fn(|i| self.0.value(&a[i]))
    }
}

impl Residues for TwoWords {
    type Element = [u128; WIDTH];

    #[inline(never)]
    fn add(&self, a: &mut Self::Element, b: &Self::Element) {
        a.iter_mut().zip(b).for_each(|(a, b)| self.0.add_assign(a, b));
    }

    #[inline(never)]
    fn sub(&self, a: &mut Self::Element, b: &Self::Element) {
        a.iter_mut().zip(b).for_each(|(a, b)| self.0.sub_assign(a, b));
    }

    #[inline(never)]
    fn mul(&self, a: &mut Self::Element, b: &Self::Element) {
        a.iter_mut().zip(b).for_each(|(a, b)| self.0.mul_assign(a, b));
    }

    #[inline(never)]
    fn square(&self, a: &mut Self::Element) {
        a.iter_mut().for_each(|a| self.0.square_assign(a));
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
    fn load(&self, values: &[UBig; WIDTH]) -> Vec<u64> {
        let mut element = vec![0; WIDTH * self.0.length()];
        for (out, value) in element.chunks_mut(self.0.length()).zip(values) {
            value.with_limbs(|limbs| self.0.element(out, limbs));
        }
        element
    }

    fn store(&self, a: &Vec<u64>) -> [UBig; WIDTH] {
        let length = self.0.length();
        from_fn(|i| self.0.value(&a[i * length..][..length]))
    }
}

impl Residues for Limbs {
    type Element = Vec<u64>;

    #[inline(never)]
    fn add(&self, a: &mut Vec<u64>, b: &Vec<u64>) {
        self.each(a, b, |a, b| self.0.n.add(a, b));
    }

    #[inline(never)]
    fn sub(&self, a: &mut Vec<u64>, b: &Vec<u64>) {
        self.each(a, b, |a, b| self.0.n.sub(a, b));
    }

    #[inline(never)]
    fn mul(&self, a: &mut Vec<u64>, b: &Vec<u64>) {
        self.each(a, b, |a, b| self.0.n.mul(a, b));
    }

    #[inline(never)]
    fn square(&self, a: &mut Vec<u64>) {
        let length = self.0.length();
        (0..WIDTH).for_each(|i| self.0.n.square(&mut a[i * length..][..length]));
    }
}
