//! The reduced form, and the ways in which it takes one number.

use arith::ibig::ops::{Abs, DivEuclid, UnsignedAbs};
use arith::internal::paid::{bits, gcd, products};
use arith::{Budget, Factorization, IBig, Prime, UBig, exact_sqrt, is_prime};

use crate::Error;
use crate::problem::Wanted;

/// The price of a quotient with the change of variables that it gives, in products.
pub(crate) const PRODUCTS_PER_STEP: u64 = 8;

/// a·x² + b·xy + c·y².
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Form {
    pub(crate) a: IBig,
    pub(crate) b: IBig,
    pub(crate) c: IBig,
}

impl Form {
    /// A form with no common factor that takes the same values in as many ways, once it is
    /// multiplied by the content, and that content.
    ///
    /// A definite one has 0 ≤ b ≤ a ≤ c, and an indefinite one a > 0 > c.
    pub(crate) fn reduced(
        [a, b, c]: &[IBig; 3],
        budget: &mut Budget,
    ) -> Result<(Self, UBig), Error> {
        let mut form = Self { a: a.clone(), b: b.clone(), c: c.clone() };
        products(PRODUCTS_PER_STEP, form.bits(), budget)?;
        match UBig::try_from(form.discriminant()) {
            Ok(size) if exact_sqrt(&size).is_some() => return Err(Error::SquareDiscriminant),
            Err(_) if *a < IBig::from(0u8) => return Err(Error::NeverPositive),
            _ => {}
        }
        let content = gcd(&gcd(a, b, budget)?, c, budget)?;
        form = Self { a: a / &content, b: b / &content, c: c / &content };

        // Lagrange's reduction, to |b| ≤ |a| ≤ |c|. Then b² ≤ |ac|, so ac < 0 if Δ > 0.
        loop {
            products(PRODUCTS_PER_STEP, form.bits(), budget)?;
            let nearest = ((&form.a).abs() - &form.b).div_euclid(&form.a << 1);
            form = form.shifted(&nearest);
            if (&form.a).abs() <= (&form.c).abs() {
                break;
            }
            form = form.turned();
        }
        if form.a < IBig::from(0u8) {
            form = form.turned();
        }
        form.b = form.b.abs();
        Ok((form, content.unsigned_abs()))
    }

    pub(crate) fn discriminant(&self) -> IBig {
        self.b.pow(2) - ((&self.a * &self.c) << 2)
    }

    /// Whether a reduced form is definite.
    pub(crate) fn is_definite(&self) -> bool {
        self.c > IBig::from(0u8)
    }

    /// The length of the longest coefficient.
    pub(crate) fn bits(&self) -> usize {
        bits(&self.a).max(bits(&self.b)).max(bits(&self.c))
    }

    /// The form at (x + k·y, y).
    pub(crate) fn shifted(self, k: &IBig) -> Self {
        let ak = &self.a * k;
        let half_way = self.b + &ak;
        Self { a: self.a, c: self.c + &half_way * k, b: half_way + ak }
    }

    /// The form at (−y, x).
    pub(crate) fn turned(self) -> Self {
        Self { a: self.c, b: -self.b, c: self.a }
    }

    /// The ways in which a reduced form takes `n`, by `represent` or `pell`. A number that is not
    /// wanted has none.
    pub(crate) fn ways(
        &self,
        n: &UBig,
        wanted: Wanted,
        budget: &mut Budget,
    ) -> Result<UBig, Error> {
        if wanted.primes && !is_prime(n, budget)? {
            return Ok(UBig::from(0u8));
        }
        let Self { a, b, c } = self.clone();
        let prime = wanted.primes.then(|| Prime::proved(n.clone()));
        if self.is_definite() {
            let n = prime.map_or_else(|| n.into(), represent::Operand::from);
            let problem = represent::Problem::form(a, b, c, n).primitive(wanted.primitive);
            return Ok(problem.solve(budget)?.count());
        }
        let mut problem = pell::Problem::form(a, b, c, n).primitive(wanted.primitive);
        if let Some(prime) = prime {
            problem = problem.with_factorization(&Factorization::from(prime));
        }
        Ok(problem.solve(budget)?.class_count())
    }
}
