//! Which method is tried when.

use arith::{Budget, Natural, Stop, UBig, is_prime};

use crate::{ecm, power, rho, siqs, trial};

/// Up to this many bits rho ends sooner than curves, which tend to find every prime at once.
const RHO_BITS: usize = 30;

/// Above this many bits a primality test costs so much that cheaper searches go first.
const LONG_BITS: usize = 2048;

/// Curves may take one part in this many of the work expected of the sieve. More curves help the
/// usual number, which has a smallish prime; they are lost on a product of two equal halves.
const PRETEST_SHARE: u64 = 4;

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

fn split_word(n: u64, budget: &mut Budget) -> Result<u64, Stop> {
    let found = if n.bits() > RHO_BITS { ecm::word::find(n, budget)? } else { None };
    found.map_or_else(|| rho::divisor(&n, budget), Ok)
}

/// Curves for a while, then the sieve; or curves to the end, if the sieve is out of reach.
fn split(n: &UBig, batches: &mut u64, budget: &mut Budget) -> Result<Vec<UBig>, Stop> {
    let sieve = siqs::cost(n.bits());
    if sieve < budget.remaining() {
        let done = ecm::wide::work_before(n, *batches, budget)?;
        let divisors =
            ecm::wide::find(n, batches, (sieve / PRETEST_SHARE).saturating_sub(done), budget)?;
        return if divisors.is_empty() { siqs::split(n, budget) } else { Ok(divisors) };
    }
    ecm::wide::find(n, batches, u64::MAX, budget)
}
