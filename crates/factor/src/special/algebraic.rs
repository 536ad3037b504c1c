//! The algebraic factors of bᵏ ± 1 and of its large divisors, recognised from the value alone.
//!
//! If bᵏ ≡ 1 (mod n), the order of b modulo each prime of n is a divisor d of k, and the gcds of n
//! with the numbers bᵈ − 1 sort the primes by that order. Those of order d divide the cyclotomic
//! value Φ_d(b), which for some d splits once more, into its two Aurifeuillian factors.
//!
//! R. Brent, *On computing factors of cyclotomic polynomials*, Math. Comp. 61 (1993); B. Allombert
//! and K. Belabas, *Practical Aurifeuillian factorization*, J. Théor. Nombres Bordeaux 20 (2008).

use arith::internal::{Operations, cost};
use arith::{Budget, Stop, UBig, exact_sqrt, jacobi, remove_factor};

use super::proper_divisor;
use crate::coprime::{budgeted_gcd, budgeted_removal};
use crate::power;
use crate::word::PrimePowers;

/// [`of_divisor`] recognises n in a bᵏ ± 1 of up to about this many times its length. Each one more
/// costs a product for every base.
const LENGTH_RATIO: usize = 6;

/// The largest base that [`of_divisor`] tries, however much work it is allowed.
const MAX_BASE: u64 = 10_000;

/// Proper divisors of `n` > 2, if it is bᵏ ± 1 for any b and some k > 1.
pub(crate) fn of_number(n: &UBig, budget: &mut Budget) -> Result<Option<Vec<UBig>>, Stop> {
    for (neighbour, doubling) in [(n + 1u8, 1), (n - 1u8, 2)] {
        if let (b, k @ 2..) = power::highest_root(neighbour, budget)? {
            return by_order(n, &b, u64::from(k) * doubling, budget);
        }
    }
    Ok(None)
}

/// Proper divisors of `n`, if it is a large divisor of bᵏ ± 1 for one of the first bases: as many
/// as `allowance` pays for. `n` has more than 64 bits.
pub(crate) fn of_divisor(
    n: &UBig,
    allowance: u64,
    budget: &mut Budget,
) -> Result<Option<Vec<UBig>>, Stop> {
    let cost_per_base = LENGTH_RATIO as u64 * (150 + 2 * cost::product(n.bits()));
    for b in 2..=MAX_BASE.min(1 + allowance / cost_per_base) {
        budget.spend(cost_per_base)?;
        if let Some(k) = multiple_of_order(n, b)
            && let Some(divisors) = by_order(n, &b.into(), k, budget)?
        {
            return Ok(Some(divisors));
        }
    }
    Ok(None)
}

/// A k > 0 with bᵏ ≡ 1 (mod n), if there is a small one.
///
/// These are Shanks's giant steps with no table of baby steps: the powers of b below n are known by
/// sight. If b^j ≡ ±b^r, then b^(j − r) ≡ ±1.
fn multiple_of_order(n: &UBig, b: u64) -> Option<u64> {
    // Just under log n / log b.
    let stride = 8 * (n.bits() - 1) / u128::from(b).pow(8).bits();
    let b = UBig::from(b);
    let giant_step = b.pow(stride);
    let mut power = giant_step.clone();
    for j in (2..=LENGTH_RATIO).map(|steps| steps * stride) {
        power = power * &giant_step % n;
        for (candidate, doubling) in [(&power, 1), (&(n - &power), 2)] {
            let (rest, r) = remove_factor(candidate, &b);
            if rest.is_one() && j > r as usize {
                return Some((j as u64 - u64::from(r)) * doubling);
            }
        }
    }
    None
}

/// The proper divisors of `n` that bᵏ ≡ 1 (mod n) reveals, if there are any.
fn by_order(n: &UBig, b: &UBig, k: u64, budget: &mut Budget) -> Result<Option<Vec<UBig>>, Stop> {
    let mut found = Vec::new();
    for d in (1..=k).filter(|&d| k.is_multiple_of(d)) {
        budget.spend(2 * cost::product(d as usize * b.bits()))?;
        let divisor = budgeted_gcd(&(b.pow(d as usize) - 1u8), n, budget)?;
        if divisor.is_one() {
            continue;
        }
        for multiple in aurifeuillian_multiples(&divisor, b, d, budget)? {
            found.extend(proper_divisor(&multiple, &divisor, budget)?);
        }
        found.extend((divisor != *n).then_some(divisor));
    }
    Ok((!found.is_empty()).then_some(found))
}

/// Residues modulo `n`, a divisor of bᵈ − 1, one of which is a multiple of just one Aurifeuillian
/// factor of Φ_d(b). There are none if it has no such factors.
///
/// Modulo Φ_d(b), b is a primitive d-th root of unity. Write b = s·t² with s squarefree. If s divides
/// d, a Gauss sum in the powers of b is a square root of ±s, or with the factor 1 + i, of ±s·i for
/// an even s. So g = t·(that sum) squares to a root of unity, and is one itself: of one sign modulo
/// one factor, and of the other sign modulo the other. Raising g to the odd part of d leaves ±1 or
/// ±i, which shows the sign.
fn aurifeuillian_multiples(
    n: &UBig,
    b: &UBig,
    d: u64,
    budget: &mut Budget,
) -> Result<Vec<UBig>, Stop> {
    let mut s = 1;
    for q in PrimePowers::new(d).map(|(q, _)| q.into_inner()) {
        s *= q.pow(budgeted_removal(b, &q.into(), budget)?.1 % 2);
    }
    let twos_needed = match s % 4 {
        1 => 0,
        3 => 1,
        _ => 2,
    };
    if s == 1 || d.trailing_zeros() != twos_needed {
        return Ok(Vec::new());
    }
    let Some(t) = exact_sqrt(&(b / s)) else { return Ok(Vec::new()) };
    let (odd_s, odd_d) = (s >> s.trailing_zeros(), d >> d.trailing_zeros());

    // Σ (j/s)·ζʲ for a root of unity ζ of order s, by Horner's rule; 1 if s = 1.
    let zeta = power_mod(b, d / odd_s, n, budget)?;
    let mut sum = UBig::from(0u8);
    for j in (0..odd_s).rev() {
        budget.spend(2 * cost::division(n, &zeta))?;
        sum *= &zeta;
        sum = match jacobi(&j, &odd_s) {
            Some(1) => sum + 1u8,
            Some(-1) => sum + n - 1u8,
            _ => sum,
        } % n;
    }
    // A square root of −1 if s is even, and otherwise ±1.
    let i = power_mod(b, odd_d, n, budget)?;
    let g = if s == odd_s { sum * t } else { sum * t * (&i + 1u8) };
    let sign = power_mod(&g, odd_d, n, budget)?;
    Ok(vec![sign.sub_mod(&1u8.into(), n), sign.sub_mod(&i, n)])
}

/// By squaring and multiplying. The exponents are too short to repay setting up a ring.
fn power_mod(base: &UBig, exponent: u64, n: &UBig, budget: &mut Budget) -> Result<UBig, Stop> {
    let mut power = UBig::from(1u8);
    for bit in (0..exponent.bits()).rev() {
        budget.spend(4 * cost::product(n.bits()))?;
        power = &power * &power % n;
        if exponent >> bit & 1 == 1 {
            power = power * base % n;
        }
    }
    Ok(power)
}
