//! Marks the values of a piece of the range in a table, in word arithmetic.
//!
//! A piece needs nothing from the one before it, so pieces can go to any thread.

use std::ops::Range;

use arith::{Budget, Stop};
use factor::internal::{PrimePowers, primes_between};

use crate::cones::Cones;
use crate::problem::Wanted;

/// The rows, or the primes, between two looks at the deadline.
const STEPS_PER_CHECK: u64 = 1 << 12;

/// The values among some consecutive numbers, which it gives in order with their ways.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    first: u64,
    /// A bit for each number, which is cleared when the value is given.
    taken: Vec<u64>,
    /// The ways of each number, or nothing if they are not wanted. They are at most six times its
    /// divisors, of which a word has fewer than 2¹⁸.
    ways: Vec<u32>,
    /// The words of `taken` that are used up.
    done: usize,
}

impl Piece {
    /// The size of the tables for 64 numbers.
    pub(crate) fn bytes_per_word(wanted: Wanted) -> u64 {
        8 + if wanted.ways { 64 * 4 } else { 0 }
    }

    /// Sieves from `first` ≥ 1 to `last`. The work has been paid for, so `budget` is only looked at.
    pub(crate) fn sieve(
        cones: &Cones,
        (first, last): (u64, u64),
        wanted: Wanted,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let length = (last - first) as usize + 1;
        let mut piece = Self {
            first,
            taken: vec![0; length.div_ceil(64)],
            ways: vec![0; if wanted.ways { length } else { 0 }],
            done: 0,
        };
        let mut is_coprime = Vec::new();
        for cone in cones.iter() {
            let [Ok(a), Ok(b), Ok(c)] = cone.coefficients.each_ref().map(u64::try_from) else {
                continue;
            };
            let Some(room) = last.checked_sub(a) else { continue };
            let rows = if cone.is_ray() { 0..1 } else { 1..first_above(c, b, room) };
            for y in rows {
                if y % STEPS_PER_CHECK == 1 {
                    budget.check()?;
                }
                // The row's value at x = 1 is at most `last`, so nothing here overflows.
                let (linear, constant) = (b * y, c * y * y);
                let [start, end] = [first - 1, last]
                    .map(|bound| first_above(a, linear, bound.saturating_sub(constant)));
                let points = places([a, linear, constant.wrapping_sub(first)], start..end);
                // Only coprime x and y give a prime in any case.
                if wanted.primitive && !wanted.primes {
                    flag_coprime(start..end, y, &mut is_coprime);
                    piece.mark(points.zip(is_coprime.iter().copied()), cone.weight);
                } else {
                    piece.mark(points.map(|place| (place, true)), cone.weight);
                }
            }
        }
        if wanted.primes {
            piece.keep_primes(last, budget)?;
        }
        Ok(piece)
    }

    /// Marks those of the `points` that count, without a branch on it.
    fn mark(&mut self, points: impl Iterator<Item = (usize, bool)>, weight: u32) {
        let (taken, ways) = (&mut self.taken[..], &mut self.ways[..]);
        for (place, counts) in points {
            taken[place / 64] |= u64::from(counts) << (place % 64);
            if !ways.is_empty() {
                ways[place] += u32::from(counts) * weight;
            }
        }
    }

    fn keep_primes(&mut self, last: u64, budget: &Budget) -> Result<(), Stop> {
        let (mut kept, mut steps) = (vec![0; self.taken.len()], 0);
        primes_between(self.first - 1, last).try_for_each(|p| {
            let place = (p - self.first) as usize;
            kept[place / 64] |= self.taken[place / 64] & 1 << (place % 64);
            steps += 1;
            if steps % STEPS_PER_CHECK == 0 { budget.check() } else { Ok(()) }
        })?;
        self.taken = kept;
        Ok(())
    }
}

impl Iterator for Piece {
    /// A value, and its ways or else 0.
    type Item = (u64, u32);

    fn next(&mut self) -> Option<Self::Item> {
        while *self.taken.get(self.done)? == 0 {
            self.done += 1;
        }
        let word = &mut self.taken[self.done];
        let place = 64 * self.done + word.trailing_zeros() as usize;
        *word &= *word - 1;
        Some((self.first + place as u64, self.ways.get(place).copied().unwrap_or(0)))
    }

    fn count(self) -> usize {
        self.taken.iter().map(|word| word.count_ones() as usize).sum()
    }
}

/// The least x ≥ 1 with a·x² + b·x > n, for a ≥ 1.
fn first_above(a: u64, b: u64, n: u64) -> u64 {
    // This formula for the root subtracts nothing, so its relative error is a few times 2⁻⁵³. The
    // root is below 2³², and is lowered by far more than that error. The 1 only guards 0/0.
    let (p, q, r) = (a as f64, b as f64, n as f64);
    let root = 2.0 * r / (q + (q * q + 4.0 * p * r).sqrt()).max(1.0);
    let mut x = u64::from((root - 1e-4) as u32) + 1;
    while (u128::from(a) * u128::from(x) + u128::from(b)) * u128::from(x) <= n.into() {
        x += 1;
    }
    x
}

/// a·x² + b·x + c for each x, by differences. They are places in the table, so the arithmetic may be
/// modulo 2⁶⁴.
fn places([a, b, c]: [u64; 3], xs: Range<u64>) -> impl Iterator<Item = usize> {
    let at = |x: u64| a.wrapping_mul(x).wrapping_add(b).wrapping_mul(x).wrapping_add(c);
    let (mut place, mut step) = (at(xs.start), at(xs.start + 1).wrapping_sub(at(xs.start)));
    xs.map(move |_| {
        let current = place as usize;
        (place, step) = (place.wrapping_add(step), step.wrapping_add(a.wrapping_mul(2)));
        current
    })
}

/// Sets a flag for each x that says whether it is coprime to `y`.
fn flag_coprime(xs: Range<u64>, y: u64, flags: &mut Vec<bool>) {
    flags.clear();
    if y == 0 || xs.is_empty() {
        return flags.extend(xs.map(|x| x == 1));
    }
    flags.resize((xs.end - xs.start) as usize, true);
    for (p, _) in PrimePowers::new(y) {
        let p = p.into_inner();
        let offset = xs.start.next_multiple_of(p) - xs.start;
        flags.iter_mut().skip(offset as usize).step_by(p as usize).for_each(|flag| *flag = false);
    }
}
