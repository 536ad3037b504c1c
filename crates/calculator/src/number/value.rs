//! What the operators of the grammar compute.
//!
//! A value is an integer for as long as it can be, and so keeps what is known of its factors.
//! Anything else is a [`Polynomial`] over a denominator: in the unknowns of an equation, or in the
//! one square root of a real number. An equation may also have a [`Ratio`] of two, or a root of one.

use arith::ibig::ops::UnsignedAbs;
use arith::{IBig, UBig};

use super::literal::Literal;
use super::polynomial::{Polynomial, SYMBOLS};
use super::ratio::{Denominators, Ratio};
use super::unknown::Unknown;
use super::{Error, Meter, Number, bits, products};

/// What an expression may denote.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Domain {
    Integers,
    /// Fractions and quadratic irrationals.
    Reals,
    /// Polynomials in the unknowns of an equation.
    Polynomials,
}

pub(super) enum Value {
    Integer(Number),
    Polynomial(Polynomial),
    Ratio(Box<Ratio>),
    /// The square root of something with an unknown. No operator takes it.
    Root(Box<Value>),
}

impl<T: Into<IBig>> From<T> for Value {
    fn from(value: T) -> Self {
        Self::Integer(Number::from(value))
    }
}

impl Value {
    pub(super) fn negated(self) -> Result<Self, Error> {
        Ok(match self {
            Self::Integer(number) => Self::Integer(Number { value: -number.value, ..number }),
            Self::Polynomial(polynomial) => Self::Polynomial(-polynomial),
            Self::Ratio(ratio) => {
                Self::Ratio(Ratio { numerator: -ratio.numerator, ..*ratio }.into())
            }
            Self::Root(_) => return Err(Error::RootOfUnknown),
        })
    }

    pub(super) fn has_symbol(&self) -> bool {
        match self {
            Self::Integer(_) => false,
            Self::Polynomial(polynomial) => polynomial.degree() > 0,
            Self::Ratio(_) | Self::Root(_) => true,
        }
    }
}

