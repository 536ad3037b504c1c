//! Products over GF(2) with 64 columns, a byte at a time by the method of the Four Russians.
//!
//! A *block* is a slice with a word for each row; bit j of a word is column j.

use std::array::from_fn;

use crate::siqs::lists::Lists;

/// A block of 64 rows.
pub(super) type SquareMatrix = [u64; 64];

pub(super) fn identity() -> SquareMatrix {
    from_fn(|i| 1 << i)
}

pub(super) fn add(a: &SquareMatrix, b: &SquareMatrix) -> SquareMatrix {
    from_fn(|i| a[i] ^ b[i])
}

pub(super) fn mul(a: &SquareMatrix, b: &SquareMatrix) -> SquareMatrix {
    let b = FourRussiansTable::new(b);
    a.map(|row| b.times(row))
}

/// `a` with the columns outside `mask` cleared.
pub(super) fn columns(a: &SquareMatrix, mask: u64) -> SquareMatrix {
    a.map(|row| row & mask)
}

/// A square matrix, as the sums of every subset of each eight rows.
pub(super) struct FourRussiansTable([[u64; 256]; 8]);

impl FourRussiansTable {
    pub(super) fn new(matrix: &SquareMatrix) -> Self {
        let mut tables = [[0; 256]; 8];
        for (table, rows) in tables.iter_mut().zip(matrix.as_chunks::<8>().0) {
            for (bit, row) in rows.iter().enumerate() {
                let (without, with) = table.split_at_mut(1 << bit);
                with.iter_mut().zip(without).for_each(|(with, without)| *with = *without ^ row);
            }
        }
        Self(tables)
    }

    /// `row` times the matrix.
    #[inline]
    pub(super) fn times(&self, row: u64) -> u64 {
        self.0
            .iter()
            .zip(row.to_le_bytes())
            .fold(0, |sum, (table, byte)| sum ^ table[usize::from(byte)])
    }
}

/// `out` ← M·`block`, for the matrix M with entries in the columns that `rows` lists.
pub(super) fn sparse_mul(rows: &Lists<u16>, block: &[u64], out: &mut [u64]) {
    for (row, word) in rows.iter().zip(out) {
        let entry = |sum, &column: &u16| sum ^ block[usize::from(column)];
        let (fours, rest) = row.as_chunks::<4>();
        *word = fours
            .iter()
            .fold(rest.iter().fold(0, entry), |sum, four| sum ^ four.iter().fold(0, entry));
    }
}

/// aᵀ·b.
pub(super) fn inner(a: &[u64], b: &[u64]) -> SquareMatrix {
    let mut tables = [[0; 256]; 8];
    for (a, b) in a.iter().zip(b) {
        for (table, byte) in tables.iter_mut().zip(a.to_le_bytes()) {
            table[usize::from(byte)] ^= b;
        }
    }
    let mut product = [0; 64];
    for (table, rows) in tables.iter_mut().zip(product.as_chunks_mut::<8>().0) {
        for (bit, row) in rows.iter_mut().enumerate().rev() {
            let (without, with) = table[..2 << bit].split_at_mut(1 << bit);
            for (without, with) in without.iter_mut().zip(with) {
                *row ^= *with;
                *without ^= *with;
            }
        }
    }
    product
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::siqs::kernels::ones;

    #[test]
    fn products_match_their_definitions() {
        let mut rng = fastrand::Rng::with_seed(1);
        let [a, b]: [SquareMatrix; 2] = from_fn(|_| from_fn(|_| rng.u64(..)));
        assert_eq!(mul(&a, &b), a.map(|row| ones(row).fold(0, |sum, k| sum ^ b[k])));
        let transpose = from_fn(|i| (0..64).fold(0, |row, k| row | (a[k] >> i & 1) << k));
        assert_eq!(inner(&a, &b), mul(&transpose, &b));
    }
}
