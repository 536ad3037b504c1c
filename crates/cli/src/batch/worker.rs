//! Answers the rows of one job after another.

use std::cell::{Cell, RefCell};
use std::sync::Arc;
use std::time::Duration;

use super::job::Job;
use super::primes::Primes;
use super::queue::Queue;
use super::tally::Tally;
use crate::answer::Context;
use crate::input::{Layout, Rows};
use crate::output::{Failure, Format, Printer, Sink};

/// A job writes its answers out, or declares them, after this many bytes. Fewer would cost more
/// system calls, and more would leave the cache.
const SETTLE: usize = 128 << 10;

/// Works until no rows are left, and returns what went wrong.
pub(super) fn work(queue: &Queue, context: Context) -> Tally {
    let mut tally = Tally::default();
    let mut primes = Primes::new(context);
    let outlet = Outlet { queue, job: RefCell::new(None), unsettled: Cell::new(0) };
    let format = if context.task.common.json { Format::Json } else { Format::Row };
    let mut printer = Printer::new(format, &outlet);
    while let Some(job) = queue.take() {
        outlet.job.replace(Some(job.clone()));
        let rows = &*job.rows;
        let mut one = |index, printer: &mut Printer| {
            if let Err(failure) = answer_row(context, rows, index, printer) {
                tally.add(rows.get(index).0, failure);
            }
        };
        while let Some(first) = job.begin(|left| primes.as_mut().map_or(0, |p| p.load(rows, left)))
        {
            match primes.as_mut().filter(|primes| !primes.is_empty()) {
                Some(primes) => primes.answer(rows, &mut printer, &mut one),
                None => one(first, &mut printer),
            }
            printer.hand_over();
        }
        queue.settle(&job, outlet.unsettled.take());
    }
    tally
}

fn answer_row(
    context: Context,
    rows: &Rows,
    index: usize,
    printer: &mut Printer,
) -> Result<(), Failure> {
    let (line, row) = rows.get(index);
    let error = match Layout::text(row) {
        Err(error) => error,
        Ok(text) => match rows.layout.arguments(&text) {
            Ok(Some(fields)) => return context.answer(&fields, Some(line), printer),
            Ok(None) => return Ok(()),
            Err(error) => error,
        },
    };
    let failure = Failure::invalid(error);
    printer.reject(Some(line), &[], &failure);
    Err(failure)
}

/// The way from a worker's printer to its current job.
struct Outlet<'a> {
    queue: &'a Queue<'a>,
    job: RefCell<Option<Arc<Job>>>,
    unsettled: Cell<usize>,
}

impl Sink for Outlet<'_> {
    fn write(&self, answers: &[u8]) -> Duration {
        let Some(job) = &*self.job.borrow() else { return Duration::ZERO };
        job.add_answers(answers);
        self.unsettled.set(self.unsettled.get() + answers.len());
        if self.unsettled.get() < SETTLE {
            return Duration::ZERO;
        }
        self.queue.settle(job, self.unsettled.take())
    }

    fn note(&self, text: &str) -> Duration {
        self.job.borrow().as_ref().map_or(Duration::ZERO, |job| self.queue.note(job, text))
    }
}
