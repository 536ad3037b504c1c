//! The self-initialising quadratic sieve.
//!
//! For a discriminant D = kn and a form g(x) = Ax² + Bx + C with B² − 4AC = D,
//!
//! ```text
//! (2Ax + B)² ≡ 4·A·g(x)  (mod n).
//! ```
//!
//! That congruence is a *relation* when A·g(x) has only small prime factors. With more relations
//! than primes, some of them multiply to X² ≡ Y², and gcd(X − Y, n) splits n at least half the time.
//!
//! | Step | Module |
//! |---|---|
//! | Choose the sizes, k, and the small primes | [`params`], [`multiplier`], [`base`] |
//! | Choose each A, its forms, and their roots | [`leading`], [`family`], [`roots`] |
//! | Find the smooth values of the forms | [`tables`], [`hits`], [`sieve`], [`trial`], [`cofactor`] |
//! | Do so on every thread, and cancel large primes | [`gather`], [`relations`], [`graph`] |
//! | Find squares, and take their roots | [`matrix`], [`square_root`] |
//!
//! Reference: S. Contini, *Factoring integers with the self-initializing quadratic sieve* (1997).

mod aligned;
mod base;
mod cofactor;
mod family;
mod gather;
mod graph;
mod hits;
mod kernels;
mod leading;
mod lists;
mod matrix;
mod multiplier;
mod params;
mod relations;
mod residues;
mod roots;
mod sieve;
mod square_root;
mod tables;
#[cfg(test)]
mod tests;
mod trial;

use arith::internal::Operations;
use arith::{Budget, Stop, UBig};

use base::FactorBase;
use matrix::Matrix;
use params::Params;
pub(crate) use params::cost;
use relations::Relations;
use tables::SieveTables;

use crate::parallel;

/// Relations wanted beyond the number of primes, at first. Each one halves the chance that no square
/// splits n, and takes as long to find as any other. Primes that are in no relation add to it.
const SURPLUS: usize = 6;

/// Matrices solved in vain before the parameters are blamed.
const ATTEMPTS: u32 = 5;

/// Splits `n`, which is odd, composite and no perfect power, into two factors greater than 1.
///
/// The factors and the work charged depend only on `n`. Past the range of [`cost`] the answer is
/// [`Stop::OutOfWork`].
pub(crate) fn split(n: &UBig, budget: &mut Budget) -> Result<Vec<UBig>, Stop> {
    let params = Params::for_bits(n.bits()).ok_or(Stop::OutOfWork)?;
    split_from(n, params, budget)
}

/// Splits `n`, widening `params` for as long as they fall short.
fn split_from(n: &UBig, mut params: Params, budget: &mut Budget) -> Result<Vec<UBig>, Stop> {
    loop {
        if let Some(divisor) = find_divisor(n, &params, budget)? {
            return Ok(vec![n / &divisor, divisor]);
        }
        params = params.widened();
    }
}

/// A proper divisor of `n`, or `None` if `params` give too few forms or only useless squares.
fn find_divisor(n: &UBig, params: &Params, budget: &mut Budget) -> Result<Option<UBig>, Stop> {
    budget.spend(FactorBase::cost(params.primes))?;
    let base = match FactorBase::new(n, multiplier::choose(n), params.primes) {
        Ok(base) => base,
        Err(prime) => return Ok(Some(prime.into())),
    };
    let tables = SieveTables::new(&base, params);
    let threads = if params.parallel { parallel::thread_limit(budget) } else { 1 };
    let mut relations = Relations::new(base.len());
    for attempt in 0..ATTEMPTS {
        let wanted = base.rows() + (SURPLUS << attempt);
        if !gather::fill(&base, &tables, threads, &mut relations, wanted, budget)? {
            break;
        }
        let cycles = relations.cycles(budget)?;
        let columns = cycles.iter().take(wanted).map(|cycle| relations.rows(cycle));
        let dependencies = Matrix::new(base.rows(), columns).dependencies(budget)?;
        let divisor = square_root::divisor(n, &base, &relations, &cycles, &dependencies, budget)?;
        if divisor.is_some() {
            return Ok(divisor);
        }
    }
    Ok(None)
}
