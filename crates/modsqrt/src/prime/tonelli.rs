//! Tonelli's algorithm (1891).
//!
//! x = a^((q+1)/2) is a root of a·t, where the error t = a^q has an order that is a power of two.
//! Each round multiplies x by an element of twice that order, which lowers the order of t.

use arith::ring::Ring;
use arith::{Budget, Natural};

use super::{compute, generator, two_adicity};
use crate::Error;

/// A root of `a`, given `power` = a^((q−1)/2) and perhaps an element of order 2ˢ.
pub(super) fn root<R: Ring, T: Natural>(
    ring: &R,
    a: &R::Element,
    power: &R::Element,
    known_generator: Option<&T>,
    p: &T,
    budget: &mut Budget,
) -> Result<R::Element, Error> {
    let one = ring.one();
    let mut x = ring.mul(a, power);
    let mut t = ring.mul(&x, power);
    if t == one {
        return Ok(x);
    }
    // Throughout, x² = a·t, c has order 2ˢ and t has a lower one.
    let mut s = two_adicity(p);
    let mut c = match known_generator {
        Some(c) => ring.element(c),
        None => ring.element(&compute(&generator(p, budget)?, budget)?),
    };
    while t != one {
        budget.spend(ring.product_cost().saturating_mul(s as u64))?;
        let mut square = t.clone();
        let order = (1..s).find(|_| {
            ring.square_assign(&mut square);
            square == one
        });
        let order = order.ok_or(Error::NotPrime)?;
        for _ in order + 1..s {
            ring.square_assign(&mut c);
        }
        ring.mul_assign(&mut x, &c);
        ring.square_assign(&mut c);
        ring.mul_assign(&mut t, &c);
        s = order;
    }
    Ok(x)
}
