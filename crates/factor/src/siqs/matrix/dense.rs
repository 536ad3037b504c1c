//! Gauss–Jordan elimination over GF(2), a row at a time.
//!
//! The rows kept are fully reduced, so a new row needs one addition for each of its own entries in a
//! pivot column, and those are few. Sparse rows should come first: they fill the others least.

use crate::siqs::kernels::ones;

/// Words added at a time.
const WORDS_PER_STEP: usize = 4;

/// A matrix in reduced row echelon form. A row's pivot is its last entry.
pub(super) struct Echelon {
    width: usize,
    words: usize,
    rows: Vec<u64>,
    /// The pivot columns, as a row.
    pivots: Vec<u64>,
    /// For each pivot column, where its row starts.
    starts: Vec<usize>,
    /// Scratch space: the starts of the rows that have an entry in a new pivot column.
    affected: Vec<usize>,
}

impl Echelon {
    pub(super) fn new(width: usize) -> Self {
        let words = width.div_ceil(64).max(1).next_multiple_of(WORDS_PER_STEP);
        Self {
            width,
            words,
            rows: Vec::with_capacity((width + 1) * words),
            pivots: vec![0; words],
            starts: vec![0; width],
            affected: vec![0; width],
        }
    }

    /// Adds an equation, given as the bits of its `width` columns.
    pub(super) fn insert(&mut self, row: &[u64]) {
        let (start, words) = (self.rows.len(), self.words);
        self.rows.extend_from_slice(row);
        self.rows.resize(start + words, 0);
        let (old, new) = self.rows.split_at_mut(start);
        for (i, (word, pivots)) in row.iter().zip(&self.pivots).enumerate() {
            for bit in ones(word & pivots) {
                add(new, &old[self.starts[64 * i + bit]..][..words]);
            }
        }
        let Some(last) = new.iter().rposition(|&word| word != 0) else {
            self.rows.truncate(start);
            return;
        };
        let bit = new[last].ilog2();
        let mut count = 0;
        for (i, row) in old.chunks_exact(words).enumerate() {
            self.affected[count] = i * words;
            count += (row[last] >> bit & 1) as usize;
        }
        let new = &new[..(last + 1).next_multiple_of(WORDS_PER_STEP)];
        for &start in &self.affected[..count] {
            add(&mut old[start..][..new.len()], new);
        }
        self.pivots[last] |= 1 << bit;
        self.starts[64 * last + bit as usize] = start;
    }

    /// A null vector for each of the first 64 free columns, as one bit of every column's word.
    pub(super) fn null_space(&self) -> Vec<u64> {
        let is_pivot = |column: usize| self.pivots[column / 64] >> (column % 64) & 1 == 1;
        let free: Vec<usize> =
            (0..self.width).filter(|&column| !is_pivot(column)).take(64).collect();
        let mut words = vec![0; self.width];
        free.iter().enumerate().for_each(|(j, &column)| words[column] = 1 << j);
        for column in (0..self.width).filter(|&column| is_pivot(column)) {
            let row = &self.rows[self.starts[column]..];
            words[column] =
                free.iter().rfold(0, |word, &free| word << 1 | row[free / 64] >> (free % 64) & 1);
        }
        words
    }
}

#[inline]
fn add(sum: &mut [u64], row: &[u64]) {
    for (sum, row) in
        sum.as_chunks_mut::<WORDS_PER_STEP>().0.iter_mut().zip(row.as_chunks::<WORDS_PER_STEP>().0)
    {
        *sum = std::array::from_fn(|i| sum[i] ^ row[i]);
    }
}
