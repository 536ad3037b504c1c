//! Ideals as representations by reduced forms, and their product: Gauss's composition.
//!
//! The identity (x₁² + d·y₁²)(x₂² + d·y₂²) = x₃² + d·y₃² of Remark 3 holds between any forms of one
//! discriminant: f₁(x₁, y₁)·f₂(x₂, y₂) = f₃(x₃, y₃), with x₃ and y₃ bilinear in the others.
//!
//! H. Cohen, *A Course in Computational Algebraic Number Theory*, Algorithm 5.4.7,
//! which gives f₃ but not the bilinear map.

use std::convert::Infallible;

use arith::IBig;

use super::coefficient::Coefficient;
use super::form::{Form, Vector, apply};

/// An ideal of norm n: its class, as a reduced form, and a vector at which the form is n.
#[derive(Clone, Debug)]
pub(crate) struct Ideal<I> {
    pub(crate) class: Form<I>,
    pub(crate) vector: Vector<I>,
}

impl<I: Coefficient> Ideal<I> {
    /// The ideal of any form and a vector of it.
    pub(crate) fn new(form: Form<I>, vector: Vector<I>) -> Self {
        let mut vectors = [vector];
        let class = form.reduced(&mut vectors);
        let [vector] = vectors;
        Self { class, vector }
    }

    /// The ideal of norm a that the form represents at (1, 0).
    pub(crate) fn from_form(form: Form<I>) -> Self {
        Self::new(form, [1, 0].map(I::from))
    }

    /// A stand-in for a class alone. Its zero vector keeps products and powers cheap.
    pub(crate) fn of_class(class: Form<I>) -> Self {
        Self { class, vector: [0, 0].map(I::from) }
    }

    /// The complex conjugate, which lies in the inverse class.
    pub(crate) fn conjugate(&self) -> Self {
        let (Form { a, b, c }, [x, y]) = (self.class.clone(), &self.vector);
        Self::new(Form { a, b: -b, c }, [x.clone(), y.wrapping_product(&I::from(-1))])
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let mut vectors = [other.vector.clone()];
        let class = self.multiply(&other.class, &mut vectors);
        let [vector] = vectors;
        Self { class, vector }
    }

    /// The n-th power; a negative n takes powers of the conjugate.
    pub(crate) fn pow(&self, n: i64) -> Self {
        let Ok(power) = self.try_pow::<Infallible>(n, &|| Ok(()));
        power
    }

    /// The same, unless `check` fails between two products.
    pub(crate) fn try_pow<E>(&self, n: i64, check: &impl Fn() -> Result<(), E>) -> Result<Self, E> {
        match n {
            ..0 => self.conjugate().try_pow(-n, check),
            0 => Ok(Self::from_form(Form::principal(&self.class.discriminant()))),
            1 => Ok(self.clone()),
            _ => {
                let half = self.try_pow(n / 2, check)?;
                let square = check().map(|()| half.times(&half))?;
                if n % 2 == 1 { check().map(|()| self.times(&square)) } else { Ok(square) }
            }
        }
    }

