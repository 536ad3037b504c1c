//! Δ = 0, so the form is g·u² for a linear form u.
//!
//! In the coordinates u and v the equation is q(u) + k·v = 0, where q(u) = g·u² + h·u + f. For k = 0
//! that is parallel lines. Otherwise each zero u of q modulo k has one v. The zeros fill some residue
//! classes, and on each class v is a polynomial.
//!
//! # The zeros modulo a prime power
//!
//! Let pᵉ divide k, and write ν for the exponent of p. Since g, h and k have no common factor, p does
//! not divide both g and h. Put δ = h² − 4gf, so that 4g·q(u) = (2g·u + h)² − δ.
//!
//! **Lemma.** q has a zero modulo pᵉ exactly if δ has a root w modulo p^(e + ν(4g)). The zeros
//! are then the u ≡ (±w − h)/2g modulo T, for each sign that leaves no p in the denominator, where
//! ν(T) = max(e − ν(w), ⌈e/2⌉). So they fill one class or two.
//!
//! *Proof.* A zero u gives the root 2g·u + h. Conversely, let w be a root. Then p^ν(4g) divides
//! (w − h)(w + h). If p ∤ g, both signs leave no p in the denominator: for p = 2, w and h have one
//! parity. If p | g, then p ∤ h, so the two factors share no power of p but the 2 of their
//! difference 2h, and exactly one of them is divisible by p^ν(2g). Name the sign so that it is w − h.
//! Now u₀ = (w − h)/2g is a zero, and
//!
//! ```text
//! q(u₀ + s) = q(u₀) + s·(w + g·s),
//! ```
//!
//! so u₀ + s is a zero exactly if ν(s) + ν(w + g·s) ≥ e.
//!
//! - If p | g, then w + g·s ≡ ±h is a unit. The zeros are s ≡ 0 modulo pᵉ = T.
//! - If p ∤ g and 2ν(w) ≥ e, the two exponents are equal or both at least ν(w). The zeros are the s
//!   with 2ν(s) ≥ e, which is s ≡ 0 modulo T. The class of −w is the same one.
//! - If p ∤ g and 2ν(w) < e, the smaller exponent is at most ν(w), and if it is less, the two are
//!   equal and their sum is below e. So one is ν(w), and the other at least e − ν(w). The zeros are
//!   s ≡ 0 and s ≡ −w/g modulo T, and the second class is that of −w. ∎

use arith::ibig::ops::{RemEuclid, UnsignedAbs};
use arith::internal::paid::{self, bits};
use arith::internal::{Memory, cost};
use arith::{Budget, Factorization, IBig, Prime, Stop, UBig, remove_factor};
use factor::internal::{KnownFactors, LocalConditions, LocalObstruction, Sought};

use crate::equation::Equation;
use crate::lines::{Coordinates, inverse};
use crate::obstruction::Verdict;
use crate::polynomial::{Polynomial, discriminant, integer_roots, substitute};
use crate::{Error, Family, Obstruction, exact_quotient, is_zero};

/// Making a family and finding its smallest member costs about as much as this many products.
const PRODUCTS_PER_FAMILY: u64 = 400;

/// Beside the square root and the inverse, the zeros at one prime cost about this many products.
const PRODUCTS_PER_PRIME: u64 = 32;

/// The integers that a family holds, with its residue.
const INTEGERS_PER_FAMILY: u64 = 9;

/// The equation q(u) + k·v = 0.
#[derive(Clone, Debug)]
pub(crate) struct Parabola {
    pub(crate) coordinates: Coordinates,
    pub(crate) q: Polynomial,
    pub(crate) k: IBig,
    /// A bound on the length of the coefficients of a family.
    bits: usize,
}

/// The integers that are congruent to one of the `residues` modulo `period`.
struct Residues {
    residues: Vec<IBig>,
    period: IBig,
}

impl Parabola {
    /// For an equation of degree 2 whose first five coefficients have no common factor.
    pub(crate) fn new(equation: &Equation, budget: &mut Budget) -> Result<Self, Stop> {
        let Equation { a, b, c, d, e, f } = equation;
        // If a = 0, then b = 0 too.
        let (p, q) = if is_zero(a) { (0.into(), 1.into()) } else { (2 * a, b.clone()) };
        let (coordinates, _) = Coordinates::along(&p, &q, budget)?;
        let Coordinates { alpha, beta, gamma, delta } = &coordinates;
        let g = if is_zero(a) { c.clone() } else { a / (alpha * alpha) };
        let (q, k) = ([f.clone(), d * delta - e * gamma, g], e * alpha - d * beta);
        Ok(Self { bits: 2 * equation.bits() + bits(&k), coordinates, q, k })
    }

