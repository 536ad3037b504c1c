//! The integer types that the first call of each crate takes and returns.

mod foreign;

use std::fmt::{Debug, Display};

use ibig::{IBig, UBig};

mod sealed {
    pub trait Sealed {}
}

/// An integer type that the first calls take and return. The trait is sealed.
///
/// | Types | Feature |
/// |---|---|
/// | the primitive integers, [`UBig`] and [`IBig`] | |
/// | `BigUint` and `BigInt` of num-bigint 0.4 | `num-bigint` |
/// | the same of num-bigint 0.5 | `num-bigint-05` |
/// | `Uint` and `BoxedUint` of crypto-bigint 0.7 | `crypto-bigint-07` |
///
/// A `BoxedUint` comes back with the least precision that holds it. Nothing runs in constant time,
/// whatever the type.
///
/// The two methods carry any of them to and from the calls that take big integers.
///
/// ```
/// use arith::{IBig, Integer};
///
/// assert_eq!(u8::from_ibig(255usize.into_ibig()), Some(255));
/// assert_eq!(u8::from_ibig(IBig::from(-1)), None);
/// ```
#[diagnostic::on_unimplemented(
    note = "another crate's integers need a feature of the library that you call: `num-bigint-05` \
            for num-bigint 0.5, `num-bigint` for 0.4, or `crypto-bigint-07` for crypto-bigint 0.7"
)]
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
