//! Sorts a batch of powers into runs that can go side by side. The rest go one at a time.

use std::array::from_fn;

use super::{Power, pow_mod_on};
use crate::cost;
use crate::kernel::Kernel;
use crate::natural::Operations;
use crate::ring::Ring;
use crate::ring::short::{Short, powers};
use crate::ring::word::Word;
use crate::{Budget, Error, Natural};

type Slot<T> = Option<Result<T, Error>>;

pub(super) fn run<T: Natural>(
    kernel: Kernel,
    problems: &[Power<T>],
    budget: &Budget,
) -> Vec<Result<T, Error>> {
    let mut results = vec![None; problems.len()];
    #[cfg(target_arch = "x86_64")]
    if let Some(cpu) = kernel.ifma() {
        in_lanes(cpu, problems, budget, &mut results);
    }
    // More chains would hide more latency but no longer fit the registers.
    in_chains::<T, u64, 4>(problems, budget, &mut results);
    in_chains::<T, u128, 2>(problems, budget, &mut results);
    let single =
        |p: &Power<T>| pow_mod_on(kernel, &p.base, &p.exponent, &p.modulus, &mut budget.clone());
    results
        .into_iter()
        .zip(problems)
        .map(|(result, p)| result.unwrap_or_else(|| single(p)))
        .collect()
}

/// Whether the power has a Montgomery form and is within the budget's work.
fn is_regular<T: Natural>(Power { exponent, modulus, .. }: &Power<T>, budget: &Budget) -> bool {
    modulus.is_odd()
        && !modulus.is_one()
        && cost::modular_power(modulus.bits(), exponent.bits()) <= budget.remaining()
}

#[cfg(target_arch = "x86_64")]
fn in_lanes<T: Natural>(
    cpu: crate::kernel::ifma::Ifma,
    problems: &[Power<T>],
    budget: &Budget,
    results: &mut [Slot<T>],
) {
    use crate::lanes::power::{Bank, Shape};

    let regular = problems.iter().enumerate().filter(|(_, p)| is_regular(p, budget));
    // Lanes wait for the longest exponent, so exponents of about one length go together.
    let mut order: Vec<_> = regular
        .filter_map(|(i, p)| Some((Shape::of(p)?, p.exponent.bits().div_ceil(16), i)))
        .collect();
    order.sort_by_key(|&(shape, length, _)| (shape, length));
    let mut pack = Vec::new();
    for run in order.chunk_by(|a, b| a.0 == b.0) {
        let shape = run[0].0;
        let mut bank = Bank::new(cpu, shape);
        for chunk in run.chunks(shape.capacity()) {
            pack.clear();
            pack.extend(chunk.iter().map(|&(.., i)| &problems[i]));
            if shape.pays(pack.iter().map(|p| p.exponent.bits())) {
                let out = |k: usize, power| results[chunk[k].2] = Some(Ok(power));
                if budget.check().and_then(|()| bank.powers(&pack, budget, out)).is_err() {
                    // What remains meets the same deadline or flag, one problem at a time.
                    return;
                }
            }
        }
    }
}

/// Interleaves the open problems whose modulus fits `W` and whose exponent fits two words.
fn in_chains<T: Natural, W: Word, const CHAINS: usize>(
    problems: &[Power<T>],
    budget: &Budget,
    results: &mut [Slot<T>],
) {
    let suits = |p: &Power<T>| {
        p.modulus.bits().next_multiple_of(64) == W::MAX_BITS
            && p.exponent.bits() <= 128
            && is_regular(p, budget)
    };
    let open: Vec<_> =
        (0..problems.len()).filter(|&i| results[i].is_none() && suits(&problems[i])).collect();
    for indices in open.as_chunks::<CHAINS>().0 {
        let chunk = indices.map(|i| &problems[i]);
        let rings = chunk.map(|p| Short::new(p.modulus.with_limbs(W::from_limbs)));
        let bases = from_fn(|c| rings[c].element(&chunk[c].base));
        let limbs = chunk
            .map(|p| p.exponent.with_limbs(u128::from_limbs))
            .map(|e| [e as u64, (e >> 64) as u64]);
        let exponents = limbs.each_ref().map(|limbs| crate::natural::trimmed(limbs));
        let Ok(powers) = budget.check().and_then(|()| powers(&rings, bases, exponents, budget))
        else {
            return;
        };
        for (c, &i) in indices.iter().enumerate() {
            results[i] = Some(Ok(rings[c].value(&powers[c])));
        }
    }
}
