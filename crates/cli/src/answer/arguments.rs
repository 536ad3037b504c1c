//! From the text of a problem to the values of its arguments.

use std::ops::Range;

use arith::IBig;

use super::Context;
use crate::args::Question;
use crate::input::{Field, Layout};
use crate::number::{self, Equation, Meter, Number, Real};
use crate::output::{Digits, Failure, json};
use crate::text::excerpt;

/// The value of an argument.
pub(crate) enum Argument {
    Integer(Number),
    Irrational(Box<Real>),
    Equation(Box<Equation>),
}

/// Where a problem's arguments are in a list that many problems share, so that none allocates. A
/// row with nothing in it has none.
pub(crate) type Parsed = Result<Range<usize>, Failure>;

impl Context<'_> {
    /// Appends the arguments of a row of the input to `list`, the fixed ones first.
    #[inline]
    pub(crate) fn parse_row(
        self,
        layout: &Layout,
        row: &[u8],
        meter: &mut Meter,
        list: &mut Vec<Argument>,
    ) -> Parsed {
        let start = list.len();
        self.push_fixed(list);
        if layout.plain_numbers(row, |value| list.push(Argument::Integer(value.into()))) {
            self.complete(list, start);
            return Ok(start..list.len());
        }
        list.truncate(start);
        let text = Layout::text(row).map_err(Failure::invalid)?;
        let Some(fields) = layout.arguments(&text).map_err(Failure::invalid)? else {
            return Ok(start..start);
        };
        match fields.iter().position(Field::is_date) {
            Some(index) => Err(self.refuse(&fields, index, &number::Error::Date)),
            None => self.parse(&fields, meter, list),
        }
    }

    /// Appends the fixed arguments and the values of `fields` to `list`, or none of them.
    pub(crate) fn parse(
        self,
        fields: &[Field],
        meter: &mut Meter,
        list: &mut Vec<Argument>,
    ) -> Parsed {
        let start = list.len();
        self.push_fixed(list);
        for (index, Field { text, setting }) in fields.iter().enumerate() {
            let pushed = match (self.task.question, self.task.fixed.len() + fields.len()) {
                (Question::Equation, _) => number::parse_equation(text, meter)
                    .map(|equation| list.push(Argument::Equation(equation.into()))),
                (Question::Contfrac { .. }, 1) => number::parse_real(text, meter).map(|x| {
                    if x.k == IBig::from(0u8) {
                        list.extend([x.p, x.q].map(|part| Argument::Integer(part.into())));
                    } else {
                        list.push(Argument::Irrational(x.into()));
                    }
                }),
                _ => number::parse(text, *setting, meter).map(|n| list.push(Argument::Integer(n))),
            };
            if let Err(error) = pushed {
                list.truncate(start);
                return Err(self.refuse(fields, index, &error));
            }
        }
        self.complete(list, start);
        Ok(start..list.len())
    }

    #[inline]
    fn push_fixed(self, list: &mut Vec<Argument>) {
        for number in &self.task.fixed {
            list.push(Argument::Integer(number.clone()));
        }
    }

    /// Adds the 1 that a lone integer leaves out: the N of `pell`, or the denominator of
    /// `contfrac`.
    #[inline]
    fn complete(self, list: &mut Vec<Argument>, start: usize) {
        let needs_two =
            matches!(self.task.question, Question::Pell { .. } | Question::Contfrac { .. });
        if needs_two && matches!(list[start..], [Argument::Integer(_)]) {
            list.push(Argument::Integer(1.into()));
        }
    }

    /// The failure of the field at `index`, with the text of every argument for the record.
    fn refuse(self, fields: &[Field], index: usize, error: &number::Error) -> Failure {
        let fixed = self.task.fixed.iter().map(|number| number.value.to_string());
        let texts: Vec<_> =
            fixed.chain(fields.iter().map(|field| excerpt(field.text.trim()))).collect();
        let (names, index) = (self.task.question.names(texts.len()), self.task.fixed.len() + index);
        let subject = match names[index] {
            "equation" => "the equation".into(),
            letter => letter.to_uppercase() + " =",
        };
        let is_misplaced = names[index] != "equation" && texts[index].contains('=');
        let advice = if is_misplaced { "; for an equation use the command `equation`" } else { "" };
        let failure =
            Failure::invalid(format_args!("{subject} '{}' {error}{advice}", texts[index]));
        names
            .iter()
            .zip(texts)
            .fold(failure, |failure, (name, text)| failure.with(name, json::string(&text)))
    }
}

/// An argument as it was understood, in characters that need no escapes in JSON.
impl Digits for Argument {
    #[inline]
    fn write(&self, out: &mut Vec<u8>) {
        match self {
            Self::Integer(number) => number.value.write(out),
            Self::Irrational(x) => out.extend(super::fraction::formula(x).bytes()),
            Self::Equation(equation) => out.extend(super::equation::formula(equation).bytes()),
        }
    }
}
