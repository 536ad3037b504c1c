//! x² + d·y² = p for a prime p: the answer of the `cornacchia` crate, with the reason for a "none".

use arith::{Natural, jacobi};
use cornacchia::failing_prime;

use crate::{Answer, Obstruction, Solution};

/// The answer for the prime `p`, given what Cornacchia's algorithm found.
pub(crate) fn answer<T: Natural>(d: &T, p: &T, found: Option<Solution<T>>) -> Answer<Solution<T>> {
    match found {
        Some(solution) => Answer::Solved(solution),
        None => Answer::None(match failing_prime(d, p) {
            Some(q) => Obstruction::Congruence(q.into()),
            None if is_inert(d, p) => Obstruction::Congruence(p.to_ubig()),
            None => Obstruction::Class,
        }),
    }
}

/// Whether the Jacobi symbol (−d/n) is −1. For a prime n, that is whether −d has no root.
#[inline]
pub(crate) fn is_inert<T: Natural>(d: &T, n: &T) -> bool {
    // (−1/n) is 1 or −1 as n is 1 or 3 modulo 4.
    jacobi(d, n) == Some(if n.low_word() % 4 == 1 { -1 } else { 1 })
}
