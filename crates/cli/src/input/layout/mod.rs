//! Which field of a row is which argument: in order, or as a header row says.

mod header;

use std::borrow::Cow;
use std::sync::Arc;

use arith::UBig;

use super::fields;
use super::words::{has_gap, has_long_word, has_thousands, has_word, is_date, is_integer, words};
use super::{Error, MAX_LINE};
use arith::internal::decimal;
use calculator::Field;
use calculator::number::{MAX_PLAIN_DIGITS, Setting, has_unknowns, is_one_spaced_number};
use calculator::text::excerpt;

/// The names of the arguments in each form that a problem may take, the longest first.
pub(crate) type Shapes = Arc<[&'static [&'static str]]>;

const EQUATION: [&str; 1] = ["equation"];

/// The columns of a table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    shapes: Shapes,
    /// The arguments that the command line gives, and one of them that the header names too.
    fixed: &'static [&'static str],
    fixed_twice: Option<&'static str>,
    /// The shape that the columns have.
    names: &'static [&'static str],
    /// The column of each argument.
    columns: Vec<usize>,
    /// The number of columns, ignored ones included.
    width: usize,
    /// Whether the columns are the numbers in order, and no others.
    in_order: bool,
    /// The separator of the header row, if there was one.
    separator: Option<u8>,
    /// The commas in the header row, those at its end included.
    commas: usize,
}

