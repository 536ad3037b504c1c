//! Eight residues side by side.
//!
//! [`with_lanes`] serves eight runs of one algorithm modulo one n, such as eight elliptic curves.
//! With AVX2 or AVX-512 IFMA each has a lane of a vector; otherwise ordinary residues stand in,
//! with the same results.

mod scalar;
#[cfg(test)]
mod tests;
mod vector;

use crate::big::as_big;
use crate::kernel::Kernel;
use crate::natural::Operations;
use crate::{Natural, UBig};
use vector::OnVectors;

/// The residues in an element of [`Lanes`].
pub const WIDTH: usize = 8;

/// The integers modulo an odd n, [`WIDTH`] at a time. Every operation acts lane by lane.
///
/// The `_assign` operations never allocate. Vector instructions are inlined only into code that is
/// itself inlined into [`LanesTask::run`], so mark that and the hot functions below it
/// `#[inline(always)]`; otherwise each operation is a call, which shows below about 200 bits.
pub trait Lanes: Sync {
    /// [`WIDTH`] residues. A residue may have two forms, so compare what [`Lanes::store`] gives.
    type Element: Clone + Send + Sync;

    /// The residues of `values`.
    fn load<T: Natural>(&self, values: &[T; WIDTH]) -> Self::Element;

    /// The integers in `0..n` that `a` stands for. `T` must be wide enough for n.
    fn store<T: Natural>(&self, a: &Self::Element) -> [T; WIDTH];

    /// a ← a + b.
    fn add_assign(&self, a: &mut Self::Element, b: &Self::Element);

    /// a ← a − b.
    fn sub_assign(&self, a: &mut Self::Element, b: &Self::Element);

    /// a ← a·b.
    fn mul_assign(&self, a: &mut Self::Element, b: &Self::Element);

    /// a ← a².
    fn square_assign(&self, a: &mut Self::Element);

    /// The work of one product in all lanes. It depends only on the size of n.
    fn product_cost(&self) -> u64;

    /// Calls `f` out of line, but with the vector instructions. A function that wraps its body in
    /// this is compiled once, however many places call it. Mark the closure `#[inline(always)]`.
    #[inline(never)]
    fn outlined<O>(&self, f: impl FnOnce() -> O) -> O {
        f()
    }

    /// The residue of `value` in every lane.
    fn splat<T: Natural>(&self, value: &T) -> Self::Element {
        self.load(&std::array::from_fn(|_| value.clone()))
    }

    /// a + b.
    #[inline(always)]
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut sum = a.clone();
        self.add_assign(&mut sum, b);
        sum
    }

    /// a − b.
    #[inline(always)]
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut difference = a.clone();
        self.sub_assign(&mut difference, b);
        difference
    }

    /// a·b.
    #[inline(always)]
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut product = a.clone();
        self.mul_assign(&mut product, b);
        product
    }

    /// a².
    #[inline(always)]
    fn square(&self, a: &Self::Element) -> Self::Element {
        let mut square = a.clone();
        self.square_assign(&mut square);
        square
    }
}

/// A computation that can run on any [`Lanes`].
pub trait LanesTask {
    /// What the computation returns.
    type Output;

    /// Runs the computation on `lanes`.
    fn run<L: Lanes>(self, lanes: &L) -> Self::Output;
}

/// Runs `task` on the integers modulo `n`, or returns `None` if `n` is even.
pub fn with_lanes<T: Natural, K: LanesTask>(n: &T, task: K) -> Option<K::Output> {
    with_lanes_on(Kernel::chosen(), &as_big(n), task)
}

fn with_lanes_on<K: LanesTask>(kernel: Kernel, n: &UBig, task: K) -> Option<K::Output> {
    n.is_odd().then(|| match kernel.with_vectors(OnVectors { n, task }) {
        Ok(Ok(output)) => output,
        Ok(Err(task)) | Err(OnVectors { task, .. }) => scalar::run(kernel, n, task),
    })
}

/// The work of a product in all lanes, given that of one product. It lies between the time with
/// vectors and the time without.
fn product_cost(single: u64) -> u64 {
    2 * single
}
