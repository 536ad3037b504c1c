//! Δ is a positive square, so the form is a product of two linear ones.
//!
//! The equation becomes A·B = k, with A and B of degree 1 in x and y. For k = 0 that is two lines.
//! Otherwise A is one of the divisors of k, and each gives two linear equations.

use arith::ibig::ops::UnsignedAbs;
use arith::internal::cost;
use arith::{Budget, IBig, Stop, UBig};
use factor::Factorizer;
use pell::internal::{Memory, bits, gcd};

use crate::centre::Centre;
use crate::equation::Equation;
use crate::solutions::Found;
use crate::{Error, Obstruction, exact_quotient, is_zero, lines};

/// Making a divisor and solving its two equations costs about as much as this many products.
const PRODUCTS_PER_DIVISOR: u64 = 16;

/// `root` is √Δ.
pub(crate) fn solve(
    equation: &Equation,
    centre: &Centre,
    root: &IBig,
    divisors: &[UBig],
    budget: &mut Budget,
) -> Result<Found, Error> {
    let Equation { a, b, c, .. } = equation;
    // The form is V·(b·U + c·V) if a = 0. Otherwise 4a times it is (2a·U + b·V)² − Δ·V².
    let (first, second, m) = if is_zero(a) {
        ([0.into(), 1.into()], [b.clone(), c.clone()], centre.m.clone())
    } else {
        ([2 * a, b - root], [2 * a, b + root], 4 * a * &centre.m)
    };
    let (first, first_content) = in_x_and_y(first, centre, budget)?;
    let (second, second_content) = in_x_and_y(second, centre, budget)?;
    let Some(k) = exact_quotient(&m, &(first_content * second_content)) else {
        return Ok(Found::None(Obstruction::NotIntegral));
    };
    if is_zero(&k) {
        return lines::solve(&[first, second], budget);
    }

    let length = first.iter().chain(&second).map(bits).fold(0, usize::max) + bits(&k);
    let ([p, q, k1], [r, s, k2]) = (first, second);
    let determinant = &p * &s - &q * &r;
    let mut points = Vec::new();
    for divisor in signed_divisors(&k, divisors, length, budget)? {
        budget.check()?;
        // Cramer's rule for p·x + q·y = u and r·x + s·y = v.
        let (u, v) = (&divisor - &k1, &k / &divisor - &k2);
        let x = exact_quotient(&(&s * &u - &q * &v), &determinant);
        points.extend(x.zip(exact_quotient(&(&p * v - &r * u), &determinant)));
    }
    Ok(Found::points(points))
}

/// p·U + q·V as the coefficients of x, y and 1 without their content, and the content.
fn in_x_and_y(
    [p, q]: [IBig; 2],
    centre: &Centre,
    budget: &mut Budget,
) -> Result<([IBig; 3], IBig), Stop> {
    let Centre { x0, y0, n, .. } = centre;
    let [p, q, constant] = [&p * n, &q * n, -(p * x0 + q * y0)];
    let content = gcd(&gcd(&p, &q, budget)?, &constant, budget)?;
    Ok(([p, q, constant].map(|it| it / &content), content))
}

/// The divisors of `k`, of both signs. It pays for a point of `length` bits from each.
fn signed_divisors(
    k: &IBig,
    hints: &[UBig],
    length: usize,
    budget: &mut Budget,
) -> Result<Vec<IBig>, Error> {
    let factorization = Factorizer::new(k.unsigned_abs())?.with_divisors(hints).finish(budget)?;
    let count =
        factorization.factors().iter().map(|(_, e)| u64::from(*e) + 1).fold(2, u64::saturating_mul);
    Memory::default().hold(count.saturating_mul(3), length, budget)?;
    budget.spend(count.saturating_mul(PRODUCTS_PER_DIVISOR * cost::product(length)))?;

    let mut divisors = vec![IBig::from(1), IBig::from(-1)];
    for (p, e) in factorization.factors() {
        let p = IBig::from(p.get());
        // Each new divisor is p times the one that has one p less.
        for earlier in 0..divisors.len() * *e as usize {
            budget.check()?;
            divisors.push(&divisors[earlier] * &p);
        }
    }
    Ok(divisors)
}
