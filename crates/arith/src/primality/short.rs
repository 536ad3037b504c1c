//! The test for one and two words.
//!
//! A product at these sizes takes longer to arrive than to issue. So a batch interleaves the chains
//! of several numbers, and a single word runs both halves of its own test at once.

use std::array::from_fn;

use super::{is_extra_strong, is_strong, lucas_parameter, odd_part};
use crate::ring::Ring;
use crate::ring::short::{Ladder, Short};
use crate::ring::word::Word;
use crate::{Budget, Stop};

/// Tests an n with no small factor, in little more than the time of one half.
pub(super) fn test_word(n: u64, budget: &mut Budget) -> Result<bool, Stop> {
    budget.spend(super::most_work(&n))?;
    let Some(p) = lucas_parameter(&n) else { return Ok(false) };
    let ring = Short::new(n);
    let ((below, below_twos), (above, above_twos)) = (odd_part(n / 2), odd_part(n / 2 + 1));
    let (mut power, mut ladder) = (ring.one(), Ladder::new(&ring, ring.element(&p)));
    let zeros = (below | above).leading_zeros();
    let (mut below, mut above) = (below << zeros, above << zeros);
    for _ in zeros..64 {
        power = ring.square_and_double_if(power, next_bit(&mut below));
        ladder.step(&ring, next_bit(&mut above));
    }
    let paid = &mut Budget::unlimited();
    Ok(is_strong(&ring, power, below_twos, paid)?
        && is_extra_strong(&ring, p, ladder.terms(), above_twos, paid)?)
}

/// Tests `numbers`, which have no small factor, are paid for, and come with their positions in
/// `answers`. Composites drop out after the first half, and their answers are left alone.
pub(super) fn test<W: Word, const POWERS: usize, const LADDERS: usize>(
    numbers: &[(usize, W)],
    budget: &Budget,
    answers: &mut [Result<bool, Stop>],
) {
    // A few at a time stay in the cache, and take too little time to look at the budget between.
    for numbers in numbers.chunks(256) {
        if let Err(stop) = budget.check() {
            numbers.iter().for_each(|&(i, _)| answers[i] = Err(stop));
            continue;
        }
        let mut rings: Vec<_> = numbers.iter().map(|&(i, n)| (i, Short::new(n))).collect();
        keep_passing(&mut rings, pass_base_two::<W, POWERS>);
        keep_passing(&mut rings, pass_lucas::<W, LADDERS>);
        rings.iter().for_each(|&(i, _)| answers[i] = Ok(true));
    }
}

/// Tests an n of two words with no small factor.
pub(super) fn test_double_word(n: u128, budget: &mut Budget) -> Result<bool, Stop> {
    budget.spend(super::most_work(&n))?;
    let rings = &[Short::new(n)];
    Ok(pass_base_two(rings) == [true] && pass_lucas(rings) == [true])
}

/// Keeps the rings that pass `test`. The last of them fills up an incomplete set of chains.
fn keep_passing<W: Word, const CHAINS: usize>(
    rings: &mut Vec<(usize, Short<W>)>,
    test: fn(&[Short<W>; CHAINS]) -> [bool; CHAINS],
) {
    let mut kept = 0;
    for start in (0..rings.len()).step_by(CHAINS) {
        let passed = test(&from_fn(|c| rings[(start + c).min(rings.len() - 1)].1));
        for (i, passed) in (start..rings.len()).zip(passed) {
            rings[kept] = rings[i];
            kept += usize::from(passed);
        }
    }
    rings.truncate(kept);
}

fn pass_base_two<W: Word, const CHAINS: usize>(rings: &[Short<W>; CHAINS]) -> [bool; CHAINS] {
    let parts = rings.map(|ring| odd_part(ring.modulus() >> 1));
    let mut powers = rings.map(|ring| ring.one());
    for_each_bit(parts, |c, bit| powers[c] = rings[c].square_and_double_if(powers[c], bit));
    let paid = &mut Budget::unlimited();
    from_fn(|c| is_strong(&rings[c], powers[c], parts[c].1, paid) == Ok(true))
}

fn pass_lucas<W: Word, const CHAINS: usize>(rings: &[Short<W>; CHAINS]) -> [bool; CHAINS] {
    let parts = rings.map(|ring| odd_part((ring.modulus() >> 1) + W::from(1)));
    let parameters = rings.map(|ring| lucas_parameter(&ring.modulus()));
    let mut ladders: [_; CHAINS] =
        from_fn(|c| Ladder::new(&rings[c], rings[c].element(&parameters[c].unwrap_or(0))));
    for_each_bit(parts, |c, bit| ladders[c].step(&rings[c], bit));
    let paid = &mut Budget::unlimited();
    from_fn(|c| {
        let passes = |p| is_extra_strong(&rings[c], p, ladders[c].terms(), parts[c].1, paid);
        parameters[c].map(passes) == Some(Ok(true))
    })
}

/// Calls `step` with each chain and each bit of its odd part, from the left of the longest.
#[inline(always)]
fn for_each_bit<W: Word, const CHAINS: usize>(
    parts: [(W, usize); CHAINS],
    mut step: impl FnMut(usize, bool),
) {
    let bits = parts.iter().fold(1, |bits, (odd, _)| odd.bits().max(bits));
    let mut unread = parts.map(|(odd, _)| odd << (W::MAX_BITS - bits));
    for _ in 0..bits {
        for (c, unread) in unread.iter_mut().enumerate() {
            step(c, next_bit(unread));
        }
    }
}

/// Shifts out the top bit.
#[inline(always)]
fn next_bit<W: Word>(word: &mut W) -> bool {
    let bit = (*word >> (W::MAX_BITS - 1)).is_odd();
    *word = *word << 1;
    bit
}
