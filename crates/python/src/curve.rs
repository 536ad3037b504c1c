//! Equations in two unknowns.

use arith::internal::Memory;
use arith::internal::decimal::write_sum;
use arith::{Budget, UBig};
use calculator::number::Equation;
use calculator::question::Points;
use calculator::reason;
use calculator::text::written;
use calculator::working::{self, Working};
use conic::{Error, Selection};
use pyo3::prelude::*;

use crate::failure::Failure;
use crate::family;
use crate::integers::Int;
use crate::objects::{List, Object};
use crate::problem::Kind;

pub(crate) struct Curve {
    pub(crate) equation: Equation,
    pub(crate) options: Points,
    /// Whether the answer is the [`Self::parts`] of a `Conic`, and not a list.
    pub(crate) whole: bool,
}

impl Curve {
    fn failure(&self, error: Error) -> Failure {
        let advice = match error {
            Error::Infinite => return Failure::endless(error),
            Error::TooLong(_) | Error::TooLarge if self.options.limit.is_none() => {
                Some("use points with limit= for the smallest solutions, or count")
            }
            _ => None,
        };
        let constant = arith::ibig::ops::UnsignedAbs::unsigned_abs(&self.equation.coefficients[5]);
        let given = [&self.equation.constants[..], &[constant]].concat();
        let failure = Failure::from(error).derived_from(&given);
        if let Some(advice) = advice { failure.or_ask_less(advice) } else { failure }
    }

    /// What `ask` learns from the solutions that meet the conditions.
    fn select<T>(
        &self,
        budget: &mut Budget,
        ask: impl FnOnce(&mut Selection, &mut Budget) -> Result<T, Error>,
    ) -> Result<T, Failure> {
        let selection = self.equation.select(&self.options, budget);
        selection.and_then(|mut it| ask(&mut it, budget)).map_err(|error| self.failure(error))
    }

    /// The coefficients, the kind, the solutions in no family, the fields of each family, and the hints.
    fn parts(&self, budget: &mut Budget) -> Result<Object, Failure> {
        let all = self.equation.problem().solve_or_length(budget).map_err(|it| self.failure(it))?;
        let families = all.families().iter().cloned().map(family::fields);
        let points = List::of_pairs(all.points().to_vec())?;
        let coefficients = self.equation.coefficients.clone().map(Int);
        let hints = List(self.equation.divisors.iter().cloned().map(Int::from).collect());
        Ok(Object::new((
            coefficients,
            all.kind().to_string(),
            points,
            List(families.collect()),
            hints,
        )))
    }
}

impl Kind for Curve {
    fn answer(&self, budget: &mut Budget) -> Result<Object, Failure> {
        if self.whole {
            return self.parts(budget);
        }
        let points = self.select(budget, |selection, budget| {
            let Some(limit) = self.options.limit else { return selection.sorted(budget) };
            let (mut points, mut memory) = (Vec::new(), Memory::default());
            while (points.len() as u64) < limit
                && let Some(point) = selection.try_next(budget)?
            {
                memory.hold_pair(&point, budget)?;
                points.push(point);
            }
            Ok(points)
        })?;
        Ok(Object::new(List::of_pairs(points)?))
    }

    fn count(&self, budget: &mut Budget) -> Result<Option<UBig>, Failure> {
        self.select(budget, |selection, budget| match self.options.limit {
            Some(limit) => Ok(Some(selection.count_up_to(limit, budget)?.into())),
            None => selection.count(budget),
        })
    }

    fn reason(&self, budget: &mut Budget) -> Result<Option<String>, Failure> {
        let obstruction = self.select(budget, |selection, budget| {
            selection.count_up_to(1, budget)?;
            Ok(selection.obstruction().cloned())
        })?;
        let words =
            |why| written(|out| reason::points(&self.equation, &self.options, Some(why), out));
        Ok(obstruction.as_ref().map(words))
    }

    fn working(&self, budget: &mut Budget) -> Result<Working, Failure> {
        let working = working::equation(&self.equation, &self.options, budget);
        working.ok_or_else(|| Error::EveryPair.into())
    }
}

/// The sum of each coefficient times its symbol, as text.
#[pyfunction]
pub(crate) fn sum(terms: Vec<(Int, String)>) -> String {
    let terms: Vec<_> = terms.iter().map(|(Int(n), symbol)| (n, symbol.as_str())).collect();
    written(|out| write_sum(&terms, "", out))
}
