//! The continued fraction of (P + √D)/Q, and its period.

use std::fmt;
use std::iter::repeat_with;
use std::mem::replace;

use arith::ibig::ops::{Abs, UnsignedAbs};
use arith::internal::cost;
use arith::{Budget, IBig, Natural, UBig, isqrt};

use crate::complete::{CompleteQuotient, Reduced};
use crate::quotients::with_positive_denominator;
use crate::{Error, Fraction, Numerator, PeriodError, Quotients, quotients};

/// The real number (P + √D)/Q.
///
/// It is a quadratic irrational unless D is a square. For k·√D pass k²·D, and for a minus before
/// the root negate P and Q.
///
/// ```
/// let golden = contfrac::Surd::new(1, 5, 2)?;
/// assert!(golden.quotients().take(100).all(|quotient| quotient == 1.into()));
/// assert_eq!(golden.convergents().nth(5).unwrap().to_string(), "13/8");
/// # Ok::<(), contfrac::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Surd(Value);

#[derive(Clone, Debug)]
enum Value {
    Rational(Quotients<UBig, IBig>),
    Irrational(CompleteQuotient),
}

/// A continued fraction that repeats. It displays as `[1; 2, (3, 4)]`, the period in parentheses.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Periodic {
    /// The shortest run of quotients before the period, which may be empty.
    pub preperiod: Vec<IBig>,
    /// The shortest period. It is empty if the number is rational.
    pub period: Vec<IBig>,
}

impl Surd {
    /// (`p` + √`d`)/`q`.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroDenominator`] or [`Error::NegativeRadicand`].
    pub fn new(p: impl Into<IBig>, d: impl Into<IBig>, q: impl Into<IBig>) -> Result<Self, Error> {
        Self::of_big(p.into(), d.into(), q.into())
    }

    fn of_big(mut p: IBig, mut d: IBig, mut q: IBig) -> Result<Self, Error> {
        let zero = IBig::from(0u8);
        if q == zero {
            return Err(Error::ZeroDenominator);
        }
        if d < zero {
            return Err(Error::NegativeRadicand);
        }
        if (&d - &p * &p) % &q != zero {
            // Extending the fraction by |Q| makes Q divide D − P².
            let scale = (&q).abs();
            (p, d, q) = (p * &scale, d * &scale * &scale, q * &scale);
        }
        let radicand = (&d).unsigned_abs();
        let root = isqrt(&radicand);
        let value = if &root * &root == radicand {
            let (a, b) = with_positive_denominator(p + IBig::from(root), q);
            Value::Rational(quotients(&a, &b)?)
        } else {
            Value::Irrational(CompleteQuotient::new(p, q, &d, &root))
        };
        Ok(Self(value))
    }

    /// The partial quotients, lazily. They have no end unless the number is rational.
    pub fn quotients(&self) -> impl Iterator<Item = IBig> + Clone + Send + Sync + use<> {
        let mut value = self.0.clone();
        std::iter::from_fn(move || match &mut value {
            Value::Rational(quotients) => quotients.next(),
            Value::Irrational(complete) => Some(complete.advance()),
        })
    }

    /// The convergent that each quotient completes, lazily. Each is a few bits longer than the last.
    pub fn convergents(&self) -> impl Iterator<Item = Fraction<IBig, UBig>> + Send + Sync + use<> {
        // (2.5)
        let (mut numerators, mut denominators) =
            ([0u8, 1].map(IBig::from), [1u8, 0].map(UBig::from));
        self.quotients().map(move |quotient| {
            // (2.4). Only q₀ can be negative, and it multiplies B₋₁ = 0.
            let numerator = &quotient * &numerators[1] + &numerators[0];
            let denominator = quotient.unsigned_abs() * &denominators[1] + &denominators[0];
            numerators[0] = replace(&mut numerators[1], numerator.clone());
            denominators[0] = replace(&mut denominators[1], denominator.clone());
            Fraction { numerator, denominator }
        })
    }

    /// The whole expansion. The period of √D often has about √D quotients.
    ///
    /// # Errors
    ///
    /// It gives up, before the period is stored, if the budget does not cover it.
    pub fn periodic(&self, budget: &mut Budget) -> Result<Periodic, PeriodError> {
        let mut preperiod = Vec::new();
        let mut keep = |quotient: IBig, budget: &mut Budget| {
            let bytes = cost::integer_bytes((&quotient).unsigned_abs().bit_len());
            budget.spend(bytes * cost::WORK_PER_BYTE).map(|()| preperiod.push(quotient))
        };
        let period = match self.0.clone() {
            Value::Rational(mut quotients) => {
                budget.spend(quotients.work())?;
                quotients.try_for_each(|quotient| keep(quotient, budget))?;
                Vec::new()
            }
            Value::Irrational(mut complete) => loop {
                if let Some(start) = complete.reduced() {
                    break match start.in_words() {
                        Some(start) => period(start, budget)?,
                        None => period(start, budget)?,
                    };
                }
                budget.spend(complete.step_work())?;
                keep(complete.advance(), budget)?;
            },
        };
        Ok(Periodic { preperiod, period })
    }
}

/// The quotients of one turn of the cycle. A first turn measures it and pays.
fn period<T: Natural>(start: Reduced<T>, budget: &mut Budget) -> Result<Vec<IBig>, PeriodError> {
    let (mut complete, step_work) = (start.clone(), start.step_work());
    let (mut length, mut held) = (0, 0);
    while length == 0 || complete != start {
        budget.spend(2 * step_work)?;
        let bytes = cost::integer_bytes(complete.advance().bits());
        (length, held) = (length + 1, held + bytes);
        if held > cost::MAX_BYTES {
            return Err(PeriodError::TooLarge);
        }
        budget.spend(bytes * cost::WORK_PER_BYTE)?;
    }
    let mut period = Vec::with_capacity(length);
    for quotient in repeat_with(|| complete.advance()).take(length) {
        budget.check()?;
        period.push(quotient.to_ibig());
    }
    Ok(period)
}

impl fmt::Display for Periodic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        for (index, quotient) in self.preperiod.iter().chain(&self.period).enumerate() {
            let separator = match index {
                0 => "",
                1 if !self.preperiod.is_empty() => "; ",
                _ => ", ",
            };
            let opening = if index == self.preperiod.len() { "(" } else { "" };
            write!(f, "{separator}{opening}{quotient}")?;
        }
        f.write_str(if self.period.is_empty() { "]" } else { ")]" })
    }
}
