//! What is the same for every form of one run: logarithms, thresholds, loop bounds and costs.

use std::ops::Range;

use super::base::FactorBase;
use super::cofactor::LargePrimeBounds;
use super::leading;
use super::params::{GROUP, Params, STRIP};

pub(super) struct SieveTables {
    pub(super) interval: usize,
    pub(super) skipped: usize,
    /// The scaled logarithms of the narrow primes, none of them zero.
    pub(super) logs: Vec<u8>,
    pub(super) log_two: u16,
    /// The first value of the bytes of each strip. It is higher where the form is smaller.
    pub(super) starts: Vec<u8>,
    /// What a marked byte must reach with the skipped primes.
    pub(super) pass: u16,
    /// The sieved narrow primes, in runs that fit into the interval equally many times.
    pub(super) narrow_runs: Vec<(Range<usize>, usize)>,
    /// The wide primes, in runs of whole groups that share a logarithm.
    pub(super) wide_runs: Vec<(Range<usize>, u8)>,
    pub(super) bounds: LargePrimeBounds,
    /// The work of starting a family.
    pub(super) family_cost: u64,
    form_cost: u64,
    survivor_cost: u64,
}

impl SieveTables {
    pub(super) fn new(base: &FactorBase, params: &Params) -> Self {
        let Params { interval, skipped, .. } = *params;
        let (narrow, wide) = (base.narrow.primes.len(), base.len() - base.narrow.primes.len());

        // For the ideal A, g(Mt) = A·M²·(t² − ½) on −1 ≤ t ≤ 1.
        let half = interval as f64 / 2.0;
        let largest = leading::target(&base.discriminant, interval) * half * half / 2.0;
        let unsieved = params.slack + params.allowance;
        // Units to a bit: as many as leave neither half of a byte overflowing.
        let scale = 112.0 / (largest.log2() - unsieved).max(unsieved);
        let log = |p: u32| (scale * f64::from((p as f32).log2()) + 0.5).max(1.0) as u8;
        let starts = (0..interval).step_by(STRIP).map(|start| {
            let t = (start + STRIP / 2) as f64 / half - 1.0;
            let size = largest * (2.0 * t * t - 1.0).abs().max(STRIP as f64 / half);
            (128.5 - scale * (size.log2() - unsieved).max(0.0)) as u8
        });

        let times = |i: usize| (interval as u32 / base.primes[i]) as usize;
        let narrow_runs = runs(skipped..narrow, 1, times);
        let wide_runs = runs(narrow..base.len(), GROUP, |i| log(base.primes[i + GROUP / 2]));
        let additions: usize =
            narrow_runs.iter().map(|(run, times)| 2 * run.len() * (times + 1)).sum();
        let hits: usize =
            base.primes[narrow..].iter().map(|&p| (interval << 11) / p as usize).sum::<usize>()
                >> 10;
        Self {
            interval,
            skipped,
            logs: base.primes[..narrow].iter().map(|&p| log(p)).collect(),
            log_two: log(2).into(),
            starts: starts.collect(),
            pass: 128 + (scale * params.allowance) as u16,
            narrow_runs,
            wide_runs,
            bounds: LargePrimeBounds::new(base, params),
            family_cost: (2000 + 12 * base.len()) as u64,
            form_cost: ((additions + hits) * 3 / 10 + wide / 7 + narrow / 16 + interval / 40)
                as u64,
            survivor_cost: (70 + narrow / 20 + hits / 45) as u64,
        }
    }

    /// The argument of the form at a position of the interval.
    #[inline(always)]
    pub(super) fn x(&self, position: u16) -> i16 {
        position.wrapping_sub(self.interval as u16 / 2) as i16
    }

    /// The work of a form with so many marked positions, and survivors of the second test.
    pub(super) fn cost(&self, marked: usize, survivors: usize) -> u64 {
        self.form_cost
            + (marked * (40 + self.skipped) / 32) as u64
            + survivors as u64 * self.survivor_cost
    }
}

/// Cuts `range`, at multiples of `step`, wherever `key` changes.
fn runs<K: PartialEq>(
    range: Range<usize>,
    step: usize,
    key: impl Fn(usize) -> K,
) -> Vec<(Range<usize>, K)> {
    let mut runs: Vec<(Range<usize>, K)> = Vec::new();
    for i in range.step_by(step) {
        match (runs.last_mut(), key(i)) {
            (Some((run, last)), key) if *last == key => run.end += step,
            (_, key) => runs.push((i..i + step, key)),
        }
    }
    runs
}
