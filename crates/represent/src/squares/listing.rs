//! Every way to write a number as a sum of squares, in ascending order.
//!
//! A depth-first search chooses all but the last two roots, each at least the one before. The
//! solver for x² + y² then gives every way to finish.

use arith::ibig::ops::UnsignedAbs;
use arith::internal::{Memory, Operations, paid};
use arith::{Budget, IBig, UBig, exact_sqrt, isqrt};

use super::parity::{forced_twos, is_sum_of_three};
use crate::{Error, Operand, Problem};

/// If the last root but one has at most this many values, trying them is quicker than factoring.
const MAX_TRIED_ROOTS: u8 = 8;

/// A step of the search costs about as much as this many products.
const PRODUCTS_PER_STEP: u64 = 4;

/// The work of copying a root into a way.
const WORK_PER_LISTED_ROOT: u64 = 10;

/// The integers that a [`Choice`] holds.
const INTEGERS_PER_CHOICE: usize = 4;

/// The ways of [`Squares`](crate::Squares), one at a time. It borrows nothing.
///
/// It holds the roots chosen so far, and the ways to write one remainder as two squares.
#[derive(Clone, Debug)]
#[must_use = "the ways are found only when they are asked for"]
pub struct SquaresListing {
    terms: usize,
    n: Operand,
    /// The least root that is allowed.
    least: UBig,
    /// The first roots of the ways that are being listed.
    chosen: Vec<Choice>,
    /// Whether all the ways that start with `chosen` have been found.
    exhausted: bool,
    /// The last roots of those that are yet to be listed, descending.
    endings: Vec<Vec<UBig>>,
}

/// One root, which runs up to `last` in steps of `step`.
#[derive(Clone, Debug)]
struct Choice {
    /// The sum of this square and the later ones.
    sum: UBig,
    root: UBig,
    step: UBig,
    last: UBig,
}

impl Choice {
    /// The first root of `terms` ascending squares with this `sum`, unless size or a congruence
    /// rules out every root from `least` on.
    fn first(terms: usize, sum: UBig, least: &UBig) -> Option<Self> {
        if terms == 3 && !is_sum_of_three(&sum) {
            return None;
        }
        let twos = forced_twos(terms, &sum);
        let step = UBig::from(1u8) << twos;
        let root = (least + &step - 1u8) >> twos << twos;
        let last = isqrt(&(&sum / terms));
        (root <= last).then_some(Self { sum, root, step, last })
    }
}

impl SquaresListing {
    pub(super) fn new(terms: usize, n: Operand, least: u8) -> Self {
        let exhausted = n.value < IBig::from(0u8);
        Self { terms, n, least: least.into(), chosen: Vec::new(), exhausted, endings: Vec::new() }
    }

    /// The roots of the next way, ascending, or `None` if there are no more.
    ///
    /// # Errors
    /// As [`Problem::solve`] for a remainder. The listing then stays where it was, and can go on
    /// under another budget.
    pub fn try_next(&mut self, budget: &mut Budget) -> Result<Option<Vec<UBig>>, Error> {
        budget.spend(self.terms as u64 * WORK_PER_LISTED_ROOT)?;
        while self.endings.is_empty() && self.step(budget)? {}
        let chosen = self.chosen.iter().map(|choice| choice.root.clone());
        Ok(self.endings.pop().map(|ending| chosen.chain(ending).collect()))
    }

    /// Chooses one more root, or finds the endings. Returns `false` if the search is over.
    fn step(&mut self, budget: &mut Budget) -> Result<bool, Error> {
        if self.exhausted && !self.advance() {
            return Ok(false);
        }
        let (rest, least) = match self.chosen.last() {
            Some(Choice { sum, root, .. }) => (sum - root * root, root),
            None => ((&self.n.value).unsigned_abs(), &self.least),
        };
        if self.chosen.is_empty() {
            Memory::default().hold(INTEGERS_PER_CHOICE * self.terms, rest.bits(), budget)?;
        }
        paid::products(PRODUCTS_PER_STEP, rest.bits(), budget)?;
        match self.terms - self.chosen.len() {
            1 => self.endings.extend(exact_sqrt(&rest).filter(|x| x >= least).map(|x| vec![x])),
            2 => self.endings = self.pairs(rest, least, budget)?,
            terms => {
                if let Some(choice) = Choice::first(terms, rest, least) {
                    self.chosen.push(choice);
                    return Ok(true);
                }
            }
        }
        self.exhausted = true;
        Ok(true)
    }

    /// Raises the last root that can be raised, and drops those after it. Returns whether one could.
    fn advance(&mut self) -> bool {
        while let Some(choice) = self.chosen.last_mut() {
            choice.root += &choice.step;
            if choice.root <= choice.last {
                self.exhausted = false;
                return true;
            }
            self.chosen.pop();
        }
        false
    }

    /// Every [x, y] with x² + y² = `sum` and `least` ≤ x ≤ y, descending.
    fn pairs(&self, sum: UBig, least: &UBig, budget: &mut Budget) -> Result<Vec<Vec<UBig>>, Error> {
        // The odd part of a sum of two squares is 1 modulo 4. This spares half the calls below.
        if sum.bit(sum.twos() + 1) {
            return Ok(Vec::new());
        }
        let fits = |x: &UBig| (x * x) << 1 <= sum;
        if !fits(&(least + MAX_TRIED_ROOTS)) {
            paid::products(MAX_TRIED_ROOTS.into(), sum.bits(), budget)?;
            let tried = (0..MAX_TRIED_ROOTS).rev().map(|i| least + i).filter(fits);
            let with_y = |x: UBig| exact_sqrt(&(&sum - &x * &x)).map(|y| vec![x, y]);
            return Ok(tried.filter_map(with_y).collect());
        }
        // What the caller knows of n serves while every root before is 0.
        let sum = IBig::from(sum);
        let m = if sum == self.n.value { self.n.clone() } else { sum.into() };
        let all = Problem::new(1, m).solve(budget)?.sorted(budget)?;
        let pairs = all.into_iter().rev().map(|(x, y)| [x.unsigned_abs(), y.unsigned_abs()]);
        Ok(pairs.filter(|[x, y]| least <= x && x <= y).map(Vec::from).collect())
    }
}
