//! Answers many problems under one small budget, and says for which it is not enough.

use std::ops::Range;
use std::time::Instant;

use arith::Budget;
use represent::Solutions;

use super::attempt::Attempt;
use super::solve;
use crate::calculator::until;
use crate::question::Solve;
use crate::record::{Failure, Printer, Status};
use crate::{Argument, Calculator, Problem, Question, QuickPass};

/// Problems whose arguments are in one list, and the work that is left for them.
pub struct Batch<'a> {
    calculator: &'a Calculator,
    arguments: &'a [Argument],
    /// For `solve`, the problems that could be posed, and their answers where those are known.
    posed: Vec<represent::Problem>,
    presolved: Vec<Option<Solutions>>,
    /// For each pair of arguments, the index of its problem among them.
    indices: Vec<Option<usize>>,
    pass: QuickPass,
    deadline: Option<Instant>,
}

impl<'a> Batch<'a> {
    /// A [`QuickPass`] in which all problems share `work`. Those that the library can solve
    /// side by side are solved now.
    pub fn new(calculator: &'a Calculator, arguments: &'a [Argument], work: u64) -> Self {
        let deadline = calculator.deadline();
        let (mut posed, mut indices) = (Vec::new(), Vec::new());
        if let Question::Solve(options @ Solve { explain: false, .. }) = calculator.question {
            posed.reserve(arguments.len() / 2);
            indices.extend(arguments.chunks(2).map(|pair| {
                let [Argument::Integer(d), Argument::Integer(m)] = pair else { return None };
                posed.push(solve::pose(d, m, options).ok()?);
                Some(posed.len() - 1)
            }));
        }
        let presolved = represent::presolve(&posed, &until(deadline, calculator.effort.into()));
        let pass = QuickPass::new(work, &until(deadline, Budget::unlimited()));
        Self { calculator, arguments, posed, presolved, indices, pass, deadline }
    }

    /// As [`Calculator::answer`], for the problem with this `range` of the arguments. If it needs
    /// more work than is left, nothing is printed and the result is `None`.
    #[inline]
    pub fn answer(
        &mut self,
        range: Range<usize>,
        plain_row: &[u8],
        line: Option<u64>,
        printer: &mut Printer,
    ) -> Option<Result<(), Failure>> {
        let Self { calculator, deadline, .. } = *self;
        // The working has a budget of its own, and goes to standard error.
        if calculator.question.explains() {
            return None;
        }
        let index = self.indices.get(range.start / 2).copied().flatten();
        let presolved = index.map(|i| (&self.posed[i], self.presolved[i].take()));
        let problem = Problem { arguments: &self.arguments[range], plain_row, line };
        let (start, budget) = (printer.len(), self.pass.next_budget());
        let outcome = Attempt { calculator, problem, budget, deadline, is_shared: true, printer }
            .record(presolved);
        if outcome.as_ref().is_err_and(|failure| failure.status() == Status::GaveUp) {
            printer.truncate(start);
            return None;
        }
        Some(outcome)
    }
}
