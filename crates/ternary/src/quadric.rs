//! Polynomials of degree at most 2 in x, y and z.

use arith::IBig;

use crate::integers::{Point, is_zero, longest};

/// The unknowns are 0, 1 and 2. This index stands for the constant 1, so that every term is a
/// product of two.
pub(crate) const ONE: usize = 3;

/// x², xy, xz, y², yz, z², x, y, z and 1.
pub(crate) const MONOMIALS: [(usize, usize); 10] =
    [(0, 0), (0, 1), (0, 2), (1, 1), (1, 2), (2, 2), (0, ONE), (1, ONE), (2, ONE), (ONE, ONE)];

/// The coefficients of x, y, z and 1.
pub(crate) type Linear = [IBig; 4];

/// The two unknowns that are not `i`, in order.
pub(crate) fn others(i: usize) -> [usize; 2] {
    [[1, 2], [0, 2], [0, 1]][i]
}

/// The coefficients of the [`MONOMIALS`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Quadric(pub(crate) [IBig; 10]);

impl Quadric {
    fn from_fn(coefficient: impl Fn(usize, usize) -> IBig) -> Self {
        Self(MONOMIALS.map(|(i, j)| coefficient(i, j)))
    }

    pub(crate) fn coefficient(&self, i: usize, j: usize) -> &IBig {
        &self.0[[[0, 1, 2, 6], [1, 3, 4, 7], [2, 4, 5, 8], [6, 7, 8, 9]][i][j]]
    }

    pub(crate) fn bits(&self) -> usize {
        longest(&self.0)
    }

    pub(crate) fn negated(&self) -> Self {
        Self(self.0.each_ref().map(|n| -n))
    }

    /// The same polynomial, if its degree is at most 1.
    pub(crate) fn linear(&self) -> Option<Linear> {
        let is_linear = self.0[..6].iter().all(is_zero);
        is_linear.then(|| std::array::from_fn(|i| self.coefficient(i, ONE).clone()))
    }

    pub(crate) fn value(&self, [x, y, z]: &Point) -> IBig {
        let [xx, xy, xz, yy, yz, zz, a, b, c, constant] = &self.0;
        (xx * x + xy * y + xz * z + a) * x + (yy * y + yz * z + b) * y + (zz * z + c) * z + constant
    }

    pub(crate) fn derivative(&self, unknown: usize) -> Linear {
        std::array::from_fn(|j| self.coefficient(unknown, j) << usize::from(j == unknown))
    }

    /// The polynomial in the two other unknowns, with a `value` for this one.
    pub(crate) fn at(&self, unknown: usize, value: &IBig) -> Self {
        let with_unknown = |i| self.coefficient(unknown, i) * value;
        Self::from_fn(|i, j| match (i, j) {
            _ if i == unknown || j == unknown => 0.into(),
            (ONE, ONE) => {
                self.coefficient(i, j) + with_unknown(ONE) + with_unknown(unknown) * value
            }
            (_, ONE) => self.coefficient(i, j) + with_unknown(i),
            _ => self.coefficient(i, j).clone(),
        })
    }

    /// The same as the six coefficients that `conic` takes.
    pub(crate) fn slice(&self, unknown: usize, value: &IBig) -> [IBig; 6] {
        let ([x, y], rest) = (others(unknown), self.at(unknown, value));
        [(x, x), (x, y), (y, y), (x, ONE), (y, ONE), (ONE, ONE)]
            .map(|(i, j)| rest.coefficient(i, j).clone())
    }

    /// 4a·f − (f′)², where a is the coefficient of the square of the `unknown`, which drops out.
    /// For a > 0, it is 4a times the least value of f as that unknown runs through the reals.
    pub(crate) fn at_vertex(&self, unknown: usize) -> Self {
        let (slope, scale) = (self.derivative(unknown), self.coefficient(unknown, unknown) << 2);
        Self::from_fn(|i, j| {
            &scale * self.coefficient(i, j) - ((&slope[i] * &slope[j]) << usize::from(i != j))
        })
    }
}
