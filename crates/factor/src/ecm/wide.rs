//! ECM above one word: batches of eight curves, a lane each, and batches spread over threads.
//!
//! Batches are numbered. They are paid for in order and the first that succeeds ends the search, so
//! the divisors and the work are the same on any processor and any number of threads.

use std::array::from_fn;
use std::sync::atomic::{AtomicU64, Ordering};

use arith::internal::lanes::{Lanes, LanesTask, WIDTH, with_lanes};
use arith::{Budget, Natural, Stop, UBig};

use super::curve::Curve;
use super::plan::{Bounds, Plan};
use super::residues::OnLanes;
use super::{divisor, parameters, stages};
use crate::parallel;

/// A batch of less work than this runs on the calling thread: waking another takes as long.
const PARALLEL_WORK: u64 = 1_000_000;

/// Bounds and their batches. Each row is about right for the size of prime beside it, and has a
/// fair chance to find it. B₂ makes the second stage a little cheaper than the first.
static SCHEDULE: [(Bounds, u64); 15] = [
    (Bounds::new(32, 1000), 1),                 // 22 bits
    (Bounds::new(105, 4000), 1),                // 29
    (Bounds::new(250, 11_000), 1),              // 35
    (Bounds::new(450, 22_000), 2),              // 40
    (Bounds::new(900, 50_000), 3),              // 46
    (Bounds::new(2000, 130_000), 4),            // 52
    (Bounds::new(4500, 320_000), 6),            // 59
    (Bounds::new(11_000, 850_000), 10),         // 67
    (Bounds::new(25_000, 2_000_000), 16),       // 75
    (Bounds::new(50_000, 4_500_000), 26),       // 83
    (Bounds::new(110_000, 10_000_000), 40),     // 91
    (Bounds::new(250_000, 25_000_000), 66),     // 100
    (Bounds::new(500_000, 50_000_000), 100),    // 108
    (Bounds::new(1_000_000, 100_000_000), 170), // 116
    (Bounds::new(3_000_000, 300_000_000), u64::MAX),
];

/// The bounds of the batch with this number.
fn bounds(mut batch: u64) -> &'static Bounds {
    let mut row = 0;
    while batch >= SCHEDULE[row].1 {
        batch -= SCHEDULE[row].1;
        row += 1;
    }
    &SCHEDULE[row].0
}

/// The work of a product in every lane, with its share of additions, on a processor with no vector
/// unit for it. IFMA does it several times faster.
fn product_cost(n: &UBig) -> u64 {
    let limbs = n.bit_len().div_ceil(64) as u64;
    4 * limbs * (limbs + 1)
}

/// The work of all batches before the one with this number.
pub(crate) fn work_before(n: &UBig, batch: u64, budget: &Budget) -> Result<u64, Stop> {
    (0..batch).map(|batch| Ok(bounds(batch).plan(budget)?.products * product_cost(n))).sum()
}

/// Proper divisors of the odd `n`, or none if `allowance` units of work do not find any. It starts
/// with batch `next`, and leaves there the number of the first batch that it has not run.
pub(crate) fn find(
    n: &UBig,
    next: &mut u64,
    allowance: u64,
    budget: &mut Budget,
) -> Result<Vec<UBig>, Stop> {
    let (total, mut done) = (allowance.min(budget.remaining()), 0);
    loop {
        let mut wave = Vec::new();
        let mut left = total - done;
        for number in (*next..).take(parallel::threads()) {
            let plan = bounds(number).plan(budget)?;
            let work = plan.products * product_cost(n);
            if work > left {
                if wave.is_empty() {
                    return if total < allowance { Err(Stop::OutOfWork) } else { Ok(Vec::new()) };
                }
                break;
            }
            left -= work;
            wave.push((number, plan, work));
            if work < PARALLEL_WORK {
                break;
            }
        }
        let winner = AtomicU64::new(u64::MAX);
        let outcomes = parallel::map(&mut wave, |&mut (number, plan, _)| {
            if winner.load(Ordering::Relaxed) < number {
                return Ok(Vec::new());
            }
            let divisors =
                with_lanes(n, Batch { n, number, plan, budget }).unwrap_or(Ok(Vec::new()))?;
            if !divisors.is_empty() {
                winner.fetch_min(number, Ordering::Relaxed);
            }
            Ok(divisors)
        });
        for ((_, _, work), outcome) in wave.into_iter().zip(outcomes) {
            let divisors = outcome?;
            budget.spend(work)?;
            (*next, done) = (*next + 1, done + work);
            if !divisors.is_empty() {
                return Ok(divisors);
            }
            if work >= PARALLEL_WORK {
                budget.report("elliptic curves", done, total);
            }
        }
    }
}

struct Batch<'a> {
    n: &'a UBig,
    number: u64,
    plan: &'a Plan,
    budget: &'a Budget,
}

impl LanesTask for Batch<'_> {
    type Output = Result<Vec<UBig>, Stop>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: &L) -> Self::Output {
        let Self { n, number, plan, budget } = self;
        let first_curve = number * WIDTH as u64;
        let uv: [_; WIDTH] = from_fn(|i| parameters(n.low_word(), first_curve + i as u64));
        let uv = from_fn(|k| lanes.load(&uv.map(|uv| uv[k])));
        let residues = OnLanes(lanes);
        let (mut curve, point) = Curve::suyama(&residues, uv, budget, product_cost(n));
        let [first, second] =
            stages::run(&mut curve, point, plan)?.map(|x| lanes.store::<UBig>(&x));
        let mut divisors: Vec<_> =
            (0..WIDTH).filter_map(|i| divisor(n, &first[i], &second[i])).collect();
        divisors.sort_unstable();
        divisors.dedup();
        Ok(divisors)
    }
}
