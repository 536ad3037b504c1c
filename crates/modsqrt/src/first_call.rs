//! The first call: plain integers in and out, and no budget to pass.

use arith::{Budget, IBig, Integer, Prime, UBig, residue};

use crate::{Error, sqrt_mod_prime};

/// The smaller square root of `a` modulo the prime `p`, or `None` if `a` is not a square.
///
/// It tests `p`, and has a default [`Budget`] of its own.
///
/// ```
/// assert_eq!(modsqrt::sqrt(-1, 13), Ok(Some(5)));
/// assert_eq!(modsqrt::sqrt(2usize, 13), Ok(None));
/// assert_eq!(modsqrt::sqrt(4, 15), Err(modsqrt::Error::NotPrime));
/// ```
///
/// # Errors
/// [`Error::NotPrime`] or [`Error::GaveUp`].
pub fn sqrt<T: Integer>(a: T, p: T) -> Result<Option<T>, Error> {
    let root = sqrt_big(&a.into_ibig(), p.into_ibig())?;
    Ok(root.map(|root| T::from_ibig(root.into()).expect("a root is below p")))
}

fn sqrt_big(a: &IBig, p: IBig) -> Result<Option<UBig>, Error> {
    let budget = &mut Budget::default();
    let p = Prime::new(UBig::try_from(p).map_err(|_| Error::NotPrime)?, budget)?;
    sqrt_mod_prime(&residue(a, p.get()).expect("a prime is not zero"), &p, budget)
}
