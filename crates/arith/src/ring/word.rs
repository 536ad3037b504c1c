//! What Montgomery arithmetic needs of `u64` and `u128`.

use super::short::{self, Short};
use crate::kernel::digits::{double_word_inverse, word_inverse};
use crate::{Budget, Natural, Stop};

pub(crate) trait Word: Natural + Copy {
    /// The low and the high half of the product.
    fn wide_mul(self, other: Self) -> (Self, Self);
    fn wrapping_mul(self, other: Self) -> Self;
    fn wrapping_add(self, other: Self) -> Self;
    fn overflowing_add(self, other: Self) -> (Self, bool);
    fn overflowing_sub(self, other: Self) -> (Self, bool);
    /// The inverse of an odd number modulo 2 to the width of the type.
    fn inverse(self) -> Self;

    /// [`short::pow`]. As a method of a plain type it is compiled here, not in each crate above.
    fn ring_pow(ring: &Short<Self>, x: Self, e: &[u64], budget: &mut Budget) -> Result<Self, Stop>;

    /// [`short::lucas`], likewise.
    fn ring_lucas(
        ring: &Short<Self>,
        p: Self,
        k: &[u64],
        budget: &mut Budget,
    ) -> Result<(Self, Self), Stop>;
}

macro_rules! word {
    ($word:ty { $($own:item)+ }) => {
        impl Word for $word {
            $(#[inline(always)] $own)+

            #[inline(always)]
            fn wrapping_mul(self, other: Self) -> Self {
                <$word>::wrapping_mul(self, other)
            }
            #[inline(always)]
            fn wrapping_add(self, other: Self) -> Self {
                <$word>::wrapping_add(self, other)
            }
            #[inline(always)]
            fn overflowing_sub(self, other: Self) -> (Self, bool) {
                <$word>::overflowing_sub(self, other)
            }
            #[inline(always)]
            fn overflowing_add(self, other: Self) -> (Self, bool) {
                <$word>::overflowing_add(self, other)
            }
            fn ring_pow(
                ring: &Short<Self>,
                x: Self,
                e: &[u64],
                budget: &mut Budget,
            ) -> Result<Self, Stop> {
                short::pow(ring, x, e, budget)
            }
            fn ring_lucas(
                ring: &Short<Self>,
                p: Self,
                k: &[u64],
                budget: &mut Budget,
            ) -> Result<(Self, Self), Stop> {
                short::lucas(ring, p, k, budget)
            }
        }
    };
}

word!(u64 {
    fn wide_mul(self, other: Self) -> (Self, Self) {
        let product = u128::from(self) * u128::from(other);
        (product as u64, (product >> 64) as u64)
    }

    fn inverse(self) -> Self {
        word_inverse(self)
    }
});

word!(u128 {
    fn wide_mul(self, other: Self) -> (Self, Self) {
        const LOW: u128 = u64::MAX as u128;
        let (a0, a1, b0, b1) = (self & LOW, self >> 64, other & LOW, other >> 64);
        let bottom = a0 * b0;
        let first = a0 * b1 + (bottom >> 64);
        let second = a1 * b0 + (first & LOW);
        (second << 64 | bottom & LOW, a1 * b1 + (first >> 64) + (second >> 64))
    }

    fn inverse(self) -> Self {
        double_word_inverse(self)
    }
});
