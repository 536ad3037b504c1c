//! The solutions that meet some conditions: the smallest first, all of them, or their number.
//!
//! The general method factors a number and takes the solutions from the curve. A search of [`Columns`]
//! needs no factors. Whatever is asked, the general method first gets as much work as a search would cost.
//!
//! 1. For the smallest solutions, the searches are those of a few small boxes.
//! 2. If the conditions or an ellipse leave few values of x or of y, the search is that of all of them.
//! 3. Where no search is left, the general method gets the whole budget.

use arith::internal::cost::LEAST_TRIAL;
use arith::internal::paid::{sort, sort_by};
use arith::{Budget, IBig, UBig};

use crate::branches::Branches;
use crate::columns::{Columns, attempt};
use crate::factored::Factored;
use crate::finite::Finite;
use crate::point::{Point, Ranked, ranked};
use crate::reduction::Reduction;
use crate::runs::Runs;
use crate::{Conditions, Error, Kind, Obstruction, Problem};

/// Small boxes are searched until one would cost this much: some tens of milliseconds.
const MOST_WORK_PER_BOX: u64 = 1 << 25;

/// Each such box has a side that is this many times longer.
const GROWTH: u8 = 8;

/// A box that misses the curve costs nothing, so the side has a limit too.
const LARGEST_SIDE: u32 = 1 << 16;

/// Of finitely many candidates, one pass picks this many solutions unless more or fewer are expected. Each
/// later pass picks [`GROWTH`] times as many.
const FIRST_BATCH: usize = 1 << 10;

/// To show that there are at least so many solutions, finding them may cost this much. It covers all the
/// small boxes, and the search of `pell`.
const MOST_WORK_TO_FIND: u64 = 1 << 28;

/// The solutions of a [`Problem`] that meet some [`Conditions`]. Nothing is computed before it is asked
/// for, and what one call has factored serves the next.
///
/// The *size* of a solution is the larger of |x| and |y|. "Smallest first" is by size, then ascending.
///
/// ```
/// use conic::{Budget, Conditions, Problem};
///
/// let budget = &mut Budget::default();
/// let pell = Problem::new([1, 0, -2, 0, 0, 7]); // x² − 2y² = −7
/// let mut positive = pell.select(Conditions::new().positive(), budget)?;
/// assert_eq!(positive.try_next(budget)?, Some((1.into(), 2.into())));
/// assert_eq!(positive.try_next(budget)?, Some((5.into(), 4.into())));
/// assert_eq!(positive.count(budget)?, None);
///
/// let y_above_x = Conditions::new().positive().at_least_zero([-1, 1, -1]);
/// assert_eq!(pell.select(y_above_x, budget)?.count(budget)?, Some(1u8.into()));
/// # Ok::<(), conic::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "the solutions are found only when they are asked for"]
pub struct Selection {
    problem: Problem,
    reduction: Reduction,
    conditions: Conditions,
    /// Whether it is plain without factoring that there are finitely many.
    is_bounded: bool,
    curve: Option<Curve>,
    /// The side of the last small box that was searched.
    searched: IBig,
    /// The next solutions, the smallest last.
    queue: Vec<Ranked>,
    /// The largest solution that has been in the queue. So have all the smaller ones.
    last: Option<Ranked>,
    /// Whether it is the largest of all.
    has_ended: bool,
    /// How many solutions the next pass over finitely many candidates picks.
    batch: usize,
    is_empty: Option<bool>,
    obstruction: Obstruction,
}

/// Where the solutions come from once the equation's hard number is factored, or is not needed.
#[derive(Clone, Debug)]
enum Curve {
    /// All that meet the conditions, ascending.
    Points(Vec<Point>),
    Finite(Box<Finite>),
    Runs(Box<Runs>),
    Branches(Box<Branches>),
}

impl Problem {
    /// The solutions that meet the `conditions`.
    ///
    /// # Errors
    /// [`Error::EveryPair`], whatever the conditions; or giving up on very long coefficients.
    pub fn select(&self, conditions: Conditions, budget: &mut Budget) -> Result<Selection, Error> {
        let reduction = Reduction::of(&self.equation, budget)?;
        let ranges = conditions.ranges(budget)?;
        let is_impossible = ranges.iter().any(|range| range.is_empty());
        let [x, y] = ranges.map(|range| range.size().is_some());
        let has_candidates = matches!(reduction, Reduction::Definite(_) | Reduction::Split(_));
        // Unless the curve is made of lines, it has at most two points for each x, and for each y.
        let is_bounded = x && y || (x || y || has_candidates) && self.kind() != Kind::Lines;
        Ok(Selection {
            problem: self.clone(),
            reduction,
            is_bounded,
            curve: is_impossible.then_some(Curve::Points(Vec::new())),
            searched: IBig::from(-1),
            queue: Vec::new(),
            last: None,
            has_ended: false,
            batch: FIRST_BATCH,
            is_empty: None,
            obstruction: Obstruction::Conditions,
            conditions,
        })
    }
}

