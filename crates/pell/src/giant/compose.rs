//! One giant step: the composition of two reduced forms, reduced again.
//!
//! The quotient (P + √Δ)/Q stands for the form with a = Q/2 and b = P. Composition is Shanks's NUCOMP
//! (H. Cohen, *A Course in Computational Algebraic Number Theory*, algorithms 5.4.7 and 5.4.9). The
//! product has A = v₁·v₂ and the root k/v₁ + (b₂ + √Δ)/2A, so Euclid's algorithm on k/v₁ gives most of
//! the steps that reduce it, in short numbers.
//!
//! # How far reducing moves a form
//!
//! Steps with the multiplier φ = x + y·√Δ move a form by the distance ½·log₂|φ/φ̄|, and composition
//! adds distances exactly. As |φ·φ̄| ≥ 4 and |φ − φ̄| = 2|y|·√Δ, the steps move it by at most
//! log₂(1 + |y|·√Δ) either way. Write w = 2√Δ.
//!
//! 1. Euclid's steps have |y| ≤ v₁ < √Δ, so they move it by less than 2·log₂ w. They leave a form whose
//!    first coefficient has a size A′ < 3Δ, by the formula in [`compose`].
//! 2. Then follows the continued fraction of that form's root ξ, with convergents Aⱼ/Bⱼ. The value of
//!    the form at a convergent is not 0, and |Aⱼ − Bⱼ·ξ| < 1/Bⱼ₊₁, which gives Bⱼ₊₁ ≤ Bⱼ·√Δ + A′. Let i be
//!    the first index with Bᵢ ≥ A′/√Δ = 1/|ξ − ξ̄|. Then Bᵢ ≤ 2A′, and Bᵢ₊₂ ≤ 2A′·w². From i on the
//!    convergents lie on ξ's side of ξ̄, so ξ̄ᵢ₊₂ < 0, and ξᵢ₊₃ is reduced. Its multiplier has y = Bᵢ₊₂,
//!    so these steps move the form by less than log₂(1 + 6Δ·w²·√Δ) < 5·log₂ w.

use std::ops::{Add, Div, Mul, Neg, Sub};

use arith::ibig::ops::{RemEuclid, UnsignedAbs};
use arith::internal::{Operations, cost, euclid_until};
use arith::{Budget, IBig, Natural, Stop, UBig};
use contfrac::internal::Reduced;

/// A composition moves a form by less than this many times log₂(2√Δ) from the sum of the distances.
pub(super) const DRIFT: u64 = 7;

/// If √Δ has at most this many bits, a composition fits `i128`: no number in it exceeds 32Δ.
const WORD_ROOT_BITS: usize = 60;

/// The price of a composition in words, which is mostly that of Euclid's divisions.
const WORD_COMPOSITION_WORK: u64 = 250;

/// The price of one in big integers: this many products, and this many gcds.
const PRODUCTS_PER_COMPOSITION: u64 = 120;
const GCDS_PER_COMPOSITION: u64 = 4;

/// A reduced form: a reduced quotient, and whether the number of steps to it was odd. That decides
/// the sign of the form's first coefficient.
#[derive(Clone, Debug)]
pub(crate) struct Point<T = UBig> {
    pub(crate) reduced: Reduced<T>,
    pub(crate) odd: bool,
}

impl Point {
    /// The same form in words, if compositions for this `root`, ⌊√Δ⌋, fit them.
    pub(super) fn in_words(&self, root: &UBig) -> Option<Point<u64>> {
        let reduced = self.reduced.in_words().filter(|_| root.bit_len() <= WORD_ROOT_BITS)?;
        Some(Point { reduced, odd: self.odd })
    }
}

/// [`compose`], paid for, and in words if they suffice.
pub(crate) fn product(
    first: &Point,
    second: &Point,
    root: &UBig,
    budget: &mut Budget,
) -> Result<Point, Stop> {
    let (Some(one), Some(two)) = (first.in_words(root), second.in_words(root)) else {
        return budget.spend(UBig::composition_work(root)).map(|()| compose(first, second, root));
    };
    budget.spend(WORD_COMPOSITION_WORK)?;
    let Point { reduced, odd } = compose(&one, &two, &root.low_word());
    Ok(Point { reduced: reduced.into(), odd })
}

