//! Writes records, piece by piece, in each of the three formats.
//!
//! A listing may be endless and a record may have to cost tens of nanoseconds, so nothing is built
//! to be serialised later: digits go straight into a buffer of bytes.
//!
//! A record is `begin`, at most one `status`, any lists, and `end`, which writes the status if it
//! was not known earlier.

use std::time::Duration;

use arith::UBig;

use super::{Digits, Failure, Remark, Status, json};

/// A list is handed over in pieces of this many bytes: the capacity of a pipe.
const PIECE: usize = 64 << 10;

/// The shape of a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// One object, on one line.
    Json,
    /// One answer a line, and nothing else: the text for a single problem.
    Lines,
    /// `5 435629: 123 290, 228 277`: the text for `--input`.
    Row,
}

/// Where records go.
pub trait Sink {
    /// Takes the next bytes.
    fn write(&self, answers: &[u8]);

    /// Takes lines for standard error, to be shown after all that was written before.
    fn note(&self, text: &str);

    /// How long those two have been held up.
    fn time_behind_earlier_rows(&self) -> Duration {
        Duration::ZERO
    }
}

/// Writes one record after another.
pub struct Printer<'a> {
    format: Format,
    sink: Option<&'a dyn Sink>,
    buffer: Vec<u8>,
    status_written: bool,
    /// Nothing stands yet in the open list, or in a row after its arguments.
    empty: bool,
    remarks: Vec<Remark>,
}

impl<'a> Printer<'a> {
    /// A printer that keeps all that it writes.
    pub fn in_memory(format: Format) -> Self {
        let (sink, buffer, remarks) = Default::default();
        Self { format, sink, buffer, status_written: false, empty: true, remarks }
    }

    /// A printer that hands a long list over to `sink` in pieces, and keeps only the last.
    pub fn streaming(format: Format, sink: &'a dyn Sink) -> Self {
        Self { sink: Some(sink), ..Self::in_memory(format) }
    }

    pub(crate) fn is_json(&self) -> bool {
        self.format == Format::Json
    }

    /// How long this record has waited for earlier ones, which does not count against its time.
    pub(crate) fn waited(&self) -> Duration {
        self.sink.map_or(Duration::ZERO, Sink::time_behind_earlier_rows)
    }

    /// The number of bytes kept.
    pub(crate) fn len(&self) -> usize {
        self.buffer.len()
    }

    pub(crate) fn truncate(&mut self, length: usize) {
        self.buffer.truncate(length);
    }

