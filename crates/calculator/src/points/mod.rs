//! The solutions of an equation in one or three unknowns, for a record or for Python.

mod roots;

use arith::{Budget, IBig, UBig};
use ternary::{Conditions, Error, Obstruction};

use crate::number::{Equation, Number, Statement, Ternary, Univariate};
use crate::question::Points;
use crate::reason;
use crate::record::Remark;
use roots::Roots;

/// Up to this limit, solutions are counted by finding them, which needs no proof that they end.
const COUNTED_BY_FINDING: u64 = 100;

/// Why the `options` cannot be asked of the `statement`, or nothing is left to solve.
pub fn refusal(statement: &Statement, options: &Points) -> Option<&'static str> {
    let (is_identity, unknowns) = match statement {
        Statement::One(it, modulus) => (it.is_identity() && modulus.is_none(), 1),
        Statement::Two(equation) => return refusal_in_two(equation, options),
        Statement::Three(it) => (it.is_identity(), 3),
    };
    if options.rational {
        Some("rational points need an equation in two unknowns")
    } else if options.primitive && unknowns == 1 {
        Some(PRIMITIVE_NEEDS_THREE)
    } else {
        is_identity.then_some("the two sides are the same, so nothing is left to solve")
    }
}

/// What a user should know who selects among the roots of a congruence.
pub fn remark(statement: &Statement, options: &Points) -> Option<Remark> {
    let Statement::One(equation, Some(_)) = statement else { return None };
    (equation.has_conditions() || options.selects()).then_some(Remark::Residues)
}

const PRIMITIVE_NEEDS_THREE: &str = "primitive solutions need an equation in three unknowns";

/// The part of [`refusal`] for two unknowns.
pub(crate) fn refusal_in_two(equation: &Equation, options: &Points) -> Option<&'static str> {
    if options.primitive {
        Some(PRIMITIVE_NEEDS_THREE)
    } else if !options.rational {
        None
    } else if equation.has_conditions() || equation.asks_for_integers() {
        Some("rational points take no condition, and no unknown in a denominator or a root")
    } else if options.selects() {
        Some("rational points come as one formula, which takes no limit, bound, sign or count")
    } else {
        let is_degenerate = !equation.homogenised().is_cone();
        is_degenerate.then_some("rational points need a conic that is not lines or one point")
    }
}

impl Equation {
    /// The cone with x/z and y/z in the place of x and y.
    pub fn homogenised(&self) -> ternary::Problem {
        let [a, b, c, d, e, f] = self.coefficients.clone();
        let coefficients = [a, b, d, c, e, f, 0.into(), 0.into(), 0.into(), 0.into()];
        ternary::Problem::new(coefficients).with_divisors(self.divisors.clone())
    }
}

impl Ternary {
    /// The surface, without the conditions.
    pub fn problem(&self) -> ternary::Problem {
        ternary::Problem::new(self.coefficients.clone()).with_divisors(self.divisors.clone())
    }
}

/// The solutions that the conditions of an equation and the options leave.
pub struct Search {
    source: Source,
    limit: Option<u64>,
    /// The reason if the equation has solutions, and none is left.
    left_out: String,
}

enum Source {
    One(Box<Roots>),
    Three { selection: Box<ternary::Selection>, is_cone: bool },
}

impl Search {
    /// With a `modulus`, the solutions are those from 0 to one below it.
    pub fn one(
        equation: &Univariate,
        modulus: Option<&Number>,
        options: &Points,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        budget.check()?;
        let source = Source::One(Box::new(Roots::new(equation, modulus, options)));
        let noun = if modulus.is_some() { "root from 0 up to the modulus" } else { "solution" };
        let left_out = reason::left_out(equation, noun, &equation.unknowns[0], options);
        Ok(Self { source, limit: options.limit, left_out })
    }

    pub fn three(equation: &Ternary, options: &Points, budget: &mut Budget) -> Result<Self, Error> {
        let mut conditions = Conditions::new();
        conditions =
            equation.at_least_zero.iter().cloned().fold(conditions, Conditions::at_least_zero);
        conditions = equation.nonzero.iter().cloned().fold(conditions, Conditions::nonzero);
        if let Some(bound) = &options.within {
            conditions = conditions.within(bound.clone());
        }
        if options.positive {
            conditions = conditions.positive();
        }
        if options.primitive {
            conditions = conditions.primitive();
        }
        let problem = equation.problem();
        let selection = Box::new(problem.select(conditions, budget)?);
        let source = Source::Three { selection, is_cone: problem.is_cone() };
        let noun = if options.primitive { "primitive solution" } else { "solution" };
        let left_out = reason::left_out(equation, noun, "all three unknowns", options);
        Ok(Self { source, limit: options.limit, left_out })
    }

    /// How many values a solution has.
    pub fn unknowns(&self) -> usize {
        if matches!(self.source, Source::One(_)) { 1 } else { 3 }
    }

    /// The next smallest solution, or `None` if it is proved that there is no more.
    pub fn try_next(&mut self, budget: &mut Budget) -> Result<Option<Vec<IBig>>, Error> {
        Ok(match &mut self.source {
            Source::One(roots) => roots.try_next(budget)?.map(|root| vec![root]),
            Source::Three { selection, .. } => selection.try_next(budget)?.map(Vec::from),
        })
    }

    /// The values of all the solutions, ascending, in one list. It takes no notice of a limit.
    pub fn sorted(&mut self, budget: &mut Budget) -> Result<Vec<IBig>, Error> {
        match &mut self.source {
            Source::One(roots) => roots.sorted(budget),
            Source::Three { selection, .. } => Ok(selection.sorted(budget)?.into_flattened()),
        }
    }

    /// How many solutions would be listed under the limit, or `None` for infinitely many. It must be
    /// the first question.
    pub fn count(&mut self, budget: &mut Budget) -> Result<Option<UBig>, Error> {
        let Some(limit) = self.limit else { return self.count_all(budget) };
        if limit > COUNTED_BY_FINDING {
            match self.count_all(budget) {
                Err(Error::Unbounded) => {}
                count => return Ok(count?.into_iter().chain([limit.into()]).min()),
            }
        }
        let mut found = 0;
        while found < limit.max(1) && self.try_next(budget)?.is_some() {
            found += 1;
        }
        Ok(Some(found.min(limit).into()))
    }

    fn count_all(&mut self, budget: &mut Budget) -> Result<Option<UBig>, Error> {
        match &mut self.source {
            Source::One(roots) => roots.count(budget).map(Some),
            Source::Three { selection, .. } => selection.count(budget),
        }
    }

    /// Why there is no solution, once one of the other questions has shown that.
    pub fn reason(&self) -> Option<String> {
        let own = match &self.source {
            Source::One(roots) => roots.none.clone()?,
            Source::Three { selection, is_cone } => match selection.obstruction()? {
                Obstruction::Conditions => None,
                why if *is_cone => {
                    Some(format!("(0, 0, 0) is ruled out, and there is no other, because {why}"))
                }
                why => Some(why.to_string()),
            },
        };
        Some(own.unwrap_or_else(|| self.left_out.clone()))
    }
}
