//! Arithmetic modulo an odd number, in Montgomery form.
//!
//! An algorithm is written once, as a [`RingTask`], and [`with_ring`] runs it on the ring that is
//! fastest for the size of the modulus.
//!
//! Products use `mulx` and `adx` or AVX-512 IFMA where the processor has them, and batches in a
//! release build also use AVX2. The environment variable `CORNACCHIA_KERNEL`, set to `portable`,
//! `adx`, `avx2` or `ifma`, lowers that choice and cannot raise it. It is read once, other values
//! are ignored, and no result depends on it.
//!
//! ```
//! use arith::UBig;
//! use arith::ring::{Ring, RingTask, with_ring};
//!
//! struct Factorial(u64);
//!
//! impl RingTask for Factorial {
//!     type Output = UBig;
//!
//!     fn run<R: Ring>(self, ring: &R) -> UBig {
//!         let mut product = ring.one();
//!         for k in 1..=self.0 {
//!             ring.mul_assign(&mut product, &ring.element(&k));
//!         }
//!         ring.to_ubig(&product)
//!     }
//! }
//!
//! // Wilson's theorem.
//! assert_eq!(with_ring(&367u64, Factorial(366)), Some(366u64.into()));
//! ```

pub(crate) mod ladder;
pub(crate) mod long;
pub(crate) mod short;
#[cfg(test)]
mod tests;
pub(crate) mod windows;
pub(crate) mod word;

use std::fmt::Debug;

use crate::kernel::Kernel;
use crate::natural::Operations;
use crate::{Budget, Natural, Stop, UBig};
use long::{INLINE_LIMBS, Long};
use short::Short;

mod sealed {
    pub trait Sealed {}
}

/// The integers modulo an odd n. The trait is sealed.
///
/// Elements belong to the ring that made them. The `_assign` operations never allocate.
pub trait Ring: sealed::Sealed + Sync {
    /// A residue. Equal residues are equal elements.
    type Element: Clone + Debug + Eq + Send + Sync;

    /// The residue of `value`.
    fn element<T: Natural>(&self, value: &T) -> Self::Element;

    /// The integer in `0..n` that `a` stands for.
    fn to_ubig(&self, a: &Self::Element) -> UBig {
        self.value(a)
    }

    /// The same as a `T`, which must be wide enough for n.
    #[doc(hidden)]
    fn value<T: Natural>(&self, a: &Self::Element) -> T;

    /// The residue 0.
    fn zero(&self) -> Self::Element;

    /// The residue 1.
    fn one(&self) -> Self::Element;

    /// a ← a + b.
    fn add_assign(&self, a: &mut Self::Element, b: &Self::Element);

    /// a ← a − b.
    fn sub_assign(&self, a: &mut Self::Element, b: &Self::Element);

    /// a ← a·b.
    fn mul_assign(&self, a: &mut Self::Element, b: &Self::Element);

    /// a ← a².
    fn square_assign(&self, a: &mut Self::Element);

    /// The work of one product, in a [`Budget`]'s units. It depends only on the size of n.
    fn product_cost(&self) -> u64;

    /// a + b.
    #[inline]
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut sum = a.clone();
        self.add_assign(&mut sum, b);
        sum
    }

    /// a − b.
    #[inline]
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut difference = a.clone();
        self.sub_assign(&mut difference, b);
        difference
    }

    /// −a.
    #[inline]
    fn neg(&self, a: &Self::Element) -> Self::Element {
        self.sub(&self.zero(), a)
    }

    /// a·b.
    #[inline]
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut product = a.clone();
        self.mul_assign(&mut product, b);
        product
    }

    /// a².
    #[inline]
    fn square(&self, a: &Self::Element) -> Self::Element {
        let mut square = a.clone();
        self.square_assign(&mut square);
        square
    }

    /// `base` to the power `exponent`.
    ///
    /// # Errors
    /// When the budget ends the computation.
    fn pow<T: Natural>(
        &self,
        base: &Self::Element,
        exponent: &T,
        budget: &mut Budget,
    ) -> Result<Self::Element, Stop>;

    /// The terms (Vₖ, Vₖ₊₁) of the Lucas sequence V₀ = 2, V₁ = p, Vᵢ₊₁ = p·Vᵢ − Vᵢ₋₁.
    ///
    /// # Errors
    /// When the budget ends the computation.
    #[doc(hidden)]
    fn lucas<T: Natural>(
        &self,
        p: &Self::Element,
        k: &T,
        budget: &mut Budget,
    ) -> Result<(Self::Element, Self::Element), Stop>;
}

/// A computation that can run on any [`Ring`].
pub trait RingTask {
    /// What the computation returns.
    type Output;

    /// Runs the computation on `ring`.
    fn run<R: Ring>(self, ring: &R) -> Self::Output;
}

/// Runs `task` on the integers modulo `n`, or returns `None` if `n` is even.
pub fn with_ring<T: Natural, K: RingTask>(n: &T, task: K) -> Option<K::Output> {
    with_ring_on(Kernel::chosen(), n, task)
}

#[inline]
pub(crate) fn with_ring_on<T: Natural, K: RingTask>(
    kernel: Kernel,
    n: &T,
    task: K,
) -> Option<K::Output> {
    if !n.is_odd() {
        return None;
    }
    // The tests of `MAX_BITS` keep a task from being compiled for rings that `T` cannot reach.
    Some(if const { T::MAX_BITS <= 64 } || n.bits() <= 64 {
        task.run(&Short::new(n.low_word()))
    } else if const { T::MAX_BITS <= 128 } || n.bits() <= 128 {
        task.run(&Short::new(n.with_limbs(u128::from_limbs)))
    } else if n.bits() <= 64 * INLINE_LIMBS {
        task.run(&n.with_limbs(|n| Long::<[u64; INLINE_LIMBS]>::new(kernel, n)))
    } else {
        task.run(&n.with_limbs(|n| Long::<Vec<u64>>::new(kernel, n)))
    })
}
