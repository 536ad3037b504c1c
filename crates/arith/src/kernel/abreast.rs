//! Montgomery arithmetic on eight numbers abreast: vector i holds the 52-bit digit i of each.
//!
//! Every lane has its own modulus n < R/4, and residues lie below 2n, so that a product needs no
//! final subtraction (C. Walter, *Montgomery exponentiation needs no final subtractions*,
//! Electronics Letters 35, 1999). Digits are grouped into tiles of K. The product is summed one
//! column of tiles at a time, in registers, together with the multiple of n that clears it.

use super::digits::{self, word_inverse};
use super::ifma::{Ifma, MAX_DIGIT, RADIX, Vector};
use crate::Natural;

/// The most digits. Beyond, the lead of lanes over one number at a time dwindles while their
/// tables outgrow the cache. A column's sum, of four terms for each digit, must also fit a lane.
pub(crate) const MAX_DIGITS: usize = 80;

/// The digits in which moduli of this size are held: whole tiles, with two bits to spare.
pub(crate) fn digits_for(bits: usize) -> usize {
    match (bits + 2).div_ceil(RADIX as usize) {
        digits @ ..=6 => digits.max(2),
        digits => digits.next_multiple_of(4).min(digits.next_multiple_of(5)),
    }
}

/// Writes the digits of one number into a lane.
#[inline]
pub(crate) fn set_lane(vectors: &mut [Vector], lane: usize, digits: &[u64]) {
    for (vector, &digit) in vectors.iter_mut().zip(digits) {
        vector.lanes_mut()[lane] = digit;
    }
}

/// The number in a lane.
#[inline]
pub(crate) fn integer<T: Natural>(vectors: &[Vector], lane: usize) -> T {
    digits::integer::<RADIX, T>(vectors.iter().map(|vector| vector.lanes()[lane]))
}

/// Eight odd moduli, with the routines that suit their length.
pub(crate) struct Moduli {
    digits: Vec<Vector>,
    /// −1/n modulo 2⁶⁴, of which the multiplier reads one digit.
    inverse: Vector,
    routines: Routines,
}

#[derive(Clone, Copy)]
struct Routines {
    mul: fn(&mut [Vector], &[Vector], &Moduli),
    square: fn(&mut [Vector], &Moduli),
    square_and_scale: fn(&mut [Vector], &Vector, &Moduli),
}

/// The routines for `$digits` digits, which may depend on `$a`, in at most `$tiles` tiles of `$k`.
macro_rules! routines {
    ($k:literal, $tiles:expr, |$a:ident| $digits:expr) => {
        Routines {
            mul: |$a, b, n| {
                n.cpu().run(
                    #[inline(always)]
                    || {
                        let digits = $digits;
                        product::<$k, { $tiles }, false>(&mut $a[..digits], b, n);
                    },
                );
            },
            square: |$a, n| {
                n.cpu().run(
                    #[inline(always)]
                    || {
                        let digits = $digits;
                        product::<$k, { $tiles }, true>(&mut $a[..digits], &[], n);
                    },
                );
            },
            square_and_scale: |$a, factor, n| {
                n.cpu().run(
                    #[inline(always)]
                    || {
                        let digits = $digits;
                        product::<$k, { $tiles }, true>(&mut $a[..digits], &[], n);
                        scale(&mut $a[..digits], *factor, n);
                    },
                );
            },
        }
    };
}

impl Moduli {
    /// `digits` has a length that [`digits_for`] gave, at most [`MAX_DIGITS`].
    pub(crate) fn new(digits: Vec<Vector>) -> Self {
        let routines = match digits.len() {
            2 => routines!(2, 1, |a| 2),
            3 => routines!(3, 1, |a| 3),
            4 => routines!(4, 1, |a| 4),
            5 => routines!(5, 1, |a| 5),
            6 => routines!(6, 1, |a| 6),
            8 => routines!(4, 2, |a| 8),
            10 => routines!(5, 2, |a| 10),
            length if length % 5 == 0 => routines!(5, MAX_DIGITS / 5, |a| a.len()),
            _ => routines!(4, MAX_DIGITS / 4, |a| a.len()),
        };
        let mut inverse = digits[0];
        for lane in inverse.lanes_mut() {
            *lane = word_inverse(*lane).wrapping_neg();
        }
        Self { digits, inverse, routines }
    }

