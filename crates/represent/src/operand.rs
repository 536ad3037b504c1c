//! An integer, with whatever the caller knows about its factors.

use std::borrow::Cow;

use arith::ibig::ops::UnsignedAbs;
use arith::{Factorization, IBig, Natural, Prime, UBig};
use factor::internal::KnownFactors;

/// An integer that may have to be factored.
///
/// It converts from a primitive integer, a [`UBig`] or an [`IBig`], and from a [`Prime`] or a
/// [`Factorization`], which spare the factoring. Another crate's integer goes through
/// [`Integer::into_ibig`](crate::Integer::into_ibig).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Operand {
    pub(crate) value: IBig,
    pub(crate) known: KnownFactors,
    /// Whether it was given as a [`Prime`]. That is kept apart from `known`, to spare an allocation.
    is_prime: bool,
}

impl Operand {
    /// `value`, with numbers that share factors with it.
    ///
    /// They are only hints: each is used through its gcd with `value`, and its parts are tested.
    #[inline]
    pub fn with_divisors(value: impl Into<IBig>, divisors: Vec<UBig>) -> Self {
        let known = KnownFactors { divisors, factorization: None };
        Self { value: value.into(), known, is_prime: false }
    }

    /// Whether the caller gave primes to trust.
    #[inline]
    pub(crate) fn has_trusted_primes(&self) -> bool {
        self.is_prime || self.known.factorization.is_some()
    }

    /// Whether the caller gave it as one prime.
    #[inline]
    pub(crate) fn is_known_prime(&self) -> bool {
        let is_itself = |n: &Factorization<UBig>| matches!(n.factors(), [(p, 1)] if IBig::from(p.get()) == self.value);
        self.is_prime || self.known.factorization.as_deref().is_some_and(is_itself)
    }

    /// All that the caller gave.
    pub(crate) fn all_known(&self) -> Cow<'_, KnownFactors> {
        if !self.is_prime {
            return Cow::Borrowed(&self.known);
        }
        let prime = Prime::proved((&self.value).unsigned_abs());
        let factorization = Some(Box::new(prime.into()));
        Cow::Owned(KnownFactors { divisors: Vec::new(), factorization })
    }
}

impl<T: Natural> From<&Factorization<T>> for Operand {
    fn from(factorization: &Factorization<T>) -> Self {
        let mut operand = Self::from(factorization.value().to_ubig());
        operand.known.set_factorization(factorization);
        operand
    }
}

impl<T: Natural> From<Factorization<T>> for Operand {
    fn from(factorization: Factorization<T>) -> Self {
        Self::from(&factorization)
    }
}

impl<T: Natural> From<Prime<T>> for Operand {
    fn from(p: Prime<T>) -> Self {
        Self { is_prime: true, ..Self::from(Into::<UBig>::into(p.into_inner())) }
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
