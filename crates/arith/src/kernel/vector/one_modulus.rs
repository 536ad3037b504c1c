//! Montgomery products of one number whose 52-bit digits are spread over the lanes of vectors.
//!
//! The usual reduction finds one digit of the quotient at a time, and a vector unit waits for each.
//! Here there are three plain products instead: t = a·b, q = t·(−1/n) mod R and (t + q·n)/R. Each
//! is summed a vector of columns at a time, with no chain from one digit to the next.
//!
//! S. Gueron and V. Krasnov, *Accelerating big integer arithmetic using Intel IFMA extensions*,
//! ARITH 23 (2016), describe the representation.

use std::ops::Range;

use super::{Cpu, IFMA_DIGIT_BITS, IFMA_LANES, IfmaVector};
use crate::kernel::digits::{bit_length, is_below, regroup, word_inverse};
use crate::kernel::{Modulus, Routines, with_workspace};
use crate::thresholds::MODULAR_IFMA;

const MAX_DIGIT: u64 = (1 << IFMA_DIGIT_BITS) - 1;

/// The digits of one vector.
type Block = [u64; IFMA_LANES];

const BLOCK_BITS: usize = IFMA_LANES * IFMA_DIGIT_BITS as usize;

// A pair of blocks adds 16 digits to each column, and a lane holds the sum of 4096. So a column of
// the longest modulus needs no carry on the way, with room to spare for what it starts from.
const _: () = assert!(16 * (64 * *MODULAR_IFMA.end()).div_ceil(BLOCK_BITS) <= 2048);

const ANY_LENGTH: usize = 0;

/// Whether vectors beat limbs at this size.
pub(crate) fn beats_limbs(n: &[u64]) -> bool {
    MODULAR_IFMA.contains(&n.len())
}

/// Prepares `n`, given as limbs, on a processor that has IFMA.
pub(crate) fn modulus<V: IfmaVector>(n: &[u64]) -> Modulus {
    // One spare bit holds a sum or a product until n is subtracted.
    let mut digits = vec![0; (bit_length::<64>(n) + 1).div_ceil(BLOCK_BITS) * IFMA_LANES];
    regroup(64, n.iter().copied(), IFMA_DIGIT_BITS, &mut digits);
    // With a constant length the loops unroll, which matters while they are this short.
    let routines = match digits.len() / IFMA_LANES {
        2 => routines::<V, 2>(),
        3 => routines::<V, 3>(),
        _ => routines::<V, ANY_LENGTH>(),
    };
    Modulus {
        digit_bits: IFMA_DIGIT_BITS,
        inverse: negated_inverse(&digits),
        digits,
        routines,
        transformed: None,
    }
}

/// The q < R with q·n + 1 ≡ 0 modulo R, a column at a time.
fn negated_inverse(n: &[u64]) -> Vec<u64> {
    let product = |(&a, &b): (&u64, &u64)| u128::from(a) * u128::from(b);
    let inverse = word_inverse(n[0]).wrapping_neg();
    let (mut q, mut column) = (Vec::with_capacity(n.len()), 1);
    for i in 0..n.len() {
        column += q.iter().rev().zip(&n[1..]).map(product).sum::<u128>();
        q.push((column as u64).wrapping_mul(inverse) & MAX_DIGIT);
        column = (column + product((&q[i], &n[0]))) >> IFMA_DIGIT_BITS;
    }
    q
}

#[inline]
fn cpu<V: IfmaVector>() -> V::Cpu {
    V::Cpu::detect().expect("these routines are chosen only where the processor has IFMA")
}

fn add<V: IfmaVector>(a: &mut [u64], b: &[u64], n: &Modulus) {
    add_digits::<V>(a, b, false);
    reduce_once::<V>(a, n);
}

fn sub<V: IfmaVector>(a: &mut [u64], b: &[u64], n: &Modulus) {
    if !add_digits::<V>(a, b, true) {
        add_digits::<V>(a, &n.digits, false);
    }
}

#[inline]
fn reduce_once<V: IfmaVector>(a: &mut [u64], n: &Modulus) {
    if !is_below(a, &n.digits) {
        add_digits::<V>(a, &n.digits, true);
    }
}

