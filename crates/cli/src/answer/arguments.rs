//! From the text of a problem to the values of its arguments.

use std::ops::Range;

use super::Context;
use crate::input::{Field, Layout};
use crate::number::{self, Meter, Number};
use crate::output::{Failure, json};
use crate::text::excerpt;

/// Where a problem's arguments are in a list that many problems share, so that none allocates. A
/// row with nothing in it has none.
pub(crate) type Parsed = Result<Range<usize>, Failure>;

impl Context<'_> {
    /// Appends the arguments in a row of the input to `list`.
    #[inline]
    pub(crate) fn parse_row(
        self,
        layout: &Layout,
        row: &[u8],
        meter: &mut Meter,
        list: &mut Vec<Number>,
    ) -> Parsed {
        let start = list.len();
        if layout.plain_numbers(row, |value| list.push(value.into())) {
            return Ok(start..list.len());
        }
        list.truncate(start);
        let text = Layout::text(row).map_err(Failure::invalid)?;
        match layout.arguments(&text).map_err(Failure::invalid)? {
            Some(fields) => self.parse(&fields, meter, list),
            None => Ok(start..start),
        }
    }

    /// Appends the values of `fields` to `list`, or none of them.
    pub(crate) fn parse(
        self,
        fields: &[Field],
        meter: &mut Meter,
        list: &mut Vec<Number>,
    ) -> Parsed {
        let (start, names) = (list.len(), self.task.question.names());
        for (name, field) in names.iter().zip(fields) {
            match number::parse(field.text, field.setting, meter) {
                Ok(number) => list.push(number),
                Err(error) => {
                    list.truncate(start);
                    let (name, text) = (name.to_uppercase(), excerpt(field.text.trim()));
                    let failure = Failure::invalid(format_args!("{name} = '{text}' {error}"));
                    return Err(names.iter().zip(fields).fold(
                        failure,
                        |failure, (name, field)| {
                            failure.with(name, json::string(&excerpt(field.text.trim())))
                        },
                    ));
                }
            }
        }
        Ok(start..list.len())
    }
}