/// Computes within a domain and the limits of a meter.
pub(super) struct Evaluator<'a> {
    pub(super) domain: Domain,
    pub(super) meter: &'a mut Meter,
    /// The polynomials' symbols are these unknowns, in the order met, or the root of `radicand`.
    pub(super) unknowns: Vec<Unknown>,
    pub(super) radicand: Option<IBig>,
    pub(super) denominators: Denominators,
    /// The divisors of the long integers that have gone into polynomials.
    pub(super) divisors: Vec<UBig>,
    /// The magnitudes of those integers.
    pub(super) constants: Vec<UBig>,
    /// Whether there has been a literal such as `2e3`, and one such as `2e+3`.
    pub(super) is_scientific: bool,
    pub(super) has_signed_exponent: bool,
    /// Whether the clause in hand is the equation, and not a condition.
    pub(super) is_in_equation: bool,
    /// Whether the equation has had a quotient or a root that is no integer.
    pub(super) leaves_integers: bool,
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(domain: Domain, meter: &'a mut Meter) -> Self {
        meter.begin_expression();
        let (unknowns, radicand, denominators, divisors, constants) = Default::default();
        Self {
            domain,
            meter,
            unknowns,
            radicand,
            denominators,
            divisors,
            constants,
            is_scientific: false,
            has_signed_exponent: false,
            is_in_equation: false,
            leaves_integers: false,
        }
    }

    pub(super) fn literal(
        &mut self,
        Literal { digits, exponent, is_scientific, has_signed_exponent }: Literal,
    ) -> Result<Value, Error> {
        self.is_scientific |= is_scientific;
        self.has_signed_exponent |= has_signed_exponent;
        self.meter.charge(digits.bit_len(), digits.bit_len())?;
        if exponent == 0 {
            return Ok(digits.into());
        }
        let scale = self.meter.raise(&10.into(), &exponent.unsigned_abs().into())?;
        if exponent < 0 {
            return self.divide(digits.into(), scale.into());
        }
        self.meter.multiply(&digits.into(), &scale).map(Value::from)
    }

    /// The unknown of this `name`, which may be written as a call of a function.
    pub(super) fn unknown(&mut self, name: String, is_call: bool) -> Result<Value, Error> {
        let index = match self.unknowns.iter().position(|it| it.name == name) {
            Some(index) => index,
            None if self.unknowns.len() == SYMBOLS => return Err(Error::TooManyUnknowns),
            None => {
                self.unknowns.push(Unknown { name, uses: 0, calls: 0, is_in_equation: false });
                self.unknowns.len() - 1
            }
        };
        self.unknowns[index].is_in_equation |= self.is_in_equation;
        self.unknowns[index].uses += 1;
        self.unknowns[index].calls += usize::from(is_call);
        Ok(Value::Polynomial(Polynomial::symbol(index)))
    }

    pub(super) fn add(&mut self, a: Value, b: Value) -> Result<Value, Error> {
        match (a, b) {
            (Value::Integer(a), Value::Integer(b)) => {
                self.meter.add(a.value, &b.value).map(Value::from)
            }
            (a @ Value::Ratio(_), b) | (b, a @ Value::Ratio(_)) => {
                let sum = self.ratio(a)?.add(&self.ratio(b)?, self.meter)?;
                self.in_lowest_terms(sum)
            }
            (a, b) => {
                self.polynomial(a)?.add(self.polynomial(b)?, self.meter).map(Value::Polynomial)
            }
        }
    }

    pub(super) fn multiply(&mut self, a: Value, b: Value) -> Result<Value, Error> {
        match (a, b) {
            (Value::Integer(a), Value::Integer(b)) => {
                let product = self.meter.multiply(&a.value, &b.value)?;
                Ok(Value::Integer(Number::composed(product, [a, b])))
            }
            (a @ Value::Ratio(_), b) | (b, a @ Value::Ratio(_)) => {
                let product = self.ratio(a)?.multiply(&self.ratio(b)?, self.meter)?;
                self.in_lowest_terms(product)
            }
            (a, b) => {
                let (a, b) = (self.polynomial(a)?, self.polynomial(b)?);
                a.multiply(&b, self.radicand.as_ref(), self.meter).map(Value::Polynomial)
            }
        }
    }

    pub(super) fn divide(&mut self, a: Value, b: Value) -> Result<Value, Error> {
        let quotient = match (&a, &b) {
            (Value::Integer(a), Value::Integer(b)) => self.meter.divide(&a.value, &b.value)?,
            _ => None,
        };
        self.leaves_integers |= self.is_in_equation && quotient.is_none();
        match (quotient, a, b) {
            (Some(quotient), Value::Integer(a), Value::Integer(b)) => {
                Ok(Value::Integer(Number::composed(quotient, [a, b])))
            }
            _ if self.domain == Domain::Integers => Err(Error::Remainder),
            (_, a, b) if self.domain == Domain::Polynomials && b.has_symbol() => {
                let Ratio { numerator, denominator } = self.ratio(b)?;
                self.denominators.insert(&numerator, self.meter)?;
                let inverse = Ratio { numerator: denominator, denominator: numerator };
                self.multiply(a, Value::Ratio(inverse.into()))
            }
            (_, a, b) => {
                let inverse = self.polynomial(b)?.invert(self.radicand.as_ref(), self.meter)?;
                self.multiply(a, Value::Polynomial(inverse))
            }
        }
    }

    pub(super) fn raise(&mut self, base: Value, exponent: Value) -> Result<Value, Error> {
        let exponent = self.integer(exponent, "an exponent")?;
        let magnitude = (&exponent).unsigned_abs();
        let is_negative = exponent < IBig::from(0u8);
        let power = match base {
            _ if is_negative && self.domain == Domain::Integers => {
                return Err(Error::NegativeExponent);
            }
            Value::Root(_) => return Err(Error::RootOfUnknown),
            _ if bits(&exponent) == 0 => 1.into(),
            Value::Integer(base) => {
                let power = self.meter.raise(&base.value, &magnitude)?;
                Value::Integer(Number::composed(power, [base]))
            }
            Value::Polynomial(base) => {
                let multiply = |a: &Polynomial, b: &Polynomial| {
                    a.multiply(b, self.radicand.as_ref(), self.meter)
                };
                Value::Polynomial(products::power(&base, &magnitude, multiply)?)
            }
            Value::Ratio(base) => {
                let multiply = |a: &Ratio, b: &Ratio| a.multiply(b, self.meter);
                Value::Ratio(products::power(&*base, &magnitude, multiply)?.into())
            }
        };
        if is_negative { self.divide(1.into(), power) } else { Ok(power) }
    }

    /// n!, or with `only_primes` the primorial n#.
    pub(super) fn factorial(&mut self, n: Value, only_primes: bool) -> Result<Value, Error> {
        let n = self.integer(n, if only_primes { "a primorial" } else { "a factorial" })?;
        products::factorial(&n, only_primes, self.meter).map(Value::Integer)
    }

    pub(super) fn sqrt(&mut self, value: Value) -> Result<Value, Error> {
        if let Value::Root(_) = value {
            return Err(Error::RootOfUnknown);
        } else if self.domain == Domain::Polynomials && value.has_symbol() {
            self.leaves_integers |= self.is_in_equation;
            return Ok(Value::Root(value.into()));
        }
        // √(a/b) = √(ab)/b.
        let (a, b) = self.polynomial(value)?.into_fraction().ok_or(Error::RootOfRoot)?;
        let square = self.meter.multiply(&a, &b)?;
        let root = if let Some(root) = self.meter.sqrt(&square)? {
            root.into()
        } else if self.domain != Domain::Reals {
            return Err(Error::IrrationalRoot);
        } else if let Some(radicand) = self.radicand.clone() {
            // √s = √(sD)/D · √D, for the root √D that was met first.
            let product = self.meter.multiply(&square, &radicand)?;
            let root = self.meter.sqrt(&product)?.ok_or(Error::TwoRoots)?;
            let coefficient = self.divide(root.into(), radicand.into())?;
            self.multiply(coefficient, Value::Polynomial(Polynomial::symbol(0)))?
        } else {
            self.radicand = Some(square);
            Value::Polynomial(Polynomial::symbol(0))
        };
        self.divide(root, b.into())
    }

    /// It fails for a root, and for a ratio, which is then part of a condition.
    pub(super) fn polynomial(&mut self, value: Value) -> Result<Polynomial, Error> {
        match value {
            Value::Polynomial(polynomial) => Ok(polynomial),
            Value::Integer(mut number) => {
                if bits(&number.value) > 64 {
                    self.divisors.append(&mut number.divisors);
                    self.constants.push((&number.value).unsigned_abs());
                }
                Ok(number.value.into())
            }
            Value::Ratio(_) => Err(Error::ConditionDegree),
            Value::Root(_) => Err(Error::RootOfUnknown),
        }
    }

    pub(super) fn ratio(&mut self, value: Value) -> Result<Ratio, Error> {
        match value {
            Value::Ratio(ratio) => Ok(*ratio),
            _ => {
                Ok(Ratio { numerator: self.polynomial(value)?, denominator: IBig::from(1).into() })
            }
        }
    }

    fn in_lowest_terms(&mut self, ratio: Ratio) -> Result<Value, Error> {
        let ratio = self.denominators.cancel(ratio, self.meter)?;
        if ratio.numerator.is_zero() {
            Ok(0.into())
        } else if ratio.denominator.degree() == 0 {
            self.divide(Value::Polynomial(ratio.numerator), Value::Polynomial(ratio.denominator))
        } else {
            Ok(Value::Ratio(ratio.into()))
        }
    }

    /// The `value` in a `role` that only an integer can have.
    fn integer(&mut self, value: Value, role: &'static str) -> Result<IBig, Error> {
        let quotient = match value {
            Value::Integer(number) => Some(number.value),
            Value::Polynomial(polynomial) => match polynomial.into_fraction() {
                Some((a, b)) => self.meter.divide(&a, &b)?,
                None => None,
            },
            Value::Ratio(_) | Value::Root(_) => None,
        };
        quotient.ok_or(Error::NeedsInteger(role))
    }
}
