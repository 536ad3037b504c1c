//! The first calls: plain integers in and out, and no budget to pass.

use arith::{Budget, Integer, UBig};

use crate::{Error, Problem, Smooth, Solution, Solutions, Squares};

/// Every solution of x² + d·y² = m with x, y ≥ 0, ascending. An empty list proves that there is none.
///
/// Each call has a default [`Budget`] of its own. A [`Problem`] has the options, and counts or
/// streams solutions that are too many to list.
///
/// ```
/// use represent::{Solution, solve};
///
/// assert_eq!(solve(5, 435_629)?, [Solution { x: 123, y: 290 }, Solution { x: 228, y: 277 }]);
/// assert_eq!(solve(1usize, 21)?, []);
/// # Ok::<(), represent::Error>(())
/// ```
///
/// # Errors
/// [`Error::NonPositiveD`], or giving up.
pub fn solve<T: Integer>(d: T, m: T) -> Result<Vec<Solution<T>>, Error> {
    let budget = &mut Budget::default();
    sorted(&Problem::new(d.into_ibig(), m.into_ibig()).solve(budget)?, budget)
}

/// [`solve`], but only if m is smooth times at most one prime, or is easily settled.
///
/// This is [`Problem::solve_if_smooth`], for searches that can move on to another m.
///
/// ```
/// use represent::{Error, Smooth, Solution, solve_if_smooth};
///
/// let smooth = Smooth::new(100);
/// assert_eq!(solve_if_smooth(7, 4 * 9241, &smooth)?[0], Solution { x: 26, y: 72 });
/// assert_eq!(solve_if_smooth(1, 1009 * 9241, &smooth), Err(Error::NotSmooth));
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
/// [`Error::NotSmooth`] for an m that was skipped, and those of [`solve`].
pub fn solve_if_smooth<T: Integer>(d: T, m: T, smooth: &Smooth) -> Result<Vec<Solution<T>>, Error> {
    let budget = &mut Budget::default();
    sorted(&Problem::new(d.into_ibig(), m.into_ibig()).solve_if_smooth(smooth, budget)?, budget)
}

fn sorted<T: Integer>(all: &Solutions, budget: &mut Budget) -> Result<Vec<Solution<T>>, Error> {
    let narrow = |n| T::from_ibig(n).expect("x and y are at most m");
    Ok(all
        .sorted(budget)?
        .into_iter()
        .map(|(x, y)| Solution { x: narrow(x), y: narrow(y) })
        .collect())
}

/// The roots of one way to write `n` as `K` squares, ascending. `None` proves that there is no way.
///
/// Each call has a default [`Budget`] of its own. Only for two squares does it have to factor `n`.
/// [`Squares`] has the options, and the reason for a `None`.
///
/// ```
/// let [a, b, c, d] = represent::sum_of_squares(2013)?.unwrap();
/// assert_eq!(a * a + b * b + c * c + d * d, 2013);
/// assert_eq!(represent::sum_of_squares(7u8)?, None::<[u8; 3]>);
/// # Ok::<(), represent::Error>(())
/// ```
///
/// # Errors
/// [`Error::NumberOfSquares`], or giving up.
pub fn sum_of_squares<T: Integer, const K: usize>(n: T) -> Result<Option<[T; K]>, Error> {
    let roots = Squares::new(K, n.into_ibig()).find(&mut Budget::default())?.solved();
    let narrow = |root: &UBig| T::from_ibig(root.into()).expect("a root is at most n");
    Ok(roots.map(|roots| std::array::from_fn(|i| narrow(&roots[i]))))
}
