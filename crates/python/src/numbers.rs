//! Factors, modular square roots and continued fractions.

use arith::ibig::ops::UnsignedAbs;
use arith::internal::cost;
use arith::{Budget, IBig, UBig};
use factor::Factorizer;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};
use represent::{Operand, Roots};

use crate::failure::{Failure, powers};
use crate::integers::{Divisors, Int, list};
use crate::limits::{Keywords, Limits};

/// The prime factors of n as {prime: exponent}, ascending. A negative n also has the key -1.
///
///     >>> factor(360), factor(-7), factor(1)
///     ({2: 3, 3: 2, 5: 1}, {-1: 1, 7: 1}, {})
#[pyfunction(name = "factor", signature = (n, *, factors = None, **limits))]
pub(crate) fn factorize<'py>(
    py: Python<'py>,
    n: Int,
    factors: Option<Divisors>,
    limits: Option<&Keywords<'py>>,
) -> PyResult<Bound<'py, PyDict>> {
    let factors = factors.unwrap_or_default();
    let (bits, negative) = (n.bits() + factors.bits(), n.0 < IBig::from(0u8));
    let n = n.0.unsigned_abs();
    let found = Limits::new(py, limits)?.attempt(bits, move |budget| {
        Ok(match &factors.0[..] {
            [] => factor::factor(&n, budget)?,
            divisors => Factorizer::new(n.clone())?.with_divisors(divisors).finish(budget)?,
        })
    })?;
    let found = found.map_err(|failure| failure.exception(py, negative))?;
    powers(py, negative, found.factors().iter().map(|(p, e)| (p.get().clone(), *e)))
}

/// Every x with x² ≡ a (mod n) and 0 ≤ x < n, ascending.
///
///     >>> sqrt_mod(-7, 1024), sqrt_mod(5, 15)
///     ([181, 331, 693, 843], [])
#[pyfunction(signature = (a, n, *, factors = None, **limits))]
pub(crate) fn sqrt_mod<'py>(
    py: Python<'py>,
    a: Int,
    n: Int,
    factors: Option<Divisors>,
    limits: Option<&Keywords<'py>>,
) -> PyResult<Bound<'py, PyList>> {
    let factors = factors.unwrap_or_default();
    let (bits, root_bits) = (a.bits() + n.bits() + factors.bits(), n.bits());
    let n = Operand::with_divisors(n.0, factors.0);
    let roots = Limits::new(py, limits)?.run(bits, move |budget| {
        match represent::roots(a.0.clone(), n.clone(), budget)?.solved() {
            Some(roots) => Ok(sorted(&roots, root_bits, budget)?),
            None => Ok(Vec::new()),
        }
    })?;
    list(py, roots.into_iter().map(Int::from))
}

/// Lists the roots, once the budget has paid for their memory: 0 has 2¹⁰⁰ roots modulo 2²⁰⁰.
fn sorted(
    roots: &Roots<UBig>,
    bits: usize,
    budget: &mut Budget,
) -> Result<Vec<UBig>, represent::Error> {
    let bytes = u64::try_from(roots.count() * cost::integer_bytes(bits)).ok();
    let bytes = bytes.filter(|&it| it <= cost::MAX_BYTES).ok_or(represent::Error::TooLarge)?;
    budget.spend(bytes * cost::WORK_PER_BYTE)?;
    let listed = roots.iter().map(|root| budget.check().map(|()| root));
    let mut all = listed.collect::<Result<Vec<_>, _>>()?;
    all.sort_unstable();
    Ok(all)
}

/// The partial quotients of a/b. The first is the floor, and a may be a Fraction.
///
///     >>> continued_fraction(415, 93)
///     [4, 2, 6, 7]
///     >>> from fractions import Fraction
///     >>> continued_fraction(Fraction(-7, 3))
///     [-3, 1, 2]
#[pyfunction(signature = (a, b = Int(1.into())), text_signature = "(a, b=1)")]
pub(crate) fn continued_fraction<'py>(
    a: &Bound<'py, PyAny>,
    b: Int,
) -> PyResult<Bound<'py, PyList>> {
    let (py, [numerator, denominator]) = (a.py(), fraction(a)?);
    let bits = numerator.bits() + denominator.bits() + b.bits();
    let quotients = Limits::new(py, None)?.run(bits, move |_| {
        contfrac::continued_fraction(numerator.0.clone(), &denominator.0 * &b.0)
            .map_err(|error| Failure::new(error, error.is_gave_up()))
    })?;
    list(py, quotients.into_iter().map(Int))
}

/// The numerator and the denominator of an integer or a rational number.
fn fraction(number: &Bound<'_, PyAny>) -> PyResult<[Int; 2]> {
    if !number.hasattr("numerator")? {
        return Ok([number.extract()?, Int(1.into())]);
    }
    let part = |name| {
        let no_part = || PyTypeError::new_err("a must be an integer or a fraction");
        let part = number.getattr_opt(name)?.ok_or_else(no_part)?;
        // In Sage and cypari2 they are methods.
        if part.is_callable() { part.call0()? } else { part }.extract()
    };
    Ok([part("numerator")?, part("denominator")?])
}
