//! Conditions on the unknowns.

use arith::internal::paid;
use arith::{Budget, IBig, Stop};

use crate::integers::{Point, content, is_zero, longest};
use crate::quadric::{Linear, ONE, Quadric, others};

/// The value of a polynomial takes about this many products.
const PRODUCTS_PER_VALUE: u64 = 12;

/// What the solutions of a [`Selection`](crate::Selection) must meet. All the conditions hold at once.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Conditions {
    pub(crate) at_least_zero: Vec<Linear>,
    pub(crate) nonzero: Vec<Quadric>,
    /// The largest size.
    pub(crate) bound: Option<IBig>,
    pub(crate) is_primitive: bool,
}

impl Conditions {
    /// No conditions.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds p·x + q·y + r·z + s ≥ 0, given `[p, q, r, s]`. Among integers, x > y is x − y − 1 ≥ 0.
    pub fn at_least_zero(mut self, coefficients: [impl Into<IBig>; 4]) -> Self {
        self.at_least_zero.push(coefficients.map(Into::into));
        self
    }

    /// Adds that a polynomial is not 0, as for a denominator that was cleared. Its coefficients are in
    /// the order of [`Problem::new`](crate::Problem::new).
    pub fn nonzero(mut self, coefficients: [impl Into<IBig>; 10]) -> Self {
        self.nonzero.push(Quadric(coefficients.map(Into::into)));
        self
    }

    /// Adds x > 0, y > 0 and z > 0.
    pub fn positive(self) -> Self {
        self.at_least_zero([1, 0, 0, -1]).at_least_zero([0, 1, 0, -1]).at_least_zero([0, 0, 1, -1])
    }

    /// Adds that x, y and z are between −`bound` and `bound`.
    pub fn within(mut self, bound: impl Into<IBig>) -> Self {
        self.bound = self.bound.into_iter().chain([bound.into()]).min();
        self
    }

    /// Adds gcd(x, y, z) = 1.
    pub fn primitive(mut self) -> Self {
        self.is_primitive = true;
        self
    }

    /// The length of the longest coefficient.
    pub(crate) fn bits(&self) -> usize {
        let nonzero = self.nonzero.iter().flat_map(|polynomial| &polynomial.0);
        longest(self.at_least_zero.as_flattened().iter().chain(nonzero).chain(&self.bound))
    }

    pub(crate) fn is_nonzero_at(&self, point: &Point, budget: &mut Budget) -> Result<bool, Stop> {
        for polynomial in &self.nonzero {
            paid::products(PRODUCTS_PER_VALUE, longest(point).max(polynomial.bits()), budget)?;
            if is_zero(&polynomial.value(point)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(crate) fn allows_gcd_of(&self, point: &Point) -> bool {
        !self.is_primitive || content(point) == 1.into()
    }

    /// Adds that the `unknown` has this `value`.
    pub(crate) fn fix(self, unknown: usize, value: &IBig) -> Self {
        let mut above = Linear::default();
        (above[unknown], above[ONE]) = (1.into(), -value);
        self.at_least_zero(above.each_ref().map(|n| -n)).at_least_zero(above)
    }

    /// All but the gcd, for the two other unknowns when this one has a `value`.
    pub(crate) fn slice(&self, unknown: usize, value: &IBig) -> conic::Conditions {
        let mut slice = conic::Conditions::new();
        for form in &self.at_least_zero {
            let [p, q] = others(unknown).map(|i| form[i].clone());
            slice = slice.at_least_zero([p, q, &form[unknown] * value + &form[ONE]]);
        }
        for polynomial in &self.nonzero {
            slice = slice.nonzero(polynomial.slice(unknown, value));
        }
        match &self.bound {
            Some(bound) => slice.within(bound.clone()),
            None => slice,
        }
    }
}