    /// Replaces the modulus of a lane.
    #[inline(always)]
    pub(crate) fn set(&mut self, lane: usize, n: &[u64]) {
        set_lane(&mut self.digits, lane, n);
        self.inverse.lanes_mut()[lane] = word_inverse(n[0]).wrapping_neg();
    }

    #[inline(always)]
    pub(crate) fn cpu(&self) -> Ifma {
        self.inverse.cpu()
    }

    /// a ← a·b/R.
    #[inline(always)]
    pub(crate) fn mul(&self, a: &mut [Vector], b: &[Vector]) {
        (self.routines.mul)(a, b, self);
    }

    /// a ← a²/R.
    #[inline(always)]
    pub(crate) fn square(&self, a: &mut [Vector]) {
        (self.routines.square)(a, self);
    }

    /// a ← a²·factor/(2⁵²·R), for a factor below 2⁵¹.
    #[inline(always)]
    pub(crate) fn square_and_scale(&self, a: &mut [Vector], factor: &Vector) {
        (self.routines.square_and_scale)(a, factor, self);
    }

    /// out ← a/R, below n.
    pub(crate) fn leave(&self, a: &[Vector], out: &mut [Vector]) {
        let cpu = self.cpu();
        cpu.run(
            #[inline(always)]
            || {
                out.fill(cpu.splat(0));
                out[0] = cpu.splat(1);
                self.mul(out, a);
                // A product with 1 is at most n.
                let mut differs = 0;
                for (&digit, &n) in out.iter().zip(&self.digits) {
                    differs |= (digit ^ n).meets(digit ^ n);
                }
                for digit in out {
                    *digit = cpu.splat(0).replace(differs, *digit);
                }
            },
        );
    }

    /// a ← a·factor/2⁵², for a factor below 2⁵¹.
    #[inline(always)]
    pub(crate) fn scale(&self, a: &mut [Vector], factor: Vector) {
        scale(a, factor, self);
    }
}

/// The column sums of products of two tiles. Low and high halves are summed apart, which halves
/// the longest chain of additions; both belong to the column of their index.
struct Sums<const K: usize> {
    low: [[Vector; K]; 2],
    high: [[Vector; K]; 2],
}

impl<const K: usize> Sums<K> {
    #[inline(always)]
    fn add_product(&mut self, column: usize, a: Vector, b: Vector) {
        let (low, high) = (self.low.as_flattened_mut(), self.high.as_flattened_mut());
        low[column] = low[column].add_low(a, b);
        high[column + 1] = high[column + 1].add_high(a, b);
    }

    #[inline(always)]
    fn add_tiles(&mut self, a: &[Vector; K], b: &[Vector; K]) {
        for (i, &a) in a.iter().enumerate() {
            for (j, &b) in b.iter().enumerate() {
                self.add_product(i + j, a, b);
            }
        }
    }

    /// Doubles the sums and adds the square of `tile`, if there is one.
    #[inline(always)]
    fn double_around(&mut self, tile: Option<&[Vector; K]>) {
        if let Some(a) = tile {
            for i in 0..K {
                for j in 0..K {
                    if i < j {
                        self.add_product(i + j, a[i], a[j]);
                    }
                }
            }
        }
        for i in 0..2 * K {
            let sum = self.take(i);
            self.low[i / K][i % K] = sum + sum;
        }
        if let Some(a) = tile {
            for (i, &a) in a.iter().enumerate() {
                self.add_product(2 * i, a, a);
            }
        }
    }

    /// Empties a column and returns its sum.
    #[inline(always)]
    fn take(&mut self, column: usize) -> Vector {
        let (low, high) = (self.low.as_flattened_mut(), self.high.as_flattened_mut());
        let sum = low[column] + high[column];
        low[column] = sum.cpu().splat(0);
        high[column] = low[column];
        sum
    }

    /// Adds the multiple q·n that clears the lower K columns, and returns q.
    #[inline(always)]
    fn clear(&mut self, n: &[Vector; K], inverse: Vector, carry: &mut Vector) -> [Vector; K] {
        let (zero, max) = (inverse.cpu().splat(0), inverse.cpu().splat(MAX_DIGIT));
        let mut q = [zero; K];
        for (i, q) in q.iter_mut().enumerate() {
            let sum = self.take(i) + *carry;
            *q = zero.add_low(sum, inverse);
            // The low half of q·n₀ only rounds the column up, so the carry need not wait for it.
            *carry = (sum + max).carry();
            for (j, &n) in n.iter().enumerate() {
                self.add_product(i + j, *q, n);
            }
        }
        q
    }
}

