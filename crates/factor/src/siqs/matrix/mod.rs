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
const DENSE_COLUMNS: usize = 700;

/// A sparse matrix over GF(2) in which every row has two entries or more.
///
/// Rows and columns are renumbered, lightest first: elimination fills in least that way, and the
/// loops over their entries end predictably.
pub(super) struct Matrix {
    /// The rows of each column.
    columns: Lists<u16>,
    /// The columns of each row.
    rows: Lists<u16>,
    /// Each column's number among those given.
    origins: Vec<u16>,
    given: usize,
}

impl Matrix {
    /// The matrix whose columns, fewer than 2¹⁶, have an entry in the rows that they name an odd
    /// number of times.
    pub(super) fn new(
        rows: usize,
        columns: impl Iterator<Item = impl Iterator<Item = Row>>,
    ) -> Self {
        let all = cancel_pairs(rows, columns);
        let mut weights = vec![0u32; rows];
        all.items().iter().for_each(|&row| weights[usize::from(row)] += 1);
        let kept = remove_singletons(&all, &mut weights);

        let order = lightest_first(weights.iter().map(|&weight| (weight > 0).then_some(weight)));
        let mut numbers = vec![0; rows];
        (0..).zip(&order).for_each(|(number, &row)| numbers[usize::from(row)] = number);
        let origins = lightest_first(
            all.iter().zip(kept).map(|(column, kept)| kept.then_some(column.len() as u32)),
        );
        let mut columns = Lists::new();
        for &origin in &origins {
            columns.push(all.get(origin.into()).iter().map(|&row| numbers[usize::from(row)]));
        }
        let rows = columns.transpose(order.iter().map(|&row| weights[usize::from(row)] as usize));
        Self { columns, rows, origins, given: all.len() }
    }

    /// Up to 64 dependencies: number j consists of the columns, as given, whose word has bit j set.
    pub(super) fn dependencies(&self, budget: &mut Budget) -> Result<Vec<u64>, Stop> {
        // The work of building the matrix, which is known only now.
        budget.spend(8 * self.columns.items().len() as u64 + 80 * self.given as u64)?;
        let solve =
            if self.columns.len() <= DENSE_COLUMNS { Self::eliminate } else { lanczos::solve };
        let mut words = vec![0; self.given];
        for (&origin, word) in self.origins.iter().zip(solve(self, budget)?) {
            words[usize::from(origin)] = word;
        }
        Ok(words)
    }

    fn eliminate(&self, budget: &mut Budget) -> Result<Vec<u64>, Stop> {
        let width = self.columns.len();
        budget.spend((width * width / 2) as u64)?;
        let mut echelon = Echelon::new(width);
        let mut bits = vec![0; width.div_ceil(64)];
        for row in self.rows.iter() {
            bits.fill(0);
            row.iter().for_each(|&column| bits[usize::from(column / 64)] |= 1 << (column % 64));
            echelon.insert(&bits);
        }
        Ok(echelon.null_space())
    }
}

/// The indices of the items that have a weight, by ascending weight.
fn lightest_first(weights: impl Iterator<Item = Option<u32>>) -> Vec<u16> {
    let mut keys: Vec<u64> = (0..)
        .zip(weights)
        .filter_map(|(index, weight)| Some(u64::from(weight?) << 16 | index))
        .collect();
    keys.sort_unstable();
    keys.into_iter().map(|key| key as u16).collect()
}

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
        assert_eq!(matrix.origins, [3, 4]);
        assert_eq!(matrix.dependencies(&mut Budget::unlimited()), Ok(vec![0, 0, 0, 1, 1]));
    }

    #[test]
    fn solving_obeys_the_budget() {
        let columns = random_columns(3000, 3020, 1);
        let matrix = Matrix::new(3000, columns.iter().map(|column| column.iter().copied()));
        assert_eq!(matrix.dependencies(&mut Budget::new(200_000)), Err(Stop::OutOfWork));
    }
}
