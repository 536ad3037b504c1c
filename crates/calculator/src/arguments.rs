//! From the text of a problem to the values of its arguments.

use arith::{IBig, UBig};

use crate::number::{self, Equation, Meter, Number, Real, Setting, Statement};
use crate::record::{Digits, Failure, json};
use crate::text::excerpt;
use crate::{Calculator, Question, formula};

/// The text of one argument, without its quotes. It has been through [`crate::text::plain`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field<'a> {
    pub text: &'a str,
    pub setting: Setting,
}

/// The value of an argument.
pub enum Argument {
    Integer(Number),
    Irrational(Box<Real>),
    /// In two unknowns.
    Equation(Box<Equation>),
    /// An equation in one unknown or three.
    Statement(Box<Statement>),
}

/// A problem that has been read.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub arguments: &'a [Argument],
    /// The row that it came from, if that has nothing but digits and separators. Otherwise empty.
    pub plain_row: &'a [u8],
    /// The number of that row, if the problem is one of many.
    pub line: Option<u64>,
}

/// The arguments go to the end of a `list` that many problems can share, so that none allocates.
/// The fixed ones come first. Where a problem cannot be read, the list stays as it was.
impl Calculator {
    /// Reads `fields`, which with the fixed arguments must be as many as one of the shapes has, or
    /// the six coefficients of an equation.
    pub fn read(
        &self,
        fields: &[Field],
        meter: &mut Meter,
        list: &mut Vec<Argument>,
    ) -> Result<(), Failure> {
        if let Ok(coefficients) = fields.try_into() {
            list.push(Argument::Equation(self.read_coefficients(coefficients, meter)?.into()));
            return Ok(());
        }
        let start = list.len();
        self.push_fixed(list);
        for (index, Field { text, setting }) in fields.iter().enumerate() {
            let pushed = match (&self.question, self.fixed.len() + fields.len()) {
                (Question::Equation(_), _) => number::parse_statement(text, meter).map(|it| {
                    list.push(match it {
                        Statement::Two(equation) => Argument::Equation(equation.into()),
                        other => Argument::Statement(other.into()),
                    });
                }),
                (Question::Values(_), 1) => number::parse_form(text, meter)
                    .map(|form| list.extend(form.map(|it| Argument::Integer(it.into())))),
                (Question::Contfrac(_), 1) => number::parse_real(text, meter).map(|x| {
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
        Ok(())
    }

    fn read_coefficients(
        &self,
        fields: &[Field; 6],
        meter: &mut Meter,
    ) -> Result<Equation, Failure> {
        let [a, b, c, d, e, f] = std::array::from_fn(|index| {
            let Field { text, setting } = fields[index];
            number::parse(text, setting, meter).map_err(|error| self.refuse(fields, index, &error))
        });
        Ok(number::equation_of([a?, b?, c?, d?, e?, f?]))
    }

    /// Lets `read` push integers that need no parsing, and keeps them if it returns true.
    #[inline]
    pub fn read_plain(
        &self,
        list: &mut Vec<Argument>,
        read: impl FnOnce(&mut Vec<Argument>) -> bool,
    ) -> bool {
        let start = list.len();
        self.push_fixed(list);
        let is_read = read(list);
        if is_read {
            self.complete(list, start);
        } else {
            list.truncate(start);
        }
        is_read
    }

    #[inline]
    fn push_fixed(&self, list: &mut Vec<Argument>) {
        for number in &self.fixed {
            list.push(Argument::Integer(number.clone()));
        }
    }

    /// Adds the 1 that a lone integer leaves out: the N of `pell`, or the denominator of
    /// `contfrac`.
    #[inline]
    fn complete(&self, list: &mut Vec<Argument>, start: usize) {
        let needs_two = matches!(self.question, Question::Pell(_) | Question::Contfrac(_));
        if needs_two && matches!(list[start..], [Argument::Integer(_)]) {
            list.push(Argument::Integer(1.into()));
        }
    }

    /// The failure of the field at `index`, with the text of every argument for the record.
    pub fn refuse(&self, fields: &[Field], index: usize, error: &number::Error) -> Failure {
        let fixed = self.fixed.iter().map(|number| number.value.to_string());
        let texts: Vec<_> =
            fixed.chain(fields.iter().map(|field| excerpt(field.text.trim()))).collect();
        let (names, index) = (self.question.names(texts.len()), self.fixed.len() + index);
        let subject = match names[index] {
            name @ ("equation" | "form") => format!("the {name}"),
            letter => letter.to_uppercase() + " =",
        };
        let is_misplaced = names[index] != "equation" && texts[index].contains('=');
        let advice = if is_misplaced { "; for an equation use the command `equation`" } else { "" };
        let mut failure =
            Failure::invalid(format_args!("{subject} '{}' {error}{advice}", texts[index]));
        if let number::Error::Ambiguous(ambiguity) = error {
            for reading in &ambiguity.readings {
                let mut arguments: Vec<_> = fields.iter().map(|it| it.text.into()).collect();
                arguments[index - self.fixed.len()] = reading.clone();
                failure = failure.with_reading(arguments);
            }
        }
        names
            .iter()
            .zip(texts)
            .fold(failure, |failure, (name, text)| failure.with(name, json::string(&text)))
    }
}

impl From<UBig> for Argument {
    #[inline]
    fn from(value: UBig) -> Self {
        Self::Integer(value.into())
    }
}

impl<'a> Problem<'a> {
    /// The arguments for the record. All but the first `fixed` may come from the plain row.
    #[inline]
    pub(crate) fn echoes(self, fixed: usize) -> impl Iterator<Item = Echo<'a>> {
        let count = self.arguments.len() - fixed;
        let mut fields = self.plain_row.splitn(count, |byte| !byte.is_ascii_digit());
        self.arguments.iter().enumerate().map(move |(index, argument)| {
            Echo(argument, if index < fixed { &[] } else { fields.next().unwrap_or_default() })
        })
    }
}

/// An argument for its record, with the digits that were read if those are known.
pub(crate) struct Echo<'a>(&'a Argument, &'a [u8]);

/// The argument as it was understood, in characters that need no escapes in JSON.
impl Digits for Echo<'_> {
    #[inline]
    fn write(&self, out: &mut Vec<u8>) {
        match self {
            // Converting a long number back to decimal can take a tenth of the time to solve for it.
            Self(_, digits @ [b'1'..=b'9', ..]) => out.extend_from_slice(digits),
            Self(Argument::Integer(number), _) => number.value.write(out),
            Self(Argument::Irrational(x), _) => out.extend(formula::real(x).bytes()),
            Self(Argument::Equation(it), _) => out.extend(formula::equation(it).bytes()),
            Self(Argument::Statement(it), _) => out.extend(formula::statement(it).bytes()),
        }
    }
}
