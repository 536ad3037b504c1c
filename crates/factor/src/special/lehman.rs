//! Two factors whose ratio is close to a small fraction.
//!
//! If n = pq and k = uv, then 4kn = a² − b² for a = uq + vp and b = uq − vp. When q/p is close to
//! v/u, b is small and a lies just above √(4kn): within s steps of it if |b| is below about
//! 2√s·(kn)^¼. Then gcd(a + b, n) = q. Fermat's method is k = 1, and Hart's is s = 1. Here, as in
//! Lehman's, the steps fall as k grows.
//!
//! R. S. Lehman, *Factoring large integers*, Math. Comp. 28 (1974); W. Hart, *A one line factoring
//! algorithm*, J. Aust. Math. Soc. 92 (2012).

use arith::internal::{Operations, cost};
use arith::{Budget, Stop, UBig, exact_sqrt, isqrt};

use super::proper_divisor;

/// A proper divisor of `n`, if about `allowance` work finds one.
pub(crate) fn divisor(n: &UBig, allowance: u64, budget: &mut Budget) -> Result<Option<UBig>, Stop> {
    let (root_cost, step_cost) = (300 + 2 * cost::product(n.bits()), 30 + cost::pass(n));
    // Half the allowance pays for square roots and half for steps, which k shares as 1/k.
    let multipliers = allowance / 2 / root_cost;
    let first_steps = allowance / 2 / step_cost / multipliers.bits().max(1) as u64;
    for k in 1..=multipliers {
        let steps = first_steps.div_ceil(k);
        budget.spend(root_cost + steps * step_cost)?;
        let multiple = n * (4 * k);
        let mut a = isqrt(&multiple) + 1u8;
        let mut excess = &a * &a - multiple;
        for _ in 0..steps {
            if let Some(b) = exact_sqrt(&excess)
                && let Some(divisor) = proper_divisor(&(b + &a), n, budget)?
            {
                return Ok(Some(divisor));
            }
            // (a + 1)² − a² = a + (a + 1).
            excess += &a;
            a += 1u8;
            excess += &a;
        }
    }
    Ok(None)
}