impl Selection {
    /// The next smallest solution, or `None` if it is proved that there is no more.
    ///
    /// # Errors
    /// Giving up. The list then stays where it was.
    pub fn try_next(&mut self, budget: &mut Budget) -> Result<Option<(IBig, IBig)>, Error> {
        while self.queue.is_empty() && !self.has_ended {
            if self.has_started() {
                self.refill(budget)?;
            } else if !self.search_small_box(budget)? {
                self.ask(Self::refill, budget)?;
            }
        }
        self.is_empty = Some(self.last.is_none());
        Ok(self.queue.pop().map(|(_, point)| point))
    }

    /// Says how many solutions will be asked for, so that no more are held. It may change in any release.
    #[doc(hidden)]
    pub fn expecting(self, count: u64) -> Self {
        Self { batch: usize::try_from(count.max(1)).unwrap_or(usize::MAX), ..self }
    }

    /// Whether there are finitely many. Like the next two, it includes those that have been given.
    ///
    /// # Errors
    /// Giving up.
    pub fn is_finite(&mut self, budget: &mut Budget) -> Result<bool, Error> {
        if self.is_bounded {
            return Ok(true);
        }
        match self.curve(budget)? {
            (Curve::Points(_) | Curve::Finite(_), _) => Ok(true),
            (Curve::Runs(runs), conditions) => runs.is_finite(conditions, budget),
            (Curve::Branches(branches), conditions) => branches.is_finite(conditions, budget),
        }
    }

    /// How many there are, or `None` if there are infinitely many.
    ///
    /// The points of a line or a parabola are counted without being listed. So are those of xy = N,
    /// x² − y² = N and the like, and of an ellipse with an integer centre, under conditions such as signs
    /// and x ≤ y. Otherwise each candidate is tried.
    ///
    /// # Errors
    /// Giving up.
    pub fn count(&mut self, budget: &mut Budget) -> Result<Option<UBig>, Error> {
        let count = |this: &mut Self, budget: &mut Budget| match this.curve(budget)? {
            (Curve::Points(points), _) => Ok(points.len().into()),
            (Curve::Finite(finite), conditions) => finite.count(conditions, budget),
            (Curve::Runs(runs), conditions) => runs.count(conditions, budget),
            (Curve::Branches(it), conditions) => Ok(it.all(conditions, budget)?.len().into()),
        };
        let count = self.is_finite(budget)?.then(|| self.ask(count, budget)).transpose()?;
        self.is_empty = Some(count == Some(UBig::from(0u8)));
        Ok(count)
    }

    /// The lesser of the count and `limit`. Finding so many spares counting all, and counting spares
    /// writing a long one. It is to be asked first, and sets [`Self::obstruction`] if there is none. It may change in any release.
    #[doc(hidden)]
    pub fn count_up_to(&mut self, limit: u64, budget: &mut Budget) -> Result<u64, Error> {
        let count = |this: &mut Self, budget: &mut Budget| {
            let count = this.count(budget)?.and_then(|count| u64::try_from(count).ok());
            Ok(count.map_or(limit, |count| count.min(limit)))
        };
        if let Some(count) =
            attempt(LEAST_TRIAL.min(budget.remaining() / 2), budget, |it| count(self, it))?
        {
            return Ok(count);
        }
        let mut list = self.clone();
        let find = |budget: &mut Budget| {
            let mut found = 0;
            while found < limit.max(1) && list.try_next(budget)?.is_some() {
                found += 1;
            }
            Ok(found)
        };
        let Some(found) = attempt(MOST_WORK_TO_FIND.min(budget.remaining() / 2), budget, find)?
        else {
            return count(self, budget);
        };
        if found == 0 {
            *self = list;
        }
        Ok(found.min(limit))
    }

    /// All of them, ascending by x and then y.
    ///
    /// # Errors
    /// [`Error::Infinite`], or giving up.
    pub fn sorted(&mut self, budget: &mut Budget) -> Result<Vec<(IBig, IBig)>, Error> {
        if !self.is_finite(budget)? {
            return Err(Error::Infinite);
        }
        let all = |this: &mut Self, budget: &mut Budget| match this.curve(budget)? {
            (Curve::Points(points), _) => Ok(points.clone()),
            (Curve::Finite(finite), conditions) => finite.points(conditions, budget),
            (Curve::Runs(runs), conditions) => runs.all(conditions, budget),
            (Curve::Branches(branches), conditions) => branches.all(conditions, budget),
        };
        let mut points = self.ask(all, budget)?;
        sort(&mut points, budget)?;
        points.dedup();
        self.is_empty = Some(points.is_empty());
        Ok(points)
    }

    /// Why there is none, once [`Self::try_next`], [`Self::count`] or [`Self::sorted`] has shown that.
    pub fn obstruction(&self) -> Option<&Obstruction> {
        let of_the_equation = match &self.curve {
            Some(Curve::Branches(branches)) => branches.obstruction.as_ref(),
            _ => None,
        };
        (self.is_empty == Some(true)).then(|| of_the_equation.unwrap_or(&self.obstruction))
    }

