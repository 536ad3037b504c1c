//! Integer expressions, evaluated by recursive descent.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { "*" signed }
//! signed  = ("+" | "-") signed | power
//! power   = atom [ ("^" | "**") signed ]
//! atom    = literal | "(" sum ")"
//! ```
//!
//! So `-2^2` is −4 and `2^3^2` is 512, as in PARI and Python.

use arith::ibig::ops::UnsignedAbs;
use arith::{IBig, UBig};

use super::{Error, MAX_DEPTH, Meter, Number, bits, literal};

/// The value of `text`.
pub(super) fn evaluate(text: &str, meter: &mut Meter) -> Result<Number, Error> {
    meter.begin_expression();
    let mut parser = Parser { rest: text, depth: 0, meter };
    let number = parser.sum()?;
    if parser.rest.is_empty() { Ok(number) } else { Err(parser.expected_operator()) }
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
    meter: &'a mut Meter,
}

impl Parser<'_> {
    fn sum(&mut self) -> Result<Number, Error> {
        let mut sum = self.product()?;
        loop {
            let term = if self.eat("+") {
                self.product()?.value
            } else if self.eat("-") {
                -self.product()?.value
            } else {
                return Ok(sum);
            };
            sum = Number::from(self.meter.add(sum.value, &term)?);
        }
    }

    fn product(&mut self) -> Result<Number, Error> {
        let mut product = self.signed()?;
        while self.eat("*") {
            let mut factor = self.signed()?;
            for side in [&mut product, &mut factor] {
                side.list_itself();
            }
            product.value = self.meter.multiply(&product.value, &factor.value)?;
            product.divisors.append(&mut factor.divisors);
            // Zero stays small however many factors join it, so no other limit bounds their list.
            if product.value == IBig::from(0u8) {
                product.divisors.clear();
            }
        }
        Ok(product)
    }

    /// Every cycle of the grammar passes through here, so this is where depth is counted.
    fn signed(&mut self) -> Result<Number, Error> {
        if self.depth > MAX_DEPTH {
            return Err(Error::TooDeep);
        }
        self.depth += 1;
        let number = if self.eat("-") {
            let number = self.signed()?;
            Number { value: -number.value, ..number }
        } else if self.eat("+") {
            self.signed()?
        } else {
            self.power()?
        };
        self.depth -= 1;
        Ok(number)
    }

    fn power(&mut self) -> Result<Number, Error> {
        let mut base = self.atom()?;
        if !(self.eat("^") || self.eat("**")) {
            return Ok(base);
        }
        let exponent = self.signed()?.value;
        let exponent = exponent.try_into().map_err(|_| Error::NegativeExponent)?;
        if exponent == UBig::from(0u8) {
            return Ok(Number::from(1));
        }
        base.list_itself();
        base.value = self.raise(&base.value, &exponent)?;
        Ok(base)
    }

    fn atom(&mut self) -> Result<Number, Error> {
        if self.eat("(") {
            let inner = self.sum()?;
            return if self.eat(")") { Ok(inner) } else { Err(self.expected_operator()) };
        }
        match self.rest.chars().next() {
            Some('0'..='9') => {}
            Some(other) => return Err(unexpected(other)),
            None => return Err(Error::Unfinished),
        }
        let literal = literal::take(&mut self.rest)?;
        self.meter.charge(literal.digits.bit_len(), literal.digits.bit_len())?;
        if literal.zeros == 0 {
            return Ok(Number::from(literal.digits));
        }
        let scale = self.raise(&IBig::from(10), &literal.zeros.into())?;
        self.meter.multiply(&literal.digits.into(), &scale).map(Number::from)
    }

    /// `base` to a positive power, by squaring, so that it stops at the first value too large.
    fn raise(&mut self, base: &IBig, exponent: &UBig) -> Result<IBig, Error> {
        if bits(base) <= 1 {
            return Ok(if exponent.bit(0) { base.clone() } else { base * base });
        }
        let mut power = base.clone();
        for i in (0..exponent.bit_len() - 1).rev() {
            power = self.meter.multiply(&power, &power)?;
            if exponent.bit(i) {
                power = self.meter.multiply(&power, base)?;
            }
        }
        Ok(power)
    }

    /// Skips spaces, then takes `token` if it is next.
    fn eat(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_ascii_start();
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    /// The error for what stands after a complete operand.
    fn expected_operator(&self) -> Error {
        match self.rest.chars().next() {
            None => Error::Unclosed,
            Some('0'..='9' | '(') => Error::NoOperator,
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

impl Number {
    /// Makes a number that is no product its own divisor, before it joins one. 0 and ±1 tell nothing.
    fn list_itself(&mut self) {
        if self.divisors.is_empty() && bits(&self.value) > 1 {
            self.divisors.push((&self.value).unsigned_abs());
        }
    }
}
