//! x² + d·y² = p for a prime p: one square root, then the Algorithm.

use arith::{Budget, Natural, Prime, exact_sqrt};
use modsqrt::{sqrt_mod_prime, sqrt_mod_prime_batch};

use crate::congruence::failing_prime;
use crate::theorem::{algorithm, minus};
use crate::{Error, Solution};

/// The solution of x² + d·y² = p, or `None` if there is none.
///
/// A prime has at most one. For d = 1 it comes with x ≥ y. The cost is about one modular power.
///
/// ```
/// use cornacchia::{Budget, Prime, Solution, solve_prime};
///
/// let budget = &mut Budget::default();
/// assert_eq!(solve_prime(&7u64, &Prime::assume(9241)?, budget)?, Some(Solution { x: 13, y: 36 }));
/// assert_eq!(solve_prime(&5u64, &Prime::assume(367)?, budget)?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::NonPositiveD`], [`Error::GaveUp`], or [`Error::NotPrime`] if an assumed prime proves
/// composite.
pub fn solve_prime<T: Natural>(
    d: &T,
    p: &Prime<T>,
    budget: &mut Budget,
) -> Result<Option<Solution<T>>, Error> {
    decide(d, p, budget).map(Result::ok)
}

/// [`solve_prime`] for each pair (d, p), on the calling thread.
///
/// The modular powers of different problems run side by side, which is several times faster than
/// one after another. A few hundred problems a call are enough. Each step of each problem gets its
/// own copy of `budget`.
///
/// ```
/// use cornacchia::{Budget, Prime, Solution, solve_prime_batch};
///
/// let problems = [(1u64, Prime::assume(13)?), (5, Prime::assume(367)?)];
/// let answers = solve_prime_batch(&problems, &Budget::default());
/// assert_eq!(answers, [Ok(Some(Solution { x: 3, y: 2 })), Ok(None)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve_prime_batch<T: Natural>(
    problems: &[(T, Prime<T>)],
    budget: &Budget,
) -> Vec<Result<Option<Solution<T>>, Error>> {
    decide_batch(problems, budget).map(|verdict| verdict.map(Result::ok)).collect()
}

/// Why a prime p is not of the form x² + d·y².
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// The equation has no solution modulo a power of this small prime.
    Congruence(u64),
    /// −d is not a square modulo p.
    NoRoot,
    /// Only another form of the same discriminant can represent p.
    OtherClass,
}

/// The solution for a prime, or why there is none.
pub type Verdict<T> = Result<Solution<T>, Failure>;

/// [`solve_prime`] with the reason for a "none".
///
/// # Errors
/// As [`solve_prime`].
pub fn decide<T: Natural>(d: &T, p: &Prime<T>, budget: &mut Budget) -> Result<Verdict<T>, Error> {
    match screen(d, p.get())? {
        Some(failure) => Ok(Err(failure)),
        None => conclude(d, p.get(), sqrt_mod_prime(&minus(d, p.get()), p, budget)?),
    }
}

/// [`solve_prime_batch`] with the reason for each "none".
pub fn decide_batch<T: Natural>(
    problems: &[(T, Prime<T>)],
    budget: &Budget,
) -> impl Iterator<Item = Result<Verdict<T>, Error>> {
    let screened: Vec<_> = problems.iter().map(|(d, p)| screen(d, p.get())).collect();
    let open = problems.iter().zip(&screened).filter(|(_, screened)| **screened == Ok(None));
    let squares: Vec<_> = open.map(|((d, p), _)| (minus(d, p.get()), p.clone())).collect();
    let mut roots = sqrt_mod_prime_batch(&squares, budget).into_iter();
    problems.iter().zip(screened).map(move |((d, p), screened)| match screened? {
        Some(failure) => Ok(Err(failure)),
        None => conclude(d, p.get(), roots.next().expect("one root for each open problem")?),
    })
}

/// What can be seen without a root.
fn screen<T: Natural>(d: &T, p: &T) -> Result<Option<Failure>, Error> {
    if d.is_zero() {
        Err(Error::NonPositiveD)
    } else if let Some(q) = failing_prime(d, p) {
        Ok(Some(Failure::Congruence(q)))
    } else if d <= p {
        Ok(None)
    } else if exact_sqrt(p).is_none() {
        // y would have to be 0.
        Ok(Some(Failure::OtherClass))
    } else {
        Err(Error::NotPrime)
    }
}

fn conclude<T: Natural>(d: &T, p: &T, root: Option<T>) -> Result<Verdict<T>, Error> {
    Ok(match root {
        Some(w) => algorithm(d, p, &w)?.solution.ok_or(Failure::OtherClass),
        None => Err(Failure::NoRoot),
    })
}
