//! The conditions at single primes, which can prove that there is no solution.
//!
//! At a prime of m: a solution of f(x, y) = m with gcd(x, y) = g needs g² to divide m, and Δ to be a
//! square modulo 4m/g². At a prime of Δ: m must have the character of the form's genus (Gauss,
//! *Disquisitiones Arithmeticae*, article 229).

use arith::ibig::ops::{RemEuclid, UnsignedAbs};
use arith::{Budget, Factorization, Prime, UBig, jacobi};
use factor::internal::{LocalConditions, LocalObstruction, Sought};
use modsqrt::is_square;

use crate::form::Equation;
use crate::obstruction::Verdict;
use crate::{Error, Obstruction};

/// The odd primes that are tried as divisors of every Δ. More would spare few more short walks of
/// the cycle, and cost every problem a division each.
const SMALL_PRIMES: [u8; 10] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31];

/// The primes of |m|. It is factored only until one of them rules a solution out.
pub(crate) fn factor_right_side(
    equation: &Equation,
    budget: &mut Budget,
) -> Result<Verdict<Factorization<UBig>>, Error> {
    if let Some(p) = failing_small_prime(equation) {
        return Ok(Err(Obstruction::Congruence(p.into())));
    }
    let Equation { form, m, primitive, known } = equation;
    let discriminant = (&form.discriminant).unsigned_abs();
    let at_prime = |p: &Prime<UBig>, e: u32| {
        let has_root = |e| is_square(&discriminant, p, e + exponent_in_four(p));
        if !has_root(e % 2) {
            Err(LocalObstruction::Congruence(p.get().clone()))
        } else if *primitive && !has_root(e) {
            Err(LocalObstruction::CommonFactor(p.get().clone()))
        } else {
            Ok(())
        }
    };
    let sought = Sought::solutions(*primitive);
    let conditions =
        LocalConditions { discriminant: &form.discriminant, sought, at_prime: &at_prime };
    Ok(conditions.factor::<Error>(&m.unsigned_abs(), known, budget)?.map_err(Into::into))
}

/// The exponent of `p` in 4.
pub(crate) fn exponent_in_four(p: &Prime<UBig>) -> u32 {
    if p.get().bit(0) { 0 } else { 2 }
}

/// 2 if the form misses m modulo 8, or a small prime of Δ modulo which it does.
fn failing_small_prime(Equation { form, m, .. }: &Equation) -> Option<u8> {
    let [a, b, c, target] = [&form.a, &form.b, &form.c, m].map(|n| n.rem_euclid(8u32));
    if !(0..8).any(|x| (0..8).any(|y| (a * x * x + b * x * y + c * y * y) % 8 == target)) {
        return Some(2);
    }
    // Modulo a prime of Δ, the form is a or c times a square.
    SMALL_PRIMES.into_iter().filter(|&p| (&form.discriminant).rem_euclid(p) == 0).find(|&p| {
        let [a, c, m] = [&form.a, &form.c, m].map(|n| n.rem_euclid(u64::from(p)));
        jacobi(&(m * if a == 0 { c } else { a }), &p.into()) == Some(-1)
    })
}
