//! Indefinite forms, and their reduction.
//!
//! The form f = a·x² + b·xy + c·y² has the root ξ₀ = (−b + √Δ)/2a, with the complete quotients
//! ξⱼ = (Pⱼ + √Δ)/Qⱼ. Throughout the crate,
//!
//! ```text
//! φⱼ = Qⱼ·ξ₁·ξ₂⋯ξⱼ = (Bⱼ₋₁·Pⱼ + Bⱼ₋₂·Qⱼ) + Bⱼ₋₁·√Δ,    of norm (−1)ʲ·Q₀·Qⱼ,
//! ```
//!
//! is the *multiplier* of j steps, where the B are the denominators of the convergents. A pair
//! (x, y) stands for α = (2a·x + b·y) + y·√Δ, whose norm is 4a·f(x, y).

use std::mem::{replace, swap};
use std::sync::Arc;

use arith::ibig::ops::UnsignedAbs;
use arith::internal::paid::{bits, divide, gcd, multiply, products};
use arith::{Budget, IBig, Stop, UBig, isqrt};
use contfrac::internal::{CompleteQuotient, Reduced};
use factor::internal::KnownFactors;

use crate::number::Number;

/// The price of the divisions by the content, and of the square root.
const PRODUCTS_PER_PRIMITIVE_PART: u64 = 8;

/// The price of a reduction apart from its steps.
const PRODUCTS_PER_REDUCTION: u64 = 6;

/// The unknowns (x, y).
pub(crate) type Pair = (IBig, IBig);

/// f(x, y) = m.
#[derive(Clone, Debug)]
pub(crate) struct Equation {
    pub(crate) form: Form,
    pub(crate) m: IBig,
    /// Whether only the solutions with gcd(x, y) = 1 count.
    pub(crate) primitive: bool,
    /// What the caller knows of the factors of m and Δ.
    pub(crate) known: Arc<KnownFactors>,
}

impl Equation {
    /// The same with another right side.
    pub(crate) fn with_m(&self, m: IBig) -> Self {
        Self { form: self.form.clone(), m, primitive: self.primitive, known: self.known.clone() }
    }

    /// The same with x and y exchanged.
    pub(crate) fn transposed(mut self) -> Self {
        swap(&mut self.form.a, &mut self.form.c);
        self
    }

    /// The same with −x for x.
    pub(crate) fn opposite(&self) -> Self {
        let mut opposite = self.clone();
        opposite.form.b = -&self.form.b;
        opposite
    }

    /// If y has at most so many bits, α is below 2 to this power, as α ≤ 2|y|·√Δ + √|4a·m|.
    pub(crate) fn bits_of_alpha(&self, bits_of_y: u64) -> u64 {
        let constant = (bits(&self.form.a) + bits(&self.m)) as u64 / 2 + 2;
        constant.max(bits_of_y + self.form.root.bit_len() as u64 + 1) + 1
    }
}

/// A form whose coefficients have no common factor, and whose discriminant is positive and no square.
#[derive(Clone, Debug)]
pub(crate) struct Form {
    pub(crate) a: IBig,
    pub(crate) b: IBig,
    pub(crate) c: IBig,
    /// Δ = b² − 4ac.
    pub(crate) discriminant: IBig,
    /// ⌊√Δ⌋.
    pub(crate) root: UBig,
}

/// The first reduced complete quotient ξⱼ of a root.
#[derive(Clone, Debug)]
pub(crate) struct Reduction {
    pub(crate) reduced: Reduced<UBig>,
    /// Whether j is odd.
    pub(crate) odd: bool,
    /// φⱼ.
    pub(crate) multiplier: Number,
}

impl Form {
    /// The form without its content, and the content; `None` if the discriminant is not as needed.
    pub(crate) fn primitive_part(
        [a, b, c]: &[IBig; 3],
        budget: &mut Budget,
    ) -> Result<Option<(Self, IBig)>, Stop> {
        let discriminant = multiply(b, b, budget)? - (multiply(a, c, budget)? << 2);
        if discriminant <= IBig::from(0u8) {
            return Ok(None);
        }
        let content = gcd(&gcd(a, b, budget)?, c, budget)?;
        products(PRODUCTS_PER_PRIMITIVE_PART, bits(&discriminant), budget)?;
        let form = Self::new([a, b, c].map(|it| it / &content), discriminant / content.pow(2));
        let is_square = IBig::from(form.root.pow(2)) == form.discriminant;
        Ok((!is_square).then_some((form, content)))
    }

    pub(crate) fn new([a, b, c]: [IBig; 3], discriminant: IBig) -> Self {
        Self { a, b, c, root: isqrt(&(&discriminant).unsigned_abs()), discriminant }
    }

    /// Reduces the root of the form of this discriminant that starts with `a` and `b`.
    pub(crate) fn reduce(
        &self,
        a: &IBig,
        b: &IBig,
        budget: &mut Budget,
    ) -> Result<Reduction, Stop> {
        products(PRODUCTS_PER_REDUCTION, bits(a).max(bits(b)).max(self.root.bit_len()), budget)?;
        let mut complete = CompleteQuotient::new(-b, a << 1, &self.discriminant, &self.root);
        let (mut before_last, mut last, mut odd) = (IBig::from(1u8), IBig::from(0u8), false);
        loop {
            if let Some(reduced) = complete.reduced() {
                let x = &last * &complete.p + before_last * &complete.q;
                return Ok(Reduction { reduced, odd, multiplier: Number::new(x, last) });
            }
            budget.spend(complete.step_work())?;
            let next = multiply(&complete.advance(), &last, budget)? + &before_last;
            before_last = replace(&mut last, next);
            odd = !odd;
        }
    }

    /// The pair (x, y) that `alpha` stands for.
    pub(crate) fn pair(&self, alpha: Number, budget: &mut Budget) -> Result<Pair, Stop> {
        let multiple = alpha.x - multiply(&self.b, &alpha.y, budget)?;
        Ok((divide(multiple, &(&self.a << 1), budget)?, alpha.y))
    }

    /// Whether a divides b. Then (x, y) → (−x − b·y/a, y) keeps the form, so it is its own inverse.
    pub(crate) fn is_ambiguous(&self) -> bool {
        &self.b % &self.a == IBig::from(0u8)
    }

    /// `number` and its conjugate are below 2 to this power, since 1 + √Δ < 2·2^(bits of ⌊√Δ⌋).
    pub(crate) fn bits_of(&self, number: &Number) -> u64 {
        (number.bits() + self.root.bit_len() + 1) as u64
    }
}
