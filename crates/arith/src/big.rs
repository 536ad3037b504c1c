//! Hands a [`Natural`] to a function on [`UBig`], without a copy if it is one.
//!
//! A generic function is compiled again in every crate that calls it. So the generic functions here
//! handle only words, and pass long operands on to plain ones, which are compiled once.

use std::any::Any;
use std::borrow::Cow;
use std::mem::take;

use crate::{Natural, UBig};

#[inline]
pub(crate) fn as_big<T: Natural>(n: &T) -> Cow<'_, UBig> {
    (n as &dyn Any).downcast_ref().map_or_else(|| Cow::Owned(n.to_ubig()), Cow::Borrowed)
}

/// `n`, which must fit the type.
#[inline]
pub(crate) fn from_big<T: Natural>(mut n: UBig) -> T {
    match (&mut n as &mut dyn Any).downcast_mut() {
        Some(same) => take(same),
        None => T::from_ubig(&n).expect("a result is no longer than the operands"),
    }
}
