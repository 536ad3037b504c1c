//! The Baillie–PSW test: a strong test to base 2 and an extra strong Lucas test.
//!
//! R. Baillie and S. Wagstaff, *Lucas pseudoprimes*, Math. Comp. 35 (1980).

use crate::ring::{Ring, RingTask, with_ring};
use crate::{Budget, Natural, Stop, exact_sqrt, jacobi};

/// Whether `n` is prime: exact below 2⁶⁴, and by the BPSW test above, which no known composite
/// passes.
///
/// # Errors
/// When the budget ends the test.
pub fn is_prime<T: Natural>(n: &T, budget: &mut Budget) -> Result<bool, Stop> {
    if n.bits() < 2 {
        return Ok(false);
    }
    if let Some(p) = [2, 3, 5, 7, 11, 13, 17, 19].into_iter().find(|&p| n.rem_word(p) == 0) {
        return Ok(*n == T::from(p));
    }
    with_ring(n, Bpsw { n, budget }).unwrap_or(Ok(false))
}

struct Bpsw<'a, T> {
    n: &'a T,
    budget: &'a mut Budget,
}

impl<T: Natural> RingTask for Bpsw<'_, T> {
    type Output = Result<bool, Stop>;

    fn run<R: Ring>(self, ring: &R) -> Self::Output {
        let Self { n, budget } = self;
        let (two, minus_one) = (ring.element(&2u64), ring.neg(&ring.one()));
        let below = n.clone() - T::from(1);
        let mut x = ring.pow(&two, &(below.clone() >> below.twos()), budget)?;
        let mut strong = x == ring.one();
        for _ in 0..below.twos() {
            strong |= x == minus_one;
            ring.square_assign(&mut x);
        }
        if !strong || exact_sqrt(n).is_some() {
            return Ok(false);
        }
        let mut p = 3u64;
        while jacobi(&T::from(p * p - 4), n) != Some(-1) {
            p += 1;
        }
        let (p, half) = (ring.element(&p), (n.clone() >> 1) + T::from(1));
        let (mut v, next) = ring.lucas(&p, &(half.clone() >> half.twos()), budget)?;
        let mut strong =
            (v == two || v == ring.neg(&two)) && ring.mul(&p, &v) == ring.add(&next, &next);
        for _ in 0..half.twos() {
            strong |= v == ring.zero();
            v = ring.sub(&ring.square(&v), &two);
        }
        Ok(strong)
    }
}
