//! Factors a number no further than a question needs.

use arith::ibig::ops::UnsignedAbs;
use arith::internal::{Operations, cost};
use arith::{Budget, Factorization, IBig, Prime, UBig, jacobi, residue};
use factor::{Factorizer, Smooth};

use crate::answer::Halt;
use crate::operand::Known;
use crate::{Error, Obstruction};

/// A part this short is factored in microseconds, and then the reason can name the prime.
const NAMED_BITS: usize = 64;

/// No more parts than this are screened at one step, nor primes once the deadline has passed. It
/// bounds the time spent on a number with thousands of factors, and only an early answer is lost.
const SCREENED_PARTS: usize = 64;

/// A question that needs `square` to be a square modulo certain primes of a number.
pub(crate) struct Question<'a> {
    pub(crate) square: &'a IBig,
    /// Whether it needs that at the primes with an even exponent too.
    pub(crate) even_powers_too: bool,
    /// The exact condition at one prime power.
    pub(crate) at_prime: &'a dyn Fn(&UBig, u32) -> Result<(), Obstruction>,
}

impl Question<'_> {
    /// The factorization of `n` ≥ 1, unless a part of it settles the question first.
    pub(crate) fn factor(
        &self,
        n: &UBig,
        known: &Known,
        budget: &mut Budget,
    ) -> Result<Factorization<UBig>, Halt> {
        let divisors = match known {
            Known::Factorization(factorization) => return Ok(factorization.clone()),
            Known::Divisors(divisors) => divisors,
        };
        let mut factorizer = Factorizer::new(n.clone())?.with_divisors(divisors);
        let (mut checked, mut last_step) = (0, Ok(()));
        loop {
            // What a step has found counts even if the step then ran out of budget.
            for (i, (p, e)) in factorizer.primes()[checked..].iter().enumerate() {
                if i >= SCREENED_PARTS && budget.check().is_err() {
                    break;
                }
                (self.at_prime)(p.get(), *e)?;
            }
            checked = factorizer.primes().len();
            for (part, e) in factorizer.unfactored().take(SCREENED_PARTS) {
                self.screen(part, e, NAMED_BITS)?;
            }
            last_step?;
            if factorizer.is_done() {
                return Ok(factorizer.finish(budget)?);
            }
            last_step = factorizer.step(budget);
        }
    }

    /// The factorization of `n` ≥ 1 if it is smooth times at most one prime.
    pub(crate) fn factor_if_smooth(
        &self,
        n: &UBig,
        known: &Known,
        smooth: &Smooth,
        budget: &mut Budget,
    ) -> Result<Factorization<UBig>, Halt> {
        if let Known::Factorization(factorization) = known {
            return Ok(factorization.clone());
        }
        budget.spend(cost::product(n.bits() + self.square.unsigned_abs().bits()))?;
        let (mut primes, rough) = smooth.split(n, budget)?;
        primes.iter().try_for_each(|(p, e)| (self.at_prime)(p.get(), *e))?;
        if !rough.is_one() {
            self.screen(&rough, 1, 0)?;
            if !arith::is_prime(&rough, budget)? {
                return Err(Error::NotSmooth.into());
            }
            primes.push((Prime::proved(rough), 1));
        }
        Ok(Factorization::new(primes).map_err(|_| Error::TooLarge)?)
    }

    /// A Jacobi symbol of −1 shows a prime, to an odd power in `part`, at which there is no root.
    fn screen(&self, part: &UBig, e: u32, above_bits: usize) -> Result<(), Obstruction> {
        let applies = part.bits() > above_bits && (e % 2 == 1 || self.even_powers_too);
        if applies && symbol(self.square, part) == Some(-1) {
            return Err(Obstruction::Jacobi(part.clone()));
        }
        Ok(())
    }
}

/// The Jacobi symbol of a signed number, or `None` if `n` is even.
pub(crate) fn symbol(a: &IBig, n: &UBig) -> Option<i8> {
    jacobi(&residue(a, n)?, n)
}
