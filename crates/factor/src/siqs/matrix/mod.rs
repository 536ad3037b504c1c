//! Sets of columns that sum to zero modulo 2: the products of relations that are squares.
//!
//! A column with the only entry of some row can be in no such set, so those are removed first. What
//! is left goes to Gaussian elimination if it is small, and to block Lanczos if not.

mod block;
mod dense;
mod lanczos;

use arith::{Budget, Stop};

use super::base::Row;
use super::lists::Lists;
use dense::Echelon;

/// Up to this many columns, cubic elimination beats the fixed costs of a Lanczos iteration.
const DENSE_COLUMNS: usize = 1000;

/// A sparse matrix over GF(2) in which every row has two entries or more.
pub(super) struct Matrix {
    rows: usize,
    /// The rows are renumbered, lightest first.
    columns: Lists<Row>,
    /// For each column given, whether it was kept.
    kept: Vec<bool>,
}

impl Matrix {
    /// The matrix whose columns have an entry in the rows that they name an odd number of times.
    pub(super) fn new(
        rows: usize,
        columns: impl Iterator<Item = impl Iterator<Item = Row>>,
    ) -> Self {
        let all = cancel_pairs(rows, columns);
        let mut weights = vec![0u32; rows];
        all.items().iter().for_each(|&row| weights[usize::from(row)] += 1);
        let kept = remove_singletons(&all, &mut weights);

        let mut order: Vec<u64> = (0..)
            .zip(&weights)
            .filter(|&(_, &weight)| weight > 0)
            .map(|(row, &weight)| u64::from(weight) << 16 | row)
            .collect();
        order.sort_unstable();
        let mut numbers = vec![0; rows];
        (0..).zip(&order).for_each(|(number, &key)| numbers[usize::from(key as Row)] = number);
        let mut columns = Lists::new();
        for (column, _) in all.iter().zip(&kept).filter(|&(_, &kept)| kept) {
            columns.push(column.iter().map(|&row| numbers[usize::from(row)]));
        }
        Self { rows: order.len(), columns, kept }
    }

    /// Up to 64 dependencies: number j consists of the columns, as given, whose word has bit j set.
    pub(super) fn dependencies(&self, budget: &mut Budget) -> Result<Vec<u64>, Stop> {
        // The work of building the matrix, which is known only now.
        budget.spend(8 * self.columns.items().len() as u64 + 80 * self.kept.len() as u64)?;
        let words = if self.columns.len() <= DENSE_COLUMNS {
            self.eliminate(budget)?
        } else {
            lanczos::solve(self, budget)?
        };
        let mut words = words.into_iter();
        Ok(self.kept.iter().map(|&kept| if kept { words.next().unwrap_or(0) } else { 0 }).collect())
    }

    fn eliminate(&self, budget: &mut Budget) -> Result<Vec<u64>, Stop> {
        let width = self.columns.len();
        budget.spend((width * width / 3) as u64)?;
        let mut echelon = Echelon::new(width);
        let words = echelon.words();
        let mut bits = vec![0; self.rows * words];
        for (j, column) in self.columns.iter().enumerate() {
            column.iter().for_each(|&row| bits[usize::from(row) * words + j / 64] |= 1 << (j % 64));
        }
        bits.chunks_exact(words).for_each(|row| echelon.insert(row));
        Ok(echelon.null_space())
    }

    /// `out` ← M·`block`.
    fn apply(&self, block: &[u64], out: &mut Image) {
        out[..self.rows].fill(0);
        for (column, &word) in self.columns.iter().zip(block) {
            column.iter().for_each(|&row| out[usize::from(row)] ^= word);
        }
    }

    /// `out` ← Mᵀ·`image`.
    fn apply_transpose(&self, image: &Image, out: &mut [u64]) {
        for (column, word) in self.columns.iter().zip(out) {
            *word = column.iter().fold(0, |sum, &row| sum ^ image[usize::from(row)]);
        }
    }
}

