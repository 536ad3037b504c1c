//! A problem, and the choice of the way to solve it.

use arith::ibig::ops::UnsignedAbs;
use arith::internal::Operations;
use arith::{Budget, Factorization, IBig, Prime, UBig, gcd};
use cornacchia::internal::{decide, failing_prime};
use factor::Smooth;

use crate::answer::Halt;
use crate::engine::{Engine, Form, check_prime};
use crate::factoring::Question;
use crate::operand::Known;
use crate::{Answer, Error, Obstruction, Operand, Solutions, search};

/// An equation x² + d·y² = m or a·x² + b·xy + c·y² = m, and which of its solutions are wanted.
///
/// ```
/// use represent::{Budget, Problem, UBig};
///
/// let budget = &mut Budget::default();
/// assert_eq!(Problem::new(1, 25).solve(budget)?.count(), UBig::from(4u8));
/// assert_eq!(Problem::new(1, 25).primitive(true).solve(budget)?.count(), UBig::from(2u8));
/// assert_eq!(Problem::new(1, 25).signed(true).solve(budget)?.count(), UBig::from(12u8));
/// assert_eq!(Problem::form(1, 1, 1, 21).solve(budget)?.count(), UBig::from(12u8));
/// # Ok::<(), represent::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a problem does nothing until it is solved"]
pub struct Problem {
    form: Form<IBig>,
    m: Operand,
    /// Whether the problem was posed as a general form, which decides the error for a bad one.
    general: bool,
    primitive: bool,
    signed: bool,
}

impl Problem {
    /// x² + d·y² = m, for any d ≥ 1 and any m. By default the solutions are those with x, y ≥ 0.
    pub fn new(d: impl Into<IBig>, m: impl Into<Operand>) -> Self {
        Self { general: false, signed: false, ..Self::form(1, 0, d, m) }
    }

    /// a·x² + b·xy + c·y² = m, for any positive definite form. By default the solutions are signed.
    pub fn form(
        a: impl Into<IBig>,
        b: impl Into<IBig>,
        c: impl Into<IBig>,
        m: impl Into<Operand>,
    ) -> Self {
        let form = Form { a: a.into(), b: b.into(), c: c.into() };
        Self { form, m: m.into(), general: true, primitive: false, signed: true }
    }

    /// Whether to keep only the solutions with gcd(x, y) = 1.
    pub fn primitive(mut self, primitive: bool) -> Self {
        self.primitive = primitive;
        self
    }

    /// Whether to give every choice of signs, or only x, y ≥ 0. The latter needs b = 0.
    pub fn signed(mut self, signed: bool) -> Self {
        self.signed = signed;
        self
    }

    /// Finds all the solutions, ready to be counted or listed, or proves that there is none.
    ///
    /// m is factored only until something rules a solution out. After that the cost is at most
    /// about 2^(k/2) compositions for k primes, and at most k·h for class number h.
    ///
    /// # Errors
    /// [`Error::NonPositiveD`], [`Error::NotPositiveDefinite`], [`Error::NeedsSigns`],
    /// [`Error::NotPrime`] for a false prime, or giving up.
    pub fn solve(&self, budget: &mut Budget) -> Result<Solutions, Error> {
        Halt::settle(self.run(None, budget)).map(Solutions::from_answer)
    }

    /// Solves the problem only if m is smooth times at most one prime, or is easily settled.
    ///
    /// This is for searches that can move on to another m. Skipping one costs a gcd and at most one
    /// primality test. The hints of [`Operand::with_divisors`] are not used.
    ///
    /// # Errors
    /// [`Error::NotSmooth`] for an m that was skipped, and those of [`Self::solve`].
    pub fn solve_if_smooth(
        &self,
        smooth: &Smooth,
        budget: &mut Budget,
    ) -> Result<Solutions, Error> {
        Halt::settle(self.run(Some(smooth), budget)).map(Solutions::from_answer)
    }

    pub(crate) fn is_prime(&self) -> bool {
        matches!(&self.m.known, Known::Factorization(m) if matches!(m.factors(), [(_, 1)]))
    }

