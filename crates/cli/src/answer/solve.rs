//! `solve` and `form`.

use represent::{Problem, Solutions};

use super::Attempt;
use super::listing::Order;
use super::questions::operand;
use crate::args::{Listing, Solve};
use crate::number::{Number, bits};
use crate::output::{Failure, Printer};

/// x² + d·y² = m, with the options that choose among its solutions.
#[inline]
pub(super) fn problem(d: &Number, m: &Number, options: Solve) -> Result<Problem, Failure> {
    let problem = Problem::new(d.value.clone(), operand(m, options.assume_prime)?);
    Ok(problem.primitive(options.primitive).signed(options.signed))
}

impl Attempt<'_, '_> {
    pub(super) fn solve(
        &mut self,
        d: &Number,
        m: &Number,
        options: Solve,
        presolved: Option<(&Problem, &Solutions)>,
    ) -> Result<(), Failure> {
        if let Some((_, solutions)) = presolved {
            return self.solutions(solutions, options.listing, bits(&m.value));
        }
        let problem = problem(d, m, options)?;
        let solutions = problem.solve(self.budget).map_err(|error| self.failure(error))?;
        if options.explain {
            self.explain(&d.value, m, options, &solutions);
        }
        self.solutions(&solutions, options.listing, bits(&m.value))
    }

    pub(super) fn form(
        &mut self,
        [a, b, c]: [&Number; 3],
        m: &Number,
        primitive: bool,
        listing: Listing,
    ) -> Result<(), Failure> {
        let size = bits(&m.value) + bits(&a.value).max(bits(&c.value));
        let [a, b, c] = [a, b, c].map(|coefficient| coefficient.value.clone());
        let problem = Problem::form(a, b, c, operand(m, false)?).primitive(primitive);
        let solutions = problem.solve(self.budget).map_err(|error| self.failure(error))?;
        self.solutions(&solutions, listing, size)
    }

    fn solutions(
        &mut self,
        solutions: &Solutions,
        listing: Listing,
        bits: usize,
    ) -> Result<(), Failure> {
        if let Some(obstruction) = solutions.obstruction() {
            return self.none("solutions", listing.count, obstruction);
        }
        let print = |printer: &mut Printer, (x, y)| printer.tuple(&[x, y]);
        match self.count_or_order(listing, &solutions.count(), bits)? {
            None => Ok(()),
            Some((Order::AsFound, size)) => self.list("solutions", size, solutions.iter(), print),
            Some((Order::Ascending, size)) => {
                let sorted = solutions.sorted(self.budget).map_err(|error| self.failure(error))?;
                self.list("solutions", size, sorted, print)
            }
        }
    }
}
