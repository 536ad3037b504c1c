//! The complete quotients ξⱼ = (Pⱼ + √D)/Qⱼ of a quadratic irrational.
//!
//! If Q₀ divides D − P₀², then ξⱼ = qⱼ + 1/ξⱼ₊₁ with qⱼ = ⌊ξⱼ⌋ keeps that shape, by
//!
//! ```text
//! Pⱼ₊₁ = qⱼ·Qⱼ − Pⱼ,    Qⱼ₊₁ = Qⱼ₋₁ + qⱼ·(Pⱼ − Pⱼ₊₁),    where Qⱼ₋₁·Qⱼ = D − Pⱼ².
//! ```
//!
//! ξ is *reduced* if ξ > 1 and its conjugate lies between −1 and 0. Every expansion reaches a
//! reduced quotient (Lagrange, 1770), and is periodic from the first such on and no sooner (Galois,
//! 1829).

use std::mem::{replace, swap};

use arith::ibig::ops::{DivEuclid, UnsignedAbs};
use arith::internal::{Operations, cost};
use arith::{IBig, Natural, UBig};

/// If √D has at most this many bits, [`Reduced`] fits `u64`: P, Q and the quotients are below 2√D.
const WORD_ROOT_BITS: usize = 62;

/// The work of a step in words, which waits for one division.
const WORD_STEP_WORK: u64 = 6;

/// A step in big integers costs about as much as this many of their products.
const PRODUCTS_PER_STEP: u64 = 6;

/// Any complete quotient.
#[derive(Clone, Debug)]
pub struct CompleteQuotient {
    /// Pⱼ.
    pub p: IBig,
    /// Qⱼ.
    pub q: IBig,
    previous_q: IBig,
    /// ⌊√D⌋.
    root: IBig,
}

impl CompleteQuotient {
    /// (`p` + √`d`)/`q`, where `d` is no square, `root` is ⌊√`d`⌋, and `q` divides `d` − `p`².
    pub fn new(p: IBig, q: IBig, d: &IBig, root: &UBig) -> Self {
        Self { previous_q: (d - &p * &p) / &q, p, q, root: root.into() }
    }

    /// Moves from ξⱼ to ξⱼ₊₁, and returns qⱼ.
    pub fn advance(&mut self) -> IBig {
        // No integer lies strictly between (P + root)/Q and (P + root + 1)/Q, so the lesser of the
        // two has the floor of ξ.
        let numerator = &self.p + &self.root;
        let quotient = if self.q > IBig::from(0u8) {
            numerator.div_euclid(&self.q)
        } else {
            (-numerator - 1u8).div_euclid(-&self.q)
        };
        let p = &quotient * &self.q - &self.p;
        self.previous_q += &quotient * (&self.p - &p);
        swap(&mut self.q, &mut self.previous_q);
        self.p = p;
        quotient
    }

    /// What [`Self::advance`] costs a budget.
    pub fn step_work(&self) -> u64 {
        let (numerator, q) = ((&self.p + &self.root).unsigned_abs(), (&self.q).unsigned_abs());
        // The quotient is mostly short, and then a product is one pass over the other operand.
        let like_quotient = &numerator >> (q.bit_len() - 1) | UBig::from(1u8);
        PRODUCTS_PER_STEP * cost::division(&numerator.max(q), &like_quotient)
    }

    /// The same number if it is reduced.
    pub fn reduced(&self) -> Option<Reduced<UBig>> {
        let Self { p, q, previous_q, root } = self;
        if p > root || *q > root + p || *q <= root - p {
            return None;
        }
        let [p, q, previous_q, root] = [p, q, previous_q, root].map(UnsignedAbs::unsigned_abs);
        Some(Reduced { p, q, previous_q, root })
    }
}

/// A reduced complete quotient, whose P and Q are positive and short. Its expansion is a cycle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduced<T> {
    /// Pⱼ.
    pub p: T,
    /// Qⱼ.
    pub q: T,
    /// Qⱼ₋₁.
    pub previous_q: T,
    root: T,
}

impl<T: Natural> Reduced<T> {
    /// Moves from ξⱼ to ξⱼ₊₁, and returns qⱼ.
    #[inline]
    pub fn advance(&mut self) -> T {
        let (quotient, remainder) = (self.p.clone() + &self.root).div_rem(&self.q);
        let p = replace(&mut self.p, self.root.clone() - remainder);
        let change = (p.clone().max(self.p.clone()) - (&p).min(&self.p)) * &quotient;
        let previous_q = self.previous_q.clone();
        let q = if p < self.p { previous_q - change } else { previous_q + change };
        self.previous_q = replace(&mut self.q, q);
        quotient
    }

    /// Moves from ξⱼ to ξⱼ₋₁ in the cycle, and returns qⱼ₋₁.
    #[inline]
    pub fn retreat(&mut self) -> T {
        // By Galois, (Pⱼ + √D)/Qⱼ₋₁ is reduced too, and has the same quotients in reverse order.
        swap(&mut self.q, &mut self.previous_q);
        let quotient = self.advance();
        swap(&mut self.q, &mut self.previous_q);
        quotient
    }

    /// The reduced quotient (Pⱼ₊₁ + √D)/Qⱼ, whose steps pass through Qⱼ₋₁, Qⱼ₋₂, and so on. It differs
    /// from minus the conjugate of ξⱼ by an integer.
    pub fn mirror(&self) -> Self {
        let mut next = self.clone();
        next.advance();
        swap(&mut next.q, &mut next.previous_q);
        next
    }

    /// What a step in either direction costs a budget, at most.
    pub fn step_work(&self) -> u64 {
        if T::MAX_BITS == 64 {
            WORD_STEP_WORK
        } else {
            PRODUCTS_PER_STEP * cost::product(self.root.bits())
        }
    }
}

impl Reduced<UBig> {
    /// The same number in words, if they hold its whole cycle.
    pub fn in_words(&self) -> Option<Reduced<u64>> {
        let Self { p, q, previous_q, root } = self;
        let [p, q, previous_q, low] = [p, q, previous_q, root].map(UBig::low_word);
        (root.bit_len() <= WORD_ROOT_BITS).then_some(Reduced { p, q, previous_q, root: low })
    }
}

impl From<Reduced<u64>> for Reduced<UBig> {
    fn from(Reduced { p, q, previous_q, root }: Reduced<u64>) -> Self {
        Self { p: p.into(), q: q.into(), previous_q: previous_q.into(), root: root.into() }
    }
}
