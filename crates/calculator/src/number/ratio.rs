//! Quotients of polynomials, and the denominators that must not be zero.

use super::polynomial::{Polynomial, SYMBOLS};
use super::{Error, MAX_CONDITIONS, Meter};

/// A value with an unknown in its denominator.
#[derive(Clone)]
pub(super) struct Ratio {
    pub(super) numerator: Polynomial,
    pub(super) denominator: Polynomial,
}

impl Ratio {
    pub(super) fn add(&self, other: &Self, meter: &mut Meter) -> Result<Self, Error> {
        let left = self.numerator.multiply(&other.denominator, None, meter)?;
        let right = other.numerator.multiply(&self.denominator, None, meter)?;
        let denominator = self.denominator.multiply(&other.denominator, None, meter)?;
        Ok(Self { numerator: left.add(right, meter)?, denominator })
    }

    pub(super) fn multiply(&self, other: &Self, meter: &mut Meter) -> Result<Self, Error> {
        Ok(Self {
            numerator: self.numerator.multiply(&other.numerator, None, meter)?,
            denominator: self.denominator.multiply(&other.denominator, None, meter)?,
        })
    }
}

/// The factors of all that has been divided by. None is zero at a solution, so each may be
/// cancelled wherever it is met. That stands in for a gcd of polynomials.
#[derive(Default)]
pub(super) struct Denominators {
    /// Each is primitive, and has degree 1 or 2.
    pub(super) factors: Vec<Polynomial>,
}

impl Denominators {
    /// Notes a division by `divisor`, which is not the zero polynomial.
    pub(super) fn insert(&mut self, divisor: &Polynomial, meter: &mut Meter) -> Result<(), Error> {
        for symbol in (0..SYMBOLS).map(Polynomial::symbol) {
            if !self.factors.contains(&symbol) && divisor.quotient(&symbol, meter)?.is_some() {
                self.factors.push(symbol);
            }
        }
        let rest = self.divide_out(divisor.clone(), meter)?;
        match rest.degree() {
            0 => {}
            1 | 2 => self.factors.push(rest.primitive_part(meter)?),
            degree => return Err(Error::DenominatorDegree(degree)),
        }
        if self.factors.len() > MAX_CONDITIONS { Err(Error::TooManyConditions) } else { Ok(()) }
    }

    /// `ratio` without the factors that are above and below.
    pub(super) fn cancel(&self, mut ratio: Ratio, meter: &mut Meter) -> Result<Ratio, Error> {
        for factor in &self.factors {
            while let Some(denominator) = ratio.denominator.quotient(factor, meter)?
                && let Some(numerator) = ratio.numerator.quotient(factor, meter)?
            {
                ratio = Ratio { numerator, denominator };
            }
        }
        Ok(ratio)
    }

    /// `polynomial` without any of the factors. It has the same zeros among the allowed points.
    pub(super) fn divide_out(
        &self,
        mut polynomial: Polynomial,
        meter: &mut Meter,
    ) -> Result<Polynomial, Error> {
        for factor in &self.factors {
            while polynomial.degree() > 0
                && let Some(quotient) = polynomial.quotient(factor, meter)?
            {
                polynomial = quotient;
            }
        }
        Ok(polynomial)
    }
}
