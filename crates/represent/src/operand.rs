//! An integer, with whatever the caller knows about its factors.

use arith::{Factorization, IBig, Natural, Prime, UBig};

/// An integer that may have to be factored.
///
/// It converts from any integer, and from a [`Prime`] or a [`Factorization`], which spare the
/// factoring.
#[derive(Clone, Debug)]
pub struct Operand {
    pub(crate) value: IBig,
    pub(crate) known: Known,
}

#[derive(Clone, Debug)]
pub(crate) enum Known {
    Divisors(Vec<UBig>),
    Factorization(Factorization<UBig>),
}

impl Operand {
    /// `value`, with numbers that share factors with it.
    ///
    /// They are only hints: each is used through its gcd with `value`, and its parts are tested.
    pub fn with_divisors(value: impl Into<IBig>, divisors: Vec<UBig>) -> Self {
        Self { value: value.into(), known: Known::Divisors(divisors) }
    }
}

impl<T: Natural> From<&Factorization<T>> for Operand {
    fn from(factorization: &Factorization<T>) -> Self {
        let wide: Factorization<UBig> = factorization.cast().expect("any value fits a UBig");
        Self { value: wide.value().into(), known: Known::Factorization(wide) }
    }
}

impl<T: Natural> From<Factorization<T>> for Operand {
    fn from(factorization: Factorization<T>) -> Self {
        Self::from(&factorization)
    }
}

impl<T: Natural> From<Prime<T>> for Operand {
    fn from(p: Prime<T>) -> Self {
        Factorization::from(p).into()
    }
}

macro_rules! from_integer {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Operand {
            fn from(value: $integer) -> Self {
                Self::with_divisors(value.to_owned(), Vec::new())
            }
        }
    )*};
}

from_integer!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
from_integer!(UBig, IBig, &UBig, &IBig);
