//! A problem, and the choice of the way to solve it.

use arith::ibig::ops::UnsignedAbs;
use arith::internal::{Operations, cost};
use arith::{Budget, Factorization, IBig, Natural, Prime, UBig, gcd};
use cornacchia::{Solution, failing_prime, solve_prime};
use factor::Smooth;
use factor::internal::{LocalConditions, Sought};

use crate::answer::Unsolved;
use crate::composition::{Composition, Form, check_prime_power};
use crate::few_y::FewY;
use crate::{Answer, Error, Obstruction, Operand, Solutions, factoring, prime_answer, word};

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
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use = "a problem does nothing until it is solved"]
pub struct Problem {
    pub(crate) form: Form<IBig>,
    pub(crate) m: Operand,
    /// It decides the error for a form that is not positive definite.
    posed_as_form: bool,
    primitive: bool,
    signed: bool,
}

impl Problem {
    /// x² + d·y² = m, for any d ≥ 1 and any m. By default the solutions are those with x, y ≥ 0.
    pub fn new(d: impl Into<IBig>, m: impl Into<Operand>) -> Self {
        Self { posed_as_form: false, signed: false, ..Self::form(1, 0, d, m) }
    }

    /// a·x² + b·xy + c·y² = m, for any positive definite form. By default the solutions are signed.
    pub fn form(
        a: impl Into<IBig>,
        b: impl Into<IBig>,
        c: impl Into<IBig>,
        m: impl Into<Operand>,
    ) -> Self {
        let form = Form { a: a.into(), b: b.into(), c: c.into() };
        Self { form, m: m.into(), posed_as_form: true, primitive: false, signed: true }
    }

    /// Whether to keep only the solutions with gcd(x, y) = 1.
    #[inline]
    pub fn primitive(mut self, primitive: bool) -> Self {
        self.primitive = primitive;
        self
    }

    /// Whether to give every choice of signs, or only x, y ≥ 0. The latter needs b = 0.
    #[inline]
    pub fn signed(mut self, signed: bool) -> Self {
        self.signed = signed;
        self
    }

    /// Trusts the primes of any number that has some in common with m. It may change in any release.
    #[doc(hidden)]
    pub fn with_factorization<T: Natural>(mut self, factorization: &Factorization<T>) -> Self {
        self.m.known.set_factorization(factorization);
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
        let result = match self.d_and_m() {
            Some((d, m)) if !self.m.has_trusted_primes() => self.solve_in_words(d, m, budget),
            _ => self.solve_any(None, budget),
        };
        self.conclude(result)
    }

    /// Solves the problem only if m is smooth times at most one prime, or is easily settled.
    ///
    /// This is for searches that can move on to another m. Skipping one costs a gcd and at most one
    /// primality test. The hints of [`Operand::with_divisors`] are not used.
    /// [`solve_if_smooth`](crate::solve_if_smooth) takes and returns the integers of other crates too.
    ///
    /// # Errors
    /// [`Error::NotSmooth`] for an m that was skipped, and those of [`Self::solve`].
    pub fn solve_if_smooth(
        &self,
        smooth: &Smooth,
        budget: &mut Budget,
    ) -> Result<Solutions, Error> {
        self.conclude(self.solve_any(Some(smooth), budget))
    }

    /// Turns an obstruction into empty solutions, and leaves the errors.
    fn conclude(&self, result: Result<Solutions, Unsolved>) -> Result<Solutions, Error> {
        Ok(match Answer::from_result(result)? {
            Answer::Solved(solutions) => solutions,
            Answer::None(obstruction) => self.none(obstruction),
        })
    }

    /// No solutions. A search for primitive ones looks only at the classes of primitive ideals.
    fn none(&self, obstruction: Obstruction) -> Solutions {
        Solutions::none(match obstruction {
            Obstruction::Class if self.primitive => Obstruction::PrimitiveClass,
            other => other,
        })
    }

    /// (d, m), if this is x² + d·y² = m, and both are positive and fit `T`.
    #[inline]
    pub(crate) fn d_and_m<T>(&self) -> Option<(T, T)>
    where
        T: Natural + for<'a> TryFrom<&'a IBig>,
    {
        let Form { a, b, c } = &self.form;
        let positive = |n| T::try_from(n).ok().filter(|n| !n.is_zero());
        if u8::try_from(a) != Ok(1) || u8::try_from(b) != Ok(0) {
            return None;
        }
        Some((positive(c)?, positive(&self.m.value)?))
    }

    /// The short way for x² + d·y² = m, where nothing needs a big integer unless the roots are many.
    fn solve_in_words(&self, d: u64, m: u64, budget: &mut Budget) -> Result<Solutions, Unsolved> {
        check_congruences(&d, &m)?;
        let m = word::factor(d, m, self.primitive, budget)?;
        if let [(p, 1)] = m.factors() {
            Ok(self.solutions_for_prime(&d, p.get(), solve_prime(&d, p, budget)?))
        } else if word::has_few_roots(&m) {
            Ok(self.with_signs(word::solve(d, &m, self.primitive, budget)?))
        } else {
            self.compose(&self.form, &m.cast().expect("any value fits a UBig"), budget)
        }
    }

