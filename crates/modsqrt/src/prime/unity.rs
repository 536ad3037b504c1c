//! The roots of −1, ±2 and −3, which are sums of roots of unity.

use arith::ring::Ring;
use arith::{Budget, Natural};

use super::Method;
use crate::Error;

/// The bases tried for a cube root of unity. Each succeeds for two primes in three.
const BASES: [u64; 4] = [2, 3, 5, 7];

/// A root of `a` = −1, 2 or −2, from `zeta` with ζ⁴ = −1: they are ζ², ζ − ζ³ and ζ + ζ³.
pub(super) fn from_eighth_root<R: Ring>(ring: &R, a: &R::Element, zeta: &R::Element) -> R::Element {
    let one = ring.one();
    let i = ring.square(zeta);
    if *a == ring.neg(&one) {
        return i;
    }
    let factor = if *a == ring.add(&one, &one) { ring.sub(&one, &i) } else { ring.add(&one, &i) };
    ring.mul(zeta, &factor)
}

/// 2ω + 1 for a cube root of unity ω ≠ 1, modulo `p` ≡ 1 mod 24.
pub(super) fn root_of_minus_three<R: Ring, T: Natural>(
    ring: &R,
    p: &T,
    budget: &mut Budget,
) -> Result<R::Element, Error> {
    let (one, third) = (ring.one(), p.clone() / T::from(3));
    for base in BASES {
        let omega = ring.pow(&ring.element(&base), &third, budget)?;
        if omega != one {
            return Ok(ring.add(&ring.add(&omega, &omega), &one));
        }
    }
    let root = Method::Tonelli.run(&(p.clone() - T::from(3)), p, None, budget)?;
    Ok(ring.element(&root.ok_or(Error::NotPrime)?))
}
