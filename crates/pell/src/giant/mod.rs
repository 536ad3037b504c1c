//! Goes round a cycle of ℓ forms in about √ℓ baby steps and giant steps (D. Shanks, *The
//! infrastructure of a real quadratic field and its applications*, 1972).
//!
//! The question is which of some forms, the *targets*, lie in the cycle of another, the *base*.
//!
//! | Word | Means |
//! |---|---|
//! | ray | the baby steps from one target or from the base, in one direction |
//! | stride | the principal form with which each giant step composes |
//! | landing | the form at which a giant step arrives |
//! | mark | a form whose Q has a rare hash: a *distinguished point*, as in the search for collisions |
//!
//! Giant steps start at the base, and so stay in its cycle. The rays are at least half as long as a giant
//! step can be, by the bound in [`compose`]. So if a target lies between two landings, one of the two is
//! on its rays. Once the steps have met the rays of the base again and passed it, a target that was not
//! met is not in the cycle.
//!
//! A meeting is an equality of exact forms. The distances only have to be bounded, and are integers,
//! so nothing rests on a hypothesis or on rounding.
//!
//! To save memory the table keeps only the marks, and a landing walks on to the next one. That is on the
//! same pair of rays, since each ray ends with a mark.
//!
//! The length of the cycle is not known, so the search goes in rounds. Each lengthens the rays and the
//! stride, looks up the last landing again, and takes giant steps for as much work as the rays took.

mod compose;
mod distance;
mod findings;
mod rays;
mod table;

use arith::internal::{Operations, cost};
use arith::{Budget, Stop};

pub(crate) use compose::{Point, product};
use compose::{Width, compose};
use distance::Distance;
pub(crate) use findings::Findings;
use rays::{Marks, Match, Rays, Walker, bytes_per_ray, hash};

use crate::Error;
use crate::cycle::pay_for_steps;
use crate::form::Form;

/// The first length of a ray, in multiples of the bits of 2√Δ. A stride's error is about 20 of those.
const FIRST_LENGTH: u64 = 32;

/// Each round lengthens the rays by one part in this many. Smaller parts overshoot less, and make
/// more rounds.
const LENGTHENING: u64 = 3;

/// One form in 2 to this power is marked, or fewer. More marks fill the table sooner, and fewer make
/// each landing walk further.
const LEAST_RARITY: u32 = 4;

/// The marks get rarer once the rays have about 2 to this power steps, so that the table grows only
/// as the square root of the steps.
const DENSE_STEPS_BITS: u32 = 24;

/// The stride is the form with the least Q in this part of a ray's length. A smaller Q saves divisions
/// in every giant step.
const STRIDE_CHOICE: u64 = 32;

/// The giant steps that are looked up together, so that their cache misses overlap.
const STEPS_PER_BATCH: usize = 32;

/// The batches between two reports of progress.
const BATCHES_PER_REPORT: u64 = 1 << 11;

/// Is asked between batches of giant steps, and says whether to stop.
pub(crate) type Interrupt<'a> = dyn FnMut(&Findings, &mut Budget) -> Result<bool, Stop> + 'a;

/// About the price of the first round, with its memory, for so many `targets` and this price of a `step`.
pub(crate) fn first_round_work(form: &Form, step: u64, targets: usize) -> u64 {
    let bits = form.root.bit_len();
    // A step adds about two bits.
    let steps = FIRST_LENGTH * (bits as u64 + 1) / 2;
    let bytes = (steps >> LEAST_RARITY) * table::BYTES_PER_ENTRY + 4 * bytes_per_ray(bits);
    let per_ray = (2 * steps).saturating_mul(step).saturating_add(bytes * cost::WORK_PER_BYTE);
    per_ray.saturating_mul(2 * targets as u64 + 2)
}

/// Looks for the `targets` in the cycle of `base`, until it has gone round or is interrupted.
pub(crate) fn go_round(
    form: &Form,
    base: &Point,
    targets: &[Point],
    budget: &mut Budget,
    interrupt: &mut Interrupt<'_>,
) -> Result<Findings, Error> {
    match base.in_words(&form.root) {
        Some(base) => {
            let targets = targets.iter().filter_map(|it| it.in_words(&form.root)).collect();
            Search::new(form.root.low_word(), base, targets).run(budget, interrupt)
        }
        None => {
            Search::new(form.root.clone(), base.clone(), targets.to_vec()).run(budget, interrupt)
        }
    }
}

struct Search<T> {
    /// ⌊√Δ⌋.
    root: T,
    /// The bits of 2√Δ.
    scale: u64,
    marks: Marks,
    rays: Rays<T>,
    /// Where the last giant step landed.
    landing: Point<T>,
    findings: Findings,
}

/// A principal form, and how far composing with it moves a form.
struct Stride<T> {
    point: Point<T>,
    length: Distance,
}

impl<T: Width> Search<T> {
    fn new(root: T, base: Point<T>, targets: Vec<Point<T>>) -> Self {
        Self {
            scale: root.bits() as u64 + 1,
            marks: Marks { origin: base.reduced.q.low_word(), rarity: LEAST_RARITY },
            findings: Findings::new(targets.len()),
            rays: Rays::new(base.clone(), targets, root.bits()),
            landing: base,
            root,
        }
    }

