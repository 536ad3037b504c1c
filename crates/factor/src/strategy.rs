//! Which method is tried when.

use arith::{Budget, Natural, Stop, is_prime};

use crate::{power, rho, trial};

/// Above this many bits the search for a perfect power is too cheap to notice beside a primality
/// test, and goes first.
const LONG_BITS: usize = 2048;

/// How far the work on one number has come.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Search {
    /// The number is known to be composite and no perfect power.
    pub(crate) composite: bool,
}

/// What was learnt about a number.
pub(crate) enum Finding<T> {
    Prime,
    /// It is composite and no perfect power; the next call looks for a divisor.
    Composite,
    /// It is this root to this power.
    Power(T, u32),
    /// It has this proper divisor.
    Divisor(T),
}

/// Learns the next thing about `n` > 1, a divisor of what trial division has left.
pub(crate) fn advance<T: Natural>(
    n: &T,
    search: &mut Search,
    budget: &mut Budget,
) -> Result<Finding<T>, Stop> {
    if !search.composite {
        return classify(n, budget);
    }
    rho::divisor(n, budget).map(Finding::Divisor)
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
