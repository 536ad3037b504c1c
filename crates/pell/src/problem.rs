//! A problem, and the steps that solve it.

use std::sync::Arc;

use arith::ibig::ops::{Abs, UnsignedAbs};
use arith::internal::Memory;
use arith::internal::paid::{divide, multiply, sort};
use arith::{Budget, Factorization, IBig, Integer, Natural, UBig};
use factor::internal::KnownFactors;

use crate::form::{Equation, Form, Pair};
use crate::local::factor_right_side;
use crate::{Error, Obstruction, Plan, Positive, Solutions};

/// The least solution (x, y) of x² − `d`·y² = `n` in positive integers from each class, ascending.
///
/// An empty list proves that there is no solution. The call has a default budget of its own.
/// Whatever the type of the arguments, the answer is in `ibig`'s integers, since even a small `d`
/// can have long solutions. [`Integer::from_ibig`] converts them.
///
/// ```
/// assert_eq!(pell::solve(3, 13)?, [(4.into(), 1.into()), (5.into(), 2.into())]);
/// # Ok::<(), pell::Error>(())
/// ```
///
/// # Errors
/// As [`Problem::solve`].
pub fn solve<T: Integer>(d: T, n: T) -> Result<Vec<(IBig, IBig)>, Error> {
    let budget = &mut Budget::default();
    let solutions = Problem::new(d.into_ibig(), n.into_ibig()).solve(budget)?;
    if solutions.is_empty() {
        return Ok(Vec::new());
    }
    Ok(solutions.classes(budget)?.least)
}

/// An equation x² − D·y² = N or a·x² + b·xy + c·y² = m, and which of its solutions are wanted.
///
/// ```
/// use pell::{Budget, Problem};
///
/// let budget = &mut Budget::default();
/// assert_eq!(Problem::new(5, 4).solve(budget)?.class_count(), 3u8.into());
/// assert_eq!(Problem::new(5, 4).primitive(true).solve(budget)?.class_count(), 2u8.into());
/// assert!(Problem::form(3, 1, -1, 2).solve(budget)?.is_empty());
/// # Ok::<(), pell::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use = "a problem does nothing until it is solved"]
pub struct Problem {
    coefficients: [IBig; 3],
    m: IBig,
    /// Whether the problem was posed as a general form, which decides the error for a bad one.
    posed_as_form: bool,
    primitive: bool,
    known: KnownFactors,
}

impl Problem {
    /// x² − `d`·y² = `n`, for a positive `d` that is no square and any `n` but 0.
    pub fn new(d: impl Into<IBig>, n: impl Into<IBig>) -> Self {
        Self { posed_as_form: false, ..Self::form(1, 0, -d.into(), n) }
    }

    /// a·x² + b·xy + c·y² = m, where b² − 4ac is positive and no square, for any m but 0.
    pub fn form(
        a: impl Into<IBig>,
        b: impl Into<IBig>,
        c: impl Into<IBig>,
        m: impl Into<IBig>,
    ) -> Self {
        let coefficients = [a.into(), b.into(), c.into()];
        Self {
            coefficients,
            m: m.into(),
            posed_as_form: true,
            primitive: false,
            known: KnownFactors::default(),
        }
    }

    /// Whether to keep only the solutions with gcd(x, y) = 1.
    pub fn primitive(mut self, primitive: bool) -> Self {
        self.primitive = primitive;
        self
    }

    /// Adds numbers that may share factors with the right side, which has to be factored, or with the
    /// discriminant, whose primes can show early that there is no solution.
    ///
    /// They are only hints: each is used through a gcd, and its parts are tested.
    pub fn with_divisors(mut self, divisors: Vec<UBig>) -> Self {
        self.known.divisors.extend(divisors);
        self
    }

    /// Trusts the primes of `factorization`, which spares finding and testing them in the right side.
    ///
    /// It may be that of the right side, or of any number that has primes in common with it.
    pub fn with_factorization<T: Natural>(mut self, factorization: &Factorization<T>) -> Self {
        self.known.set_factorization(factorization);
        self
    }

