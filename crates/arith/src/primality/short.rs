//! The test for one and two words. Every n here has no small factor.
//!
//! A product at these sizes takes longer to arrive than to issue. So a batch interleaves the chains
//! of several numbers, and a single word runs both halves of its own test at once.

use std::array::from_fn;

use super::{is_extra_strong, is_strong, lucas_parameter, most_work, odd_part};
use crate::natural::Operations;
use crate::ring::Ring;
use crate::ring::ladder::{Ladder, Products};
use crate::ring::short::{Reduced, Short, Signed};
use crate::ring::word::Word;
use crate::{Budget, Stop};

pub(super) fn test_word(n: u64, budget: &mut Budget) -> Result<bool, Stop> {
    budget.spend(most_work(&n))?;
    if n.bits() <= Signed::MAX_BITS { both_halves::<Signed>(n) } else { both_halves::<Reduced>(n) }
}

/// Two words keep the multiplier busy enough that the halves may as well take turns.
pub(super) fn test_double_word(n: u128, budget: &mut Budget) -> Result<bool, Stop> {
    budget.spend(most_work(&n))?;
    let rings = &[Short::new(n)];
    Ok(base_two::<_, Reduced, 1>(rings) == [true] && lucas::<_, Reduced, 1>(rings) == [true])
}

fn both_halves<P: Products<Short<u64>>>(n: u64) -> Result<bool, Stop> {
    let Some(p) = lucas_parameter(&n) else { return Ok(false) };
    let ring = &Short::new(n);
    let ((below, below_twos), (above, above_twos)) = (odd_part(n / 2), odd_part(n / 2 + 1));
    let (mut power, mut ladder) = (ring.one(), Ladder::new(ring, ring.element(&p)));
    for_each_bit([below, above], |half, bit| match half {
        0 => power = P::square_and_double_if(ring, power, bit),
        _ => ladder.step::<_, P>(ring, bit),
    });
    let paid = &mut Budget::unlimited();
    Ok(is_strong(ring, P::element(ring, power), below_twos, paid)?
        && is_extra_strong(ring, p, ladder.terms::<_, P>(ring), above_twos, paid)?)
}

/// Tests `numbers`, which are paid for and come with their positions in `answers`, so many powers
/// or ladders at a time. Composites drop out after the first half; their answers are left alone.
pub(super) fn test<W: Word, P: Products<Short<W>>, const POWERS: usize, const LADDERS: usize>(
    numbers: &[(usize, W)],
    budget: &Budget,
    answers: &mut [Result<bool, Stop>],
) {
    // So many stay in the cache, and take too little time to need a look at the budget.
    for numbers in numbers.chunks(256) {
        if let Err(stop) = budget.check() {
            numbers.iter().for_each(|&(i, _)| answers[i] = Err(stop));
            continue;
        }
        let mut rings: Vec<_> = numbers.iter().map(|&(i, n)| (i, Short::new(n))).collect();
        keep_passing(&mut rings, base_two::<W, P, POWERS>);
        keep_passing(&mut rings, lucas::<W, P, LADDERS>);
        rings.iter().for_each(|&(i, _)| answers[i] = Ok(true));
    }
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

/// Which of the moduli pass the first half.
fn base_two<W: Word, P: Products<Short<W>>, const CHAINS: usize>(
    rings: &[Short<W>; CHAINS],
) -> [bool; CHAINS] {
    let parts = rings.map(|ring| odd_part(ring.n >> 1));
    let mut powers = rings.map(|ring| ring.one());
    for_each_bit(parts.map(|(odd, _)| odd), |c, bit| {
        powers[c] = P::square_and_double_if(&rings[c], powers[c], bit);
    });
    let paid = &mut Budget::unlimited();
    from_fn(|c| {
        is_strong(&rings[c], P::element(&rings[c], powers[c]), parts[c].1, paid) == Ok(true)
    })
}

/// Which of them pass the second.
fn lucas<W: Word, P: Products<Short<W>>, const CHAINS: usize>(
    rings: &[Short<W>; CHAINS],
) -> [bool; CHAINS] {
    let parts = rings.map(|ring| odd_part((ring.n >> 1) + W::from(1)));
    let parameters = rings.map(|ring| lucas_parameter(&ring.n));
    let mut ladders: [_; CHAINS] =
        from_fn(|c| Ladder::new(&rings[c], rings[c].element(&parameters[c].unwrap_or(0))));
    for_each_bit(parts.map(|(odd, _)| odd), |c, bit| ladders[c].step::<_, P>(&rings[c], bit));
    let paid = &mut Budget::unlimited();
    from_fn(|c| {
        let terms = ladders[c].terms::<_, P>(&rings[c]);
        parameters[c].map(|p| is_extra_strong(&rings[c], p, terms, parts[c].1, paid))
            == Some(Ok(true))
    })
}

/// Calls `step` with each chain and each bit of its exponent, from the left of the longest.
#[inline(always)]
fn for_each_bit<W: Word, const CHAINS: usize>(
    exponents: [W; CHAINS],
    mut step: impl FnMut(usize, bool),
) {
    let bits = exponents.iter().fold(1, |bits, exponent| exponent.bits().max(bits));
    let mut unread = exponents.map(|exponent| exponent << (W::MAX_BITS - bits));
    for _ in 0..bits {
        for (c, unread) in unread.iter_mut().enumerate() {
            step(c, (*unread >> (W::MAX_BITS - 1)).is_odd());
            *unread = *unread << 1;
        }
    }
}
