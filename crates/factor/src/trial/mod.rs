//! Trial division of a number of more than one word.
//!
//! The number is folded into one word modulo a product of a few primes, and [`table`] tests that
//! word. The primes of a block that divide it are then removed together, by one long division.

pub(crate) mod table;

use std::array::from_fn;

use arith::internal::{Operations, cost};
use arith::{Budget, Stop, UBig};

use crate::coprime::budgeted_removal;
use crate::primes;
use crate::word::PrimePowers;
use table::{DIVISORS, Divisor, PRIMES};

/// Primes of the table in a block. Fewer notice sooner that one word is left; more read the clock
/// less often.
const PRIMES_PER_BLOCK: usize = 256;

/// The range of numbers that a block beyond the table covers. Fewer than the first do not repay
/// setting up a sieve; the second keeps a block short on the longest numbers.
const BLOCK_LENGTHS: [u64; 2] = [1 << 9, 1 << 13];

/// Folds in step. Each waits eight cycles for its own products, and the others fill the wait.
const INTERLEAVED_FOLDS: usize = 4;

/// Beyond the table, division goes on without a find for one part in this many of the work of a
/// primality test. More wastes less on the usual number, and crosses shorter gaps between primes.
/// A long test takes several times its price, so the share of the time is nearer a fiftieth.
const TEST_PARTS: u64 = 16;

/// Each prime found allows one more such part between finds, up to this many.
const MAX_PARTS: u64 = 8;

/// The bound for a number of `bits` > 64 bits. A prime costs a few cycles to try; one that is left
/// costs a curve and a primality test, which grow with the number.
pub(crate) const fn bound(bits: usize) -> u32 {
    if bits <= 128 { 1 << 14 } else { table::BOUND }
}

/// A trial division in progress. Wherever it is stopped, the number is `rest` times the `powers`.
pub(crate) struct Division {
    pub(crate) rest: UBig,
    /// Ascending.
    pub(crate) powers: Vec<(u32, u32)>,
    /// The rest has no prime up to this.
    pub(crate) bound: u32,
}

impl Division {
    /// Starts on an `n` ≥ 1 that has no prime up to `bound`.
    pub(crate) fn new(n: UBig, bound: u32) -> Self {
        Self { rest: n, powers: Vec::new(), bound }
    }

    /// Divides as far as [`bound`] says for what is left, or until that is one word. If the
    /// last primes of the table still divide, it goes on beyond them.
    pub(crate) fn through_table(&mut self, budget: &mut Budget) -> Result<(), Stop> {
        let twos = self.rest.twos();
        if twos > 0 {
            self.rest >>= twos;
            self.powers.push((2, twos as u32));
        }
        while self.rest.bits() > 64 && self.bound < bound(self.rest.bits()) {
            let goal = bound(self.rest.bits());
            let start = table::count_up_to(self.bound);
            let end = table::count_up_to(goal).min(start + PRIMES_PER_BLOCK);
            budget.spend(((end - start) * (self.rest.bits() / 64 + 3) / 3) as u64)?;
            let (primes, divisors) = (&PRIMES[start..end], &DIVISORS[start..end]);
            self.remove(dividing_primes_with_inverses(&self.rest, primes, divisors, 4), budget)?;
            self.bound = PRIMES.get(end).map_or(goal, |next| next - 1);
        }
        match self.powers[..] {
            [.., (p, _), _] if p > table::BOUND / 4 * 3 && self.bound >= table::BOUND => {
                self.beyond_table(budget)
            }
            _ => Ok(()),
        }
    }

    /// Goes on dividing for as long as that is cheap beside a primality test of what is left, and
    /// for longer while it finds primes.
    pub(crate) fn beyond_table(&mut self, budget: &mut Budget) -> Result<(), Stop> {
        let mut work_since_find = 0;
        loop {
            let bits = self.rest.bits();
            // A test that is out of reach earns no more than a second or so of the default budget.
            let test = cost::modular_power(bits, bits).min(budget.remaining() / 4);
            let parts = (self.powers.len() as u64).clamp(1, MAX_PARTS);
            let allowance = (test / TEST_PARTS * parts).saturating_sub(work_since_find);
            // The sieve, and a fold for every thirty numbers or so.
            let work_per_number = 4 + bits as u64 / 64 / 32;
            let [shortest, longest] = BLOCK_LENGTHS;
            let length = (allowance / work_per_number).min(longest);
            let end = u32::try_from(u64::from(self.bound) + length);
            let (true, Ok(end)) = (length >= shortest, end) else { return Ok(()) };

            budget.spend(length * work_per_number)?;
            let block = primes::between(self.bound.into(), end.into());
            let found = dividing_primes(&self.rest, &block.map(|p| p as u32).collect::<Vec<_>>());
            work_since_find =
                if found.is_empty() { work_since_find + length * work_per_number } else { 0 };
            self.remove(found, budget)?;
            self.bound = end;
        }
    }

    /// Divides by the primes of `known`, wherever they lie. The bound stays as it is.
    pub(crate) fn by_primes_of(&mut self, known: &[u32], budget: &mut Budget) -> Result<(), Stop> {
        let mut primes = Vec::new();
        for &divisor in known.iter().filter(|&&divisor| divisor > self.bound) {
            budget.spend(PrimePowers::cost(divisor.into()))?;
            primes.extend(PrimePowers::new(divisor.into()).map(|(p, _)| p.into_inner() as u32));
        }
        primes.retain(|&p| p > self.bound.max(2));
        primes.sort_unstable();
        primes.dedup();
        for block in primes.chunks(PRIMES_PER_BLOCK) {
            budget.spend(block.len() as u64 * (30 + cost::pass(&self.rest) / 4))?;
            self.remove(dividing_primes(&self.rest, block), budget)?;
        }
        Ok(())
    }

