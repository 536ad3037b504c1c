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

/// Where a problem's arguments are in a list that many problems share, so that none allocates.
pub(crate) struct Place<'a> {
    /// A row with nothing in it has an empty range.
    pub(super) range: Range<usize>,
    /// The row, if it has nothing but digits and separators. Otherwise it is empty.
    pub(super) plain_row: &'a [u8],
}

pub(crate) type Parsed<'a> = Result<Place<'a>, Failure>;

impl Context<'_> {
    /// Appends the arguments of a row of the input to `list`, the fixed ones first.
    #[inline]
    pub(crate) fn parse_row<'r>(
        self,
        layout: &Layout,
        row: &'r [u8],
        meter: &mut Meter,
        list: &mut Vec<Argument>,
    ) -> Parsed<'r> {
        let start = list.len();
        self.push_fixed(list);
        if layout.plain_numbers(row, |value| list.push(Argument::Integer(value.into()))) {
            self.complete(list, start);
            return Ok(Place { range: start..list.len(), plain_row: row });
        }
        list.truncate(start);
        let text = Layout::text(row).map_err(Failure::invalid)?;
        let Some(fields) = layout.arguments(&text).map_err(Failure::invalid)? else {
            return Ok(Place { range: start..start, plain_row: &[] });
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
    ) -> Parsed<'static> {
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
        Ok(Place { range: start..list.len(), plain_row: &[] })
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

/// An argument for its record, with the digits that were read if those are known.
pub(super) struct Echo<'a>(&'a Argument, &'a [u8]);

/// The `arguments`, of which all but the first `fixed` may come from a plain row.
#[inline]
pub(super) fn echoes<'a>(
    arguments: &'a [Argument],
    fixed: usize,
    plain_row: &'a [u8],
) -> impl Iterator<Item = Echo<'a>> {
    let mut fields = plain_row.splitn(arguments.len() - fixed, |byte| !byte.is_ascii_digit());
    arguments.iter().enumerate().map(move |(index, argument)| {
        Echo(argument, if index < fixed { &[] } else { fields.next().unwrap_or_default() })
    })
}

/// The argument as it was understood, in characters that need no escapes in JSON.
impl Digits for Echo<'_> {
    #[inline]
    fn write(&self, out: &mut Vec<u8>) {
        match self {
            // Converting a long number back to decimal can take a tenth of the time to solve for it.
            Self(_, digits @ [b'1'..=b'9', ..]) => out.extend_from_slice(digits),
            Self(Argument::Integer(number), _) => number.value.write(out),
            Self(Argument::Irrational(x), _) => out.extend(super::fraction::formula(x).bytes()),
            Self(Argument::Equation(it), _) => out.extend(super::equation::formula(it).bytes()),
        }
    }
}
