//! The steps on limbs that an instruction set provides, and the carry chains made of them.

/// The steps that differ between instruction sets.
pub(super) trait LimbSteps: Sized {
    /// Computes window + a·b + addend, returns its lowest limb and leaves the rest in `window`.
    /// `a` is as long as `window`, which has one to eight limbs.
    fn row(window: &mut [u64], a: &[u64], b: u64, addend: u64) -> u64;

    /// a + b + carry, and the next carry.
    fn add(a: u64, b: u64, carry: bool) -> (u64, bool);

    /// a − b − borrow, and the next borrow.
    fn sub(a: u64, b: u64, borrow: bool) -> (u64, bool);

    /// `yes` or `no`, without a branch.
    fn select(condition: bool, yes: u64, no: u64) -> u64;

    /// [`double_and_add_squares`] for operands too long for the registers.
    #[inline(always)]
    fn double_and_add_squares(t: &mut [u64], a: &[u64]) {
        double_and_add_squares::<Self>(t, a);
    }
}

/// t ← 2t + Σ aᵢ²·2^(128i), which must fit.
#[inline(always)]
pub(super) fn double_and_add_squares<S: LimbSteps>(t: &mut [u64], a: &[u64]) {
    let (mut top, mut carry) = (0, false);
    for (pair, &a) in t.as_chunks_mut::<2>().0.iter_mut().zip(a) {
        let square = u128::from(a) * u128::from(a);
        let [low, high] = *pair;
        *pair = [low << 1 | top, high << 1 | low >> 63];
        top = high >> 63;
        carry = chain(S::add, pair, &[square as u64, (square >> 64) as u64], carry);
    }
}

/// a ← a + b. Returns the carry.
pub(super) fn long_add<S: LimbSteps>(a: &mut [u64], b: &[u64]) -> bool {
    long_chain(S::add, a, b)
}

/// a ← a − b. Returns the borrow.
pub(super) fn long_sub<S: LimbSteps>(a: &mut [u64], b: &[u64]) -> bool {
    long_chain(S::sub, a, b)
}

/// a ← a ± b, in unrolled pieces within which the carry stays in the processor's flag.
#[inline(always)]
fn long_chain(step: impl Fn(u64, u64, bool) -> (u64, bool), a: &mut [u64], b: &[u64]) -> bool {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks_mut::<4>(), b.as_chunks::<4>());
    let carry = a.iter_mut().zip(b).fold(false, |carry, (a, b)| chain(&step, a, b, carry));
    chain(step, a_rest, b_rest, carry)
}

/// a ← a ± b ± carry. Returns the next carry.
#[inline(always)]
pub(super) fn chain(
    step: impl Fn(u64, u64, bool) -> (u64, bool),
    a: &mut [u64],
    b: &[u64],
    mut carry: bool,
) -> bool {
    for (a, &b) in a.iter_mut().zip(b) {
        (*a, carry) = step(*a, b, carry);
    }
    carry
}
