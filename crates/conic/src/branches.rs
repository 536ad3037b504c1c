//! A hyperbola with irrational asymptotes under conditions.
//!
//! It has two branches, each with two ends. No rational line is parallel to an asymptote, so far enough
//! along an end each linear condition holds for good or fails for good, as its direction shows. A
//! polynomial that must not be 0 is 0 on the whole curve, or at four points at most.
//!
//! - If the conditions keep no end, the solutions that meet them lie in a box that can be written down.
//! - A family runs to both ends of its branch. So if they keep an end, infinitely many solutions meet
//!   them if that branch has any solution, and only those in the same box if it has none.
//!
//! `pell` gives the solutions about the centre, roughly by size. Each that meets the conditions waits in a
//! heap until `pell` has no more in the box of its size.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use arith::ibig::ops::Abs;
use arith::internal::paid::{self, bits};
use arith::internal::{Memory, cost};
use arith::{Budget, IBig};

use crate::centre::Centre;
use crate::columns::attempt;
use crate::equation::Equation;
use crate::point::{Point, Ranked, ranked};
use crate::{Conditions, Error, Obstruction, hyperbola, is_zero};

/// While no solution shows whether the list has an end, finding the families may cost this many times as
/// much as looking for one has.
const FAMILIES_PER_SEARCH: u64 = 16;

/// Finding which ends a condition keeps costs about as much as this many products.
const PRODUCTS_PER_CONDITION: u64 = 32;

#[derive(Clone, Debug)]
pub(crate) struct Branches {
    centre: Centre,
    /// The source of the solutions about the centre.
    pub(crate) plan: pell::Plan,
    /// Whether the conditions keep an end of each [`branch`].
    has_end: [bool; 2],
    /// No solution that meets the conditions is larger, except on a branch with an end.
    reach: IBig,
    /// Whether the solutions that meet the conditions are finitely many, once that is known.
    is_finite: Option<bool>,
    /// Why the equation has no solution at all, if that has turned out.
    pub(crate) obstruction: Option<Obstruction>,
    /// Solutions that have yet to be held against the conditions.
    untested: Vec<Point>,
    /// Those that meet them and have not been given.
    waiting: BinaryHeap<Reverse<Ranked>>,
    /// Those that have been given, unless the list is known to have no end.
    given: Vec<Point>,
    memory: Memory,
    /// The work that has gone into solutions without showing whether the list has an end.
    searched: u64,
    /// What the last attempt to find the families was allowed to cost.
    allowed: u64,
}

impl Branches {
    /// For an `equation` that becomes this `problem` about its `centre`.
    pub(crate) fn new(
        centre: Centre,
        problem: &pell::Problem,
        equation: &Equation,
        conditions: &Conditions,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let products = PRODUCTS_PER_CONDITION * conditions.len() as u64;
        paid::products(products, equation.bits() + conditions.bits, budget)?;
        let mut has_end = kept_ends(&centre, conditions);
        if conditions.nonzero.iter().any(|polynomial| is_multiple(polynomial, equation)) {
            has_end = [false; 2];
        }
        let reach = match conditions.ranges(budget)?.map(|range| range.size()) {
            [Some(x), Some(y)] => x.max(y),
            _ => reach(equation, conditions),
        };
        Ok(Self {
            centre,
            plan: problem.plan(budget)?,
            has_end,
            reach,
            is_finite: (has_end == [false; 2]).then_some(true),
            obstruction: None,
            untested: Vec::new(),
            waiting: BinaryHeap::new(),
            given: Vec::new(),
            memory: Memory::default(),
            searched: 0,
            allowed: 0,
        })
    }

    /// Whether finitely many solutions meet the conditions.
    pub(crate) fn is_finite(
        &mut self,
        conditions: &Conditions,
        budget: &mut Budget,
    ) -> Result<bool, Error> {
        // About an integer centre, a solution and its negative are on different branches.
        if self.is_finite.is_none() && self.centre.n == IBig::from(1u8) {
            let reason = self.plan.why_none(budget)?;
            self.obstruction = reason.map(|it| hyperbola::obstruction(&it, &self.centre));
            self.is_finite = Some(self.obstruction.is_some());
        }
        while self.is_finite.is_none() && self.find_more(None, conditions, budget)? {}
        Ok(self.is_finite != Some(false))
    }

    /// All the solutions that meet the conditions, which leave finitely many, in no particular order.
    pub(crate) fn all(
        &mut self,
        conditions: &Conditions,
        budget: &mut Budget,
    ) -> Result<Vec<Point>, Error> {
        while self.find_more(None, conditions, budget)? {}
        let waiting = self.waiting.iter().map(|Reverse((_, point))| point);
        Ok(self.given.iter().chain(waiting).cloned().collect())
    }

    /// The next smallest solution that meets the conditions.
    pub(crate) fn try_next(
        &mut self,
        conditions: &Conditions,
        budget: &mut Budget,
    ) -> Result<Option<Ranked>, Error> {
        while self.find_more(self.waiting.peek().map(|it| it.0.0.clone()), conditions, budget)? {}
        let next = self.waiting.pop().map(|Reverse(next)| next);
        if self.is_finite != Some(false) {
            self.given.extend(next.iter().map(|(_, point)| point.clone()));
        }
        Ok(next)
    }