    fn run(&self, smooth: Option<&Smooth>, budget: &mut Budget) -> Result<Solutions, Halt> {
        if self.form.a < IBig::from(1) || self.form.discriminant() >= IBig::from(0) {
            let error = if self.general { Error::NotPositiveDefinite } else { Error::NonPositiveD };
            return Err(error.into());
        }
        if !self.signed && self.form.b != IBig::from(0) {
            return Err(Error::NeedsSigns.into());
        }
        let m = UBig::try_from(&self.m.value).map_err(|_| Obstruction::Negative)?;
        if m.is_zero() {
            return self.among(vec![Default::default()], Obstruction::Zero);
        }
        let (form, m, known) = self.without_content(m)?;
        if let Some(q) = form.d().and_then(|d| failing_prime(&d, &m)) {
            return Err(Obstruction::Congruence(q.into()).into());
        }
        if let Some(found) = search::few_values(&form, &m, budget)? {
            return self.among(found, Obstruction::Search);
        }

        let discriminant = form.discriminant();
        let at_prime = |p: &UBig, e| check_prime(&discriminant, p, e, self.primitive);
        let question = Question {
            square: &discriminant,
            even_powers_too: self.primitive,
            at_prime: &at_prime,
        };
        let m = match smooth {
            Some(smooth) => question.factor_if_smooth(&m, &known, smooth, budget)?,
            None => question.factor(&m, &known, budget)?,
        };
        if let (Some(d), [(p, 1)]) = (form.d(), m.factors()) {
            return self.at_one_prime(&d, p, budget);
        }
        Ok(Solutions::composed(Engine::new(&form, &m, self.primitive, self.signed, budget)?))
    }

    /// Divides the equation by the gcd of the coefficients.
    fn without_content(&self, m: UBig) -> Result<(Form<IBig>, UBig, Known), Obstruction> {
        let content = self.form.content();
        if content.is_one() {
            return Ok((self.form.clone(), m, self.m.known.clone()));
        }
        let (m, remainder) = m.div_rem(&content);
        if !remainder.is_zero() {
            return Err(Obstruction::Content(content));
        }
        let known = match &self.m.known {
            Known::Factorization(whole) => {
                let left = |p: &Prime<UBig>| arith::remove_factor(&content, p.get()).1;
                let powers =
                    whole.factors().iter().map(|(p, e)| (p.clone(), e.saturating_sub(left(p))));
                // The quotient differs from m only if a false prime hides a part of the content.
                let quotient = Factorization::new(powers).ok().filter(|n| *n.value() == m);
                quotient.map_or(Known::Divisors(Vec::new()), Known::Factorization)
            }
            divisors => divisors.clone(),
        };
        let content = IBig::from(content);
        Ok((self.form.map(|n| n / &content), m, known))
    }

    /// Cornacchia's algorithm, which needs no tables.
    fn at_one_prime(
        &self,
        d: &UBig,
        p: &Prime<UBig>,
        budget: &mut Budget,
    ) -> Result<Solutions, Halt> {
        let (x, y) = match Answer::of_prime(decide(d, p, budget)?, p.get()) {
            Answer::Solved(solution) => (IBig::from(solution.x), IBig::from(solution.y)),
            Answer::None(obstruction) => return Err(obstruction.into()),
        };
        let mut all = vec![(x, y)];
        if d.is_one() {
            all.push((all[0].1.clone(), all[0].0.clone()));
        }
        if self.signed {
            let signs = |(x, y): &(IBig, IBig)| [(x.clone(), -y), (-x, y.clone()), (-x, -y)];
            all.extend(all.iter().flat_map(signs).collect::<Vec<_>>());
        }
        Ok(Solutions::listed(all))
    }

    /// The wanted ones among all the signed solutions.
    fn among(&self, mut all: Vec<(IBig, IBig)>, reason: Obstruction) -> Result<Solutions, Halt> {
        let zero = IBig::from(0);
        all.retain(|(x, y)| {
            (self.signed || (*x >= zero && *y >= zero))
                && (!self.primitive || gcd(&x.unsigned_abs(), &y.unsigned_abs()).is_one())
        });
        if all.is_empty() { Err(reason.into()) } else { Ok(Solutions::listed(all)) }
    }
}
