//! The solutions of one problem: counted at once, listed on demand.

use arith::{Budget, IBig, UBig};

use crate::engine::Engine;
use crate::{Answer, Error, Obstruction};

/// All the solutions of a [`Problem`](crate::Problem), which may be none or far too many to list.
#[derive(Clone, Debug)]
pub struct Solutions(Kind);

#[derive(Clone, Debug)]
enum Kind {
    None(Obstruction),
    /// A few, ascending.
    Listed(Vec<(IBig, IBig)>),
    Composed(Box<Engine>),
}

impl Solutions {
    pub(crate) fn listed(mut all: Vec<(IBig, IBig)>) -> Self {
        all.sort_unstable();
        all.dedup();
        Self(Kind::Listed(all))
    }

    pub(crate) fn composed(engine: Engine) -> Self {
        Self(Kind::Composed(Box::new(engine)))
    }

    pub(crate) fn from_answer(answer: Answer<Self>) -> Self {
        match answer {
            Answer::Solved(solutions) => solutions,
            Answer::None(obstruction) => Self(Kind::None(obstruction)),
        }
    }

    /// How many there are, without listing them.
    pub fn count(&self) -> UBig {
        match &self.0 {
            Kind::None(_) => UBig::from(0u8),
            Kind::Listed(all) => all.len().into(),
            Kind::Composed(engine) => engine.count().clone(),
        }
    }

    /// The reason why there is no solution, or `None` if there are some.
    pub fn obstruction(&self) -> Option<&Obstruction> {
        match &self.0 {
            Kind::None(obstruction) => Some(obstruction),
            _ => None,
        }
    }

    /// Each solution (x, y) once, in no particular order and in bounded memory.
    ///
    /// The first comes at once, and a long listing costs about one multiplication for each.
    pub fn iter(&self) -> impl Iterator<Item = (IBig, IBig)> + Send + '_ {
        let solutions: Box<dyn Iterator<Item = _> + Send> = match &self.0 {
            Kind::None(_) => Box::new(std::iter::empty()),
            Kind::Listed(all) => Box::new(all.iter().cloned()),
            Kind::Composed(engine) => engine.iter(),
        };
        solutions
    }

    /// All the solutions, ascending.
    ///
    /// # Errors
    /// [`Error::GaveUp`] or [`Error::TooLarge`], at once, if the budget does not cover the list.
    pub fn sorted(&self, budget: &mut Budget) -> Result<Vec<(IBig, IBig)>, Error> {
        match &self.0 {
            Kind::Composed(engine) => engine.sorted(budget),
            _ => Ok(self.iter().collect()),
        }
    }
}
