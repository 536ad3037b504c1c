//! Cuts blocks of bytes into numbered lines, in bounded memory.
//!
//! A line ends at LF, CR or CRLF. One that ends at CR is given at once, without waiting to see
//! whether LF follows.

use super::MAX_LINE;

/// The state between two blocks.
#[derive(Default)]
pub(super) struct Lines {
    /// The start of a line whose end has not come.
    partial: Vec<u8>,
    /// That line is too long, and has been given already.
    skipping: bool,
    after_cr: bool,
    ended: u64,
}

impl Lines {
    /// Calls `emit` with the number and the text of each line that ends in `block`. A line past
    /// the limit is given as soon as that is known, cut to one byte more than the limit.
    pub(super) fn feed(&mut self, block: &[u8], mut emit: impl FnMut(u64, &[u8])) {
        let mut start = 0;
        for end in memchr::memchr2_iter(b'\n', b'\r', block) {
            let text = &block[start..end];
            start = end + 1;
            let completes_crlf = self.after_cr && text.is_empty() && block[end] == b'\n';
            self.after_cr = block[end] == b'\r';
            if completes_crlf {
                continue;
            }
            if self.partial.is_empty() && !self.skipping {
                emit(self.ended + 1, text);
            } else {
                self.extend(text, &mut emit);
                self.finish(&mut emit);
            }
            self.ended += 1;
        }
        self.after_cr &= start == block.len();
        self.extend(&block[start..], &mut emit);
    }

    /// Gives the line in hand, which at the end of the stream is one without a line end.
    pub(super) fn finish(&mut self, mut emit: impl FnMut(u64, &[u8])) {
        if !self.partial.is_empty() {
            emit(self.ended + 1, &self.partial);
        }
        self.partial.clear();
        self.skipping = false;
    }

    fn extend(&mut self, text: &[u8], mut emit: impl FnMut(u64, &[u8])) {
        if self.skipping {
            return;
        }
        self.partial.extend(&text[..text.len().min(MAX_LINE + 1 - self.partial.len())]);
        if self.partial.len() > MAX_LINE {
            self.finish(&mut emit);
            self.skipping = true;
        }
    }
}
