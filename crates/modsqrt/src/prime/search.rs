//! Searches for non-residues, which end even if the modulus is not prime.

use arith::internal::cost;
use arith::{Budget, Natural, exact_sqrt, jacobi};

use crate::Error;

/// After this many failures the modulus is tested for being a square, the one case in which no
/// Jacobi symbol is −1. A prime rarely gets so far, so it rarely pays for the test.
const SUSPICIOUS: u64 = 32;

/// The first t = 1, 2, … for which the residue `candidate(t)` is not a square modulo `p`.
pub(super) fn first_non_residue<T: Natural>(
    p: &T,
    budget: &mut Budget,
    candidate: impl Fn(u64) -> T,
) -> Result<u64, Error> {
    for t in 1..u64::from(u32::MAX) {
        budget.spend(cost::product(p.bits()))?;
        let value = candidate(t);
        match jacobi(&value, p) {
            Some(-1) => return Ok(t),
            Some(0) if !value.is_zero() => break,
            _ if t == SUSPICIOUS && exact_sqrt(p).is_some() => break,
            _ => {}
        }
    }
    Err(Error::NotPrime)
}

/// The least non-residue modulo `p` ≡ 1 mod 8. It is odd, since 2 is a square.
#[inline(never)]
pub(crate) fn non_residue<T: Natural>(p: &T, budget: &mut Budget) -> Result<T, Error> {
    let odd = |t| T::from(2 * t + 1);
    first_non_residue(p, budget, odd).map(odd)
}
