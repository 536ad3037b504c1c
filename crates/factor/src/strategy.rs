//! Which method is tried when.

use arith::internal::Operations;
use arith::{Budget, Natural, Stop, UBig, is_prime};

use crate::ecm::wide::Curves;
use crate::{ecm, power, rho, siqs, trial};

/// Up to this many bits rho ends sooner than curves, which tend to find every prime at once.
const RHO_BITS: usize = 32;

/// Above this many bits a primality test costs so much that the search for a power goes first.
const LONG_BITS: usize = 2048;

/// Curves may take one part in this many of the work expected of the sieve. More curves help the
/// usual number, which has a smallish prime; they are lost on a product of two equal halves.
const PRETEST_SHARE: u64 = 2;

/// Work for curves on top of that share. It pays for the first batch on two words, which succeeds
/// too often to be skipped, however quick the sieve.
const PRETEST_FLOOR: u64 = 40_000;

/// How far the work on one number has come.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Search {
    /// The number is known to be composite and no perfect power.
    pub(crate) composite: bool,
    /// The batches of curves that it, or a multiple of it, has survived.
    pub(crate) batches: u64,
}

/// What was learnt about a number.
pub(crate) enum Finding<T> {
    Prime,
    /// It is composite and no perfect power; the next call looks for divisors.
    Composite,
    /// It is this root to this power.
    Power(T, u32),
    /// It has these proper divisors, one at least.
    Divisors(Vec<T>),
}

/// Learns the next thing about `n` > 1, a divisor of what trial division has left.
pub(crate) fn advance<T: Natural>(
    n: &T,
    search: &mut Search,
    budget: &mut Budget,
) -> Result<Finding<T>, Stop> {
    if !search.composite {
        classify(n, budget)
    } else if let Some(word) = n.cast() {
        Ok(Finding::Divisors(vec![T::from(split_word(word, budget)?)]))
    } else {
        let divisors = split(&n.to_ubig(), &mut search.batches, budget)?;
        Ok(Finding::Divisors(divisors.iter().filter_map(UBig::cast).collect()))
    }
}

/// Prime, perfect power, or neither.
fn classify<T: Natural>(n: &T, budget: &mut Budget) -> Result<Finding<T>, Stop> {
    let (bits, long) = (n.bits(), n.bits() > LONG_BITS);
    if bits <= 2 * trial::depth(bits) || !long && is_prime(n, budget)? {
        return Ok(Finding::Prime);
    }
    if let Some((root, k)) = power::root(n, budget)? {
        return Ok(Finding::Power(root, k));
    }
    Ok(if long && is_prime(n, budget)? { Finding::Prime } else { Finding::Composite })
}

/// Curves, with rho for what is too small for them or slips past them.
fn split_word(n: u64, budget: &mut Budget) -> Result<u64, Stop> {
    let found = if n.bits() > RHO_BITS { ecm::word::find(n, budget)? } else { None };
    found.map_or_else(|| rho::divisor(&n, budget), Ok)
}

/// Curves for a while, then the sieve; or curves to the end, if the sieve is out of reach.
fn split(n: &UBig, batches: &mut u64, budget: &mut Budget) -> Result<Vec<UBig>, Stop> {
    let (curves, sieve) = (Curves { n, next: batches }, siqs::cost(n.bits()));
    if sieve >= budget.remaining() {
        return curves.find(budget.remaining(), budget)?.ok_or(Stop::OutOfWork);
    }
    let pretest = (sieve / PRETEST_SHARE + PRETEST_FLOOR).saturating_sub(curves.spent(budget)?);
    // The sieve's cost is an estimate, so it keeps most of what the budget has to spare.
    let spare = (budget.remaining() - sieve) / 4;
    curves.find(pretest.min(spare), budget)?.map_or_else(|| siqs::split(n, budget), Ok)
}
