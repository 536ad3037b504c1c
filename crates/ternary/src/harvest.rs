//! Where a method puts the solutions that it finds.

use arith::internal::Memory;
use arith::{Budget, UBig};

use crate::Error;
use crate::integers::{Point, longest};

/// Solutions in no order, or only their number.
#[derive(Clone, Debug, Default)]
pub(crate) struct Harvest {
    pub(crate) keeps_points: bool,
    pub(crate) points: Vec<Point>,
    pub(crate) count: UBig,
    /// The solutions that a method has announced, of which a last test may drop some.
    pub(crate) candidates: UBig,
    /// With more candidates than this, the harvest is abandoned.
    pub(crate) capacity: Option<UBig>,
    memory: Memory,
}

impl Harvest {
    pub(crate) fn of_points(capacity: Option<UBig>) -> Self {
        Self { keeps_points: true, capacity, ..Self::default() }
    }

    pub(crate) fn is_abandoned(&self) -> bool {
        self.capacity.as_ref().is_some_and(|capacity| self.candidates > *capacity)
    }

    /// Takes note of more `candidates`, and says whether they have to be pushed one by one. They need
    /// not if they are too many, or if they are only counted and `are_solutions`.
    pub(crate) fn announce(&mut self, candidates: &UBig, are_solutions: bool) -> bool {
        self.candidates += candidates;
        if are_solutions && !self.keeps_points {
            self.count += candidates;
            return false;
        }
        !self.is_abandoned()
    }

    pub(crate) fn push(&mut self, point: Point, budget: &mut Budget) -> Result<(), Error> {
        if self.keeps_points {
            self.memory.hold(3, longest(&point), budget)?;
            self.points.push(point);
        }
        self.count += 1u8;
        Ok(())
    }
}
