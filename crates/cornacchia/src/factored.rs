//! The primitive solutions for a factored m: the Algorithm on every root.

use std::borrow::Cow;

use arith::internal::{Operations, cost};
use arith::{Budget, Factorization, Natural, gcd, remove_factor};

use crate::theorem::{algorithm, minus};
use crate::{Error, Solution};

/// One run of the Algorithm costs about this many products of the size of m.
const PRODUCTS_PER_ROOT: u64 = 16;

/// Every primitive solution of x² + d·y² = m, ascending, and in both orders if d = 1.
///
/// It runs Euclid once for each pair of roots ±w, so 2ᵏ⁻¹ times for k primes, and gives up at once
/// if the budget does not cover that. The memory of the list is charged as it grows. The
/// `represent` crate also finds the imprimitive solutions, at a cost that follows their number.
///
/// ```
/// use cornacchia::{Budget, Factorization, Prime, Solution, solve_factored};
///
/// let m = Factorization::new([(Prime::assume(367u64)?, 1), (Prime::assume(1187)?, 1)])?;
/// let solutions = solve_factored(&5, &m, &mut Budget::default())?;
/// assert_eq!(solutions, [Solution { x: 123, y: 290 }, Solution { x: 228, y: 277 }]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As [`solve_prime`](crate::solve_prime).
pub fn solve_factored<T: Natural>(
    d: &T,
    m: &Factorization<T>,
    budget: &mut Budget,
) -> Result<Vec<Solution<T>>, Error> {
    if d.is_zero() {
        return Err(Error::NonPositiveD);
    }
    // A square s² that divides both d and m has s dividing x. Dividing it out loses nothing, while
    // keeping it would multiply the roots by s.
    let (s, m) = without_shared_square(d, m, budget)?;
    let d = d.clone() / (s.clone() * &s);
    let roots = modsqrt::roots(&minus(&d, m.value()), &m, budget)?;
    let m = m.value();
    let count = roots.count().cast().unwrap_or(u64::MAX);
    budget.spend(count.saturating_mul(PRODUCTS_PER_ROOT * cost::product(m.bits())))?;

    let mut solutions = Vec::new();
    for w in roots.into_iter().filter(|w| *w >= w.neg_mod(m)) {
        budget.check()?;
        if let Some(solution) = algorithm(&d, m, &w)?.solution {
            // Two solutions at most, in a vector that may double.
            budget.spend(8 * cost::integer_bytes(m.bits() / 2) * cost::WORK_PER_BYTE)?;
            let scaled = |Solution::<T> { x, y }| Solution { x: x * &s, y };
            solutions.extend(solution.both_orders(&d).map(scaled));
        }
    }
    solutions.retain(|solution| gcd(&solution.y, &s).is_one());
    solutions.sort_unstable();
    Ok(solutions)
}

/// (s, m/s²) for the largest square s² that divides both d and m.
fn without_shared_square<'a, T: Natural>(
    d: &T,
    m: &'a Factorization<T>,
    budget: &mut Budget,
) -> Result<(T, Cow<'a, Factorization<T>>), Error> {
    let mut shared = Vec::new();
    for (p, e) in m.factors().iter().filter(|(_, e)| *e > 1) {
        budget.spend(d.bits() as u64 / 16)?;
        match remove_factor(d, p.get()).1.min(*e) / 2 {
            0 => {}
            half => shared.push((p.clone(), half)),
        }
    }
    if shared.is_empty() {
        return Ok((T::from(1), Cow::Borrowed(m)));
    }
    let half = |p| shared.binary_search_by_key(&p, |(q, _)| q).map_or(0, |i| shared[i].1);
    let rest = Factorization::new(m.factors().iter().map(|(p, e)| (p.clone(), e - 2 * half(p))))?;
    Ok((Factorization::new(shared)?.value().clone(), Cow::Owned(rest)))
}
