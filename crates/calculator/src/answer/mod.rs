//! From the arguments of a problem to its record.
//!
//! An [`Attempt`] puts them to a library, with a file for each kind of question, and prints through
//! [`listing`] or [`lazy`]. A [`Batch`] makes attempts on many problems under one small budget.

mod attempt;
mod batch;
mod dispatch;
mod equation;
mod explain;
mod factors;
mod fraction;
mod lazy;
mod listing;
mod pell;
mod solve;
mod squares;
mod statement;
mod values;

use std::time::Instant;

use crate::record::{Failure, Printer};
use crate::{Calculator, Problem};
use attempt::Attempt;
pub use batch::Batch;

impl Calculator {
    /// Prints the record of `problem`, under a budget of its own. The `deadline` is the one that
    /// [`Self::deadline`] gave before the problem was read.
    ///
    /// A single problem with no solution is a failure. Among many it is an answer like any other.
    pub fn answer(
        &self,
        problem: Problem,
        deadline: Option<Instant>,
        printer: &mut Printer,
    ) -> Result<(), Failure> {
        let budget = &mut self.budget(self.effort, deadline);
        Attempt { calculator: self, problem, budget, deadline, is_shared: false, printer }
            .record(None)
    }
}
