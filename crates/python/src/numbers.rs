//! Factors, modular square roots and continued fractions.

use arith::ibig::ops::UnsignedAbs;
use arith::internal::{Memory, paid};
use arith::{Budget, Factorization, IBig, UBig};
use calculator::number::{Meter, parse_real};
use calculator::text::plain;
use factor::Factorizer;
use pyo3::prelude::*;
use represent::{Answer, Operand, Roots};

use crate::definite::Smooth;
use crate::failure::Failure;
use crate::integers::{Divisors, Int};
use crate::limits::{Limits, Reply};
use crate::objects::{List, Object, Powers};
use crate::problem::{Kind, Problem};
use crate::statement::unreadable;

/// The prime factors of n.
#[pyfunction(name = "factor")]
pub(crate) fn factorize(
    py: Python<'_>,
    n: Int,
    smooth: Option<Smooth>,
    factors: Divisors,
    limits: Option<Limits>,
) -> Reply<'_> {
    let (bits, negative) = (n.bits() + factors.bits(), n.0 < IBig::from(0u8));
    let n = n.0.unsigned_abs();
    limits.unwrap_or_default().run(py, bits, move |budget| {
        let found = match (&smooth, &factors.0[..]) {
            (Some(Smooth(primes)), _) => factor_if_smooth(&n, primes, budget),
            (None, []) => factor::factor(&n, budget).map_err(Failure::from),
            (None, divisors) => {
                let mut factorizer = Factorizer::new(n.clone())?.with_divisors(divisors);
                factorizer.finish(budget).map_err(Failure::from)
            }
        };
        let found = found.map_err(|failure| failure.with_sign(negative))?;
        Ok(Powers { negative, ..found.factors().into() })
    })
}

fn factor_if_smooth(
    n: &UBig,
    primes: &factor::Smooth,
    budget: &mut Budget,
) -> Result<Factorization<UBig>, Failure> {
    if let Some(found) = primes.factor(n, budget)? {
        return Ok(found);
    }
    let (found, cofactor) = primes.split(n, budget)?;
    Err(Failure::NotSmooth(found.as_slice().into(), Some(cofactor)))
}

/// x² ≡ a (mod n).
struct Congruence {
    a: IBig,
    n: Operand,
    root_bits: usize,
}

/// x² ≡ a (mod n).
#[pyfunction]
pub(crate) fn roots(a: Int, n: Int, factors: Divisors) -> Problem {
    let (bits, root_bits) = (a.bits() + n.bits() + factors.bits(), n.bits());
    Problem::new(Congruence { a: a.0, n: Operand::with_divisors(n.0, factors.0), root_bits }, bits)
}

impl Congruence {
    fn solve(&self, budget: &mut Budget) -> Result<Answer<Roots<UBig>>, represent::Error> {
        represent::roots(self.a.clone(), self.n.clone(), budget)
    }

    /// Lists the roots, once the budget has paid for their memory: 0 has 2¹⁰⁰ roots modulo 2²⁰⁰.
    fn sorted(
        &self,
        roots: &Roots<UBig>,
        budget: &mut Budget,
    ) -> Result<List<Int>, represent::Error> {
        Memory::default().hold(roots.count(), self.root_bits, budget)?;
        let listed = roots.iter().map(|root| budget.check().map(|()| IBig::from(root)));
        let mut all = listed.collect::<Result<Vec<_>, _>>()?;
        paid::sort_by(&mut all, &Ord::cmp, budget)?;
        List::of_integers(all)
    }
}

impl Kind for Congruence {
    fn answer(&self, budget: &mut Budget) -> Result<Object, Failure> {
        let list = match self.solve(budget)? {
            Answer::Solved(roots) => self.sorted(&roots, budget),
            Answer::None(_) => Ok(List(Vec::new())),
        };
        let too_long = |error| Failure::from(error).or_ask_less("use count(sqrt_mod, a, n)");
        list.map(Object::new).map_err(too_long)
    }

    fn count(&self, budget: &mut Budget) -> Result<Option<UBig>, Failure> {
        Ok(Some(self.solve(budget)?.solved().map_or(0u8.into(), |roots| roots.count())))
    }

    fn reason(&self, budget: &mut Budget) -> Result<Option<String>, Failure> {
        Ok(match self.solve(budget)? {
            Answer::Solved(_) => None,
            Answer::None(obstruction) => Some(obstruction.to_string()),
        })
    }
}

/// The partial quotients of a/b.
#[pyfunction]
pub(crate) fn continued_fraction(py: Python<'_>, a: Int, b: Int) -> Reply<'_> {
    Limits::default().run(py, a.bits() + b.bits(), move |_| {
        match contfrac::continued_fraction(a.0.clone(), b.0.clone()) {
            Ok(quotients) => Ok(List::of_integers(quotients)?),
            Err(error) if error.is_gave_up() => Err(contfrac::PeriodError::TooLarge.into()),
            Err(error) => Err(Failure::invalid(error)),
        }
    })
}

/// The quotients before the period, and the period, of the number in `text`. An error calls the
/// text `name`, or else quotes it.
#[pyfunction]
pub(crate) fn periodic_fraction<'py>(
    py: Python<'py>,
    text: &str,
    name: Option<&str>,
    limits: Option<Limits>,
) -> Reply<'py> {
    let x = py.detach(|| parse_real(&plain(text), &mut Meter::default()));
    let x = x.map_err(|error| unreadable(text, name, &error))?;
    let bits = [&x.p, &x.k, &x.d, &x.q].map(paid::bits).iter().sum();
    limits.unwrap_or_default().run(py, bits, move |budget| {
        let periodic = x.surd().map_err(Failure::invalid)?.periodic(budget)?;
        Ok((List::of_integers(periodic.preperiod)?, List::of_integers(periodic.period)?))
    })
}
