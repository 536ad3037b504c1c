//! From relations whose product is a square to a divisor of n.
//!
//! The product of the numbers 2Ax + B is one square root modulo n. Halving the exponents in the
//! product of the numbers 4·A·g(x) gives another.

use arith::internal::Operations;
use arith::ring::{Ring, RingTask, with_ring};
use arith::{Budget, Stop, UBig, gcd};

use super::base::{FactorBase, TWO};
use super::family::Family;
use super::kernels::ones;
use super::lists::Lists;
use super::relations::{Relation, Relations};

/// The work for each relation of a square, in products modulo n.
const PRODUCTS_PER_RELATION: u64 = 10;

/// A proper divisor of `n` from any of 64 squares. Square number j is the product of the cycles that
/// have bit j set in `dependencies`.
pub(super) fn divisor(
    n: &UBig,
    base: &FactorBase,
    relations: &Relations,
    cycles: &Lists<u32>,
    dependencies: &[u64],
    budget: &mut Budget,
) -> Result<Option<UBig>, Stop> {
    // A relation that is in an even number of a square's cycles drops out of it.
    let mut squares = vec![0; relations.len()];
    for (cycle, &mask) in cycles.iter().zip(dependencies) {
        cycle.iter().for_each(|&number| squares[number as usize] ^= mask);
    }
    let members: Vec<(u32, u64)> = (0..).zip(squares).filter(|&(_, mask)| mask != 0).collect();
    for square in ones(members.iter().fold(0, |any, &(_, mask)| any | mask)) {
        let members = members.iter().filter(|&&(_, mask)| mask >> square & 1 == 1);
        let members: Vec<u32> = members.map(|&(number, _)| number).collect();
        let task = RootDifference { base, relations, members: &members, budget };
        let divisor = gcd(&with_ring(n, task).expect("n is odd")?, n);
        if !divisor.is_one() && divisor != *n {
            return Ok(Some(divisor));
        }
    }
    Ok(None)
}

/// The difference of the two square roots of the product of `members`, which are ascending.
struct RootDifference<'a> {
    base: &'a FactorBase,
    relations: &'a Relations,
    members: &'a [u32],
    budget: &'a mut Budget,
}

impl RingTask for RootDifference<'_> {
    type Output = Result<UBig, Stop>;

    fn run<R: Ring>(self, ring: &R) -> Self::Output {
        self.budget
            .spend(self.members.len() as u64 * PRODUCTS_PER_RELATION * ring.product_cost())?;
        let mut left = ring.one();
        let mut exponents = vec![0u32; self.base.rows()];
        let mut large = Vec::with_capacity(2 * self.members.len());
        let same_batch =
            |&a: &u32, &b: &u32| std::ptr::eq(self.relations.get(a).0, self.relations.get(b).0);
        for numbers in self.members.chunk_by(same_batch) {
            let family = Residues::new(ring, &self.relations.get(numbers[0]).0.family);
            for &number in numbers {
                let (batch, relation) = self.relations.get(number);
                ring.mul_assign(&mut left, &family.root(ring, relation));
                batch.rows_of(relation).iter().for_each(|&row| exponents[usize::from(row)] += 1);
                exponents[usize::from(TWO)] += 2;
                large.extend(relation.large.into_iter().filter(|&prime| prime != 1));
            }
        }
        large.sort_unstable();
        let small = self.base.row_primes().zip(&exponents[usize::from(TWO)..]);
        let small =
            small.flat_map(|(prime, &exponent)| std::iter::repeat_n(prime, exponent as usize / 2));
        let right = product(ring, small.chain(large.into_iter().step_by(2)));
        Ok(ring.value(&ring.sub(&left, &right)))
    }
}

/// The product of `factors`, which are packed into words first.
fn product<R: Ring>(ring: &R, factors: impl Iterator<Item = u32>) -> R::Element {
    let mut product = ring.one();
    let last = factors.map(u64::from).fold(1u64, |word, factor| {
        word.checked_mul(factor).unwrap_or_else(|| {
            ring.mul_assign(&mut product, &ring.element(&word));
            factor
        })
    });
    ring.mul(&product, &ring.element(&last))
}

/// A family modulo n.
struct Residues<R: Ring> {
    a: R::Element,
    /// Each term and its negative.
    terms: Vec<[R::Element; 2]>,
}

impl<R: Ring> Residues<R> {
    fn new(ring: &R, family: &Family) -> Self {
        let terms = family.terms.iter().map(|term| ring.element(term));
        Self {
            a: ring.element(&family.a),
            terms: terms.map(|term| [term.clone(), ring.neg(&term)]).collect(),
        }
    }

    /// ±(2Ax + B).
    fn root(&self, ring: &R, relation: &Relation) -> R::Element {
        let mut root = ring.element(&(2 * u64::from(relation.x.unsigned_abs())));
        ring.mul_assign(&mut root, &self.a);
        let signs = if relation.x < 0 { !relation.signs } else { relation.signs };
        for (l, term) in self.terms.iter().enumerate() {
            ring.add_assign(&mut root, &term[(signs >> l & 1) as usize]);
        }
        root
    }
}