    /// Removes every power of `primes`, each of which divides the rest. If stopped, it removes none.
    fn remove(&mut self, mut primes: Vec<u32>, budget: &mut Budget) -> Result<(), Stop> {
        if primes.is_empty() {
            return Ok(());
        }
        let (mut rest, mut powers, mut exponent) = (self.rest.clone(), Vec::new(), 0);
        while !primes.is_empty() {
            let product = primes::product(&primes);
            budget.spend(2 * cost::division(&rest, &product))?;
            (rest, exponent) = (rest / &product, exponent + 1);
            let mut residue = &rest % &product;
            if residue.is_zero() {
                let times;
                (rest, times) = budgeted_removal(&rest, &product, budget)?;
                (residue, exponent) = (&rest % &product, exponent + times);
            }
            let exhausted = primes.extract_if(.., |&mut p| residue.rem_word(p.into()) != 0);
            powers.extend(exhausted.map(|p| (p, exponent)));
        }
        powers.sort_unstable();
        self.rest = rest;
        self.powers.append(&mut powers);
        Ok(())
    }
}

/// Those of the ascending odd `primes` that divide `n`, for primes that need not be in the table.
fn dividing_primes(n: &UBig, primes: &[u32]) -> Vec<u32> {
    let divisors: Vec<_> = primes.iter().map(|&p| Divisor::new(p.into())).collect();
    let per_word = primes.last().map_or(1, |&largest| 64 / u64::from(largest).bits());
    dividing_primes_with_inverses(n, primes, &divisors, per_word)
}

/// Those of `primes` that divide `n`. The product of any `per_word` of them fits a word.
#[inline(always)]
fn dividing_primes_with_inverses(
    n: &UBig,
    primes: &[u32],
    divisors: &[Divisor],
    per_word: usize,
) -> Vec<u32> {
    let mut found = Vec::new();
    let stride = INTERLEAVED_FOLDS * per_word;
    n.with_limbs(|limbs| {
        for (primes, divisors) in primes.chunks(stride).zip(divisors.chunks(stride)) {
            // The prime at place i goes to fold i mod INTERLEAVED_FOLDS.
            let (mut moduli, mut inverses) = ([1; INTERLEAVED_FOLDS], [1u64; INTERLEAVED_FOLDS]);
            for (i, (&p, divisor)) in primes.iter().zip(divisors).enumerate() {
                let i = i % INTERLEAVED_FOLDS;
                moduli[i] *= u64::from(p);
                inverses[i] = inverses[i].wrapping_mul(divisor.inverse);
            }
            let words = fold(limbs, moduli, inverses);
            for (i, (&p, divisor)) in primes.iter().zip(divisors).enumerate() {
                if divisor.divide(words[i % INTERLEAVED_FOLDS]).is_some() {
                    found.push(p);
                }
            }
        }
    });
    found
}

/// For each odd modulus, a word that is congruent to the number times a unit, −2^(−64·limbs): the
/// carry left by exact division from the low end.
#[inline(always)]
fn fold<const K: usize>(limbs: &[u64], moduli: [u64; K], inverses: [u64; K]) -> [u64; K] {
    limbs.iter().fold([0; K], |carries, limb| {
        from_fn(|i| {
            let (low, borrow) = limb.overflowing_sub(carries[i]);
            let multiple = u128::from(low.wrapping_mul(inverses[i])) * u128::from(moduli[i]);
            (multiple >> 64) as u64 + u64::from(borrow)
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_prime_within_the_bound_is_found_at_each_length() {
        for mersenne in [89, 521] {
            let rest = (UBig::from(1u8) << mersenne) - 1u8;
            // Ten primes at a time, from all over the table.
            let all = &PRIMES[..table::count_up_to(bound(mersenne))];
            let stride = all.len() / 10;
            for first in 0..stride {
                let powers: Vec<_> =
                    all[first..].iter().step_by(stride).map(|&p| (p, 1 + p % 7)).collect();
                let power = |&(p, e): &(u32, u32)| UBig::from(p).pow(e as usize);
                let n = powers.iter().map(power).fold(rest.clone(), |x, y| x * y);
                let mut division = Division::new(n, 1);
                division.through_table(&mut Budget::unlimited()).unwrap();
                assert_eq!((division.powers, &division.rest), (powers, &rest));
            }
        }
    }

    #[test]
    fn beyond_the_table_no_prime_is_skipped_where_fewer_fit_a_word() {
        for edge in [1 << 16, 1 << 21, (1 << 32) - 20_000] {
            let low = (edge - 3000).max(1 << 16);
            let all: Vec<_> = primes::between(low, low + 6000).map(|p| p as u32).collect();
            let mut division = Division::new(primes::product(&all), low as u32);
            division.beyond_table(&mut Budget::unlimited()).unwrap();
            let (found, left) = all.split_at(division.powers.len());
            assert!(found.iter().map(|&p| (p, 1)).eq(division.powers) && left.len() < 30);
            assert_eq!(division.rest, primes::product(left));
        }
    }
}
