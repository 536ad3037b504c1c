//! The forms that start with m/g², one for each root of Δ.
//!
//! A primitive solution of f(x, y) = n is the first column of a matrix of determinant 1 that takes f
//! to a form (n, β, ·). So β² ≡ Δ modulo 4n, and β modulo 2n names the class of the solution (Gauss,
//! *Disquisitiones Arithmeticae*, articles 154 to 156). A solution with gcd(x, y) = g is g times a
//! primitive one for n = m/g².

use arith::ibig::ops::UnsignedAbs;
use arith::{Budget, IBig, UBig, isqrt};

use crate::Error;
use crate::form::{Form, Reduction};
use crate::local::{Local, roots};
use crate::number::Number;
use crate::paid::{Memory, bits, multiply};

/// The integers that a candidate holds, with an allowance for its place in the index.
const INTEGERS_PER_CANDIDATE: u8 = 10;

/// The reduction of each form (m/g², β, ·), with g times its multiplier.
pub(crate) fn candidates(
    form: &Form,
    m: &IBig,
    locals: &[Local],
    budget: &mut Budget,
) -> Result<Vec<Reduction>, Error> {
    // β and β + 2n are both roots modulo 4n, and only the first is needed.
    let count = locals.iter().fold(UBig::from(1u8), |count, local| count * &local.roots) >> 1;
    let length = form.root.bit_len().max(bits(m) / 2);
    Memory::default().hold(count * INTEGERS_PER_CANDIDATE, length, budget)?;

    let discriminant = (&form.discriminant).unsigned_abs();
    let mut candidates = Vec::new();
    for choice in 0..locals.iter().map(|local| local.exponents.len()).product() {
        // The digits of `choice`, in a mixed radix, pick an exponent for each prime.
        let powers =
            locals.iter().scan(choice, |rest: &mut usize, Local { prime, exponents, .. }| {
                let exponent = exponents[*rest % exponents.len()];
                *rest /= exponents.len();
                Some((prime.clone(), exponent))
            });
        let (modulus, roots) = roots(&discriminant, powers, budget)?;
        let n = IBig::from(&modulus >> 2) * m.signum();
        let g = IBig::from(isqrt(&(m / &n).unsigned_abs()));
        let half = modulus >> 1;
        for beta in roots.iter().filter(|beta| *beta < half) {
            let mut reduction = form.reduce(&n, &beta.into(), budget)?;
            let Number { x, y } = &reduction.multiplier;
            reduction.multiplier = Number::new(multiply(x, &g, budget)?, multiply(y, &g, budget)?);
            candidates.push(reduction);
        }
    }
    Ok(candidates)
}
