//! Standard output and standard error, and the progress bar that shares the terminal with them.

use std::fmt::Display;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{process, thread};

use arith::Budget;

use super::bar::Bar;
use super::{Sink, Status};

/// The time between two drawings of the bar.
const FRAME: Duration = Duration::from_millis(100);

/// The only way to the standard streams.
#[derive(Clone)]
pub(crate) struct Console {
    /// There is a bar only if standard error is a terminal.
    bar: Option<Arc<Mutex<Bar>>>,
    answers_on_terminal: bool,
}

impl Console {
    pub(crate) fn open() -> Self {
        let bar = io::stderr().is_terminal().then(|| Arc::new(Mutex::new(Bar::new())));
        let console = Self { bar, answers_on_terminal: io::stdout().is_terminal() };
        if console.bar.is_some() {
            let console = console.clone();
            thread::spawn(move || {
                while console.bar().map(|mut bar| bar.draw()).is_some() {
                    thread::sleep(FRAME);
                }
            });
        }
        console
    }

    /// Removes the bar.
    pub(crate) fn close(&self) {
        self.wait_for(None);
    }

    /// Writes to standard output at once. If that fails no answer can reach anyone, so the process
    /// ends: quietly if the reader has had enough.
    pub(crate) fn write(&self, answers: &[u8]) {
        if answers.is_empty() {
            return;
        }
        let bar = self.answers_on_terminal.then(|| self.make_room(answers));
        let mut stdout = io::stdout().lock();
        let Err(error) = stdout.write_all(answers).and_then(|()| stdout.flush()) else { return };
        drop(bar);
        self.close();
        if error.kind() == ErrorKind::BrokenPipe {
            process::exit(0);
        }
        self.complain(&format_args!("cannot write the answers: {error}"));
        process::exit(Status::Invalid.exit_code().into());
    }

    /// Writes whole lines to standard error.
    pub(crate) fn note(&self, text: &str) {
        let _bar = self.make_room(text.as_bytes());
        // There is nowhere left to report a failure.
        let _ = io::stderr().write_all(text.as_bytes());
    }

    /// Writes a message under the command's name.
    pub(crate) fn complain(&self, message: &dyn Display) {
        self.note(&format!("cornacchia: {message}\n"));
    }

    /// Connects `budget` to the bar, if there is one.
    pub(crate) fn watch(&self, budget: Budget) -> Budget {
        if self.bar.is_none() {
            return budget;
        }
        let console = self.clone();
        budget.with_progress(move |progress| {
            if let Some(mut bar) = console.bar() {
                bar.progress = Some(progress);
            }
        })
    }

    /// Tells the bar the first line of the input that has no answer yet, if there is one.
    pub(crate) fn wait_for(&self, line: Option<u64>) {
        if let Some(mut bar) = self.bar() {
            bar.wait_for(line);
        }
    }

    /// Erases the bar, which stays away while the result is held.
    fn make_room(&self, text: &[u8]) -> Option<MutexGuard<'_, Bar>> {
        let mut bar = self.bar()?;
        bar.yield_to(text);
        Some(bar)
    }

    fn bar(&self) -> Option<MutexGuard<'_, Bar>> {
        self.bar.as_ref().map(|bar| bar.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

impl Sink for Console {
    fn write(&self, answers: &[u8]) -> Duration {
        Console::write(self, answers);
        Duration::ZERO
    }

    fn note(&self, text: &str) -> Duration {
        Console::note(self, text);
        Duration::ZERO
    }
}
