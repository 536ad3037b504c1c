//! An integer, with whatever the caller knows about its factors.

use arith::{Factorization, IBig, Natural, Prime, UBig};

/// An integer that may have to be factored.
///
/// It converts from any integer, and from a [`Prime`] or a [`Factorization`], which spare the
/// factoring.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Operand {
    pub(crate) value: IBig,
    pub(crate) known: KnownFactors,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum KnownFactors {
    Divisors(Vec<UBig>),
    Prime,
    Factorization(Box<Factorization<UBig>>),
}

impl KnownFactors {
    /// The factorization of `n`, the number that this is known of, if the caller gave all of it.
    pub(crate) fn factorization(&self, n: &UBig) -> Option<Factorization<UBig>> {
        match self {
            Self::Divisors(_) => None,
            Self::Prime => Some(Prime::proved(n.clone()).into()),
            Self::Factorization(factorization) => Some(Factorization::clone(factorization)),
        }
    }

    /// Numbers that may share factors with it.
    pub(crate) fn divisors(&self) -> &[UBig] {
        if let Self::Divisors(divisors) = self { divisors } else { &[] }
    }
}

impl Operand {
    /// `value`, with numbers that share factors with it.
    ///
    /// They are only hints: each is used through its gcd with `value`, and its parts are tested.
    #[inline]
    pub fn with_divisors(value: impl Into<IBig>, divisors: Vec<UBig>) -> Self {
        Self { value: value.into(), known: KnownFactors::Divisors(divisors) }
    }
}

impl<T: Natural> From<&Factorization<T>> for Operand {
    fn from(factorization: &Factorization<T>) -> Self {
        let wide: Factorization<UBig> = factorization.cast().expect("any value fits a UBig");
        Self { value: wide.value().into(), known: KnownFactors::Factorization(Box::new(wide)) }
    }
}

impl<T: Natural> From<Factorization<T>> for Operand {
    fn from(factorization: Factorization<T>) -> Self {
        Self::from(&factorization)
    }
}

impl<T: Natural> From<Prime<T>> for Operand {
    fn from(p: Prime<T>) -> Self {
        Self { value: Into::<UBig>::into(p.into_inner()).into(), known: KnownFactors::Prime }
    }
}

macro_rules! from_integer {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Operand {
            #[inline]
            fn from(value: $integer) -> Self {
                Self::with_divisors(value.to_owned(), Vec::new())
            }
        }
    )*};
}

from_integer!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
from_integer!(UBig, IBig, &UBig, &IBig);
