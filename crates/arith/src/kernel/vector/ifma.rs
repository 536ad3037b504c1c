//! Safe access to AVX-512 and its 52-bit multiply-add (IFMA).
//!
//! An [`Ifma`] exists only on a processor that has the instructions, and a [`Zmm`] can be made only
//! from an `Ifma`, so holding either is the proof that every `unsafe` block here needs.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{Cpu, IFMA_DIGIT_BITS, IFMA_LANES, IfmaVector, Vector, operators, proved};

/// Proof that the processor has AVX-512F and IFMA.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ifma(());

/// A register of eight words.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub(crate) struct Zmm(__m512i);

impl Cpu for Ifma {
    type Vector = Zmm;

    #[inline]
    fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512ifma"))
            .then_some(Self(()))
    }

    #[inline(always)]
    fn run<O>(self, f: impl FnOnce() -> O) -> O {
        #[inline]
        #[target_feature(enable = "avx512f,avx512ifma")]
        fn enabled<O>(f: impl FnOnce() -> O) -> O {
            f()
        }
        // SAFETY: `self` exists, so the processor has the instructions.
        unsafe { enabled(f) }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Zmm {
        Zmm(proved!(_mm512_set1_epi64(word as i64)))
    }
}

impl Vector for Zmm {
    type Cpu = Ifma;
    type Mask = u8;

    const LANES: usize = IFMA_LANES;
    const DIGIT_BITS: u32 = IFMA_DIGIT_BITS;

    #[inline(always)]
    fn cpu(self) -> Ifma {
        Ifma(())
    }

    #[inline(always)]
    fn lanes(&self) -> &[u64] {
        // SAFETY: the array has the vector's size and a lower alignment, and any bits are valid.
        unsafe { &*std::ptr::from_ref(self).cast::<[u64; IFMA_LANES]>() }
    }

    #[inline(always)]
    fn lanes_mut(&mut self) -> &mut [u64] {
        // SAFETY: the array has the vector's size and a lower alignment; any bits suit both types.
        unsafe { &mut *std::ptr::from_mut(self).cast::<[u64; IFMA_LANES]>() }
    }

    #[inline(always)]
    fn add_low(self, a: Self, b: Self) -> Self {
        Self(proved!(_mm512_madd52lo_epu64(self.0, a.0, b.0)))
    }

    #[inline(always)]
    fn add_high(self, a: Self, b: Self) -> Self {
        Self(proved!(_mm512_madd52hi_epu64(self.0, a.0, b.0)))
    }

    #[inline(always)]
    fn mul_digit(self, other: Self) -> Self {
        self.cpu().splat(0).add_low(self, other)
    }

    #[inline(always)]
    fn carry(self) -> Self {
        Self(proved!(_mm512_srli_epi64::<IFMA_DIGIT_BITS>(self.0)))
    }

    #[inline(always)]
    fn signed_carry(self) -> Self {
        Self(proved!(_mm512_srai_epi64::<IFMA_DIGIT_BITS>(self.0)))
    }

    #[inline(always)]
    fn has_bit(self, bit: Self) -> u8 {
        proved!(_mm512_test_epi64_mask(self.0, bit.0))
    }

    #[inline(always)]
    fn only(_: Ifma, lane: usize) -> u8 {
        1 << lane
    }

    #[inline(always)]
    fn blend(self, mask: u8, other: Self) -> Self {
        Self(proved!(_mm512_mask_blend_epi64(mask, self.0, other.0)))
    }
}

impl IfmaVector for Zmm {
    #[inline(always)]
    fn load(_: Ifma, words: &[u64; IFMA_LANES]) -> Self {
        // SAFETY: the `Ifma` proves the instruction, which reads the 64 bytes of `words` unaligned.
        Self(unsafe { _mm512_loadu_si512(words.as_ptr().cast()) })
    }

    #[inline(always)]
    fn store(self, words: &mut [u64; IFMA_LANES]) {
        // SAFETY: `self` proves the instruction, which writes the 64 bytes of `words` unaligned.
        unsafe { _mm512_storeu_si512(words.as_mut_ptr().cast(), self.0) }
    }

    #[inline(always)]
    fn exceeds(self, other: Self) -> u8 {
        proved!(_mm512_cmpgt_epu64_mask(self.0, other.0))
    }

    #[inline(always)]
    fn permute(self, indices: Self) -> Self {
        Self(proved!(_mm512_permutexvar_epi64(indices.0, self.0)))
    }

    #[inline(always)]
    fn shifts(self, below: Self) -> [Self; IFMA_LANES + 1] {
        macro_rules! keeping {
            ($($lanes:literal)+) => {
                [self, $(Self(proved!(_mm512_alignr_epi64::<$lanes>(self.0, below.0))),)+ below]
            };
        }
        keeping!(7 6 5 4 3 2 1)
    }
}

operators!(Zmm:
    Add add _mm512_add_epi64,
    Sub sub _mm512_sub_epi64,
    BitAnd bitand _mm512_and_si512,
    BitOr bitor _mm512_or_si512,
    BitXor bitxor _mm512_xor_si512
);