/// a ← a + b, or a + (R − b) if `negate`. Returns the carry.
fn add_digits<V: IfmaVector>(a: &mut [u64], b: &[u64], negate: bool) -> bool {
    let cpu = cpu::<V>();
    cpu.run(
        #[inline(always)]
        || {
            let (max, one) = (cpu.splat(MAX_DIGIT), cpu.splat(1));
            let flip = cpu.splat(if negate { MAX_DIGIT } else { 0 });
            let mut carry = u32::from(negate);
            for (a, b) in a.as_chunks_mut().0.iter_mut().zip(b.as_chunks().0) {
                let sum = V::load(cpu, a) + (V::load(cpu, b) ^ flip);
                // One addition of masks runs the carries through the digits that are all ones.
                let makes = u32::from(sum.exceeds(max));
                let passes = u32::from(sum.exceeds(max - one)) ^ makes;
                let run = (makes << 1 | carry) + passes;
                sum.blend((run ^ passes) as u8, sum + one).digit().store(a);
                carry = run >> IFMA_LANES;
            }
            carry != 0
        },
    )
}

fn routines<V: IfmaVector, const BLOCKS: usize>() -> Routines {
    let square = |a: &mut [u64], n: &Modulus| product::<V, BLOCKS, true>(a, &[], n);
    Routines { add: add::<V>, sub: sub::<V>, mul: product::<V, BLOCKS, false>, square }
}

fn product<V: IfmaVector, const BLOCKS: usize, const SQUARE: bool>(
    a: &mut [u64],
    b: &[u64],
    n: &Modulus,
) {
    let cpu = cpu::<V>();
    with_workspace(3 * a.len(), |scratch| {
        cpu.run(
            #[inline(always)]
            || {
                let length = if BLOCKS == ANY_LENGTH { a.len() / IFMA_LANES } else { BLOCKS };
                let a = &mut a.as_chunks_mut().0[..length];
                let b = &b.as_chunks().0[..if SQUARE { 0 } else { length }];
                let (t, q) = scratch.as_chunks_mut().0[..3 * length].split_at_mut(2 * length);
                let mut carries = Carries::new(cpu.splat(0));
                for (k, t) in t.iter_mut().enumerate() {
                    let sum = if SQUARE {
                        square_columns::<V>(cpu, a, k)
                    } else {
                        columns(cpu.splat(0), b, a, k)
                    };
                    carries.absorb(sum).store(t);
                }
                carries.finish(t);
                reduce::<V>(cpu, a, t, q, n);
            },
        );
    });
    reduce_once::<V>(a, n);
}

/// out ← (t + q·n)/R, which is below 2n.
#[inline(always)]
fn reduce<V: IfmaVector>(
    cpu: V::Cpu,
    out: &mut [Block],
    t: &[Block],
    q: &mut [Block],
    n: &Modulus,
) {
    let (length, zero) = (out.len(), cpu.splat(0));
    let (inverse, n) = (&n.inverse.as_chunks().0[..length], &n.digits.as_chunks().0[..length]);
    let mut carries = Carries::new(zero);
    for (k, q) in q.iter_mut().enumerate() {
        carries.absorb(columns(zero, inverse, &t[..length], k)).store(q);
    }
    carries.finish(q);

    // The low half of t + q·n is a multiple of R, so its top column, rounded up, is its carry.
    let top = columns(V::load(cpu, &t[length - 1]), n, q, length - 1);
    let mut carries = Carries::new(top.carries + (top.digits + cpu.splat(MAX_DIGIT)).carry());
    for (k, out) in (length..).zip(out.iter_mut()) {
        carries.absorb(columns(V::load(cpu, &t[k]), n, q, k)).store(out);
    }
    carries.finish(out);
}

/// The sums of eight columns, each split into a digit and what it owes the next column.
struct Columns<V> {
    digits: V,
    carries: V,
}

/// `start` plus columns 8k to 8k + 7 of a·b.
#[inline(always)]
fn columns<V: IfmaVector>(start: V, a: &[Block], b: &[Block], k: usize) -> Columns<V> {
    sum_pairs::<V, false>(start, a, b, k, k.saturating_sub(a.len())..b.len().min(k + 1))
}

/// Columns 8k to 8k + 7 of a²: twice the products aᵢ·aⱼ with i < j, and the squares.
#[inline(always)]
fn square_columns<V: IfmaVector>(cpu: V::Cpu, a: &[Block], k: usize) -> Columns<V> {
    let middle = if k.is_multiple_of(2) {
        diagonal::<V, 0>(cpu, a, k / 2)
    } else {
        diagonal::<V, 1>(cpu, a, k / 2)
    };
    sum_pairs::<V, true>(middle, a, a, k, k.saturating_sub(a.len())..k / 2)
}

