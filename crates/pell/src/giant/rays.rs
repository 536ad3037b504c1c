//! The baby steps. A *ray* is a walk from a form that is sought, and a *mark* is one of its distinguished
//! points. A ray is cut into *segments*. The table keeps only which segment has a mark with a given
//! hash, so a match is confirmed by walking that segment again.

use arith::internal::Memory;
use arith::{Budget, Stop};
use contfrac::internal::Reduced;

use super::compose::{Point, Width};
use super::table::Table;
use crate::Error;
use crate::growth::Growth;

/// The most steps in a segment. More would save memory, and take longer to confirm a match.
const MOST_STEPS_PER_SEGMENT: u64 = 2048;

/// The fewest steps in a segment, unless it ends its ray. A walk to a mark pays for more each time it
/// has gone this many times as far as usual.
const FEWEST_STEPS: u64 = 32;

/// The bytes that a ray or a segment takes, beside four integers.
const BYTES_PER_RAY: u64 = 64;

/// An odd number near 2⁶⁴ over the golden ratio, whose multiples spread well.
const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;

/// Which forms are marked: about one in 2^`rarity`, by a hash of Q. A form and its mirror image have
/// one Q. A mark is also a mark for every smaller rarity, and the base is always one.
#[derive(Clone, Copy)]
pub(super) struct Marks {
    /// The low word of the base's Q.
    pub(super) origin: u64,
    pub(super) rarity: u32,
}

impl Marks {
    #[inline]
    fn has<T: Width>(self, reduced: &Reduced<T>) -> bool {
        reduced.q.low_word().wrapping_sub(self.origin).wrapping_mul(SPREAD) >> (64 - self.rarity)
            == 0
    }
}

/// The hash under which the table keeps a marked form and its mirror image. Q alone would not do: if
/// Δ has a square factor, much of a cycle can have the same Q.
#[inline]
pub(super) fn hash<T: Width>(reduced: &Reduced<T>) -> u64 {
    let mut next = reduced.clone();
    next.advance();
    hash_of_step(reduced.p.low_word(), &next)
}

/// [`hash`] of the form with this `p` that comes before the `next`. Its mirror image has the P of that one.
#[inline]
fn hash_of_step<T: Width>(p: u64, next: &Reduced<T>) -> u64 {
    let mix = |mixed: u64, limb: &u64| (mixed.rotate_left(29) ^ limb).wrapping_mul(SPREAD);
    let p = mix(0, &p.min(next.p.low_word()));
    let mixed = next.previous_q.with_limbs(|limbs| limbs.iter().fold(p, mix));
    (mixed ^ mixed >> 32).wrapping_mul(SPREAD)
}

/// A walk forwards.
#[derive(Clone)]
pub(super) struct Walker<T> {
    pub(super) point: Point<T>,
    pub(super) growth: Growth,
}

impl<T: Width> Walker<T> {
    #[inline]
    pub(super) fn from(point: Point<T>) -> Self {
        Self { point, growth: Growth::NONE }
    }

    #[inline]
    pub(super) fn step(&mut self) {
        self.growth.push(&self.point.reduced.advance());
        self.point.odd = !self.point.odd;
    }

    /// Walks to the next mark, and returns the number of steps; or `None` if the cycle has no mark. The
    /// caller pays for the usual number of steps.
    #[inline]
    pub(super) fn walk_to_mark(
        &mut self,
        marks: Marks,
        budget: &mut Budget,
    ) -> Result<Option<u64>, Stop> {
        let (first, usual) = (self.point.reduced.clone(), FEWEST_STEPS << marks.rarity);
        let mut steps = 0;
        while !marks.has(&self.point.reduced) {
            self.step();
            steps += 1;
            if self.point.reduced.q == first.q && self.point.reduced.p == first.p {
                return Ok(None);
            }
            if steps & (usual - 1) == 0 {
                budget.spend(usual * first.step_work())?;
            }
        }
        Ok(Some(steps))
    }
}

/// A walk from a form that is sought, or from its mirror image, which amounts to a walk back from it.
pub(super) struct Ray<T> {
    pub(super) walker: Walker<T>,
    /// The number of the target, or `None` for the base.
    pub(super) target: Option<usize>,
    /// Whether it starts from the form, and whether from its mirror image. They may be the same.
    pub(super) from_form: bool,
    pub(super) from_mirror: bool,
}

