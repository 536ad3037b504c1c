//! Montgomery curves B·y² = x³ + A·x² + x, on the x-coordinate alone and with no inversion.
//!
//! A point is x = X/Z, so Z ≡ 0 (mod p) marks the identity modulo p. Doubling and adding cost six
//! products each, and adding needs the difference of the two points. Everything is inlined, which
//! lets the compiler use the instructions that the lanes were chosen for. Outside the first stage's
//! loop, all callers share one copy of each formula, which compiles in a third of the time.
//!
//! P. Montgomery, *Speeding the Pollard and elliptic curve methods of factorization*, Math. Comp.
//! 48 (1987).

use std::mem::swap;

use arith::Stop;
use arith::internal::cost::Watch;
use arith::internal::lanes::Residues;

use super::chain::Chain;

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
    /// Temporaries, so that no step allocates.
    scratch: [R::Element; 3],
    /// Its steps are products.
    pub(super) watch: Watch<'a>,
}

impl<'a, R: Residues> Curve<'a, R> {
    /// Suyama's curve for u = σ² − 5 and v = 4σ, whose order is a multiple of 12, and a point:
    /// x = u³/v³ and (A + 2)/4 = (v − u)³(3u + v)/(16u³v).
    #[inline(always)]
    pub(super) fn suyama(
        residues: &'a R,
        [u, v]: [R::Element; 2],
        watch: Watch<'a>,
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
        let (mut x, z) = (cube(&u), cube(&v));
        r.mul(&mut denominator, &x);
        for _ in 0..4 {
            gap.clone_from(&denominator);
            r.add(&mut denominator, &gap);
        }
        let mut point = Point { x: u.clone(), z: v.clone(), plus: u, minus: v };
        point.set(r, &mut x, &z, &mut gap);
        let (a24, scratch) = ([numerator, denominator], [x, z, gap]);
        (Self { residues, a24, scratch, watch }, point)
    }

    /// out ← 2p.
    #[inline(always)]
    pub(super) fn double(
        &mut self,
        out: &mut Point<R::Element>,
        p: &Point<R::Element>,
    ) -> Result<(), Stop> {
        self.residues.outlined(
            #[inline(always)]
            || self.double_inline(out, p),
        )
    }

    #[inline(always)]
    fn double_inline(
        &mut self,
        out: &mut Point<R::Element>,
        p: &Point<R::Element>,
    ) -> Result<(), Stop> {
        let (r, [x, z, t], [numerator, denominator]) =
            (self.residues, &mut self.scratch, &self.a24);
        x.clone_from(&p.plus);
        t.clone_from(&p.minus);
        r.square(x);
        r.square(t);
        z.clone_from(x);
        r.sub(z, t); // 4XZ
        r.mul(t, denominator);
        r.mul(x, t);
        out.z.clone_from(z);
        r.mul(z, numerator);
        r.add(z, t);
        r.mul(z, &out.z);
        out.set(r, x, z, t);
        self.watch.tick(6)
    }

    /// d ← p + q, for d = ±(p − q).
    #[inline(always)]
    pub(super) fn add(
        &mut self,
        d: &mut Point<R::Element>,
        p: &Point<R::Element>,
        q: &Point<R::Element>,
    ) -> Result<(), Stop> {
        self.residues.outlined(
            #[inline(always)]
            || self.add_inline(d, p, q),
        )
    }

    #[inline(always)]
    fn add_inline(
        &mut self,
        d: &mut Point<R::Element>,
        p: &Point<R::Element>,
        q: &Point<R::Element>,
    ) -> Result<(), Stop> {
        let (r, [x, z, t]) = (self.residues, &mut self.scratch);
        x.clone_from(&p.minus);
        t.clone_from(&p.plus);
        r.mul(x, &q.plus);
        r.mul(t, &q.minus);
        z.clone_from(x);
        r.add(x, t);
        r.sub(z, t);
        r.square(x);
        r.square(z);
        r.mul(x, &d.z);
        r.mul(z, &d.x);
        d.set(r, x, z, t);
        self.watch.tick(6)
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
            swap(&mut b, &mut c);
            self.double_inline(c, b)?;
            // The first step keeps b, so a serves only as a difference.
            a.x.clone_from(&b.x);
            a.z.clone_from(&b.z);
            for keeps_b in chain.steps() {
                (a, b) = if keeps_b { (a, b) } else { (b, a) };
                self.add_inline(a, b, c)?;
                (a, b, c) = (b, c, a);
            }
        }
        Ok(c.clone())
    }
}

impl<E: Clone> Point<E> {
    /// Becomes (x : z). The arguments are used up as scratch space.
    #[inline(always)]
    fn set(&mut self, r: &impl Residues<Element = E>, x: &mut E, z: &E, spare: &mut E) {
        self.x.clone_from(x);
        self.z.clone_from(z);
        spare.clone_from(x);
        r.add(x, z);
        r.sub(spare, z);
        self.plus.clone_from(x);
        self.minus.clone_from(spare);
    }
}
