//! Factors a number no further than a question needs.

use arith::ibig::ops::UnsignedAbs;
use arith::internal::{Operations, cost};
use arith::{Budget, Factorization, IBig, Prime, UBig, jacobi, residue};
use factor::{Factorizer, Smooth};

use crate::answer::Unsolved;
use crate::operand::KnownFactors;
use crate::{Error, Obstruction};

/// A part this short is factored in microseconds, and then the reason can name the prime.
const QUICKLY_FACTORED_BITS: usize = 64;

/// No more parts than this are checked at one step, nor primes once the deadline has passed. It
/// bounds the time spent on a number with thousands of factors, and only an early answer is lost.
const MAX_CHECKED_PARTS: usize = 64;

type PrimePowerTest<'a> = dyn Fn(&Prime<UBig>, u32) -> Result<(), Obstruction> + 'a;

/// What must hold at each prime of a number for there to be an answer: above all, that `radicand` be
/// a square modulo it.
pub(crate) struct LocalConditions<'a> {
    pub(crate) radicand: &'a IBig,
    /// Whether it needs that at the primes with an even exponent too.
    pub(crate) applies_to_even_exponents: bool,
    /// The exact condition at one prime power.
    pub(crate) at_prime: &'a PrimePowerTest<'a>,
}

impl LocalConditions<'_> {
    /// The factorization of `n` ≥ 1, unless a part of it breaks a condition first.
    pub(crate) fn factor(
        &self,
        n: &UBig,
        known: &KnownFactors,
        budget: &mut Budget,
    ) -> Result<Factorization<UBig>, Unsolved> {
        if let Some(factorization) = known.factorization(n) {
            return Ok(factorization);
        }
        let mut factorizer = Factorizer::new(n.clone())?.with_divisors(known.divisors());
        let (mut checked, mut last_step) = (0, Ok(()));
        loop {
            // What a step has found counts even if the step then ran out of budget.
            for (i, (p, e)) in factorizer.primes()[checked..].iter().enumerate() {
                if i >= MAX_CHECKED_PARTS && budget.check().is_err() {
                    break;
                }
                (self.at_prime)(p, *e)?;
            }
            checked = factorizer.primes().len();
            for (part, e) in factorizer.unfactored().take(MAX_CHECKED_PARTS) {
                self.check_jacobi(part, e, QUICKLY_FACTORED_BITS)?;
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
        known: &KnownFactors,
        smooth: &Smooth,
        budget: &mut Budget,
    ) -> Result<Factorization<UBig>, Unsolved> {
        if let Some(factorization) = known.factorization(n) {
            return Ok(factorization);
        }
        budget.spend(cost::product(n.bits() + self.radicand.unsigned_abs().bits()))?;
        let (mut primes, rough) = smooth.split(n, budget)?;
        primes.iter().try_for_each(|(p, e)| (self.at_prime)(p, *e))?;
        if !rough.is_one() {
            self.check_jacobi(&rough, 1, 0)?;
            if !arith::is_prime(&rough, budget)? {
                return Err(Error::NotSmooth.into());
            }
            primes.push((Prime::proved(rough), 1));
        }
        Ok(Factorization::new(primes).map_err(|_| Error::TooLarge)?)
    }

    /// A Jacobi symbol of −1 shows a prime, to an odd power in `part`, at which there is no root.
    fn check_jacobi(&self, part: &UBig, e: u32, above_bits: usize) -> Result<(), Obstruction> {
        let applies = part.bits() > above_bits && (e % 2 == 1 || self.applies_to_even_exponents);
        if applies && signed_jacobi(self.radicand, part) == Some(-1) {
            return Err(Obstruction::Jacobi(part.clone()));
        }
        Ok(())
    }
}

/// The Jacobi symbol of a signed number, or `None` if `n` is even.
pub(crate) fn signed_jacobi(a: &IBig, n: &UBig) -> Option<i8> {
    jacobi(&residue(a, n)?, n)
}
