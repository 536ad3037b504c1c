//! `solve` and `form`.

use arith::{IBig, exact_sqrt};
use represent::{Obstruction, Problem, Solutions};

use super::formula::{self, LONGEST_ADVICE, use_equation};
use super::listing::Order;
use super::questions::operand;
use super::{Attempt, listing};
use crate::args::{Listing, Solve};
use crate::number::{Number, bits};
use crate::output::{Failure, Printer};

/// x² + d·y² = m, with the options that choose among its solutions.
#[inline]
pub(super) fn problem(d: &Number, m: &Number, options: Solve) -> Result<Problem, Failure> {
    let problem = Problem::new(d.value.clone(), operand(m, options.assume_prime)?);
    Ok(problem.primitive(options.primitive).signed(options.signed))
}

/// ax² + bxy + cy² = m, as it was typed and as the library has it.
#[derive(Clone, Copy)]
pub(super) struct Posed<'a> {
    pub(super) coefficients: [&'a IBig; 3],
    pub(super) m: &'a IBig,
    pub(super) problem: &'a Problem,
}

impl Attempt<'_, '_> {
    pub(super) fn solve(
        &mut self,
        d: &Number,
        m: &Number,
        options: Solve,
        presolved: Option<(&Problem, Option<Solutions>)>,
    ) -> Result<(), Failure> {
        let own_problem;
        let (problem, solutions) = match presolved {
            Some(presolved) => presolved,
            None => {
                own_problem = problem(d, m, options)?;
                (&own_problem, None)
            }
        };
        let posed = Posed { coefficients: [&1.into(), &0.into(), &d.value], m: &m.value, problem };
        let solutions = match solutions {
            Some(solutions) => solutions,
            None => problem.solve(self.budget).map_err(|error| self.unsolved(posed, error))?,
        };
        if options.explain {
            self.explain(&d.value, m, options, &solutions);
        }
        self.solutions(posed, solutions, options.listing, bits(&m.value))
    }

    pub(super) fn form(
        &mut self,
        [a, b, c]: [&IBig; 3],
        m: &Number,
        primitive: bool,
        listing: Listing,
    ) -> Result<(), Failure> {
        let problem =
            Problem::form(a.clone(), b.clone(), c.clone(), operand(m, false)?).primitive(primitive);
        let posed = Posed { coefficients: [a, b, c], m: &m.value, problem: &problem };
        let solutions = problem.solve(self.budget).map_err(|error| self.unsolved(posed, error))?;
        self.solutions(posed, solutions, listing, bits(&m.value) + bits(a).max(bits(c)))
    }

    #[inline]
    fn solutions(
        &mut self,
        posed: Posed,
        solutions: Solutions,
        listing: Listing,
        bits: usize,
    ) -> Result<(), Failure> {
        if let Some(obstruction) = solutions.obstruction() {
            return self
                .none("solutions", listing.count, &|out| posed.write_reason(obstruction, out));
        }
        let print = |printer: &mut Printer, (x, y)| printer.tuple(&[x, y]);
        match self.count_or_order(listing, &solutions.count(), bits)? {
            None => Ok(()),
            Some((Order::AsFound, size)) => self.list("solutions", size, solutions, print),
            Some((Order::Ascending, size)) => {
                let sorted = solutions.sorted(self.budget).map_err(|error| self.failure(error))?;
                self.list("solutions", size, sorted, print)
            }
        }
    }

    /// The library's error, and for a form that is not definite the command that does solve it.
    fn unsolved(&self, Posed { coefficients, m, .. }: Posed, error: represent::Error) -> Failure {
        let d = -coefficients[2];
        let is_pell =
            || bits(m) > 0 && (&d).try_into().is_ok_and(|d: arith::UBig| exact_sqrt(&d).is_none());
        let advice = match error {
            represent::Error::NonPositiveD if is_pell() => match format!("{d} {m}") {
                numbers if numbers.len() > LONGEST_ADVICE => "use the command `pell`".into(),
                numbers => format!("for x^2 - {d}*y^2 = {m} use: cornacchia pell {numbers}"),
            },
            represent::Error::NonPositiveD | represent::Error::NotPositiveDefinite => {
                use_equation(coefficients, m)
            }
            _ => return self.failure(error),
        };
        Failure::invalid(format_args!("{error}; {advice}"))
    }
}

impl Posed<'_> {
    /// Why there is no solution, by a small modulus if one shows it.
    pub(super) fn write_reason(self, obstruction: &Obstruction, out: &mut Vec<u8>) {
        match self.problem.small_modulus(obstruction) {
            Some((modulus, residue)) => {
                formula::write_never(&formula::form(self.coefficients), modulus, residue, out);
            }
            None => listing::words(obstruction)(out),
        }
    }
}
