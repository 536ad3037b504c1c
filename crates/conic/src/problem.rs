//! A problem, and the choice of the way to solve it.

use arith::internal::paid::bits;
use arith::{Budget, Factorization, IBig, Integer, Natural, Stop, UBig};
use factor::internal::KnownFactors;

use crate::equation::Equation;
use crate::factored::Factored;
use crate::reduction::Reduction;
use crate::solutions::Found;
use crate::{Conditions, Error, Kind, Solutions};

/// Every integer solution of a·x² + b·xy + c·y² + d·x + e·y + f = 0, given `[a, b, c, d, e, f]`.
///
/// The call has a default budget of its own.
///
/// # Errors
/// As [`Problem::solve`].
pub fn solve<T: Integer>(coefficients: [T; 6]) -> Result<Solutions, Error> {
    Problem::new(coefficients.map(T::into_ibig)).solve(&mut Budget::default())
}

/// An equation a·x² + b·xy + c·y² + d·x + e·y + f = 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use = "a problem does nothing until it is solved"]
pub struct Problem {
    pub(crate) equation: Equation,
    pub(crate) known: KnownFactors,
}

impl Problem {
    /// The equation with the coefficients `[a, b, c, d, e, f]`. Any of them may be 0.
    pub fn new(coefficients: [impl Into<IBig>; 6]) -> Self {
        Self {
            equation: Equation::new(coefficients.map(Into::into)),
            known: KnownFactors::default(),
        }
    }

    /// Adds numbers that may share factors with the one that has to be factored, such as the cofactor
    /// of [`Error::Unfactored`]. If d = e = 0, that number is f.
    ///
    /// They are only hints: each is used through a gcd, and its parts are tested.
    pub fn with_divisors(mut self, divisors: Vec<UBig>) -> Self {
        self.known.divisors.extend(divisors);
        self
    }

    /// Gives the primes of the number that has to be factored, or of a related one, such as f.
    ///
    /// They are trusted and not tested again. Those that do not divide the number are ignored.
    pub fn with_factorization<T: Natural>(mut self, factorization: &Factorization<T>) -> Self {
        self.known.set_factorization(factorization);
        self
    }

    /// The kind of curve.
    pub fn kind(&self) -> Kind {
        self.equation.kind()
    }

    /// Finds all the solutions, or proves that there is none.
    ///
    /// # Errors
    /// [`Error::EveryPair`], or giving up.
    pub fn solve(&self, budget: &mut Budget) -> Result<Solutions, Error> {
        self.solve_or_length(budget).map_err(|error| match error {
            Error::TooLong(length) if length.beyond_any_budget => Error::TooLarge,
            Error::TooLong(_) => Error::GaveUp(Stop::OutOfWork),
            other => other,
        })
    }

    /// As [`Self::solve`], but gives up with [`Error::TooLong`] if the unit of a hyperbola is why. It may
    /// change in any release.
    #[doc(hidden)]
    pub fn solve_or_length(&self, budget: &mut Budget) -> Result<Solutions, Error> {
        let (reduction, kind) = (Reduction::of(&self.equation, budget)?, self.kind());
        // A small ellipse may have long coefficients, and so a number that is hard to factor.
        if !matches!(&reduction, Reduction::Definite(centre) if bits(&centre.m) > 64) {
            return Factored::new(&reduction, &self.known, budget)?.solutions(kind, budget);
        }
        let mut selection = self.select(Conditions::new(), budget)?;
        let points = selection.sorted(budget)?;
        let found = selection.obstruction().cloned().map_or(Found::Points(points), Found::None);
        Ok(Solutions::new(kind, found, IBig::from(0u8), budget)?)
    }

    /// Every solution with x and y between −`bound` and `bound`, ascending.
    ///
    /// The list is that of [`Solutions::within`], but a hyperbola's step is not computed. And once
    /// solving has cost as much as trying every x would, every x is tried instead.
    ///
    /// # Errors
    /// As [`Self::solve`].
    pub fn within(
        &self,
        bound: impl Into<IBig>,
        budget: &mut Budget,
    ) -> Result<Vec<(IBig, IBig)>, Error> {
        self.select(Conditions::new().within(bound), budget)?.sorted(budget)
    }
}
