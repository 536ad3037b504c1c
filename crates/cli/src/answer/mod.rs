//! One problem, from the text of its arguments to its record.

mod explain;
mod failure;
mod listing;
mod questions;
mod table;

use std::time::Instant;

use arith::Budget;

use crate::args::{Effort, Question, Task};
use crate::input::Field;
use crate::number::{self, Number};
use crate::output::{Console, Failure, Printer};
use crate::text::excerpt;

/// What all the problems of a run share.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) task: &'a Task,
    pub(crate) console: &'a Console,
}

/// A problem being answered.
struct Attempt<'a, 'p> {
    context: Context<'a>,
    budget: Budget,
    deadline: Option<Instant>,
    printer: &'a mut Printer<'p>,
}

impl Context<'_> {
    /// Prints the record of the problem with these arguments, from the input's line `line`.
    pub(crate) fn answer(
        self,
        fields: &[Field],
        line: Option<u64>,
        printer: &mut Printer,
    ) -> Result<(), Failure> {
        let deadline = self.task.common.timeout.and_then(|time| Instant::now().checked_add(time));
        let names = self.task.question.names();
        let numbers = names.iter().zip(fields).map(|(name, field)| {
            number::parse(field.text, field.setting).map_err(|error| {
                let (name, text) = (name.to_uppercase(), excerpt(field.text.trim()));
                Failure::invalid(format_args!("{name} = '{text}' {error}"))
            })
        });
        let numbers: Vec<Number> = numbers.collect::<Result<_, _>>().inspect_err(|failure| {
            let texts = fields.iter().map(|field| excerpt(field.text.trim()));
            printer.reject(line, &names.iter().copied().zip(texts).collect::<Vec<_>>(), failure);
        })?;
        printer.begin(names, numbers.iter().map(|number| &number.value));
        let outcome = Attempt {
            context: self,
            budget: self.limited(self.work(), deadline),
            deadline,
            printer,
        }
        .ask(&numbers);
        printer.end(line, outcome.as_ref().err());
        outcome
    }

    /// The work that `--effort` allows a problem.
    pub(crate) fn work(self) -> Budget {
        Budget::from(match self.task.common.effort {
            Effort::Low => arith::Effort::Low,
            Effort::Normal => arith::Effort::Normal,
            Effort::High => arith::Effort::High,
            Effort::Unlimited => arith::Effort::Unlimited,
        })
    }

    /// `work`, ended by the deadline and shown by the progress bar.
    fn limited(self, work: Budget, deadline: Option<Instant>) -> Budget {
        self.console.watch(match deadline {
            Some(deadline) => work.with_deadline(deadline),
            None => work,
        })
    }
}

impl Attempt<'_, '_> {
    fn ask(&mut self, numbers: &[Number]) -> Result<(), Failure> {
        match (self.context.task.question, numbers) {
            (Question::Solve(options), [d, m]) => self.solve(d, m, options),
            (Question::Form { primitive, listing }, [a, b, c, m]) => {
                self.form([a, b, c], m, primitive, listing)
            }
            (Question::Squares, [k, n]) => self.squares(k, n),
            (Question::Sqrt { assume_prime, listing }, [a, n]) => {
                self.sqrt(a, n, assume_prime, listing)
            }
            (Question::Factor, [n]) => self.factor(n),
            (Question::Contfrac { convergents }, [a, b]) => self.contfrac(a, b, convergents),
            _ => unreachable!("there is one number for each of the question's names"),
        }
    }
}