/// What block j of a contributes to the vector 2j + `ODD` of a², where it meets the diagonal.
#[inline(always)]
fn diagonal<V: IfmaVector, const ODD: usize>(cpu: V::Cpu, a: &[Block], j: usize) -> V {
    let zero = cpu.splat(0);
    let shifted = block::<V>(cpu, a, j + ODD).shifts(block::<V>(cpu, a, (j + ODD).wrapping_sub(1)));
    let (mut low, mut high) = ([zero; 2], [zero; 2]);
    for s in 0..IFMA_LANES / 2 * (1 + ODD) {
        // Digit s meets itself in column 2s, and higher digits in the columns above.
        let above = |column: usize| (u32::MAX << (column + 1) >> (IFMA_LANES * ODD)) as u8;
        let (digit, i) = (cpu.splat(a[j][s]), s % 2);
        low[i] = low[i].blend(above(2 * s), low[i].add_low(shifted[s], digit));
        high[i] = high[i].blend(above(2 * s + 1), high[i].add_high(shifted[s + 1], digit));
    }
    let half = (low[0] + low[1]) + (high[0] + high[1]);
    let indices = V::load(cpu, &[0, 0, 1, 1, 2, 2, 3, 3]) + cpu.splat(4 * ODD as u64);
    let twice = V::load(cpu, &a[j]).permute(indices);
    let squares = zero.add_low(twice, twice).blend(0b1010_1010, zero.add_high(twice, twice));
    half + half + squares
}

/// `start` plus what the blocks `range` of b contribute to the vector k of a·b, twice if `DOUBLE`.
#[inline(always)]
fn sum_pairs<V: IfmaVector, const DOUBLE: bool>(
    start: V,
    a: &[Block],
    b: &[Block],
    k: usize,
    range: Range<usize>,
) -> Columns<V> {
    let cpu = start.cpu();
    // Eight sums cover the latency of the multiplier.
    let (mut low, mut high) = ([cpu.splat(0); 4], [cpu.splat(0); 4]);
    let mut upper = block::<V>(cpu, a, k - range.start);
    for j in range {
        let (lower, b) = (block::<V>(cpu, a, (k - j).wrapping_sub(1)), &b[j]);
        let shifted = upper.shifts(lower);
        for s in 0..IFMA_LANES {
            let digit = cpu.splat(b[s]);
            low[s % 4] = low[s % 4].add_low(shifted[s], digit);
            high[s % 4] = high[s % 4].add_high(shifted[s + 1], digit);
        }
        upper = lower;
    }
    let sum = ((low[0] + high[0]) + (low[1] + high[1])) + ((low[2] + high[2]) + (low[3] + high[3]));
    let sum = start + if DOUBLE { sum + sum } else { sum };
    Columns { digits: sum.digit(), carries: sum.carry() }
}

/// Block i of a, or zeros beyond either end.
#[inline(always)]
fn block<V: IfmaVector>(cpu: V::Cpu, a: &[Block], i: usize) -> V {
    V::load(cpu, a.get(i).unwrap_or(&[0; IFMA_LANES]))
}

/// Moves each column's carry up by one column, from the lowest vector to the highest.
struct Carries<V> {
    pending: V,
    /// The union of the bits of all results, to show whether one of them overflowed in turn.
    seen: V,
}

impl<V: IfmaVector> Carries<V> {
    #[inline(always)]
    fn new(pending: V) -> Self {
        Self { pending, seen: pending.cpu().splat(0) }
    }

    #[inline(always)]
    fn absorb(&mut self, columns: Columns<V>) -> V {
        let digits = columns.digits + columns.carries.shifts(self.pending)[1];
        *self = Self { pending: columns.carries, seen: self.seen | digits };
        digits
    }

    /// Carries are a few bits long, so a second round is rare unless digits are all ones.
    #[inline(always)]
    fn finish(self, results: &mut [Block]) {
        if self.seen.exceeds(self.seen.cpu().splat(MAX_DIGIT)) != 0 {
            ripple(results.as_flattened_mut());
        }
    }
}

#[cold]
fn ripple(digits: &mut [u64]) {
    let mut carry = 0;
    for digit in digits {
        let sum = *digit + carry;
        (*digit, carry) = (sum & MAX_DIGIT, sum >> IFMA_DIGIT_BITS);
    }
}
