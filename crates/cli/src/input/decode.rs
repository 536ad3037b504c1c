//! Reads a stream in blocks, and turns UTF-16 into UTF-8.
//!
//! Numbers and separators are ASCII, which UTF-8 and the legacy code pages share, so those pass
//! through unchanged. Two bytes decide the encoding: to wait for a third, as stock decoders do,
//! would hang a conversation that opens with a line of one digit.

use std::io::{self, ErrorKind, Read};

/// The bytes asked for at a time. More saves system calls and hand-overs, and costs cache.
const BLOCK: usize = 128 << 10;

/// How the files start that people mistake for text, and what to say about each.
const NOT_TEXT: [(&[u8], &str); 5] = [
    (b"PK\x03\x04", "it is a workbook or a zip archive; save the sheet as CSV"),
    (b"\xd0\xcf\x11\xe0", "it is a workbook; save the sheet as CSV"),
    (b"\x1f\x8b", "it is compressed; pipe it through `gzip -dc` to `--input -`"),
    (b"\xff\xfe\0\0", "it is in UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "it is in UTF-32; save it as UTF-8"),
];

#[derive(Clone, Copy)]
enum Encoding {
    Bytes,
    /// With the function that puts two bytes together.
    Utf16(fn([u8; 2]) -> u16),
}

/// The blocks of a stream, each given as soon as it has been read.
pub(crate) struct Decoder<R> {
    reader: R,
    encoding: Option<Encoding>,
    /// Bytes that cannot be decoded until more arrive.
    carry: Vec<u8>,
}

impl<R: Read> Decoder<R> {
    pub(crate) fn new(reader: R) -> Self {
        Self { reader, encoding: None, carry: Vec::new() }
    }

    /// The next block, which may be empty, or `None` at the end of the stream.
    pub(crate) fn block(&mut self) -> io::Result<Option<Vec<u8>>> {
        let mut block = vec![0; self.carry.len() + BLOCK];
        let kept = self.carry.len();
        block[..kept].copy_from_slice(&self.carry);
        let read = match self.reader.read(&mut block[kept..]) {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(Some(Vec::new())),
            read => read?,
        };
        block.truncate(kept + read);
        self.carry.clear();
        if read == 0 {
            // Half a character spoils its line, for the file has been cut short.
            let rest = if self.encoding.is_some() { "\u{fffd}".into() } else { block };
            return Ok((kept > 0).then_some(rest));
        }
        if self.encoding.is_none() && block.len() >= 2 {
            self.encoding = Some(detect(&block)?);
        }
        Ok(Some(match self.encoding {
            Some(Encoding::Bytes) => block,
            Some(Encoding::Utf16(unit)) => self.transcode(&block, unit),
            None => std::mem::replace(&mut self.carry, block),
        }))
    }

    fn transcode(&mut self, block: &[u8], unit: fn([u8; 2]) -> u16) -> Vec<u8> {
        let mut units: Vec<u16> = block.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
        units.pop_if(|last| (0xd800..0xdc00).contains(last));
        self.carry.extend(&block[2 * units.len()..]);
        String::from_utf16_lossy(&units).into_bytes()
    }
}

/// The encoding that a byte-order mark shows, or else the zero byte of an ASCII character.
fn detect(start: &[u8]) -> io::Result<Encoding> {
    if let Some((_, advice)) = NOT_TEXT.iter().find(|(magic, _)| start.starts_with(magic)) {
        return Err(io::Error::new(ErrorKind::InvalidData, *advice));
    }
    Ok(match start {
        [0xff, 0xfe, ..] | [1..0x80, 0, ..] => Encoding::Utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..0x80, ..] => Encoding::Utf16(u16::from_be_bytes),
        _ => Encoding::Bytes,
    })
}
