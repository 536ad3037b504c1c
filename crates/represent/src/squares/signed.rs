//! The number of ways to write a number as a sum of squares, with every order and sign.
//!
//! It is written rₖ(n) for k squares. For four, six and eight it is a sum over the divisors of n, by the
//! formulas of C. G. J. Jacobi, *Fundamenta nova theoriae functionum ellipticarum* (1829).

use arith::ibig::ops::UnsignedAbs;
use arith::internal::{Memory, Operations, cost, long};
use arith::{Budget, IBig, Prime, UBig, exact_sqrt, isqrt};

use super::parity::{forced_twos, is_sum_of_three};
use super::sieve;
use crate::{Error, Operand, Problem};

/// The most squares that [`of_form`] takes.
pub(super) const MAX_TERMS_BY_FORMULA: usize = 9;

/// The work of one of Jacobi's formulas, beside the factoring and the long products.
const WORK_PER_FORMULA: u64 = 1000;

/// The work of a term of the recurrence in [`by_series`], beside two passes over its limbs.
const WORK_PER_TERM: u64 = 30;

/// The number of solutions in integers of c₁x₁² + c₂x₂² + … = `n` ≥ 0. With three `coefficients` the
/// form is x² + y² + z² or x² + y² + 2z², and with more it is a sum of squares.
pub(super) fn of_form(
    coefficients: &[u8],
    n: &Operand,
    budget: &mut Budget,
) -> Result<UBig, Error> {
    let value = (&n.value).unsigned_abs();
    match *coefficients {
        _ if value.is_zero() => Ok(1u8.into()),
        [] => Ok(0u8.into()),
        [c] => Ok(exact_sqrt(&(value * c)).filter(|cx| cx % c == 0).map_or(0u8, |_| 2).into()),
        [a, c] => Ok(Problem::form(a, 0, c, n.clone()).solve(budget)?.count()),
        [1, 1, 1] if !is_sum_of_three(&value) => Ok(0u8.into()),
        [1, 1, c] => {
            let twos = if c == 1 { forced_twos(3, &value) } else { 0 };
            let word = (value >> (2 * twos)).cast().ok_or(Error::TooLarge)?;
            Ok(sieve::count(c.into(), word, budget)?.into())
        }
        _ if coefficients.len().is_multiple_of(2) => {
            let factorization = n.all_known().factor(&value, budget)?;
            let bits = value.bits() * coefficients.len() / 2;
            budget.spend(WORK_PER_FORMULA + 4 * cost::long_product(bits, bits))?;
            Ok(by_jacobi(coefficients.len(), &value, factorization.factors()))
        }
        _ => by_first_root(coefficients, &value, budget),
    }
}

/// rₖ(n) for k = 4, 6 or 8, given the `primes` of n ≥ 1.
///
/// Let n = 2ᵃ·m with m odd, and let χ(d) = ±1 be d modulo 4. Each formula is a factor for 2ᵃ times a sum
/// over the divisors d of m: of d, of χ(m/d)·d², or of d³. That sum is a product of geometric series.
fn by_jacobi(terms: usize, n: &UBig, primes: &[(Prime<UBig>, u32)]) -> UBig {
    let power = |base: &UBig, e| base.checked_pow(e).expect("a UBig does not overflow");
    let series = |(p, e): &(Prime<UBig>, u32)| {
        let ratio = power(p.get(), terms as u32 / 2 - 1);
        let top = power(&ratio, e + 1);
        let (sum, divisor) = match (terms == 6 && p.get().bit(1), e % 2) {
            (false, _) => (top - 1u8, ratio - 1u8),
            (true, 0) => (top + 1u8, ratio + 1u8),
            (true, _) => (top - 1u8, ratio + 1u8),
        };
        long::div_rem(&sum, &divisor).0
    };
    let (a, one) = (n.twos(), UBig::from(1u8));
    let of_twos = match terms {
        4 => UBig::from(if a == 0 { 8u8 } else { 24 }),
        6 if n.bit(a + 1) => (one << (2 * a + 4)) + 4u8,
        6 => (one << (2 * a + 4)) - 4u8,
        _ if a == 0 => UBig::from(16u8),
        _ => ((one << (3 * a + 3)) - 15u8) / 7u8 * 16u8,
    };
    let odd_primes = primes.iter().filter(|(p, _)| p.get().is_odd());
    long::product(odd_primes.map(series).chain([of_twos]))
}

/// rₖ(n) as the sum over x of rₖ₋₁(n − x²).
fn by_first_root(coefficients: &[u8], n: &UBig, budget: &mut Budget) -> Result<UBig, Error> {
    let last = isqrt(n).cast().unwrap_or(u64::MAX);
    cost::afford(budget, last.saturating_mul(WORK_PER_FORMULA))?;
    let mut count = UBig::from(0u8);
    for x in 0..=last {
        let rest = Operand::from(n - UBig::from(x).pow(2));
        // Factors of a remainder are nothing that the caller could supply.
        let ways = of_form(&coefficients[1..], &rest, budget).map_err(|error| match error {
            Error::Unfactored(partial) => Error::GaveUp(partial.stop),
            other => other,
        })?;
        count += ways << usize::from(x > 0);
    }
    Ok(count)
}

/// The ways for any number k of `terms` whose roots are at least `least` in size, in about n·√n steps.
///
/// They are a coefficient of f = gᵏ for the series g = 1 + 2q + 2q⁴ + 2q⁹ + …, or without zeros of
/// (2q)ᵏ·gᵏ for g = 1 + q³ + q⁸ + …. Comparing coefficients in g·f′ = k·g′·f gives the recurrence
/// m·fₘ = Σⱼ ((k + 1)·j − m)·gⱼ·fₘ₋ⱼ.
pub(super) fn by_series(
    terms: usize,
    n: &UBig,
    least: u8,
    budget: &mut Budget,
) -> Result<UBig, Error> {
    let (k, least) = (terms as u64, u64::from(least));
    let n = n.cast::<u64>().ok_or(Error::TooLarge)?;
    let Some(degree) = n.checked_sub(k * least) else { return Ok(0u8.into()) };
    let bits = terms * (2 * n.isqrt() + 1).bits();
    Memory::default().hold(u128::from(degree) + 1, bits, budget)?;
    let work = WORK_PER_TERM + 2 * cost::pass(&(UBig::from(1u8) << bits));
    cost::afford(budget, degree * degree.isqrt() * work * 2 / 3)?;

    let mut f = vec![IBig::from(1u8)];
    for m in 1..=degree {
        budget.spend(m.isqrt() * work)?;
        let exponents = (least + 1..).map(|root| root * root - least).take_while(|&j| j <= m);
        let term = |j| &f[(m - j) as usize] * (((k + 1) * j) as i64 - m as i64);
        let sum = exponents.map(term).fold(IBig::from(0u8), |sum, term| sum + term);
        f.push(sum * (2 - least) / m);
    }
    Ok(f.swap_remove(degree as usize).unsigned_abs() << (k * least) as usize)
}
