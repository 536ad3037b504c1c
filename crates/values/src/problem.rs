//! A form, and which of its values are wanted.

use arith::ibig::ops::UnsignedAbs;
use arith::internal::{Memory, cost};
use arith::{Budget, IBig, Integer, UBig, is_prime};

use crate::form::Form;
use crate::search::Search;
use crate::{Error, Obstruction, Values};

/// The positive integers up to `bound` that a·x² + b·xy + c·y² takes, ascending.
///
/// The call has a default budget of its own, which also pays for the memory of the list.
///
/// ```
/// assert_eq!(values::up_to(1, 0, -2, 10)?, [1, 2, 4, 7, 8, 9]);
/// # Ok::<(), values::Error>(())
/// ```
///
/// # Errors
/// As [`Problem::list`].
pub fn up_to<T: Integer>(a: T, b: T, c: T, bound: T) -> Result<Vec<T>, Error> {
    let (budget, mut memory) = (&mut Budget::default(), Memory::default());
    let problem = Problem::new(a.into_ibig(), b.into_ibig(), c.into_ibig());
    let mut values = problem.within(bound.into_ibig()).list(budget)?;
    let mut list = Vec::new();
    while let Some(value) = values.try_next(budget)? {
        memory.hold(1, value.number.bit_len(), budget)?;
        list.push(T::from_ibig(value.number.into()).expect("a value fits the type of its bound"));
    }
    Ok(list)
}

/// A form a·x² + b·xy + c·y², and which of its positive values are wanted.
///
/// ```
/// let budget = &mut values::Budget::default();
/// let mut values = values::Problem::new(1, 0, 1).start(21).ways(true).list(budget)?;
/// let first = values.try_next(budget)?.unwrap();
/// assert_eq!((first.number, first.ways), (25u8.into(), Some(12u8.into())));
/// # Ok::<(), values::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use = "a problem does nothing until it is listed"]
pub struct Problem {
    coefficients: [IBig; 3],
    start: IBig,
    bound: Option<IBig>,
    wanted: Wanted,
}

/// The options of a [`Problem`] that every method needs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Wanted {
    pub(crate) primes: bool,
    pub(crate) primitive: bool,
    pub(crate) ways: bool,
}

impl Problem {
    /// Every positive value of a form whose discriminant b² − 4ac is no square.
    pub fn new(a: impl Into<IBig>, b: impl Into<IBig>, c: impl Into<IBig>) -> Self {
        let coefficients = [a.into(), b.into(), c.into()];
        Self { coefficients, start: IBig::from(1u8), bound: None, wanted: Wanted::default() }
    }

    /// Keeps only the values from `start` on.
    pub fn start(mut self, start: impl Into<IBig>) -> Self {
        self.start = start.into();
        self
    }

    /// Keeps only the values up to `bound`, which is included.
    pub fn within(mut self, bound: impl Into<IBig>) -> Self {
        self.bound = Some(bound.into());
        self
    }

    /// Whether to keep only the primes.
    pub fn primes(mut self, primes: bool) -> Self {
        self.wanted.primes = primes;
        self
    }

    /// Whether only the pairs with gcd(x, y) = 1 count, both for the values and for their ways.
    pub fn primitive(mut self, primitive: bool) -> Self {
        self.wanted.primitive = primitive;
        self
    }

    /// Whether to give each value with its number of [ways](crate::Value::ways).
    pub fn ways(mut self, ways: bool) -> Self {
        self.wanted.ways = ways;
        self
    }

    /// The values, which are found when they are asked for. This call only reduces the form, and
    /// walks a bounded part of the cycle of an indefinite one.
    ///
    /// # Errors
    /// [`Error::SquareDiscriminant`], [`Error::NeverPositive`], or giving up.
    pub fn list(&self, budget: &mut Budget) -> Result<Values, Error> {
        let (form, content) = Form::reduced(&self.coefficients, budget)?;
        let at_least = |least: u8, n: &IBig| n.max(&least.into()).unsigned_abs();

        // The values are the content times those of the reduced form, so the range is divided too.
        let (start, bound) =
            (at_least(1, &self.start), self.bound.as_ref().map(|n| at_least(0, n)));
        budget.spend(2 * cost::division(bound.as_ref().unwrap_or(&start), &content))?;
        let first = (start - 1u8) / &content + 1u8;
        let mut last = bound.map(|bound| bound / &content);

        // The only multiple of a content above 1 that can be prime is the content itself.
        let (mut wanted, mut if_empty) = (self.wanted, Obstruction::Range);
        if wanted.primes && content.bit_len() > 1 {
            let most = UBig::from(is_prime(&content, budget)?);
            last = last.into_iter().chain([most]).min();
            (wanted.primes, if_empty) = (false, Obstruction::Content(content.clone()));
        }
        Ok(Values::new(Search::new(form, (first, last), wanted, budget)?, content, if_empty))
    }
}