    fn run(
        mut self,
        budget: &mut Budget,
        interrupt: &mut Interrupt<'_>,
    ) -> Result<Findings, Error> {
        let (mut length, mut batches) = (FIRST_LENGTH * self.scale, 0u64);
        let step_work = self.landing.reduced.step_work();
        loop {
            let steps_before = self.rays.steps;
            let stride = self.lengthen(length, budget)?;
            let baby_work = (self.rays.steps - steps_before) * step_work;
            self.findings.work += baby_work;
            self.look_up(&[(self.landing.clone(), self.findings.landing)], budget)?;

            let giant_work = T::composition_work(&self.root) + (step_work << self.marks.rarity);
            let batch_work = STEPS_PER_BATCH as u64 * giant_work;
            for _ in 0..baby_work.div_ceil(batch_work) {
                if self.findings.is_complete() || interrupt(&self.findings, budget)? {
                    return Ok(self.findings);
                }
                budget.spend(batch_work)?;
                self.findings.work += batch_work;
                // In a short cycle the first few steps go round, and each meets every ray many times.
                let steps = STEPS_PER_BATCH.min(batches as usize + 1);
                self.take_giant_steps(steps, &stride, budget)?;
                batches += 1;
                if batches.is_multiple_of(BATCHES_PER_REPORT) {
                    self.report(budget);
                }
            }
            length += length / LENGTHENING;
        }
    }

    /// Makes a stride of about twice the `length`, and every ray long enough for it.
    fn lengthen(&mut self, length: u64, budget: &mut Budget) -> Result<Stride<T>, Error> {
        let steps_bits = self.rays.steps.max(1).ilog2();
        self.marks.rarity = LEAST_RARITY + (steps_bits + 2).saturating_sub(DENSE_STEPS_BITS) / 2;

        // The base times its inverse is 1, so the ends of its two rays have a principal product.
        let behind = usize::from(!self.rays.rays[0].from_mirror);
        for ray in 0..=behind {
            self.rays.extend(ray, length, self.marks, budget)?;
        }
        let [ahead, behind] = [0, behind].map(|ray| &self.rays.rays[ray].walker);
        let product = compose(&ahead.point, &behind.point, &self.root);
        let chosen = least_q(product, length / STRIDE_CHOICE, budget)?;
        let drift = Distance::drift(self.scale);
        // One drift is that of the product, and one that of each giant step.
        let length =
            self.walked(ahead) + self.walked(behind) + self.walked(&chosen) + drift + drift;

        // With this growth, a ray is certainly half as long as a giant step.
        let growth = Distance::growth_to_cover(length.most() / 2 + 1, self.scale);
        let growth = u64::try_from(growth).map_err(|_| Error::TooLarge)?;
        for ray in 0..self.rays.rays.len() {
            self.rays.extend(ray, growth, self.marks, budget)?;
        }
        Ok(Stride { point: chosen.point, length })
    }

    fn take_giant_steps(
        &mut self,
        steps: usize,
        stride: &Stride<T>,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let step = |_| {
            self.landing = compose(&stride.point, &self.landing, &self.root);
            self.findings.landing = self.findings.landing + stride.length;
            (self.landing.clone(), self.findings.landing)
        };
        let landings: Vec<_> = (0..steps).map(step).collect();
        self.look_up(&landings, budget)
    }

    /// Notes every form on whose rays the next mark after one of the `landings` lies.
    fn look_up(
        &mut self,
        landings: &[(Point<T>, Distance)],
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let mut marks = Vec::with_capacity(landings.len());
        for (landing, distance) in landings {
            let mut walker = Walker::from(landing.clone());
            walker.walk_to_mark(self.marks, budget)?;
            marks.push((hash(&walker.point.reduced), walker, distance));
        }
        self.rays.table.fetch(marks.iter().map(|(hash, ..)| *hash));
        for (hash, walker, distance) in marks {
            let Point { reduced: mark, odd } = &walker.point;
            for Match { ray, at } in self.rays.matches(mark, hash, budget)? {
                let (here, along) = (*distance + self.walked(&walker), self.walked(&at));
                let improperly = at.point.odd != *odd;
                if ray.from_form && at.point.reduced == *mark {
                    self.findings.see(ray.target, here - along, improperly);
                }
                if ray.from_mirror && at.point.reduced == mark.mirror() {
                    self.findings.see(ray.target, here + along, improperly);
                }
            }
        }
        Ok(())
    }

    fn walked(&self, walker: &Walker<T>) -> Distance {
        Distance::walked(walker.growth, self.scale)
    }

    /// The work grows as the square root of the distance, and a turn is seldom much longer than √Δ.
    fn report(&self, budget: &Budget) {
        let done = self.findings.passed().isqrt();
        let expected = arith::isqrt(&self.root).cast().unwrap_or(u64::MAX);
        budget.report("searching the cycle", done, expected.max(done + done / 4));
    }
}

/// The form with the least Q on a walk from `point` whose growth is so many `bits`.
fn least_q<T: Width>(point: Point<T>, bits: u64, budget: &mut Budget) -> Result<Walker<T>, Stop> {
    let mut walker = Walker::from(point);
    let mut least = walker.clone();
    while walker.growth.bits() < bits {
        for _ in 0..pay_for_steps(walker.point.reduced.step_work(), budget)?.min(bits) {
            walker.step();
            if walker.point.reduced.q < least.point.reduced.q {
                least = walker.clone();
            }
        }
    }
    Ok(least)
}
