//! The list of values, and what it hands out.

use std::fmt;

use arith::{Budget, UBig};

use crate::Error;
use crate::search::{Found, Search};

/// The price of handing out a value.
const WORK_PER_VALUE: u64 = 10;

/// A number that the form takes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Value {
    /// The number.
    pub number: UBig,
    /// Under [`Problem::ways`](crate::Problem::ways), how many signed pairs (x, y) give it. For an
    /// indefinite form, how many classes of them, as in `pell`.
    pub ways: Option<UBig>,
}

/// Why a list is empty. Its `Display` is a sentence for a person, in plain ASCII.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Obstruction {
    /// Primes are wanted and this number divides every value, but is not itself one of the list.
    Content(UBig),
    /// The whole range was searched.
    Range,
}

impl fmt::Display for Obstruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Content(g) => write!(
                f,
                "every value is a multiple of {g}, and {g} itself is not a prime value in the range"
            ),
            Self::Range => f.write_str("the form takes no such value in the range"),
        }
    }
}

/// The values of a [`Problem`](crate::Problem), ascending, found as they are asked for.
#[derive(Clone, Debug)]
pub struct Values {
    /// The search is for the values of the form over its content.
    search: Search,
    content: UBig,
    found: Found,
    /// The reason to give if the list ends, until a value is handed out.
    if_empty: Option<Obstruction>,
}

impl Values {
    pub(crate) fn new(search: Search, content: UBig, if_empty: Obstruction) -> Self {
        Self { search, content, found: Found::default(), if_empty: Some(if_empty) }
    }

    /// Whether the list ends. Without a bound only the primes of a form with a common factor do:
    /// by a theorem of Dirichlet and Weber, any other form takes infinitely many primes.
    pub fn is_finite(&self) -> bool {
        self.search.is_bounded()
    }

    /// The reason why the list is empty, once it has ended with no value.
    pub fn obstruction(&self) -> Option<&Obstruction> {
        self.if_empty.as_ref().filter(|_| self.search.is_done() && self.found.is_used_up())
    }

    /// The next value, or `None` if it is proved that there is no more.
    ///
    /// # Errors
    /// Giving up, which loses nothing: a later call goes on from the same place.
    pub fn try_next(&mut self, budget: &mut Budget) -> Result<Option<Value>, Error> {
        budget.spend(WORK_PER_VALUE)?;
        loop {
            if let Some((n, ways)) = self.found.try_next(budget)? {
                self.if_empty = None;
                let ways = self.search.wanted.ways.then_some(ways);
                return Ok(Some(Value { number: n * &self.content, ways }));
            } else if self.search.is_done() {
                return Ok(None);
            }
            self.found = self.search.next_stretch(budget)?;
        }
    }

    /// How many values are still to come, or `None` for infinitely many. It uses up a finite list.
    ///
    /// # Errors
    /// Giving up, which leaves the list where it was. It comes at once if the range is far too long
    /// to sieve.
    pub fn count(&mut self, budget: &mut Budget) -> Result<Option<UBig>, Error> {
        if !self.is_finite() {
            return Ok(None);
        }
        let (mut search, mut count) = (self.search.clone(), self.found.clone().count(budget)?);
        while !search.is_done() {
            count += search.longest_stretch(budget)?.count(budget)?;
        }
        (self.search, self.found) = (search, Found::default());
        if count > 0 {
            self.if_empty = None;
        }
        Ok(Some(count.into()))
    }
}
