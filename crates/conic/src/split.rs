//! Δ is a positive square, so the form is a product of two linear ones.
//!
//! The equation becomes A·B = k, with A and B of degree 1 in x and y. For k = 0 that is two lines.
//! Otherwise A is one of the divisors of k, and each gives two linear equations.

use arith::ibig::ops::Abs;
use arith::internal::cost;
use arith::internal::paid::{bits, gcd};
use arith::{Budget, IBig, Stop};

use crate::centre::Centre;
use crate::equation::Linear;
use crate::point::Point;
use crate::polynomial::Polynomial;
use crate::{exact_quotient, is_zero};

/// The equation A·B = k.
#[derive(Clone, Debug)]
pub(crate) struct Split {
    /// A and B.
    pub(crate) factors: [Linear; 2],
    pub(crate) k: IBig,
    /// That of the coefficients of x and y in A and B. It is not 0.
    pub(crate) determinant: IBig,
}

impl Split {
    /// For an equation whose first five coefficients have no common factor. `root` is √Δ.
    pub(crate) fn new(centre: &Centre, root: &IBig, budget: &mut Budget) -> Result<Self, Stop> {
        let [a, b, c] = &centre.form;
        // The form is V·(b·U + c·V) if a = 0. Otherwise 4a times it is (2a·U + b·V)² − Δ·V².
        let (first, second, m) = if is_zero(a) {
            ([0.into(), 1.into()], [b.clone(), c.clone()], centre.m.clone())
        } else {
            ([2 * a, b - root], [2 * a, b + root], 4 * a * &centre.m)
        };
        let (first, first_content) = in_x_and_y(first, centre, budget)?;
        let (second, second_content) = in_x_and_y(second, centre, budget)?;
        // A·B − k is a multiple of the equation. The five coefficients make it an integer multiple,
        // so k is an integer.
        let k = m / (first_content * second_content);
        let determinant = &first[0] * &second[1] - &first[1] * &second[0];
        Ok(Self { factors: [first, second], k, determinant })
    }

    /// A bound on the length of a solution.
    pub(crate) fn bits(&self) -> usize {
        self.factors.as_flattened().iter().map(bits).fold(0, usize::max) + bits(&self.k)
    }

    /// The work of trying whether a number divides k.
    pub(crate) fn trial_work(&self) -> u64 {
        2 * cost::product(bits(&self.k))
    }

    /// x and y as polynomials in d over a third that is positive for d > 0, where A is d with this `sign`.
    pub(crate) fn along(&self, sign: i8) -> ([Polynomial; 2], Polynomial) {
        let [[p, q, k1], [r, s, k2]] = &self.factors;
        // As in `point_with`, with every term multiplied by d.
        let x = [-q * &self.k * sign, q * k2 - s * k1, s * sign];
        let y = [p * &self.k * sign, r * k1 - p * k2, -r * sign];
        let pair = [x, y].map(|it| it.map(|coefficient| coefficient * self.determinant.signum()));
        (pair, [0.into(), (&self.determinant).abs(), 0.into()])
    }

    /// The point at which A is this `divisor` of k, if it has integer coordinates.
    pub(crate) fn point(&self, divisor: &IBig) -> Option<Point> {
        self.point_with(divisor, &(&self.k / divisor))
    }

    /// The point at which A and B have these values, if it has integer coordinates.
    pub(crate) fn point_with(&self, a: &IBig, b: &IBig) -> Option<Point> {
        let [[p, q, k1], [r, s, k2]] = &self.factors;
        // Cramer's rule for p·x + q·y = u and r·x + s·y = v.
        let (u, v) = (a - k1, b - k2);
        let x = exact_quotient(&(s * &u - q * &v), &self.determinant)?;
        Some((x, exact_quotient(&(p * v - r * u), &self.determinant)?))
    }
}

/// p·U + q·V as the coefficients of x, y and 1 without their content, and the content.
fn in_x_and_y(
    [p, q]: [IBig; 2],
    centre: &Centre,
    budget: &mut Budget,
) -> Result<(Linear, IBig), Stop> {
    let Centre { x0, y0, n, .. } = centre;
    let [p, q, constant] = [&p * n, &q * n, -(p * x0 + q * y0)];
    let content = gcd(&gcd(&p, &q, budget)?, &constant, budget)?;
    Ok(([p, q, constant].map(|it| it / &content), content))
}
