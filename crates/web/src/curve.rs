//! The conic of a problem, and the solver's list of its points for the picture.

use calculator::Argument::{self, Integer};
use calculator::Question;
use calculator::arith::ibig::ops::UnsignedAbs;
use calculator::arith::{Budget, Effort, IBig, gcd};
use calculator::number::{Equation, Number};
use conic::Conditions;
use serde_json::{Value, json};

use crate::statement::digits;

/// The work of handing a point to the page, for each of its bits. It keeps a list to 2 MB or so.
const WORK_PER_BIT: u64 = 150;

pub(crate) struct Curve {
    equation: Equation,
    is_primitive: bool,
}

impl Curve {
    /// There is none unless the problem is for integers in two unknowns.
    pub(crate) fn of(question: &Question, arguments: &[Argument]) -> Option<Self> {
        let form = |[a, b, c]: [IBig; 3], m: &Number, is_primitive| {
            let mut equation = Equation::from([a, b, c, 0.into(), 0.into(), -&m.value]);
            equation.divisors.clone_from(&m.divisors);
            Some(Self { equation, is_primitive })
        };
        match (question, arguments) {
            (Question::Solve(options), [Integer(d), Integer(m)]) => {
                form([1.into(), 0.into(), d.value.clone()], m, options.primitive)
            }
            (Question::Pell(options), [Integer(d), Integer(n)]) => {
                form([1.into(), 0.into(), -&d.value], n, options.primitive)
            }
            (Question::Form(options), [Integer(a), Integer(b), Integer(c), Integer(m)]) => {
                form([a, b, c].map(|it| it.value.clone()), m, options.primitive)
            }
            (Question::Equation(options), [Argument::Equation(equation)]) if !options.rational => {
                Some(Self { equation: Equation::clone(equation), is_primitive: false })
            }
            _ => None,
        }
    }

    /// A `Curve` of the protocol.
    pub(crate) fn describe(&self) -> Value {
        let row = |row: &[IBig]| row.iter().map(digits).collect::<Value>();
        let Equation { coefficients, at_least_zero, nonzero, .. } = &self.equation;
        json!({
            "coefficients": row(coefficients),
            "atLeastZero": at_least_zero.iter().map(|it| row(it)).collect::<Value>(),
            "nonzero": nonzero.iter().map(|it| row(it)).collect::<Value>(),
        })
    }

    /// A `Found`. The `inequalities` stand in place of the equation's own conditions.
    pub(crate) fn points(&self, inequalities: &[[IBig; 3]], most: usize) -> Value {
        let conditions =
            inequalities.iter().cloned().fold(Conditions::new(), Conditions::at_least_zero);
        let budget = &mut Budget::from(Effort::Low);
        let mut points = Vec::new();
        let list = || {
            let mut selection = self.equation.problem().select(conditions, budget).ok()?;
            while let Some((x, y)) = selection.try_next(budget).ok()? {
                let [u, v] = [&x, &y].map(UnsignedAbs::unsigned_abs);
                budget.spend(WORK_PER_BIT * (u.bit_len() + v.bit_len() + 64) as u64).ok()?;
                if self.is_primitive && gcd(&u, &v).bit_len() != 1 {
                    continue;
                } else if points.len() == most {
                    return Some("more");
                }
                points.push([digits(&x), digits(&y)]);
            }
            Some("none")
        };
        let rest = list().unwrap_or("unknown");
        json!({ "points": points, "rest": rest })
    }
}
