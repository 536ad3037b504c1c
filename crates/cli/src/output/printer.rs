//! Writes records, piece by piece, in each of the three formats.
//!
//! A listing may be endless and a record may have to cost tens of nanoseconds, so nothing is built
//! to be serialised later: digits go straight into a buffer of bytes.
//!
//! A record is [`Printer::begin`], at most one [`Printer::status`], any lists, and
//! [`Printer::end`], which writes the status if it was not known earlier.

use std::io::Write;
use std::time::Duration;

use arith::{IBig, UBig};
use serde_json::Value;

use super::{Digits, Failure, Status};

/// A list is handed over in pieces of this many bytes: the capacity of a pipe.
const PIECE: usize = 64 << 10;

/// The shape of a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    /// One object, on one line.
    Json,
    /// One answer a line, and nothing else: the text for a single problem.
    Lines,
    /// `5 435629: 123 290, 228 277`: the text for `--input`.
    Row,
}

/// Where records go.
pub(crate) trait Sink {
    /// Takes the next bytes. Returns how long it waited for earlier problems to finish.
    fn write(&self, answers: &[u8]) -> Duration;

    /// Takes lines for standard error, to be shown after all that was written before. Returns the
    /// same.
    fn note(&self, text: &str) -> Duration;
}

/// Writes one record after another.
pub(crate) struct Printer<'a> {
    format: Format,
    sink: &'a dyn Sink,
    buffer: Vec<u8>,
    status_written: bool,
    /// Nothing stands yet in the open list, or in a row after its arguments.
    empty: bool,
    waited: Duration,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(format: Format, sink: &'a dyn Sink) -> Self {
        let (buffer, waited) = (Vec::new(), Duration::ZERO);
        Self { format, sink, buffer, status_written: false, empty: true, waited }
    }

    pub(crate) fn is_json(&self) -> bool {
        self.format == Format::Json
    }

    /// How long this record has waited for earlier ones, which does not count against its time.
    pub(crate) fn waited(&self) -> Duration {
        self.waited
    }

    /// Gives the sink what has been written.
    pub(crate) fn hand_over(&mut self) {
        self.waited += self.sink.write(&self.buffer);
        self.buffer.clear();
    }

    /// Starts the record of a problem. Each name is one letter.
    #[inline(always)]
    pub(crate) fn begin(&mut self, names: &[&str], values: impl IntoIterator<Item: Digits>) {
        (self.status_written, self.empty, self.waited) = (false, true, Duration::ZERO);
        if self.format == Format::Lines {
            return;
        }
        for (i, (name, value)) in names.iter().zip(values).enumerate() {
            if self.is_json() {
                let opening = if i == 0 { b'{' } else { b',' };
                self.buffer.extend_from_slice(&[opening, b'"', name.as_bytes()[0], b'"', b':']);
            }
            self.integer(&value);
            self.put_text(if i + 1 < names.len() { " " } else { ":" });
        }
    }

    /// Writes the whole record of what is no problem. `typed` has the arguments that were found.
    pub(crate) fn reject(
        &mut self,
        line: Option<u64>,
        typed: &[(&str, String)],
        failure: &Failure,
    ) {
        (self.status_written, self.empty) = (true, true);
        match (self.format, line) {
            (Format::Json, _) => {
                self.put("{");
                for (name, text) in typed {
                    self.put(&format!("\"{name}\":{},", Value::from(text.as_str())));
                }
                self.put("\"status\":\"invalid\"");
            }
            (Format::Row, Some(line)) => self.put(&format!("line {line}:")),
            _ => {}
        }
        self.end(line, Some(failure));
    }

    /// Writes the status, which can then not change.
    #[inline]
    pub(crate) fn status(&mut self, status: Status) {
        self.status_written = true;
        self.put_json(",\"status\":\"");
        self.put_json(status.name());
        self.put_json("\"");
    }

    /// Starts a list under `key`.
    #[inline]
    pub(crate) fn open(&mut self, key: &str) {
        self.empty = true;
        self.key(key);
        self.put_json("[");
    }

    #[inline]
    pub(crate) fn close(&mut self) {
        self.put_json("]");
    }

    /// An item that is one integer.
    pub(crate) fn single(&mut self, value: &impl Digits) {
        self.item(|printer| printer.integer(value));
    }

    /// An item of several integers.
    #[inline]
    pub(crate) fn tuple(&mut self, values: &[impl Digits]) {
        self.item(|printer| {
            printer.put_json("[");
            for (i, value) in values.iter().enumerate() {
                if i > 0 {
                    printer.buffer.push(if printer.is_json() { b',' } else { b' ' });
                }
                printer.integer(value);
            }
            printer.put_json("]");
        });
    }

    /// An item that is a prime with its exponent.
    pub(crate) fn power(&mut self, base: &impl Digits, exponent: u32) {
        self.item(|printer| {
            printer.put_json("[");
            printer.integer(base);
            if printer.is_json() || exponent > 1 {
                printer.put(if printer.is_json() { "," } else { "^" });
                u64::from(exponent).write(&mut printer.buffer);
            }
            printer.put_json("]");
        });
    }

    /// An item of text: a partial quotient, then its convergent.
    pub(crate) fn convergent(&mut self, quotient: &IBig, numerator: &IBig, denominator: &UBig) {
        self.item(|printer| {
            printer.integer(quotient);
            printer.put(" ");
            printer.integer(numerator);
            printer.put("/");
            printer.integer(denominator);
        });
    }

    /// The number of answers, in place of their list.
    pub(crate) fn count(&mut self, count: &UBig) {
        self.key("count");
        self.empty = true;
        self.single(count);
    }

    /// The working of `--explain`. It must come straight after [`Self::begin`].
    pub(crate) fn explanation(&mut self, lines: &[String]) {
        if self.is_json() {
            self.member("explanation", &lines.into());
        } else {
            self.waited += self.sink.note(&(lines.join("\n") + "\n\n"));
        }
    }

    /// Ends the record, of the input's line `line` if there is an input.
    pub(crate) fn end(&mut self, line: Option<u64>, failure: Option<&Failure>) {
        let status = failure.map_or(Status::Solved, |failure| failure.status);
        if !self.status_written {
            self.status(status);
        }
        if let Some(failure) = failure {
            if self.is_json() {
                let line =
                    line.filter(|_| status != Status::None).map(|line| ("line", line.into()));
                for (key, value) in line.iter().chain(&failure.details) {
                    self.member(key, value);
                }
                self.member("reason", &failure.reason.as_str().into());
            } else {
                self.plain_reason(status, &failure.reason);
            }
        }
        self.finish();
    }

    /// Writes a reason that needs no escapes in JSON. A single problem's text leaves it out.
    #[inline]
    pub(crate) fn plain_reason(&mut self, status: Status, reason: &impl std::fmt::Display) {
        match self.format {
            Format::Json => self.put(",\"reason\":\""),
            Format::Row => {
                self.put(if self.empty { " " } else { "; " });
                self.put(status.name());
                self.put(" (");
            }
            Format::Lines => return,
        }
        write!(self.buffer, "{reason}").expect("writing to memory cannot fail");
        self.buffer.push(if self.is_json() { b'"' } else { b')' });
    }

    /// Ends a record that has its status and any reason.
    #[inline]
    pub(crate) fn finish(&mut self) {
        match self.format {
            Format::Json => self.put("}\n"),
            Format::Row => self.put("\n"),
            Format::Lines => {}
        }
    }

    #[inline]
    fn item(&mut self, write: impl FnOnce(&mut Self)) {
        match (self.format, self.empty) {
            (Format::Json, false) => self.put(","),
            (Format::Row, false) => self.put(", "),
            (Format::Row, true) => self.put(" "),
            _ => {}
        }
        self.empty = false;
        write(self);
        if self.format == Format::Lines {
            self.put("\n");
        }
        if self.buffer.len() >= PIECE {
            self.hand_over();
        }
    }

    fn member(&mut self, key: &str, value: &Value) {
        self.key(key);
        self.put(&value.to_string());
    }

    #[inline]
    fn key(&mut self, key: &str) {
        self.put_json(",\"");
        self.put_json(key);
        self.put_json("\":");
    }

    #[inline]
    fn integer(&mut self, value: &impl Digits) {
        self.put_json("\"");
        value.write(&mut self.buffer);
        self.put_json("\"");
    }

    #[inline(always)]
    fn put_json(&mut self, text: &str) {
        if self.is_json() {
            self.put(text);
        }
    }

    #[inline(always)]
    fn put_text(&mut self, text: &str) {
        if !self.is_json() {
            self.put(text);
        }
    }

    #[inline(always)]
    fn put(&mut self, text: &str) {
        self.buffer.extend_from_slice(text.as_bytes());
    }
}
