//! Eight curves, a lane each.

use std::array::from_fn;

use arith::internal::Operations;
use arith::internal::cost::Watch;
use arith::internal::lanes::{Lanes, LanesTask, WIDTH, with_lanes};
use arith::{Budget, Stop, UBig};

use super::curve::Curve;
use super::tables::StageTables;
use super::{divisor, parameters, stages};

/// The curves numbered from 8·`number`, modulo the odd `n`.
#[derive(Clone, Copy)]
pub(super) struct Batch<'a> {
    pub(super) n: &'a UBig,
    pub(super) number: u64,
    pub(super) tables: &'a StageTables,
}

impl Batch<'_> {
    /// The work of running it.
    pub(super) fn cost(&self) -> u64 {
        self.tables.products.saturating_mul(self.product_cost())
    }

    /// The distinct proper divisors of n that its curves find.
    pub(super) fn divisors(self, budget: &Budget) -> Result<Vec<UBig>, Stop> {
        let [first, second] = self.residues(budget)?;
        let found = |i| divisor(self.n, &first[i], &second[i]);
        let mut divisors: Vec<_> = (0..WIDTH).filter_map(found).collect();
        divisors.sort_unstable();
        divisors.dedup();
        Ok(divisors)
    }

    /// For each stage and each curve, a multiple of the primes found.
    pub(super) fn residues(self, budget: &Budget) -> Result<[[UBig; WIDTH]; 2], Stop> {
        with_lanes(self.n, Run { batch: self, budget }).expect("trial division leaves n odd")
    }

    /// A product in every lane, with its share of the additions. This is the time without vectors,
    /// so that a budget ends in time on any processor; IFMA takes about a sixth of it.
    fn product_cost(&self) -> u64 {
        let limbs = self.n.bits().div_ceil(64) as u64;
        WIDTH as u64 * limbs * (limbs + 1)
    }
}

struct Run<'a> {
    batch: Batch<'a>,
    budget: &'a Budget,
}

impl LanesTask for Run<'_> {
    type Output = Result<[[UBig; WIDTH]; 2], Stop>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: &L) -> Self::Output {
        let Self { batch, budget } = self;
        let first_curve = batch.number * WIDTH as u64;
        let uv: [_; WIDTH] = from_fn(|i| parameters(batch.n.low_word(), first_curve + i as u64));
        let uv = from_fn(|k| lanes.load(&uv.map(|uv| uv[k].into())));
        let (mut curve, point) = Curve::suyama(lanes, uv, Watch::new(budget, batch.product_cost()));
        Ok(stages::run(&mut curve, point, batch.tables)?.map(|found| lanes.store(&found)))
    }
}
