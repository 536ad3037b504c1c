//! The one grammar of expressions, read by recursive descent.
//!
//! ```text
//! expression = product { ("+" | "-") product } | product "<<" signed
//! product    = signed { ("*" | "/") signed | power }
//! signed     = ("+" | "-") signed | power
//! power      = atom [ "!" | "#" ] [ ("^" | "**") signed ]
//! atom       = literal | unknown | "(" expression ")" | "{" expression "}" | "√" signed
//!            | "sqrt(" expression ")" | "Sqrt[" expression "]" | "pow(" expression "," expression ")"
//!            | "\sqrt" argument | "\frac" argument argument
//! argument   = "{" expression "}" | digit | unknown
//! ```
//!
//! So `-2^2` is −4 and `2^3^2` is 512, as in PARI and Python. What programs or people read in two
//! ways is refused: `1<<61-1`, `6/2(1+2)` and `5!!`. [`Evaluator`] computes the values.

use super::value::{Domain, Evaluator, Value};
use super::{Error, MAX_DEPTH, ambiguity, latex, literal, unknown};
use crate::text::excerpt;

/// The value of a `text` that is one expression.
pub(super) fn evaluate(text: &str, evaluator: &mut Evaluator) -> Result<Value, Error> {
    let text = latex::translated(text)?;
    ambiguity::both_signs(&text)?;
    ambiguity::signed_number(&text, 0)?;
    let mut parser = Parser::new(&text, evaluator);
    let value = parser.expression()?;
    parser.finish()?;
    Ok(value)
}

pub(super) struct Parser<'a, 'e, 'm> {
    text: &'a str,
    pub(super) rest: &'a str,
    depth: usize,
    evaluator: &'e mut Evaluator<'m>,
}

impl<'a, 'e, 'm> Parser<'a, 'e, 'm> {
    /// `text` has been through [`latex::translated`].
    pub(super) fn new(text: &'a str, evaluator: &'e mut Evaluator<'m>) -> Self {
        Self { text, rest: text, depth: 0, evaluator }
    }

    /// Checks that nothing is left but the `;` or `.` that closes a statement or a sentence.
    pub(super) fn finish(&self) -> Result<(), Error> {
        if !matches!(self.rest.trim_ascii(), "" | ";" | ".") || self.text.ends_with("..") {
            Err(self.expected_operator())
        } else {
            Ok(())
        }
    }

