//! The input, as an iterator over chunks of rows.

use std::io;
use std::path::Path;

use crate::input::{Reader, Reading, Rows, Table};

/// Gives each chunk as soon as it has been read.
pub(super) struct Source {
    reader: Reader,
    /// `None` once the input has ended.
    table: Option<Table>,
    ready: std::vec::IntoIter<Rows>,
    /// What ended the input early.
    pub(super) error: Option<io::Error>,
}

impl Source {
    pub(super) fn open(path: &Path, table: Table) -> io::Result<Self> {
        let (reader, ready) = (Reader::open(path)?, Default::default());
        Ok(Self { reader, table: Some(table), ready, error: None })
    }
}

impl Iterator for Source {
    type Item = Rows;

    fn next(&mut self) -> Option<Rows> {
        while self.ready.len() == 0 {
            let table = self.table.as_mut()?;
            let chunks = match self.reader.read() {
                Ok(Reading::Block(block)) => table.feed(&block),
                Ok(Reading::Pause) => table.pause(),
                Ok(Reading::End) => self.table.take()?.finish(),
                // A line that the error cut short must not be answered as if it were whole.
                Err(error) => {
                    (self.table, self.error) = (None, Some(error));
                    Vec::new()
                }
            };
            self.ready = chunks.into_iter();
        }
        self.ready.next()
    }
}
