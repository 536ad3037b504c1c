//! Numbers and equations as people type them, and what spreadsheets make of integers.
//!
//! A spelling is accepted only if it has one meaning. Every limit is checked before the work that
//! it guards, so that refusing an absurd number costs nothing.
//!
//! `clauses` cuts a text into an equation and its conditions, by their `shape` and after `latex`.
//! `statement` reads those, `grammar` the operators, `literal` the digits and `unknown` the letters.
//! `value` computes, with `polynomial`, `ratio` and `products`, and `meter` keeps it within the
//! limits. `ambiguity` and `misread` refuse what may mean something else, and `foreign` finds the
//! true cause of a refusal.

mod ambiguity;
mod clauses;
mod equation;
mod error;
mod foreign;
mod grammar;
mod latex;
mod literal;
mod meter;
mod misread;
mod polynomial;
mod products;
mod ratio;
mod shape;
mod statement;
#[cfg(test)]
mod tests;
mod unknown;
mod value;

use arith::ibig::ops::UnsignedAbs;
pub(crate) use arith::internal::paid::bits;
use arith::{IBig, UBig};

use crate::text::plain;
pub use ambiguity::Ambiguity;
use arith::internal::decimal;
pub use equation::{Equation, Quadratic, Statement, Ternary, Univariate};
pub use error::Error;
pub use literal::is_one_spaced_number;
pub use meter::Meter;
use polynomial::monomial;
use value::{Domain, Evaluator, Value};

/// The size of the largest operand.
const MAX_BITS: usize = 1 << 20;
/// How deep parentheses, signs and exponents may nest. It bounds the parser's stack.
const MAX_DEPTH: usize = 200;
/// The highest degree on the way to an equation. More would let higher terms cancel, and cost more
/// to refuse.
const MAX_DEGREE: u8 = 8;
/// The most conditions and denominators of an equation. Each is tested on every family.
const MAX_CONDITIONS: usize = 32;
/// Plain digits up to this length are far from every limit, and skip the parser.
pub const MAX_PLAIN_DIGITS: usize = 10_000;

/// An integer, with what its spelling shows of its factors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Number {
    pub value: IBig,
    /// The bases of a product, quotient or power, and the primes of a factorial: numbers that are
    /// likely to share factors with the value.
    pub divisors: Vec<UBig>,
}

impl<T: Into<IBig>> From<T> for Number {
    #[inline]
    fn from(value: T) -> Self {
        Self { value: value.into(), divisors: Vec::new() }
    }
}

impl Number {
    /// `value`, which is a product, quotient or power of `parts`.
    fn composed(value: IBig, parts: impl IntoIterator<Item = Self>) -> Self {
        let mut number = Self::from(value);
        // 0 and ±1 stay small however many factors join them, so no other limit bounds their list.
        if bits(&number.value) <= 1 {
            return number;
        }
        for mut part in parts {
            if part.divisors.is_empty() && bits(&part.value) > 1 {
                part.divisors.push(part.value.unsigned_abs());
            }
            // A long list is moved, never copied.
            if part.divisors.len() > number.divisors.len() {
                std::mem::swap(&mut part.divisors, &mut number.divisors);
            }
            number.divisors.append(&mut part.divisors);
        }
        number
    }
}

/// (p + k·√d)/q, with q > 0. It is a fraction if k = 0, and otherwise d is no square.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Real {
    pub p: IBig,
    pub k: IBig,
    pub d: IBig,
    pub q: IBig,
}

impl Real {
    /// The same number for `contfrac`, which has no coefficient before the root.
    pub fn surd(&self) -> Result<contfrac::Surd, contfrac::Error> {
        let sign = if self.k < IBig::from(0u8) { -1 } else { 1 };
        contfrac::Surd::new(&self.p * sign, self.k.pow(2) * &self.d, &self.q * sign)
    }
}

/// What surrounds a number, which decides what a comma or a space inside it can mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    /// In quotes, or an argument of the command: both may group digits.
    Quoted,
    /// Between semicolons or tabs, as in countries with a decimal comma: spaces may group.
    Delimited,
    /// Between commas or spaces: neither may.
    Bare,
}

