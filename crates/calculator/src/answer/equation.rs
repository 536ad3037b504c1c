//! `equation`.

use arith::IBig;
use conic::{Error, Family, Obstruction, Selection};

use super::attempt::{Attempt, instead};
use super::listing::Size;
use super::statement::SMALLEST;
use crate::number::{Equation, bits};
use crate::question::Points;
use crate::reason;
use crate::record::{Failure, Printer, json};
use crate::text::written;

impl Attempt<'_, '_> {
    pub(super) fn equation(
        &mut self,
        equation: &Equation,
        options: &Points,
    ) -> Result<(), Failure> {
        if options.explain {
            self.explain_briefly();
        }
        self.name_unknowns(&equation.unknowns);
        if equation.is_identity() && equation.has_conditions() {
            return Err(Failure::invalid(
                "the two sides are the same, so nothing is left to solve",
            ));
        } else if equation.is_identity() {
            return Err(self.failure(&Error::EveryPair));
        }
        self.printer.member("kind", &json::string(&equation.problem().kind().to_string()));
        if !(equation.has_conditions() || options.selects()) {
            return self.every_solution(equation, options);
        }
        let selection =
            equation.select(options, self.budget).map_err(|error| self.failure(&error))?;
        match options.count {
            true => self.count_points(equation, options, selection),
            false => self.selected_points(equation, options, selection),
        }
    }

    /// The solutions that are in no family, and the families.
    fn every_solution(&mut self, equation: &Equation, options: &Points) -> Result<(), Failure> {
        let solutions = equation.problem().solve_or_length(self.budget);
        let solutions = solutions.map_err(|error| self.unlisted(&error, equation, options))?;
        if let Some(obstruction) = solutions.obstruction() {
            return self.no_points(equation, options, Some(obstruction));
        }
        let (points, families) = (solutions.points(), solutions.families());
        let longest = families.iter().map(family_bits).max().unwrap_or(0);
        let size = self.pay_for(Size { items: families.len() as u64, bits: longest })?;
        let points_size = self.pay_for(Size::of_pairs(points))?;
        self.announce(Size {
            items: size.items + points_size.items,
            bits: longest.max(points_size.bits),
        });
        if !points.is_empty() {
            self.columns(&equation.unknowns);
        }
        self.stream("solutions", points_size, points, |printer, (x, y)| printer.tuple(&[x, y]))?;
        let previous = std::iter::once(None).chain(families.iter().map(Some));
        self.stream("families", size, families.iter().zip(previous), |printer, (it, previous)| {
            print(printer, it, previous, equation.names());
        })
    }

    /// Finitely many solutions ascending, or else the smallest first.
    fn selected_points(
        &mut self,
        equation: &Equation,
        options: &Points,
        mut selection: Selection,
    ) -> Result<(), Failure> {
        let unlisted = |this: &Self, error| this.unlisted(&error, equation, options);
        if options.limit.is_none()
            && selection.is_finite(self.budget).map_err(|error| unlisted(self, error))?
        {
            let points = selection.sorted(self.budget).map_err(|error| unlisted(self, error))?;
            if points.is_empty() {
                return self.no_points(equation, options, selection.obstruction());
            }
            self.printer.member("families", "[]");
            self.columns(&equation.unknowns);
            return self.pairs(&points);
        }
        let next = |this: &mut Self, _| {
            let point = selection.try_next(this.budget).map_err(|error| this.failure(&error))?;
            Ok(point.map(|(x, y)| vec![x, y]))
        };
        if !self.smallest(&equation.unknowns, options, next)? {
            return self.no_points(equation, options, selection.obstruction());
        } else if options.limit.is_none() {
            self.printer.more(SMALLEST);
        }
        Ok(())
    }

    /// Under a limit, the count is that of the solutions that would be listed.
    fn count_points(
        &mut self,
        equation: &Equation,
        options: &Points,
        mut selection: Selection,
    ) -> Result<(), Failure> {
        let count = match options.limit {
            Some(limit) => selection.count_up_to(limit, self.budget).map(|it| Some(it.into())),
            None => selection.count(self.budget),
        };
        let count = count.map_err(|error| self.unlisted(&error, equation, options))?;
        if selection.obstruction().is_some() {
            return self.no_points(equation, options, selection.obstruction());
        }
        self.count_or_infinite(count);
        Ok(())
    }

    fn no_points(
        &mut self,
        equation: &Equation,
        options: &Points,
        obstruction: Option<&Obstruction>,
    ) -> Result<(), Failure> {
        self.nothing(options, &written(|out| reason::points(equation, options, obstruction, out)))
    }

    /// The failure to answer in full, with the smaller questions that can be answered.
    fn unlisted(&self, error: &Error, equation: &Equation, options: &Points) -> Failure {
        if !error.is_gave_up() {
            return self.failure(error);
        }
        let first = Points { limit: Some(1), ..options.clone() };
        let has_small = options.limit.is_none()
            && self.is_quick(|budget| {
                Some(equation.select(&first, budget).ok()?.try_next(budget).ok()?.is_some())
            });
        // Without linear terms, the count needs only the classes, which come before the unit.
        let has_classes = matches!(error, Error::TooLong(_))
            && equation.coefficients[3..5].iter().all(|coefficient| bits(coefficient) == 0);
        let can_count = !options.count
            && (has_classes
                || self.is_quick(|budget| {
                    Some(equation.select(options, budget).ok()?.count(budget).is_ok())
                }));
        let advice = match (has_small, can_count) {
            (true, true) => "use --limit K for the smallest solutions, or --count".into(),
            (true, false) => instead("--limit K", options.count, "for the smallest solutions"),
            (false, true) => "use --count for the number of solutions".into(),
            _ if matches!(error, Error::Unfactored(_)) || options.within.is_some() => {
                return self.failure(error);
            }
            _ => String::from("use --within B to look for small solutions"),
        };
        self.failure_or_less(error, Some(&advice))
    }
}

fn family_bits(family: &Family) -> usize {
    let (Family::Polynomials { polynomials: rows } | Family::Recurrence { step: rows, .. }) =
        family;
    rows.as_flattened().iter().map(bits).sum()
}

/// As text, a step that is also that of the `previous` family is not written again.
fn print(printer: &mut Printer, family: &Family, previous: Option<&Family>, letters: [&str; 2]) {
    if !printer.is_json() {
        return printer.text(|out| family.write(letters, "*", previous, out));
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
