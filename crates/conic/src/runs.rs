//! Families of polynomials under conditions.
//!
//! Along a family each condition is a polynomial in t, which changes its sign only a few times. So the
//! conditions keep a few *runs* of consecutive t, whose ends say how many solutions there are. Cut once
//! more where the size of the point turns, the runs are ordered, and merging them lists the smallest
//! first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use arith::internal::Memory;
use arith::internal::paid::{self, bits, sort_by};
use arith::{Budget, Factorization, IBig, Stop, UBig};

use crate::equation::{Equation, Linear};
use crate::interval::Interval;
use crate::parabola::Parabola;
use crate::point::{Point, Ranked, ranked};
use crate::polynomial::{Polynomial, point_at, turns, value};
use crate::{Conditions, Error, Family, is_zero, signs};

/// Finding where one condition changes along a family costs about as much as this many products.
const PRODUCTS_PER_CONDITION: u64 = 60;

/// Cutting a family where its size turns costs about as much as this many.
const PRODUCTS_PER_FAMILY: u64 = 400;

/// A point of a family costs this many.
const PRODUCTS_PER_POINT: u64 = 4;

/// The next point of the merge costs about as much as this many.
const PRODUCTS_PER_MEMBER: u64 = 16;

/// The integers that a run holds while it is merged.
const INTEGERS_PER_RUN: usize = 6;

#[derive(Clone, Debug, Default)]
pub(crate) struct Runs {
    /// A parabola and the factors of its k, until its families are needed.
    unmade: Option<(Parabola, Factorization<UBig>)>,
    /// By the size of their smallest members, once the merge has begun.
    families: Vec<[Polynomial; 2]>,
    /// The point that is in two families.
    crossing: Option<Point>,
    /// How many of the families have been added to the merge.
    merged: usize,
    heads: BinaryHeap<Reverse<Head>>,
    memory: Memory,
}

/// The smallest point of a run that has not been given yet.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Head {
    point: Ranked,
    family: usize,
    t: IBig,
    /// 1 or −1.
    step: i8,
    end: Option<IBig>,
}

impl Runs {
    /// For `families` of polynomials, of which two may have a `crossing`.
    pub(crate) fn new(families: Vec<Family>, crossing: Option<Point>) -> Self {
        Self { families: pairs(families), crossing, ..Self::default() }
    }

    /// For a `parabola` with these factors of its `k`. It may have millions of families.
    pub(crate) fn of_parabola(parabola: Parabola, k: Factorization<UBig>) -> Self {
        Self { unmade: Some((parabola, k)), ..Self::default() }
    }

    /// Whether the families have been made.
    pub(crate) fn has_started(&self) -> bool {
        self.unmade.is_none()
    }

    fn make_families(&mut self, budget: &mut Budget) -> Result<(), Error> {
        if let Some((parabola, k)) = &self.unmade {
            (self.families, self.unmade) = (pairs(parabola.families(k, false, budget)?), None);
        }
        Ok(())
    }