/// A type for numbers below 2√Δ, with a signed type for their products.
pub(super) trait Width: Natural {
    type Wide: Clone
        + Ord
        + From<u8>
        + From<Self>
        + Neg<Output = Self::Wide>
        + Add<Output = Self::Wide>
        + Sub<Output = Self::Wide>
        + Mul<Output = Self::Wide>
        + Div<Output = Self::Wide>;

    /// A `wide` that is known to fit, and not to be negative.
    fn narrow(wide: Self::Wide) -> Self;

    /// The residue of `wide` in `0..modulus`.
    fn residue(wide: Self::Wide, modulus: &Self) -> Self;

    /// The price of [`compose`], where `root` is ⌊√Δ⌋.
    fn composition_work(root: &Self) -> u64;
}

impl Width for u64 {
    type Wide = i128;

    #[inline]
    fn narrow(wide: i128) -> Self {
        wide as u64
    }

    #[inline]
    fn residue(wide: i128, modulus: &Self) -> Self {
        wide.rem_euclid((*modulus).into()) as u64
    }

    fn composition_work(_: &Self) -> u64 {
        WORD_COMPOSITION_WORK
    }
}

impl Width for UBig {
    type Wide = IBig;

    fn narrow(wide: IBig) -> Self {
        wide.unsigned_abs()
    }

    fn residue(wide: IBig, modulus: &Self) -> Self {
        wide.rem_euclid(IBig::from(modulus)).unsigned_abs()
    }

    fn composition_work(root: &Self) -> u64 {
        PRODUCTS_PER_COMPOSITION * cost::product(root.bit_len())
            + GCDS_PER_COMPOSITION * cost::gcd(root, root)
    }
}

/// The product of two forms, reduced. It is quicker if the `first` has the smaller Q. The `root` is
/// ⌊√Δ⌋.
pub(super) fn compose<T: Width>(first: &Point<T>, second: &Point<T>, root: &T) -> Point<T> {
    let wide = |n: &T| T::Wide::from(n.clone());
    let (one, two) = (&first.reduced, &second.reduced);
    let (a1, a2) = (one.q.clone() >> 1, two.q.clone() >> 1);
    let c2 = -wide(&(two.previous_q.clone() >> 1));
    let half_sum = (one.p.clone() + &two.p) >> 1;
    let (s, n) = (wide(&half_sum), wide(&two.p) - wide(&half_sum));

    // With d = gcd(a₁, a₂, s), the k modulo v₁ that has v₂·k ≡ −n and s·k ≡ −c₂·d.
    let (common, of_a2) = bezout(&a2, &a1);
    let (v1, v2, e, k) = if common.is_one() {
        let k = T::residue(-of_a2 * n.clone(), &a1);
        (a1, a2, c2, k)
    } else {
        let (d, of_s) = bezout(&half_sum, &common);
        let of_common = (wide(&d) - of_s.clone() * s.clone()) / wide(&common);
        let (v1, v2) = (a1 / &d, a2 / &d);
        let of_a2 = wide(&T::residue(of_a2 * of_common, &v1));
        let k = T::residue(-of_a2 * n.clone() - of_s * c2.clone(), &v1);
        (v1, v2, c2 * wide(&d), k)
    };

    // Euclid stops where the terms v₂·r² and |e|·y² are about equal, as r·y is about v₁.
    let bound = T::from(1) << ((v1.bits() + root.bits()).saturating_sub(v2.bits() + 1) / 2);
    let (steps, [r0, r1], [y0, y1]) = euclid_until(&k, &v1, &bound);
    let is_odd = steps % 2 == 1;
    let signed = |n: T::Wide| if is_odd { -n } else { n };

    // At a convergent x/y with r = k·y − v₁·x, the product takes the value r·M + y·N, where M and N
    // are these exact quotients. As |r·y| ≤ v₁, its size is at most v₁·v₂ + √Δ + |e|·v₁ < 3Δ.
    let linear = |r: T::Wide, y: &T| {
        let m = (wide(&v2) * r.clone() + n.clone() * wide(y)) / wide(&v1);
        let n = (s.clone() * r.clone() + e.clone() * wide(y)) / wide(&v1);
        ([r, wide(y)], [m, n])
    };
    let dot = |[r, y]: &[T::Wide; 2], [m, n]: &[T::Wide; 2]| {
        r.clone() * m.clone() + y.clone() * n.clone()
    };
    let (before, of_before) = linear(signed(wide(&r0)), &y0);
    let (last, of_last) = linear(-signed(wide(&r1)), &y1);
    let twice = |n: T::Wide| n.clone() + n;
    let q = signed(twice(dot(&last, &of_last)));
    let previous_q = -signed(twice(dot(&before, &of_before)));
    let p = -signed(dot(&last, &of_before) + dot(&before, &of_last));

    let mut product = Point { reduced: one.clone(), odd: first.odd ^ second.odd ^ is_odd };
    reduce([p, q, previous_q], wide(root), &mut product);
    product
}