/// Some steps of a ray, which can be taken again.
struct Segment<T> {
    ray: usize,
    beginning: Walker<T>,
    steps: u64,
}

/// A form on a ray.
pub(super) struct Match<'a, T> {
    pub(super) ray: &'a Ray<T>,
    pub(super) at: Walker<T>,
}

/// The rays, of which the first one or two are the base's, and what they have passed.
pub(super) struct Rays<T> {
    pub(super) rays: Vec<Ray<T>>,
    segments: Vec<Segment<T>>,
    pub(super) table: Table,
    memory: Memory,
    /// The bytes of a ray or a segment.
    bytes_each: u64,
    /// The steps of all rays together.
    pub(super) steps: u64,
    hashes: Vec<u64>,
}

/// The bytes of a ray or a segment, if P and Q have so many `bits`.
pub(super) fn bytes_per_ray(bits: usize) -> u64 {
    BYTES_PER_RAY + 4 * (bits as u64).div_ceil(8)
}

impl<T: Width> Rays<T> {
    pub(super) fn new(base: Point<T>, targets: Vec<Point<T>>, bits: usize) -> Self {
        let mut rays = Vec::with_capacity(2 * targets.len() + 2);
        let targets = targets.into_iter().enumerate().map(|(i, point)| (Some(i), point));
        for (target, point) in [(None, base)].into_iter().chain(targets) {
            let mirror = Point { reduced: point.reduced.mirror(), odd: point.odd };
            let is_own_mirror = mirror.reduced == point.reduced;
            let walker = Walker::from(point);
            rays.push(Ray { walker, target, from_form: true, from_mirror: is_own_mirror });
            if !is_own_mirror {
                let walker = Walker::from(mirror);
                rays.push(Ray { walker, target, from_form: false, from_mirror: true });
            }
        }
        Self {
            rays,
            segments: Vec::new(),
            table: Table::default(),
            memory: Memory::default(),
            bytes_each: bytes_per_ray(bits),
            steps: 0,
            hashes: Vec::new(),
        }
    }

    /// Walks on along a `ray` until its growth is at least `bits`, and then past the next mark.
    pub(super) fn extend(
        &mut self,
        ray: usize,
        bits: u64,
        marks: Marks,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        while let Some(left @ 1..) = bits.checked_sub(self.rays[ray].walker.growth.bits()) {
            // A step adds about two bits.
            let steps = (left / 2).clamp(FEWEST_STEPS, MOST_STEPS_PER_SEGMENT);
            self.add_segment(ray, steps, marks, budget)?;
        }
        // A cycle without a mark is not that of the base.
        match self.rays[ray].walker.clone().walk_to_mark(marks, budget)? {
            Some(steps) => self.add_segment(ray, steps + 1, marks, budget),
            None => Ok(()),
        }
    }

    fn add_segment(
        &mut self,
        ray: usize,
        steps: u64,
        marks: Marks,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let mut walker = self.rays[ray].walker.clone();
        budget.spend(steps * walker.point.reduced.step_work())?;
        self.memory
            .raise_to((self.rays.len() + self.segments.len()) as u64 * self.bytes_each, budget)?;
        self.segments.push(Segment { ray, beginning: walker.clone(), steps });

        self.hashes.clear();
        for _ in 0..steps {
            let (is_mark, p) =
                (marks.has(&walker.point.reduced), walker.point.reduced.p.low_word());
            walker.step();
            if is_mark {
                self.hashes.push(hash_of_step(p, &walker.point.reduced));
            }
        }
        (self.rays[ray].walker, self.steps) = (walker, self.steps + steps);
        self.table.insert(&self.hashes, self.segments.len() - 1, budget)
    }

    /// Every form on a ray that is `mark` or its mirror image, whose hash is `hash`.
    pub(super) fn matches(
        &self,
        mark: &Reduced<T>,
        hash: u64,
        budget: &mut Budget,
    ) -> Result<Vec<Match<'_, T>>, Stop> {
        let mut matches = Vec::new();
        for Segment { ray, beginning, steps } in
            self.table.segments(hash).map(|i| &self.segments[i])
        {
            budget.spend(steps * mark.step_work())?;
            let mut walker = beginning.clone();
            for _ in 0..*steps {
                let form = &walker.point.reduced;
                if form.q == mark.q && (form == mark || form.mirror() == *mark) {
                    matches.push(Match { ray: &self.rays[*ray], at: walker.clone() });
                }
                walker.step();
            }
        }
        Ok(matches)
    }
}
