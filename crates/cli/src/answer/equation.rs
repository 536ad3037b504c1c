//! `equation`.

use arith::IBig;
use conic::{Error, Family, Obstruction, Problem};

use super::Attempt;
use super::formula::{write_never, write_sum};
use super::listing::{Size, words};
use crate::number::{Equation, bits};
use crate::output::{Digits, Failure, Printer, json};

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
            return self.none("solutions", false, &|out| write_reason(equation, obstruction, out));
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

/// Why there is no solution. Without linear terms, a small modulus may show it.
fn write_reason(equation: &Equation, obstruction: &Obstruction, out: &mut Vec<u8>) {
    let ([a, b, c, d, e, f], [x, y]) = (&equation.coefficients, equation.unknowns);
    if let (Obstruction::Congruence(p), 0) = (obstruction, bits(d) + bits(e)) {
        let form = represent::Problem::form(a.clone(), b.clone(), c.clone(), -f);
        let congruence = represent::Obstruction::Congruence(p.clone());
        if let Some((modulus, residue)) = form.small_modulus(&congruence) {
            let [xx, xy, yy] = [format!("{x}^2"), format!("{x}*{y}"), format!("{y}^2")];
            return write_never(&[(a, &xx), (b, &xy), (c, &yy)], modulus, residue, out);
        }
    }
    words(obstruction)(out);
}

/// Appends a family's formula. Its `Display` would take seconds over the digits of a long unit.
fn write_family(family: &Family, [x, y]: [&str; 2], out: &mut Vec<u8>) {
    let write_pair = |rows: &[[IBig; 3]; 2], symbols: [&str; 3], out: &mut Vec<u8>| {
        for (row, opening) in rows.iter().zip(["(", ", "]) {
            out.extend(opening.bytes());
            write_sum(&[0, 1, 2].map(|i| (&row[i], symbols[i])), out);
        }
        out.push(b')');
    };
    out.extend(format!("({x}, {y}) = ").bytes());
    match family {
        Family::Polynomials { polynomials } => {
            let t = ["t", "k"].into_iter().find(|t| ![x, y].contains(t)).unwrap_or("n");
            write_pair(polynomials, ["", t, &format!("{t}^2")], out);
            out.extend(format!(" for every integer {t}").bytes());
        }
        Family::Recurrence { start, step } => {
            for (value, opening) in [(&start.0, "("), (&start.1, ", ")] {
                out.extend(opening.bytes());
                value.write(out);
            }
            out.extend(format!("), then ({x}, {y}) -> ").bytes());
            write_pair(step, [x, y, ""], out);
            out.extend(b" or its inverse, any number of times");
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
        return printer.text(|out| write_family(family, letters, out));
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
