//! The conditions at single primes, which can prove that there is no solution.
//!
//! A solution of f(x, y) = m with gcd(x, y) = g needs g² to divide m, and Δ to be a square modulo
//! 4m/g². The right side is factored only until that fails for every g.

use arith::ibig::ops::{RemEuclid, UnsignedAbs};
use arith::internal::cost;
use arith::{Budget, Factorization, IBig, Prime, UBig, jacobi};
use factor::Factorizer;

use crate::form::Form;
use crate::obstruction::Verdict;
use crate::{Error, Obstruction};

/// The odd primes that are tried as divisors of Δ. More would spare few more walks of the cycle, and
/// cost every problem a division each.
const SMALL_PRIMES: [u8; 10] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31];

/// A part this short is factored in microseconds, and then the reason can name the prime.
const QUICKLY_FACTORED_BITS: usize = 64;

/// No more parts than this are checked at one step. It bounds the time spent on a number with
/// thousands of factors, and only an early answer is lost.
const MAX_CHECKED_PARTS: usize = 64;

/// What one prime can contribute to the modulus 4m/g².
pub(crate) struct Local {
    pub(crate) prime: Prime<UBig>,
    /// Each exponent at which Δ has a root. There is at least one.
    pub(crate) exponents: Vec<u32>,
    /// The number of roots at all these exponents together.
    pub(crate) roots: UBig,
}

/// A small prime at which the form misses `m`, by the characters of its genus (Gauss,
/// *Disquisitiones Arithmeticae*, article 229).
pub(crate) fn failing_small_prime(form: &Form, m: &IBig) -> Option<u8> {
    let [a, b, c, target] = [&form.a, &form.b, &form.c, m].map(|n| n.rem_euclid(8u32));
    if !(0..8).any(|x| (0..8).any(|y| (a * x * x + b * x * y + c * y * y) % 8 == target)) {
        return Some(2);
    }
    // Modulo a prime of Δ, the form is a or c times a square.
    SMALL_PRIMES.into_iter().filter(|&p| (&form.discriminant).rem_euclid(p) == 0).find(|&p| {
        let [a, c, m] = [&form.a, &form.c, m].map(|n| n.rem_euclid(u64::from(p)));
        jacobi(&(m * if a == 0 { c } else { a }), &p.into()) == Some(-1)
    })
}

/// The contribution of each prime of 4`m`. Only g = 1 is allowed if `primitive`.
pub(crate) fn at_each_prime(
    form: &Form,
    m: &IBig,
    divisors: &[UBig],
    primitive: bool,
    budget: &mut Budget,
) -> Result<Verdict<Vec<Local>>, Error> {
    let discriminant = (&form.discriminant).unsigned_abs();
    let mut factorizer = Factorizer::new(m.unsigned_abs())?.with_divisors(divisors);
    let mut locals = Vec::new();
    while !factorizer.is_done() {
        for (part, e) in factorizer.unfactored().take(MAX_CHECKED_PARTS) {
            if part.bit_len() > QUICKLY_FACTORED_BITS && (e % 2 == 1 || primitive) {
                budget.spend(cost::gcd(&discriminant, part))?;
                if jacobi(&discriminant, part) == Some(-1) {
                    return Ok(Err(Obstruction::Jacobi(part.clone())));
                }
            }
        }
        factorizer.step(budget)?;
        for (prime, e) in &factorizer.primes()[locals.len()..] {
            match Local::new(&discriminant, prime, *e, primitive, budget)? {
                Some(local) => locals.push(local),
                None => return Ok(Err(Obstruction::Congruence(prime.get().clone()))),
            }
        }
    }
    if m.rem_euclid(2u8) == 1 {
        // A discriminant is 0 or 1 modulo 4, so it has two roots.
        let prime = Prime::proved(UBig::from(2u8));
        locals.push(Local { prime, exponents: vec![2], roots: UBig::from(2u8) });
    }
    Ok(Ok(locals))
}

impl Local {
    /// For a `prime` whose exponent in m is `e`, or `None` if no exponent has a root.
    fn new(
        discriminant: &UBig,
        prime: &Prime<UBig>,
        e: u32,
        primitive: bool,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Error> {
        let of_four = if prime.get().bit(0) { 0 } else { 2 };
        let least = if primitive { e } else { e % 2 };
        let mut local =
            Self { prime: prime.clone(), exponents: Vec::new(), roots: UBig::from(0u8) };
        for exponent in (least + of_four..=e + of_four).step_by(2) {
            let roots = roots(discriminant, [(prime.clone(), exponent)], budget)?.1;
            // Then there is none modulo a higher power either.
            if roots.obstruction().is_some() {
                break;
            }
            local.exponents.push(exponent);
            local.roots += roots.count();
        }
        Ok((!local.exponents.is_empty()).then_some(local))
    }
}

/// The product of the prime `powers`, and the roots of `discriminant` modulo it.
pub(crate) fn roots(
    discriminant: &UBig,
    powers: impl IntoIterator<Item = (Prime<UBig>, u32)>,
    budget: &mut Budget,
) -> Result<(UBig, modsqrt::Roots<UBig>), Error> {
    let powers: Vec<_> = powers.into_iter().collect();
    let bits = powers.iter().map(|(p, e)| p.get().bit_len() * *e as usize).sum();
    budget.spend(cost::product(bits))?;
    let modulus = Factorization::new(powers).map_err(|_| Error::TooLarge)?;
    let roots = modsqrt::roots(discriminant, &modulus, budget)?;
    Ok((modulus.value().clone(), roots))
}
