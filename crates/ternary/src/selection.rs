//! The solutions that meet some conditions: the smallest first, all of them, or their number.

use arith::ibig::ops::Abs;
use arith::internal::paid::sort;
use arith::{Budget, IBig, UBig};

use crate::cone::{self, Atlas};
use crate::harvest::Harvest;
use crate::integers::{Point, Range, size};
use crate::surface::{self, Slices};
use crate::{Conditions, Error, Obstruction, Problem};

/// How many sizes the first box adds. Each later step is twice the last.
const FIRST_STEP: u8 = 8;

/// A box with more than `GROWTH` times the solutions of the last, and `SPARE` more, is left for a
/// smaller one. Twice the side is at most about four times the points of a surface, except where the
/// box first reaches it.
const GROWTH: u8 = 8;
const SPARE: u16 = 1024;

/// Where slices can serve instead, a cone's own method gets this much work for each slice. It
/// is what `conic` spends on a slice before it turns to a search.
const WORK_PER_SLICE: u64 = 1 << 22;

/// The solutions of a [`Problem`] that meet some [`Conditions`]. Nothing is computed before it is asked
/// for, and a determinant is factored once.
///
/// The *size* of a solution is the largest of |x|, |y| and |z|. "Smallest first" is by size, then
/// ascending.
///
/// ```
/// use ternary::{Budget, Conditions, Problem};
///
/// let budget = &mut Budget::default();
/// let plane = Problem::new([0, 0, 0, 0, 0, 0, 3, 5, 7, -47]); // 3x + 5y + 7z = 47
/// let mut positive = plane.select(Conditions::new().positive(), budget)?;
/// assert_eq!(positive.try_next(budget)?, Some([2.into(), 4.into(), 3.into()]));
/// assert_eq!(positive.count(budget)?, Some(7u8.into()));
/// # Ok::<(), ternary::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "the solutions are found only when they are asked for"]
pub struct Selection {
    problem: Problem,
    conditions: Conditions,
    /// What the equation and the conditions leave of each unknown.
    ranges: [Range; 3],
    method: Method,
    /// The solutions up to this size have been given, or are in the queue. `None` if that is all.
    listed: Option<IBig>,
    /// How much larger the next box is.
    step: IBig,
    /// Whether a box was too full, and the sides are being bisected to find where that begins.
    is_bisecting: bool,
    /// The number of solutions in the last box, and of candidates.
    found: UBig,
    candidates: UBig,
    /// The next solutions with their sizes, the smallest last.
    queue: Vec<(IBig, Point)>,
    /// The number of solutions, once it is known that they end.
    total: Option<UBig>,
    /// Whether it has been shown that they do not end, or that it cannot be told.
    may_be_endless: bool,
    obstruction: Obstruction,
}

#[derive(Clone, Debug)]
enum Method {
    /// There is no solution.
    Nothing,
    Slices,
    /// A cone whose determinant has not been factored yet.
    UnsolvedCone,
    Cone(Atlas),
}

impl Selection {
    pub(crate) fn new(
        problem: Problem,
        conditions: Conditions,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let ranges = surface::ranges(&problem.equation, &conditions, budget)?;
        let (mut method, mut obstruction) = (Method::Slices, Obstruction::Conditions);
        if problem.is_cone() {
            method = Method::UnsolvedCone;
        } else if let Some(reason) = surface::obstruction(&problem.equation, &conditions, budget)? {
            (method, obstruction) = (Method::Nothing, reason);
        } else if conditions == Conditions::new() {
            obstruction = Obstruction::Search;
        }
        Ok(Self {
            method: if ranges.iter().any(Range::is_empty) { Method::Nothing } else { method },
            problem,
            conditions,
            listed: ranges.iter().map(|range| range.least_size() - 1u8).max(),
            ranges,
            step: FIRST_STEP.into(),
            is_bisecting: false,
            found: UBig::default(),
            candidates: UBig::default(),
            queue: Vec::new(),
            total: None,
            may_be_endless: false,
            obstruction,
        })
    }

    /// The next smallest solution, or `None` if it is proved that there is no more.
    ///
    /// # Errors
    /// Giving up, which is also how a search for a solution that does not exist ends. The list then
    /// stays where it was.
    pub fn try_next(&mut self, budget: &mut Budget) -> Result<Option<[IBig; 3]>, Error> {
        while self.queue.is_empty() && self.total.as_ref() != Some(&self.found) {
            match self.listed.clone() {
                Some(listed) => self.search_next_box(&listed, budget)?,
                None => self.total = Some(self.found.clone()),
            }
        }
        Ok(self.queue.pop().map(|(_, point)| point))
    }

    /// How many there are, with those that have been given, or `None` if there are infinitely many.
    ///
    /// # Errors
    /// [`Error::Unbounded`], or giving up in another way.
    pub fn count(&mut self, budget: &mut Budget) -> Result<Option<UBig>, Error> {
        match self.gather_all(Harvest::default(), budget) {
            Err(Error::Infinite) => Ok(None),
            harvest => Ok(Some(harvest?.count)),
        }
    }

