//! Numbers that are smooth apart from one prime, for searches over many candidates.
//!
//! The gcd of a number with the product of all small primes is the product of those that divide it.

use std::fmt;

use arith::internal::{Operations, cost};
use arith::{Budget, Factorization, Natural, Prime, Stop, UBig, gcd, is_prime};

use crate::coprime::budgeted_removal;
use crate::{Error, primes};

type Powers<T> = Vec<(Prime<T>, u32)>;

/// The primes up to a bound, prepared once for use on many numbers.
///
/// ```
/// # use factor::{Budget, Smooth};
/// let (smooth, budget) = (Smooth::new(100), &mut Budget::default());
/// let easy = smooth.factor(&(360 * 9241u64), budget)?;
/// assert_eq!(easy.unwrap().to_string(), "2^3 * 3^2 * 5 * 9241");
/// assert_eq!(smooth.factor(&(367 * 1187u64), budget)?, None);
/// # Ok::<(), factor::Error>(())
/// ```
#[derive(Clone)]
pub struct Smooth {
    bound: u32,
    primes: Vec<u32>,
    product: UBig,
}

impl Smooth {
    /// The largest bound. The gcd for one number takes time in proportion to the bound, and this
    /// is well past the point where [`factor`](crate::factor) finds such primes sooner.
    pub const MAX_BOUND: u32 = 1 << 20;

    /// Prepares the primes up to `bound`, or up to [`Self::MAX_BOUND`] if that is less.
    pub fn new(bound: u32) -> Self {
        let bound = bound.min(Self::MAX_BOUND);
        let primes = primes::up_to(bound);
        Self { bound, product: primes::product(&primes), primes }
    }

    /// The powers of small primes in `n`, ascending, and the cofactor. Zero is its own cofactor.
    #[doc(hidden)]
    pub fn split<T: Natural>(&self, n: &T, budget: &mut Budget) -> Result<(Powers<T>, T), Stop> {
        let (mut rest, mut found) = (n.clone(), Vec::new());
        if !n.is_zero() {
            self.remove_small_primes(&mut rest, &mut found, budget)?;
        }
        Ok((found, rest))
    }

    /// The factorization of `n` if it is a product of small primes and at most one other prime.
    ///
    /// Any other number costs one gcd and at most one primality test.
    ///
    /// # Errors
    /// [`Error::Zero`], [`Error::TooLarge`], or [`Error::GaveUp`] if the budget does not cover
    /// even that.
    pub fn factor<T: Natural>(
        &self,
        n: &T,
        budget: &mut Budget,
    ) -> Result<Option<Factorization<T>>, Error> {
        Error::check(n)?;
        let (mut rest, mut found) = (n.clone(), Vec::new());
        let accepted = self
            .remove_small_primes(&mut rest, &mut found, budget)
            .and_then(|()| Ok(rest.is_one() || is_prime(&rest, budget)?))
            .map_err(|stop| Error::gave_up(stop, &found, rest.to_ubig(), rest.bits() > 64))?;
        if !accepted {
            return Ok(None);
        }
        found.extend((!rest.is_one()).then(|| (Prime::proved(rest), 1)));
        Ok(Some(Factorization::proved(n.clone(), found)))
    }

    /// Moves the powers of small primes from `n` ≥ 1 into `found`.
    fn remove_small_primes<T: Natural>(
        &self,
        n: &mut T,
        found: &mut Powers<T>,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        if n.is_one() {
            return Ok(());
        }
        let wide = n.to_ubig();
        budget.spend(cost::gcd(&self.product, &wide))?;
        let mut radical = gcd(&(&self.product % &wide), &wide);
        let mut candidates = self.primes.iter().map(|&p| u64::from(p));
        while !radical.is_one() {
            let p = least_prime(&radical, &mut candidates, budget)?;
            radical /= p;
            let exponent;
            (*n, exponent) = budgeted_removal(n, &T::from(p), budget)?;
            found.push((Prime::proved(T::from(p)), exponent));
        }
        Ok(())
    }
}

/// The least prime of `n` > 1, all of whose primes are among the ascending `candidates`.
fn least_prime(
    n: &UBig,
    candidates: &mut impl Iterator<Item = u64>,
    budget: &mut Budget,
) -> Result<u64, Stop> {
    if let Some(word) = n.cast::<u64>() {
        return Ok(candidates
            .take_while(|p| p * p <= word)
            .find(|p| word % p == 0)
            .unwrap_or(word));
    }
    for p in candidates {
        budget.spend(cost::pass(n))?;
        if n.rem_word(p) == 0 {
            return Ok(p);
        }
    }
    unreachable!("a divisor of the product of the primes has one of them as a factor")
}

impl fmt::Debug for Smooth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Smooth").field("bound", &self.bound).finish_non_exhaustive()
    }
}
