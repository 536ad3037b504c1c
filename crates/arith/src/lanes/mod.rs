//! Eight residues side by side.
//!
//! [`with_lanes`] serves eight runs of one algorithm modulo one n, such as eight elliptic curves.
//! With AVX2 or AVX-512 IFMA each has a lane of a vector; otherwise ordinary residues stand in,
//! with the same results.

mod scalar;
#[cfg(test)]
mod tests;
mod vector;

use crate::UBig;
use crate::kernel::Kernel;
use crate::natural::Operations;
use vector::OnVectors;

/// The residues in an element of [`Lanes`].
pub const WIDTH: usize = 8;

/// Several residues modulo one n, which take each operation together. No operation allocates.
pub trait Residues {
    /// The residues.
    type Element: Clone;

    /// a ← a + b.
    fn add(&self, a: &mut Self::Element, b: &Self::Element);

    /// a ← a − b.
    fn sub(&self, a: &mut Self::Element, b: &Self::Element);

    /// a ← a·b.
    fn mul(&self, a: &mut Self::Element, b: &Self::Element);

    /// a ← a².
    fn square(&self, a: &mut Self::Element);

    /// Calls `f` out of line, but with the vector instructions. A function that wraps its body in
    /// this is compiled once, however many places call it. Mark the closure `#[inline(always)]`.
    #[inline(never)]
    fn outlined<O>(&self, f: impl FnOnce() -> O) -> O {
        f()
    }
}

/// The integers modulo an odd n, [`WIDTH`] at a time. A residue may have two forms, so compare what
/// [`Lanes::store`] gives.
///
/// Vector instructions are inlined only into code that is itself inlined into [`LanesTask::run`],
/// so mark that and the hot functions below it `#[inline(always)]`; otherwise each operation is a
/// call, which shows below about 200 bits.
pub trait Lanes: Residues {
    /// The residues of `values`.
    fn load(&self, values: &[UBig; WIDTH]) -> Self::Element;

    /// The integers in `0..n` that `a` stands for.
    fn store(&self, a: &Self::Element) -> [UBig; WIDTH];
}

/// A computation that can run on any [`Lanes`].
pub trait LanesTask {
    /// What the computation returns.
    type Output;

    /// Runs the computation on `lanes`.
    fn run<L: Lanes>(self, lanes: &L) -> Self::Output;
}

/// Runs `task` on the integers modulo `n`, or returns `None` if `n` is even.
pub fn with_lanes<K: LanesTask>(n: &UBig, task: K) -> Option<K::Output> {
    with_lanes_on(Kernel::chosen(), n, task)
}

fn with_lanes_on<K: LanesTask>(kernel: Kernel, n: &UBig, task: K) -> Option<K::Output> {
    n.is_odd().then(|| match kernel.with_vectors(OnVectors { n, task }) {
        Ok(Ok(output)) => output,
        Ok(Err(task)) | Err(OnVectors { task, .. }) => scalar::run(kernel, n, task),
    })
}