/// Reads an integer. Here and below, `text` has been through [`crate::text::plain`].
pub fn parse(text: &str, setting: Setting, meter: &mut Meter) -> Result<Number, Error> {
    let text = literal::unwrapped(text, false)?;
    if let Some(value) =
        (text.len() <= MAX_PLAIN_DIGITS).then(|| decimal::parse(text.as_bytes())).flatten()
    {
        return Ok(value.into());
    }
    let text = literal::ungrouped(&text, setting)?;
    let Value::Integer(number) =
        grammar::evaluate(&text, &mut Evaluator::new(Domain::Integers, meter))?
    else {
        return Err(Error::Fraction);
    };
    Ok(Number { value: within_limit(number.value)?, divisors: distinct(number.divisors) })
}

/// Reads the bound of `--within`.
pub fn parse_bound(text: &str) -> Result<IBig, String> {
    let number = parse(&plain(text), Setting::Quoted, &mut Meter::default());
    match number.map_err(|error| format!("it {error}"))?.value {
        value if value < IBig::from(0u8) => Err("it must not be negative".into()),
        value => Ok(value),
    }
}

/// Reads the number of `--limit`. One beyond 2⁶⁴ can never be reached, and is as good as that.
pub fn parse_limit(text: &str) -> Result<u64, String> {
    Ok(parse_bound(text)?.try_into().unwrap_or(u64::MAX))
}

/// Reads a fraction, a decimal or a quadratic irrational.
pub fn parse_real(text: &str, meter: &mut Meter) -> Result<Real, Error> {
    let mut evaluator = Evaluator::new(Domain::Reals, meter);
    let value = grammar::evaluate(&literal::unwrapped(text, false)?, &mut evaluator)?;
    let value = evaluator.polynomial(value)?;
    let (p, k) = (value.coefficient(monomial(&[])), value.coefficient(monomial(&[0])));
    let (d, q) = (evaluator.radicand.unwrap_or_default(), value.denominator);
    let [p, k, d, q] = [p, k, d, q].map(within_limit);
    Ok(Real { p: p?, k: k?, d: d?, q: q? })
}

/// Reads an equation in up to three unknowns with its conditions. Once its denominators are cleared
/// and its root is squared, it has degree 2 at most.
pub fn parse_statement(text: &str, meter: &mut Meter) -> Result<Statement, Error> {
    let mut read =
        |text: &str| statement::read(text, &mut Evaluator::new(Domain::Polynomials, meter));
    read(text).map_err(|error| foreign::cause(text, error, |inner| read(inner).is_ok()))
}

/// Reads an equation that must have two unknowns.
pub fn parse_equation(text: &str, meter: &mut Meter) -> Result<Equation, Error> {
    match parse_statement(text, meter)? {
        Statement::Two(equation) => Ok(equation),
        Statement::One(..) => Err(Error::NeedsTwoUnknowns("only one unknown")),
        Statement::Three(_) => Err(Error::NeedsTwoUnknowns("three unknowns")),
    }
}

/// Reads ax² + bxy + cy², in any two unknowns.
pub fn parse_form(text: &str, meter: &mut Meter) -> Result<[IBig; 3], Error> {
    statement::read_form(text, &mut Evaluator::new(Domain::Polynomials, meter)).map_err(|error| {
        match foreign::cause(text, error, |_| false) {
            error if error.is_about_equation() => Error::NoForm,
            error => error,
        }
    })
}

/// The equation in x and y with these six coefficients.
pub fn equation_of(coefficients: [Number; 6]) -> Equation {
    let divisors = distinct(coefficients.iter().flat_map(|it| it.divisors.clone()).collect());
    let constants = coefficients.iter().map(|it| (&it.value).unsigned_abs()).collect();
    Equation { divisors, constants, ..coefficients.map(|it| it.value).into() }
}

/// Whether `text` is meant for an equation, even a wrong one, and not for a number.
pub fn has_unknowns(text: &str) -> bool {
    let meter = &mut Meter::default();
    let mut evaluator = Evaluator::new(Domain::Polynomials, meter);
    let is_misspelt = match statement::read(text, &mut evaluator) {
        Err(Error::DigitAfterLetter(..) | Error::Subscript) => true,
        Err(Error::Ambiguous(ambiguity)) => !shape::is_constant(&ambiguity.readings[0]),
        _ => false,
    };
    !evaluator.unknowns.is_empty() || is_misspelt || text.contains(['=', '≡'])
}

fn within_limit(value: IBig) -> Result<IBig, Error> {
    if bits(&value) > MAX_BITS { Err(Error::TooLarge) } else { Ok(value) }
}

fn distinct(mut divisors: Vec<UBig>) -> Vec<UBig> {
    divisors.sort_unstable();
    divisors.dedup();
    divisors
}
