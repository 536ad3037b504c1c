//! Answers the quick rows of a chunk together, and sets the slow ones aside.
//!
//! The rows of a chunk make one [`QuickPass`]. A slow row starts again alone, with a deadline of its own.

use std::sync::Arc;

use calculator::number::Meter;
use calculator::record::{Printer, Remark, Sink};
use calculator::{Batch, Problem, QuickPass};

use super::row::{self, Place};
use super::tally::Tally;
use crate::args::Task;
use crate::input::Rows;
use crate::output::Console;

/// The work of evaluating a chunk's expressions. It also bounds the memory that their values take.
const PARSING_WORK_PER_CHUNK: usize = 100_000;

/// Consecutive rows of a chunk.
pub(super) enum Segment {
    Answered(Answers),
    Slow(SlowRow),
}

/// Records that are ready to be written, and the failures among them.
#[derive(Default)]
pub(super) struct Answers {
    pub(super) text: Vec<u8>,
    pub(super) tally: Tally,
}

impl Answers {
    pub(super) fn write(self, console: &Console, total: &mut Tally) {
        console.write(&self.text);
        total.merge(self.tally);
    }
}

/// The segments of `rows`, in order.
pub(super) fn answer_quick_rows(rows: Rows, task: &Task) -> Vec<Segment> {
    let rows = Arc::new(rows);
    let (mut arguments, mut meter) =
        (Vec::with_capacity(2 * rows.len()), Meter::limited(PARSING_WORK_PER_CHUNK));
    let parse =
        |(_, row)| match row::read(&task.calculator, &rows.layout, row, &mut meter, &mut arguments)
        {
            Err(_) if meter.is_exhausted() => None,
            parsed => Some(parsed),
        };
    let parsed: Vec<_> = rows.iter().map(parse).collect();
    let mut batch = Batch::new(&task.calculator, &arguments, QuickPass::WORK_PER_CHUNK);

    let (mut segments, mut tally) = (Vec::new(), Tally::default());
    let mut printer = Printer::in_memory(task.row_format());
    for (index, (parsed, (line, _))) in parsed.into_iter().zip(rows.iter()).enumerate() {
        let outcome = parsed.and_then(|parsed| match parsed {
            Ok(place) if place.range.is_empty() => Some(Ok(())),
            Ok(Place { range, plain_row, is_parenthesised }) => {
                if is_parenthesised {
                    printer.remark(Remark::Parenthesised);
                }
                batch.answer(range, plain_row, Some(line), &mut printer)
            }
            Err(failure) => Some(Err(printer.reject(Some(line), failure))),
        });
        let remarks = printer.take_remarks();
        match outcome {
            Some(outcome) => tally.add(line, outcome, remarks),
            None => {
                let (text, tally) = (printer.take(), std::mem::take(&mut tally));
                segments.extend(
                    (!text.is_empty()).then_some(Segment::Answered(Answers { text, tally })),
                );
                segments.push(Segment::Slow(SlowRow { rows: rows.clone(), index }));
            }
        }
    }
    segments.push(Segment::Answered(Answers { text: printer.take(), tally }));
    segments
}

/// A row that has yet to be answered.
pub(super) struct SlowRow {
    rows: Arc<Rows>,
    index: usize,
}

impl SlowRow {
    pub(super) fn line(&self) -> u64 {
        self.rows.get(self.index).0
    }

    /// Answers the row under its own budget. A long record streams to `sink`, all but its end.
    pub(super) fn answer(self, task: &Task, sink: &dyn Sink) -> Answers {
        let (line, row) = self.rows.get(self.index);
        let mut printer = Printer::streaming(task.row_format(), sink);
        let (calculator, mut arguments) = (&task.calculator, Vec::new());
        let (deadline, meter) = (calculator.deadline(), &mut Meter::default());
        let outcome = match row::read(calculator, &self.rows.layout, row, meter, &mut arguments) {
            Ok(place) if place.range.is_empty() => Ok(()),
            Ok(Place { plain_row, is_parenthesised, .. }) => {
                if is_parenthesised {
                    printer.remark(Remark::Parenthesised);
                }
                let problem = Problem { arguments: &arguments, plain_row, line: Some(line) };
                calculator.answer(problem, deadline, &mut printer)
            }
            Err(failure) => Err(printer.reject(Some(line), failure)),
        };
        let mut tally = Tally::default();
        tally.add(line, outcome, printer.take_remarks());
        Answers { text: printer.take(), tally }
    }
}