impl Layout {
    /// The layout without a header: the arguments in order, and nothing else.
    pub(crate) fn new(shapes: Shapes, fixed: &'static [&'static str]) -> Self {
        let (names, width) = (shapes[0], shapes[0].len());
        let (columns, in_order) = ((0..width).collect(), names != EQUATION);
        Self {
            shapes,
            fixed,
            fixed_twice: None,
            names,
            columns,
            width,
            in_order,
            separator: None,
            commas: 0,
        }
    }

    /// Whether the argument is an equation, which has letters and spaces of its own.
    fn is_equation(&self) -> bool {
        self.names == EQUATION
    }

    /// Whether each line is one equation, and there are no columns.
    pub(super) fn is_free_text(&self) -> bool {
        self.width == 1 && self.is_equation()
    }

    /// Whether `row` is one form, which has spaces of its own, in place of its coefficients.
    fn is_form(&self, row: &str) -> bool {
        let is_whole_row = self.separator.is_none() || self.width == 1;
        is_whole_row
            && self.shapes.iter().any(|names| *names == ["form"])
            && has_unknowns(fields::trimmed(row))
    }

    /// Whether `text` has a word that no argument has, as titles do.
    pub(super) fn has_prose(&self, text: &str) -> bool {
        if self.is_equation() { has_long_word(text) } else { has_word(text) }
    }

    /// Whether `field` looks like an argument, right or wrong, and not like a part of a title.
    pub(super) fn is_like_argument(&self, field: &Field) -> bool {
        let lacks_unknowns = self.is_equation() && !field.text.contains(char::is_alphabetic);
        !(self.has_prose(field.text) || is_date(field) || lacks_unknowns)
    }

    /// The column of each argument, if there are no other columns.
    pub(super) fn order(&self) -> Option<&[usize]> {
        (self.width == self.names.len()).then_some(&self.columns)
    }

    /// The number of arguments that the columns hold.
    pub(super) fn arity(&self) -> usize {
        self.names.len()
    }

    /// If `row` ends inside the quotes of an ignored column, the separator that may follow them.
    pub(super) fn open_note(&self, row: &str) -> Option<u8> {
        let separator = self.separator?;
        if fields::split(row, separator, false) != Err(Error::OpenQuote) {
            return None;
        }
        let column = fields::split(&format!("{row}.\""), separator, false).ok()?.len() - 1;
        (column < self.width && !self.columns.contains(&column)).then_some(separator)
    }

    /// Whether `row` ends in a backslash that belongs to a number, and not to a comment, title or
    /// path.
    pub(super) fn is_wrapped(&self, row: &str) -> bool {
        let content = fields::uncommented(row).trim_end();
        // Under a header, other columns may have words. Without one, words make a title.
        let last_word = words(content).last().unwrap_or_default();
        let number = if self.separator.is_some() { last_word } else { content };
        content.ends_with('\\')
            && (self.is_free_text() || !self.has_prose(number))
            && match self.arguments(row) {
                Ok(Some(fields)) => fields.iter().any(|field| field.text.ends_with('\\')),
                _ => true,
            }
    }

    /// Whether `row` is like nearly every row: the digits of each argument, in order, with one and
    /// the same separator between them. Gives `value` each that it reads on the way.
    #[inline]
    pub(crate) fn plain_numbers(&self, row: &[u8], mut value: impl FnMut(UBig)) -> bool {
        if !self.in_order || self.last_is_optional() || row.len() > MAX_PLAIN_DIGITS {
            return false;
        }
        let (mut rest, mut separator) = (row, None);
        for left in (0..self.width).rev() {
            let length = decimal::parse_leading(rest, &mut value);
            match rest[length..] {
                _ if length == 0 => break,
                [] => return left == 0,
                [next @ (b' ' | b'\t' | b',' | b';'), ..]
                    if *separator.get_or_insert(next) == next =>
                {
                    rest = &rest[length + 1..];
                }
                _ => break,
            }
        }
        false
    }

    /// The text of a row, for [`Self::arguments`].
    pub(crate) fn text(row: &[u8]) -> Result<Cow<'_, str>, Error> {
        if row.len() > MAX_LINE { Err(Error::TooLong) } else { Ok(fields::decoded(row)) }
    }

    /// The fields of the arguments in order, or `None` for a row with nothing in it.
    pub(crate) fn arguments<'a>(&self, row: &'a str) -> Result<Option<Vec<Field<'a>>>, Error> {
        let mut content = fields::uncommented(row);
        // In an equation `5#x` may be a product, so it is left for the grammar to refuse.
        if self.is_equation() && content.ends_with(|c: char| c.is_ascii_alphanumeric() || c == ')')
        {
            content = row;
        }
        if fields::trimmed(content).is_empty() {
            return Ok(None);
        } else if self.is_free_text() || self.is_form(content) {
            let text = fields::trimmed(content);
            let text =
                text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(text);
            return Ok((!text.is_empty()).then(|| vec![Field { text, setting: Setting::Quoted }]));
        }
        if let Some(name) = self.fixed_twice {
            return Err(Error::FixedTwice(name.to_uppercase()));
        }
        let numbers = fields::trimmed(content);
        if self.last_is_optional() && is_one_spaced_number(&numbers.replace(',', " ")) {
            return Err(Error::AmbiguousGroups(excerpt(numbers)));
        }
        self.select(content).or_else(|error| {
            // What looked like a comment may be the text of an ignored column, as in `run #3`.
            if self.order().is_none() { self.select(row).map_err(|_| error) } else { Err(error) }
        })
    }

    fn select<'a>(&self, row: &'a str) -> Result<Option<Vec<Field<'a>>>, Error> {
        let only_arguments = self.order().is_some();
        let starts_empty = row.trim_start_matches(' ').starts_with([',', ';', '\t']);
        let row = if self.separator.is_none() { fields::trimmed(row) } else { row };
        let separator = match self.separator {
            Some(separator)
                if !only_arguments && (separator != b' ' || !fields::uses(row, b'\t')) =>
            {
                separator
            }
            _ => fields::separator(row),
        };
        if only_arguments && self.width == 1 && is_one_spaced_number(fields::trimmed(row)) {
            return Ok(Some(vec![Field {
                text: fields::trimmed(row),
                setting: Setting::Delimited,
            }]));
        }
        let mut fields = fields::split(row, separator, only_arguments)?;
        if fields.is_empty() {
            return Ok(None);
        }
        if only_arguments && separator == b'\t' {
            fields.retain(|field| !field.text.is_empty());
        }
        if !only_arguments {
            self.refuse_spill(row, separator, &fields)?;
        }
        if !starts_empty && self.takes_fewer(fields.len()) {
            return Ok(Some(fields));
        }
        // A remark in the last column may run on over separators. After an equation, though, the
        // extra fields may be its conditions.
        let last = self.width - 1;
        let is_remark = !self.columns.contains(&last) && !self.is_equation();
        if is_remark && fields.get(last).is_some_and(|field| has_word(field.text)) {
            fields.truncate(self.width);
        }
        let chosen: Option<Vec<_>> = self.columns.iter().map(|&i| fields.get(i).copied()).collect();
        let spaced = |field: &Field| field.setting == Setting::Bare && has_gap(field.text);
        let too_many = fields.len() > self.width;
        let mixed = || chosen.as_ref().unwrap_or(&fields).iter().any(spaced);
        if separator == b',' && (too_many || mixed()) && has_thousands(row) {
            return Err(Error::AmbiguousComma(excerpt(row.trim())));
        }
        chosen.filter(|_| !too_many).map(Some).ok_or_else(|| Error::Count {
            expected: self.expected(),
            found: fields.len(),
            row: excerpt(row.trim()),
            hint: match separator {
                b' ' if too_many => "; put a number with spaces in quotes",
                b',' if too_many && self.is_equation() => "; put a field with commas in quotes",
                _ => "",
            },
        })
    }

    /// Whether no header tells a row of two numbers from one number in two groups.
    #[inline]
    fn last_is_optional(&self) -> bool {
        self.separator.is_none()
            && self.shapes.get(1).is_some_and(|short| self.names.starts_with(short))
    }

    /// Whether a row may end after `count` fields, short of the last column.
    fn takes_fewer(&self, count: usize) -> bool {
        let fits = |names: &&[&str]| {
            names.len() == count && (self.separator.is_none() || self.names.starts_with(names))
        };
        self.in_order && count < self.width && self.shapes.iter().any(fits)
    }

    /// Refuses a row in which the end of an argument may have passed for an ignored column.
    fn refuse_spill(&self, row: &str, separator: u8, fields: &[Field]) -> Result<(), Error> {
        for &i in self.columns.iter().filter(|&i| !self.columns.contains(&(i + 1))) {
            let Some([argument, next, rest @ ..]) = fields.get(i..) else { continue };
            if [argument, next].iter().any(|field| field.setting != Setting::Bare) {
                continue;
            }
            let is_group = next.text.len() == 3 && is_integer(next);
            let digits = argument.text.trim_start_matches('-').len();
            if separator == b',' && is_group && digits <= 3 && fields::commas(row) > self.commas {
                return Err(Error::AmbiguousComma(excerpt(row.trim())));
            }
            let operand = match next.text.trim_start_matches(['*', '^']) {
                text if text == next.text => "",
                "" => rest.first().map_or("", |field| field.text),
                text => text,
            };
            if separator == b' ' && operand.starts_with(|c: char| c.is_ascii_digit() || c == '(') {
                return Err(Error::AmbiguousSpace(excerpt(row.trim())));
            }
        }
        Ok(())
    }

    fn expected(&self) -> String {
        let plural = if self.width == 1 { "" } else { "s" };
        match self.separator {
            Some(_) => format!("{} field{plural}, as in the header", self.width),
            None => {
                format!("{} number{plural} ({})", self.width, self.names.join(" ").to_uppercase())
            }
        }
    }
}
