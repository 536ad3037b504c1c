//! Polynomials in three symbols over a common denominator, multiplied out within the limits.
//!
//! Where a `radicand` is passed, the only symbol stands for its square root.

use std::ops::Neg;

use arith::IBig;

use super::{Error, MAX_DEGREE, Meter, bits, within_limit};

/// The exponent of each symbol in a term.
type Exponents = [u8; SYMBOLS];

/// The most unknowns of an equation.
pub(super) const SYMBOLS: usize = 3;
pub(super) const CONSTANT: Exponents = [0; SYMBOLS];

/// The exponents of the product of the symbols with these `indices`.
pub(super) fn monomial(indices: &[usize]) -> Exponents {
    let mut exponents = CONSTANT;
    indices.iter().for_each(|&index| exponents[index] += 1);
    exponents
}

fn times(a: Exponents, b: Exponents) -> Exponents {
    std::array::from_fn(|index| a[index] + b[index])
}

/// A sum of terms, divided by a positive integer.
#[derive(Clone, PartialEq)]
pub(super) struct Polynomial {
    /// No two have the same exponents, and no coefficient is zero.
    terms: Vec<(Exponents, IBig)>,
    pub(super) denominator: IBig,
}

impl From<IBig> for Polynomial {
    fn from(constant: IBig) -> Self {
        Self::fraction(constant, 1.into())
    }
}

impl Neg for Polynomial {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.terms.iter_mut().for_each(|(_, coefficient)| *coefficient *= -1);
        self
    }
}

impl Polynomial {
    /// One of the symbols.
    pub(super) fn symbol(index: usize) -> Self {
        Self { terms: vec![(monomial(&[index]), 1.into())], denominator: 1.into() }
    }

    fn fraction(numerator: IBig, denominator: IBig) -> Self {
        let term = (numerator != IBig::from(0u8)).then_some((CONSTANT, numerator));
        Self { terms: term.into_iter().collect(), denominator }
    }

    /// The numerator and the denominator, if there is no symbol.
    pub(super) fn into_fraction(self) -> Option<(IBig, IBig)> {
        (self.degree() == 0).then(|| (self.coefficient(CONSTANT), self.denominator))
    }

    pub(super) fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub(super) fn degree(&self) -> u8 {
        self.terms.iter().map(|term| term.0.iter().sum()).max().unwrap_or(0)
    }

    /// A coefficient of the numerator.
    pub(super) fn coefficient(&self, exponents: Exponents) -> IBig {
        let term = self.terms.iter().find(|term| term.0 == exponents);
        term.map(|(_, coefficient)| coefficient.clone()).unwrap_or_default()
    }

    /// The last `K` coefficients of the numerator, when the symbols are in this `order` and the terms
    /// as in a [`Quadratic`](super::Quadratic).
    pub(super) fn last_coefficients<const K: usize>(
        &self,
        order: &[usize],
    ) -> Result<[IBig; K], Error> {
        let pairs = (0..order.len())
            .flat_map(|i| order[i..].iter().map(move |&j| monomial(&[order[i], j])));
        let terms = pairs.chain(order.iter().map(|&i| monomial(&[i]))).chain([CONSTANT]);
        let mut coefficients: [IBig; K] = std::array::from_fn(|_| 0.into());
        for (coefficient, term) in coefficients.iter_mut().rev().zip(terms.rev()) {
            *coefficient = within_limit(self.coefficient(term))?;
        }
        Ok(coefficients)
    }

    pub(super) fn add(mut self, mut other: Self, meter: &mut Meter) -> Result<Self, Error> {
        if self.denominator != other.denominator {
            let [a, b] = [&self, &other]
                .map(|it| Self::fraction(it.denominator.clone(), it.denominator.clone()));
            (self, other) = (self.multiply(&b, None, meter)?, other.multiply(&a, None, meter)?);
        }
        for (exponents, coefficient) in other.terms {
            self.add_term(exponents, coefficient, meter)?;
        }
        Ok(self)
    }

