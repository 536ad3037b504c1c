//! Euclid's algorithm on operands of two words.

use super::{Matrix, QuotientSink};

/// The remainders on either side of `bound`, and their cofactors.
#[inline]
pub(super) fn run(
    [mut x, mut y]: [u128; 2],
    bound: u128,
    sink: &mut impl QuotientSink,
) -> ([u128; 2], [u128; 2]) {
    let [mut s, mut t] = [1, 0];
    if x < y {
        (x, y, s, t) = (y, x, t, s);
        sink.push(0);
    }
    while y > bound {
        let zeros = x.leading_zeros() as usize;
        if let Some(run) = Matrix::find([x << zeros, y << zeros], bound << zeros, 128 - zeros, sink)
        {
            [x, y] = run.remainders([x, y]);
            [s, t] = run.rows.map(|[u, v]| u128::from(u) * s + u128::from(v) * t);
        } else {
            let quotient = x / y;
            (x, y, s, t) = (y, x - quotient * y, t, s + quotient * t);
            sink.push(quotient as u64);
        }
    }
    ([x, y], [s, t])
}
