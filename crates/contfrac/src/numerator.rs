//! Numerators of either sign.
//!
//! A negative numerator changes only q₀ and the numerators Aⱼ of the convergents. The remainders,
//! the later quotients and the denominators Bⱼ are those of a mod b, so they stay unsigned.

use std::fmt::{Debug, Display};

use arith::ibig::ops::{RemEuclid, UnsignedAbs};
use arith::{IBig, Natural, UBig};

mod sealed {
    use arith::{IBig, Natural, UBig};

    pub trait Sealed<T> {}
    impl<T: Natural> Sealed<T> for T {}
    impl Sealed<UBig> for IBig {}
}

/// A numerator over a denominator of type `T`: `T` itself, or [`IBig`] over [`UBig`].
///
/// The trait is sealed. Its hidden methods may change in any release.
pub trait Numerator<T>: sealed::Sealed<T> + Clone + Debug + Display + Ord + From<T> {
    /// The quotient, rounded down, and the remainder by a `divisor` that is not zero.
    #[doc(hidden)]
    fn floor_div_rem(&self, divisor: &T) -> (Self, T);

    /// `self` · `factor` + `addend`, which must fit the type.
    #[doc(hidden)]
    fn mul_add(&self, factor: &Self, addend: &Self) -> Self;

    #[doc(hidden)]
    fn magnitude(&self) -> T;

    #[doc(hidden)]
    fn to_ibig(&self) -> IBig;
}

impl<T: Natural> Numerator<T> for T {
    #[inline]
    fn floor_div_rem(&self, divisor: &T) -> (T, T) {
        self.div_rem(divisor)
    }

    #[inline]
    fn mul_add(&self, factor: &T, addend: &T) -> T {
        self.clone() * factor + addend
    }

    #[inline]
    fn magnitude(&self) -> T {
        self.clone()
    }

    fn to_ibig(&self) -> IBig {
        self.to_ubig().into()
    }
}

impl Numerator<UBig> for IBig {
    fn floor_div_rem(&self, divisor: &UBig) -> (IBig, UBig) {
        let divisor = IBig::from(divisor);
        let remainder = self.rem_euclid(&divisor);
        ((self - &remainder) / divisor, remainder.unsigned_abs())
    }

    fn mul_add(&self, factor: &IBig, addend: &IBig) -> IBig {
        self * factor + addend
    }

    fn magnitude(&self) -> UBig {
        self.unsigned_abs()
    }

    fn to_ibig(&self) -> IBig {
        self.clone()
    }
}
