//! Runs a batch of powers side by side, in vector lanes or in interleaved chains of words. The
//! rest go one at a time.
//!
//! The problems are first copied out as limbs, so that the loops are compiled once for all types.

use std::array::from_fn;

use super::lanes::InLanes;
use super::pow_mod_on;
use super::problem::{Power, Report, Sequence};
use crate::kernel::Kernel;
use crate::ring::Ring;
use crate::ring::short::{Short, powers};
use crate::ring::word::Word;
use crate::{Budget, Error, Natural, Stop, cost};

pub(super) fn run<T: Natural>(
    kernel: Kernel,
    problems: &[Power<T>],
    budget: &Budget,
) -> Vec<Result<T, Error>> {
    let mut results = vec![None; problems.len()];
    side_by_side(kernel, Sequence::Powers, problems, budget, &mut |i, [power, _]| {
        results[i] = Some(T::from_limbs(power));
    });
    let single =
        |p: &Power<T>| pow_mod_on(kernel, &p.base, &p.exponent, &p.modulus, &mut budget.clone());
    results
        .into_iter()
        .zip(problems)
        .map(|(result, p)| result.map_or_else(|| single(p), Ok))
        .collect()
}

/// Computes and reports the problems that gain from running together, and leaves the others to the
/// caller. Among those are all that have no Montgomery form, and all that the budget would stop.
pub(crate) fn side_by_side<T: Natural>(
    kernel: Kernel,
    sequence: Sequence,
    problems: &[Power<T>],
    budget: &Budget,
    report: Report,
) {
    let products_per_bit = if sequence == Sequence::Lucas { 2 } else { 1 };
    let mut limbs = Vec::with_capacity(3 * problems.len());
    let mut copied = Vec::with_capacity(problems.len());
    for (i, Power { base, exponent, modulus }) in problems.iter().enumerate() {
        let work = cost::modular_power(modulus.bits(), products_per_bit * exponent.bits());
        if modulus.is_odd() && !modulus.is_one() && work <= budget.remaining() {
            let reduced = (base >= modulus).then(|| base.reduce(modulus));
            let numbers = [reduced.as_ref().unwrap_or(base), exponent, modulus];
            copied.push((i, numbers.map(|number| append(&mut limbs, number))));
        }
    }
    // After a stop, what remains meets the same deadline or flag in the caller's hands.
    let _ = on_limbs(kernel, sequence, &limbs, &copied, budget, report);
}

/// Appends the limbs of `number`, and returns where they start and end.
#[inline]
fn append<T: Natural>(limbs: &mut Vec<u64>, number: &T) -> [usize; 2] {
    let start = limbs.len();
    match number.cast::<u64>() {
        Some(word @ 1..) => limbs.push(word),
        _ => number.with_limbs(|own| limbs.extend_from_slice(own)),
    }
    [start, limbs.len()]
}

fn on_limbs(
    kernel: Kernel,
    sequence: Sequence,
    limbs: &[u64],
    copied: &[(usize, [[usize; 2]; 3])],
    budget: &Budget,
    report: Report,
) -> Result<(), Stop> {
    let view = |(_, spans): &(usize, [[usize; 2]; 3])| {
        let [base, exponent, modulus] = spans.map(|[start, end]| &limbs[start..end]);
        Power { base, exponent, modulus }
    };
    let problems = &copied.iter().map(view).collect::<Vec<_>>();
    let mut open = vec![true; problems.len()];
    let close: Report = &mut |k, results| {
        open[k] = false;
        report(copied[k].0, results);
    };
    kernel.with_vectors(InLanes { sequence, problems, budget, report: close }).unwrap_or(Ok(()))?;
    if sequence == Sequence::Powers {
        let report: Report = &mut |k, results| report(copied[k].0, results);
        // More chains would hide more latency but no longer fit the registers.
        in_chains::<u64, 4>(problems, &open, budget, report)?;
        in_chains::<u128, 2>(problems, &open, budget, report)?;
    }
    Ok(())
}

/// Interleaves the open powers whose modulus has the width of `W`.
fn in_chains<W: Word, const CHAINS: usize>(
    problems: &[Power<&[u64]>],
    open: &[bool],
    budget: &Budget,
    report: Report,
) -> Result<(), Stop> {
    // Chains wait for the longest exponent.
    let suits = |p: &Power<&[u64]>| 64 * p.modulus.len() == W::MAX_BITS && p.exponent.len() <= 2;
    let chosen: Vec<_> = (0..problems.len()).filter(|&i| open[i] && suits(&problems[i])).collect();
    for indices in chosen.as_chunks::<CHAINS>().0 {
        budget.check()?;
        let chunk = indices.map(|i| &problems[i]);
        let rings = chunk.map(|p| Short::new(W::from_limbs(p.modulus)));
        let bases = from_fn(|c| rings[c].element(&W::from_limbs(chunk[c].base)));
        let powers = powers(&rings, bases, chunk.map(|p| p.exponent), budget)?;
        for (c, &i) in indices.iter().enumerate() {
            rings[c].value::<W>(&powers[c]).with_limbs(|power| report(i, [power, &[]]));
        }
    }
    Ok(())
}