    /// The parallel lines that have integer points, if k = 0.
    pub(crate) fn lines(&self) -> Verdict<Vec<Family>> {
        if discriminant(&self.q) < IBig::from(0u8) {
            return Err(Obstruction::NoRealPoint);
        }
        Ok(integer_roots(&self.q).into_iter().map(|u| self.coordinates.line(u)).collect())
    }

    /// Factors k ≠ 0, unless q has no zero modulo one of its prime powers.
    pub(crate) fn factor(
        &self,
        known: &KnownFactors,
        budget: &mut Budget,
    ) -> Result<Verdict<Factorization<UBig>>, Error> {
        let discriminant = &discriminant(&self.q);
        let at_prime = &|prime: &Prime<UBig>, e| {
            let p = prime.get();
            let exponent = self.root_exponent(p, e);
            let square = discriminant.rem_euclid(IBig::from(p.pow(exponent as usize)));
            let has_root = modsqrt::is_square(&square.unsigned_abs(), prime, exponent);
            if has_root { Ok(()) } else { Err(LocalObstruction::Congruence(p.clone())) }
        };
        let conditions = LocalConditions { discriminant, sought: Sought::Roots, at_prime };
        let verdict = conditions.factor::<Error>(&(&self.k).unsigned_abs(), known, budget)?;
        Ok(verdict.map_err(|reason| match reason {
            LocalObstruction::Congruence(p) => Obstruction::Congruence(p),
            LocalObstruction::Jacobi(n) => Obstruction::Jacobi(n),
            _ => unreachable!("a search for roots has no other reason"),
        }))
    }

    /// A family for each class of zeros, or `only_one`, given what [`Self::factor`] found.
    pub(crate) fn families(
        &self,
        k: &Factorization<UBig>,
        only_one: bool,
        budget: &mut Budget,
    ) -> Result<Vec<Family>, Error> {
        let locals = k.factors().iter().map(|(prime, e)| self.zeros_modulo(prime, *e, budget));
        let mut locals = locals.collect::<Result<Vec<_>, _>>()?;
        if only_one {
            locals.iter_mut().for_each(|local| local.residues.truncate(1));
        }
        let count = locals.iter().map(|it| it.residues.len() as u64).fold(1, u64::saturating_mul);
        Memory::default().hold(count.saturating_mul(INTEGERS_PER_FAMILY), self.bits, budget)?;
        paid::products(count.saturating_mul(PRODUCTS_PER_FAMILY), self.bits, budget)?;

        let Residues { residues, period } = chinese_remainders(&locals, budget)?;
        let mut families = Vec::with_capacity(residues.len());
        for residue in residues {
            budget.check()?;
            let v = substitute(&self.q, &residue, &period).map(|it| -it / &self.k);
            families.push(self.coordinates.family(&[residue, period.clone(), 0.into()], &v));
        }
        Ok(families)
    }

    /// e + ν(4g).
    fn root_exponent(&self, p: &UBig, e: u32) -> u32 {
        e + valuation(&(4 * &self.q[2]), p)
    }

    /// The zeros of q modulo pᵉ, by the lemma.
    fn zeros_modulo(
        &self,
        prime: &Prime<UBig>,
        e: u32,
        budget: &mut Budget,
    ) -> Result<Residues, Error> {
        let ([_, h, g], p) = (&self.q, prime.get());
        let longest = self.q.iter().map(bits).fold(p.bit_len() * e as usize, usize::max);
        paid::products(PRODUCTS_PER_PRIME, longest, budget)?;
        let modulus = Factorization::new([(prime.clone(), self.root_exponent(p, e))])
            .map_err(|_| Error::TooLarge)?;
        budget.spend(2 * cost::gcd(modulus.value(), modulus.value()))?;

        let square = discriminant(&self.q).rem_euclid(IBig::from(modulus.value())).unsigned_abs();
        let root = modsqrt::roots(&square, &modulus, budget)?.iter().next();
        // The Jacobi symbol has shown that there is a root, if p is a prime.
        let w = IBig::from(root.ok_or(modsqrt::Error::NotPrime)?);
        let power = |exponent: u32| IBig::from(p.pow(exponent as usize));
        let beyond_w = if is_zero(&w) { 0 } else { e.saturating_sub(valuation(&w, p)) };
        let period = power(beyond_w.max(e.div_ceil(2)));

        // u = (w − h)/2g, where the power of p in 2g has to cancel.
        let shared = power(valuation(&(2 * g), p));
        let factor = inverse(&(2 * g / &shared), &period);
        let u = |w: IBig| Some((exact_quotient(&(w - h), &shared)? * &factor).rem_euclid(&period));
        let mut residues: Vec<_> = [-&w, w].into_iter().filter_map(u).collect();
        residues.dedup();
        Ok(Residues { residues, period })
    }
}

/// The exponent of `p` in `n` ≠ 0.
fn valuation(n: &IBig, p: &UBig) -> u32 {
    remove_factor(&n.unsigned_abs(), p).1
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