    /// Whether finitely many solutions meet the conditions.
    pub(crate) fn is_finite(
        &self,
        conditions: &Conditions,
        budget: &mut Budget,
    ) -> Result<bool, Error> {
        // Every family of a parabola runs to both its ends, so one speaks for all.
        let one = self.unmade.as_ref().map(|(parabola, k)| parabola.families(k, true, budget));
        let one = one.transpose()?.map(pairs);
        for pair in one.as_ref().unwrap_or(&self.families) {
            if kept_of(pair, Vec::new(), conditions, budget)?
                .iter()
                .any(|run| run.count().is_none())
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// How many solutions meet the conditions, which leave finitely many.
    pub(crate) fn count(
        &mut self,
        conditions: &Conditions,
        budget: &mut Budget,
    ) -> Result<UBig, Error> {
        self.make_families(budget)?;
        let mut total = UBig::from(0u8);
        for pair in &self.families {
            for run in kept_of(pair, Vec::new(), conditions, budget)? {
                total += run.count().unwrap_or_default();
            }
        }
        if let Some(crossing) = &self.crossing
            && conditions.are_met(crossing, budget)?
        {
            total -= 1u8;
        }
        Ok(total)
    }

    /// Those solutions, in no particular order. The crossing comes twice.
    pub(crate) fn all(
        &mut self,
        conditions: &Conditions,
        budget: &mut Budget,
    ) -> Result<Vec<Point>, Error> {
        self.make_families(budget)?;
        let (mut points, mut memory) = (Vec::new(), Memory::default());
        for pair in &self.families {
            for run in kept_of(pair, Vec::new(), conditions, budget)? {
                let (count, mut t) = (run.count().unwrap_or_default(), run.member());
                let length = length(pair).max(conditions.bits);
                memory.hold(&count << 1, length, budget)?;
                for _ in 0..usize::try_from(count).map_err(|_| Error::TooLarge)? {
                    paid::products(PRODUCTS_PER_POINT, length, budget)?;
                    points.push(point_at(pair, &t));
                    t += 1u8;
                }
            }
        }
        Ok(points)
    }

    /// The next smallest solution that meets the conditions. The crossing comes twice.
    pub(crate) fn try_next(
        &mut self,
        conditions: &Conditions,
        budget: &mut Budget,
    ) -> Result<Option<Ranked>, Error> {
        self.make_families(budget)?;
        if self.merged == 0 {
            sort_by(&mut self.families, &|a, b| least_size(a).cmp(&least_size(b)), budget)?;
        }
        while let Some(pair) = self.families.get(self.merged)
            && self.heads.peek().is_none_or(|head| least_size(pair) <= head.0.point.0)
        {
            self.merge_next_family(conditions, budget)?;
        }
        let Some(Reverse(head)) = self.heads.peek() else { return Ok(None) };
        paid::products(PRODUCTS_PER_MEMBER, bits(&head.point.0), budget)?;
        let Reverse(Head { point, family, t, step, end }) =
            self.heads.pop().expect("it has just been seen");
        if end.as_ref() != Some(&t) {
            let t = t + step;
            let point = ranked(point_at(&self.families[family], &t));
            self.heads.push(Reverse(Head { point, family, t, step, end }));
        }
        Ok(Some(point))
    }

    fn merge_next_family(
        &mut self,
        conditions: &Conditions,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let (family, pair) = (self.merged, &self.families[self.merged]);
        paid::products(PRODUCTS_PER_FAMILY, length(pair), budget)?;
        let runs = kept_of(pair, turns(pair), conditions, budget)?;
        self.memory.hold(INTEGERS_PER_RUN * runs.len(), length(pair) + conditions.bits, budget)?;
        let at = |t: &IBig| ranked(point_at(pair, t));
        for Interval { first, last } in runs {
            // Towards an open end the points grow.
            let (t, step, end) = match (first, last) {
                (Some(first), Some(last)) if at(&last) < at(&first) => (last, -1, Some(first)),
                (Some(first), last) => (first, 1, last),
                (None, last) => (last.expect("every family has a turn"), -1, None),
            };
            self.heads.push(Reverse(Head { point: at(&t), family, t, step, end }));
        }
        self.merged += 1;
        Ok(())
    }
}

/// The size of the member at 0, which is the smallest.
fn least_size([x, y]: &[Polynomial; 2]) -> IBig {
    ranked((x[0].clone(), y[0].clone())).0
}

fn length(pair: &[Polynomial; 2]) -> usize {
    pair.as_flattened().iter().map(bits).fold(0, usize::max)
}

fn pairs(families: Vec<Family>) -> Vec<[Polynomial; 2]> {
    let pair = |family| match family {
        Family::Polynomials { polynomials } => Some(polynomials),
        Family::Recurrence { .. } => None,
    };
    families.into_iter().filter_map(pair).collect()
}

/// [`kept`] for a family, which has no denominator.
fn kept_of(
    pair: &[Polynomial; 2],
    cuts: Vec<IBig>,
    conditions: &Conditions,
    budget: &mut Budget,
) -> Result<Vec<Interval>, Stop> {
    kept(pair, &[1, 0, 0].map(IBig::from), cuts, conditions, budget)
}

/// The runs of t that the conditions keep, where x and y are a `pair` over a positive denominator `w`.
/// They are also parted at the given `cuts`.
pub(crate) fn kept(
    pair: &[Polynomial; 2],
    w: &Polynomial,
    mut cuts: Vec<IBig>,
    conditions: &Conditions,
    budget: &mut Budget,
) -> Result<Vec<Interval>, Stop> {
    let ([x, y], length) = (pair, length(pair) + conditions.bits);
    paid::products(PRODUCTS_PER_CONDITION * conditions.len() as u64, length, budget)?;
    let linear = |[p, q, r]: &Linear| [0, 1, 2].map(|i| p * &x[i] + q * &y[i] + r * &w[i]);
    let quadratic = |Equation { a, b, c, d, e, f }: &Equation| {
        let mut along: [IBig; 5] = Default::default();
        for (i, j) in (0..3).flat_map(|i| (0..3).map(move |j| (i, j))) {
            along[i + j] += (a * &x[i] + b * &y[i] + d * &w[i]) * &x[j]
                + (c * &y[i] + e * &w[i]) * &y[j]
                + f * &w[i] * &w[j];
        }
        along
    };
    let at_least_zero: Vec<_> = conditions.at_least_zero.iter().map(linear).collect();
    let nonzero: Vec<_> = conditions.nonzero.iter().map(quadratic).collect();
    for along in at_least_zero.iter().map(|it| &it[..]).chain(nonzero.iter().map(|it| &it[..])) {
        cuts.extend(signs::cuts(along, budget)?);
    }
    cuts.sort_unstable();
    cuts.dedup();

    paid::products(PRODUCTS_PER_POINT * (cuts.len() * conditions.len()) as u64, length, budget)?;
    let is_kept = |run: &Interval| {
        let t = run.member();
        at_least_zero.iter().all(|along| value(along, &t) >= IBig::from(0u8))
            && nonzero.iter().all(|along| !is_zero(&value(along, &t)))
    };
    Ok(Interval::between(&cuts).filter(is_kept).collect())
}
