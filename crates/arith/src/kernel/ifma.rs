//! Safe access to AVX-512 and its 52-bit multiply-add (IFMA).
//!
//! An [`Ifma`] exists only on a processor that has the instructions, and a [`Vector`] can be made
//! only from an `Ifma`, so holding either is the proof that every `unsafe` block here needs.
//! Vector code is fast only when it is inlined into [`Ifma::run`]: mark it `#[inline(always)]`.

#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::ops::{Add, BitAnd, BitOr, BitXor, Sub};

/// The lanes in a vector.
pub(crate) const WIDTH: usize = 8;
/// The bits in a digit: what the multiplier reads of each lane.
pub(crate) const RADIX: u32 = 52;
/// The largest digit.
pub(crate) const MAX_DIGIT: u64 = (1 << RADIX) - 1;

/// Proof that the processor has AVX-512F and IFMA.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ifma(());

/// Eight words. In a mask, bit i stands for lane i.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub(crate) struct Vector(__m512i);

/// Evaluates intrinsics that touch no memory, in a method of [`Ifma`] or [`Vector`].
macro_rules! proved {
    ($intrinsics:expr) => {
        // SAFETY: `self` exists, so the processor has the instructions.
        unsafe { $intrinsics }
    };
}

impl Ifma {
    #[inline]
    pub(crate) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512ifma"))
            .then_some(Self(()))
    }

    /// Calls `f` from a function that is compiled for the instructions.
    #[inline(always)]
    pub(crate) fn run<O>(self, f: impl FnOnce() -> O) -> O {
        #[inline]
        #[target_feature(enable = "avx512f,avx512ifma")]
        fn enabled<O>(f: impl FnOnce() -> O) -> O {
            f()
        }
        // SAFETY: `self` exists, so the processor has the instructions.
        unsafe { enabled(f) }
    }

    #[inline(always)]
    pub(crate) fn splat(self, word: u64) -> Vector {
        Vector(proved!(_mm512_set1_epi64(word as i64)))
    }

    #[inline(always)]
    pub(crate) fn load(self, words: &[u64; WIDTH]) -> Vector {
        // SAFETY: `self` proves the instruction, which reads the 64 bytes of `words` unaligned.
        Vector(unsafe { _mm512_loadu_si512(words.as_ptr().cast()) })
    }
}

impl Vector {
    #[inline(always)]
    pub(crate) fn cpu(self) -> Ifma {
        Ifma(())
    }

    #[inline(always)]
    pub(crate) fn lanes(&self) -> &[u64; WIDTH] {
        // SAFETY: the array has the vector's size and a lower alignment, and any bits are valid.
        unsafe { &*std::ptr::from_ref(self).cast() }
    }

    #[inline(always)]
    pub(crate) fn lanes_mut(&mut self) -> &mut [u64; WIDTH] {
        // SAFETY: the array has the vector's size and a lower alignment; any bits suit both types.
        unsafe { &mut *std::ptr::from_mut(self).cast() }
    }

    #[inline(always)]
    pub(crate) fn store(self, words: &mut [u64; WIDTH]) {
        // SAFETY: `self` proves the instruction, which writes the 64 bytes of `words` unaligned.
        unsafe { _mm512_storeu_si512(words.as_mut_ptr().cast(), self.0) }
    }

    /// Adds the low digit of the product of the digits a and b.
    #[inline(always)]
    pub(crate) fn add_low(self, a: Self, b: Self) -> Self {
        Self(proved!(_mm512_madd52lo_epu64(self.0, a.0, b.0)))
    }

    /// Adds the high digit of the product of the digits a and b.
    #[inline(always)]
    pub(crate) fn add_high(self, a: Self, b: Self) -> Self {
        Self(proved!(_mm512_madd52hi_epu64(self.0, a.0, b.0)))
    }

    /// The low 52 bits of each lane.
    #[inline(always)]
    pub(crate) fn digit(self) -> Self {
        self & self.cpu().splat(MAX_DIGIT)
    }

    /// The bits above the digit.
    #[inline(always)]
    pub(crate) fn carry(self) -> Self {
        Self(proved!(_mm512_srli_epi64::<RADIX>(self.0)))
    }

    /// The bits above the digit, of lanes in two's complement.
    #[inline(always)]
    pub(crate) fn signed_carry(self) -> Self {
        Self(proved!(_mm512_srai_epi64::<RADIX>(self.0)))
    }

    /// The lanes of `other` where `mask` is set, and those of `self` elsewhere.
    #[inline(always)]
    pub(crate) fn replace(self, mask: u8, other: Self) -> Self {
        Self(proved!(_mm512_mask_blend_epi64(mask, self.0, other.0)))
    }

    /// The lanes that have a set bit in common with `other`.
    #[inline(always)]
    pub(crate) fn meets(self, other: Self) -> u8 {
        proved!(_mm512_test_epi64_mask(self.0, other.0))
    }

    /// The lanes that are greater than those of `other`.
    #[inline(always)]
    pub(crate) fn exceeds(self, other: Self) -> u8 {
        proved!(_mm512_cmpgt_epu64_mask(self.0, other.0))
    }

    /// Lane i is lane `indices[i]` of `self`.
    #[inline(always)]
    pub(crate) fn permute(self, indices: Self) -> Self {
        Self(proved!(_mm512_permutexvar_epi64(indices.0, self.0)))
    }

    /// Entry s is `self` moved up by s lanes, with the top lanes of `below` moving in.
    #[inline(always)]
    pub(crate) fn shifts(self, below: Self) -> [Self; WIDTH + 1] {
        macro_rules! keeping {
            ($($lanes:literal)+) => {
                [self, $(Self(proved!(_mm512_alignr_epi64::<$lanes>(self.0, below.0))),)+ below]
            };
        }
        keeping!(7 6 5 4 3 2 1)
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $intrinsic:ident),+) => {$(
        impl $operator for Vector {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(proved!($intrinsic(self.0, other.0)))
            }
        }
    )+};
}

operators!(
    Add add _mm512_add_epi64,
    Sub sub _mm512_sub_epi64,
    BitAnd bitand _mm512_and_si512,
    BitOr bitor _mm512_or_si512,
    BitXor bitxor _mm512_xor_si512
);
