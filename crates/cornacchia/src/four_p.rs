//! x² + |D|·y² = 4p, the equation of the CM method.
//!
//! Example 2 shows that the Algorithm modulo 4p can miss the solution. Run on (w, 2p), with w of
//! the parity of D, and stopped at 2√p, it cannot.
//!
//! H. Cohen, *A Course in Computational Algebraic Number Theory*, Algorithm 1.5.3.

use arith::internal::Operations;
use arith::{Budget, Natural, Prime, UBig, isqrt};
use modsqrt::sqrt_mod_prime;

use crate::theorem::{algorithm, check_root, minus, solves};
use crate::{Error, Solution};

/// A solution of x² + d·y² = 4p, where d = |D|, or `None` if there is none.
///
/// It is the only one unless d is 1, 3 or 4, where the units of the order give the others. Pass a
/// square root of −d modulo p if you have one: the cost is then half a gcd. 4p need not fit `T`.
///
/// ```
/// use cornacchia::{Budget, Prime, Solution, solve_4p};
///
/// let solution = solve_4p(&7u64, &Prime::assume(9241)?, None, &mut Budget::default())?;
/// assert_eq!(solution, Some(Solution { x: 26, y: 72 }));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As [`solve_prime`](crate::solve_prime), and [`Error::WrongRoot`].
pub fn solve_4p<T: Natural>(
    d: &T,
    p: &Prime<T>,
    root: Option<&T>,
    budget: &mut Budget,
) -> Result<Option<Solution<T>>, Error> {
    if d.is_zero() {
        return Err(Error::NonPositiveD);
    }
    let root = match root {
        Some(w) => check_root(d, p.get(), w).map(|()| Some(w.reduce(p.get())))?,
        None => sqrt_mod_prime(&minus(d, p.get()), p, budget)?,
    };
    let Some(w) = root else { return Ok(None) };
    let solution = with_root(&d.to_ubig(), &p.get().to_ubig(), w.into())?;
    // Both are at most 2√p, so they fit.
    Ok(solution.and_then(|Solution { x, y }| Some(Solution { x: x.cast()?, y: y.cast()? })))
}

fn with_root(d: &UBig, p: &UBig, w: UBig) -> Result<Option<Solution<UBig>>, Error> {
    if matches!(d.low_word() % 4, 1 | 2) {
        // −d is no discriminant, and x and y are both even.
        let half = algorithm(d, p, &w)?.solution;
        return Ok(half.map(|Solution { x, y }| Solution { x: x << 1, y: y << 1 }));
    }
    // Of the two roots below 2p that are congruent to w, one is a root modulo 4p.
    let four_p = p << 2;
    let w = if ((&w * &w + d) % &four_p).is_zero() { w } else { w + p };
    let row =
        contfrac::euclid_until(&w, &(p << 1), &isqrt(&four_p)).map_err(|_| Error::NotPrime)?;
    let ([_, x], [_, y]) = (row.remainders, row.cofactors);
    Ok(solves(d, &four_p, &x, &y).then_some(Solution { x, y }))
}
