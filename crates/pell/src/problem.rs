//! A problem, and the steps that solve it.

use arith::ibig::ops::{Abs, DivRem, UnsignedAbs};
use arith::internal::cost;
use arith::{Budget, IBig, Integer, UBig};

use crate::candidates::candidates;
use crate::cycle::Cycle;
use crate::form::{Form, Reduction};
use crate::local::{at_each_prime, failing_small_prime};
use crate::obstruction::Verdict;
use crate::paid::{Memory, bits, sort};
use crate::{Error, Obstruction, Solutions};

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
    divisors: Vec<UBig>,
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
            divisors: Vec::new(),
        }
    }

    /// Whether to keep only the solutions with gcd(x, y) = 1.
    pub fn primitive(mut self, primitive: bool) -> Self {
        self.primitive = primitive;
        self
    }

    /// Adds numbers that may share factors with the right side, which has to be factored.
    ///
    /// They are only hints: each is used through a gcd, and its parts are tested.
    pub fn with_divisors(mut self, divisors: Vec<UBig>) -> Self {
        self.divisors.extend(divisors);
        self
    }

    /// Finds every class of solutions, or proves that there is none. Nothing is multiplied out yet.
    ///
    /// The cost is that of factoring the right side, a reduction for each square root of the
    /// discriminant modulo it, and a step for each quotient in the period of the form's root. The
    /// memory does not grow with the period.
    ///
    /// # Errors
    /// [`Error::NonPositiveD`] or [`Error::SquareD`], for a form [`Error::WrongDiscriminant`];
    /// [`Error::ZeroN`]; or giving up.
    pub fn solve(&self, budget: &mut Budget) -> Result<Solutions, Error> {
        let (cycle, candidates) = self.prepare(budget)?;
        let meetings = match candidates {
            Ok(candidates) => Some(cycle.meet_once(candidates, budget)?)
                .filter(|meetings| !meetings.is_empty())
                .ok_or(Obstruction::Class),
            Err(obstruction) => Err(obstruction),
        };
        Ok(Solutions { cycle, meetings })
    }

    /// Every solution, of either sign, with x and y between −`bound` and `bound`, ascending.
    ///
    /// It takes a few steps of the cycle for each bit of the bound, and needs neither the whole
    /// period nor the unit.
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

    fn list_within(&self, bound: &IBig, budget: &mut Budget) -> Result<Vec<(IBig, IBig)>, Error> {
        let (cycle, Ok(candidates)) = self.prepare(budget)? else { return Ok(Vec::new()) };
        let Form { a, b, root, .. } = &cycle.form;
        // In the box, α = (2a·x + b·y) + y·√Δ and its conjugate are at most this times the bound.
        let scale = (a.abs() << 1) + b.abs() + IBig::from(root) + 1u8;
        let meetings = cycle.meet_below(bits(&scale) + bits(bound), candidates, budget)?;

        let (mut found, mut memory) = (Vec::new(), Memory::default());
        cycle.multiply_out(&meetings, budget, |alpha, budget| {
            let (x, y) = cycle.form.pair(alpha, budget)?;
            if (&x).abs() <= *bound && (&y).abs() <= *bound {
                memory.hold(4, bits(&x).max(bits(&y)), budget)?;
                found.extend([(-&x, -&y), (x, y)]);
            }
            Ok(())
        })?;
        sort(&mut found, budget)?;
        Ok(found)
    }

    /// The cycle of the form, and the reduced forms to look for in it.
    fn prepare(&self, budget: &mut Budget) -> Result<(Cycle, Verdict<Vec<Reduction>>), Error> {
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
        budget.spend(cost::division(&(&self.m).unsigned_abs(), &(&content).unsigned_abs()))?;
        let (m, remainder) = (&self.m).div_rem(&content);
        let candidates = if remainder != zero {
            Err(Obstruction::Content(content.unsigned_abs()))
        } else if let Some(p) = failing_small_prime(&form, &m) {
            Err(Obstruction::Congruence(p.into()))
        } else {
            match at_each_prime(&form, &m, &self.divisors, self.primitive, budget)? {
                Ok(locals) => Ok(candidates(&form, &m, &locals, budget)?),
                Err(obstruction) => Err(obstruction),
            }
        };
        Ok((Cycle::of(form, budget)?, candidates))
    }
}