    /// Whether the general method has done all that a search could spare it.
    fn has_started(&self) -> bool {
        match &self.curve {
            None | Some(Curve::Finite(_)) => false,
            Some(Curve::Points(_)) => true,
            Some(Curve::Runs(runs)) => runs.has_started(),
            Some(Curve::Branches(branches)) => branches.plan.has_started(),
        }
    }

    /// Step 1, for the next box. Returns false if that is too large.
    fn search_small_box(&mut self, budget: &mut Budget) -> Result<bool, Error> {
        let listed = self.last.iter().map(|(size, _)| size).fold(&self.searched, Ord::max);
        let side = (listed + 2u8) * GROWTH;
        if side > LARGEST_SIDE.into() {
            return Ok(false);
        }
        let in_box = self.conditions.clone().within(side.clone());
        let search = Columns::new(&self.problem.equation, &in_box, budget)?;
        let Some(search) = search.filter(|it| it.work <= MOST_WORK_PER_BOX) else {
            return Ok(false);
        };
        if search.unless_cheaper(budget, |budget| self.refill(budget))?.is_none()
            && !self.has_started()
        {
            let points = search.run(&self.problem.equation, &in_box, budget)?;
            self.enqueue(points.into_iter().map(ranked).collect(), budget)?;
            self.searched = side;
        }
        Ok(true)
    }

    /// Steps 2 and 3: what the general `method` gives, or else what it makes of the points of a search.
    fn ask<T>(
        &mut self,
        method: impl Fn(&mut Self, &mut Budget) -> Result<T, Error>,
        budget: &mut Budget,
    ) -> Result<T, Error> {
        if !matches!(self.curve, Some(Curve::Points(_)))
            && let Some(search) = Columns::new(&self.problem.equation, &self.conditions, budget)?
        {
            if let Some(answer) = search.unless_cheaper(budget, |budget| method(self, budget))? {
                return Ok(answer);
            }
            let points = search.run(&self.problem.equation, &self.conditions, budget)?;
            self.curve = Some(Curve::Points(points));
            if self.conditions.len() == 0 {
                self.obstruction = Obstruction::Search;
            }
        }
        method(self, budget)
    }

    /// Has the curve add to the empty queue what comes next, which may be nothing.
    fn refill(&mut self, budget: &mut Budget) -> Result<(), Error> {
        let (batch, last) = (self.batch, self.last.clone());
        let (points, expected) = match self.curve(budget)? {
            (Curve::Points(points), _) => {
                (points.iter().cloned().map(ranked).collect(), usize::MAX)
            }
            (Curve::Finite(finite), conditions) => {
                let points = finite.smallest(batch, last.as_ref(), conditions, budget)?;
                self.batch = batch.saturating_mul(GROWTH.into());
                (points, batch)
            }
            (Curve::Runs(runs), conditions) => {
                (Vec::from_iter(runs.try_next(conditions, budget)?), 1)
            }
            (Curve::Branches(it), conditions) => {
                (Vec::from_iter(it.try_next(conditions, budget)?), 1)
            }
        };
        let has_ended = points.len() < expected;
        self.enqueue(points, budget)?;
        self.has_ended = has_ended;
        Ok(())
    }

    /// Takes the new ones of the `points`. No solution between those and the last is missing.
    fn enqueue(&mut self, mut points: Vec<Ranked>, budget: &Budget) -> Result<(), Error> {
        points.retain(|point| Some(point) > self.last.as_ref());
        if points.len() > 1 {
            sort_by(&mut points, &|a, b| b.cmp(a), budget)?;
        }
        self.last = points.first().cloned().or(self.last.take());
        self.queue = points;
        Ok(())
    }

    fn curve(&mut self, budget: &mut Budget) -> Result<(&mut Curve, &Conditions), Error> {
        let curve = match self.curve.take() {
            Some(curve) => curve,
            None => self.factor(budget)?,
        };
        Ok((self.curve.insert(curve), &self.conditions))
    }

    fn factor(&mut self, budget: &mut Budget) -> Result<Curve, Error> {
        let Problem { equation, known } = &self.problem;
        Ok(match Factored::new(&self.reduction, known, budget)? {
            Factored::None(obstruction) => {
                self.obstruction = obstruction;
                Curve::Points(Vec::new())
            }
            Factored::Finite(finite) => {
                if self.conditions.len() == 0 {
                    self.obstruction = finite.obstruction();
                }
                Curve::Finite(Box::new(finite))
            }
            Factored::Lines(lines) => {
                Curve::Runs(Box::new(Runs::new(lines, self.reduction.crossing())))
            }
            Factored::Parabola(parabola, k) => {
                Curve::Runs(Box::new(Runs::of_parabola(parabola, k)))
            }
            Factored::Hyperbola(centre, problem) => {
                let branches = Branches::new(centre, &problem, equation, &self.conditions, budget)?;
                Curve::Branches(Box::new(branches))
            }
        })
    }
}
