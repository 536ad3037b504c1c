//! Positive definite binary quadratic forms, and their reduction.
//!
//! A change of variables takes along any vectors that it is given, so that the form's value at
//! each of them stays the same.

use std::mem::swap;

use arith::ibig::ops::UnsignedAbs;
use arith::{IBig, UBig, gcd};

use super::coefficient::Coefficient;

/// A form whose outer coefficients are longer than this is first shortened by Lehmer steps, which
/// cost about as much as twenty of Gauss's. No `i128` is so long.
const LEHMER_BITS: usize = 127;

/// A pair (x, y).
pub(crate) type Vector<I> = [I; 2];

/// A linear map, as the images of (1, 0) and (0, 1).
pub(crate) type Matrix<I> = [Vector<I>; 2];

pub(crate) fn identity<I: Coefficient>() -> Matrix<I> {
    [[1, 0], [0, 1]].map(|column| column.map(I::from))
}

#[inline]
pub(crate) fn apply<I: Coefficient>([first, second]: &Matrix<I>, [x, y]: &Vector<I>) -> Vector<I> {
    [I::dot(&first[0], x, &second[0], y), I::dot(&first[1], x, &second[1], y)]
}

/// a·x² + b·xy + c·y².
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Form<I> {
    pub(crate) a: I,
    pub(crate) b: I,
    pub(crate) c: I,
}

impl<I: Coefficient> Form<I> {
    /// The form (a, b, ·) of the given discriminant, where 4a divides b² − Δ.
    pub(crate) fn with_discriminant(a: I, b: I, discriminant: &I) -> Self {
        let c = (b.clone() * &b - discriminant).floor_div(&(I::from(4) * &a));
        Self { a, b, c }
    }

    /// The reduced form that represents 1: the identity of the class group.
    pub(crate) fn principal(discriminant: &I) -> Self {
        Self::with_discriminant(I::from(1), discriminant.modulo(&I::from(2)), discriminant)
    }

    /// Δ = b² − 4ac.
    pub(crate) fn discriminant(&self) -> I {
        self.b.clone() * &self.b - I::from(4) * &self.a * &self.c
    }

    pub(crate) fn map<J>(&self, f: impl Fn(&I) -> J) -> Form<J> {
        Form { a: f(&self.a), b: f(&self.b), c: f(&self.c) }
    }

    /// The one reduced form of this class: −a < b ≤ a ≤ c, and b ≥ 0 if a = c.
    pub(crate) fn reduced(mut self, vectors: &mut [Vector<I>]) -> Self {
        if (&self.a).min(&self.c).bits() > LEHMER_BITS {
            self = self.nearly_reduced(vectors);
        }
        loop {
            if self.b > self.a || self.b <= -self.a.clone() {
                let k = (self.a.clone() - &self.b).floor_div(&(self.a.clone() + &self.a));
                self.shear(&k, vectors);
            }
            if self.a < self.c || (self.a == self.c && !self.b.is_negative()) {
                return self;
            }
            self.rotate(vectors);
        }
    }

    /// The reduced form, and the map from its vectors back to those of this one.
    pub(crate) fn reduced_with_basis(&self) -> (Self, Matrix<I>) {
        let mut forward = identity();
        let reduced = self.clone().reduced(&mut forward);
        // The determinant is 1.
        let [[p, r], [q, s]] = forward;
        (reduced, [[s, -r], [-q, p]])
    }

    /// Substitutes x + k·y for x.
    pub(crate) fn shear(&mut self, k: &I, vectors: &mut [Vector<I>]) {
        let ak = self.a.clone() * k;
        let middle = ak.clone() + &self.b;
        self.c = middle.clone() * k + &self.c;
        self.b = middle + ak;
        for [x, y] in vectors {
            *x = I::dot(&I::from(1), x, &-k.clone(), y);
        }
    }

    /// Substitutes (−y, x) for (x, y).
    pub(crate) fn rotate(&mut self, vectors: &mut [Vector<I>]) {
        swap(&mut self.a, &mut self.c);
        self.b = -self.b.clone();
        for [x, y] in vectors {
            swap(x, y);
            *y = y.wrapping_product(&I::from(-1));
        }
    }

    /// An equivalent form that is a step or two from reduced. This is Cornacchia's algorithm.
    ///
    /// With u = 2ax + by, the form is (u² + |Δ|·y²)/4a. Each row of Euclid's algorithm on (b, 2a)
    /// is such a pair (u, y), and the two terms balance where u² ≈ 2a·√|Δ|.
    fn nearly_reduced(self, vectors: &mut [Vector<I>]) -> Self {
        let (size, twice_a) = (-self.discriminant(), self.a.clone() + &self.a);
        let balance = (twice_a.bits() + size.bits() / 2) / 2;
        let [[u1, y1], [u2, y2]] = I::euclid(&self.b.modulo(&twice_a), &twice_a, balance);
        // The determinant u₁·y₂ − u₂·y₁ is ±2a, and the basis must keep the orientation.
        let (u2, y2) = if y1 > I::from(0) { (-u2, -y2) } else { (u2, y2) };
        for [x, y] in vectors {
            let u = I::dot(&twice_a, x, &self.b, y);
            *x = (u.clone() * &y2 - u2.clone() * y).floor_div(&twice_a);
            *y = (u1.clone() * y - u * &y1).floor_div(&twice_a);
        }
        let pairing =
            |u: &I, y: &I, v: &I, z: &I| I::dot(u, v, &size, &(y.clone() * z)).floor_div(&twice_a);
        let two = I::from(2);
        Self {
            a: pairing(&u1, &y1, &u1, &y1).floor_div(&two),
            b: pairing(&u1, &y1, &u2, &y2),
            c: pairing(&u2, &y2, &u2, &y2).floor_div(&two),
        }
    }
}

impl Form<IBig> {
    /// The gcd of the coefficients. A form is primitive if it is 1.
    pub(crate) fn content(&self) -> UBig {
        let Self { a, b, c } = self;
        [b, c].into_iter().fold(a.unsigned_abs(), |g, n| gcd(&g, &n.unsigned_abs()))
    }

    /// d, if this is x² + d·y².
    pub(crate) fn d(&self) -> Option<UBig> {
        (self.a.equals(1) && self.b.equals(0)).then(|| (&self.c).unsigned_abs())
    }
}
