//! The types that are printed as integers.

use arith::ibig::ops::UnsignedAbs;
use arith::{IBig, UBig};

use crate::decimal;

/// An integer that can append its decimal digits to a buffer.
pub(crate) trait Digits {
    fn write(&self, out: &mut Vec<u8>);

    fn to_digits(&self) -> Vec<u8> {
        let mut digits = Vec::new();
        self.write(&mut digits);
        digits
    }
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
    #[inline]
    fn write(&self, out: &mut Vec<u8>) {
        if let Ok(word) = u64::try_from(self) {
            return word.write(out);
        }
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

/// Digits that have been written already.
impl Digits for Vec<u8> {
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
