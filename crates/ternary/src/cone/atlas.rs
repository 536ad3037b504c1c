//! Lists the points of a cone.
//!
//! One formula gives every primitive solution only after division by a gcd. Where p divides all three
//! values, (s, t) lies in one of at most two lattices of index p, and the formula on that lattice can be
//! divided by p. That makes a *neighbour*, with the same determinant, or with less if p² divides it.
//!
//! These lattices, up to scale, form a tree, along whose paths the exponent of p in the determinant is
//! convex. So the formulas with the least exponent make one chain. Each (s : t) is an end of the tree,
//! and leaves the chain at exactly one formula: the only one whose values there are not all multiples
//! of p. With a chain for each prime, every primitive solution is, up to sign, a value of exactly one
//! formula at exactly one ±(s, t).

use arith::internal::paid::{self, bits};
use arith::internal::{Memory, cost};
use arith::{Budget, IBig, Prime, UBig};

use super::formula::{self, Formula, PRODUCTS_TO_SUBSTITUTE};
use super::sector::Sector;
use super::{Solved, binary};
use crate::harvest::Harvest;
use crate::integers::{Point, Range, content, divides, is_negative, longest, size};
use crate::quadric::ONE;
use crate::{Conditions, Error};

/// Each form of a sector costs this many passes over a number, to test and to cut.
const PASSES_PER_FORM: u64 = 4;

/// A multiple of a solution costs this many products.
const PRODUCTS_PER_MULTIPLE: u64 = 4;

/// The search for the end of the solutions follows a sector until its numbers are this many times as
/// long as those of the problem, and [`SPARE_BITS`] longer. Beyond that it only leaves more to slices.
const DEPTH: usize = 4;
const SPARE_BITS: usize = 64;

/// Formulas whose primitive values are the primitive solutions, each once. The default has none.
#[derive(Clone, Debug, Default)]
pub(crate) struct Atlas(Vec<Formula>);

impl Atlas {
    pub(crate) fn new(solved: Solved, budget: &mut Budget) -> Result<Self, Error> {
        let (mut formulas, mut memory) = (vec![*solved.cone.forms], Memory::default());
        for p in &solved.primes {
            for formula in std::mem::take(&mut formulas) {
                for link in chain(formula, p, &mut memory, budget)? {
                    formulas.push(formula::reduced(&link, &solved.height, budget)?);
                }
            }
        }
        Ok(Self(formulas))
    }

    /// Sectors that hold every primitive solution once.
    fn sectors(&self, conditions: &Conditions) -> impl Iterator<Item = Sector> {
        let negated = |formula: &Formula| formula.each_ref().map(|it| it.each_ref().map(|n| -n));
        let signed = self.0.iter().flat_map(move |formula| [formula.clone(), negated(formula)]);
        signed.flat_map(|formula| Sector::halves(&formula, &conditions.at_least_zero))
    }

    /// Finds the solutions. Returns a size below which none lies that only the bound of the
    /// `conditions` has left out, or `None` if it has left out none.
    pub(crate) fn gather(
        &self,
        conditions: &Conditions,
        harvest: &mut Harvest,
        budget: &mut Budget,
    ) -> Result<Option<IBig>, Error> {
        if conditions.bound.is_none() {
            self.prove_finite(conditions, budget)?;
        }
        let constants = conditions.at_least_zero.iter().map(|form| &form[ONE]);
        if !conditions.is_primitive && !constants.chain(&conditions.bound).any(is_negative) {
            let just_zero = Range { least: Some(0.into()), most: Some(0.into()) };
            gather_multiples(Point::default().each_ref(), &just_zero, conditions, harvest, budget)?;
        }
        let mut left_out = Range::default();
        let mut walk = Walk::new(self.sectors(conditions), conditions);
        while let Some(sector) = walk.next(budget)?.filter(|_| !harvest.is_abandoned()) {
            if let Some(mut multiples) = multiples_of_start(&sector, conditions) {
                if let Some(bound) = &conditions.bound {
                    let (size, mut beyond) = (size(sector.start()), multiples.clone());
                    multiples.keep(&-&size, bound);
                    beyond.keep(&size, &(-1 - bound));
                    if let Some(least) = beyond.least.as_ref().filter(|_| !beyond.is_empty()) {
                        left_out.at_most(least * size);
                    }
                }
                if !multiples.is_empty() && content(sector.start()) == 1.into() {
                    gather_multiples(sector.start(), &multiples, conditions, harvest, budget)?;
                }
            }
            let Some(interior) = sector.interior() else { continue };
            match (interior.least_size(), &conditions.bound) {
                (size, Some(bound)) if size > *bound => left_out.at_most(size),
                _ => walk.enter(interior),
            }
        }
        Ok(left_out.most)
    }

