//! The calls that take a prime, and never factor.

use arith::{Budget, Prime, UBig, residue};
use cornacchia::Solution;
use pyo3::prelude::*;

use crate::failure::Failure;
use crate::integers::{Int, Pair};
use crate::limits::Limits;

/// Whether n is prime: proved below 2⁶⁴, and by the Baillie-PSW test above.
///
///     >>> is_prime(2**127 - 1), is_prime(435629), is_prime(-7)
///     (True, False, False)
#[pyfunction(signature = (n, *, effort = None, timeout = None))]
pub(crate) fn is_prime<'py>(
    py: Python<'py>,
    n: Int,
    effort: Option<&Bound<'py, PyAny>>,
    timeout: Option<&Bound<'py, PyAny>>,
) -> PyResult<bool> {
    let limits = Limits::without_factoring(py, effort, timeout)?;
    let Ok(n) = UBig::try_from(n.0) else { return Ok(false) };
    limits.run(n.bit_len(), move |budget| Ok(arith::is_prime(&n, budget)?))
}

/// The solution (x, y) of x² + d·y² = p for a prime p, or None if there is none. For d = 1 it comes
/// with x ≥ y.
///
/// A p that is not prime raises ValueError. `assume_prime` skips that test, which is most of the
/// cost. If p is then composite, a pair still solves the equation, but None proves nothing.
///
///     >>> solve_prime(7, 9241), solve_prime(5, 367)
///     ((13, 36), None)
#[pyfunction(signature = (d, p, *, assume_prime = false, effort = None, timeout = None))]
pub(crate) fn solve_prime<'py>(
    py: Python<'py>,
    d: Int,
    p: Int,
    assume_prime: bool,
    effort: Option<&Bound<'py, PyAny>>,
    timeout: Option<&Bound<'py, PyAny>>,
) -> PyResult<Option<Pair>> {
    Limits::without_factoring(py, effort, timeout)?.run(d.bits() + p.bits(), move |budget| {
        let (d, p) = checked(&d, &p, assume_prime, budget)?;
        answer(cornacchia::solve_prime(&d, &p, budget))
    })
}

/// A solution (x, y) of x² + d·y² = 4p for a prime p, or None if there is none: the equation of the
/// CM method, for the discriminant -d.
///
/// It is the only one unless d is 1, 3 or 4. `root` is a square root of -d modulo p, if you have
/// one. `assume_prime` is as in `solve_prime`.
///
///     >>> solve_4p(7, 9241), solve_4p(7, 9241, root=2824)
///     ((26, 72), (26, 72))
#[pyfunction(signature = (d, p, root = None, *, assume_prime = false, effort = None, timeout = None))]
pub(crate) fn solve_4p<'py>(
    py: Python<'py>,
    d: Int,
    p: Int,
    root: Option<Int>,
    assume_prime: bool,
    effort: Option<&Bound<'py, PyAny>>,
    timeout: Option<&Bound<'py, PyAny>>,
) -> PyResult<Option<Pair>> {
    let bits = d.bits() + p.bits() + root.as_ref().map_or(0, Int::bits);
    Limits::without_factoring(py, effort, timeout)?.run(bits, move |budget| {
        let (d, p) = checked(&d, &p, assume_prime, budget)?;
        let root = root.as_ref().and_then(|root| residue(&root.0, p.get()));
        answer(cornacchia::solve_4p(&d, &p, root.as_ref(), budget))
    })
}

fn checked(
    d: &Int,
    p: &Int,
    assume_prime: bool,
    budget: &mut Budget,
) -> Result<(UBig, Prime<UBig>), represent::Error> {
    let d = UBig::try_from(&d.0).map_err(|_| represent::Error::NonPositiveD)?;
    let p = UBig::try_from(&p.0).map_err(|_| represent::Error::NotPrime)?;
    Ok((d, if assume_prime { Prime::assume(p) } else { Prime::new(p, budget) }?))
}

fn answer(
    found: Result<Option<Solution<UBig>>, cornacchia::Error>,
) -> Result<Option<Pair>, Failure> {
    Ok(found.map_err(represent::Error::from)?.map(|it| (it.x.into(), it.y.into())))
}
