//! AVX-512 IFMA in plain Rust, lane by lane, as Intel's manual defines each instruction.
//!
//! It is compiled for the tests alone. Nothing here is inlined, which keeps them quick to build.

use std::array::from_fn;

use super::{Cpu, IFMA_DIGIT_BITS, IFMA_LANES, IfmaVector, Vector};

/// Stands for a processor with IFMA.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Model;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Words([u64; IFMA_LANES]);

impl Words {
    #[inline(always)]
    fn each(mut self, lane: impl Fn(usize, u64) -> u64) -> Self {
        for i in 0..IFMA_LANES {
            self.0[i] = lane(i, self.0[i]);
        }
        self
    }

    #[inline(always)]
    fn mask(self, holds: impl Fn(usize, u64) -> bool) -> u8 {
        (0..IFMA_LANES).map(|i| u8::from(holds(i, self.0[i])) << i).sum()
    }

    #[inline(always)]
    fn product(&self, other: &Self, i: usize) -> u128 {
        u128::from(self.0[i] & Self::MAX_DIGIT) * u128::from(other.0[i] & Self::MAX_DIGIT)
    }
}

impl Cpu for Model {
    type Vector = Words;

    fn detect() -> Option<Self> {
        Some(Self)
    }

    #[inline(never)]
    fn run<O>(self, f: impl FnOnce() -> O) -> O {
        f()
    }

    fn splat(self, word: u64) -> Words {
        Words([word; IFMA_LANES])
    }
}

impl Vector for Words {
    type Cpu = Model;
    type Mask = u8;

    const LANES: usize = IFMA_LANES;
    const DIGIT_BITS: u32 = IFMA_DIGIT_BITS;

    fn cpu(self) -> Model {
        Model
    }

    fn lanes(&self) -> &[u64] {
        &self.0
    }

    fn lanes_mut(&mut self) -> &mut [u64] {
        &mut self.0
    }

    #[inline(never)]
    fn add_low(self, a: Self, b: Self) -> Self {
        self.each(|i, sum| sum.wrapping_add(a.product(&b, i) as u64 & Self::MAX_DIGIT))
    }

    #[inline(never)]
    fn add_high(self, a: Self, b: Self) -> Self {
        self.each(|i, sum| sum.wrapping_add((a.product(&b, i) >> Self::DIGIT_BITS) as u64))
    }

    fn mul_digit(self, other: Self) -> Self {
        Model.splat(0).add_low(self, other)
    }

    #[inline(never)]
    fn carry(self) -> Self {
        self.each(|_, word| word >> Self::DIGIT_BITS)
    }

    #[inline(never)]
    fn signed_carry(self) -> Self {
        self.each(|_, word| (word as i64 >> Self::DIGIT_BITS) as u64)
    }

    #[inline(never)]
    fn has_bit(self, bit: Self) -> u8 {
        self.mask(|i, word| word & bit.0[i] != 0)
    }

    fn only(_: Model, lane: usize) -> u8 {
        1 << lane
    }

    #[inline(never)]
    fn blend(self, mask: u8, other: Self) -> Self {
        self.each(|i, word| if mask >> i & 1 == 1 { other.0[i] } else { word })
    }
}

impl IfmaVector for Words {
    fn load(_: Model, words: &[u64; IFMA_LANES]) -> Self {
        Self(*words)
    }

    fn store(self, words: &mut [u64; IFMA_LANES]) {
        *words = self.0;
    }

    #[inline(never)]
    fn exceeds(self, other: Self) -> u8 {
        self.mask(|i, word| word > other.0[i])
    }

    #[inline(never)]
    fn permute(self, indices: Self) -> Self {
        indices.each(|_, index| self.0[index as usize % IFMA_LANES])
    }

    #[inline(never)]
    fn shifts(self, below: Self) -> [Self; IFMA_LANES + 1] {
        let both = [below.0, self.0];
        from_fn(|s| self.each(|i, _| both.as_flattened()[IFMA_LANES + i - s]))
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $on_words:ident),+) => {$(
        impl std::ops::$operator for Words {
            type Output = Self;

            #[inline(never)]
            fn $method(self, other: Self) -> Self {
                self.each(|i, word| word.$on_words(other.0[i]))
            }
        }
    )+};
}

operators!(
    Add add wrapping_add,
    Sub sub wrapping_sub,
    BitAnd bitand bitand,
    BitOr bitor bitor,
    BitXor bitxor bitxor
);
