//! Greatest common divisors and modular inverses.

use crate::Natural;
use crate::euclid::euclid_until;

/// The greatest common divisor; gcd(0, 0) = 0.
pub fn gcd<T: Natural>(a: &T, b: &T) -> T {
    let [gcd, _] = euclid_until(a, b, &T::from(0)).remainders;
    gcd
}

/// The inverse of `a` modulo `n`, or `None` if they share a factor or `n` is zero.
pub fn inverse_mod<T: Natural>(a: &T, n: &T) -> Option<T> {
    if n.bits() < 2 {
        return n.is_one().then(T::default);
    }
    let stopped = euclid_until(a, n, &T::from(1));
    let [_, cofactor] = stopped.cofactors;
    let inverse = if stopped.steps % 2 == 1 { cofactor } else { n.clone() - cofactor };
    stopped.remainders[1].is_one().then_some(inverse)
}
