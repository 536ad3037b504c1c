//! Small-bound ECM for one word, where a curve takes a microsecond and a few curves are enough.

use std::array::from_fn;

use arith::internal::cost::Watch;
use arith::ring::{Ring, RingTask, with_ring};
use arith::{Budget, Stop};

use super::curve::Curve;
use super::residues::OnRing;
use super::tables::Bounds;
use super::{divisor, parameters, stages};

/// Curves in step. More keeps the multiplier busier, and wastes more after the one that succeeds.
const INTERLEAVED_CURVES: usize = 2;

/// The work of a product on each of those curves.
const PRODUCT_COST: u64 = 3;

/// Bounds, and how often to try them. They rise with the size of the least prime that is likely to
/// be left.
static SCHEDULE: [(Bounds, usize); 4] = [
    (Bounds::new(27, 750), 1),
    (Bounds::new(64, 2300), 1),
    (Bounds::new(105, 4000), 2),
    (Bounds::new(165, 7000), 30),
];

/// A proper divisor of the odd composite `n`, unless every curve finds all its primes or none.
pub(crate) fn find(n: u64, budget: &mut Budget) -> Result<Option<u64>, Stop> {
    with_ring(&n, Curves { n, budget }).unwrap_or(Ok(None))
}

struct Curves<'a> {
    n: u64,
    budget: &'a mut Budget,
}

impl RingTask for Curves<'_> {
    type Output = Result<Option<u64>, Stop>;

    fn run<R: Ring>(self, ring: &R) -> Self::Output {
        let Self { n, budget } = self;
        let residues = OnRing::<R, INTERLEAVED_CURVES>(ring);
        let rounds =
            SCHEDULE.iter().flat_map(|(bounds, times)| std::iter::repeat_n(bounds, *times));
        for (round, bounds) in rounds.enumerate() {
            let tables = bounds.tables(budget)?;
            budget.spend(tables.products * PRODUCT_COST)?;
            let uv: [_; INTERLEAVED_CURVES] =
                from_fn(|i| parameters(n, (round * INTERLEAVED_CURVES + i) as u64));
            let uv = from_fn(|k| uv.map(|uv| ring.element(&uv[k])));
            let (mut curve, point) = Curve::suyama(&residues, uv, Watch::new(budget, 0));
            let [first, second] = stages::run(&mut curve, point, tables)?;
            let found = |i| divisor(&n, &ring.value(&first[i]), &ring.value(&second[i]));
            if let Some(divisor) = (0..INTERLEAVED_CURVES).find_map(found) {
                return Ok(Some(divisor));
            }
        }
        Ok(None)
    }
}
