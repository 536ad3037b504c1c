//! The integers of other crates, which cross as bytes.

#[cfg(any(feature = "num-bigint", feature = "num-bigint-05"))]
macro_rules! num_bigint {
    ($version:ident) => {
        use ibig::ops::UnsignedAbs;
        use $version::{BigInt, BigUint, Sign};

        use crate::integer::sealed::Sealed;
        use crate::{IBig, Integer, UBig};

        impl Sealed for BigUint {}
        impl Sealed for BigInt {}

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
    };
}

#[cfg(feature = "num-bigint")]
mod num_bigint_04 {
    num_bigint!(num_bigint);
}

#[cfg(feature = "num-bigint-05")]
mod num_bigint_05 {
    num_bigint!(num_bigint_05);
}

#[cfg(feature = "crypto-bigint-07")]
mod crypto_bigint_07 {
    use crypto_bigint_07::{BoxedUint, Uint};

    use crate::integer::sealed::Sealed;
    use crate::{IBig, Integer, UBig};

    impl<const LIMBS: usize> Sealed for Uint<LIMBS> {}
    impl Sealed for BoxedUint {}

    impl<const LIMBS: usize> Integer for Uint<LIMBS> {
        fn into_ibig(self) -> IBig {
            UBig::from_le_bytes(&self.to_le_bytes()).into()
        }

        fn from_ibig(value: IBig) -> Option<Self> {
            let mut bytes = UBig::try_from(value).ok()?.to_le_bytes();
            (bytes.len() <= Self::BYTES).then(|| {
                bytes.resize(Self::BYTES, 0);
                Self::from_le_slice(&bytes)
            })
        }
    }

    impl Integer for BoxedUint {
        fn into_ibig(self) -> IBig {
            UBig::from_le_bytes(&self.to_le_bytes()).into()
        }

        fn from_ibig(value: IBig) -> Option<Self> {
            let value = UBig::try_from(value).ok()?;
            let precision = u32::try_from(value.bit_len().max(1)).ok()?;
            Self::from_le_slice(&value.to_le_bytes(), precision).ok()
        }
    }

    #[test]
    fn values_cross_unchanged_if_they_fit() {
        use crypto_bigint_07::U128;

        for value in [0, 1, 256, 1 << 64, u128::MAX] {
            let (fixed, boxed) = (U128::from(value), BoxedUint::from(value));
            assert_eq!(U128::from_ibig(value.into()), Some(fixed));
            assert_eq!(BoxedUint::from_ibig(value.into()), Some(boxed.clone()));
            assert_eq!([fixed.into_ibig(), boxed.into_ibig()], [value.into(), value.into()]);
        }
        assert_eq!(U128::from_ibig(IBig::from(1) << 128), None);
        assert_eq!((U128::from_ibig((-1).into()), BoxedUint::from_ibig((-1).into())), (None, None));
    }
}
