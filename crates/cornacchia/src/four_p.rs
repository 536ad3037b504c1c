//! x² + |D|·y² = 4p, the equation of the CM method.
//!
//! Example 2 shows that the Algorithm modulo 4p can miss the solution. Run on (w, 2p), with w of
//! the parity of D, and stopped at 2√p, it cannot.
//!
//! H. Cohen, *A Course in Computational Algebraic Number Theory*, Algorithm 1.5.3.

use arith::internal::Operations;
use arith::{Budget, Natural, Prime, UBig, isqrt};
use modsqrt::sqrt_mod_prime;

use crate::congruence::failing_prime;
use crate::theorem::{algorithm, check_root, minus, solves};
use crate::{Error, Solution};

/// A solution of x² + d·y² = 4p, where d = |D|, or `None` if there is none.
///
/// It is the only one unless d is 1, 3 or 4, where the units of the order give the others. Pass a
/// square root of −d modulo p if you have one: the cost is then half a gcd. 4p need not fit `T`.
/// To try many d with one p, use a [`Context`].
///
/// ```
/// use cornacchia::{Budget, Prime, Solution, solve_4p};
///
/// let solution = solve_4p(&7u64, &Prime::assume(9241)?, None, &mut Budget::default())?;
/// assert_eq!(solution, Some(Solution { x: 26, y: 72 }));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As [`solve_prime`](crate::solve_prime), and [`Error::WrongRoot`].
pub fn solve_4p<T: Natural>(
    d: &T,
    p: &Prime<T>,
    root: Option<&T>,
    budget: &mut Budget,
) -> Result<Option<Solution<T>>, Error> {
    match root {
        Some(w) => {
            check_root(d, p.get(), w)?;
            solve_by(d, p.get(), |_| Ok(Some(w.reduce(p.get()))))
        }
        None => solve_by(d, p.get(), |square| sqrt_mod_prime(square, p, budget)),
    }
}

/// One prime, prepared for a search over many discriminants.
///
/// Most d are refused by a small congruence or a Jacobi symbol. Each of the others costs one
/// modular power, where [`solve_4p`] takes two for p ≡ 1 mod 8.
///
/// ```
/// use cornacchia::{Budget, Context, Prime, Solution};
///
/// let context = Context::new(Prime::assume(9241u64)?, &mut Budget::default())?;
/// assert_eq!(context.solve_4p(&7, &mut Budget::default())?, Some(Solution { x: 26, y: 72 }));
/// assert_eq!(context.solve_4p(&52, &mut Budget::default())?, None);
/// # Ok::<(), cornacchia::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Context<T> {
    p: T,
    roots: modsqrt::Context<T>,
}

impl<T: Natural> Context<T> {
    /// Prepares `p`, at the cost of at most one modular power.
    ///
    /// # Errors
    /// [`Error::GaveUp`], or [`Error::NotPrime`] if an assumed prime proves composite.
    pub fn new(p: Prime<T>, budget: &mut Budget) -> Result<Self, Error> {
        Ok(Self { p: p.get().clone(), roots: modsqrt::Context::new(p, budget)? })
    }

    /// The answer of [`solve_4p`] for this prime.
    ///
    /// # Errors
    /// As [`solve_prime`](crate::solve_prime).
    pub fn solve_4p(&self, d: &T, budget: &mut Budget) -> Result<Option<Solution<T>>, Error> {
        solve_by(d, &self.p, |square| self.roots.sqrt(square, budget))
    }
}

/// Asks `sqrt` for a root of −d modulo p, unless a congruence makes it needless.
fn solve_by<T: Natural>(
    d: &T,
    p: &T,
    sqrt: impl FnOnce(&T) -> Result<Option<T>, modsqrt::Error>,
) -> Result<Option<Solution<T>>, Error> {
    if d.is_zero() {
        return Err(Error::NonPositiveD);
    }
    // If 4 divides d, then x is even and (x/2)² + (d/4)·y² = p. For any other d and an odd p, the
    // congruences for 4p are those for p.
    let quarter = d.low_word().is_multiple_of(4).then(|| d.clone() >> 2);
    if p.is_odd() && failing_prime(quarter.as_ref().unwrap_or(d), p).is_some() {
        return Ok(None);
    }
    let Some(w) = sqrt(&minus(d, p))? else { return Ok(None) };
    if p.bits() <= T::MAX_BITS - 2 {
        return from_root(d, p, w);
    }
    let narrow = |n: UBig| n.cast().expect("x and y are at most 2√p");
    let solution = from_root(&d.to_ubig(), &p.to_ubig(), w.into())?;
    Ok(solution.map(|Solution { x, y }| Solution { x: narrow(x), y: narrow(y) }))
}

/// The solution for a root w < p of −d, where 4p fits `T`.
fn from_root<T: Natural>(d: &T, p: &T, w: T) -> Result<Option<Solution<T>>, Error> {
    if matches!(d.low_word() % 4, 1 | 2) {
        // −d is no discriminant, and x and y are both even.
        let half = algorithm(d, p, &w)?.solution;
        return Ok(half.map(|Solution { x, y }| Solution { x: x << 1, y: y << 1 }));
    }
    // One of w and w + p is a root modulo 4p, which only the power of 2 in 4p can tell.
    let is_root = ((w.low_word() % 8).pow(2) + d.low_word() % 8).is_multiple_of(4 << p.twos());
    let (w, four_p) = (if is_root { w } else { w + p }, p.clone() << 2);
    let row = contfrac::euclid_until(&w, &(p.clone() << 1), &isqrt(&four_p));
    let row = row.expect("a prime is not zero");
    let ([_, x], [_, y]) = (row.remainders, row.cofactors);
    Ok(solves(d, &four_p, &x, &y).then_some(Solution { x, y }))
}