    /// Multiplies vectors of the reduced form `class` by this ideal, and returns their new class.
    ///
    /// The form (a, b, c) stands for the lattice with basis a and ω = (b + √Δ)/2, and its vector
    /// (x, y) for the number a·x + ω·y, of norm a·f(x, y). Put g = gcd(a₁, a₂, (b₁ + b₂)/2), and
    /// divide those three by g to get v₁, v₂ and s. The product of the two lattices is g times the
    /// one with a₃ = v₁·v₂ and b₃ = b₂ + 2·v₂·r, where r solves
    ///
    /// v₂·r ≡ (b₁ − b₂)/2 and s·r ≡ −c₂ modulo v₁.
    ///
    /// Writing a₁·a₂, a₁·ω₂, ω₁·a₂ and ω₁·ω₂ in that basis gives the bilinear map. If a₁ and a₂
    /// are coprime, as is usual, then g = 1 and the first congruence alone determines r.
    ///
    /// No intermediate coefficient passes a small multiple of |Δ|.
    pub(crate) fn multiply(&self, class: &Form<I>, vectors: &mut [Vector<I>]) -> Form<I> {
        let (f1, f2) = (class, &self.class);
        let half_sum = (f1.b.clone() + &f2.b).floor_div(&I::from(2));
        let half_difference = half_sum.clone() - &f2.b;
        // g = gcd(a₁, a₂, half_sum) ≡ μ·a₂ + ν·half_sum modulo a₁.
        let (shared, u) = I::bezout(&f2.a, &f1.a);
        let (g, v1, v2, s, r);
        if shared.equals(1) {
            r = (u * &half_difference).modulo(&f1.a);
            (g, v1, v2, s) = (shared, f1.a.clone(), f2.a.clone(), half_sum);
        } else {
            let nu;
            (g, nu) = I::bezout(&half_sum, &shared);
            (v1, v2, s) = (f1.a.floor_div(&g), f2.a.floor_div(&g), half_sum.floor_div(&g));
            let mu = ((g.clone() - half_sum * &nu).floor_div(&shared) * &u).modulo(&v1);
            r = (mu * &half_difference - nu * &f2.c).modulo(&v1);
        }
        // By the two congruences, these divisions are exact.
        let shift = v2.clone() * &r;
        let q = (half_difference - &shift).floor_div(&v1);
        let t = -(s.clone() * &r + &f2.c).floor_div(&v1);
        let r = -r;
        if !vectors.is_empty() {
            // x₃ = g·x₁x₂ + r·x₁y₂ + q·y₁x₂ + t·y₁y₂ and y₃ = v₁·x₁y₂ + v₂·y₁x₂ + s·y₁y₂.
            let at =
                |first: &I, second: &I| I::dot(first, &self.vector[0], second, &self.vector[1]);
            let map = [[at(&g, &r), at(&I::from(0), &v1)], [at(&q, &t), at(&v2, &s)]];
            for vector in vectors.iter_mut() {
                *vector = apply(&map, vector);
            }
        }
        Form { a: v1 * &v2, b: shift.clone() + shift + &f2.b, c: r * &q - g * &t }.reduced(vectors)
    }
}

impl Ideal<IBig> {
    pub(crate) fn wrapping_cast<I: Coefficient>(&self) -> Ideal<I> {
        Ideal {
            class: self.class.map(I::wrapping_cast),
            vector: self.vector.each_ref().map(I::wrapping_cast),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn norm(Ideal { class: Form { a, b, c }, vector: [x, y] }: &Ideal<IBig>) -> IBig {
        a * x * x + b * x * y + c * y * y
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1801),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        /// Powers of one ideal share factors in every way, which exercises both branches.
        #[test]
        fn norms_multiply_and_classes_form_a_group(
            (a, b, c) in (1..5000i64, -5000..5000i64, any::<u64>()),
            shift in prop_oneof![0..54usize, 54..400usize],
            (i, j) in (-40..40i64, -40..40i64),
        ) {
            let c = (IBig::from(c) << shift >> 11) + b * b + 1;
            let form = Form { a: IBig::from(a), b: IBig::from(b), c };
            prop_assume!(form.a.gcd(&form.b).gcd(&form.c).equals(1));
            let ideal = Ideal::from_form(form.clone());
            let product = ideal.pow(i).times(&ideal.pow(j));
            prop_assert_eq!(norm(&product), form.a.pow((i.abs() + j.abs()) as usize));
            prop_assert_eq!(product.class.discriminant(), form.discriminant());
            prop_assert_eq!(&product.class, &ideal.pow(i + j).class);
            if form.discriminant().bits() <= super::super::WORD_DISCRIMINANT_BITS {
                let narrow = ideal.wrapping_cast::<i128>();
                let narrow = narrow.pow(i).times(&narrow.pow(j));
                prop_assert_eq!(narrow.class, product.wrapping_cast().class);
                prop_assert_eq!(narrow.vector, product.wrapping_cast::<i128>().vector);
            }
        }
    }
}
