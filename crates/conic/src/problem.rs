//! A problem, and the choice of the way to solve it.

use arith::ibig::ops::UnsignedAbs;
use arith::internal::cost;
use arith::{Budget, IBig, Integer, UBig, exact_sqrt};
use pell::internal::gcd;

use crate::centre::Centre;
use crate::columns::Columns;
use crate::equation::Equation;
use crate::solutions::Found;
use crate::{
    Error, Kind, Obstruction, Point, Solutions, ellipse, hyperbola, is_zero, lines, parabola, split,
};

/// Classifying and transforming an equation costs at most about as much as this many products of its
/// longest coefficient.
const PRODUCTS_PER_EQUATION: u64 = 256;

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
    divisors: Vec<UBig>,
}

/// The cases that need different methods.
enum Case {
    None(Obstruction),
    Linear(Equation),
    /// Δ = 0.
    Parabolic(Equation),
    /// Δ < 0.
    Definite(Equation, Centre),
    /// Δ is the square of this positive number.
    Split(Equation, Centre, IBig),
    /// Δ is positive and no square.
    Indefinite(Equation, Centre),
}

impl Problem {
    /// The equation with the coefficients `[a, b, c, d, e, f]`. Any of them may be 0.
    pub fn new(coefficients: [impl Into<IBig>; 6]) -> Self {
        Self { equation: Equation::new(coefficients.map(Into::into)), divisors: Vec::new() }
    }

    /// Adds numbers that may share factors with the one that has to be factored, such as the cofactor
    /// of [`Error::Unfactored`]. If d = e = 0, that number is f.
    ///
    /// They are only hints: each is used through a gcd, and its parts are tested.
    pub fn with_divisors(mut self, divisors: Vec<UBig>) -> Self {
        self.divisors.extend(divisors);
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
        let case = self.case(budget)?;
        self.solve_case(&case, budget)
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
        self.list_within(bound.into(), budget)
    }

    fn list_within(&self, bound: IBig, budget: &mut Budget) -> Result<Vec<Point>, Error> {
        let case = self.case(budget)?;
        if bound < IBig::from(0u8) {
            return Ok(Vec::new());
        }
        // Lines cost no more than their points, so searching could not do better.
        let search = Columns::new(&self.equation, &bound)
            .filter(|search| search.work <= budget.remaining() && self.kind() != Kind::Lines);
        let Some(search) = search else { return self.solve_within(&case, &bound, budget) };

        let allowed = search.work.min(budget.remaining() - search.work);
        let mut part = budget.part(allowed);
        let attempt = self.solve_within(&case, &bound, &mut part);
        budget.spend(allowed - part.remaining())?;
        match attempt {
            Err(error) if error.is_gave_up() => search.run(budget),
            answer => answer,
        }
    }

    fn solve_within(
        &self,
        case: &Case,
        bound: &IBig,
        budget: &mut Budget,
    ) -> Result<Vec<Point>, Error> {
        match case {
            Case::Indefinite(equation, centre) if !is_zero(&centre.m) => {
                hyperbola::within(equation, centre, bound, &self.divisors, budget)
            }
            _ => self.solve_case(case, budget)?.within(bound.clone(), budget),
        }
    }

    fn solve_case(&self, case: &Case, budget: &mut Budget) -> Result<Solutions, Error> {
        let (divisors, mut centre_height) = (&self.divisors, IBig::from(0u8));
        let found = match case {
            Case::None(obstruction) => Found::None(obstruction.clone()),
            Case::Linear(Equation { d, e, f, .. }) => {
                lines::solve(&[[d, e, f].map(IBig::clone)], budget)?
            }
            Case::Parabolic(equation) => parabola::solve(equation, divisors, budget)?,
            Case::Definite(equation, centre) => ellipse::solve(equation, centre, divisors, budget)?,
            Case::Split(equation, centre, root) => {
                split::solve(equation, centre, root, divisors, budget)?
            }
            Case::Indefinite(equation, centre) => {
                centre_height = centre.height();
                hyperbola::solve(equation, centre, divisors, budget)?
            }
        };
        Ok(Solutions::new(self.kind(), found, centre_height, budget)?)
    }

    /// Divides the equation by the gcd of its first five coefficients, and classifies it.
    fn case(&self, budget: &mut Budget) -> Result<Case, Error> {
        budget.spend(PRODUCTS_PER_EQUATION.saturating_mul(cost::product(self.equation.bits())))?;
        let coefficients = self.equation.coefficients();
        let content =
            coefficients[..5].iter().try_fold(IBig::from(0u8), |it, n| gcd(&it, n, budget))?;
        let f = &self.equation.f;
        if is_zero(&content) {
            return if is_zero(f) {
                Err(Error::EveryPair)
            } else {
                Ok(Case::None(Obstruction::NoRealPoint))
            };
        }
        if !is_zero(&(f % &content)) {
            return Ok(Case::None(Obstruction::Content(content.unsigned_abs())));
        }

        let equation = Equation::new(coefficients.map(|it| it / &content));
        let discriminant = equation.discriminant();
        if is_zero(&discriminant) {
            let linear = is_zero(&equation.a) && is_zero(&equation.c);
            return Ok(if linear { Case::Linear(equation) } else { Case::Parabolic(equation) });
        }
        let centre = Centre::of(&equation, budget)?;
        Ok(match UBig::try_from(discriminant).map(|it| exact_sqrt(&it)) {
            Err(_) => Case::Definite(equation, centre),
            Ok(Some(root)) => Case::Split(equation, centre, root.into()),
            Ok(None) => Case::Indefinite(equation, centre),
        })
    }
}
