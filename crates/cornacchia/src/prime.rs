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
#[inline(never)]
pub fn solve_prime<T: Natural>(
    d: &T,
    p: &Prime<T>,
    budget: &mut Budget,
) -> Result<Option<Solution<T>>, Error> {
    if is_ruled_out(d, p.get())? {
        return Ok(None);
    }
    from_root(d, p.get(), sqrt_mod_prime(&minus(d, p.get()), p, budget)?)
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
    let ruled_out: Vec<_> = problems.iter().map(|(d, p)| is_ruled_out(d, p.get())).collect();
    let open = problems.iter().zip(&ruled_out).filter(|(_, ruled_out)| **ruled_out == Ok(false));
    let mut squares = Vec::with_capacity(problems.len());
    squares.extend(open.map(|((d, p), _)| (minus(d, p.get()), p.clone())));
    let mut roots = sqrt_mod_prime_batch(&squares, budget).into_iter();
    let finish = |((d, p), ruled_out): (&(T, Prime<T>), Result<bool, Error>)| {
        if ruled_out? {
            return Ok(None);
        }
        from_root(d, p.get(), roots.next().expect("one root for each open problem")?)
    };
    problems.iter().zip(ruled_out).map(finish).collect()
}

/// Whether it can be seen without a root that there is no solution.
fn is_ruled_out<T: Natural>(d: &T, p: &T) -> Result<bool, Error> {
    if d.is_zero() {
        Err(Error::NonPositiveD)
    } else if failing_prime(d, p).is_some() {
        Ok(true)
    } else if d <= p {
        Ok(false)
    } else if exact_sqrt(p).is_none() {
        // y would have to be 0.
        Ok(true)
    } else {
        Err(Error::NotPrime)
    }
}

fn from_root<T: Natural>(d: &T, p: &T, root: Option<T>) -> Result<Option<Solution<T>>, Error> {
    root.map_or(Ok(None), |w| Ok(algorithm(d, p, &w)?.solution))
}
