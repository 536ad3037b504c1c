//! Montgomery curves B·y² = x³ + A·x² + x, on the x-coordinate alone and with no inversion.
//!
//! A point is x = X/Z, so Z ≡ 0 (mod p) marks the identity modulo p. Doubling and adding cost six
//! products each, and adding needs the difference of the two points. Everything is inlined, which
//! lets the compiler use the instructions that the lanes were chosen for.
//!
//! P. Montgomery, *Speeding the Pollard and elliptic curve methods of factorization*, Math. Comp.
//! 48 (1987).

use std::mem::swap;

use arith::{Budget, Stop};

use super::chain::Chain;
use super::residues::Residues;

/// The work between two looks at the deadline. Less answers sooner and reads the clock more often.
const WORK_BETWEEN_CHECKS: u64 = 1 << 18;

/// A point (X : Z), with X + Z and X − Z, which most points are asked for more than once.
#[derive(Clone)]
pub(super) struct Point<E> {
    pub(super) x: E,
    pub(super) z: E,
    plus: E,
    minus: E,
}

/// One curve for each residue in an element of `R`.
pub(super) struct Curve<'a, R: Residues> {
    pub(super) residues: &'a R,
    /// (A + 2)/4, as a numerator and a denominator.
    a24: [R::Element; 2],
    scratch: R::Element,
    budget: &'a Budget,
    product_cost: u64,
    unchecked: u64,
}

impl<'a, R: Residues> Curve<'a, R> {
    /// Suyama's curve for u = σ² − 5 and v = 4σ, whose order is a multiple of 12, and a point:
    /// x = u³/v³ and (A + 2)/4 = (v − u)³(3u + v)/(16u³v).
    #[inline(always)]
    pub(super) fn suyama(
        residues: &'a R,
        [u, v]: [R::Element; 2],
        budget: &'a Budget,
        product_cost: u64,
    ) -> (Self, Point<R::Element>) {
        let r = residues;
        let cube = |a: &R::Element| {
            let mut cube = a.clone();
            r.square(&mut cube);
            r.mul(&mut cube, a);
            cube
        };
        let (mut gap, mut numerator, mut denominator) = (v.clone(), v.clone(), v.clone());
        r.sub(&mut gap, &u);
        (0..3).for_each(|_| r.add(&mut numerator, &u));
        r.mul(&mut numerator, &cube(&gap));
        let (x, z) = (cube(&u), cube(&v));
        r.mul(&mut denominator, &x);
        for _ in 0..4 {
            gap.clone_from(&denominator);
            r.add(&mut denominator, &gap);
        }
        let mut point = Point { x, z, plus: u, minus: v };
        let a24 = [numerator, denominator];
        let curve = Self { residues, a24, scratch: gap, budget, product_cost, unchecked: 0 };
        curve.complete(&mut point);
        (curve, point)
    }

    /// Counts products, and looks at the deadline and the cancel flag now and then.
    #[inline(always)]
    pub(super) fn tick(&mut self, products: u64) -> Result<(), Stop> {
        self.unchecked += products * self.product_cost;
        if self.unchecked < WORK_BETWEEN_CHECKS {
            return Ok(());
        }
        self.unchecked = 0;
        self.budget.check()
    }

    /// p ← 2p.
    #[inline(always)]
    pub(super) fn double(&mut self, p: &mut Point<R::Element>) -> Result<(), Stop> {
        let (r, [numerator, denominator]) = (self.residues, &self.a24);
        r.square(&mut p.plus);
        r.square(&mut p.minus);
        p.x.clone_from(&p.plus);
        r.sub(&mut p.plus, &p.minus);
        r.mul(&mut p.minus, denominator);
        r.mul(&mut p.x, &p.minus);
        p.z.clone_from(&p.plus);
        r.mul(&mut p.z, numerator);
        r.add(&mut p.z, &p.minus);
        r.mul(&mut p.z, &p.plus);
        self.complete(p);
        self.tick(6)
    }

    /// d ← p + q, for d = ±(p − q).
    #[inline(always)]
    pub(super) fn add(
        &mut self,
        d: &mut Point<R::Element>,
        p: &Point<R::Element>,
        q: &Point<R::Element>,
    ) -> Result<(), Stop> {
        let (r, v) = (self.residues, &mut self.scratch);
        d.plus.clone_from(&p.minus);
        r.mul(&mut d.plus, &q.plus);
        v.clone_from(&p.plus);
        r.mul(v, &q.minus);
        d.minus.clone_from(&d.plus);
        r.add(&mut d.plus, v);
        r.sub(&mut d.minus, v);
        r.square(&mut d.plus);
        r.square(&mut d.minus);
        r.mul(&mut d.plus, &d.z);
        r.mul(&mut d.minus, &d.x);
        d.x.clone_from(&d.plus);
        d.z.clone_from(&d.minus);
        r.add(&mut d.plus, &d.z);
        d.minus.clone_from(&d.x);
        r.sub(&mut d.minus, &d.z);
        self.tick(6)
    }

    /// The multiple of `p` by the product of the primes that `chains` reach.
    #[inline(always)]
    pub(super) fn multiply(
        &mut self,
        p: Point<R::Element>,
        chains: &[Chain],
    ) -> Result<Point<R::Element>, Stop> {
        let [mut a, mut b, mut c] = [&mut p.clone(), &mut p.clone(), &mut { p }];
        for chain in chains {
            a.assign(c);
            b.assign(c);
            self.double(c)?;
            for keeps_b in chain.steps() {
                (a, b) = if keeps_b { (a, b) } else { (b, a) };
                self.add(a, b, c)?;
                swap(&mut a, &mut b);
                swap(&mut b, &mut c);
            }
        }
        Ok(c.clone())
    }

    #[inline(always)]
    fn complete(&self, p: &mut Point<R::Element>) {
        p.plus.clone_from(&p.x);
        self.residues.add(&mut p.plus, &p.z);
        p.minus.clone_from(&p.x);
        self.residues.sub(&mut p.minus, &p.z);
    }
}

impl<E: Clone> Point<E> {
    /// Copies `other` without allocating.
    #[inline(always)]
    fn assign(&mut self, other: &Self) {
        self.x.clone_from(&other.x);
        self.z.clone_from(&other.z);
        self.plus.clone_from(&other.plus);
        self.minus.clone_from(&other.minus);
    }
}
