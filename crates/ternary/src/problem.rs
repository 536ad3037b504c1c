//! A problem, and the first call.

use arith::internal::paid;
use arith::{Budget, IBig, Integer, UBig};

use crate::cone::{self, Form};
use crate::quadric::Quadric;
use crate::{Answer, Conditions, Error, Selection};

/// Telling what kind of equation it is costs at most this many products of its longest coefficient.
const PRODUCTS_TO_CLASSIFY: u64 = 64;

/// Solves a·x² + b·xy + c·xz + d·y² + e·yz + f·z² = 0, given `[a, b, c, d, e, f]`.
///
/// The call has a default budget of its own.
///
/// # Errors
/// As [`Problem::solve`].
pub fn solve<T: Integer>(coefficients: [T; 6]) -> Result<Answer, Error> {
    let mut given = coefficients.into_iter().map(T::into_ibig);
    let padded = std::array::from_fn(|_| given.next().unwrap_or_default());
    Problem::new(padded).solve(&mut Budget::default())
}

/// An equation of degree at most 2 in x, y and z.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use = "a problem does nothing until it is solved"]
pub struct Problem {
    pub(crate) equation: Quadric,
    pub(crate) divisors: Vec<UBig>,
}

impl Problem {
    /// The equation with these coefficients of x², xy, xz, y², yz, z², x, y, z and 1, and 0 on the right.
    pub fn new(coefficients: [impl Into<IBig>; 10]) -> Self {
        Self { equation: Quadric(coefficients.map(Into::into)), divisors: Vec::new() }
    }

    /// Adds numbers that may share factors with one that has to be factored, such as the cofactor of
    /// [`Error::Unfactored`].
    ///
    /// They are only hints: each is used through a gcd, and its parts are tested.
    pub fn with_divisors(mut self, divisors: Vec<UBig>) -> Self {
        self.divisors.extend(divisors);
        self
    }

    /// Whether it is homogeneous, with a determinant that is not 0.
    pub fn is_cone(&self) -> bool {
        Form::of(&self.equation).is_some()
    }

    /// Decides whether a cone has a solution beside (0, 0, 0), and finds a formula for all.
    ///
    /// Only the determinant is factored, and for a·x² + b·y² + c·z² each coefficient on its own.
    ///
    /// # Errors
    /// [`Error::NotCone`], or giving up.
    pub fn solve(&self, budget: &mut Budget) -> Result<Answer, Error> {
        paid::products(PRODUCTS_TO_CLASSIFY, self.equation.bits(), budget)?;
        Ok(match cone::solve(self, budget)? {
            Ok(solved) => Answer::Cone(solved.cone),
            Err(obstruction) => Answer::OnlyZero(obstruction),
        })
    }

    /// The solutions that meet the `conditions`.
    ///
    /// # Errors
    /// [`Error::EveryTriple`], whatever the conditions; or giving up on very long coefficients.
    pub fn select(&self, conditions: Conditions, budget: &mut Budget) -> Result<Selection, Error> {
        if self.equation.bits() == 0 {
            return Err(Error::EveryTriple);
        }
        paid::products(PRODUCTS_TO_CLASSIFY, self.equation.bits(), budget)?;
        Selection::new(self.clone(), conditions, budget)
    }
}
