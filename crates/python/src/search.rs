//! The solutions of an equation in one or three unknowns.

use arith::internal::{Memory, paid};
use arith::{Budget, IBig, UBig};
use calculator::number::Statement;
use calculator::points::Search;
use calculator::question::Points;
use ternary::Error;

use crate::failure::Failure;
use crate::objects::{List, Object};
use crate::problem::Kind;

pub(crate) struct Listed {
    pub(crate) statement: Statement,
    pub(crate) options: Points,
}

impl Listed {
    /// What `ask` learns from the solutions that the conditions and the `options` leave.
    fn search<T>(
        &self,
        options: &Points,
        budget: &mut Budget,
        ask: impl FnOnce(&mut Search, &mut Budget) -> Result<T, Error>,
    ) -> Result<T, Failure> {
        let search = match &self.statement {
            Statement::One(it, modulus) => Search::one(it, modulus.as_ref(), options, budget),
            Statement::Three(it) => Search::three(it, options, budget),
            Statement::Two(_) => unreachable!("two unknowns make a curve"),
        };
        search.and_then(|mut it| ask(&mut it, budget)).map_err(|error| match error {
            Error::Infinite => Failure::endless(error),
            Error::Unbounded => Failure::from(error).or_ask_less("give limit= or within="),
            Error::TooLarge if options.limit.is_none() => {
                Failure::from(error).or_ask_less("use limit= for the smallest solutions")
            }
            _ => Failure::from(error).derived_from(&self.statement.constants()),
        })
    }

    /// The values of the solutions in one list.
    fn list(&self, search: &mut Search, budget: &mut Budget) -> Result<Vec<IBig>, Error> {
        let Some(limit) = self.options.limit else { return search.sorted(budget) };
        let (mut values, mut memory) = (Vec::new(), Memory::default());
        for _ in 0..limit {
            let Some(solution) = search.try_next(budget)? else { break };
            let longest = solution.iter().map(paid::bits).max().unwrap_or(0);
            memory.hold(solution.len(), longest, budget)?;
            values.extend(solution);
        }
        Ok(values)
    }
}

impl Kind for Listed {
    fn answer(&self, budget: &mut Budget) -> Result<Object, Failure> {
        let values = self.search(&self.options, budget, |it, budget| self.list(it, budget))?;
        Ok(List::of_integers(values)?.into_tuples(self.statement.unknowns().len()))
    }

    fn count(&self, budget: &mut Budget) -> Result<Option<UBig>, Failure> {
        self.search(&self.options, budget, Search::count)
    }

    fn reason(&self, budget: &mut Budget) -> Result<Option<String>, Failure> {
        let only_one = Points { limit: Some(1), ..self.options.clone() };
        self.search(&only_one, budget, |search, budget| {
            search.count(budget).map(|_| search.reason())
        })
    }
}