/// a ← a·b/R, or a²/R if `SQUARE`, on at most `TILES` tiles.
#[inline(always)]
pub(crate) fn product<const K: usize, const TILES: usize, const SQUARE: bool>(
    a: &mut [Vector],
    b: &[Vector],
    moduli: &Moduli,
) {
    let (a, zero) = (a.as_chunks_mut::<K>().0, moduli.cpu().splat(0));
    let (tiles, b) = (a.len(), b.as_chunks().0);
    let n = &moduli.digits.as_chunks().0[..tiles];
    // `None` costs one store a tile, where zeros would cost K.
    let mut q = [None; TILES];
    let (mut upper, mut carry) = ([zero; K], zero);
    for column in 0..2 * tiles - 1 {
        let first = (column + 1).saturating_sub(tiles);
        let mut sums = Sums { low: [[zero; K]; 2], high: [[zero; K]; 2] };
        if SQUARE {
            for i in first..column.div_ceil(2) {
                sums.add_tiles(&a[i], &a[column - i]);
            }
            sums.double_around(if column % 2 == 0 { Some(&a[column / 2]) } else { None });
        } else {
            for i in first..tiles.min(column + 1) {
                sums.add_tiles(&a[i], &b[column - i]);
            }
        }
        for i in first..tiles.min(column) {
            if let Some(q) = &q[i] {
                sums.add_tiles(q, &n[column - i]);
            }
        }
        for (low, &upper) in sums.low[0].iter_mut().zip(&upper) {
            *low = *low + upper;
        }
        if column < tiles {
            q[column] = Some(sums.clear(&n[0], moduli.inverse, &mut carry));
        } else {
            // No later column reads this tile of a.
            for (i, out) in a[column - tiles].iter_mut().enumerate() {
                *out = settle(sums.take(i), &mut carry);
            }
        }
        for (i, upper) in upper.iter_mut().enumerate() {
            *upper = sums.take(K + i);
        }
    }
    for (out, &sum) in a[tiles - 1].iter_mut().zip(&upper) {
        *out = settle(sum, &mut carry);
    }
}

/// The digit of a column, which may be negative, given the carry from below.
#[inline(always)]
fn settle(sum: Vector, carry: &mut Vector) -> Vector {
    let sum = sum + *carry;
    *carry = sum.signed_carry();
    sum.digit()
}

/// a ← a·factor/2⁵²: one digit of a Montgomery product.
#[inline(always)]
fn scale(a: &mut [Vector], factor: Vector, moduli: &Moduli) {
    let (n, zero) = (&moduli.digits[..a.len()], factor.cpu().splat(0));
    let lowest = zero.add_low(a[0], factor);
    let q = zero.add_low(lowest, moduli.inverse);
    let mut carry = (lowest + factor.cpu().splat(MAX_DIGIT)).carry();
    for i in 0..a.len() {
        let mut sum = zero.add_high(a[i], factor);
        if i + 1 < a.len() {
            sum = sum.add_low(a[i + 1], factor).add_low(q, n[i + 1]);
        }
        a[i] = settle(sum.add_high(q, n[i]), &mut carry);
    }
}

/// a ← a + b, or a − b if `SUBTRACT`, modulo 2n.
#[inline(always)]
pub(crate) fn sum<const SUBTRACT: bool>(a: &mut [Vector], b: &[Vector], moduli: &Moduli) {
    let (b, n, zero) = (&b[..a.len()], &moduli.digits[..a.len()], moduli.cpu().splat(0));
    // Find the sign of a − b or a + b − 2n, then add 2n back where it is negative.
    let mut sign = zero;
    for i in 0..a.len() {
        a[i] = if SUBTRACT { a[i] - b[i] } else { a[i] + b[i] - (n[i] + n[i]) };
        sign = (a[i] + sign).signed_carry();
    }
    let mut carry = zero;
    for i in 0..a.len() {
        a[i] = settle(a[i] + ((n[i] + n[i]) & sign), &mut carry);
    }
}
