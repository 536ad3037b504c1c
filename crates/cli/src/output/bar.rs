//! The progress bar, and when it may be seen.

use std::time::{Duration, Instant};

use arith::Progress;
use indicatif::{ProgressBar, ProgressStyle};

/// How long work goes on, with nothing written to the terminal, before the bar appears.
const PATIENCE: Duration = Duration::from_millis(500);

/// What the bar would show. It is drawn only by [`Bar::draw`], so that work pays nothing for it.
pub(super) struct Bar {
    drawn: Option<ProgressBar>,
    /// Since when there has been work and no text; `None` while there is no work.
    since: Option<Instant>,
    /// The terminal's cursor is inside a line of text, which the bar would erase.
    mid_line: bool,
    line: Option<u64>,
    pub(super) progress: Option<Progress>,
}

impl Bar {
    pub(super) fn new() -> Self {
        Self {
            drawn: None,
            since: Some(Instant::now()),
            mid_line: false,
            line: None,
            progress: None,
        }
    }

    /// Notes the first line of the input that has no answer yet, or that all have one.
    pub(super) fn wait_for(&mut self, line: Option<u64>) {
        if self.line != line {
            (self.line, self.progress) = (line, None);
        }
        self.since = line.map(|_| self.since.unwrap_or_else(Instant::now));
        if line.is_none() {
            self.erase();
        }
    }

    /// Gets out of the way of `text`.
    pub(super) fn yield_to(&mut self, text: &[u8]) {
        self.erase();
        self.since = self.since.map(|_| Instant::now());
        self.mid_line = !text.ends_with(b"\n");
    }

    pub(super) fn draw(&mut self) {
        let Some(waited) = self.since.map(|since| since.elapsed()) else { return };
        if waited < PATIENCE || self.mid_line {
            return;
        }
        let (stage, template) = match self.progress {
            Some(Progress { stage, total: 1.., .. }) => {
                (stage, "{spinner} {elapsed:>3} {msg} {wide_bar} {percent:>3}%")
            }
            other => {
                (other.map_or("working", |progress| progress.stage), "{spinner} {elapsed:>3} {msg}")
            }
        };
        let bar = self.drawn.get_or_insert_with(|| ProgressBar::no_length().with_elapsed(waited));
        bar.set_style(ProgressStyle::with_template(template).expect("the template is well formed"));
        bar.set_message(self.line.map_or(stage.into(), |line| format!("line {line}: {stage}")));
        if let Some(progress) = self.progress {
            bar.update(|state| {
                state.set_len(progress.total);
                state.set_pos(progress.done);
            });
        }
    }

    fn erase(&mut self) {
        if let Some(bar) = self.drawn.take() {
            bar.finish_and_clear();
        }
    }
}
