//! An equation whose one hard number has been factored. Nothing is listed or multiplied out yet.

use arith::{Budget, Factorization, IBig, UBig};
use factor::internal::KnownFactors;

use crate::centre::Centre;
use crate::finite::Finite;
use crate::lines::Line;
use crate::obstruction::Verdict;
use crate::parabola::Parabola;
use crate::point::Point;
use crate::reduction::Reduction;
use crate::solutions::Found;
use crate::{Conditions, Error, Family, Kind, Obstruction, Solutions, hyperbola, is_zero};

#[derive(Clone, Debug)]
pub(crate) enum Factored {
    None(Obstruction),
    Finite(Finite),
    /// One or two lines that have integer points.
    Lines(Vec<Family>),
    /// A parabola that has integer points, and the factors of its k.
    Parabola(Parabola, Factorization<UBig>),
    /// A hyperbola with irrational asymptotes. `pell` factors its m when it has to.
    Hyperbola(Centre, pell::Problem),
}

impl Factored {
    pub(crate) fn new(
        reduction: &Reduction,
        known: &KnownFactors,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let verdict = match reduction {
            Reduction::None(obstruction) => Err(obstruction.clone()),
            Reduction::Linear(line) => Self::lines(Vec::from_iter(line.family())),
            Reduction::Parabolic(parabola) if is_zero(&parabola.k) => {
                parabola.lines().and_then(Self::lines)
            }
            Reduction::Parabolic(parabola) => {
                parabola.factor(known, budget)?.map(|k| Self::Parabola(parabola.clone(), k))
            }
            Reduction::Definite(centre) => {
                Finite::ellipse(centre, known, budget)?.map(Self::Finite)
            }
            Reduction::Split(split) if is_zero(&split.k) => {
                let [first, second] = split.factors.each_ref().map(|it| Line::new(it, budget));
                Self::lines([first?, second?].iter().filter_map(Line::family).collect())
            }
            Reduction::Split(split) => Ok(Self::Finite(Finite::divisors(split, known, budget)?)),
            // Two lines of irrational slope have no rational point but the one where they cross.
            Reduction::Indefinite(centre) if is_zero(&centre.m) => {
                let crossing = centre.point(Point::default()).ok_or(Obstruction::Degenerate);
                crossing.map(|point| Self::Finite(Finite::One(point)))
            }
            Reduction::Indefinite(centre) => {
                Ok(Self::Hyperbola(centre.clone(), hyperbola::about_centre(centre, known)))
            }
        };
        Ok(verdict.unwrap_or_else(Self::None))
    }

    fn lines(families: Vec<Family>) -> Verdict<Self> {
        if families.is_empty() { Err(Obstruction::Degenerate) } else { Ok(Self::Lines(families)) }
    }

    /// Lists every point and multiplies out every family.
    pub(crate) fn solutions(self, kind: Kind, budget: &mut Budget) -> Result<Solutions, Error> {
        let mut centre_height = IBig::from(0u8);
        let found = match self {
            Self::None(obstruction) => Err(obstruction),
            Self::Finite(finite) => match finite.points(&Conditions::new(), budget)? {
                points if points.is_empty() => Err(finite.obstruction()),
                points => Ok(Found::Points(points)),
            },
            Self::Lines(families) => Ok(Found::Families(families)),
            Self::Parabola(parabola, k) => {
                Ok(Found::Families(parabola.families(&k, false, budget)?))
            }
            Self::Hyperbola(centre, problem) => {
                centre_height = centre.height();
                hyperbola::families(&centre, &problem.solve(budget)?, budget)?.map(Found::Families)
            }
        };
        Ok(Solutions::new(kind, found.unwrap_or_else(Found::None), centre_height, budget)?)
    }
}
