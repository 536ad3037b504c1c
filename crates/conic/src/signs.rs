//! Where a polynomial of any degree changes its sign among the integers.

use arith::ibig::ops::Abs;
use arith::internal::paid::{self, bits};
use arith::{Budget, IBig, Stop};

use crate::is_zero;
use crate::polynomial::{around_roots, value};

/// Some integers, from each of which to just before the next the `polynomial` is always positive, always
/// negative or always 0. So it is before the least, and from the largest on. The constant comes first.
pub(crate) fn cuts(polynomial: &[IBig], budget: &mut Budget) -> Result<Vec<IBig>, Stop> {
    let degree = polynomial.iter().rposition(|it| !is_zero(it)).unwrap_or(0);
    if degree <= 2 {
        let coefficient = |i: usize| polynomial.get(i).cloned().unwrap_or_default();
        return Ok(around_roots([0, 1, 2].map(coefficient)).collect());
    }
    if is_zero(&polynomial[0]) {
        return Ok([cuts(&polynomial[1..], budget)?, vec![0.into(), 1.into()]].concat());
    }
    // Cauchy's bound: no root is as large as this.
    let bound = polynomial.iter().map(Abs::abs).fold(IBig::from(0u8), Ord::max) + 2u8;
    let mut found = cuts(&difference(&polynomial[..=degree]), budget)?;
    found.extend([-&bound, bound.clone()]);
    found.sort_unstable();

    // From one of those to the next, both included, the values are monotonic.
    let mut sign = |t: &IBig| {
        paid::products(degree as u64, degree * bits(&bound), budget)?;
        Ok(value(polynomial, t).signum())
    };
    for ends in found.clone().windows(2) {
        let (mut low, last_sign) = (ends[0].clone(), sign(&ends[1])?);
        while sign(&low)? != last_sign {
            let (first_sign, mut high) = (sign(&low)?, ends[1].clone());
            while &low + 1u8 < high {
                let middle = (&low + &high) >> 1;
                if sign(&middle)? == first_sign {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            found.push(high.clone());
            low = high;
        }
    }
    Ok(found)
}

/// p(t + 1) − p(t).
fn difference(p: &[IBig]) -> Vec<IBig> {
    let mut shifted = p.to_vec();
    for lowest in 0..p.len() {
        for i in (lowest..p.len() - 1).rev() {
            shifted[i] = &shifted[i] + &shifted[i + 1];
        }
    }
    shifted.iter().zip(p).map(|(new, old)| new - old).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_change_of_sign_is_at_a_cut() {
        let random = &mut fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            // A product of linear factors, moved up or down a little.
            let mut p = vec![1i64];
            for _ in 0..random.usize(..=4) {
                let (c0, c1) = (random.i64(-20..=20), random.i64(-2..=2));
                let (low, high) = (p.iter().chain(&[0]), [0].iter().chain(&p));
                p = low.zip(high).map(|(low, high)| c0 * low + c1 * high).collect();
            }
            p[0] += random.i64(-1..=1);
            let big: Vec<_> = p.iter().map(|&it| IBig::from(it)).collect();
            let cuts = cuts(&big, &mut Budget::unlimited()).unwrap();
            let sign = |t: i64| p.iter().rev().fold(0, |value, it| value * t + it).signum();
            assert!((-50..50).all(|t| sign(t - 1) == sign(t) || cuts.contains(&t.into())), "{p:?}");
        }
    }
}
