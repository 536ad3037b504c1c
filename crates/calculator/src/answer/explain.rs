//! Puts the working into a record, or gives it alone.
//!
//! The working must not turn an answer into a give-up. So it has a budget of its own, and if there
//! is a deadline, the answer gets back time that the working took.

use std::time::{Duration, Instant};

use arith::{Budget, Effort};

use super::attempt::Attempt;
use super::solve::pose;
use crate::Argument::{Equation, Integer};
use crate::working::{self, Working};
use crate::{Calculator, Problem, Question};

/// The most time that an answer gets back. More would save longer listings from the deadline, and
/// would overrun it by more.
const TIME_GIVEN_BACK: Duration = Duration::from_millis(500);

impl Question {
    /// Whether its problems have a working.
    pub fn has_working(&self) -> bool {
        matches!(self, Self::Solve(_) | Self::Pell(_) | Self::Equation(_))
    }
}

impl Calculator {
    /// The working of `problem` without its record, whether or not the question has `explain`.
    ///
    /// There is none for other questions, for an invalid problem, or where `solve` gives up.
    pub fn working(&self, problem: Problem) -> Option<Working> {
        let deadline = self.deadline();
        let mut budget = self.budget(self.effort, deadline);
        let (Question::Solve(options), [Integer(d), Integer(m)]) =
            (&self.question, problem.arguments)
        else {
            return self.brief_working(problem, &budget);
        };
        let solutions = pose(d, m, *options).ok()?.solve(&mut budget).ok()?;
        let budget = self.budget_for_working(!solutions.is_empty(), deadline);
        Some(working::solve(&d.value, m, *options, &solutions, budget))
    }

    /// The working of `pell` or `equation`, which does not need the answer.
    fn brief_working(&self, problem: Problem, budget: &Budget) -> Option<Working> {
        match (&self.question, problem.arguments) {
            (Question::Pell(options), [Integer(d), Integer(n)]) => {
                working::pell(&d.value, n, options, budget)
            }
            (Question::Equation(options), [Equation(equation)]) if !options.rational => {
                working::equation(equation, options, budget)
            }
            _ => None,
        }
    }

    /// The working of `solve` factors m in full. If there are solutions, the solver has done the
    /// same, so its effort is enough. If there are none, it may have stopped at one small prime of
    /// an m that no effort can factor, so the working makes only a short attempt.
    fn budget_for_working(&self, is_solved: bool, deadline: Option<Instant>) -> Budget {
        self.budget(if is_solved { self.effort } else { Effort::Low }, deadline)
    }
}

impl Attempt<'_, '_> {
    /// Prints the working of `solve`, after the answer has been found and before it is printed.
    pub(super) fn explain(&mut self, is_solved: bool, work: impl FnOnce(Budget) -> Working) {
        self.print_working(is_solved, |budget| Some(work(budget)));
    }

    /// Prints the working of `pell` or `equation`, before anything else in the record.
    pub(super) fn explain_briefly(&mut self) {
        let (calculator, problem) = (self.calculator, self.problem);
        self.print_working(false, |budget| calculator.brief_working(problem, &budget));
    }

    fn print_working(&mut self, is_solved: bool, work: impl FnOnce(Budget) -> Option<Working>) {
        let time_left = self.deadline.map(|end| end.saturating_duration_since(Instant::now()));
        let working = work(self.calculator.budget_for_working(is_solved, self.deadline));
        if let (Some(end), Some(time_left)) = (self.deadline, time_left) {
            self.deadline = Some(end.max(Instant::now() + TIME_GIVEN_BACK.min(time_left)));
        }
        if let Some(working) = working {
            self.printer.explanation(&working.lines());
        }
        self.discount_waiting();
    }
}
