//! The forms that start with m/g², one for each root of Δ.
//!
//! A primitive solution of f(x, y) = n is the first column of a matrix of determinant 1 that takes f
//! to a form (n, β, ·). So β² ≡ Δ modulo 4n, and β modulo 2n names the class of the solution (Gauss,
//! *Disquisitiones Arithmeticae*, articles 154 to 156). A solution with gcd(x, y) = g is g times a
//! primitive one for n = m/g².

use std::cmp::Ordering;

use arith::ibig::ops::UnsignedAbs;
use arith::internal::Memory;
use arith::internal::paid::{bits, products};
use arith::{Budget, Factorization, IBig, Prime, UBig, gcd, isqrt};
use contfrac::internal::Reduced;

use crate::Error;
use crate::form::{Equation, Reduction};
use crate::giant::Point;
use crate::local::exponent_in_four;
use crate::number::Number;

/// The integers that a candidate holds, with an allowance for its place in the index.
pub(crate) const INTEGERS_PER_CANDIDATE: u8 = 10;

/// The price of multiplying prime powers together.
const PRODUCTS_PER_MODULUS: u64 = 1;

/// The reduction of a form (m/g², β, ·).
#[derive(Clone, Debug)]
pub(crate) struct Candidate {
    pub(crate) point: Point,
    /// ψ, which is g times the multiplier of the reduction.
    pub(crate) multiplier: Number,
    /// The classes that it counts for, if it is in the cycle. The cycle of an ambiguous form holds a
    /// candidate exactly if it holds its inverse, so one of the two counts twice and the other not at all.
    pub(crate) weight: UBig,
}

/// What one prime can contribute to the modulus 4m/g².
struct Local {
    prime: Prime<UBig>,
    /// Each exponent at which Δ has a root.
    exponents: Vec<u32>,
    /// The number of roots at all these exponents together.
    roots: UBig,
}

/// Every candidate of an `equation`, given the `factors` of |m|.
pub(crate) fn candidates(
    equation: &Equation,
    factors: &[(Prime<UBig>, u32)],
    budget: &mut Budget,
) -> Result<Vec<Candidate>, Error> {
    let Equation { form, m, primitive, .. } = equation;
    let discriminant = (&form.discriminant).unsigned_abs();
    let has_two = factors.iter().any(|(p, _)| exponent_in_four(p) > 0);
    let two = (!has_two).then(|| (Prime::proved(UBig::from(2u8)), 0));
    let local = |(p, e): &(_, _)| Local::new(&discriminant, p, *e, *primitive, budget);
    let locals = factors.iter().chain(&two).map(local).collect::<Result<Vec<_>, _>>()?;

    // β and β + 2n are both roots modulo 4n, and only the first is needed.
    let count = locals.iter().fold(UBig::from(1u8), |count, local| count * &local.roots) >> 1;
    if count == UBig::from(0u8) {
        return Ok(Vec::new());
    }
    let length = form.root.bit_len().max(bits(m) / 2);
    Memory::default().hold(count * INTEGERS_PER_CANDIDATE, length, budget)?;

    // The square of a form's content divides Δ, and the content divides its first coefficient.
    let may_have_content = factors.iter().any(|(p, _)| &discriminant % p.get() == UBig::from(0u8));
    let (is_ambiguous, mut candidates) = (form.is_ambiguous(), Vec::new());
    for choice in 0..locals.iter().map(|local| local.exponents.len()).product() {
        // The digits of `choice`, in a mixed radix, pick an exponent for each prime.
        let powers =
            locals.iter().scan(choice, |rest: &mut usize, Local { prime, exponents, .. }| {
                let exponent = exponents[*rest % exponents.len()];
                *rest /= exponents.len();
                Some((prime.clone(), exponent))
            });
        let (modulus, roots) = roots(&discriminant, powers.collect(), budget)?;
        let n = IBig::from(&modulus >> 2) * m.signum();
        let g = IBig::from(isqrt(&(m / &n).unsigned_abs()));
        let half = modulus >> 1;
        for beta in roots.iter().filter(|beta| *beta < half) {
            let weight = UBig::from(match beta.cmp(&((&half - &beta) % &half)) {
                Ordering::Less if is_ambiguous => 2u8,
                Ordering::Greater if is_ambiguous => 0,
                _ => 1,
            });
            let Reduction { reduced, odd, multiplier } = form.reduce(&n, &beta.into(), budget)?;
            if may_have_content && has_content(&reduced) {
                continue;
            }
            let multiplier = Number::new(multiplier.x * &g, multiplier.y * &g);
            candidates.push(Candidate { point: Point { reduced, odd }, multiplier, weight });
        }
    }
    Ok(candidates)
}

/// Whether the coefficients of a reduced form have a common factor. Then it is equivalent to no
/// primitive form, and its own cycle may be too short for the baby steps that would be taken in it.
fn has_content(Reduced { p, q, previous_q, .. }: &Reduced<UBig>) -> bool {
    gcd(&(gcd(q, previous_q) >> 1), p) != UBig::from(1u8)
}

impl Local {
    /// For a `prime` whose exponent in m is `e`. Only g = 1 is allowed if `primitive`.
    fn new(
        discriminant: &UBig,
        prime: &Prime<UBig>,
        e: u32,
        primitive: bool,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let least = if primitive { e } else { e % 2 };
        let mut local =
            Self { prime: prime.clone(), exponents: Vec::new(), roots: UBig::from(0u8) };
        for exponent in (least..=e).step_by(2).map(|e| e + exponent_in_four(prime)) {
            let roots = roots(discriminant, vec![(prime.clone(), exponent)], budget)?.1;
            // Then there is none modulo a higher power either.
            if roots.obstruction().is_some() {
                break;
            }
            local.exponents.push(exponent);
            local.roots += roots.count();
        }
        Ok(local)
    }
}

/// The product of the prime `powers`, and the roots of `discriminant` modulo it.
fn roots(
    discriminant: &UBig,
    powers: Vec<(Prime<UBig>, u32)>,
    budget: &mut Budget,
) -> Result<(UBig, modsqrt::Roots<UBig>), Error> {
    let bits = powers.iter().map(|(p, e)| p.get().bit_len() * *e as usize).sum();
    products(PRODUCTS_PER_MODULUS, bits, budget)?;
    let modulus = Factorization::new(powers).map_err(|_| Error::TooLarge)?;
    let roots = modsqrt::roots(discriminant, &modulus, budget)?;
    Ok((modulus.value().clone(), roots))
}
