//! Brings the input's rows to the queue.
//!
//! A stream may pause, so one thread waits for it and the main thread cuts what that reads. A
//! regular file never does, so the workers read it themselves, in turn: no other thread then takes
//! their cores, and `--threads 1` is one core.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use super::queue::Queue;
use super::{TICK, lock};
use crate::input::{Decoder, Table};

/// After this long without input, words in the first rows are answered, not kept as a title.
const PAUSE: Duration = Duration::from_millis(500);

/// The input, and how far it has been read.
pub(super) struct Source {
    is_file: bool,
    reading: Mutex<Reading>,
}

struct Reading {
    blocks: Blocks,
    /// `None` once the input has ended.
    table: Option<Table>,
    last_block: Instant,
    outcome: io::Result<()>,
}

enum Blocks {
    File(Decoder<File>),
    Stream(Receiver<io::Result<Vec<u8>>>),
}

impl Source {
    /// Opens `path`, or standard input for `-`.
    pub(super) fn open(path: &Path, table: Table) -> io::Result<Self> {
        let blocks = match (path != Path::new("-")).then(|| File::open(path)).transpose()? {
            Some(file) if file.metadata()?.is_file() => Blocks::File(Decoder::new(file)),
            Some(file) => read_ahead(file),
            None => read_ahead(io::stdin()),
        };
        let is_file = matches!(blocks, Blocks::File(_));
        let reading =
            Reading { blocks, table: Some(table), last_block: Instant::now(), outcome: Ok(()) };
        Ok(Self { is_file, reading: Mutex::new(reading) })
    }

    /// Whether the workers do the reading.
    pub(super) fn is_file(&self) -> bool {
        self.is_file
    }

    /// Queues the rows of one block, or closes the queue at the end. It waits at most a tick.
    ///
    /// Returns false, having done nothing, if another thread is at it or the input has ended.
    pub(super) fn feed(&self, queue: &Queue) -> bool {
        let Ok(mut reading) = self.reading.try_lock() else { return false };
        let Reading { blocks, table: open, last_block, outcome } = &mut *reading;
        let Some(table) = open else { return false };
        let block = match blocks {
            Blocks::File(decoder) => {
                decoder.block().transpose().ok_or(RecvTimeoutError::Disconnected)
            }
            Blocks::Stream(receiver) => receiver.recv_timeout(TICK),
        };
        match block {
            Ok(Ok(block)) => {
                queue.push(table.feed(&block));
                *last_block = Instant::now();
            }
            Err(RecvTimeoutError::Timeout) if last_block.elapsed() < PAUSE => {}
            Err(RecvTimeoutError::Timeout) => queue.push(table.pause()),
            // A line that the error cut short must not be answered as if it were whole.
            Ok(Err(error)) => (*open, *outcome) = (None, Err(error)),
            Err(RecvTimeoutError::Disconnected) => {
                queue.push(open.take().map(Table::finish).unwrap_or_default());
            }
        }
        if open.is_none() {
            queue.close();
        }
        true
    }

    /// The error that ended the reading, if any.
    pub(super) fn finish(self) -> io::Result<()> {
        std::mem::replace(&mut lock(&self.reading).outcome, Ok(()))
    }
}

/// The decoded blocks of `reader`, read on a thread of their own.
fn read_ahead(reader: impl Read + Send + 'static) -> Blocks {
    let (sender, receiver) = mpsc::sync_channel(1);
    thread::spawn(move || {
        let mut decoder = Decoder::new(reader);
        while let Some(block) = decoder.block().transpose() {
            let failed = block.is_err();
            if sender.send(block).is_err() || failed {
                break;
            }
        }
    });
    Blocks::Stream(receiver)
}
