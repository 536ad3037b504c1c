//! Answers many problems under one small budget, and says for which it is not enough.

use std::time::{Duration, Instant};

use arith::Budget;
use represent::{Problem, Solutions};

use super::arguments::{Argument, Parsed, Place};
use super::{Attempt, Context, solve, until};
use crate::args::{Question, Solve};
use crate::output::{Failure, Printer, Status};

/// Problems whose arguments are in one list, and the work that is left for them.
pub(crate) struct QuickAttempt<'a> {
    context: Context<'a>,
    arguments: &'a [Argument],
    /// For `solve`, the problems that could be posed, and their answers where those are known.
    problems: Vec<Problem>,
    presolved: Vec<Option<Solutions>>,
    /// For each pair of arguments, the index of its problem among them.
    indices: Vec<Option<usize>>,
    budget: Budget,
    deadline: Option<Instant>,
    start: Instant,
    work: u64,
    min_work: u64,
}

impl<'a> Context<'a> {
    /// A quick attempt in which all problems share `work`, and each has at least `min_work`. Those
    /// that the library can solve side by side are solved now.
    pub(crate) fn quick_attempt(
        self,
        arguments: &'a [Argument],
        work: u64,
        min_work: u64,
    ) -> QuickAttempt<'a> {
        let deadline = self.deadline();
        let (mut problems, mut indices) = (Vec::new(), Vec::new());
        if let Question::Solve(options @ Solve { explain: false, .. }) = self.task.question {
            problems.reserve(arguments.len() / 2);
            indices.extend(arguments.chunks(2).map(|pair| {
                let [Argument::Integer(d), Argument::Integer(m)] = pair else { return None };
                problems.push(solve::problem(d, m, options).ok()?);
                Some(problems.len() - 1)
            }));
        }
        let presolved =
            represent::presolve(&problems, &until(deadline, self.work()).with_threads(1));
        let budget = until(deadline, Budget::new(work)).with_threads(1);
        QuickAttempt {
            context: self,
            arguments,
            problems,
            presolved,
            indices,
            budget,
            deadline,
            start: Instant::now(),
            work,
            min_work,
        }
    }
}

impl QuickAttempt<'_> {
    /// Prints the record of a problem, or prints nothing and returns `None` if it needs more work.
    #[inline]
    pub(crate) fn answer(
        &mut self,
        parsed: Parsed,
        line: Option<u64>,
        printer: &mut Printer,
    ) -> Option<Result<(), Failure>> {
        let Self { context, deadline, .. } = *self;
        let Place { range, plain_row } = match parsed {
            Ok(place) if place.range.is_empty() => return Some(Ok(())),
            Ok(place) => place,
            Err(failure) => return Some(Err(printer.reject(line, failure))),
        };
        // The working has a budget of its own, and goes to standard error.
        if matches!(context.task.question, Question::Solve(options) if options.explain) {
            return None;
        }
        if self.budget.remaining() < self.work / 2 {
            self.refill();
        }
        let index = self.indices.get(range.start / 2).copied().flatten();
        let presolved = index.map(|i| (&self.problems[i], self.presolved[i].take()));
        let (start, budget) = (printer.len(), &mut self.budget);
        let outcome = Attempt { context, line, budget, deadline, is_quick: true, printer }.record(
            &self.arguments[range],
            plain_row,
            presolved,
        );
        if outcome.as_ref().is_err_and(|failure| failure.status() == Status::GaveUp) {
            printer.truncate(start);
            return None;
        }
        Some(outcome)
    }

    /// Tables are charged for their memory at many times the nanoseconds that they take. So the
    /// shared work counts as spent only when as much time has really passed.
    fn refill(&mut self) {
        let is_early = self.start.elapsed() < Duration::from_nanos(self.work);
        let work = if is_early { self.work } else { self.min_work };
        if self.budget.remaining() < work {
            self.budget = until(self.deadline, Budget::new(work)).with_threads(1);
        }
    }
}