    /// Makes one step towards the solutions, or those up to a `size`. Returns false if all are found.
    fn find_more(
        &mut self,
        size: Option<IBig>,
        conditions: &Conditions,
        budget: &mut Budget,
    ) -> Result<bool, Error> {
        if let Some(point) = self.untested.last() {
            let is_met = conditions.are_met(point, budget)?;
            let integers = 3 * (self.waiting.len() + self.given.len() + 1) as u64;
            self.memory.raise_to(integers * cost::integer_bytes(bits(&point.0)), budget)?;
            self.waiting.extend(self.untested.pop().filter(|_| is_met).map(ranked).map(Reverse));
            return Ok(true);
        }
        if self.is_finite.is_none() && size.is_none() {
            self.try_families(budget)?;
        }
        if self.obstruction.is_some() {
            return Ok(false);
        }
        let Centre { x0, y0, n, .. } = &self.centre;
        let size = size.or_else(|| (self.is_finite == Some(true)).then(|| self.reach.clone()));
        let bound = size.map(|size| n * size + x0.abs().max(y0.abs()));
        // A part of an unlimited budget can be counted.
        let next = budget.with_part(u64::MAX - 1, |part| {
            let before = part.remaining();
            let next = self.plan.try_next(bound.as_ref(), part);
            self.searched = self.searched.saturating_add(before - part.remaining());
            next
        });
        let Some((u, v)) = next? else {
            if let Some(reason) = self.plan.obstruction() {
                self.obstruction = Some(hyperbola::obstruction(reason, &self.centre));
                self.is_finite = Some(true);
            }
            return Ok(false);
        };
        self.untested
            .extend([(-&u, -&v), (u, v)].into_iter().filter_map(|it| self.centre.point(it)));
        if self.is_finite.is_none() && self.untested.iter().any(|it| self.runs_to_an_end(it)) {
            self.is_finite = Some(false);
        }
        Ok(true)
    }

    /// Finds out from the families whether a branch with an end has a solution, if it is their turn. Only
    /// they can show that it has none, if there are solutions about the centre.
    fn try_families(&mut self, budget: &mut Budget) -> Result<(), Error> {
        let work = self.searched.saturating_mul(FAMILIES_PER_SEARCH);
        if work / 2 <= self.allowed || self.centre.n == IBig::from(1u8) {
            return Ok(());
        }
        self.allowed = work.max(cost::LEAST_TRIAL);
        let families = attempt(self.allowed.min(budget.remaining() / 2), budget, |budget| {
            hyperbola::families(&self.centre, &self.plan.solve(budget)?, budget)
        })?;
        if let Some(families) = families {
            let starts = families.iter().flatten().map(|it| it.origin().map(IBig::clone).into());
            self.is_finite = Some(!starts.into_iter().any(|start| self.runs_to_an_end(&start)));
            self.obstruction = families.err();
        }
        Ok(())
    }

    fn runs_to_an_end(&self, solution: &Point) -> bool {
        self.has_end[branch(&self.centre, solution)]
    }
}

/// 1 if α = 2a·U + b·V + V·√Δ is positive at the point, and otherwise 0. Its product with its conjugate
/// is 4am, so it is not 0 anywhere on the curve.
fn branch(Centre { form: [a, b, _], x0, y0, n, m }: &Centre, (x, y): &Point) -> usize {
    let (u, v) = (n * x - x0, n * y - y0);
    // The sign of 4am says which of the two terms is the larger.
    let larger = if a.signum() == m.signum() { 2 * a * u + b * v } else { v };
    usize::from(larger > IBig::from(0u8))
}

/// Whether the linear conditions hold far along an end of each [`branch`].
///
/// The ends have the directions σ·(−b + s·√Δ, 2a), for the signs σ and s. With s = 1, α grows with the
/// sign σ·a. With s = −1 its conjugate grows with the sign −σ·a, so α has the sign −σ·m.
fn kept_ends(Centre { form: [a, b, c], m, .. }: &Centre, conditions: &Conditions) -> [bool; 2] {
    let (discriminant, zero) = (b * b - 4 * a * c, IBig::from(0u8));
    let mut has_end = [false; 2];
    for (sigma, s) in [(1, 1), (1, -1), (-1, 1), (-1, -1)] {
        let holds = |[p, q, r]: &[IBig; 3]| {
            if is_zero(p) && is_zero(q) {
                return *r >= zero;
            }
            let (rational, root) = (2 * a * q - b * p, p * s);
            let is_rational_larger = &rational * &rational > p * p * &discriminant;
            (if is_rational_larger { rational } else { root }) * sigma > zero
        };
        let alpha = if s == 1 { a * sigma } else { m * -sigma };
        has_end[usize::from(alpha > zero)] |= conditions.at_least_zero.iter().all(holds);
    }
    has_end
}

/// A bound on the size of the arcs that the linear conditions cut out, apart from the ends.
///
/// On such an arc, x is extreme where it meets a condition's line or has a vertical tangent. Let E and C
/// bound the coefficients of the equation and the conditions. Putting the line into the equation leaves a
/// quadratic in x with coefficients of at most 5EC², and the discriminant in y has them at most 6E². Both
/// have a leading one that is not 0, so by Cauchy's bound |x| is at most 1 more. The same goes for y.
fn reach(equation: &Equation, conditions: &Conditions) -> IBig {
    IBig::from(1u8) << (3 + equation.bits() + equation.bits().max(2 * conditions.bits))
}

/// Whether the `polynomial` is a rational multiple of the `equation`, whose a is not 0.
fn is_multiple(polynomial: &Equation, equation: &Equation) -> bool {
    let mut pairs = polynomial.coefficients().into_iter().zip(equation.coefficients());
    pairs.all(|(own, other)| own * &equation.a == other * &polynomial.a)
}
