//! The progress bar, and when it may be seen.

use std::io::{self, Write};
use std::time::{Duration, Instant};

use arith::Progress;

/// How long work goes on, with nothing written to the terminal, before the bar appears.
const PATIENCE: Duration = Duration::from_millis(500);
/// The cells of the bar. With the words beside them they must fit any terminal's line.
const CELLS: usize = 20;

/// What the bar would show. It is drawn only by [`Bar::draw`], so that work pays nothing for it.
#[derive(Default)]
pub(super) struct Bar {
    /// The length of what is on the terminal now.
    drawn: usize,
    /// The pieces of work that have begun: a file, and a slow row in it.
    depth: usize,
    /// Since when there has been work and no text; `None` while there is no work.
    since: Option<Instant>,
    /// The terminal's cursor is inside a line of text, which the bar would erase.
    mid_line: bool,
    line: Option<u64>,
    pub(super) progress: Option<Progress>,
}

impl Bar {
    /// Notes that work begins, on this line if it is a row of the input.
    pub(super) fn start(&mut self, line: Option<u64>) {
        self.since.get_or_insert_with(Instant::now);
        (self.depth, self.line, self.progress) = (self.depth + 1, line, None);
    }

    pub(super) fn stop(&mut self) {
        (self.depth, self.line, self.progress) = (self.depth - 1, None, None);
        if self.depth == 0 {
            self.since = None;
            self.show("");
        }
    }

    /// Gets out of the way of `text`.
    pub(super) fn yield_to(&mut self, text: &[u8]) {
        self.show("");
        self.since = self.since.map(|_| Instant::now());
        self.mid_line = !text.ends_with(b"\n");
    }

    pub(super) fn draw(&mut self) {
        let Some(waited) = self.since.map(|since| since.elapsed()) else { return };
        if waited >= PATIENCE && !self.mid_line {
            self.show(&self.text(waited));
        }
    }

    /// `/ 12s line 3: sieving [#####               ] 27%`
    fn text(&self, waited: Duration) -> String {
        let spinner = ['|', '/', '-', '\\'][waited.subsec_millis() as usize / 250];
        let line = self.line.map_or(String::new(), |line| format!("line {line}: "));
        let start = format!("{spinner} {}s {line}", waited.as_secs());
        match self.progress {
            Some(Progress { stage, done, total: total @ 1.., .. }) => {
                let percent = (100.0 * done.min(total) as f64 / total as f64) as usize;
                let filled = "#".repeat(CELLS * percent / 100);
                format!("{start}{stage} [{filled:CELLS$}] {percent}%")
            }
            other => start + other.map_or("working", |progress| progress.stage),
        }
    }

    /// Writes `text` over what is drawn, with spaces, which every terminal understands.
    fn show(&mut self, text: &str) {
        let width = std::mem::replace(&mut self.drawn, text.len()).max(text.len());
        if width > 0 {
            // There is nowhere left to report a failure.
            let _ = io::stderr().write_all(format!("\r{text:width$}\r").as_bytes());
        }
    }
}
