//! Conditions on the unknowns, and the box that they leave.

use arith::internal::paid::{self, bits};
use arith::{Budget, IBig, Stop};

use crate::equation::{Equation, Linear};
use crate::interval::Interval;
use crate::is_zero;
use crate::point::Point;

/// A condition of either kind takes at most this many products to test.
const PRODUCTS_PER_CONDITION: u64 = 8;

/// What the solutions of a [`Selection`](crate::Selection) must meet. All the conditions hold at once.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Conditions {
    pub(crate) at_least_zero: Vec<Linear>,
    pub(crate) nonzero: Vec<Equation>,
    /// The length of the longest coefficient.
    pub(crate) bits: usize,
}

impl Conditions {
    /// No conditions.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds p·x + q·y + r ≥ 0, given `[p, q, r]`. Among integers, x > y is x − y − 1 ≥ 0.
    pub fn at_least_zero(mut self, coefficients: [impl Into<IBig>; 3]) -> Self {
        let form = coefficients.map(Into::into);
        self.bits = form.iter().map(bits).fold(self.bits, usize::max);
        self.at_least_zero.push(form);
        self
    }

    /// Adds a·x² + b·xy + c·y² + d·x + e·y + f ≠ 0, given `[a, b, c, d, e, f]`, as for a denominator
    /// that was cleared.
    pub fn nonzero(mut self, coefficients: [impl Into<IBig>; 6]) -> Self {
        let polynomial = Equation::new(coefficients.map(Into::into));
        self.bits = self.bits.max(polynomial.bits());
        self.nonzero.push(polynomial);
        self
    }

    /// Adds x > 0 and y > 0.
    pub fn positive(self) -> Self {
        self.at_least_zero([1, 0, -1]).at_least_zero([0, 1, -1])
    }

    /// Adds that x and y are between −`bound` and `bound`.
    pub fn within(self, bound: impl Into<IBig>) -> Self {
        let bound = bound.into();
        let sides = [(1, 0), (-1, 0), (0, 1), (0, -1)].into_iter();
        sides.fold(self, |it, (p, q)| it.at_least_zero([p.into(), q.into(), bound.clone()]))
    }

    pub(crate) fn len(&self) -> usize {
        self.at_least_zero.len() + self.nonzero.len()
    }

    pub(crate) fn are_met(&self, point: &Point, budget: &mut Budget) -> Result<bool, Stop> {
        if self.len() == 0 {
            return Ok(true);
        }
        let (x, y) = point;
        let (short, long) = (self.bits.max(64), bits(x).max(bits(y)));
        let linear = self.at_least_zero.len() * (long / short + 1);
        paid::products(PRODUCTS_PER_CONDITION * linear as u64, short, budget)?;
        if self.at_least_zero.iter().any(|[p, q, r]| p * x + q * y + r < IBig::from(0u8)) {
            return Ok(false);
        }
        let products = PRODUCTS_PER_CONDITION * self.nonzero.len() as u64;
        paid::products(products, short.max(long), budget)?;
        Ok(!self.nonzero.iter().any(|polynomial| is_zero(&polynomial.value(point))))
    }

    /// The values that the linear conditions leave for x and for y, by Fourier–Motzkin elimination.
    pub(crate) fn ranges(&self, budget: &mut Budget) -> Result<[Interval; 2], Stop> {
        let (forms, zero) = (&self.at_least_zero, IBig::from(0u8));
        let mut ranges = [Interval::default(), Interval::default()];
        for (range, (kept, other)) in ranges.iter_mut().zip([(0, 1), (1, 0)]) {
            for lower in forms.iter().filter(|form| form[other] >= zero) {
                paid::products(PRODUCTS_PER_CONDITION * forms.len() as u64, self.bits, budget)?;
                if is_zero(&lower[other]) {
                    range.restrict(&lower[kept], &lower[2]);
                    continue;
                }
                for upper in forms.iter().filter(|form| form[other] < zero) {
                    let [p, r] =
                        [kept, 2].map(|i| &lower[other] * &upper[i] - &upper[other] * &lower[i]);
                    range.restrict(&p, &r);
                }
            }
        }
        Ok(ranges)
    }
}
