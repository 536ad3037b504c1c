//! An equation and its conditions, evaluated from the clauses of a text.
//!
//! ```text
//! statement = clause { joint clause }                      with exactly one equation
//! clause    = equation | expression relation expression { relation expression }
//!           | unknown "∈" "ℤ" | phrase
//! equation  = expression [ ("=" | "≡") expression ] [ "mod" expression | "(mod" expression ")" ]
//! ```

use arith::IBig;

use super::clauses::{self, Clause, NON_NEGATIVE, POSITIVE};
use super::equation::{Quadratic, Statement};
use super::grammar::Parser;
use super::polynomial::{CONSTANT, Polynomial};
use super::shape::{self, RELATIONS};
use super::value::{Evaluator, Value};
use super::{Error, MAX_CONDITIONS, Number, ambiguity, distinct, misread, unknown, within_limit};
use crate::record::Remark;

/// Reads `text` with an `evaluator` of polynomials.
pub(super) fn read(text: &str, evaluator: &mut Evaluator) -> Result<Statement, Error> {
    let (mut reader, clauses) = Reader::read(text, evaluator)?;
    reader.remarks.extend(misread::check(&clauses, reader.evaluator, reader.side_is_call)?);
    match (reader.evaluator.unknowns.len(), reader.modulus.take()) {
        (0, _) => Err(Error::NoUnknown),
        (1, modulus) => Ok(Statement::One(reader.finish(&clauses)?, modulus)),
        (_, Some(_)) => Err(Error::ModulusUnknowns),
        (2, None) => Ok(Statement::Two(reader.finish(&clauses)?)),
        (_, None) => Ok(Statement::Three(reader.finish(&clauses)?)),
    }
}

/// Reads a form such as `x^2 + 27y^2`, with an `evaluator` of polynomials.
pub(super) fn read_form(text: &str, evaluator: &mut Evaluator) -> Result<[IBig; 3], Error> {
    let (mut reader, clauses) = Reader::read(text, evaluator)?;
    misread::check(&clauses, reader.evaluator, reader.side_is_call)?;
    let is_expression = matches!(&clauses[..], [only] if !shape::has_equals(&only.text));
    if !is_expression || reader.modulus.is_some() || reader.evaluator.unknowns.len() != 2 {
        return Err(Error::NoForm);
    }
    // An equation may lose its denominator, but a form would take other values.
    let curve = reader.curve.take().ok_or(Error::NoForm)?;
    let whole = curve.quotient(&curve.denominator.clone().into(), reader.evaluator.meter)?;
    reader.curve = Some(whole.ok_or(Error::NoForm)?);
    let equation: super::Equation = reader.finish(&clauses)?;
    let is_homogeneous = equation.coefficients[3..].iter().all(|it| *it == IBig::from(0u8));
    if equation.has_conditions() || !is_homogeneous {
        return Err(Error::NoForm);
    }
    let [a, b, c, ..] = equation.coefficients;
    Ok([a, b, c])
}

struct Reader<'a, 'm> {
    evaluator: &'a mut Evaluator<'m>,
    /// What the equation sets to zero, once it has been read.
    curve: Option<Polynomial>,
    modulus: Option<Number>,
    at_least_zero: Vec<Polynomial>,
    /// Whether a side of the equation is like `f(x)`.
    side_is_call: bool,
    remarks: Vec<Remark>,
}

impl<'a, 'm> Reader<'a, 'm> {
    /// Evaluates the clauses of `text`, and gives them too.
    fn read(text: &str, evaluator: &'a mut Evaluator<'m>) -> Result<(Self, Vec<Clause>), Error> {
        let typed = clauses::cut(text)?;
        let remarks = ambiguity::check(&typed)?;
        let clauses = clauses::without_lists(&typed)?;
        let (curve, modulus, at_least_zero, side_is_call) = Default::default();
        let mut reader = Self { evaluator, curve, modulus, at_least_zero, side_is_call, remarks };
        for (index, clause) in clauses.iter().enumerate().filter(|(_, it)| !it.is_phrase()) {
            let text = &clause.text;
            let is_equation = shape::has_equals(text) || !shape::has_relation(text);
            reader.evaluator.is_in_equation = is_equation;
            let read = if is_equation { reader.equation(text) } else { reader.condition(text) };
            read.map_err(|error| ambiguity::in_context(error, &clauses, index))?;
        }
        for (phrase, least) in [(POSITIVE, 1), (NON_NEGATIVE, 0)] {
            if clauses.iter().any(|clause| clause.text == phrase) {
                for index in 0..reader.evaluator.unknowns.len() {
                    reader.compare(IBig::from(least).into(), "<=", Polynomial::symbol(index))?;
                }
            }
        }
        if reader.curve.is_none() { Err(Error::NoEquation) } else { Ok((reader, typed)) }
    }

