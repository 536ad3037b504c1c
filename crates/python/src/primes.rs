//! The calls that take a prime, and never factor.

use std::sync::Mutex;

use arith::{Budget, Prime, UBig, residue};
use cornacchia::Solution;
use pyo3::prelude::*;

use crate::failure::Failure;
use crate::integers::{Int, Pair};
use crate::limits::{Limits, Reply};

/// The last p that passed its test, since a search tries many d with one p.
///
/// Nobody waits for the lock: in a forked child, the thread that held it may be gone.
static LAST_PRIME: Mutex<Option<Prime<UBig>>> = Mutex::new(None);

/// Whether n is prime.
#[pyfunction]
pub(crate) fn is_prime(py: Python<'_>, n: Int, limits: Option<Limits>) -> Reply<'_> {
    let n = UBig::try_from(n.0).unwrap_or_default();
    limits.unwrap_or_default().run(py, n.bit_len(), move |budget| Ok(arith::is_prime(&n, budget)?))
}

/// The solution of x² + d·y² = p, or `None`.
#[pyfunction]
pub(crate) fn solve_prime(
    py: Python<'_>,
    d: Int,
    p: Int,
    assume_prime: bool,
    limits: Option<Limits>,
) -> Reply<'_> {
    limits.unwrap_or_default().run(py, d.bits() + p.bits(), move |budget| {
        let (d, p) = checked(&d, &p, assume_prime, budget)?;
        answer(cornacchia::solve_prime(&d, &p, budget))
    })
}

/// A solution of x² + d·y² = 4p, or `None`.
#[pyfunction]
pub(crate) fn solve_4p(
    py: Python<'_>,
    d: Int,
    p: Int,
    root: Option<Int>,
    assume_prime: bool,
    limits: Option<Limits>,
) -> Reply<'_> {
    let bits = d.bits() + p.bits() + root.as_ref().map_or(0, Int::bits);
    limits.unwrap_or_default().run(py, bits, move |budget| {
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
    Ok((d, if assume_prime { Prime::assume(p) } else { tested(p, budget) }?))
}

fn tested(p: UBig, budget: &mut Budget) -> Result<Prime<UBig>, arith::Error> {
    if let Ok(Some(last)) = LAST_PRIME.try_lock().as_deref()
        && *last.get() == p
    {
        return Ok(last.clone());
    }
    let p = Prime::new(p, budget)?;
    if let Ok(mut last) = LAST_PRIME.try_lock() {
        *last = Some(p.clone());
    }
    Ok(p)
}

fn answer(
    found: Result<Option<Solution<UBig>>, cornacchia::Error>,
) -> Result<Option<Pair>, Failure> {
    Ok(found.map_err(represent::Error::from)?.map(|it| (it.x.into(), it.y.into())))
}
