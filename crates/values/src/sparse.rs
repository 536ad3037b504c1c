//! Collects the least values of a range, in big integers. The gaps between them cost nothing.

use std::collections::BTreeMap;

use arith::internal::cost;
use arith::{Budget, Stop, UBig, gcd, isqrt};

use crate::cones::{Cone, Cones};
use crate::method::{SPARSE_POINT, SPARSE_ROW};

/// Every value from `first` to `last`, where `last` is lowered so that there are at most `most`.
#[derive(Debug)]
pub(crate) struct Least {
    /// The values, with their ways.
    pub(crate) found: BTreeMap<UBig, u32>,
    pub(crate) last: UBig,
    first: UBig,
    most: usize,
    primitive: bool,
}

impl Least {
    /// Walks every row once. `last` only falls, so no point below its final value is passed over.
    pub(crate) fn collect(
        cones: &Cones,
        (first, last): (UBig, UBig),
        most: usize,
        primitive: bool,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        let mut least = Self { found: BTreeMap::new(), last, first, most, primitive };
        for cone in cones.iter() {
            for y in if cone.is_ray() { 0..1 } else { 1..u64::MAX } {
                if !least.add_row(cone, &y.into(), budget)? {
                    break;
                }
            }
        }
        Ok(least)
    }

    /// Returns false if the whole row is above the range, as all later ones then are.
    fn add_row(&mut self, cone: &Cone, y: &UBig, budget: &mut Budget) -> Result<bool, Stop> {
        let product = cost::product(self.last.bit_len());
        budget.spend(SPARSE_ROW * product)?;
        let [a, b, c] = &cone.coefficients;
        let (linear, constant) = (b * y, c * y * y);
        let at = |x: &UBig| (a * x + &linear) * x + &constant;
        let mut x = UBig::from(1u8);
        let mut value = at(&x);
        if value > self.last {
            return Ok(false);
        } else if value < self.first {
            let root = isqrt(&(linear.pow(2) + ((a * (&self.first - &constant)) << 2)));
            x = (root - &linear) / (a << 1);
            value = at(&x);
        }
        // The only primitive point of a ray is its first.
        while value <= self.last && !(self.primitive && cone.is_ray() && x.bit_len() > 1) {
            if value >= self.first {
                budget.spend(SPARSE_POINT * product)?;
                if !self.primitive || gcd(&x, y).bit_len() == 1 {
                    self.add(value, cone.weight);
                }
            }
            x += 1u8;
            value = at(&x);
        }
        Ok(true)
    }

    fn add(&mut self, value: UBig, weight: u32) {
        *self.found.entry(value).or_default() += weight;
        if self.found.len() > self.most
            && let Some((dropped, _)) = self.found.pop_last()
        {
            self.last = dropped - 1u8;
        }
    }
}
