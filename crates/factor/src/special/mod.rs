//! Methods that split a number of any length at once if it has a special form, and otherwise fail.
//!
//! Each takes an allowance of work and sets its own bounds from it.

pub(crate) mod algebraic;
pub(crate) mod lehman;
pub(crate) mod p_minus_one;
#[cfg(test)]
mod tests;

use arith::internal::Operations;
use arith::{Budget, Stop, UBig};

use crate::coprime::budgeted_gcd;

/// gcd(`a`, `n`), unless it is 1 or `n`.
fn proper_divisor(a: &UBig, n: &UBig, budget: &mut Budget) -> Result<Option<UBig>, Stop> {
    Ok(Some(budgeted_gcd(a, n, budget)?).filter(|common| !common.is_one() && common != n))
}
