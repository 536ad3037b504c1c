//! The reasons for "none" that need no search: the real numbers, a common divisor, a small modulus.

use arith::ibig::ops::{RemEuclid, UnsignedAbs};
use arith::internal::paid;
use arith::{Budget, IBig, Stop};

use super::ranges::has_no_real_point;
use crate::integers::{content, divides, is_zero};
use crate::quadric::Quadric;
use crate::{Conditions, Obstruction};

/// The moduli that are tried are the prime powers up to this. One that has no solution takes its cube
/// in steps, and the others mostly a few.
const LARGEST_MODULUS: u32 = 64;

/// The work of trying one triple of residues.
const WORK_PER_STEP: u64 = 4;

/// The work on the coefficients themselves, in products of the longest.
const PRODUCTS_PER_EQUATION: u64 = 512;

/// Why an `equation` that is not 0 = 0 has no solution, or no primitive one if the `conditions` ask
/// for that.
pub(crate) fn obstruction(
    equation: &Quadric,
    conditions: &Conditions,
    budget: &mut Budget,
) -> Result<Option<Obstruction>, Stop> {
    paid::products(PRODUCTS_PER_EQUATION, equation.bits(), budget)?;
    let [terms @ .., constant] = &equation.0;
    let common = content(terms);
    if is_zero(&common) || has_no_real_point(equation) {
        return Ok(Some(Obstruction::NoRealPoint));
    } else if !divides(&common, constant) {
        return Ok(Some(Obstruction::Content(common.unsigned_abs())));
    }
    let divided = equation.0.each_ref().map(|n| n / &common);
    for modulus in 2..=LARGEST_MODULUS {
        let Some(p) = prime_of(modulus) else { continue };
        if !is_solvable(&divided, modulus, None, budget)? {
            return Ok(Some(Obstruction::Modulus(common.unsigned_abs() * modulus)));
        } else if conditions.is_primitive && !is_solvable(&divided, modulus, Some(p), budget)? {
            return Ok(Some(Obstruction::Prime(p.into())));
        }
    }
    Ok(None)
}

/// The prime of which `n` is a power, if there is one.
fn prime_of(n: u32) -> Option<u32> {
    (2..=n).find(|p| n.is_multiple_of(*p)).filter(|p| p.pow(n.ilog(*p)) == n)
}

/// Whether there is a solution modulo `n`, and one that is no multiple of a prime that is `avoided`.
fn is_solvable(
    coefficients: &[IBig; 10],
    n: u32,
    avoided: Option<u32>,
    budget: &mut Budget,
) -> Result<bool, Stop> {
    let [xx, xy, xz, yy, yz, zz, a, b, c, constant]: [u32; 10] =
        coefficients.each_ref().map(|it| it.rem_euclid(n));
    for (x, y) in (0..n).flat_map(|x| (0..n).map(move |y| (x, y))) {
        budget.spend(u64::from(n) * WORK_PER_STEP)?;
        let (slope, rest) =
            (xz * x + yz * y + c, (xx * x + xy * y + a) * x + (yy * y + b) * y + constant);
        let is_wanted = |z| avoided.is_none_or(|p| [x, y, z].iter().any(|it| it % p != 0));
        if (0..n).any(|z| ((zz * z + slope) * z + rest).is_multiple_of(n) && is_wanted(z)) {
            return Ok(true);
        }
    }
    Ok(false)
}