    pub(super) fn multiply(
        &self,
        other: &Self,
        radicand: Option<&IBig>,
        meter: &mut Meter,
    ) -> Result<Self, Error> {
        if self.degree() + other.degree() > MAX_DEGREE {
            return Err(Error::ExpansionTooHigh);
        }
        let denominator = meter.multiply(&self.denominator, &other.denominator)?;
        let mut product = Self { terms: Vec::new(), denominator };
        for (left, a) in &self.terms {
            for (right, b) in &other.terms {
                let coefficient = meter.multiply(a, b)?;
                let (exponents, coefficient) = match (times(*left, *right), radicand) {
                    ([2, ..], Some(radicand)) => {
                        (CONSTANT, meter.multiply(&coefficient, radicand)?)
                    }
                    (exponents, _) => (exponents, coefficient),
                };
                product.add_term(exponents, coefficient, meter)?;
            }
        }
        Ok(product)
    }

    /// 1/x, for a fraction x. For a quadratic irrational it is x̄/(x·x̄), with the conjugate x̄.
    pub(super) fn invert(self, radicand: Option<&IBig>, meter: &mut Meter) -> Result<Self, Error> {
        if self.degree() > 0 && radicand.is_some() {
            let mut conjugate = self.clone();
            conjugate
                .terms
                .iter_mut()
                .filter(|term| term.0 != CONSTANT)
                .for_each(|term| term.1 *= -1);
            let norm = self.multiply(&conjugate, radicand, meter)?;
            return conjugate.multiply(&norm.invert(None, meter)?, radicand, meter);
        }
        match self.into_fraction() {
            None => Err(Error::NeedsInteger("a denominator")),
            Some((a, _)) if a == IBig::from(0u8) => Err(Error::DivisionByZero),
            Some((a, b)) => Ok(Self::fraction(b * a.signum(), a.signum() * a)),
        }
    }

    /// The numerator without the gcd of its coefficients, and with a positive leading term.
    pub(super) fn primitive_part(&self, meter: &mut Meter) -> Result<Self, Error> {
        let mut content = IBig::from(0u8);
        for (_, coefficient) in &self.terms {
            content = meter.gcd(&content, coefficient)?;
        }
        content *= self.leading_term().map_or(1.into(), |term| term.1.signum());
        let part = self.quotient(&content.into(), meter)?.ok_or(Error::DivisionByZero)?;
        Ok(Self { denominator: 1.into(), ..part })
    }

    /// The quotient by the numerator of `divisor`, if it is exact in integers. By Gauss's lemma, for
    /// a primitive divisor it is then exact in rationals too, and conversely.
    pub(super) fn quotient(
        &self,
        divisor: &Self,
        meter: &mut Meter,
    ) -> Result<Option<Self>, Error> {
        let Some((top, leading)) = divisor.leading_term() else { return Ok(None) };
        let (mut rest, mut terms) = (self.clone(), Vec::new());
        meter.charge(self.terms.iter().map(|term| bits(&term.1)).max().unwrap_or(0), 0)?;
        while let Some((exponents, coefficient)) = rest.leading_term() {
            if exponents.iter().zip(top).any(|(i, k)| i < k) {
                return Ok(None);
            }
            let shift = std::array::from_fn(|index| exponents[index] - top[index]);
            let Some(factor) = meter.divide(coefficient, leading)? else { return Ok(None) };
            for (exponents, coefficient) in &divisor.terms {
                rest.add_term(
                    times(shift, *exponents),
                    -meter.multiply(&factor, coefficient)?,
                    meter,
                )?;
            }
            terms.push((shift, factor));
        }
        Ok(Some(Self { terms, denominator: rest.denominator }))
    }

    /// Of the terms of the highest degree, that with most of the first symbols.
    fn leading_term(&self) -> Option<&(Exponents, IBig)> {
        self.terms.iter().max_by_key(|term| (term.0.iter().sum::<u8>(), term.0))
    }

    fn add_term(
        &mut self,
        exponents: Exponents,
        mut sum: IBig,
        meter: &mut Meter,
    ) -> Result<(), Error> {
        meter.charge_steps(1)?;
        if let Some(index) = self.terms.iter().position(|term| term.0 == exponents) {
            sum = meter.add(sum, &self.terms.swap_remove(index).1)?;
        }
        self.terms.extend((sum != IBig::from(0u8)).then_some((exponents, sum)));
        Ok(())
    }
}