/// gcd(`a`, `modulus`), and a cofactor u with u·a ≡ gcd modulo `modulus`.
#[inline]
fn bezout<T: Width>(a: &T, modulus: &T) -> (T, T::Wide) {
    let (steps, [gcd, _], [cofactor, _]) = euclid_until(a, modulus, &T::from(0));
    let cofactor = T::Wide::from(cofactor);
    (gcd, if steps % 2 == 0 { cofactor } else { -cofactor })
}

/// Follows the continued fraction of (P + √Δ)/Q until it is reduced, and puts that in `point`.
#[inline]
fn reduce<T: Width>(
    [mut p, mut q, mut previous_q]: [T::Wide; 3],
    root: T::Wide,
    point: &mut Point<T>,
) {
    let [zero, one] = [0, 1].map(T::Wide::from);
    while p > root || q > root.clone() + p.clone() || q <= root.clone() - p.clone() {
        // The floor of (P + √Δ)/Q, from a division that rounds towards zero.
        let below = p.clone() + root.clone();
        let is_positive = below >= zero;
        let inner = if is_positive { below } else { below + one.clone() };
        let quotient = inner / q.clone();
        let quotient = if is_positive == (q > zero) { quotient } else { quotient - one.clone() };

        let next_p = quotient.clone() * q.clone() - p.clone();
        (q, previous_q) = (previous_q + quotient * (p - next_p.clone()), q);
        (p, point.odd) = (next_p, !point.odd);
    }
    let reduced = &mut point.reduced;
    [reduced.p, reduced.q, reduced.previous_q] = [p, q, previous_q].map(T::narrow);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::form::Form;
    use crate::unit::principal;

    /// The first `count` forms of the principal cycle, each with its distance.
    fn principal_forms(form: &Form, count: usize) -> Vec<(Point, f64)> {
        let reduced = principal(form, &mut Budget::unlimited()).unwrap();
        let (mut point, mut distance) = (Point { reduced, odd: false }, 0.0);
        let root = form.discriminant.to_f64().sqrt();
        let mut step = || {
            let here = (point.clone(), distance);
            point.reduced.advance();
            point.odd = !point.odd;
            let [p, q, previous_q] =
                [&point.reduced.p, &point.reduced.q, &point.reduced.previous_q].map(UBig::to_f64);
            distance += ((p + root) / (q * previous_q).sqrt()).log2();
            here
        };
        (0..count).map(|_| step()).collect()
    }

    #[test]
    fn a_product_is_within_the_drift_of_the_sum_of_the_distances() {
        let mut random = fastrand::Rng::with_seed(1);
        for bits in (3..=126).chain([119, 120].repeat(10)) {
            let discriminant = (random.u128(..) | 1 << 127) >> (128 - bits) & !2;
            let form = Form::new([1, 0, 0].map(IBig::from), discriminant.into());
            if discriminant.isqrt().pow(2) == discriminant {
                continue;
            }
            let forms = principal_forms(&form, 1200);
            let drift = DRIFT as f64 * (2.0 * (discriminant as f64).sqrt()).log2();
            for _ in 0..30 {
                let [(first, one), (second, two)] = [(); 2].map(|()| &forms[random.usize(..400)]);
                let product = compose(first, second, &form.root);
                let is_product =
                    |it: &Point| it.reduced == product.reduced && it.odd == product.odd;
                let is_near = |distance: &f64| (distance - one - two).abs() < drift;
                assert!(
                    forms.iter().any(|(it, at)| is_product(it) && is_near(at)),
                    "{discriminant}"
                );

                if form.root.bit_len() <= WORD_ROOT_BITS {
                    let narrow =
                        |it: &Point| Point { reduced: it.reduced.in_words().unwrap(), odd: it.odd };
                    let root = u64::try_from(&form.root).unwrap();
                    let Point { reduced, odd } = compose(&narrow(first), &narrow(second), &root);
                    assert!(is_product(&Point { reduced: reduced.into(), odd }), "{discriminant}");
                }
            }
        }
    }
}
