//! A factorization in progress: the primes found, and the coprime parts that are left.

use arith::{Budget, Factorization, Natural, Prime, Stop, UBig};

use crate::coprime::{paid_gcd, refine};
use crate::strategy::{self, Finding, Search};
use crate::{Error, trial};

/// The prime factorization of `n`.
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
pub fn factor<T: Natural>(n: &T, budget: &mut Budget) -> Result<Factorization<T>, Error> {
    Factorizer::new(n.clone())?.finish(budget)
}

/// Factors a number step by step, for a caller who may not need all of it or knows some divisors.
///
/// At all times the number is the product of [`primes`](Self::primes) and
/// [`unfactored`](Self::unfactored). After giving up, it can go on under a new budget.
///
/// ```
/// use factor::{Budget, Factorizer, UBig};
///
/// // The first step finds the 3 and leaves the hard part alone.
/// let hard = ((UBig::from(1u8) << 521) - 1u8) * ((UBig::from(1u8) << 607) - 1u8);
/// let mut factorizer = Factorizer::new(&hard * 3u8)?;
/// factorizer.step(&mut Budget::default())?;
/// assert_eq!(factorizer.primes()[0].0.to_string(), "3");
/// assert!(factorizer.unfactored().eq([(&hard, 1)]));
/// # Ok::<(), factor::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Factorizer<T> {
    primes: Vec<(Prime<T>, u32)>,
    parts: Vec<Part<T>>,
    /// Divisors, given or found, that have yet to be applied to the parts.
    hints: Vec<T>,
    /// Whether trial division is finished. Until then there is one part.
    stripped: bool,
}

/// A power of a number above 1 that is coprime to all the rest.
#[derive(Clone, Debug)]
struct Part<T> {
    base: T,
    exponent: u32,
    search: Search,
}

impl<T: Natural> Factorizer<T> {
    /// Starts on `n`, without doing any work yet.
    ///
    /// # Errors
    /// [`Error::Zero`] or [`Error::TooLarge`].
    pub fn new(n: T) -> Result<Self, Error> {
        Error::check(&n)?;
        let whole = Part { base: n, exponent: 1, search: Search::default() };
        let parts = if whole.base.is_one() { Vec::new() } else { vec![whole] };
        Ok(Self { primes: Vec::new(), parts, hints: Vec::new(), stripped: false })
    }

    /// Adds numbers that may share factors with this one.
    ///
    /// They are used only through gcds, so they need not be prime, coprime or even divisors.
    #[must_use]
    pub fn with_divisors(mut self, divisors: &[T]) -> Self {
        self.hints.extend_from_slice(divisors);
        self
    }

    /// Works, cheapest method first, until it finds a prime or splits a part.
    ///
    /// # Errors
    /// [`Error::GaveUp`], with what was found so far.
    pub fn step(&mut self, budget: &mut Budget) -> Result<(), Error> {
        while !self.is_done() {
            if self.advance(budget).map_err(|stop| self.gave_up(stop))? {
                break;
            }
        }
        Ok(())
    }

    /// Whether nothing is left to factor.
    pub fn is_done(&self) -> bool {
        self.parts.is_empty()
    }

    /// The primes in the order found, each with its full exponent. Steps only append to them.
    pub fn primes(&self) -> &[(Prime<T>, u32)] {
        &self.primes
    }

    /// The rest, as powers of numbers that are coprime to each other and to the primes found.
    pub fn unfactored(&self) -> impl Iterator<Item = (&T, u32)> {
        self.parts.iter().map(|part| (&part.base, part.exponent))
    }

    /// Takes all the remaining steps.
    ///
    /// # Errors
    /// [`Error::GaveUp`], with what was found so far.
    pub fn finish(&mut self, budget: &mut Budget) -> Result<Factorization<T>, Error> {
        while !self.is_done() {
            self.step(budget)?;
        }
        Factorization::new(self.primes.iter().cloned()).map_err(|_| Error::TooLarge)
    }

    /// Does the cheapest thing that is left to do, and says whether a caller can see a change.
    fn advance(&mut self, budget: &mut Budget) -> Result<bool, Stop> {
        if !self.stripped {
            let stripped = trial::strip(&mut self.parts[0].base, &mut self.primes, budget);
            self.parts.retain(|part| !part.base.is_one());
            self.stripped = stripped.is_ok();
            return stripped.map(|()| !self.primes.is_empty());
        }
        if let Some(hint) = self.hints.last().cloned() {
            let changed = self.apply(&hint, budget)?;
            self.hints.pop();
            return Ok(changed);
        }
        let urgency = |&i: &usize| (self.parts[i].search.composite, self.parts[i].base.bits());
        let index = (0..self.parts.len()).min_by_key(urgency).unwrap_or_default();
        let part = &mut self.parts[index];
        match strategy::advance(&part.base, &mut part.search, budget)? {
            Finding::Composite => {
                part.search.composite = true;
                return Ok(false);
            }
            Finding::Prime => {
                let Part { base, exponent, .. } = self.parts.swap_remove(index);
                self.primes.push((Prime::proved(base), exponent));
            }
            Finding::Power(base, k) => {
                *part = Part { base, exponent: part.exponent * k, search: Search::default() };
            }
            Finding::Divisors(divisors) => {
                self.hints = divisors;
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Splits every part that has some of its factors, but not all, in common with `hint`.
    fn apply(&mut self, hint: &T, budget: &mut Budget) -> Result<bool, Stop> {
        let mut changed = false;
        for index in (0..self.parts.len()).rev() {
            let common = paid_gcd(&self.parts[index].base, hint, budget)?;
            if !common.is_one() && common != self.parts[index].base {
                self.split(index, common, budget)?;
                changed = true;
            }
        }
        Ok(changed)
    }

    /// Replaces a part by coprime pieces, given a proper divisor. Earlier parts keep their places.
    fn split(&mut self, index: usize, divisor: T, budget: &mut Budget) -> Result<(), Stop> {
        let Part { ref base, exponent, search } = self.parts[index];
        let rest = base.clone() / &divisor;
        let pieces = refine(vec![(rest, exponent), (divisor.clone(), exponent)], budget)?;
        self.parts.swap_remove(index);
        self.parts.extend(pieces.into_iter().map(|(base, exponent)| {
            // Primes that one curve found together are small, and large bounds cannot part them.
            let found = divisor.reduce(&base).is_zero();
            let batches = if found { 0 } else { search.batches };
            Part { base, exponent, search: Search { composite: false, batches } }
        }));
        Ok(())
    }

    fn gave_up(&self, stop: Stop) -> Error {
        let powers = self.unfactored().map(|(base, e)| base.to_ubig().pow(e as usize));
        Error::gave_up(stop, &self.primes, powers.fold(UBig::from(1u8), |x, y| x * y))
    }
}
