//! Square roots modulo a prime power, by Hensel lifting.

use arith::internal::{Operations, cost};
use arith::{Budget, Natural, Prime, UBig, inverse_mod, remove_factor};

use crate::{Error, sqrt_mod_prime};

/// The roots modulo a prime power are the integers congruent to ±`root` modulo `period`.
pub(crate) struct LocalRoots<T> {
    pub(crate) root: T,
    pub(crate) period: T,
}

/// The roots of `a` modulo pᵉ, which must fit `T`, or `None` if there are none.
pub(crate) fn local_roots<T: Natural>(
    a: &T,
    prime: &Prime<T>,
    e: u32,
    budget: &mut Budget,
) -> Result<Option<LocalRoots<T>>, Error> {
    let p = prime.get();
    // Every exponent below is at most e.
    let power = |k: u32| p.checked_pow(k).unwrap_or_default();
    let a = a.reduce(&power(e));
    if a.is_zero() {
        return Ok(Some(LocalRoots { root: a, period: power(e.div_ceil(2)) }));
    }
    // With a = p²ʰ·u, the roots are pʰ times those of the unit u modulo pᵉ⁻²ʰ.
    let (unit, valuation) = remove_factor(&a, p);
    if valuation % 2 == 1 {
        return Ok(None);
    }
    let (h, k) = (valuation / 2, e - valuation);
    let (root, period) = if p.is_odd() {
        let Some(root) = sqrt_mod_prime(&unit, prime, budget)? else { return Ok(None) };
        (lift(&unit, root, p, k, budget)?, k)
    } else if unit.low_word() % (1 << k.min(3)) == 1 {
        // x and x + 2ᵏ⁻¹ have the same square.
        (lift(&unit, T::from(1), p, k, budget)?, (k - 1).max(1))
    } else {
        return Ok(None);
    };
    Ok(Some(LocalRoots { root: root.reduce(&power(period)) * power(h), period: power(period + h) }))
}

/// Lifts a root of the unit `a` from modulo `p` (from modulo 8 if p = 2) to modulo pᵏ.
fn lift<T: Natural>(a: &T, root: T, p: &T, k: u32, budget: &mut Budget) -> Result<T, Error> {
    if k == 1 {
        return Ok(root);
    }
    let (a, p) = (a.to_ubig(), p.to_ubig());
    let inverse = inverse_mod(&root.into(), &p).ok_or(Error::NotPrime)?;
    let inverse = inverse_root(&a, inverse, &p, k, budget)?;
    Ok((a * inverse % p.pow(k as usize)).cast().unwrap_or_default())
}

/// Lifts `y` with a·y² ≡ 1 to modulo pᵏ by Newton's step y ← y·(3 − a·y²)/2, which needs no
/// inverse. It doubles the precision, less two bits if p = 2.
fn inverse_root(a: &UBig, y: UBig, p: &UBig, k: u32, budget: &mut Budget) -> Result<UBig, Error> {
    let (given, lost) = if p.is_odd() { (1, 0) } else { (3, 2) };
    if k <= given {
        return Ok(y);
    }
    let y = inverse_root(a, y, p, (k + lost).div_ceil(2), budget)?;
    let modulus = p.pow(k as usize);
    budget.spend(8 * cost::product(modulus.bits()))?;
    // Working modulo 2pᵏ leaves room to halve.
    let double = &modulus << 1;
    let step = &double + 3u8 - a % &double * (&y * &y) % &double;
    let half = if step.is_odd() { (step + &modulus) >> 1 } else { step >> 1 };
    Ok(y * half % modulus)
}
