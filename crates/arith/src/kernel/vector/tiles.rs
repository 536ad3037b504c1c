//! The Montgomery product of numbers that have a lane each: vector i holds digit i of all of them.
//!
//! Digits are grouped into tiles of K. The product is summed one column of tiles at a time, in
//! registers, together with the multiple q·n that cancels its lower half. Koç, Acar and Kaliski
//! (see [`limbs`](crate::kernel::limbs)) call this order finely integrated product scanning.

use super::{Cpu, Vector};

/// The whole products of digits that a lane can sum, with one to spare for carries. Products that
/// come in halves are so small that no column of [`product`] overflows.
const fn capacity<V: Vector>() -> usize {
    if V::SPLITS_PRODUCTS { usize::MAX } else { (1 << (64 - 2 * V::DIGIT_BITS)) - 1 }
}

/// Runs `$body` for each `$i` below the constant `$end` ≤ 10, as straight code. Sums stay in
/// registers only if every index is a constant, and the compiler declines to unroll loops this
/// long. A debug build keeps the loop, since it compiles sooner.
macro_rules! unrolled {
    ($i:ident < $end:ident => $body:block) => {
        if cfg!(debug_assertions) {
            #[allow(clippy::needless_range_loop, reason = "the other branch has only an index")]
            for $i in 0..$end $body
        } else {
            unrolled!($i, $end, $body, 0 1 2 3 4 5 6 7 8 9);
        }
    };
    ($i:ident, $end:ident, $body:block, $($value:literal)+) => {
        $(if const { $value < $end } {
            let $i: usize = $value;
            $body
        })+
    };
}

/// The column sums of products of two tiles. Low and high parts are summed apart, which halves
/// the longest chain of additions; both belong to the column of their index.
struct Sums<V, const K: usize> {
    low: [[V; K]; 2],
    high: [[V; K]; 2],
}

impl<V: Vector, const K: usize> Sums<V, K> {
    #[inline(always)]
    fn add_product(&mut self, column: usize, a: V, b: V) {
        let (low, high) = (self.low.as_flattened_mut(), self.high.as_flattened_mut());
        low[column] = low[column].add_low(a, b);
        high[column + 1] = high[column + 1].add_high(a, b);
    }

    /// Adds the digit `a` times the digits of `b` from `first` on, moved up by `shift` columns.
    #[inline(always)]
    fn add_row(&mut self, shift: usize, a: V, b: &[V; K], first: usize) {
        for (j, &b) in b.iter().enumerate() {
            if j >= first {
                self.add_product(shift + j, a, b);
            }
        }
    }

    /// Adds the products of the first tile of `a` with the last of `b`, and so on. If `crowded`,
    /// it carries before any column can overflow, and again at the end.
    #[inline(always)]
    fn add_pairs<'a, A>(&mut self, a: &'a [A], b: &[[V; K]], crowded: bool)
    where
        &'a A: Into<Option<&'a [V; K]>>,
    {
        // One pair's worth of room is left for the square of a tile.
        let between_carries = if crowded { capacity::<V>() / K - 1 } else { usize::MAX };
        let (mut start, b) = (0, &b[b.len() - a.len()..]);
        loop {
            let end = a.len().min(between_carries.saturating_add(start));
            for (a, b) in a[start..end].iter().zip(b[a.len() - end..a.len() - start].iter().rev()) {
                if let Some(a) = a.into() {
                    let b = &{ *b };
                    unrolled!(i < K => { self.add_row(i, a[i], b, 0) });
                }
            }
            if crowded {
                self.carry();
            }
            if end == a.len() {
                return;
            }
            start = end;
        }
    }

    /// Moves what each column holds above a digit into the next. The last holds only carries.
    #[inline(always)]
    fn carry(&mut self) {
        let low = self.low.as_flattened_mut();
        for i in (0..2 * K - 1).rev() {
            (low[i], low[i + 1]) = (low[i].digit(), low[i + 1] + low[i].carry());
        }
    }

    /// Doubles the sums and adds the square of `tile`, if there is one.
    #[inline(always)]
    fn double_and_add_square(&mut self, tile: Option<&[V; K]>) {
        if let Some(a) = tile {
            unrolled!(i < K => { self.add_row(i, a[i], a, i + 1) });
        }
        unrolled!(i < K => {
            let (lower, upper) = (self.take(i), self.take(K + i));
            (self.low[0][i], self.low[1][i]) = (lower + lower, upper + upper);
        });
        if let Some(a) = tile {
            for (i, &a) in a.iter().enumerate() {
                self.add_product(2 * i, a, a);
            }
        }
    }

    /// Adds a tile to the lower K columns.
    #[inline(always)]
    fn add(&mut self, tile: &[V; K]) {
        for (low, &digit) in self.low[0].iter_mut().zip(tile) {
            *low = *low + digit;
        }
    }

    /// Empties a column and returns its sum.
    #[inline(always)]
    fn take(&mut self, column: usize) -> V {
        let (low, high) = (self.low.as_flattened_mut(), self.high.as_flattened_mut());
        let sum = low[column] + high[column];
        low[column] = sum.cpu().splat(0);
        high[column] = low[column];
        sum
    }

    /// Adds the multiple q·n that cancels the lower K columns, and returns q.
    #[inline(always)]
    fn cancel(&mut self, n: &[V; K], inverse: V, carry: &mut V) -> [V; K] {
        let mut q = [inverse.cpu().splat(0); K];
        unrolled!(i < K => {
            (q[i], *carry) = cancel_digit(self.take(i) + *carry, n[0], inverse);
            // The low part of q·n₀ lands in the column just taken, which nobody reads again.
            self.add_row(i, q[i], n, 0);
        });
        q
    }
}

