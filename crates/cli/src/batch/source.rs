//! The input, as an iterator over chunks of rows.

use std::io;
use std::path::Path;

use crate::input::{Reader, Reading, Rows, Table};
use crate::output::Console;

/// Gives each chunk as soon as it has been read.
pub(super) struct Source<'a> {
    console: &'a Console,
    reader: Reader,
    table: Table,
    ready: std::vec::IntoIter<Rows>,
    has_ended: bool,
    pub(super) is_empty: bool,
    /// What ended the input early.
    pub(super) error: Option<io::Error>,
}

impl<'a> Source<'a> {
    pub(super) fn open(path: &Path, table: Table, console: &'a Console) -> io::Result<Self> {
        let (reader, ready) = (Reader::open(path)?, Default::default());
        Ok(Self { console, reader, table, ready, has_ended: false, is_empty: true, error: None })
    }
}

impl Iterator for Source<'_> {
    type Item = Rows;

    fn next(&mut self) -> Option<Rows> {
        while self.ready.len() == 0 && !self.has_ended {
            let reading = self.reader.read();
            self.has_ended = matches!(reading, Ok(Reading::End) | Err(_));
            self.is_empty &= !matches!(reading, Ok(Reading::Block(_)));
            match reading {
                Ok(Reading::Block(block)) => self.ready = self.table.feed(&block).into_iter(),
                Ok(Reading::Pause) => self.ready = self.table.pause().into_iter(),
                Ok(Reading::End) => self.ready = self.table.finish().into_iter(),
                // A line that the error cut short must not be answered as if it were whole.
                Err(error) => self.error = Some(error),
            }
            for (line, text) in self.table.take_title() {
                self.console.complain(&format_args!("line {line} was taken for a title: '{text}'"));
            }
        }
        self.ready.next()
    }
}
