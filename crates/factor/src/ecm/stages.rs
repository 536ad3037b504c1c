//! The two stages of a curve.
//!
//! The first multiplies a point by every prime power up to B₁, giving Q. The second catches a Q
//! whose order modulo p is a prime i·D ± j up to B₂: then i·D·Q and j·Q have the same x modulo p.
//! Once all those x share a denominator, one subtraction and one product test both signs.
//!
//! A. Kruppa, *Speeding up integer multiplication and factorization*, thesis, chapter 4 (2010).

use std::mem::swap;

use arith::Stop;
use arith::internal::lanes::Residues;

use super::curve::{Curve, Point};
use super::tables::StageTables;

/// Giant steps in memory at once. More spreads the cost of rescaling the baby steps; fewer keeps
/// both in the cache.
const GIANTS_PER_BLOCK: usize = 256;

/// A residue for each stage that is 0 modulo the primes found up to the end of that stage.
#[inline(always)]
pub(super) fn run<R: Residues>(
    curve: &mut Curve<R>,
    point: Point<R::Element>,
    tables: &StageTables,
) -> Result<[R::Element; 2], Stop> {
    let q = curve.multiply(point, &tables.chains)?;
    Ok([q.z.clone(), second_stage(curve, q, tables)?])
}

#[inline(always)]
fn second_stage<R: Residues>(
    curve: &mut Curve<R>,
    q: Point<R::Element>,
    tables: &StageTables,
) -> Result<R::Element, Stop> {
    let r = curve.residues;
    // Two products in turn, so that neither waits for its own last factor.
    let [mut product, mut other, mut difference] = [q.z.clone(), q.z.clone(), q.z.clone()];
    let (mut fractions, stride) = baby_steps(curve, q, tables)?;
    let (mut giant, mut next) = (&mut stride.clone(), &mut stride.clone());
    curve.double(next, &stride)?;
    for rows in tables.pairs.chunks(GIANTS_PER_BLOCK) {
        fractions.truncate(tables.babies.len());
        for _ in rows {
            fractions.push([giant.x.clone(), giant.z.clone()]);
            curve.add(giant, next, &stride)?;
            swap(&mut giant, &mut next);
        }
        let numerators = over_one_denominator(curve, &fractions)?;
        let (babies, giants) = numerators.split_at(tables.babies.len());
        for (x, row) in giants.iter().zip(rows) {
            for &place in row {
                difference.clone_from(x);
                r.sub(&mut difference, &babies[usize::from(place)]);
                r.mul(&mut product, &difference);
                swap(&mut product, &mut other);
                curve.watch.tick(1)?;
            }
        }
    }
    r.mul(&mut product, &other);
    Ok(product)
}

/// X and Z of some points.
type Fractions<R> = Vec<[<R as Residues>::Element; 2]>;

/// The x of j·Q for each baby step j, and D·Q.
#[inline(always)]
fn baby_steps<R: Residues>(
    curve: &mut Curve<R>,
    q: Point<R::Element>,
    tables: &StageTables,
) -> Result<(Fractions<R>, Point<R::Element>), Stop> {
    let [mut two, mut three, mut five, mut six] = std::array::from_fn(|_| q.clone());
    curve.double(&mut two, &q)?;
    curve.add(&mut three, &two, &q)?;
    curve.add(&mut five, &three, &two)?;
    curve.double(&mut six, &three)?;
    // Two progressions of step 6, j ≡ 1 and j ≡ 5, take turns. Each holds its term and the one
    // before, starting from −5, 1 and −1, 5: a point has the x of its negative.
    let (mut before, mut term) = (&mut five.clone(), &mut q.clone());
    let (mut other_before, mut other_term) = (&mut { q }, &mut five);
    let mut fractions =
        Vec::with_capacity(tables.babies.len() + tables.pairs.len().min(GIANTS_PER_BLOCK));
    let mut j = 1;
    while j < tables.stride / 2 {
        if tables.babies.get(fractions.len()) == Some(&j) {
            fractions.push([term.x.clone(), term.z.clone()]);
        }
        if j + 5 <= tables.stride / 2 {
            curve.add(before, term, &six)?;
            swap(&mut before, &mut term);
        }
        swap(&mut before, &mut other_before);
        swap(&mut term, &mut other_term);
        j += if j % 6 == 1 { 4 } else { 2 };
    }
    // The terms are now D/2 + 1 and D/2 − 1.
    curve.add(&mut two, term, other_term)?;
    Ok((fractions, two))
}

/// The numerators over the product of all denominators: each X times every Z but its own.
#[inline(always)]
fn over_one_denominator<R: Residues>(
    curve: &mut Curve<R>,
    fractions: &[[R::Element; 2]],
) -> Result<Vec<R::Element>, Stop> {
    let (r, last) = (curve.residues, fractions.len() - 1);
    let mut numerators: Vec<_> = fractions.iter().map(|[x, _]| x.clone()).collect();
    let (mut below, mut above) = (fractions[0][1].clone(), fractions[last][1].clone());
    for i in 1..=last {
        r.mul(&mut numerators[i], &below);
        r.mul(&mut below, &fractions[i][1]);
        r.mul(&mut numerators[last - i], &above);
        r.mul(&mut above, &fractions[last - i][1]);
        curve.watch.tick(4)?;
    }
    Ok(numerators)
}
