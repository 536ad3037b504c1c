//! The first call: plain integers in and out, and no budget to pass.

use arith::{Budget, IBig, Integer, Prime, UBig};

use crate::{Error, Solution, solve_prime};

/// The solution of x² + d·y² = p for a prime p, or `None` if there is none.
///
/// It tests `p`, and has a default [`Budget`] of its own. For d = 1 the solution has x ≥ y.
///
/// ```
/// use cornacchia::{Error, Solution, solve};
///
/// assert_eq!(solve(7, 9241), Ok(Some(Solution { x: 13, y: 36 })));
/// assert_eq!(solve(5usize, 367), Ok(None));
/// assert_eq!(solve(5, 435_629), Err(Error::NotPrime));
/// ```
///
/// # Errors
/// [`Error::NonPositiveD`], [`Error::NotPrime`] or [`Error::GaveUp`].
pub fn solve<T: Integer>(d: T, p: T) -> Result<Option<Solution<T>>, Error> {
    let narrow = |n: UBig| T::from_ibig(n.into()).expect("x and y are below p");
    let solution = solve_big(d.into_ibig(), p.into_ibig())?;
    Ok(solution.map(|Solution { x, y }| Solution { x: narrow(x), y: narrow(y) }))
}

fn solve_big(d: IBig, p: IBig) -> Result<Option<Solution<UBig>>, Error> {
    let budget = &mut Budget::default();
    let d = UBig::try_from(d).map_err(|_| Error::NonPositiveD)?;
    let p = Prime::new(UBig::try_from(p).map_err(|_| Error::NotPrime)?, budget)?;
    solve_prime(&d, &p, budget)
}
