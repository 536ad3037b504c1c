//! The first call: plain integers in and out, and no budget to pass.

use arith::{Budget, Integer};

use crate::{Error, Problem, Solution};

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
    let sorted = Problem::new(d.into_ibig(), m.into_ibig()).solve(budget)?.sorted(budget)?;
    let narrow = |n| T::from_ibig(n).expect("x and y are at most m");
    Ok(sorted.into_iter().map(|(x, y)| Solution { x: narrow(x), y: narrow(y) }).collect())
}
