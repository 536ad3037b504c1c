//! The lengths, in limbs, at which long arithmetic changes its method.
//!
//! `cargo bench --bench arith long` times the operations on both sides of them, and
//! `CORNACCHIA_KERNEL=portable` does so without vectors.

use std::ops::RangeInclusive;

use crate::kernel::Kernel;

/// From here a product leaves `ibig`. Below, copying limbs out of a `UBig` and back costs more than
/// the kernel saves.
pub(crate) const KERNEL_PRODUCT_FROM: usize = 24;

/// From here Karatsuba's method halves its operands. Below, the additions cost more than the saved
/// quarter.
pub(crate) const KARATSUBA_FROM: usize = 40;

/// From here the transform beats Karatsuba's method.
pub(crate) fn transform_from(kernel: Kernel) -> usize {
    if kernel.has_vector_transform() { 160 } else { 2000 }
}

/// From here a Montgomery product takes Karatsuba's method. Below, its three multiplications lose
/// more to the fused schoolbook reduction than halving saves.
pub(crate) const MODULAR_KARATSUBA_FROM: usize = 80;

/// Here a Montgomery product takes IFMA's vectors, if there are any. Below, the latency of its three
/// multiplications dominates. Above, by a count of operations, the transform overtakes them.
pub(crate) const MODULAR_IFMA: RangeInclusive<usize> = 9..=512;

/// From here any other Montgomery product takes the transform.
pub(crate) fn modular_transform_from(kernel: Kernel) -> usize {
    if kernel.has_vector_transform() { 230 } else { 2500 }
}

/// A division goes by a reciprocal if its divisor and its quotient are both this long. Below, the
/// products gain too little on `ibig`'s to pay for being twice as many.
pub(crate) const RECIPROCAL_FROM: usize = 400;
