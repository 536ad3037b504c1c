//! One problem, from the text of its arguments to its record.
//!
//! [`arguments`] reads them. An [`Attempt`] puts them to a library, with a file for each kind of
//! question, and prints through [`listing`] or fails through [`failure`]. [`quick`] makes attempts
//! on many problems under one small budget.

mod arguments;
mod equation;
mod explain;
mod failure;
mod formula;
mod fraction;
mod listing;
mod pell;
mod questions;
mod quick;
mod solve;
mod table;

use std::time::Instant;

use arith::Budget;
use represent::{Problem, Solutions};

use crate::args::{Effort, Question, Task};
use crate::input::{Field, Layout};
use crate::number::Meter;
use crate::output::{Console, Failure, Printer};
use arguments::{Argument, Parsed, echoes};

/// What all the problems of a run share.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) task: &'a Task,
    pub(crate) console: &'a Console,
}

/// A problem being answered.
struct Attempt<'a, 'p> {
    context: Context<'a>,
    /// The problem's line, if it is one of many.
    line: Option<u64>,
    budget: &'a mut Budget,
    deadline: Option<Instant>,
    /// Whether the budget is a quick attempt's, which has to pay for printing too.
    is_quick: bool,
    printer: &'a mut Printer<'p>,
}

impl Context<'_> {
    /// Prints the record of the problem with these arguments, under its own budget and deadline.
    pub(crate) fn answer(
        self,
        fields: &[Field],
        line: Option<u64>,
        printer: &mut Printer,
    ) -> Result<(), Failure> {
        let parse = |list: &mut _| self.parse(fields, &mut Meter::default(), list);
        self.answer_parsed(&parse, line, printer)
    }

    /// The same for a row of the input.
    pub(crate) fn answer_row(
        self,
        layout: &Layout,
        row: &[u8],
        line: u64,
        printer: &mut Printer,
    ) -> Result<(), Failure> {
        let parse = |list: &mut _| self.parse_row(layout, row, &mut Meter::default(), list);
        self.answer_parsed(&parse, Some(line), printer)
    }

    fn answer_parsed<'r>(
        self,
        parse: &dyn Fn(&mut Vec<Argument>) -> Parsed<'r>,
        line: Option<u64>,
        printer: &mut Printer,
    ) -> Result<(), Failure> {
        let (deadline, mut arguments) = (self.deadline(), Vec::new());
        let place = parse(&mut arguments).map_err(|failure| printer.reject(line, failure))?;
        if place.range.is_empty() {
            return Ok(());
        }
        let budget = &mut self.limited(self.work(), deadline);
        Attempt { context: self, line, budget, deadline, is_quick: false, printer }.record(
            &arguments,
            place.plain_row,
            None,
        )
    }

    /// The deadline of a problem that starts now.
    fn deadline(self) -> Option<Instant> {
        self.task.common.timeout.and_then(|time| Instant::now().checked_add(time))
    }

    /// The work that `--effort` allows a problem.
    fn work(self) -> Budget {
        Budget::from(match self.task.common.effort {
            Effort::Low => arith::Effort::Low,
            Effort::Normal => arith::Effort::Normal,
            Effort::High => arith::Effort::High,
            Effort::Unlimited => arith::Effort::Unlimited,
        })
    }

    /// `work`, ended by the deadline, kept to `--threads` and shown by the progress bar.
    fn limited(self, work: Budget, deadline: Option<Instant>) -> Budget {
        let budget = self.console.watch(until(deadline, work));
        match self.task.common.threads {
            Some(threads) => budget.with_threads(threads.into()),
            None => budget,
        }
    }
}

fn until(deadline: Option<Instant>, work: Budget) -> Budget {
    match deadline {
        Some(deadline) => work.with_deadline(deadline),
        None => work,
    }
}

impl Attempt<'_, '_> {
    /// Prints the whole record. `presolved` has the problem if a quick attempt posed it, and any
    /// answer.
    #[inline]
    fn record(
        &mut self,
        arguments: &[Argument],
        plain_row: &[u8],
        presolved: Option<(&Problem, Option<Solutions>)>,
    ) -> Result<(), Failure> {
        use Argument::{Equation, Integer, Irrational};
        let task = self.context.task;
        let names = task.question.names(arguments.len());
        self.printer.begin(names, echoes(arguments, task.fixed.len(), plain_row));
        let outcome = match (task.question, arguments) {
            (Question::Solve(options), [Integer(d), Integer(m)]) => {
                self.solve(d, m, options, presolved)
            }
            (
                Question::Form { primitive, listing },
                [Integer(a), Integer(b), Integer(c), Integer(m)],
            ) => self.form([&a.value, &b.value, &c.value], m, primitive, listing),
            (Question::Pell(options), [Integer(d), Integer(n)]) => self.pell(&d.value, n, options),
            (Question::Equation, [Equation(equation)]) => {
                self.equation(equation, task.within.as_ref())
            }
            (Question::Squares, [Integer(k), Integer(n)]) => self.squares(k, n),
            (Question::Sqrt { assume_prime, listing }, [Integer(a), Integer(n)]) => {
                self.sqrt(a, n, assume_prime, listing)
            }
            (Question::Factor, [Integer(n)]) => self.factor(n),
            (Question::Contfrac { convergents }, [Integer(a), Integer(b)]) => {
                self.fraction(&a.value, &b.value, convergents)
            }
            (Question::Contfrac { convergents }, [Irrational(x)]) => {
                self.irrational(x, convergents)
            }
            _ => unreachable!("the arguments were read for this question"),
        };
        self.printer.end(self.line, outcome.as_ref().err());
        outcome
    }
}