    pub fn take(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.buffer)
    }

    /// Hands over the lines of a single problem's text now, since the next may be long in coming.
    pub(crate) fn flush_lines(&mut self) {
        if let Some(sink) = self.sink.filter(|_| self.format == Format::Lines) {
            sink.write(&self.buffer);
            self.buffer.clear();
        }
    }

    pub fn remark(&mut self, remark: Remark) {
        self.remarks.push(remark);
    }

    /// The remarks since the last call.
    #[inline]
    pub fn take_remarks(&mut self) -> Vec<Remark> {
        std::mem::take(&mut self.remarks)
    }

    /// Starts the record of a problem.
    #[inline(always)]
    pub(crate) fn begin(&mut self, names: &[&str], values: impl IntoIterator<Item: Digits>) {
        (self.status_written, self.empty) = (false, true);
        let arguments = names.iter().zip(values).enumerate();
        match self.format {
            Format::Json => {
                for (i, (name, value)) in arguments {
                    self.put(if i == 0 { "{\"" } else { ",\"" });
                    // A byte at a time is quicker than a call to copy one letter.
                    name.bytes().for_each(|byte| self.buffer.push(byte));
                    self.put("\":\"");
                    value.write(&mut self.buffer);
                    self.put("\"");
                }
            }
            Format::Row => {
                for (i, (_, value)) in arguments {
                    value.write(&mut self.buffer);
                    self.put(if i + 1 < names.len() { " " } else { ":" });
                }
            }
            Format::Lines => {}
        }
    }

    /// Writes the whole record of what is no problem, and passes the failure on.
    pub fn reject(&mut self, line: Option<u64>, failure: Failure) -> Failure {
        (self.status_written, self.empty) = (true, true);
        match (self.format, line) {
            (Format::Json, _) => self.put("{\"status\":\"invalid\""),
            (Format::Row, Some(line)) => self.put(&format!("line {line}:")),
            _ => {}
        }
        self.end(line, Some(&failure));
        failure
    }

    /// Writes the status, which can then not change.
    #[inline(always)]
    pub(crate) fn status(&mut self, status: Status) {
        self.status_written = true;
        self.put_json(",\"status\":\"");
        self.put_json(status.name());
        self.put_json("\"");
    }

    /// Starts a list under `key`.
    #[inline(always)]
    pub(crate) fn open(&mut self, key: &str) {
        // As text, the lists of a record run on.
        self.empty |= self.is_json();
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
    #[inline]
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

    /// An item that is written in some other way.
    pub(crate) fn text(&mut self, write: impl FnOnce(&mut Vec<u8>)) {
        self.item(|printer| write(&mut printer.buffer));
    }

    /// The number of answers, in place of their list.
    pub(crate) fn count(&mut self, count: &UBig) {
        self.key("count");
        self.empty = true;
        self.single(count);
    }

    /// The same where there is no end to them.
    pub(crate) fn infinite_count(&mut self) {
        self.key("count");
        self.empty = true;
        self.item(|printer| {
            printer.put(if printer.is_json() { "\"infinite\"" } else { "infinite" });
        });
    }

    /// Says that the `listed` solutions are the first of infinitely many.
    pub(crate) fn more(&mut self, listed: u64) {
        self.mark_more();
        self.remark(Remark::More(listed));
    }

    /// Shows in the record that its list goes on.
    pub(crate) fn mark_more(&mut self) {
        self.member("more", "true");
        if self.format == Format::Row {
            self.put(", ...");
        }
    }

    /// The working of `--explain`. It must come straight after [`Self::begin`].
    pub(crate) fn explanation(&mut self, lines: &[String]) {
        if self.is_json() {
            self.member("explanation", &json::array(lines.iter().map(|line| json::string(line))));
        } else if let Some(sink) = self.sink {
            sink.note(&(lines.join("\n") + "\n\n"));
        }
    }

    /// Ends the record, of the input's line `line` if there is an input.
    #[inline]
    pub(crate) fn end(&mut self, line: Option<u64>, failure: Option<&Failure>) {
        if !self.status_written {
            self.status(failure.map_or(Status::Solved, Failure::status));
        }
        if let Some(failure) = failure {
            self.failure(line, failure);
        }
        match self.format {
            Format::Json => self.put("}\n"),
            Format::Row => self.put("\n"),
            Format::Lines => {}
        }
    }

    fn failure(&mut self, line: Option<u64>, failure: &Failure) {
        if !self.is_json() {
            return self
                .plain_reason(failure.status(), &|out| out.extend(failure.reason().bytes()));
        }
        if let Some(line) = line {
            self.member("line", &line.to_string());
        }
        for (key, json) in failure.members() {
            self.member(key, json);
        }
        self.member("reason", &json::string(failure.reason()));
    }

    /// Writes a reason that needs no escapes in JSON. A single problem's text leaves it out.
    #[inline(always)]
    pub(crate) fn plain_reason(&mut self, status: Status, reason: &dyn Fn(&mut Vec<u8>)) {
        match self.format {
            Format::Json => self.put(",\"reason\":\""),
            Format::Row => {
                self.put(if self.empty { " " } else { "; " });
                self.put(status.name());
                self.put(" (");
            }
            Format::Lines => return,
        }
        reason(&mut self.buffer);
        self.buffer.push(if self.is_json() { b'"' } else { b')' });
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
        if let Some(sink) = self.sink.filter(|_| self.buffer.len() >= PIECE) {
            sink.write(&self.buffer);
            self.buffer.clear();
        }
    }

    /// A member of the JSON object, which text leaves out.
    pub(crate) fn member(&mut self, key: &str, json: &str) {
        self.key(key);
        self.put_json(json);
    }

    #[inline(always)]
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
    fn put(&mut self, text: &str) {
        self.buffer.extend_from_slice(text.as_bytes());
    }
}
