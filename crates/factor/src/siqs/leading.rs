//! The leading coefficients A: distinct products of primes of the factor base, near √(D/2)/M.
//!
//! That size makes the values on −M..M smallest. All primes but one are drawn at random from a window
//! of the factor base, and the last corrects the size. When draws keep repeating, the window and the
//! tolerance grow, until they cover the base.

use std::ops::Range;

use arith::UBig;
use rustc_hash::FxHashSet;

use super::base::FactorBase;

/// The preferred size of a prime of A. Smaller primes give more forms for each A, but a prime of A
/// is lost to the sieve, and the small ones are worth most.
const PREFERRED_PRIME: f64 = 1500.0;

/// Draws in a row that may fail before the search widens.
const MAX_FAILED_DRAWS: usize = 16;

/// The sequence of coefficients, each as the ascending indices of its primes.
pub(super) struct Coefficients<'a> {
    base: &'a FactorBase,
    target: f64,
    /// Primes in each coefficient: at least two.
    factors: usize,
    window: Range<usize>,
    /// The largest acceptable ratio between a coefficient and the target.
    tolerance: f64,
    used: FxHashSet<Vec<u16>>,
    rng: fastrand::Rng,
}

/// The ideal A for an interval of `interval` positions.
pub(super) fn target(discriminant: &UBig, interval: usize) -> f64 {
    (2.0 * discriminant.to_f64()).sqrt() / interval as f64
}

impl<'a> Coefficients<'a> {
    pub(super) fn new(base: &'a FactorBase, interval: usize) -> Self {
        let primes = &base.narrow.primes;
        let target = target(&base.discriminant, interval);
        let preferred = PREFERRED_PRIME.min(primes[primes.len() / 2].into());
        let factors = (target.log(preferred).ceil() as usize).max(2);
        let typical = target.powf(1.0 / factors as f64);
        let middle = primes.partition_point(|&p| f64::from(p) < typical);
        let reach = 4 + 2 * factors;
        Self {
            base,
            target,
            factors,
            window: middle.saturating_sub(reach)..(middle + reach).min(primes.len()),
            tolerance: 1.2,
            used: FxHashSet::default(),
            rng: fastrand::Rng::with_seed(0),
        }
    }

    pub(super) fn factors(&self) -> usize {
        self.factors
    }

    /// One attempt at a coefficient that has not been used.
    fn draw(&mut self) -> Option<Vec<u16>> {
        let primes = &self.base.narrow.primes;
        // A prime of the multiplier has a single root, so it would give each form twice.
        let is_free =
            |chosen: &[u16], i: usize| self.base.sqrts[i] != 0 && !chosen.contains(&(i as u16));
        let mut chosen = Vec::with_capacity(self.factors);
        let mut rest = self.target;
        for _ in 1..self.factors {
            let mut draws = (0..MAX_FAILED_DRAWS)
                .map(|_| self.rng.u32(self.window.start as u32..self.window.end as u32) as usize);
            let index = draws.find(|&i| is_free(&chosen, i))?;
            chosen.push(index as u16);
            rest /= f64::from(primes[index]);
        }
        let nearest = primes.partition_point(|&p| f64::from(p) < rest);
        let last = (nearest.saturating_sub(1)..primes.len()).find(|&i| is_free(&chosen, i))?;
        let ratio = f64::from(primes[last]) / rest;
        chosen.push(last as u16);
        chosen.sort_unstable();
        (ratio.max(1.0 / ratio) <= self.tolerance && self.used.insert(chosen.clone()))
            .then_some(chosen)
    }

    /// Relaxes the search, unless there is nothing left to relax.
    fn widen(&mut self) -> Option<()> {
        let len = self.base.narrow.primes.len();
        let step = self.window.len().div_ceil(4);
        (self.window.len() < len || self.tolerance < 8.0).then(|| {
            self.window = self.window.start.saturating_sub(step)..(self.window.end + step).min(len);
            self.tolerance *= 1.1;
        })
    }
}

impl Iterator for Coefficients<'_> {
    type Item = Vec<u16>;

    fn next(&mut self) -> Option<Vec<u16>> {
        loop {
            if let Some(chosen) = (0..MAX_FAILED_DRAWS).find_map(|_| self.draw()) {
                return Some(chosen);
            }
            self.widen()?;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::siqs::tests::factor_base;

    #[test]
    fn coefficients_are_squarefree_and_near_the_target() {
        let base = factor_base(160, 1024);
        for chosen in Coefficients::new(&base, 32768).take(500) {
            assert!(chosen.is_sorted_by(|a, b| a < b));
            let a: f64 = chosen.iter().map(|&i| f64::from(base.primes[usize::from(i)])).product();
            assert!((0.8..1.25).contains(&(a / target(&base.discriminant, 32768))));
        }
    }

    #[test]
    fn a_small_base_runs_out_without_repeating() {
        let base = factor_base(50, 32);
        let all: Vec<_> = Coefficients::new(&base, 1024).collect();
        assert!(all.len() > 10);
        assert_eq!(all.iter().collect::<FxHashSet<_>>().len(), all.len());
    }
}
