//! Conics with finitely many points. They have *candidates*, which are made one at a time, and of
//! which those with integer coordinates are the solutions.

use arith::ibig::ops::{Abs, UnsignedAbs};
use arith::internal::paid::bits;
use arith::internal::{Memory, cost};
use arith::{Budget, IBig, UBig};
use factor::internal::KnownFactors;
use represent::Operand;

use crate::centre::Centre;
use crate::divisors::{Divisors, for_each_divisor};
use crate::obstruction::Verdict;
use crate::point::{Point, Ranked, ranked};
use crate::split::Split;
use crate::{Conditions, Error, Obstruction, symmetry};

/// Making a candidate and testing it costs about as much as this many products.
const PRODUCTS_PER_CANDIDATE: u64 = 16;

/// So few candidates are tried as quickly as a formula counts them, or the conditions narrow them down.
const FEW_CANDIDATES: u8 = 64;

/// More than so many are counted before they are listed, which then costs next to nothing.
const MANY_CANDIDATES: u32 = 1 << 16;

/// What is done with each solution. It may return a size beyond which no more are wanted.
type Visit<'a> = dyn FnMut(Point, &mut Budget) -> Result<Option<IBig>, Error> + 'a;

#[derive(Clone, Debug)]
pub(crate) enum Finite {
    /// The candidates of an ellipse are the solutions about its centre.
    Ellipse(Centre, represent::Solutions),
    /// A·B = k has a candidate for each divisor of k, of either sign.
    Divisors(Divisors),
    /// The only solution.
    One(Point),
}

impl Finite {
    pub(crate) fn ellipse(
        centre: &Centre,
        known: &KnownFactors,
        budget: &mut Budget,
    ) -> Result<Verdict<Self>, Error> {
        // A negative definite form changes its sign.
        let [a, b, c] = &centre.form;
        let [a, b, c, m] = [a, b, c, &centre.m].map(|it| it * a.signum());
        let KnownFactors { divisors, factorization } = centre.hints(known);
        let mut problem = represent::Problem::form(a, b, c, Operand::with_divisors(m, divisors));
        if let Some(factorization) = factorization {
            problem = problem.with_factorization(&factorization);
        }
        let about_centre = problem.solve(budget)?;
        let Some(reason) = about_centre.obstruction() else {
            return Ok(Ok(Self::Ellipse(centre.clone(), about_centre)));
        };
        Ok(Err(match reason {
            represent::Obstruction::Negative => Obstruction::NoRealPoint,
            represent::Obstruction::Congruence(p) => Obstruction::Congruence(p.clone()),
            represent::Obstruction::Jacobi(n) => Obstruction::Jacobi(n.clone()),
            _ if centre.is_origin() => Obstruction::Definite(reason.clone()),
            _ => Obstruction::NotRepresented,
        }))
    }

    /// For k ≠ 0.
    pub(crate) fn divisors(
        split: &Split,
        known: &KnownFactors,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let k = known.factor(&(&split.k).unsigned_abs(), budget)?;
        Ok(Self::Divisors(Divisors { split: split.clone(), k }))
    }

    /// The number of candidates.
    fn candidates(&self) -> UBig {
        match self {
            Self::Ellipse(_, about_centre) => about_centre.count(),
            Self::Divisors(divisors) => divisors.candidates(),
            Self::One(_) => UBig::from(1u8),
        }
    }

    /// A bound on the length of a candidate.
    fn bits(&self) -> usize {
        match self {
            Self::Ellipse(Centre { form, m, .. }, _) => {
                bits(m) / 2 + form.iter().map(bits).fold(0, usize::max)
            }
            Self::Divisors(divisors) => divisors.split.bits(),
            Self::One((x, y)) => bits(x).max(bits(y)),
        }
    }

    /// The reason to give if no candidate is a solution.
    pub(crate) fn obstruction(&self) -> Obstruction {
        match self {
            Self::Divisors(..) => Obstruction::Divisors,
            _ => Obstruction::NotIntegral,
        }
    }

    /// What making and testing a candidate costs.
    fn price(&self) -> u64 {
        PRODUCTS_PER_CANDIDATE * cost::product(self.bits())
    }

    /// Gives up at once if the budget does not cover all the candidates that have to be tried.
    fn afford(&self, conditions: &Conditions, budget: &mut Budget) -> Result<(), Error> {
        let work = |count| u64::try_from(count * self.price()).map_err(|_| Error::TooLarge);
        let count = match self {
            Self::Divisors(divisors)
                if !work(self.candidates()).is_ok_and(|it| it <= budget.remaining()) =>
            {
                count_slices(divisors, conditions, budget)?
            }
            _ => self.candidates(),
        };
        Ok(cost::afford(budget, work(count)?)?)
    }