/// The digit q for which adding the low part of q·n₀ cancels the lowest digit of `sum`, and the
/// carry that this leaves. `inverse` is −1/n₀.
#[inline(always)]
pub(super) fn cancel_digit<V: Vector>(sum: V, n0: V, inverse: V) -> (V, V) {
    let q = sum.mul_digit(inverse);
    // A low part of one digit only rounds the sum up, so the carry need not wait for it.
    let total =
        if V::SPLITS_PRODUCTS { sum + sum.cpu().splat(V::MAX_DIGIT) } else { sum.add_low(q, n0) };
    (q, total.carry())
}

/// The digit of a column, given the carry from below, which becomes the next carry.
#[inline(always)]
pub(super) fn next_digit<V: Vector>(sum: V, carry: &mut V) -> V {
    let sum = sum + *carry;
    *carry = sum.carry();
    sum.digit()
}

/// a ← (a·b + addend)/R modulo n, on at most `TILES` tiles. `SQUARE` takes a for b, an empty
/// `addend` is zero, and `inverse` is the lowest digit of −1/n.
#[inline(always)]
pub(super) fn product<V: Vector, const K: usize, const TILES: usize, const SQUARE: bool>(
    a: &mut [V],
    [b, addend, n]: [&[V]; 3],
    inverse: V,
) {
    let (a, zero) = (a.as_chunks_mut::<K>().0, inverse.cpu().splat(0));
    let (tiles, addend) = (a.len(), addend.as_chunks().0);
    let (b, n) = (&b.as_chunks().0[..if SQUARE { 0 } else { tiles }], &n.as_chunks().0[..tiles]);
    let (mut upper, mut carry) = ([zero; K], zero);
    // `None` costs one store a tile, where zeros would cost K.
    let q = &mut [None; TILES][..tiles];
    for column in 0..2 * tiles - 1 {
        // Tile i meets tile `column` − i, for i in first..end.
        let (first, end) = ((column + 1).saturating_sub(tiles), tiles.min(column + 1));
        // A pair puts K terms into a column, for a·b and again for q·n. The column of tiles before
        // this one, whose upper half is still to be added, may have had one pair more.
        let crowded = 2 * K * TILES.min(end - first + 1) > capacity::<V>();
        let mut sums = Sums { low: [[zero; K]; 2], high: [[zero; K]; 2] };
        if SQUARE {
            sums.add_pairs(&a[first..column.div_ceil(2)], &a[..end], crowded);
            sums.double_and_add_square(if column % 2 == 0 { Some(&a[column / 2]) } else { None });
        } else {
            sums.add_pairs(&a[first..end], &b[..end], crowded);
        }
        sums.add_pairs(&q[first..tiles.min(column)], &n[..end], crowded);
        sums.add(&upper);
        if column < tiles {
            if let Some(addend) = addend.get(column) {
                sums.add(addend);
            }
            q[column] = Some(sums.cancel(&n[0], inverse, &mut carry));
        } else {
            // No later column reads this tile of a.
            for (i, out) in a[column - tiles].iter_mut().enumerate() {
                *out = next_digit(sums.take(i), &mut carry);
            }
        }
        for (i, upper) in upper.iter_mut().enumerate() {
            *upper = sums.take(K + i);
        }
    }
    for (out, &sum) in a[tiles - 1].iter_mut().zip(&upper) {
        *out = next_digit(sum, &mut carry);
    }
}
