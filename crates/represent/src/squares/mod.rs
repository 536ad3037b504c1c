//! Sums of squares: one way to write a number, every way, and how many there are.

mod count;
mod listing;
mod one;
mod parity;
mod sieve;
mod signed;

use arith::{Budget, IBig, UBig};

use crate::{Answer, Error, Operand};
pub use listing::SquaresListing;

/// The ways to write n as a sum of k squares. A way is given by its roots, ascending.
///
/// ```
/// use represent::{Budget, Squares, UBig};
///
/// let (squares, budget) = (Squares::new(4, 50).positive(true), &mut Budget::default());
/// assert_eq!(squares.count(budget)?, UBig::from(2u8));
///
/// let mut listing = squares.listing()?;
/// assert_eq!(listing.try_next(budget)?.unwrap(), [1u8, 2, 3, 6].map(UBig::from));
/// assert_eq!(listing.try_next(budget)?.unwrap(), [3u8, 3, 4, 4].map(UBig::from));
/// assert_eq!(listing.try_next(budget)?, None);
/// # Ok::<(), represent::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use = "a problem does nothing until it is solved"]
pub struct Squares {
    terms: usize,
    n: Operand,
    /// The least root that is allowed: 0 or 1.
    least: u8,
}

impl Squares {
    /// The most squares in a sum.
    pub const MAX_TERMS: usize = 100;

    /// `n` as a sum of `k` squares, for `k` from 1 to [`Self::MAX_TERMS`]. By default some may be 0.
    pub fn new(k: usize, n: impl Into<Operand>) -> Self {
        Self { terms: k, n: n.into(), least: 0 }
    }

    /// Whether to keep only the ways without a zero.
    pub fn positive(mut self, positive: bool) -> Self {
        self.least = positive.into();
        self
    }

    /// One way, or the reason why there is none. Only for two squares does it have to factor n.
    ///
    /// # Errors
    /// [`Error::NumberOfSquares`], or giving up.
    pub fn find(&self, budget: &mut Budget) -> Result<Answer<Vec<UBig>>, Error> {
        Answer::from_result(one::find(self.terms()?, &self.n, self.least, budget))
    }

    /// Every way, lazily and in ascending order.
    ///
    /// The listing factors what is left of n after all but two squares. So the first ways, whose
    /// roots are small, cost about as much as factoring a few numbers as long as n.
    ///
    /// # Errors
    /// [`Error::NumberOfSquares`].
    pub fn listing(&self) -> Result<SquaresListing, Error> {
        Ok(SquaresListing::new(self.terms()?, self.n.clone(), self.least))
    }

    /// The number of ways.
    ///
    /// For two squares it costs the factoring of n. For three or four it takes about √n steps and
    /// bytes, and for more about n·√(k·n) steps, with a table of k·n counts.
    ///
    /// # Errors
    /// [`Error::NumberOfSquares`], or giving up.
    pub fn count(&self, budget: &mut Budget) -> Result<UBig, Error> {
        match (self.terms()?, UBig::try_from(&self.n.value)) {
            (_, Err(_)) => Ok(UBig::from(0u8)),
            (2, _) => count::of_two(&self.n, self.least, budget),
            (terms @ ..=4, _) => count::by_symmetry(terms, &self.n, self.least, budget),
            (terms, Ok(n)) => count::by_table(terms, &n, self.least, budget),
        }
    }

    /// The number of ways with every order and every sign of the roots, which is written rₖ(n).
    ///
    /// For two, four, six or eight squares it costs the factoring of n. For three, five, seven or
    /// nine it takes about √n steps, as it does for three to nine that are
    /// [`positive`](Self::positive), which here means not 0. For more it takes about n·√n.
    ///
    /// ```
    /// use represent::{Budget, Squares, UBig};
    ///
    /// // (±3, ±4), (±4, ±3), (±5, 0) and (0, ±5).
    /// assert_eq!(Squares::new(2, 25).signed_count(&mut Budget::default())?, UBig::from(12u8));
    /// # Ok::<(), represent::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NumberOfSquares`], or giving up.
    pub fn signed_count(&self, budget: &mut Budget) -> Result<UBig, Error> {
        let terms = self.terms()?;
        let Ok(n) = UBig::try_from(&self.n.value) else { return Ok(UBig::from(0u8)) };
        let form = &vec![1; terms];
        if terms > signed::MAX_TERMS_BY_FORMULA {
            signed::by_series(terms, &n, self.least, budget)
        } else if self.least == 0 {
            signed::of_form(form, &self.n, budget)
        } else {
            count::weighted_ordered_ways(terms, &[(1, form)], &self.n, self.least, budget)
        }
    }

    fn terms(&self) -> Result<usize, Error> {
        let allowed = (1..=Self::MAX_TERMS).contains(&self.terms);
        if allowed { Ok(self.terms) } else { Err(Error::NumberOfSquares) }
    }
}

/// One way to write `n` as x² + y², ascending. It has to factor `n`.
///
/// # Errors
/// As [`Problem::solve`](crate::Problem::solve).
pub fn two_squares(n: impl Into<Operand>, budget: &mut Budget) -> Result<Answer<[UBig; 2]>, Error> {
    find_array(n.into(), budget)
}

/// One way to write `n` as three squares, ascending. There is one unless n < 0 or n = 4ᵃ(8b + 7).
///
/// ```
/// use represent::{Answer, Budget, Obstruction, three_squares};
///
/// let budget = &mut Budget::default();
/// assert_eq!(three_squares(11, budget)?, Answer::Solved([1u8, 1, 3].map(Into::into)));
/// assert_eq!(three_squares(15_360, budget)?, Answer::None(Obstruction::ThreeSquares));
/// # Ok::<(), represent::Error>(())
/// ```
///
/// # Errors
/// When it gives up.
pub fn three_squares(n: impl Into<IBig>, budget: &mut Budget) -> Result<Answer<[UBig; 3]>, Error> {
    find_array(n.into().into(), budget)
}

/// One way to write `n` as four squares, ascending. There is one unless n < 0.
///
/// [`sum_of_squares`](crate::sum_of_squares) takes and returns the integers of other crates too.
///
/// ```
/// use represent::{Budget, UBig, four_squares};
///
/// let n = (UBig::from(1u8) << 1024) - 1u8;
/// let [a, b, c, d] = four_squares(&n, &mut Budget::default())?.solved().unwrap();
/// assert_eq!(a.pow(2) + b.pow(2) + c.pow(2) + d.pow(2), n);
/// # Ok::<(), represent::Error>(())
/// ```
///
/// # Errors
/// When it gives up.
pub fn four_squares(n: impl Into<IBig>, budget: &mut Budget) -> Result<Answer<[UBig; 4]>, Error> {
    find_array(n.into().into(), budget)
}

fn find_array<const K: usize>(n: Operand, budget: &mut Budget) -> Result<Answer<[UBig; K]>, Error> {
    let roots = one::find(K, &n, 0, budget);
    Answer::from_result(roots.map(|roots| roots.try_into().expect("a root for each square")))
}