/// A word for each possible row, so that indexing it checks no bounds.
type Image = [u64; 1 << Row::BITS];

fn cancel_pairs(
    rows: usize,
    columns: impl Iterator<Item = impl Iterator<Item = Row>>,
) -> Lists<Row> {
    let (mut odd, mut named, mut lists) = (vec![false; rows], Vec::new(), Lists::new());
    for column in columns {
        named.clear();
        column.for_each(|row| {
            odd[usize::from(row)] ^= true;
            named.push(row);
        });
        let mut kept = 0;
        for i in 0..named.len() {
            named[kept] = named[i];
            kept += usize::from(std::mem::take(&mut odd[usize::from(named[i])]));
        }
        lists.push(named[..kept].iter().copied());
    }
    lists
}

/// Which columns stay when those alone in a row are removed, repeatedly. Updates `weights`.
fn remove_singletons(columns: &Lists<Row>, weights: &mut [u32]) -> Vec<bool> {
    // The exclusive or of the columns in a row names the last one left.
    let mut owners = vec![0; weights.len()];
    for (j, column) in columns.iter().enumerate() {
        column.iter().for_each(|&row| owners[usize::from(row)] ^= j);
    }
    let mut kept = vec![true; columns.len()];
    let mut singletons: Vec<usize> = (0..weights.len()).filter(|&row| weights[row] == 1).collect();
    while let Some(row) = singletons.pop() {
        if weights[row] == 1 {
            let j = owners[row];
            kept[j] = false;
            for row in columns.get(j).iter().map(|&row| usize::from(row)) {
                owners[row] ^= j;
                weights[row] -= 1;
                singletons.extend((weights[row] == 1).then_some(row));
            }
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Columns like a sieve's: the low rows are dense, and some entries are repeated.
    fn random_columns(rows: usize, count: usize, seed: u64) -> Vec<Vec<Row>> {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut row = || {
            ((rows + 1) as f64).powf(f64::from(rng.u32(..1 << 20)) / f64::from(1 << 20)) as Row - 1
        };
        (0..count).map(|_| (0..24).map(|_| row()).collect()).collect()
    }

    #[test]
    fn both_solvers_find_independent_true_dependencies() {
        for (seed, rows) in (0..).zip([1, 30, 64, 200, 900, 1300, 1500, 2000, 2500, 4000]) {
            let columns = random_columns(rows, rows + 12, seed);
            let matrix = Matrix::new(rows, columns.iter().map(|column| column.iter().copied()));
            let words = matrix.dependencies(&mut Budget::unlimited()).unwrap();
            let mut sums = vec![0; rows];
            let mut echelon = Echelon::new(64);
            for (column, &word) in columns.iter().zip(&words) {
                column.iter().for_each(|&row| sums[usize::from(row)] ^= word);
                echelon.insert(&[word]);
            }
            assert!(sums.iter().all(|&sum| sum == 0));
            let vanishing =
                echelon.null_space().iter().fold(0, |any, word| any | word).count_ones();
            assert!(64 - vanishing >= 8, "{rows} rows");
        }
    }

    #[test]
    fn a_chain_of_singletons_is_removed() {
        let columns: [&[Row]; 5] = [&[0, 1], &[1, 2], &[2, 3], &[3, 4, 4], &[3]];
        let matrix = Matrix::new(5, columns.iter().map(|column| column.iter().copied()));
        assert_eq!(matrix.kept, [false, false, false, true, true]);
        assert_eq!(matrix.dependencies(&mut Budget::unlimited()), Ok(vec![0, 0, 0, 1, 1]));
    }

    #[test]
    fn solving_obeys_the_budget() {
        let columns = random_columns(3000, 3020, 1);
        let matrix = Matrix::new(3000, columns.iter().map(|column| column.iter().copied()));
        assert_eq!(matrix.dependencies(&mut Budget::new(200_000)), Err(Stop::OutOfWork));
    }
}
