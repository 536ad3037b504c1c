//! `equation`.

use arith::IBig;
use conic::{Error, Family, Problem};

use super::Attempt;
use super::listing::{Size, words};
use crate::number::{Equation, bits};
use crate::output::{Failure, Printer, json};

/// `x^2 + 5y^2 - 9 = 0`.
pub(super) fn formula(equation: &Equation) -> String {
    let [x, y] = equation.unknowns.map(String::from);
    Problem::new(equation.coefficients.clone()).display([&x, &y])
}

impl Attempt<'_, '_> {
    pub(super) fn equation(
        &mut self,
        equation: &Equation,
        within: Option<&IBig>,
    ) -> Result<(), Failure> {
        let Equation { coefficients, unknowns, divisors } = equation;
        let problem = Problem::new(coefficients.clone()).with_divisors(divisors.clone());
        let letters = unknowns.map(String::from);
        self.printer.member("unknowns", &json::array(letters.iter().map(|x| json::string(x))));
        // The record of 0 = 0 is invalid, and has no kind.
        if coefficients.iter().any(|coefficient| bits(coefficient) > 0) {
            self.printer.member("kind", &json::string(&problem.kind().to_string()));
        }

        if let Some(bound) = within {
            let points = problem
                .within(bound.clone(), self.budget)
                .map_err(|error| self.conic_failure(error))?;
            let outcome = if points.is_empty() {
                let reason =
                    format_args!("no solution has both unknowns between -{bound} and {bound}");
                self.none("solutions", false, &words(&reason))
            } else {
                self.pairs(&points)
            };
            self.printer.member("families", "[]");
            return outcome;
        }
        let solutions = problem.solve(self.budget).map_err(|error| self.conic_failure(error))?;
        if let Some(obstruction) = solutions.obstruction() {
            self.printer.member("families", "[]");
            return self.none("solutions", false, &words(obstruction));
        }
        let (points, families) = (solutions.points(), solutions.families());
        let longest = families.iter().map(family_bits).max().unwrap_or(0);
        let size = self.pay_for(Size { items: families.len() as u64, bits: longest })?;
        let points_size = self.pay_for(Size::of_pairs(points))?;
        self.announce(Size {
            items: size.items + points_size.items,
            bits: longest.max(points_size.bits),
        });
        self.stream("solutions", points_size, points, |printer, (x, y)| printer.tuple(&[x, y]))?;
        let letters = [&*letters[0], &*letters[1]];
        self.stream("families", size, families, |printer, family| print(printer, family, letters))
    }

    fn conic_failure(&self, error: Error) -> Failure {
        match error {
            Error::GaveUp(stop) => self.stopped(stop),
            Error::Unfactored(partial) => self.unfactored(&partial),
            error => self.other(&error, error.is_gave_up()),
        }
    }
}

fn family_bits(family: &Family) -> usize {
    let (Family::Polynomials { polynomials: rows } | Family::Recurrence { step: rows, .. }) =
        family;
    rows.as_flattened().iter().map(bits).sum()
}

fn print(printer: &mut Printer, family: &Family, letters: [&str; 2]) {
    if !printer.is_json() {
        return printer.text(words(&family.display(letters)));
    }
    let row = |row: &[IBig]| json::array(row.iter().map(json::integer));
    let rows = |rows: &[[IBig; 3]; 2]| json::array(rows.iter().map(|entries| row(entries)));
    let object = match family {
        Family::Polynomials { polynomials } => {
            format!(r#"{{"polynomials":{}}}"#, rows(polynomials))
        }
        Family::Recurrence { start, step } => {
            format!(
                r#"{{"start":{},"step":{}}}"#,
                row(&<[IBig; 2]>::from(start.clone())),
                rows(step)
            )
        }
    };
    printer.text(|out| out.extend(object.bytes()));
}