    fn solve_any(
        &self,
        smooth: Option<&Smooth>,
        budget: &mut Budget,
    ) -> Result<Solutions, Unsolved> {
        if self.form.a < IBig::from(1) || self.form.discriminant() >= IBig::from(0) {
            let error =
                if self.posed_as_form { Error::NotPositiveDefinite } else { Error::NonPositiveD };
            return Err(error.into());
        }
        if !self.signed && self.form.b != IBig::from(0) {
            return Err(Error::NeedsSigns.into());
        }
        let m = UBig::try_from(&self.m.value).map_err(|_| Obstruction::Negative)?;
        if m.is_zero() {
            if self.primitive {
                return Err(Obstruction::Zero.into());
            }
            return Ok(Solutions::listed(vec![Default::default()]));
        }
        let (form, m) = self.without_content(m)?;
        if let Some(d) = form.d() {
            check_congruences(&d, &m)?;
        }
        let search = FewY::new(&form, &m, budget).filter(|it| it.is_short() || smooth.is_none());
        let Some(search) = search else { return self.solve_by_factoring(form, m, smooth, budget) };
        if !search.is_short() {
            let factor = |part: &mut Budget| self.solve_by_factoring(form, m, None, part);
            match budget.with_part(cost::trial(search.work(), budget), factor) {
                Err(Unsolved::Error(error)) if error.is_gave_up() => {}
                outcome => return outcome,
            }
        }
        Ok(self.wanted(search.run(budget)?)?)
    }

    /// For a `form` without a content, and `m` ≥ 1.
    fn solve_by_factoring(
        &self,
        form: Form<IBig>,
        m: UBig,
        smooth: Option<&Smooth>,
        budget: &mut Budget,
    ) -> Result<Solutions, Unsolved> {
        if let Some(d) = self.form.d().filter(|_| self.m.is_known_prime()) {
            let p = Prime::proved(m);
            return Ok(self.solutions_for_prime(&d, p.get(), solve_prime(&d, &p, budget)?));
        }

        let discriminant = form.discriminant();
        let at_prime =
            |p: &Prime<_>, e| check_prime_power(&discriminant, p.get(), e, self.primitive);
        let conditions = LocalConditions {
            discriminant: &discriminant,
            sought: Sought::solutions(self.primitive),
            at_prime: &at_prime,
        };
        let known = self.m.all_known();
        let m = match smooth {
            Some(smooth) => factoring::factor_if_smooth(&conditions, &m, &known, smooth, budget)?,
            None => factoring::factor(&conditions, &m, &known, budget)?,
        };
        match (form.d(), m.factors()) {
            (Some(d), [(p, 1)]) => {
                Ok(self.solutions_for_prime(&d, p.get(), solve_prime(&d, p, budget)?))
            }
            _ => self.compose(&form, &m, budget),
        }
    }

    /// Divides the equation by the gcd of the coefficients.
    fn without_content(&self, m: UBig) -> Result<(Form<IBig>, UBig), Obstruction> {
        let content = self.form.content();
        if content.is_one() {
            return Ok((self.form.clone(), m));
        }
        let (quotient, remainder) = m.div_rem(&content);
        if !remainder.is_zero() {
            return Err(Obstruction::Content(content));
        }
        let content = IBig::from(content);
        Ok((self.form.map(|n| n / &content), quotient))
    }

    fn compose(
        &self,
        form: &Form<IBig>,
        m: &Factorization<UBig>,
        budget: &mut Budget,
    ) -> Result<Solutions, Unsolved> {
        Ok(Solutions::composed(Composition::new(form, m, self.primitive, self.signed, budget)?))
    }

    /// The wanted solutions for a prime m, given what Cornacchia's algorithm found. All are primitive.
    pub(crate) fn solutions_for_prime<T: Natural>(
        &self,
        d: &T,
        p: &T,
        found: Option<Solution<T>>,
    ) -> Solutions {
        match prime_answer::answer(d, p, found) {
            Answer::Solved(solution) => self.with_signs(solution.both_orders(d)),
            Answer::None(reason) => self.none(reason),
        }
    }

    /// The given solutions with x, y ≥ 0, and their other signs if those are wanted.
    fn with_signs<T: Natural>(&self, found: impl IntoIterator<Item = Solution<T>>) -> Solutions {
        let widen = |n: T| IBig::from(Into::<UBig>::into(n));
        let mut all: Vec<_> = found.into_iter().map(|s| (widen(s.x), widen(s.y))).collect();
        if self.signed {
            let signs = |(x, y): &(IBig, IBig)| [(x.clone(), -y), (-x, y.clone()), (-x, -y)];
            all.extend(all.iter().flat_map(signs).collect::<Vec<_>>());
        }
        Solutions::listed(all)
    }

    /// The wanted ones of `all` the signed solutions, or the reason why none is left.
    fn wanted(&self, mut all: Vec<(IBig, IBig)>) -> Result<Solutions, Obstruction> {
        let zero = IBig::from(0);
        all.retain(|(x, y)| self.signed || (*x >= zero && *y >= zero));
        if all.is_empty() {
            return Err(Obstruction::Search);
        }
        if self.primitive {
            let common = |(x, y): &(IBig, IBig)| gcd(&x.unsigned_abs(), &y.unsigned_abs());
            if !all.iter().any(|pair| common(pair).is_one()) {
                let lcm = |a: UBig, b: UBig| &a / gcd(&a, &b) * b;
                return Err(Obstruction::CommonFactor(
                    all.iter().map(common).fold(1u8.into(), lcm),
                ));
            }
            all.retain(|pair| common(pair).is_one());
        }
        Ok(Solutions::listed(all))
    }
}

#[inline]
fn check_congruences<T: Natural>(d: &T, m: &T) -> Result<(), Obstruction> {
    failing_prime(d, m).map_or(Ok(()), |q| Err(Obstruction::Congruence(q.into())))
}