    /// Finds every class of solutions, or proves that there is none. Nothing is multiplied out yet.
    ///
    /// The cost is that of factoring the right side, at most a composition for each square root of the
    /// discriminant Δ modulo it, and a search of the form's cycle. That takes about Δ^(1/4) baby steps
    /// and giant steps, and rests on no hypothesis.
    ///
    /// # Errors
    /// [`Error::NonPositiveD`] or [`Error::SquareD`], for a form [`Error::WrongDiscriminant`];
    /// [`Error::ZeroN`]; or giving up.
    pub fn solve(&self, budget: &mut Budget) -> Result<Solutions, Error> {
        let (equation, obstruction) = self.equation(budget)?;
        let factors = match obstruction {
            Some(obstruction) => Err(obstruction),
            None => factor_right_side(&equation, budget)?,
        };
        Solutions::new(equation, factors, budget)
    }

    /// Every solution, of either sign, with x and y between −`bound` and `bound`, ascending.
    ///
    /// It takes a few steps of the cycle for each bit of the bound, and needs neither the whole
    /// period nor a long unit. If trying every y is cheaper than factoring, it does that.
    ///
    /// ```
    /// let d = 10u128.pow(30) + 57; // Its unit is far out of reach.
    /// let found = pell::Problem::new(d, -57).within(10u128.pow(38), &mut Default::default())?;
    /// assert_eq!((found.len(), &found[3]), (4, &(10u64.pow(15).into(), 1.into())));
    /// # Ok::<(), pell::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Self::solve`].
    pub fn within(
        &self,
        bound: impl Into<IBig>,
        budget: &mut Budget,
    ) -> Result<Vec<(IBig, IBig)>, Error> {
        self.list_within(&bound.into(), budget)
    }

    fn list_within(&self, bound: &IBig, budget: &mut Budget) -> Result<Vec<Pair>, Error> {
        let (mut plan, mut found, mut memory) = (self.plan(budget)?, Vec::new(), Memory::default());
        while let Some(pair) = plan.try_next(Some(bound), budget)? {
            if (&pair.0).abs() <= *bound && (&pair.1).abs() <= *bound {
                memory.hold_pair(&pair, budget)?;
                found.extend([(-&pair.0, -&pair.1), pair]);
            }
        }
        sort(&mut found, budget)?;
        Ok(found)
    }

    /// Every positive solution, ascending, each found when it is asked for. The small ones do not
    /// wait for the unit.
    ///
    /// # Errors
    /// As [`Self::solve`].
    pub fn positive(&self, budget: &mut Budget) -> Result<Positive, Error> {
        let (equation, obstruction) = self.equation(budget)?;
        Ok(Positive { plan: Plan::new(equation, obstruction, true, budget)?, bound: None })
    }

    /// The reason why there is no solution, or `None` if there is one. That can cost far less than
    /// [`Self::solve`]. It may change in any release.
    #[doc(hidden)]
    pub fn why_none(&self, budget: &mut Budget) -> Result<Option<Obstruction>, Error> {
        self.plan(budget)?.why_none(budget)
    }

    /// The solutions of either sign, one at a time. It may change in any release.
    #[doc(hidden)]
    pub fn plan(&self, budget: &mut Budget) -> Result<Plan, Error> {
        let (equation, obstruction) = self.equation(budget)?;
        Plan::new(equation, obstruction, false, budget)
    }

    /// The equation over the content of its form, with an obstruction if that does not divide m.
    pub(crate) fn equation(
        &self,
        budget: &mut Budget,
    ) -> Result<(Equation, Option<Obstruction>), Error> {
        let zero = IBig::from(0u8);
        let Some((form, content)) = Form::primitive_part(&self.coefficients, budget)? else {
            return Err(match self.posed_as_form {
                true => Error::WrongDiscriminant,
                false if self.coefficients[2] >= zero => Error::NonPositiveD,
                false => Error::SquareD,
            });
        };
        if self.m == zero {
            return Err(Error::ZeroN);
        }
        let m = divide(self.m.clone(), &content, budget)?;
        let is_exact = multiply(&m, &content, budget)? == self.m;
        let known = Arc::new(self.known.clone());
        let obstruction = (!is_exact).then(|| Obstruction::Content(content.unsigned_abs()));
        Ok((Equation { form, m, primitive: self.primitive, known }, obstruction))
    }
}