    /// The text that has been read.
    pub(super) fn read(&self) -> &'a str {
        &self.text[..self.text.len() - self.rest.len()]
    }

    pub(super) fn expression(&mut self) -> Result<Value, Error> {
        let mut value = self.product()?;
        if self.eat("<<") {
            let exponent = self.signed()?;
            if ["+", "-", "*", "/", "(", "<<"].iter().any(|token| self.eat(token)) {
                return Err(Error::AmbiguousShift);
            }
            let power = self.evaluator.raise(2.into(), exponent)?;
            return self.evaluator.multiply(value, power);
        }
        loop {
            let term = if self.eat("+") {
                self.product()?
            } else if self.eat("-") {
                self.product()?.negated()?
            } else if self.eat("<<") {
                return Err(Error::AmbiguousShift);
            } else {
                return Ok(value);
            };
            value = self.evaluator.add(value, term)?;
        }
    }

    fn product(&mut self) -> Result<Value, Error> {
        let mut value = self.signed()?;
        loop {
            if self.factor_follows() || self.eat("*") {
                let factor = self.signed()?;
                value = self.evaluator.multiply(value, factor)?;
            } else if self.eat("/") {
                let divisor = self.signed()?;
                if self.factor_follows() {
                    return Err(Error::AmbiguousDivision);
                }
                value = self.evaluator.divide(value, divisor)?;
            } else {
                return Ok(value);
            }
        }
    }

    /// Whether a factor follows without a `*`. In an integer it must touch, for the parenthesis
    /// in `435629 (3)` is a remark.
    fn factor_follows(&self) -> bool {
        let spaced = self.evaluator.domain != Domain::Integers;
        let next = if spaced { self.rest.trim_ascii_start() } else { self.rest };
        next.starts_with(|c: char| c.is_ascii_alphabetic() || "({√\\".contains(c))
    }

    /// Every cycle of the grammar passes through here, so this is where depth is counted.
    fn signed(&mut self) -> Result<Value, Error> {
        if self.depth > MAX_DEPTH {
            return Err(Error::TooDeep);
        }
        self.depth += 1;
        let value = if self.eat("-") {
            self.signed()?.negated()?
        } else if self.eat("+") {
            self.signed()?
        } else {
            self.power()?
        };
        self.depth -= 1;
        Ok(value)
    }

    fn power(&mut self) -> Result<Value, Error> {
        let mut base = self.atom()?;
        if let Some(mark @ ('!' | '#')) = self.rest.chars().next() {
            self.rest = &self.rest[1..];
            if self.rest.starts_with(['!', '#']) {
                return Err(Error::AmbiguousFactorial);
            } else if mark == '!' && self.rest.starts_with('=') {
                return Err(Error::NotEqual);
            } else if mark == '#' && self.rest.trim_start().starts_with(char::is_alphabetic) {
                return Err(Error::AmbiguousHash);
            }
            base = self.evaluator.factorial(base, mark == '#')?;
        }
        if !(self.eat("^") || self.eat("**")) {
            return Ok(base);
        }
        // Nobody writes a first power, so this is meant for a root.
        if self.rest.starts_with("1/2") && base.has_symbol() {
            return Err(Error::AmbiguousRoot);
        }
        let exponent = self.signed()?;
        self.evaluator.raise(base, exponent)
    }

    fn atom(&mut self) -> Result<Value, Error> {
        if self.eat("(") {
            return self.up_to(")");
        } else if self.eat("{") {
            return self.up_to("}");
        } else if self.eat("√") {
            let radicand = self.signed()?;
            // Typed text has no bar to show how far the root of `√4x` reaches.
            let is_letter = |c: char| c.is_ascii_alphabetic();
            if !self.read().ends_with([')', '}'])
                && self.rest.starts_with(is_letter)
                && self.evaluator.domain == Domain::Polynomials
            {
                return Err(Error::AmbiguousRoot);
            }
            return self.evaluator.sqrt(radicand);
        } else if self.eat(r"\sqrt") {
            let radicand = self.argument()?;
            return self.evaluator.sqrt(radicand);
        } else if self.eat(r"\frac") {
            return self.fraction();
        }
        self.rest = self.rest.trim_ascii_start();
        let has_fractions = self.evaluator.domain == Domain::Reals;
        match self.rest.as_bytes() {
            [b'0'..=b'9', ..] => {}
            [b'.', b'0'..=b'9', ..] if has_fractions => {}
            [first, ..] if first.is_ascii_alphabetic() => return self.name(),
            _ => return Err(self.rest.chars().next().map_or(Error::Unfinished, unexpected)),
        }
        let literal = literal::take(&mut self.rest, has_fractions)?;
        self.evaluator.literal(literal)
    }

    /// A call of a function, or one unknown.
    fn name(&mut self) -> Result<Value, Error> {
        // No function's name is longer, and each letter of a long product is looked at again.
        const LONGEST_NAME: usize = 20;
        let length = self.rest.bytes().take(LONGEST_NAME).take_while(u8::is_ascii_alphanumeric);
        let (name, after) = self.rest.split_at(length.count());
        let letter = char::from(name.as_bytes()[0]);
        let has_unknowns = self.evaluator.domain == Domain::Polynomials;
        // Two letters before a parenthesis may be two unknowns.
        let is_product =
            has_unknowns && name.bytes().filter(|&b| char::from(b) != letter).count() < 2;
        let after = after.trim_ascii_start();
        if let Some(radicand) =
            after.strip_prefix('[').filter(|_| name.eq_ignore_ascii_case("sqrt"))
        {
            self.rest = radicand;
            let radicand = self.up_to("]")?;
            return self.evaluator.sqrt(radicand);
        }
        let Some(arguments) = after.strip_prefix('(').filter(|_| !is_product) else {
            return self.unknown();
        };
        self.rest = arguments;
        if name.eq_ignore_ascii_case("sqrt") {
            let radicand = self.up_to(")")?;
            self.evaluator.sqrt(radicand)
        } else if name.eq_ignore_ascii_case("pow") {
            let base = self.expression()?;
            let exponent = if self.eat(",") { Some(self.expression()?) } else { None };
            match exponent.filter(|_| self.eat(")")) {
                Some(exponent) => self.evaluator.raise(base, exponent),
                None => Err(Error::PowArguments),
            }
        } else {
            Err(Error::UnknownFunction(excerpt(name)))
        }
    }

    fn unknown(&mut self) -> Result<Value, Error> {
        if self.evaluator.domain != Domain::Polynomials {
            return Err(self.rest.chars().next().map_or(Error::Unfinished, unexpected));
        }
        let name = unknown::take_name(&mut self.rest)?;
        match unknown::after_argument(&name, self.rest) {
            Some(after) if after.starts_with(',') => Err(Error::Function(name)),
            after => self.evaluator.unknown(name, after.is_some()),
        }
    }

    /// What follows `\frac`. After a whole number, a fraction of two more may be part of a mixed
    /// number, as in 2½.
    fn fraction(&mut self) -> Result<Value, Error> {
        let (before, start) = (self.read().trim_end_matches(r"\frac").trim_ascii_end(), self.rest);
        let (numerator, denominator) = (self.argument()?, self.argument()?);
        let mut arguments = start[..start.len() - self.rest.len()].bytes();
        let before_digits = before.trim_end_matches(|c: char| c.is_ascii_digit());
        if before_digits != before
            && !before_digits.ends_with(['^', '_'])
            && arguments.all(|b| b.is_ascii_digit() || b"{} ".contains(&b))
        {
            return Err(Error::AmbiguousMixedNumber);
        }
        self.evaluator.divide(numerator, denominator)
    }

    /// One argument of a LaTeX command. Without braces it is a single digit or unknown.
    fn argument(&mut self) -> Result<Value, Error> {
        if self.eat("{") {
            return self.up_to("}");
        }
        self.rest = self.rest.trim_ascii_start();
        match self.rest.as_bytes() {
            [digit @ b'0'..=b'9', ..] => {
                self.rest = &self.rest[1..];
                Ok((digit - b'0').into())
            }
            [letter, ..] if letter.is_ascii_alphabetic() => self.unknown(),
            _ => Err(self.rest.chars().next().map_or(Error::Unfinished, unexpected)),
        }
    }

    /// An expression and the bracket that closes it.
    fn up_to(&mut self, bracket: &str) -> Result<Value, Error> {
        let inner = self.expression()?;
        if self.eat(bracket) { Ok(inner) } else { Err(self.expected_operator()) }
    }

    /// Takes `token`, and the spaces before it, if it is next.
    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_ascii_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    /// The error for what stands after a complete operand.
    fn expected_operator(&self) -> Error {
        let is_equation = self.evaluator.domain == Domain::Polynomials;
        match self.rest.trim_ascii_start().chars().next() {
            None => Error::Unclosed,
            Some('0'..='9' | '(' | '\\') => Error::NoOperator,
            Some('!') if self.rest.trim_ascii_start().starts_with("!=") => Error::NotEqual,
            Some('≠') => Error::NotEqual,
            Some('=' | '≡') if is_equation => Error::StrayEquals,
            Some('<' | '>' | '≤' | '≥' | '∈') if is_equation => Error::StrayInequality,
            Some(other) => unexpected(other),
        }
    }
}

fn unexpected(c: char) -> Error {
    match c {
        ',' => Error::StrayComma,
        char::REPLACEMENT_CHARACTER => Error::Undecoded,
        _ => Error::Unexpected(c),
    }
}
