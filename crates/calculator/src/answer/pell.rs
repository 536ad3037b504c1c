//! `pell`.

use arith::{Budget, Effort, IBig};
use pell::{Error, Problem};

use super::attempt::{Attempt, instead, use_equation};
use super::listing::Size;
use crate::number::Number;
use crate::question::Pell;
use crate::reason;
use crate::record::{Digits, Failure};

/// Under `--limit`, the unit gets one part in this many of the effort. More would keep small answers
/// waiting, and less would drop `unit` from records that programs rely on.
const UNIT_SHARE: u64 = 3;

impl Attempt<'_, '_> {
    pub(super) fn pell(&mut self, d: &IBig, n: &Number, options: &Pell) -> Result<(), Failure> {
        if options.explain {
            self.explain_briefly();
        }
        let problem = Problem::new(d.clone(), n.value.clone()).with_divisors(n.divisors.clone());
        let problem = problem.primitive(options.primitive);
        if options.limit.is_some() || options.within.is_some() {
            return self.positive_solutions(d, &n.value, &problem, options);
        }
        let solutions = problem.solve(self.budget).map_err(|error| match error.is_gave_up() {
            true => self.pell_failure(&error, &problem, options, false),
            false => invalid(&error, d, &n.value),
        })?;
        if let Some(obstruction) = solutions.obstruction() {
            return self.none("solutions", options.count, &|out| {
                reason::pell(d, &n.value, obstruction, out);
            });
        } else if options.count {
            self.count(&solutions.class_count());
            return Ok(());
        }
        let classes = solutions
            .classes_or_length(self.budget)
            .map_err(|error| self.pell_failure(&error, &problem, options, true))?;
        let (least, unit) = (classes.least(), self.printer.is_json().then(|| classes.unit()));
        let digits = unit.as_ref().map(|unit| self.digits_of_unit(unit)).transpose()?;
        match &digits {
            // For N = 1 the solution is the unit, whose digits cost more than finding it.
            Some(digits) if least == unit.as_slice() => {
                self.list("solutions", Size::of_pairs(least), [digits], |printer, pair| {
                    printer.tuple(pair);
                })?;
            }
            _ => self.pairs(least)?,
        }
        if let Some(digits) = digits {
            self.print_unit(&digits);
        }
        Ok(())
    }

    /// `--limit` and `--within`, whose solutions do not wait for the unit.
    fn positive_solutions(
        &mut self,
        d: &IBig,
        n: &IBig,
        problem: &Problem,
        options: &Pell,
    ) -> Result<(), Failure> {
        let mut positive =
            problem.positive(self.budget).map_err(|error| match error.is_gave_up() {
                true => self.failure(&error),
                false => invalid(&error, d, n),
            })?;
        if let Some(bound) = &options.within {
            positive = positive.up_to(bound.clone());
        }
        let wants_unit = self.printer.is_json() && options.within.is_none() && !options.omits_unit;
        let mut unit = None;
        let next = |this: &mut Self| {
            let pair = positive.try_next(this.budget).map_err(|error| this.failure(&error))?;
            if wants_unit && unit.is_none() && *n == IBig::from(1u8) {
                unit.clone_from(&pair);
            }
            Ok(pair.map(<[IBig; 2]>::from))
        };
        if !self.solutions_lazily(options.limit.unwrap_or(u64::MAX), next)? {
            return self.none("solutions", false, &|out| match positive.obstruction() {
                Some(obstruction) => reason::pell(d, n, obstruction, out),
                None => {
                    let bound = options.within.clone().unwrap_or_default();
                    reason::pell_within(&bound, options.primitive, out);
                }
            });
        }
        if wants_unit && unit.is_none() {
            unit = self.unit_if_in_reach(d)?;
        }
        if let Some(unit) = unit {
            let digits = self.digits_of_unit(&unit)?;
            self.print_unit(&digits);
        }
        Ok(())
    }

    /// The unit gets an effort of its own, whatever the solutions took. A batch, which has less, fails
    /// without it, so that the problem is answered alone.
    fn unit_if_in_reach(&mut self, d: &IBig) -> Result<Option<(IBig, IBig)>, Failure> {
        let unit = |budget: &mut Budget| -> Result<_, Error> {
            Ok(Problem::new(d.clone(), 1).solve(budget)?.classes(budget)?.unit())
        };
        if self.is_shared {
            return unit(self.budget).map(Some).map_err(|error| self.failure(&error));
        }
        *self.budget = self.calculator.budget(self.calculator.effort, self.deadline);
        self.discount_waiting();
        let work =
            (self.budget.remaining() / UNIT_SHARE).max(Budget::from(Effort::Low).remaining());
        Ok(unit(&mut self.budget.part(work)).ok())
    }

    fn digits_of_unit(&mut self, unit: &(IBig, IBig)) -> Result<[Vec<u8>; 2], Failure> {
        self.pay_for(Size::of_pairs(std::slice::from_ref(unit)))?;
        Ok([unit.0.to_digits(), unit.1.to_digits()])
    }

    fn print_unit(&mut self, digits: &[Vec<u8>; 2]) {
        self.printer.open("unit");
        digits.iter().for_each(|part| self.printer.single(part));
        self.printer.close();
    }

    /// Advises `--limit` if the least solution is in easy reach, `--count` if the classes `are_counted`,
    /// and otherwise `--within`, which can always be answered for a small bound.
    fn pell_failure(
        &self,
        error: &Error,
        problem: &Problem,
        options: &Pell,
        are_counted: bool,
    ) -> Failure {
        let has_small = self.is_quick(|budget| {
            Some(problem.positive(budget).ok()?.try_next(budget).ok()?.is_some())
        });
        let advice = match (has_small, are_counted) {
            (true, true) => "use --limit 1 for the least solution, or --count".into(),
            (false, true) => "use --count for the number of classes".into(),
            (true, false) => instead("--limit 1", options.count, "for the least solution"),
            (false, false) => instead("--within B", options.count, "to look for small solutions"),
        };
        self.failure_or_less(error, Some(&advice))
    }
}

/// The `error` in D or N, with the command that does take them.
fn invalid(error: &Error, d: &IBig, n: &IBig) -> Failure {
    Failure::invalid(format_args!("{error}; {}", use_equation([&1.into(), &0.into(), &-d], n)))
}
