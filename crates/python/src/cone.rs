//! Homogeneous equations in three unknowns, and through them the rational points of a conic.

use arith::{Budget, UBig};
use calculator::number::{Equation, Ternary};
use calculator::reason;
use ternary::Answer;

use crate::failure::Failure;
use crate::integers::Int;
use crate::objects::Object;
use crate::problem::Kind;

pub(crate) struct Cone {
    problem: ternary::Problem,
    /// The typed numbers that may have to be factored.
    constants: Vec<UBig>,
    /// Whether it stands for the rational points of a conic.
    is_rational: bool,
}

impl Cone {
    pub(crate) fn of(equation: Ternary) -> Self {
        Self { problem: equation.problem(), constants: equation.constants, is_rational: false }
    }

    pub(crate) fn over(conic: Equation) -> Self {
        Self { problem: conic.homogenised(), constants: conic.constants, is_rational: true }
    }

    fn solve(&self, budget: &mut Budget) -> Result<Answer, Failure> {
        self.problem.solve(budget).map_err(|it| Failure::from(it).derived_from(&self.constants))
    }
}

impl Kind for Cone {
    /// The three forms, or the numerator and the denominator of x and of y; or else `None`.
    fn answer(&self, budget: &mut Budget) -> Result<Object, Failure> {
        Ok(match self.solve(budget)? {
            Answer::Cone(cone) if self.is_rational => {
                Object::new(cone.rational_point().map(|(p, q)| (Int(p), Int::from(q))))
            }
            Answer::Cone(cone) => {
                let forms = cone.forms().clone().map(|[a, b, c]| (Int(a), Int(b), Int(c)));
                Object::new(<(_, _, _)>::from(forms))
            }
            Answer::OnlyZero(_) => Object::new(None::<Int>),
        })
    }

    /// It leaves out (0, 0, 0).
    fn count(&self, budget: &mut Budget) -> Result<Option<UBig>, Failure> {
        Ok(matches!(self.solve(budget)?, Answer::OnlyZero(_)).then(|| 0u8.into()))
    }

    fn reason(&self, budget: &mut Budget) -> Result<Option<String>, Failure> {
        let Answer::OnlyZero(why) = self.solve(budget)? else { return Ok(None) };
        Ok(Some(if self.is_rational {
            reason::no_rational_point(&why)
        } else {
            reason::only_zero(&why)
        }))
    }
}
