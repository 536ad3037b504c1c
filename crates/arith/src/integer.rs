//! The integer types that the first call of each crate takes and returns.

use std::fmt::{Debug, Display};

use ibig::{IBig, UBig};

mod sealed {
    pub trait Sealed {}
}

/// Any primitive integer, [`UBig`] or [`IBig`]; with the feature `num-bigint`, also that crate's
/// `BigUint` and `BigInt`. The trait is sealed.
///
/// Its two methods carry any of them to and from the calls that take big integers.
///
/// ```
/// use arith::{IBig, Integer};
///
/// assert_eq!(u8::from_ibig(255usize.into_ibig()), Some(255));
/// assert_eq!(u8::from_ibig(IBig::from(-1)), None);
/// ```
pub trait Integer: sealed::Sealed + Clone + Debug + Display + Ord {
    /// The same value as an [`IBig`].
    fn into_ibig(self) -> IBig;

    /// `value` in this type, if it fits.
    fn from_ibig(value: IBig) -> Option<Self>;
}

macro_rules! by_conversion {
    ($($integer:ty),*) => {$(
        impl sealed::Sealed for $integer {}

        impl Integer for $integer {
            #[inline]
            fn into_ibig(self) -> IBig {
                self.into()
            }

            #[inline]
            fn from_ibig(value: IBig) -> Option<Self> {
                value.try_into().ok()
            }
        }
    )*};
}

by_conversion!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, UBig, IBig);

#[cfg(feature = "num-bigint")]
mod by_bytes {
    use ibig::ops::UnsignedAbs;
    use num_bigint::{BigInt, BigUint, Sign};

    use super::{IBig, Integer, UBig, sealed};

    impl sealed::Sealed for BigUint {}
    impl sealed::Sealed for BigInt {}

    impl Integer for BigUint {
        fn into_ibig(self) -> IBig {
            UBig::from_le_bytes(&self.to_bytes_le()).into()
        }

        fn from_ibig(value: IBig) -> Option<Self> {
            Some(Self::from_bytes_le(&UBig::try_from(value).ok()?.to_le_bytes()))
        }
    }

    impl Integer for BigInt {
        fn into_ibig(self) -> IBig {
            match self.into_parts() {
                (Sign::Minus, magnitude) => -magnitude.into_ibig(),
                (_, magnitude) => magnitude.into_ibig(),
            }
        }

        fn from_ibig(value: IBig) -> Option<Self> {
            let sign = if value < IBig::from(0u8) { Sign::Minus } else { Sign::Plus };
            Some(Self::from_bytes_le(sign, &value.unsigned_abs().to_le_bytes()))
        }
    }

    #[test]
    fn values_cross_unchanged() {
        for text in ["0", "1", "-1", "256", "-340282366920938463463374607431768211457"] {
            let (theirs, ours): (BigInt, IBig) = (text.parse().unwrap(), text.parse().unwrap());
            assert_eq!(theirs.clone().into_ibig(), ours);
            assert_eq!(BigUint::from_ibig(ours.clone()), theirs.to_biguint());
            assert_eq!(BigInt::from_ibig(ours), Some(theirs));
        }
    }
}
