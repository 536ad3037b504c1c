//! Δ = 0, so the form is g·u² for a linear form u.
//!
//! In the coordinates u and v the equation is g·u² + h·u + k·v + f = 0. For k = 0 that is parallel
//! lines. Otherwise each u with g·u² + h·u + f ≡ 0 modulo k has one v. Such u fill some residue
//! classes, and on each class v is a polynomial.

use arith::ibig::ops::{RemEuclid, UnsignedAbs};
use arith::internal::cost;
use arith::{Budget, Factorization, IBig, Prime, UBig, remove_factor};
use factor::Factorizer;
use pell::internal::{Memory, bits};

use crate::equation::Equation;
use crate::lines::{Coordinates, inverse};
use crate::polynomial::{Polynomial, discriminant, integer_roots, substitute};
use crate::solutions::Found;
use crate::{Error, Obstruction, exact_quotient, is_zero};

/// Making a family and finding its smallest member costs about as much as this many products.
const PRODUCTS_PER_FAMILY: u64 = 400;

/// The integers that a family holds, with its residue.
const INTEGERS_PER_FAMILY: u64 = 9;

/// The integers that are congruent to one of the `residues` modulo `period`.
struct Residues {
    residues: Vec<IBig>,
    period: IBig,
}

/// For an equation of degree 2 whose first five coefficients have no common factor.
pub(crate) fn solve(
    equation: &Equation,
    divisors: &[UBig],
    budget: &mut Budget,
) -> Result<Found, Error> {
    let Equation { a, b, c, d, e, f } = equation;
    // If a = 0, then b = 0 too.
    let (p, q) = if is_zero(a) { (0.into(), 1.into()) } else { (2 * a, b.clone()) };
    let (coordinates, _) = Coordinates::along(&p, &q, budget)?;
    let Coordinates { alpha, beta, gamma, delta } = &coordinates;
    let g = if is_zero(a) { c.clone() } else { a / (alpha * alpha) };
    let (quadratic, k) = ([f.clone(), d * delta - e * gamma, g], e * alpha - d * beta);
    if is_zero(&k) {
        let real = discriminant(&quadratic) >= IBig::from(0u8);
        let lines = integer_roots(&quadratic).into_iter().map(|u| coordinates.line(u)).collect();
        return Ok(Found::families(
            lines,
            if real { Obstruction::Degenerate } else { Obstruction::NoRealPoint },
        ));
    }

    let mut factorizer = Factorizer::new((&k).unsigned_abs())?.with_divisors(divisors);
    let mut locals = Vec::new();
    while !factorizer.is_done() {
        factorizer.step(budget)?;
        for (prime, exponent) in &factorizer.primes()[locals.len()..] {
            match zeros_modulo(&quadratic, prime, *exponent, budget)? {
                Some(local) => locals.push(local),
                None => return Ok(Found::None(Obstruction::Congruence(prime.get().clone()))),
            }
        }
    }

    let count = locals.iter().map(|local| local.residues.len() as u64).fold(1, u64::saturating_mul);
    let length = 2 * equation.bits() + bits(&k);
    Memory::default().hold(count.saturating_mul(INTEGERS_PER_FAMILY), length, budget)?;
    budget.spend(count.saturating_mul(PRODUCTS_PER_FAMILY * cost::product(length)))?;
    let Residues { residues, period } = chinese_remainders(&locals, budget)?;
    let mut families = Vec::with_capacity(residues.len());
    for residue in residues {
        budget.check()?;
        let v = substitute(&quadratic, &residue, &period).map(|coefficient| -coefficient / &k);
        families.push(coordinates.family(&[residue, period.clone(), 0.into()], &v));
    }
    Ok(Found::Families(families))
}

/// The u with g·u² + h·u + f ≡ 0 modulo pᵉ, or `None` if there is none. p does not divide both g and h.
///
/// The period T is the least for which pᵉ divides every coefficient after putting u + T·t for u.
/// Those are w·T and g·T², where w = 2g·u + h is a root of h² − 4gf modulo 4g·pᵉ. Such roots are ±w
/// modulo 2g·T, so there are at most two residues.
fn zeros_modulo(
    quadratic: &Polynomial,
    prime: &Prime<UBig>,
    e: u32,
    budget: &mut Budget,
) -> Result<Option<Residues>, Error> {
    let [_, h, g] = quadratic;
    let p = prime.get();
    let valuation = |n: &IBig| remove_factor(&n.unsigned_abs(), p).1;
    let power = |exponent: u32| IBig::from(p.pow(exponent as usize));
    let longest = quadratic.iter().map(bits).fold(0, usize::max);
    budget.spend(16 * (cost::product(p.bit_len() * e as usize) + cost::product(longest)))?;

    let modulus = Factorization::new([(prime.clone(), e + valuation(&(4 * g)))])
        .map_err(|_| Error::TooLarge)?;
    let square = discriminant(quadratic).rem_euclid(IBig::from(modulus.value())).unsigned_abs();
    let Some(w) = modsqrt::roots(&square, &modulus, budget)?.iter().next().map(IBig::from) else {
        return Ok(None);
    };
    let for_linear_term = if is_zero(&w) { 0 } else { e.saturating_sub(valuation(&w)) };
    let period = power(for_linear_term.max(e.div_ceil(2)));

    // u = (w − h)/2g, where the power of p in 2g has to cancel.
    let shared = power(valuation(&(2 * g)));
    budget.spend(2 * cost::gcd(modulus.value(), modulus.value()))?;
    let factor = inverse(&(2 * g / &shared), &period);
    let u = |w: IBig| Some((exact_quotient(&(w - h), &shared)? * &factor).rem_euclid(&period));
    let mut residues: Vec<_> = [-&w, w].into_iter().filter_map(u).collect();
    residues.dedup();
    Ok(Some(Residues { residues, period }))
}

/// The integers that meet all the conditions, whose periods are coprime.
fn chinese_remainders(locals: &[Residues], budget: &Budget) -> Result<Residues, Error> {
    let mut all = Residues { residues: vec![IBig::from(0u8)], period: IBig::from(1u8) };
    for local in locals {
        let factor = inverse(&all.period, &local.period);
        let mut residues = Vec::with_capacity(all.residues.len() * local.residues.len());
        for old in &all.residues {
            budget.check()?;
            let lift =
                |new: &IBig| old + ((new - old) * &factor).rem_euclid(&local.period) * &all.period;
            residues.extend(local.residues.iter().map(lift));
        }
        all = Residues { residues, period: all.period * &local.period };
    }
    Ok(all)
}
