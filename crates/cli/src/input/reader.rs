//! Opens the input, and notices when a stream pauses.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::thread;
use std::time::Duration;

use super::decode::Decoder;

/// After this long without input, words in the first rows are answered, not kept as a title.
const PAUSE: Duration = Duration::from_millis(500);

/// What came next.
pub(crate) enum Reading {
    Block(Vec<u8>),
    Pause,
    End,
}

/// A file or a stream, decoded.
pub(crate) enum Reader {
    /// A regular file, which never pauses, or a stream for which no thread could be started.
    Direct(Decoder<Box<dyn Read + Send>>),
    /// A stream that a thread of its own waits for.
    Threaded(Receiver<io::Result<Vec<u8>>>),
}

impl Reader {
    /// Opens `path`, or standard input for `-`.
    pub(crate) fn open(path: &Path) -> io::Result<Self> {
        let file = (path != Path::new("-")).then(|| File::open(path)).transpose()?.map(Arc::new);
        let decoder = || -> Decoder<Box<dyn Read + Send>> {
            match &file {
                Some(file) => Decoder::new(Box::new(file.clone())),
                None => Decoder::new(Box::new(io::stdin())),
            }
        };
        if file.as_ref().is_some_and(|file| file.metadata().is_ok_and(|data| data.is_file())) {
            return Ok(Self::Direct(decoder()));
        }
        let ((sender, blocks), mut stream) = (sync_channel(1), decoder());
        let thread = thread::Builder::new().spawn(move || {
            while let Some(block) = stream.block().transpose() {
                let failed = block.is_err();
                if sender.send(block).is_err() || failed {
                    break;
                }
            }
        });
        Ok(thread.map_or_else(|_| Self::Direct(decoder()), |_| Self::Threaded(blocks)))
    }

    pub(crate) fn read(&mut self) -> io::Result<Reading> {
        match self {
            Self::Direct(decoder) => Ok(decoder.block()?.map_or(Reading::End, Reading::Block)),
            Self::Threaded(blocks) => match blocks.recv_timeout(PAUSE) {
                Ok(block) => block.map(Reading::Block),
                Err(RecvTimeoutError::Timeout) => Ok(Reading::Pause),
                Err(RecvTimeoutError::Disconnected) => Ok(Reading::End),
            },
        }
    }
}