    /// The expression that `rest` starts with, and its text. `rest` is the end of `clause`.
    fn side<'t>(&mut self, clause: &str, rest: &mut &'t str) -> Result<(Value, &'t str), Error> {
        let mut parser = Parser::new(rest, self.evaluator);
        let value = parser.expression()?;
        if !value.has_symbol() {
            ambiguity::signed_number(clause, clause.len() - rest.len())?;
        }
        let text = parser.read().trim_ascii();
        *rest = parser.rest;
        Ok((value, text))
    }

    fn condition(&mut self, clause: &str) -> Result<(), Error> {
        let mut rest = clause;
        let (left, left_text) = self.side(clause, &mut rest)?;
        let mut left = self.linear(left)?;
        while let Some(relation) = take(&mut rest, &RELATIONS) {
            if relation == "∈" {
                let is_read =
                    unknown::is_name(left_text) && matches!(ambiguity::set_name(rest), "Z" | "ℤ");
                return if is_read { Ok(()) } else { Err(Error::Set) };
            }
            let (right, _) = self.side(clause, &mut rest)?;
            let right = self.linear(right)?;
            self.compare(left, relation, right.clone())?;
            left = right;
        }
        Parser::new(rest, self.evaluator).finish()
    }

    /// Sets the equation. If one side is a root, the other is squared, and must be at least 0.
    fn equation(&mut self, clause: &str) -> Result<(), Error> {
        let (clause, modulus) = split_modulus(clause);
        let mut rest = clause;
        let (left, left_text) = self.side(clause, &mut rest)?;
        let sign = take(&mut rest, &["==", "=", "≡"]);
        let (right, right_text) =
            if sign.is_some() { self.side(clause, &mut rest)? } else { (0.into(), "") };
        Parser::new(rest, self.evaluator).finish()?;
        if self.curve.is_some() {
            return Err(Error::SecondEquation);
        }
        self.side_is_call =
            sign.is_some() && [left_text, right_text].into_iter().any(unknown::is_call);
        match modulus {
            Some(_) if self.evaluator.leaves_integers => return Err(Error::ModularQuotient),
            Some(text) => self.modulus = Some(self.modulus(text)?),
            None if sign == Some("≡") => return Err(Error::NoModulus),
            None => {}
        }
        let (left, right) = match (left, right) {
            (Value::Root(radicand), other) => (*radicand, self.squared(other)?),
            (other, Value::Root(radicand)) => (self.squared(other)?, *radicand),
            sides => sides,
        };
        let difference = self.evaluator.add(left, right.negated()?)?;
        self.curve = Some(self.evaluator.ratio(difference)?.numerator);
        Ok(())
    }

    fn modulus(&mut self, text: &str) -> Result<Number, Error> {
        let mut parser = Parser::new(text, self.evaluator);
        match (parser.expression()?, parser.finish()) {
            (Value::Integer(Number { value, divisors }), Ok(())) if value > IBig::from(0u8) => {
                Ok(Number { value: within_limit(value)?, divisors: distinct(divisors) })
            }
            _ => Err(Error::NoModulus),
        }
    }

    /// The square of the `side` that equals a root.
    fn squared(&mut self, side: Value) -> Result<Value, Error> {
        let side = self.linear(side).map_err(|_| Error::RootOfUnknown)?;
        if side.degree() > 0 || side.coefficient(CONSTANT) < IBig::from(0u8) {
            self.require(side.clone())?;
        }
        self.evaluator.raise(Value::Polynomial(side), 2.into())
    }

    fn linear(&mut self, value: Value) -> Result<Polynomial, Error> {
        let polynomial = self.evaluator.polynomial(value)?;
        if polynomial.degree() > 1 { Err(Error::ConditionDegree) } else { Ok(polynomial) }
    }

    fn compare(
        &mut self,
        left: Polynomial,
        relation: &str,
        right: Polynomial,
    ) -> Result<(), Error> {
        let (low, high) = if shape::is_less(relation) { (left, right) } else { (right, left) };
        let mut gap = high.add(-low, self.evaluator.meter)?;
        // The denominator is positive, and an integer that is above 0 is at least 1.
        gap.denominator = 1.into();
        let is_strict = matches!(relation, "<" | ">");
        let gap = gap.add((-IBig::from(is_strict)).into(), self.evaluator.meter)?;
        self.require(gap)
    }

    fn require(&mut self, at_least_zero: Polynomial) -> Result<(), Error> {
        self.at_least_zero.push(at_least_zero);
        self.check_count()
    }

    fn check_count(&self) -> Result<(), Error> {
        let count = self.at_least_zero.len() + self.evaluator.denominators.factors.len();
        if count > MAX_CONDITIONS { Err(Error::TooManyConditions) } else { Ok(()) }
    }

    /// The coefficients, for the `N` unknowns that were met.
    fn finish<const N: usize, const LINEAR: usize, const TERMS: usize>(
        mut self,
        clauses: &[Clause],
    ) -> Result<Quadratic<N, LINEAR, TERMS>, Error> {
        self.check_count()?;
        let evaluator = self.evaluator;
        let curve = self.curve.ok_or(Error::NoEquation)?;
        let curve = evaluator.denominators.divide_out(curve, evaluator.meter)?;
        if curve.degree() > 2 {
            return Err(Error::Degree(curve.degree()));
        }
        let mut order: [usize; N] = std::array::from_fn(|index| index);
        order.sort_by_key(|&index| evaluator.unknowns[index].order());
        let unknowns = order.map(|index| evaluator.unknowns[index].name.clone());
        if let [x, y] = &unknowns[..]
            && x.eq_ignore_ascii_case(y)
        {
            self.remarks.push(Remark::TwoCases([x.clone(), y.clone()].into()));
        }
        let conditions = self.at_least_zero.iter().map(|it| it.last_coefficients(&order));
        let denominators = evaluator.denominators.factors.iter();
        Ok(Quadratic {
            coefficients: curve.last_coefficients(&order)?,
            at_least_zero: conditions.collect::<Result<_, _>>()?,
            nonzero: denominators
                .map(|it| it.last_coefficients(&order))
                .collect::<Result<_, _>>()?,
            unknowns,
            typed: clauses::joined(clauses),
            remarks: self.remarks,
            divisors: distinct(std::mem::take(&mut evaluator.divisors)),
            constants: distinct(std::mem::take(&mut evaluator.constants)),
        })
    }
}

/// Takes the first of the `tokens` that `rest` starts with, and the spaces before it.
fn take(rest: &mut &str, tokens: &[&'static str]) -> Option<&'static str> {
    let text = rest.trim_ascii_start();
    let token = tokens.iter().find(|token| text.starts_with(**token))?;
    *rest = &text[token.len()..];
    Some(token)
}

/// An equation without its closing `mod N` or `(mod N)`, and the N.
fn split_modulus(clause: &str) -> (&str, Option<&str>) {
    let start = clause.as_bytes().windows(3).position(|it| it.eq_ignore_ascii_case(b"mod"));
    let Some(start) = start else { return (clause, None) };
    let (before, after) = (&clause[..start], &clause[start + "mod".len()..]);
    let after = after.strip_prefix("ulo").unwrap_or(after);
    if before.ends_with(char::is_alphabetic) || after.starts_with(char::is_alphabetic) {
        return (clause, None);
    }
    match (
        before.trim_end().strip_suffix('('),
        after.trim_end_matches([' ', '\n', '.']).strip_suffix(')'),
    ) {
        (Some(before), Some(after)) => (before, Some(after)),
        _ => (before, Some(after)),
    }
}