    /// Gives `visit` each solution that meets the conditions, in no particular order.
    fn for_each(
        &self,
        conditions: &Conditions,
        visit: &mut Visit,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let price = self.price();
        let mut offer = |candidate: Option<Point>| {
            budget.spend(price)?;
            match candidate {
                Some(point) if conditions.are_met(&point, budget)? => {
                    visit(point, budget).map(drop)
                }
                _ => Ok(()),
            }
        };
        match self {
            Self::Ellipse(centre, about) => {
                about.iter().map(|it| centre.point(it)).try_for_each(offer)
            }
            Self::One(point) => [Some(point.clone())].into_iter().try_for_each(offer),
            Self::Divisors(Divisors { split, k }) if self.candidates() <= FEW_CANDIDATES.into() => {
                for_each_divisor(k.factors(), 1.into(), &mut |d| {
                    offer(split.point(&d)).and_then(|()| offer(split.point(&-d)))
                })
            }
            Self::Divisors(divisors) => {
                let visit = &mut |factor: &IBig, slice: &[IBig], budget: &mut Budget| {
                    let mut size = None;
                    for entry in slice {
                        budget.spend(price)?;
                        if let Some(point) = divisors.split.point(&(factor * entry)) {
                            size = visit(point, budget)?.or(size);
                        }
                    }
                    Ok(size)
                };
                divisors.for_each(conditions, visit, budget)
            }
        }
    }

    /// How many solutions meet the conditions, if that shows without trying the candidates.
    fn count_by_formula(
        &self,
        conditions: &Conditions,
        budget: &mut Budget,
    ) -> Result<Option<UBig>, Error> {
        Ok(match self {
            _ if self.candidates() <= FEW_CANDIDATES.into() => None,
            Self::Ellipse(centre, _) if centre.n == IBig::from(1u8) => {
                symmetry::count(centre, self.candidates(), conditions, budget)?
            }
            Self::Divisors(divisors) => match divisors.count(conditions, budget)? {
                None if (&divisors.split.determinant).abs() == IBig::from(1u8) => {
                    Some(count_slices(divisors, conditions, budget)?)
                }
                count => count,
            },
            _ => None,
        })
    }

    /// How many solutions meet the conditions.
    pub(crate) fn count(
        &self,
        conditions: &Conditions,
        budget: &mut Budget,
    ) -> Result<UBig, Error> {
        if let Some(count) = self.count_by_formula(conditions, budget)? {
            return Ok(count);
        }
        self.afford(conditions, budget)?;
        let mut count = 0u64;
        let add = &mut |_, _: &mut Budget| {
            count += 1;
            Ok(None)
        };
        self.for_each(conditions, add, budget)?;
        Ok(count.into())
    }

    /// The solutions that meet the conditions, in no particular order.
    pub(crate) fn points(
        &self,
        conditions: &Conditions,
        budget: &mut Budget,
    ) -> Result<Vec<Point>, Error> {
        let (mut points, mut memory, mut bytes) = (Vec::new(), Memory::default(), 0);
        if self.candidates() > MANY_CANDIDATES.into()
            && let Some(count) = self.count_by_formula(conditions, budget)?
        {
            // A list that is too long is refused before any of it is made. Along a hyperbola, one
            // coordinate is mostly long and the other short.
            let shorter = if let Self::Ellipse(..) = self { self.bits() } else { 0 };
            memory.hold(&count, self.bits(), budget)?;
            memory.hold(&count, shorter, budget)?;
        }
        self.afford(conditions, budget)?;
        let keep = &mut |point: Point, budget: &mut Budget| {
            bytes += cost::integer_bytes(bits(&point.0)) + cost::integer_bytes(bits(&point.1));
            memory.raise_to(bytes, budget)?;
            points.push(point);
            Ok(None)
        };
        self.for_each(conditions, keep, budget)?;
        Ok(points)
    }

    /// The `count` smallest of them that come `after` a given one, or as many as there are, in no
    /// particular order. It holds at most twice as many at a time.
    pub(crate) fn smallest(
        &self,
        count: usize,
        after: Option<&Ranked>,
        conditions: &Conditions,
        budget: &mut Budget,
    ) -> Result<Vec<Ranked>, Error> {
        if let Self::Ellipse(..) = self {
            self.afford(conditions, budget)?;
        }
        let (mut smallest, mut memory) = (Vec::new(), Memory::default());
        let bytes_each = 3 * cost::integer_bytes(self.bits());
        let keep = &mut |point, budget: &mut Budget| {
            smallest.extend(Some(ranked(point)).filter(|it| Some(it) > after));
            memory.raise_to(smallest.len() as u64 * bytes_each, budget)?;
            Ok((smallest.len() / 2 >= count).then(|| keep_smallest(count, &mut smallest)))
        };
        self.for_each(conditions, keep, budget)?;
        if smallest.len() > count {
            keep_smallest(count, &mut smallest);
        }
        Ok(smallest)
    }
}

/// Cuts the `points` down to the `count` ≥ 1 smallest, and returns the largest size among those.
fn keep_smallest(count: usize, points: &mut Vec<Ranked>) -> IBig {
    let (size, _) = points.select_nth_unstable(count - 1).1.clone();
    points.truncate(count);
    size
}

/// The number of `divisors` whose points meet the conditions, whether or not they are integral.
fn count_slices(
    divisors: &Divisors,
    conditions: &Conditions,
    budget: &mut Budget,
) -> Result<UBig, Error> {
    let mut count = UBig::from(0u8);
    let add = &mut |_: &IBig, slice: &[IBig], _: &mut Budget| {
        count += slice.len();
        Ok(None)
    };
    divisors.for_each(conditions, add, budget)?;
    Ok(count)
}
