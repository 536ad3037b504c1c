//! Block Lanczos: null vectors of a sparse matrix M from about one product by A = MᵀM for every 63
//! columns.
//!
//! From a random block Y it builds blocks V₀ = AY, V₁, … that are orthogonal under A, and sums the
//! solution X of AX = AY. When the blocks run out at Vₘ, combinations of X − Y and Vₘ vanish under M.
//!
//! Reference, for the letters too: P. Montgomery, *A block Lanczos algorithm for finding dependencies
//! over GF(2)*, Eurocrypt 1995.

use std::array::from_fn;

use arith::{Budget, Stop};

use super::Matrix;
use super::block::{
    FourRussiansTable, SquareMatrix, add, columns, identity, inner, mul, sparse_mul,
};
use super::dense::Echelon;
use crate::siqs::kernels::ones;

/// What later iterations need to know of one.
struct Iteration {
    /// The columns S of V that were used.
    chosen: u64,
    /// The inverse of VᵀAV on those columns.
    w_inverse: SquareMatrix,
    /// VᵀAV.
    vav: SquareMatrix,
    /// VᵀA²V·SSᵀ + VᵀAV.
    mixed: SquareMatrix,
}

/// Up to 64 null vectors, as one bit of every column's word. They are always null, but the rare
/// breakdown of the iteration makes them zero.
pub(super) fn solve(matrix: &Matrix, budget: &mut Budget) -> Result<Vec<u64>, Stop> {
    let len = matrix.columns.len();
    let mut image = vec![0; matrix.rows.len()];
    let mut times_a = |block: &[u64], out: &mut [u64]| {
        sparse_mul(&matrix.rows, block, &mut image);
        sparse_mul(&matrix.columns, &image, out);
    };
    let mut rng = fastrand::Rng::with_seed(len as u64);
    // Starting the sum at Y leaves X − Y.
    let mut x: Vec<u64> = (0..len).map(|_| rng.u64(..)).collect();
    let [mut v0, mut av, mut v_last, mut v_before] = from_fn(|_| vec![0; len]);
    times_a(&x, &mut v0);
    let mut v = v0.clone();
    let mut last = Iteration { chosen: u64::MAX, w_inverse: [0; 64], vav: [0; 64], mixed: [0; 64] };
    let mut w_inverse_before = [0; 64];

    let mut rank = 0;
    while rank < len {
        budget.spend((matrix.columns.items().len() / 2 + 20 * len + 20_000) as u64)?;
        budget.report("linear algebra", rank as u64, len as u64);
        times_a(&v, &mut av);
        let vav = inner(&v, &av);
        let Some((chosen, w_inverse)) = choose_columns(&vav, last.chosen) else {
            break;
        };
        let mixed = add(&columns(&inner(&av, &av), chosen), &vav);
        let d = add(&identity(), &mul(&w_inverse, &mixed));
        let e = mul(&last.w_inverse, &columns(&vav, chosen));
        let f = mul(&w_inverse_before, &add(&identity(), &mul(&last.vav, &last.w_inverse)));
        let f = mul(&f, &columns(&last.mixed, chosen));

        let share = FourRussiansTable::new(&mul(&w_inverse, &inner(&v, &v0)));
        x.iter_mut().zip(&v).for_each(|(x, &v)| *x ^= share.times(v));
        let (d, e, f) =
            (FourRussiansTable::new(&d), FourRussiansTable::new(&e), FourRussiansTable::new(&f));
        for (((before, &last), &v), &av) in v_before.iter_mut().zip(&v_last).zip(&v).zip(&av) {
            *before = av & chosen ^ d.times(v) ^ e.times(last) ^ f.times(*before);
        }
        (v, v_last, v_before) = (v_before, v, v_last);
        w_inverse_before = last.w_inverse;
        last = Iteration { chosen, w_inverse, vav, mixed };
        rank += chosen.count_ones() as usize;
    }
    Ok(combine(matrix, [&x, &v]))
}

/// As many columns as possible on which the symmetric matrix `t` is invertible, and that inverse.
/// Those outside `last` come first; `None` if one of them has to be left out again, or all do.
fn choose_columns(t: &SquareMatrix, last: u64) -> Option<(u64, SquareMatrix)> {
    let order: Vec<usize> = ones(!last).chain(ones(last)).collect();
    // Gauss–Jordan on [T | I].
    let mut halves = [*t, identity()];
    let mut chosen = 0;
    for (j, &column) in order.iter().enumerate() {
        let pivot_in = |half: usize| {
            order[j..]
                .iter()
                .find(|&&row| halves[half][row] >> column & 1 == 1)
                .map(|&row| (half, row))
        };
        let (half, row) = pivot_in(0).or_else(|| pivot_in(1))?;
        halves.iter_mut().for_each(|rows| rows.swap(column, row));
        let masks = halves[half].map(|row| (row >> column & 1).wrapping_neg());
        for rows in &mut halves {
            let pivot = rows[column];
            rows.iter_mut().zip(masks).for_each(|(row, mask)| *row ^= pivot & mask);
            // That cleared the pivot's own row, which stays clear if the column is left out.
            if half == 0 {
                rows[column] = pivot;
            }
        }
        chosen |= u64::from(half == 0) << column;
    }
    (chosen != 0 && chosen | last == u64::MAX).then_some((chosen, halves[1]))
}

/// Combinations of the 128 columns of `blocks` that vanish under the matrix.
fn combine(matrix: &Matrix, blocks: [&[u64]; 2]) -> Vec<u64> {
    let [low, high] = blocks.map(|block| {
        let mut image = vec![0; matrix.rows.len()];
        sparse_mul(&matrix.rows, block, &mut image);
        image
    });
    let mut echelon = Echelon::new(128);
    low.into_iter().zip(high).for_each(|(low, high)| echelon.insert(&[low, high]));
    let weights = echelon.null_space();
    let [low, high] = from_fn(|half| FourRussiansTable::new(&weights.as_chunks().0[half]));
    blocks[0].iter().zip(blocks[1]).map(|(&x, &v)| low.times(x) ^ high.times(v)).collect()
}
