//! The types that are printed as integers.

use arith::ibig::ops::UnsignedAbs;
use arith::internal::decimal;
use arith::{IBig, UBig};

/// An integer that can append its decimal digits to a buffer.
pub(crate) trait Digits {
    fn write(&self, out: &mut Vec<u8>);
}

macro_rules! naturals {
    ($($natural:ty),*) => {$(
        impl Digits for $natural {
            #[inline]
            fn write(&self, out: &mut Vec<u8>) {
                decimal::write(self, out);
            }
        }
    )*};
}

naturals!(u64, u128, UBig);

impl Digits for IBig {
    fn write(&self, out: &mut Vec<u8>) {
        // The magnitude of anything longer has to be copied.
        if let Ok(short) = u128::try_from(self) {
            return short.write(out);
        }
        if *self < IBig::from(0u8) {
            out.push(b'-');
        }
        self.unsigned_abs().write(out);
    }
}

/// Digits that are text already.
impl Digits for [u8] {
    #[inline]
    fn write(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(self);
    }
}

impl<D: Digits + ?Sized> Digits for &D {
    #[inline]
    fn write(&self, out: &mut Vec<u8>) {
        D::write(self, out);
    }
}