    /// All of them, with those that have been given, ascending by x, then y, then z.
    ///
    /// # Errors
    /// [`Error::Infinite`], [`Error::Unbounded`], or giving up in another way.
    pub fn sorted(&mut self, budget: &mut Budget) -> Result<Vec<[IBig; 3]>, Error> {
        let mut points = self.gather_all(Harvest::of_points(None), budget)?.points;
        sort(&mut points, budget)?;
        Ok(points)
    }

    /// Why there is none, once one of the other methods has shown that.
    ///
    /// For a cone, the reason may be why it has only (0, 0, 0), which the conditions then rule out.
    pub fn obstruction(&self) -> Option<&Obstruction> {
        (self.total == Some(UBig::from(0u8))).then_some(&self.obstruction)
    }

    fn gather_all(&mut self, mut harvest: Harvest, budget: &mut Budget) -> Result<Harvest, Error> {
        self.gather(&self.conditions.clone(), &self.ranges.clone(), &mut harvest, budget)?;
        self.total = Some(harvest.count.clone());
        Ok(harvest)
    }

    /// Fills the empty queue with the solutions of a larger box that are not `listed` yet, if any.
    fn search_next_box(&mut self, listed: &IBig, budget: &mut Budget) -> Result<(), Error> {
        let side = listed + &self.step;
        let in_box = self.conditions.clone().within(side.clone());
        let ranges = surface::ranges(&self.problem.equation, &in_box, budget)?;
        let capacity = (self.step > 1.into()).then(|| &self.candidates * GROWTH + SPARE);
        let mut harvest = Harvest::of_points(capacity);
        let next_size = self.gather(&in_box, &ranges, &mut harvest, budget)?;
        if harvest.is_abandoned() {
            (self.step, self.is_bisecting) = (&self.step >> 1, true);
            return Ok(());
        }

        let ranked = harvest.points.into_iter().map(|point| (size(point.each_ref()), point));
        let mut queue: Vec<_> = ranked.filter(|(size, _)| size > listed).collect();
        sort(&mut queue, budget)?;
        queue.reverse();
        let next_size = next_size.filter(|size| !self.ranges.iter().all(|it| is_below(it, size)));
        if let Some(next_size) = &next_size {
            if queue.is_empty() {
                self.look_for_end(next_size, budget)?;
            }
            self.is_bisecting &= harvest.candidates == self.candidates;
            self.step = match self.is_bisecting {
                true => (&self.step + 1u8) >> 1,
                false => (&self.step << 1) + next_size - side - 1u8,
            };
        }
        (self.queue, self.listed) = (queue, next_size.map(|size| size - 1u8));
        (self.found, self.candidates) = (harvest.count, harvest.candidates);
        Ok(())
    }

    /// Counts the solutions if the boxes have passed every value of one unknown. Only that can show
    /// that larger boxes would add nothing.
    fn look_for_end(&mut self, next_size: &IBig, budget: &mut Budget) -> Result<(), Error> {
        let is_known = self.total.is_some() || self.may_be_endless;
        if !is_known && self.ranges.iter().any(|range| is_below(range, next_size)) {
            match self.count(budget) {
                Ok(Some(_)) => {}
                Ok(None) | Err(Error::Unbounded) => self.may_be_endless = true,
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    /// Fills an empty `harvest` by the cheaper method. Returns a size below which no solution lies that
    /// only the bound of the `conditions` has left out, or `None` if it has left out none.
    fn gather(
        &mut self,
        conditions: &Conditions,
        ranges: &[Range; 3],
        harvest: &mut Harvest,
        budget: &mut Budget,
    ) -> Result<Option<IBig>, Error> {
        match self.method {
            Method::Nothing => return Ok(None),
            Method::Slices => {}
            Method::UnsolvedCone | Method::Cone(_) => {
                let slices = ranges.iter().filter_map(Range::len).min();
                let work = slices.and_then(|count| u64::try_from(count * WORK_PER_SLICE).ok());
                let work = work.filter(|work| *work < budget.remaining() / 2);
                let empty = harvest.clone();
                let walk = |budget: &mut _| self.gather_on_cone(conditions, harvest, budget);
                match budget.with_part(work.unwrap_or(u64::MAX), walk) {
                    Err(Error::Unbounded) => *harvest = empty,
                    Err(error) if work.is_some() && error.is_gave_up() => *harvest = empty,
                    outcome => return outcome,
                }
            }
        }
        Slices::new(&self.problem, conditions).gather(ranges, harvest, budget)?;
        Ok(conditions.bound.as_ref().map(|bound| bound + 1u8))
    }

    fn gather_on_cone(
        &mut self,
        conditions: &Conditions,
        harvest: &mut Harvest,
        budget: &mut Budget,
    ) -> Result<Option<IBig>, Error> {
        if let Method::Cone(atlas) = &self.method {
            return atlas.gather(conditions, harvest, budget);
        }
        self.method = Method::Cone(match cone::solve(&self.problem, budget)? {
            Ok(solved) => Atlas::new(solved, budget)?,
            Err(obstruction) => {
                self.obstruction = obstruction;
                Atlas::default()
            }
        });
        self.gather_on_cone(conditions, harvest, budget)
    }
}

/// Whether every member of the `range` is smaller than `size`, in absolute value.
fn is_below(range: &Range, size: &IBig) -> bool {
    range.ends().is_some_and(|(least, most)| least.abs() < *size && most.abs() < *size)
}
