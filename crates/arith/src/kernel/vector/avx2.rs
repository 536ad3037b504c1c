//! Safe access to AVX2, which multiplies the low 32 bits of each lane.
//!
//! An [`Avx2`] exists only on a processor that has the instructions, and a [`Ymm`] can be made only
//! from an `Avx2`, so holding either is the proof that every `unsafe` block here needs.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{Cpu, Vector, operators, proved};

const LANES: usize = 4;

/// A lane holds the sum of 64 products of such digits. One bit more would leave 16, and the carries
/// would cost more than the shorter numbers save.
const DIGIT_BITS: i32 = 29;

/// Proof that the processor has AVX2.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

/// A register of four words.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub(crate) struct Ymm(__m256i);

impl Cpu for Avx2 {
    type Vector = Ymm;

    #[inline]
    fn detect() -> Option<Self> {
        is_x86_feature_detected!("avx2").then_some(Self(()))
    }

    #[inline(always)]
    fn run<O>(self, f: impl FnOnce() -> O) -> O {
        #[inline]
        #[target_feature(enable = "avx2")]
        fn enabled<O>(f: impl FnOnce() -> O) -> O {
            f()
        }
        // SAFETY: `self` exists, so the processor has the instructions.
        unsafe { enabled(f) }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Ymm {
        Ymm(proved!(_mm256_set1_epi64x(word as i64)))
    }
}

impl Vector for Ymm {
    type Cpu = Avx2;
    /// All ones in the lanes of the set.
    type Mask = Self;

    const LANES: usize = LANES;
    const DIGIT_BITS: u32 = DIGIT_BITS as u32;

    #[inline(always)]
    fn cpu(self) -> Avx2 {
        Avx2(())
    }

    #[inline(always)]
    fn lanes(&self) -> &[u64] {
        // SAFETY: the array has the vector's size and a lower alignment, and any bits are valid.
        unsafe { &*std::ptr::from_ref(self).cast::<[u64; LANES]>() }
    }

    #[inline(always)]
    fn lanes_mut(&mut self) -> &mut [u64] {
        // SAFETY: the array has the vector's size and a lower alignment; any bits suit both types.
        unsafe { &mut *std::ptr::from_mut(self).cast::<[u64; LANES]>() }
    }

    #[inline(always)]
    fn add_low(self, a: Self, b: Self) -> Self {
        self + Self(proved!(_mm256_mul_epu32(a.0, b.0)))
    }

    #[inline(always)]
    fn add_high(self, _: Self, _: Self) -> Self {
        self
    }

    #[inline(always)]
    fn mul_digit(self, other: Self) -> Self {
        Self(proved!(_mm256_mul_epu32(self.0, other.0))).digit()
    }

    #[inline(always)]
    fn carry(self) -> Self {
        Self(proved!(_mm256_srli_epi64::<DIGIT_BITS>(self.0)))
    }

    /// AVX2 shifts only 32 bits with their sign. The value fits them, and the rest is all sign.
    #[inline(always)]
    fn signed_carry(self) -> Self {
        Self(proved!(_mm256_srai_epi32::<DIGIT_BITS>(self.0)))
    }

    #[inline(always)]
    fn has_bit(self, bit: Self) -> Self {
        Self(proved!(_mm256_cmpeq_epi64((self & bit).0, bit.0)))
    }

    #[inline(always)]
    fn only(cpu: Avx2, lane: usize) -> Self {
        let mut mask = cpu.splat(0);
        mask.lanes_mut()[lane] = u64::MAX;
        mask
    }

    #[inline(always)]
    fn blend(self, mask: Self, other: Self) -> Self {
        Self(proved!(_mm256_blendv_epi8(self.0, other.0, mask.0)))
    }
}

operators!(Ymm: Add add _mm256_add_epi64, Sub sub _mm256_sub_epi64, BitAnd bitand _mm256_and_si256);
