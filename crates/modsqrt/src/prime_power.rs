//! Square roots modulo a prime power, by Hensel lifting.

use arith::internal::{Operations, cost};
use arith::{Budget, Natural, Prime, Stop, UBig, inverse_mod, jacobi, remove_factor};

use crate::{Error, sqrt_mod_prime};

/// The roots modulo a prime power are the integers congruent to ±`root` modulo `period`.
pub(crate) struct LocalRoots<T> {
    pub(crate) root: T,
    pub(crate) period: T,
}

/// Whether `a` is a square modulo pᵉ. It takes no root, and costs about one Jacobi symbol.
///
/// ```
/// use modsqrt::{Prime, is_square};
///
/// let two = Prime::assume(2u64)?;
/// assert!(is_square(&5, &two, 2) && !is_square(&5, &two, 3));
/// # Ok::<(), modsqrt::arith::Error>(())
/// ```
pub fn is_square<T: Natural>(a: &T, p: &Prime<T>, e: u32) -> bool {
    unit_and_valuation_of_square(a, p.get(), e).is_some()
}

/// (u, v) with a ≡ pᵛ·u modulo pᵉ and v ≤ e as large as possible, if `a` is a square there.
///
/// It is one if v = e. Otherwise v must be even, and u a square modulo p, or modulo 8 if p = 2.
fn unit_and_valuation_of_square<T: Natural>(a: &T, p: &T, e: u32) -> Option<(T, u32)> {
    let (unit, valuation) = remove_factor(a, p);
    if a.is_zero() || valuation >= e {
        return Some((unit, e));
    }
    let unit_is_square = match jacobi(&unit, p) {
        Some(symbol) => symbol != -1,
        None => unit.low_word() % (1 << (e - valuation).min(3)) == 1,
    };
    (valuation % 2 == 0 && unit_is_square).then_some((unit, valuation))
}

/// The roots of `a` modulo pᵉ, which must fit `T`, or `None` if there are none.
pub(crate) fn local_roots<T: Natural>(
    a: &T,
    prime: &Prime<T>,
    e: u32,
    budget: &mut Budget,
) -> Result<Option<LocalRoots<T>>, Error> {
    let p = prime.get();
    let is_reduced = a.bits() as u64 <= u64::from(e) * (p.bits() as u64 - 1);
    let a = if is_reduced { a.clone() } else { a.reduce(&power(p, e, budget)?) };
    budget.spend(2 * cost::product(a.bits()))?;
    let Some((unit, valuation)) = unit_and_valuation_of_square(&a, p, e) else { return Ok(None) };
    if valuation == e {
        return Ok(Some(LocalRoots { root: T::from(0), period: power(p, e.div_ceil(2), budget)? }));
    }
    // With a = p²ʰ·u, the roots are pʰ times those of the unit u modulo pᵏ.
    let (h, k) = (valuation / 2, e - valuation);
    let (root, period) = if p.is_odd() {
        (sqrt_mod_prime(&unit, prime, budget)?.ok_or(Error::NotPrime)?, power(p, k, budget)?)
    } else {
        // x and x + 2ᵏ⁻¹ have the same square.
        (T::from(1), T::from(1) << (k as usize - 1).max(1))
    };
    let root = if k == 1 { root } else { lift(&unit, root, p, k, &period, budget)? };
    let scale = power(p, h, budget)?;
    budget.spend(2 * cost::division(&period, &scale))?;
    Ok(Some(LocalRoots { root: root * &scale, period: period * scale }))
}

/// pᵏ, which must fit `T`, with each squaring paid for in turn.
fn power<T: Natural>(p: &T, k: u32, budget: &mut Budget) -> Result<T, Stop> {
    if k <= 1 {
        return Ok(if k == 1 { p.clone() } else { T::from(1) });
    }
    let half = power(p, k / 2, budget)?;
    budget.spend(cost::product(half.bits()))?;
    let square = half.clone() * half;
    Ok(if k % 2 == 1 { square * p } else { square })
}

/// Lifts a root of the unit `a` from modulo `p` (from modulo 8 if p = 2) to modulo pᵏ, and reduces
/// it modulo `period`, a divisor of pᵏ.
fn lift<T: Natural>(
    a: &T,
    root: T,
    p: &T,
    k: u32,
    period: &T,
    budget: &mut Budget,
) -> Result<T, Error> {
    let (a, p) = (a.to_ubig(), p.to_ubig());
    let inverse = inverse_mod(&root.into(), &p).ok_or(Error::NotPrime)?;
    let inverse = inverse_root(&a, inverse, &p, k, budget)?;
    budget.spend(2 * cost::product(period.bits()))?;
    Ok((a * inverse % period.to_ubig()).cast().expect("a remainder fits the type of its divisor"))
}

/// Lifts `y` with a·y² ≡ 1 to modulo pᵏ by Newton's step y ← y·(3 − a·y²)/2, which needs no
/// inverse. It doubles the precision, less two bits if p = 2.
fn inverse_root(a: &UBig, y: UBig, p: &UBig, k: u32, budget: &mut Budget) -> Result<UBig, Error> {
    let (given, lost) = if p.is_odd() { (1, 0) } else { (3, 2) };
    if k <= given {
        return Ok(y);
    }
    let y = inverse_root(a, y, p, (k + lost).div_ceil(2), budget)?;
    let modulus = power(p, k, budget)?;
    budget.spend(8 * cost::product(modulus.bits()))?;
    // Working modulo 2pᵏ leaves room to halve.
    let double = &modulus << 1;
    let step = &double + 3u8 - a % &double * (&y * &y) % &double;
    let half = if step.is_odd() { (step + &modulus) >> 1 } else { step >> 1 };
    Ok(y * half % modulus)
}