    /// Shows that the `conditions` leave finitely many solutions.
    ///
    /// # Errors
    /// [`Error::Infinite`]; [`Error::Unbounded`] if it cannot tell, as when a plane that bounds them
    /// cuts the cone in irrational lines; or giving up in another way.
    fn prove_finite(&self, conditions: &Conditions, budget: &mut Budget) -> Result<(), Error> {
        let length = longest(self.0.as_flattened().as_flattened()) + conditions.bits();
        let (mut walk, mut is_finite) = (Walk::new(self.sectors(conditions), conditions), true);
        while let Some(sector) = walk.next(budget)? {
            // A gcd is periodic along w + k·u, and a polynomial that is not 0 at one point of a line
            // is 0 at finitely many. So one solution there, or on a ray, proves infinitely many.
            if let Some(multiples) = multiples_of_start(&sector, conditions)
                && (multiples.most.is_none() || sector.is_open_ended())
                && content(sector.start()) == 1.into()
            {
                // Each polynomial is 0 at all multiples, or at two at most.
                for m in multiples.iter().take(2 * conditions.nonzero.len() + 1) {
                    if conditions.is_nonzero_at(&sector.start().map(|n| n * &m), budget)? {
                        return Err(Error::Infinite);
                    }
                }
            }
            let Some(interior) = sector.interior().filter(|it| !it.is_bounded()) else { continue };
            if bits(&interior.least_size()) > DEPTH * length + SPARE_BITS {
                is_finite = false;
            } else {
                walk.enter(interior);
            }
        }
        if is_finite { Ok(()) } else { Err(Error::Unbounded) }
    }
}

/// Goes through sectors, depth first.
struct Walk<I> {
    roots: I,
    stack: Vec<Sector>,
    forms_per_sector: u64,
}

impl<I: Iterator<Item = Sector>> Walk<I> {
    fn new(roots: I, conditions: &Conditions) -> Self {
        let forms_per_sector = 3 + conditions.at_least_zero.len() as u64;
        Self { roots, stack: Vec::new(), forms_per_sector }
    }

    fn next(&mut self, budget: &mut Budget) -> Result<Option<Sector>, Error> {
        let Some(sector) = self.stack.pop().or_else(|| self.roots.next()) else { return Ok(None) };
        let pass = cost::long_product(longest(sector.start()), 1);
        budget.spend(self.forms_per_sector * PASSES_PER_FORM * pass)?;
        Ok(Some(sector))
    }

    fn enter(&mut self, interior: Sector) {
        self.stack.extend(interior.split());
    }
}

/// The multiples of the start of a `sector` that meet the linear `conditions`, if it has any.
fn multiples_of_start(sector: &Sector, conditions: &Conditions) -> Option<Range> {
    let mut multiples = sector.has_start.then(|| sector.multiples())?;
    if conditions.is_primitive {
        multiples.at_most(1.into());
    }
    (!multiples.is_empty()).then_some(multiples)
}

fn gather_multiples(
    point: [&IBig; 3],
    multiples: &Range,
    conditions: &Conditions,
    harvest: &mut Harvest,
    budget: &mut Budget,
) -> Result<(), Error> {
    // An endless ray is left only if a polynomial that must not be 0 is 0 all along it.
    let Some(count) = multiples.len() else { return Ok(()) };
    if harvest.announce(&count, conditions.nonzero.is_empty()) {
        let work = count * PRODUCTS_PER_MULTIPLE * cost::product(longest(point));
        budget.spend(work.try_into().unwrap_or(u64::MAX))?;
        for m in multiples.iter() {
            let multiple = point.map(|n| n * &m);
            if conditions.is_nonzero_at(&multiple, budget)? {
                harvest.push(multiple, budget)?;
            }
        }
    }
    Ok(())
}

/// The formulas with the least power of the `prime` in their determinant.
fn chain(
    start: Formula,
    prime: &Prime<UBig>,
    memory: &mut Memory,
    budget: &mut Budget,
) -> Result<Vec<Formula>, Error> {
    let p = &IBig::from(prime.get());
    let (mut chain, mut pending) = (Vec::new(), vec![(start, true)]);
    while let Some((formula, is_first)) = pending.pop() {
        let length = longest(formula.as_flattened());
        paid::products(4 * PRODUCTS_TO_SUBSTITUTE, length, budget)?;
        let Some(form) = formula.iter().find(|form| form.iter().any(|n| !divides(p, n))) else {
            // This neighbour has less, so the chain starts again from it.
            (chain, pending) = (Vec::new(), vec![(formula.map(|it| it.map(|n| n / p)), true)]);
            continue;
        };
        for lattice in binary::zeros_modulo(form, prime, budget)? {
            let leads_back = !is_first && lattice[0] == [0, 1].map(IBig::from);
            let neighbour = formula::substitute(&formula, &lattice);
            if !leads_back && neighbour.as_flattened().iter().all(|n| divides(p, n)) {
                pending.push((neighbour.map(|it| it.map(|n| n / p)), false));
            }
        }
        memory.hold(9, length, budget)?;
        chain.push(formula);
    }
    Ok(chain)
}
