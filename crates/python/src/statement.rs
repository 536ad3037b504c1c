//! An equation as it was understood, and the problems that can be made of it.

use arith::internal::paid::bits;
use arith::{IBig, UBig};
use calculator::number::{self, Meter, Quadratic, Statement, parse_statement};
use calculator::points::{refusal, remark};
use calculator::question::Points;
use calculator::text::{escaped, excerpt, plain};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::cone::Cone;
use crate::curve::Curve;
use crate::integers::{Divisors, Int};
use crate::problem::Problem;
use crate::search::Listed;

/// An equation in up to three unknowns, with its conditions.
#[pyclass(frozen, module = "cornacchia._native")]
pub(crate) struct Equation(Statement);

/// The error for a `text` that was not understood. It is called `name`, or else quoted.
pub(crate) fn unreadable(text: &str, name: Option<&str>, error: &number::Error) -> PyErr {
    let subject = name.map_or_else(|| format!("'{}'", excerpt(text)), String::from);
    PyValueError::new_err(format!("{subject} {error}"))
}

fn read(py: Python<'_>, text: &str, name: Option<&str>) -> PyResult<Statement> {
    let statement = py.detach(|| parse_statement(&plain(text), &mut Meter::default()));
    statement.map_err(|error| unreadable(text, name, &error))
}

#[pymethods]
impl Equation {
    #[new]
    fn new(coefficients: [Int; 6]) -> Self {
        Self(Statement::Two(number::equation_of(coefficients.map(|it| it.0.into()))))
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
        names: Vec<String>,
        nonzero: Vec<usize>,
    ) -> PyResult<Self> {
        let mut statement = read(py, text, Some("the expression"))?;
        match &mut statement {
            Statement::One(it, _) => adopt_symbols(it, &names, &nonzero),
            Statement::Two(it) => adopt_symbols(it, &names, &nonzero),
            Statement::Three(it) => adopt_symbols(it, &names, &nonzero),
        }
        Ok(Self(statement))
    }

    /// Where its text may have been meant otherwise.
    #[getter]
    fn remarks(&self) -> Vec<String> {
        self.0.remarks().iter().map(ToString::to_string).collect()
    }

    /// What to say of a list of its solutions, from which an option may `select`.
    fn remark_on_points(&self, select: bool) -> Option<String> {
        remark(&self.0, &Points { positive: select, ..Points::default() }).map(|it| it.to_string())
    }

    #[getter]
    fn unknowns(&self) -> &[String] {
        self.0.unknowns()
    }

    /// The problem of listing its solutions.
    fn points(
        &self,
        limit: Option<u64>,
        within: Option<Int>,
        positive: bool,
        primitive: bool,
        factors: Divisors,
    ) -> PyResult<Problem> {
        let within = within.map(|it| it.0);
        let options = Points { limit, within, positive, primitive, ..Points::default() };
        Ok(match self.posed(&options, factors)? {
            (Statement::Two(equation), bits) => {
                Problem::new(Curve { equation, options, whole: false }, bits)
            }
            (statement, bits) => Problem::new(Listed { statement, options }, bits),
        })
    }

    /// The problem of finding the points and the families of a conic.
    fn conic(&self, factors: Divisors) -> PyResult<Problem> {
        let options = Points::default();
        match self.posed(&options, factors)? {
            (Statement::Two(equation), _) if equation.has_conditions() => Err(use_points()),
            (Statement::Two(equation), bits) => {
                Ok(Problem::new(Curve { equation, options, whole: true }, bits))
            }
            _ => Err(PyValueError::new_err(
                "equation takes two unknowns; for one or three use points, or cone for a formula",
            )),
        }
    }

    /// The problem of finding the formula of a homogeneous equation in three unknowns.
    fn cone(&self, factors: Divisors) -> PyResult<Problem> {
        match self.posed(&Points::default(), factors)? {
            (Statement::Three(equation), _) if equation.has_conditions() => Err(use_points()),
            (Statement::Three(equation), bits) => Ok(Problem::new(Cone::of(equation), bits)),
            _ => Err(PyValueError::new_err("cone takes an equation in three unknowns")),
        }
    }

    /// The problem of finding a rational point of a conic.
    fn rational(&self, factors: Divisors) -> PyResult<Problem> {
        match self.posed(&Points { rational: true, ..Points::default() }, factors)? {
            (Statement::Two(equation), bits) => Ok(Problem::new(Cone::over(equation), bits)),
            _ => unreachable!("the calculator refuses rational points of any other"),
        }
    }
}

impl Equation {
    /// The statement with more hints and the length of its numbers, if it takes these `options`.
    fn posed(&self, options: &Points, factors: Divisors) -> PyResult<(Statement, usize)> {
        if let Some(refusal) = refusal(&self.0, options) {
            return Err(PyValueError::new_err(refusal));
        }
        let mut statement = self.0.clone();
        let length = match &mut statement {
            Statement::One(it, None) => add_hints(it, factors),
            Statement::One(it, Some(modulus)) => add_hints(it, factors) + bits(&modulus.value),
            Statement::Two(it) => add_hints(it, factors),
            Statement::Three(it) => add_hints(it, factors),
        };
        Ok((statement, length + options.within.as_ref().map_or(0, bits)))
    }
}

fn use_points() -> PyErr {
    PyValueError::new_err("the equation has a condition, a denominator or a root: use points")
}

/// Puts the symbols of [`Equation::of_expression`] in the place of the letters that stood for them.
fn adopt_symbols<const N: usize, const LINEAR: usize, const TERMS: usize>(
    equation: &mut Quadratic<N, LINEAR, TERMS>,
    names: &[String],
    nonzero: &[usize],
) {
    for (unknown, name) in equation.unknowns.iter_mut().zip(names) {
        *unknown = escaped(name);
    }
    equation.typed.clear();
    let unknown = |place| std::array::from_fn(|term| IBig::from(term == TERMS - LINEAR + place));
    equation.nonzero.extend(nonzero.iter().map(unknown));
}

/// Adds the `factors` to the hints of the `equation`, and returns the length of all its numbers.
fn add_hints<const N: usize, const LINEAR: usize, const TERMS: usize>(
    equation: &mut Quadratic<N, LINEAR, TERMS>,
    factors: Divisors,
) -> usize {
    equation.divisors.extend(factors.0);
    let numbers = equation.coefficients.iter().chain(equation.at_least_zero.as_flattened());
    let numbers = numbers.chain(equation.nonzero.as_flattened());
    numbers.map(bits).chain(equation.divisors.iter().map(UBig::bit_len)).sum()
}
