//! The positive solutions, smallest first, at the cost of their own length.

use arith::ibig::ops::Abs;
use arith::{Budget, IBig};

use crate::{Error, Obstruction, Plan};

/// The positive solutions in ascending order, as [`Classes`](crate::Classes) defines them, each found
/// when it is asked for.
///
/// A solution costs a few products of its own length, however long the unit is. Once the unit is no
/// longer than two of them, the list goes on as [`Classes::iter`](crate::Classes::iter) does. Those in
/// the first few thousand values of y are found even if the right side cannot be factored.
///
/// ```
/// let budget = &mut pell::Budget::default();
/// let d = 10u128.pow(30) + 57; // Its unit is far out of reach.
/// let mut positive = pell::Problem::new(d, -57).positive(budget)?;
/// assert_eq!(positive.try_next(budget)?, Some((10u64.pow(15).into(), 1.into())));
/// # Ok::<(), pell::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "the solutions are found only when they are asked for"]
pub struct Positive {
    pub(crate) plan: Plan,
    pub(crate) bound: Option<IBig>,
}

impl Positive {
    /// Keeps those with |x| ≤ `bound`. An empty list then need not have an [`Self::obstruction`]. It may
    /// change in any release.
    #[doc(hidden)]
    pub fn up_to(self, bound: impl Into<IBig>) -> Self {
        Self { bound: Some(bound.into()), ..self }
    }

    /// The next solution, or `None` if it is proved that there is no more. The budget also pays for
    /// holding it.
    ///
    /// # Errors
    /// [`Error::TooLong`], before the work is done, if the solution is too long for the budget; or
    /// giving up in another way. The list then stays where it was.
    pub fn try_next(&mut self, budget: &mut Budget) -> Result<Option<(IBig, IBig)>, Error> {
        while let Some((x, y)) = self.plan.try_next(self.bound.as_ref(), budget)? {
            if self.bound.as_ref().is_none_or(|bound| (&x).abs() <= *bound) {
                return Ok(Some((x, y)));
            }
        }
        Ok(None)
    }

    /// Why there is no solution at all, once [`Self::try_next`] has returned `None`.
    pub fn obstruction(&self) -> Option<&Obstruction> {
        self.plan.obstruction()
    }
}
