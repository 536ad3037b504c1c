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

use std::mem::replace;

use arith::ibig::ops::UnsignedAbs;
use arith::internal::cost;
use arith::{Budget, IBig, Stop, UBig, isqrt};
use contfrac::internal::{CompleteQuotient, Reduced};

use crate::number::Number;
use crate::paid::{bits, divide, gcd, multiply};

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
        // The divisions and the root.
        budget.spend(8 * cost::product(bits(&discriminant)))?;
        let [a, b, c] = [a, b, c].map(|coefficient| coefficient / &content);
        let discriminant = discriminant / (&content * &content);
        let root = isqrt(&(&discriminant).unsigned_abs());
        let is_square = IBig::from(&root * &root) == discriminant;
        Ok((!is_square).then_some((Self { a, b, c, discriminant, root }, content)))
    }

    /// Reduces the root of the form of this discriminant that starts with `a` and `b`.
    pub(crate) fn reduce(
        &self,
        a: &IBig,
        b: &IBig,
        budget: &mut Budget,
    ) -> Result<Reduction, Stop> {
        budget.spend(4 * cost::product(bits(a).max(bits(b)).max(self.root.bit_len())))?;
        let mut complete = CompleteQuotient::new(-b, a << 1, &self.discriminant, &self.root);
        let (mut before_last, mut last, mut odd) = (IBig::from(1u8), IBig::from(0u8), false);
        loop {
            if let Some(reduced) = complete.reduced() {
                let x = multiply(&last, &complete.p, budget)?
                    + multiply(&before_last, &complete.q, budget)?;
                return Ok(Reduction { reduced, odd, multiplier: Number::new(x, last) });
            }
            budget.spend(complete.step_work())?;
            let next = multiply(&complete.advance(), &last, budget)? + &before_last;
            before_last = replace(&mut last, next);
            odd = !odd;
        }
    }

    /// The pair (x, y) that `alpha` stands for.
    pub(crate) fn pair(&self, alpha: Number, budget: &mut Budget) -> Result<(IBig, IBig), Stop> {
        let multiple = alpha.x - multiply(&self.b, &alpha.y, budget)?;
        Ok((divide(multiple, &(&self.a << 1), budget)?, alpha.y))
    }
}
