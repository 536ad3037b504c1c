//! x² − d·y² = n.

use arith::{Budget, IBig, UBig};
use calculator::number::Number;
use calculator::reason;
use calculator::text::written;
use pyo3::prelude::*;

use crate::failure::Failure;
use crate::integers::{Divisors, Int, pair};
use crate::objects::{List, Object};
use crate::problem::{Kind, Problem};

/// The advice for a unit that is too long.
const ASK_LESS: &str = "use points for the small solutions, or count(pell, d, n)";

struct Indefinite {
    d: IBig,
    n: Number,
    primitive: bool,
}

/// x² − d·y² = n.
#[pyfunction]
pub(crate) fn indefinite(d: Int, n: Int, primitive: bool, factors: Divisors) -> Problem {
    let bits = d.bits() + n.bits() + factors.bits();
    let n = Number { value: n.0, divisors: factors.0 };
    Problem::new(Indefinite { d: d.0, n, primitive }, bits)
}

impl Indefinite {
    fn problem(&self) -> pell::Problem {
        let problem = pell::Problem::new(self.d.clone(), self.n.value.clone());
        problem.primitive(self.primitive).with_divisors(self.n.divisors.clone())
    }
}

impl Kind for Indefinite {
    /// The least positive solution of each class, and the unit if there is a class.
    fn answer(&self, budget: &mut Budget) -> Result<Object, Failure> {
        let solutions = self.problem().solve(budget)?;
        let classes =
            (!solutions.is_empty()).then(|| solutions.classes_or_length(budget)).transpose();
        let classes = classes.map_err(|error| Failure::from(error).or_ask_less(ASK_LESS))?;
        let least = classes.iter().flat_map(|classes| classes.least()).cloned().collect();
        Ok(Object::new((List::of_pairs(least)?, classes.map(|classes| pair(classes.unit())))))
    }

    fn count(&self, budget: &mut Budget) -> Result<Option<UBig>, Failure> {
        Ok(Some(self.problem().solve(budget)?.class_count()))
    }

    fn reason(&self, budget: &mut Budget) -> Result<Option<String>, Failure> {
        let words = |why| written(|out| reason::pell(&self.d, &self.n.value, why, out));
        Ok(self.problem().why_none(budget)?.as_ref().map(words))
    }
}
