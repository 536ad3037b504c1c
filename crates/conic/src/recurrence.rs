//! Walking along a family of a hyperbola.
//!
//! After k steps, y differs from the centre's by A·λᵏ + B·λ⁻ᵏ for some λ > 1. The size of that falls
//! and then rises for good, in either direction. The size of y itself may dip twice, so a walk ends
//! only when y has grown by more than the centre can account for.

use arith::ibig::ops::{Abs, UnsignedAbs};
use arith::internal::Memory;
use arith::internal::paid::{bits, transform};
use arith::{Budget, IBig, Stop};

use crate::Error;
use crate::point::{Point, rank_as_start, size};

/// (x, y) → (p·x + q·y + k, r·x + s·y + l), with ps − qr = 1.
pub(crate) type Step = [[IBig; 3]; 2];

/// The long integers that [`advance`] holds at once: two steps, two points, and a product's scratch.
const INTEGERS_TO_ADVANCE: u64 = 24;

/// One step from `point`, or one step back.
pub(crate) fn neighbour(
    step: &Step,
    point: &Point,
    forwards: bool,
    budget: &mut Budget,
) -> Result<Point, Stop> {
    let [[p, q, k], [r, s, l]] = step;
    if forwards {
        let (x, y) = transform([[p, q], [r, s]], point, budget)?;
        Ok((x + k, y + l))
    } else {
        transform([[s, &-q], [&-r, p]], &(&point.0 - k, &point.1 - l), budget)
    }
}

/// The point `count` steps from `start`, by repeated squaring.
pub(crate) fn advance(
    step: &Step,
    start: &Point,
    count: &IBig,
    budget: &mut Budget,
) -> Result<Point, Error> {
    let (forwards, count) = (*count > IBig::from(0u8), count.unsigned_abs());
    // Each step multiplies the size by about λ, which is less than the trace.
    let growth = &count * bits(&(&step[0][0] + &step[1][1]));
    let growth = usize::try_from(growth).map_err(|_| Error::TooLarge)?;
    Memory::default().hold(INTEGERS_TO_ADVANCE, growth, budget)?;

    let (mut power, mut point) = (step.clone(), start.clone());
    for bit in 0..count.bit_len() {
        if bit > 0 {
            power = twice(&power, budget)?;
        }
        if count.bit(bit) {
            point = neighbour(&power, &point, forwards, budget)?;
        }
    }
    Ok(point)
}

/// Two steps as one.
fn twice(step: &Step, budget: &mut Budget) -> Result<Step, Stop> {
    let [[p, q, k], [r, s, l]] = step;
    let matrix = [[p, q], [r, s]];
    let (p2, r2) = transform(matrix, &(p.clone(), r.clone()), budget)?;
    let (q2, s2) = transform(matrix, &(q.clone(), s.clone()), budget)?;
    let (k2, l2) = neighbour(step, &(k.clone(), l.clone()), true, budget)?;
    Ok([[p2, q2, k2], [r2, s2, l2]])
}

pub(crate) struct Recurrence<'a> {
    pub(crate) step: &'a Step,
    /// At least the size of the y of the point that the step keeps fixed.
    pub(crate) centre_height: &'a IBig,
}

impl Recurrence<'_> {
    /// Gives `visit` each member of the family of `start` whose size is at most `bound`.
    pub(crate) fn within(
        &self,
        start: &Point,
        bound: &IBig,
        budget: &mut Budget,
        mut visit: impl FnMut(&Point, &mut Budget) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if size(start) <= *bound {
            visit(start, budget)?;
        }
        for forwards in [true, false] {
            let mut point = start.clone();
            loop {
                let beyond = (&point.1).abs().max(bound.clone()) + 2 * self.centre_height;
                point = neighbour(self.step, &point, forwards, budget)?;
                if (&point.1).abs() > beyond {
                    break;
                }
                if size(&point) <= *bound {
                    visit(&point, budget)?;
                }
            }
        }
        Ok(())
    }

    /// The smallest member of the family of `member`.
    pub(crate) fn smallest(&self, member: Point, budget: &mut Budget) -> Result<Point, Error> {
        let mut smallest = member.clone();
        self.within(&member, &size(&member), budget, |point, _| {
            if rank_as_start(point) < rank_as_start(&smallest) {
                smallest = point.clone();
            }
            Ok(())
        })?;
        Ok(smallest)
    }
}
