//! A homogeneous equation Q(x, y, z) = 0 whose determinant is not 0.
//!
//! Its primes are removed from the determinant one at a time, by passing to sublattices ([`minimise`]).
//! If that fails, there is no solution. Otherwise what is left is y² − xz in some basis ([`reduce`]),
//! whose solutions are the multiples of (s², st, t²).

mod atlas;
mod binary;
mod determinant;
mod form;
mod formula;
mod minimise;
mod reduce;
mod sector;

use std::fmt;

use arith::ibig::ops::UnsignedAbs;
use arith::internal::decimal::write_sum;
use arith::{Budget, IBig, Prime, UBig};

use crate::integers::{Point, content, is_zero};
use crate::{Error, Obstruction, Problem};
pub(crate) use atlas::Atlas;
use determinant::PrimePowers;
pub(crate) use form::Form;
use formula::Formula;

/// What [`Problem::solve`] finds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Answer {
    /// There are infinitely many solutions.
    Cone(Cone),
    /// It is proved that (0, 0, 0) is the only one.
    OnlyZero(Obstruction),
}

/// A formula for all the solutions of a homogeneous equation.
///
/// Each unknown is a form a·s² + b·st + c·t². The solutions are the integer triples that are rational
/// multiples of their values at integers s and t.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cone {
    forms: Box<Formula>,
}

impl Cone {
    /// `[a, b, c]` for each of x, y and z.
    pub fn forms(&self) -> &[[IBig; 3]; 3] {
        &self.forms
    }

    /// The solution at (s, t) = (1, 0), which is small and primitive.
    ///
    /// For a·x² + b·y² + c·z² with squarefree and pairwise coprime coefficients, it meets Holzer's
    /// bound: x² ≤ |bc|, y² ≤ |ac| and z² ≤ |ab|.
    pub fn point(&self) -> [IBig; 3] {
        self.forms.each_ref().map(|[a, _, _]| a.clone())
    }

    /// x/z and y/z at a small solution with z ≠ 0, each as a numerator and a denominator in lowest
    /// terms. It is a rational point of the conic that the equation is for z = 1.
    ///
    /// ```
    /// // x² + y² = 2
    /// let ternary::Answer::Cone(cone) = ternary::solve([1, 0, 0, 1, 0, -2])? else { panic!() };
    /// assert_eq!(cone.rational_point(), [(1.into(), 1u8.into()), (1.into(), 1u8.into())]);
    /// # Ok::<(), ternary::Error>(())
    /// ```
    pub fn rational_point(&self) -> [(IBig, UBig); 2] {
        let mut points = formula::small_points(&self.forms).into_iter();
        let [x, y, z] = points.find(|[_, _, z]| !is_zero(z)).expect("z has at most two zeros");
        [x, y].map(|n| {
            let common = content([&n, &z]) * z.signum();
            (n / &common, (&z / common).unsigned_abs())
        })
    }

    /// Appends the form of the `unknown`, 0 to 2, in these `parameters`, with `times` in a product.
    #[doc(hidden)]
    pub fn write(&self, unknown: usize, [s, t]: [&str; 2], times: &str, out: &mut Vec<u8>) {
        let [a, b, c] = &self.forms[unknown];
        let [ss, st, tt] = [format!("{s}^2"), format!("{s}{times}{t}"), format!("{t}^2")];
        write_sum(&[(a, &ss), (b, &st), (c, &tt)], times, out);
    }
}

impl fmt::Display for Cone {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Vec::new();
        for (unknown, start) in ["x = ", ", y = ", ", z = "].into_iter().enumerate() {
            text.extend(start.bytes());
            self.write(unknown, ["s", "t"], "", &mut text);
        }
        f.pad(&String::from_utf8_lossy(&text))
    }
}

/// A cone, and what listing its points needs.
pub(crate) struct Solved {
    pub(crate) cone: Cone,
    /// Those of the determinant.
    primes: Vec<Prime<UBig>>,
    /// A linear form that is 0 at no real point of the cone but (0, 0, 0).
    height: Point,
}

/// The formula, or the reason why (0, 0, 0) is the only solution.
pub(crate) fn solve(
    problem: &Problem,
    budget: &mut Budget,
) -> Result<Result<Solved, Obstruction>, Error> {
    let mut form = Form::of(&problem.equation).ok_or(Error::NotCone)?;
    form.make_primitive(budget)?;
    let Some(height) = form.height(budget)? else { return Ok(Err(Obstruction::Definite)) };
    let symmetries = form.symmetries();

    let mut primes = Vec::new();
    let mut powers = PrimePowers::new(&form, &problem.divisors, budget)?;
    while let Some((p, exponent)) = powers.next(budget)? {
        if !minimise::remove_prime(&mut form, &p, exponent, budget)? {
            return Ok(Err(Obstruction::Prime(p.into_inner())));
        }
        primes.push(p);
    }
    let forms = formula::tidy(reduce::parametrise(form, budget)?, &height, symmetries, budget)?;
    Ok(Ok(Solved { cone: Cone { forms: Box::new(forms) }, primes, height }))
}
