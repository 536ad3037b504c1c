//! Working space that short operands get without an allocation.

/// The most limbs kept on the stack. More would cost every call the time to clear them, to save
/// an allocation that hardly shows beside the work on such operands.
const STACK_LIMBS: usize = 40;

/// Calls `f` with `length` limbs, all zero.
#[inline]
pub(crate) fn with_scratch<R>(length: usize, f: impl FnOnce(&mut [u64]) -> R) -> R {
    let (mut stack, mut heap) = ([0; STACK_LIMBS], Vec::new());
    f(stack.get_mut(..length).unwrap_or_else(|| {
        heap.resize(length, 0);
        &mut heap
    }))
}
