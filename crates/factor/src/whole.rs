//! The calls that factor a whole number at once.

use arith::{Budget, Factorization, Integer, Natural, Prime, UBig};

use crate::word::PrimePowers;
use crate::{Error, Factorizer};

/// The primes of `n` in ascending order, each with its exponent, under a fresh default budget.
///
/// ```
/// assert_eq!(factor::factorize(360)?, [(2, 3), (3, 2), (5, 1)]);
/// assert_eq!(factor::factorize(1u8)?, []);
/// assert_eq!(factor::factorize(-6), Err(factor::Error::Negative));
/// # Ok::<(), factor::Error>(())
/// ```
///
/// # Errors
/// [`Error::Negative`], and those of [`factor`].
pub fn factorize<T: Integer>(n: T) -> Result<Vec<(T, u32)>, Error> {
    let n = UBig::try_from(n.into_ibig()).map_err(|_| Error::Negative)?;
    let narrow =
        |p: &UBig| T::from_ibig(p.into()).expect("a divisor fits the type of its multiple");
    Ok(with_default_budget(&n)?.factors().iter().map(|(p, e)| (narrow(p.get()), *e)).collect())
}

/// Not generic, so that it is compiled here once and not in every caller's crate.
fn with_default_budget(n: &UBig) -> Result<Factorization<UBig>, Error> {
    factor(n, &mut Budget::default())
}

/// The prime factorization of `n`, paid for from `budget`.
///
/// ```
/// use factor::{Budget, factor};
///
/// let n = factor(&58_674_434_381u64, &mut Budget::default())?;
/// assert_eq!(n.to_string(), "367^3 * 1187");
/// # Ok::<(), factor::Error>(())
/// ```
///
/// # Errors
/// [`Error::Zero`], [`Error::TooLarge`], or [`Error::GaveUp`] with what was found.
#[inline(never)]
pub fn factor<T: Natural>(n: &T, budget: &mut Budget) -> Result<Factorization<T>, Error> {
    if let Some(word @ 2..) = n.cast::<u64>()
        && budget.spend(PrimePowers::cost(word)).is_ok()
    {
        let widen = |(p, e): (Prime<u64>, u32)| (Prime::proved(T::from(p.into_inner())), e);
        let mut powers = Vec::with_capacity(USUAL_PRIMES);
        PrimePowers::new(word).for_each(|power| powers.push(widen(power)));
        return Ok(Factorization::proved(n.clone(), powers));
    }
    Factorizer::new(n.clone())?.finish(budget)
}

/// Room for the primes of a word. Few words have more, so the vector seldom has to grow.
const USUAL_PRIMES: usize = 6;
