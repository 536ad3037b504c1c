//! Gives one unknown each of its values, and the equation in the two others to `conic`.

use arith::internal::cost;
use arith::{Budget, IBig, UBig};

use super::ranges;
use crate::harvest::Harvest;
use crate::integers::{Range, is_zero};
use crate::quadric::others;
use crate::{Conditions, Error, Problem};

/// Posing a slice costs this much work, beside what `conic` charges.
const WORK_PER_SLICE: u64 = 4000;

/// The work of a solution that a slice gives, beside its memory.
const WORK_PER_POINT: u64 = 100;

/// After this many slices, it is asked whether the budget can cover the rest at half their price.
/// Asking sooner would give up on more problems that one slice shows to have no end.
const SLICES_BEFORE_FORECAST: usize = 1024;

pub(crate) struct Slices<'a> {
    problem: &'a Problem,
    conditions: &'a Conditions,
}

impl<'a> Slices<'a> {
    pub(crate) fn new(problem: &'a Problem, conditions: &'a Conditions) -> Self {
        Self { problem, conditions }
    }

    /// Finds every solution, by the unknown with the shortest of the `ranges`.
    ///
    /// # Errors
    /// [`Error::Infinite`], [`Error::Unbounded`], or giving up in another way.
    pub(crate) fn gather(
        &self,
        ranges: &[Range; 3],
        harvest: &mut Harvest,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let (count, unknown) = shortest(ranges, &[0, 1, 2])?;
        let granted = budget.remaining();
        for (done, value) in ranges[unknown].iter().enumerate() {
            if harvest.is_abandoned() {
                break;
            } else if done == SLICES_BEFORE_FORECAST && harvest.capacity.is_none() {
                let work = (&count - done) * (granted - budget.remaining()) / (2 * done);
                cost::afford(budget, work.try_into().unwrap_or(u64::MAX))?;
            }
            let curve = self.problem.equation.slice(unknown, &value);
            if curve.iter().all(is_zero) {
                self.gather_plane(unknown, &value, harvest, budget)?;
            } else {
                self.gather_curve(curve, unknown, &value, harvest, budget)?;
            }
        }
        Ok(())
    }

    /// Where the `unknown` has this `value`, the equation always holds. The plane goes line by line.
    fn gather_plane(
        &self,
        unknown: usize,
        value: &IBig,
        harvest: &mut Harvest,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let in_plane = self.conditions.clone().fix(unknown, value);
        let ranges = ranges(&self.problem.equation, &in_plane, budget)?;
        let (_, second) = shortest(&ranges, &others(unknown))?;
        for fixed in ranges[second].iter() {
            if harvest.is_abandoned() {
                break;
            }
            let [p, q] = others(unknown).map(|i| IBig::from(i == second));
            let line = [0.into(), 0.into(), 0.into(), p, q, -fixed];
            self.gather_curve(line, unknown, value, harvest, budget)?;
        }
        Ok(())
    }

    /// Takes the points of a `curve` in the plane where the `unknown` has this `value`.
    fn gather_curve(
        &self,
        curve: [IBig; 6],
        unknown: usize,
        value: &IBig,
        harvest: &mut Harvest,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        budget.spend(WORK_PER_SLICE)?;
        let curve = conic::Problem::new(curve).with_divisors(self.problem.divisors.clone());
        let mut selection = curve.select(self.conditions.slice(unknown, value), budget)?;
        let is_sifted = self.conditions.is_primitive && (value * value) != 1.into();
        let Some(count) = selection.count(budget)? else {
            // Of infinitely many, few may be primitive.
            return Err(if is_sifted { Error::Unbounded } else { Error::Infinite });
        };
        if count == UBig::from(0u8) || !harvest.announce(&count, !is_sifted) {
            return Ok(());
        }
        for (first, second) in selection.sorted(budget)? {
            budget.spend(WORK_PER_POINT)?;
            let mut point = [first, second, value.clone()];
            point[unknown..].rotate_right(1);
            if self.conditions.allows_gcd_of(&point) {
                harvest.push(point, budget)?;
            }
        }
        Ok(())
    }
}

/// The one of the `unknowns` that has the fewest values, after their number.
fn shortest(ranges: &[Range; 3], unknowns: &[usize]) -> Result<(UBig, usize), Error> {
    let counts = unknowns.iter().filter_map(|&i| Some((ranges[i].len()?, i)));
    counts.min().ok_or(Error::Unbounded)
}
