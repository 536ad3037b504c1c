//! Equations in two unknowns, from text or from their six coefficients.

use arith::internal::Memory;
use arith::internal::decimal::write_sum;
use arith::{Budget, IBig, UBig};
use calculator::number::{self, Meter, parse_equation};
use calculator::question::Points;
use calculator::reason;
use calculator::text::{escaped, excerpt, plain, written};
use calculator::working::{self, Working};
use conic::{Error, Selection};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::failure::Failure;
use crate::family;
use crate::integers::{Divisors, Int};
use crate::objects::{List, Object};
use crate::problem::{Kind, Problem};

/// An equation with its conditions, as it was understood.
#[pyclass(frozen, module = "cornacchia._native")]
pub(crate) struct Equation(number::Equation);

/// The error for a `text` that was not understood. It is called `name`, or else quoted.
pub(crate) fn unreadable(text: &str, name: Option<&str>, error: &number::Error) -> PyErr {
    let subject = name.map_or_else(|| format!("'{}'", excerpt(text)), String::from);
    PyValueError::new_err(format!("{subject} {error}"))
}

fn read(py: Python<'_>, text: &str, name: Option<&str>) -> PyResult<number::Equation> {
    let equation = py.detach(|| parse_equation(&plain(text), &mut Meter::default()));
    equation.map_err(|error| unreadable(text, name, &error))
}

#[pymethods]
impl Equation {
    #[new]
    fn new(coefficients: [Int; 6]) -> Self {
        Self(coefficients.map(|it| it.0).into())
    }

    #[staticmethod]
    fn parse(py: Python<'_>, text: &str) -> PyResult<Self> {
        read(py, text, None).map(Self)
    }

    /// From the `text` of an expression of SymPy, whose symbols have these `names`. Those at the
    /// places in `nonzero` are assumed not to be 0.
    #[staticmethod]
    fn of_expression(
        py: Python<'_>,
        text: &str,
        names: [String; 2],
        nonzero: Vec<usize>,
    ) -> PyResult<Self> {
        let mut equation = read(py, text, Some("the expression"))?;
        equation.unknowns = names.map(|name| escaped(&name));
        equation.typed.clear();
        let unknown = |place| std::array::from_fn(|term| IBig::from(term == 3 + place));
        equation.nonzero.extend(nonzero.into_iter().map(unknown));
        Ok(Self(equation))
    }

    /// Where its text may have been meant otherwise.
    #[getter]
    fn remarks(&self) -> Vec<String> {
        self.0.remarks.iter().map(ToString::to_string).collect()
    }

    #[getter]
    fn coefficients(&self) -> (Int, Int, Int, Int, Int, Int) {
        self.0.coefficients.clone().map(Int).into()
    }

    #[getter]
    fn unknowns(&self) -> (&str, &str) {
        self.0.names().into()
    }

    /// What its spelling shows of the factors of its constants.
    #[getter]
    fn factors(&self) -> List<Int> {
        List(self.0.divisors.iter().cloned().map(Int::from).collect())
    }

    #[getter]
    fn has_conditions(&self) -> bool {
        self.0.has_conditions()
    }

    /// The problem of listing its points; or with `whole`, of finding its points and families.
    fn pose(
        &self,
        whole: bool,
        limit: Option<u64>,
        within: Option<Int>,
        positive: bool,
        factors: Divisors,
    ) -> Problem {
        let mut equation = self.0.clone();
        equation.divisors.extend(factors.0);
        let options =
            Points { limit, within: within.map(|it| it.0), positive, ..Points::default() };
        let numbers = equation.coefficients.iter().chain(&options.within);
        let numbers = numbers.chain(equation.at_least_zero.as_flattened());
        let numbers = numbers.chain(equation.nonzero.as_flattened());
        let hints = equation.divisors.iter().map(UBig::bit_len);
        let bits = numbers.map(arith::internal::paid::bits).chain(hints).sum();
        Problem::new(Curve { equation, options, whole }, bits)
    }
}

struct Curve {
    equation: number::Equation,
    options: Points,
    whole: bool,
}

impl Curve {
    fn failure(&self, error: Error) -> Failure {
        let advice = match error {
            Error::Infinite => return Failure::invalid(format!("{error}; give limit= or within=")),
            Error::TooLong(_) | Error::TooLarge if self.options.limit.is_none() => {
                Some("use points with limit= for the smallest solutions, or count")
            }
            _ => None,
        };
        let constant = arith::ibig::ops::UnsignedAbs::unsigned_abs(&self.equation.coefficients[5]);
        let given = [&self.equation.constants[..], &[constant]].concat();
        advice.into_iter().fold(Failure::from(error).derived_from(&given), Failure::or_ask_less)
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

    /// The kind, the solutions in no family, and the fields of each family.
    fn parts(&self, budget: &mut Budget) -> Result<Object, Failure> {
        let all = self.equation.problem().solve_or_length(budget).map_err(|it| self.failure(it))?;
        let families = all.families().iter().cloned().map(family::fields);
        let points = List::of_pairs(all.points().to_vec())?;
        Ok(Object::new((all.kind().to_string(), points, List(families.collect()))))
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
