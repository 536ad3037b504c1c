//! Joins the lines of a long number that `bc` or Maple has wrapped with backslashes.

use std::mem::take;

use super::{Layout, MAX_LINE};

/// A line that is waiting for its continuation.
#[derive(Default)]
pub(super) struct Wrapped {
    number: u64,
    /// The pieces so far, and the last one's backslash. Past the limit on a line, they are dropped.
    text: Vec<u8>,
}

impl Wrapped {
    /// Whether `line` has to go through [`Self::join`].
    #[inline]
    pub(super) fn concerns(&self, line: &[u8]) -> bool {
        !self.text.is_empty() || is_continued(line)
    }

    /// Takes the next line, and returns the whole lines that it completes, with their numbers.
    pub(super) fn join(
        &mut self,
        number: u64,
        line: &[u8],
        layout: &Layout,
    ) -> Vec<(u64, Vec<u8>)> {
        let piece = line.trim_ascii();
        if self.text.is_empty() {
            if !Layout::text(line).is_ok_and(|row| layout.is_wrapped(&row)) {
                return vec![(number, line.to_vec())];
            }
            (self.number, self.text) = (number, line.trim_ascii_end().to_vec());
            return Vec::new();
        }
        // Nothing continues the number, which keeps its backslash and is refused for it.
        if piece.is_empty() || piece.starts_with(b"#") {
            return self.finish().into_iter().chain([(number, line.to_vec())]).collect();
        }
        if self.text.len() <= MAX_LINE {
            self.text.pop();
            self.text.extend(piece);
        }
        if is_continued(piece) { Vec::new() } else { Vec::from_iter(self.finish()) }
    }

    /// The line in hand, if there is one.
    pub(super) fn finish(&mut self) -> Option<(u64, Vec<u8>)> {
        (!self.text.is_empty()).then(|| (self.number, take(&mut self.text)))
    }
}

#[inline]
fn is_continued(line: &[u8]) -> bool {
    line.trim_ascii_end().ends_with(b"\\")
}
