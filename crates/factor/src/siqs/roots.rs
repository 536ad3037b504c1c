//! Where each prime divides the current form, and how that moves from one form to the next.
//!
//! The roots of g modulo p are (±√D − B)/2A. Negating the term Bₗ adds the *step* Bₗ/A = γₗ/qₗ to
//! both, so after one inversion for the family, a new form costs one addition a root. That is the
//! self-initialisation. Roots are kept as positions: x plus half the interval.

use super::aligned::Aligned;
use super::base::FactorBase;
use super::family::{Family, FormChange};
use super::params::GROUP;
use super::residues::{Moduli, Residues, lanes, lift};

/// The roots and steps of a range of primes. They are meaningless for the primes of A.
pub(super) struct RootTable<T> {
    pub(super) first: Aligned<T>,
    pub(super) second: Aligned<T>,
    /// Indexed by term, then by prime.
    pub(super) steps: Vec<Aligned<T>>,
}

impl<T: Copy + Default> RootTable<T> {
    fn new(primes: usize, terms: usize) -> Self {
        let steps = (1..terms).map(|_| Aligned::zeros(primes)).collect();
        Self { first: Aligned::zeros(primes), second: Aligned::zeros(primes), steps }
    }

    /// Stores a group of primes from `start`; `rows` holds both roots, then the steps.
    #[inline(always)]
    fn store(&mut self, start: usize, rows: &[[u32; GROUP]], convert: impl Fn(u32) -> T) {
        let targets = [&mut self.first, &mut self.second].into_iter().chain(&mut self.steps);
        for (target, row) in targets.zip(rows) {
            target[start..start + GROUP].copy_from_slice(&lanes(|i| convert(row[i])));
        }
    }
}

pub(super) struct Roots {
    pub(super) narrow: RootTable<u16>,
    pub(super) wide: RootTable<u32>,
}

impl Roots {
    /// Room for families whose A has `terms` primes.
    pub(super) fn new(base: &FactorBase, terms: usize) -> Self {
        let narrow = base.narrow.primes.len();
        Self {
            narrow: RootTable::new(narrow, terms),
            wide: RootTable::new(base.len() - narrow, terms),
        }
    }

    /// Moves to the form of `family` that has no negated term.
    #[inline(always)]
    pub(super) fn start(&mut self, base: &FactorBase, family: &Family, interval: usize) {
        let qs: Vec<f64> =
            family.indices.iter().map(|&i| base.primes[usize::from(i)].into()).collect();
        let mut prefixes: Vec<Residues> = vec![[0.0; GROUP]; qs.len()];
        let mut rows = vec![[0; GROUP]; 2 + qs.len()];
        let groups = base.primes.as_chunks().0.iter().zip(base.sqrts.as_chunks().0);
        for (group, (primes, sqrts)) in groups.enumerate() {
            let moduli = Moduli::new(primes);
            let mut a = [1.0; GROUP];
            for (prefix, q) in prefixes.iter_mut().zip(&qs) {
                *prefix = a;
                a = moduli.reduce(|i| a[i] * q);
            }
            // One inversion, by Fermat's theorem, yields that of every q by peeling the product.
            let mut inverse = moduli.pow(&a, &lanes(|i| primes[i] - 2));
            let sqrt_over_a = moduli.mul(&lift(sqrts), &inverse);
            let mut b_over_a = [0.0; GROUP];
            for l in (0..qs.len()).rev() {
                let (q, gamma) = (qs[l], f64::from(family.gammas[l]));
                let q_inverse = moduli.mul(&inverse, &prefixes[l]);
                let step = moduli.reduce(|i| q_inverse[i] * gamma);
                inverse = moduli.reduce(|i| inverse[i] * q);
                b_over_a = lanes(|i| b_over_a[i] + step[i]);
                rows[2 + l] = moduli.lower(&step);
            }
            let (half, middle) = (moduli.half(), (interval / 2) as f64);
            for (row, sign) in rows.iter_mut().zip([1.0, -1.0]) {
                *row = moduli.lower(
                    &moduli.reduce(|i| (sign * sqrt_over_a[i] - b_over_a[i]) * half[i] + middle),
                );
            }
            match (group * GROUP).checked_sub(base.narrow.primes.len()) {
                None => self.narrow.store(group * GROUP, &rows, |root| root as u16),
                Some(start) => self.wide.store(start, &rows, |root| root),
            }
        }
    }

    /// Moves the narrow roots to the next form.
    #[inline(always)]
    pub(super) fn advance_narrow(&mut self, base: &FactorBase, next: FormChange) {
        let RootTable { first, second, steps } = &mut self.narrow;
        let roots = first.as_chunks_mut::<GROUP>().0.iter_mut().zip(second.as_chunks_mut().0);
        let moves = base
            .narrow
            .primes
            .as_chunks::<GROUP>()
            .0
            .iter()
            .zip(steps[next.term].as_chunks::<GROUP>().0);
        for ((first, second), (&primes, &steps)) in roots.zip(moves) {
            let back = if next.negates() { lanes(|i| primes[i] - steps[i]) } else { steps };
            for roots in [first, second] {
                let moved = lanes(|i| roots[i].wrapping_sub(back[i]));
                *roots = lanes(|i| moved[i].min(moved[i].wrapping_add(primes[i])));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use arith::IBig;

    use super::*;
    use crate::siqs::tests::{exact_value, factor_base, first_family};

    #[test]
    fn every_root_is_a_root_of_every_form() {
        let base = factor_base(100, 128);
        let family = first_family(&base, 4096);
        let mut roots = Roots::new(&base, family.terms.len());
        roots.start(&base, &family, 4096);
        for next in family.forms() {
            roots.advance_narrow(&base, next);
            for i in (0..base.len()).filter(|&i| !family.indices.contains(&(i as u16))) {
                let (first, second) = (roots.narrow.first[i], roots.narrow.second[i]);
                assert_eq!(first == second, base.sqrts[i] == 0);
                for root in [first, second] {
                    assert!(root < base.narrow.primes[i]);
                    let value = exact_value(&base, &family, next.signs, root as i16 - 2048);
                    assert_eq!(value % IBig::from(base.primes[i]), IBig::from(0));
                }
            }
        }
    }
}
