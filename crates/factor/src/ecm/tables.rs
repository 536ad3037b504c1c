//! What every curve with the same two bounds does, worked out once.

use std::sync::OnceLock;

use arith::{Budget, Stop, gcd};

use super::chain::Chain;
use crate::primes;

/// The giant steps to choose from: multiples of 12 with few residues coprime to them.
const STRIDES: [u64; 9] = [60, 120, 180, 240, 420, 840, 1260, 2100, 4620];

/// The bounds B₁ and B₂, and their tables once a curve has needed them.
pub(super) struct Bounds {
    b1: u64,
    b2: u64,
    tables: OnceLock<StageTables>,
}

impl Bounds {
    pub(super) const fn new(b1: u64, b2: u64) -> Self {
        Self { b1, b2, tables: OnceLock::new() }
    }

    /// Making the tables is not charged, or the work of a call would depend on the calls before it.
    pub(super) fn tables(&self, budget: &Budget) -> Result<&StageTables, Stop> {
        match self.tables.get() {
            Some(tables) => Ok(tables),
            None => StageTables::new(self.b1, self.b2, budget)
                .map(|tables| self.tables.get_or_init(|| tables)),
        }
    }
}

/// The two stages, for bounds B₁ and B₂.
pub(super) struct StageTables {
    /// A chain for each prime, once for each of its powers up to B₁.
    pub(super) chains: Vec<Chain>,
    /// The giant step D.
    pub(super) stride: u64,
    /// The baby steps: the j < D/2 that are coprime to D, ascending.
    pub(super) babies: Vec<u64>,
    /// For i = 1, 2, …, the places in `babies` of the j with a prime i·D ± j in (B₁, B₂].
    pub(super) pairs: Vec<Vec<u16>>,
    /// The modular products that one curve takes.
    pub(super) products: u64,
}

impl StageTables {
    fn new(b1: u64, b2: u64, budget: &Budget) -> Result<Self, Stop> {
        let mut chains = Vec::new();
        for p in primes::between(0, b1) {
            budget.check()?;
            chains.extend(std::iter::repeat_n(Chain::new(p), b1.ilog(p) as usize));
        }
        let overhead = |&stride: &u64| stepping_products(stride, b2 / stride);
        let stride = STRIDES.into_iter().min_by_key(overhead).expect("there are strides");
        let babies: Vec<_> = (1..stride / 2).filter(|j| gcd(j, &stride) == 1).collect();
        let pairs = pair_up(b1, b2, stride, &babies, budget)?;
        let additions: usize = chains.iter().map(|chain| chain.steps().len() + 1).sum();
        let products = 6 * additions as u64
            + stepping_products(stride, pairs.len() as u64)
            + pairs.iter().map(|row| row.len() as u64).sum::<u64>();
        Ok(Self { chains, stride, babies, pairs, products })
    }
}

/// The products that it takes to compute the baby and giant steps and give them one denominator.
fn stepping_products(stride: u64, giants: u64) -> u64 {
    let coprime = |count, p| if stride.is_multiple_of(p) { count / p * (p - 1) } else { count };
    let babies = [2, 3, 5, 7, 11].into_iter().fold(stride, coprime) / 2;
    6 * (stride / 6 + giants) + 4 * (babies + giants)
}

/// Writes each prime as i·D ± j. One below D/2 is a baby step itself, and needs no pair.
fn pair_up(
    b1: u64,
    b2: u64,
    stride: u64,
    babies: &[u64],
    budget: &Budget,
) -> Result<Vec<Vec<u16>>, Stop> {
    let mut primes = primes::between(b1.max(stride / 2), b2).peekable();
    let mut rows = Vec::new();
    while primes.peek().is_some() {
        budget.check()?;
        let giant = (rows.len() as u64 + 1) * stride;
        let mut wanted = vec![false; stride as usize / 2];
        while let Some(p) = primes.next_if(|&p| p < giant + stride / 2) {
            wanted[p.abs_diff(giant) as usize] = true;
        }
        rows.push(
            (0..).zip(babies).filter(|&(_, &j)| wanted[j as usize]).map(|(i, _)| i).collect(),
        );
    }
    Ok(rows)
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn the_second_stage_covers_every_prime_between_the_bounds() {
        for (b1, b2) in [(20, 500), (85, 3000), (2000, 200_000)] {
            let tables = StageTables::new(b1, b2, &Budget::unlimited()).unwrap();
            let mut covered: HashSet<_> = tables.babies.iter().copied().collect();
            for (i, row) in (1..).zip(&tables.pairs) {
                let steps = row.iter().map(|&place| tables.babies[usize::from(place)]);
                covered.extend(steps.flat_map(|j| [i * tables.stride - j, i * tables.stride + j]));
            }
            assert!(primes::between(b1, b2).all(|p| covered.contains(&p)));
        }
    }
}
