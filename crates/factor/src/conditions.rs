//! Factors a number only until one of its primes shows that an equation has no solution.

use std::fmt;

use arith::ibig::ops::UnsignedAbs;
use arith::internal::{Operations, cost};
use arith::{Budget, Factorization, IBig, Prime, Stop, UBig, jacobi, residue};

use crate::known::KnownFactors;
use crate::{Error, Factorizer};

/// A part this short is factored in microseconds, and then the reason can name the prime.
const QUICKLY_FACTORED_BITS: usize = 64;

/// The most unfactored parts that are checked after a step of the factoring, and the most primes once
/// the deadline has passed. It bounds the time spent on a number with thousands of factors. Skipping a
/// check can only delay a "none".
const MAX_CHECKED_PARTS: usize = 64;

/// A Jacobi symbol that costs no more than this is taken even if the budget has ended.
const MAX_UNPAID_WORK: u64 = 1 << 18;

/// The longest number that a reason writes out. Of a longer one it gives the length.
const MAX_WRITTEN_BITS: usize = 256;

/// The reasons for "no solution" that every solver has. Each solver's public `Obstruction` has a
/// variant for each, and takes the sentence from here.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LocalObstruction {
    /// This number divides the coefficient of every term with an unknown, but not the constant.
    Content(UBig),
    /// There is no solution, primitive or not, modulo some power of this prime.
    Congruence(UBig),
    /// As `Congruence`, for some prime of this factor, at which the Jacobi symbol is −1.
    Jacobi(UBig),
    /// No solution is primitive: in each, x and y have a common factor that divides this number.
    CommonFactor(UBig),
}

impl fmt::Display for LocalObstruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Content(g) => write!(f, "{g} divides every coefficient but not the constant"),
            Self::Congruence(p) => {
                write!(f, "there is no solution modulo a power of the prime {p}")
            }
            Self::Jacobi(n) => write!(
                f,
                "the Jacobi symbol at a factor of {} bits is -1, so there is no solution modulo a \
                 power of one of its primes",
                n.bits()
            ),
            Self::CommonFactor(n) => {
                f.write_str("in any solution, x and y have a common factor that divides ")?;
                match n.bits() {
                    ..=MAX_WRITTEN_BITS => write!(f, "{n}"),
                    bits => write!(f, "a factor of {bits} bits of the right side"),
                }
            }
        }
    }
}

/// What is sought. It decides what follows from a prime p of n at which the discriminant has no
/// square root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sought {
    /// Solutions of f(x, y) = n. Then p divides x and y, so its exponent must be even.
    Solutions,
    /// Solutions of f(x, y) = n with gcd(x, y) = 1. Then there is none.
    PrimitiveSolutions,
    /// Roots of a quadratic modulo n. Then there is none.
    Roots,
}

impl Sought {
    /// Solutions of f(x, y) = n: all of them, or only the `primitive` ones.
    pub fn solutions(primitive: bool) -> Self {
        if primitive { Self::PrimitiveSolutions } else { Self::Solutions }
    }
}

/// The exact condition at a prime of n, given its exponent. It is not paid for, so it should cost
/// about one Jacobi symbol, as `modsqrt::is_square` does, and take no root.
pub type PrimePowerTest<'a> = dyn Fn(&Prime<UBig>, u32) -> Result<(), LocalObstruction> + 'a;

/// What must hold at each prime of a number n for an equation to have a solution.
pub struct LocalConditions<'a> {
    /// Its Jacobi symbol can rule a solution out at a part of n that is not factored yet.
    pub discriminant: &'a IBig,
    /// What is sought.
    pub sought: Sought,
    /// The condition at a prime that has been found.
    pub at_prime: &'a PrimePowerTest<'a>,
}

/// A factorization whose every prime power has passed the test, or the reason why one cannot.
type Verdict = Result<Factorization<UBig>, LocalObstruction>;

impl LocalConditions<'_> {
    /// Factors `n` ≥ 1 until it is done, or a part of it breaks a condition.
    ///
    /// # Errors
    /// [`Error::TooLarge`], or giving up when what was found so far rules nothing out.
    pub fn factor<E: From<Error> + From<Stop>>(
        &self,
        n: &UBig,
        known: &KnownFactors,
        budget: &mut Budget,
    ) -> Result<Verdict, E> {
        let mut factorizer = known.factorizer(n, budget)?;
        let (mut checked, mut last_step) = (0, Ok(()));
        loop {
            // What a step has found counts even if the step then ran out of budget.
            if let Err(obstruction) = self.check_found(&factorizer, &mut checked, budget) {
                return Ok(Err(obstruction));
            }
            last_step?;
            if checked < factorizer.primes().len() {
                // The deadline cut the checks short.
                budget.check()?;
            } else if factorizer.is_done() {
                return Ok(Ok(factorizer.finish(budget)?));
            }
            last_step = factorizer.step(budget);
        }
    }

    /// Checks the primes after the first `checked`, counting them, and then the unfactored parts.
    fn check_found(
        &self,
        factorizer: &Factorizer<UBig>,
        checked: &mut usize,
        budget: &mut Budget,
    ) -> Result<(), LocalObstruction> {
        for (i, (p, e)) in factorizer.primes()[*checked..].iter().enumerate() {
            if i >= MAX_CHECKED_PARTS && budget.check().is_err() {
                break;
            }
            (self.at_prime)(p, *e)?;
            *checked += 1;
        }
        for (part, e) in factorizer.unfactored().take(MAX_CHECKED_PARTS) {
            if part.bits() > QUICKLY_FACTORED_BITS {
                self.check_part(part, e, budget)?;
            }
        }
        Ok(())
    }

    /// Checks `part`ᵉ, a factor of n that is coprime to the rest. A Jacobi symbol of −1 shows a
    /// prime, to an odd power in `part`, at which the discriminant has no root. A symbol that is
    /// too dear for the budget is left out.
    ///
    /// # Errors
    /// The reason why there is no solution.
    pub fn check_part(
        &self,
        part: &UBig,
        e: u32,
        budget: &mut Budget,
    ) -> Result<(), LocalObstruction> {
        let reason = match self.sought {
            Sought::Solutions if e.is_multiple_of(2) => return Ok(()),
            Sought::PrimitiveSolutions if e.is_multiple_of(2) => LocalObstruction::CommonFactor,
            _ => LocalObstruction::Jacobi,
        };
        let work = cost::gcd(&self.discriminant.unsigned_abs(), part);
        let affordable = budget.spend(work).is_ok() || work <= MAX_UNPAID_WORK;
        if affordable && signed_jacobi(self.discriminant, part) == Some(-1) {
            return Err(reason(part.clone()));
        }
        Ok(())
    }
}

impl fmt::Debug for LocalConditions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LocalConditions")
            .field("discriminant", self.discriminant)
            .field("sought", &self.sought)
            .finish_non_exhaustive()
    }
}

/// The Jacobi symbol of a signed number, or `None` if `n` is even.
pub fn signed_jacobi(a: &IBig, n: &UBig) -> Option<i8> {
    jacobi(&residue(a, n)?, n)
}
