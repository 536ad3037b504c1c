//! The unit ε = (t + u·√Δ)/2 with the least t, u > 0 that solve t² − Δ·u² = 4.
//!
//! Take the cycle of (P + √Δ)/2, whose period has ℓ steps. Their multiplier is 2ε if ℓ is even, and
//! twice the square root of ε if ℓ is odd. The period is a palindrome, Pⱼ = Pₗ₊₁₋ⱼ and Qⱼ = Qₗ₋ⱼ, so
//! half of it is enough (H. Cohen, *A Course in Computational Algebraic Number Theory*, section 5.7).

use arith::{Budget, IBig, Natural};
use contfrac::internal::Reduced;

use crate::Error;
use crate::cycle::WORK_PER_PAYMENT;
use crate::form::Form;
use crate::number::Number;
use crate::product::{look_ahead, multiplier};

/// 2ε = t + u·√Δ.
pub(crate) fn doubled_unit(form: &Form, budget: &mut Budget) -> Result<Number, Error> {
    let Form { discriminant, root, .. } = form;
    // The largest P below √Δ that has the parity of Δ.
    let p = IBig::from(root) - ((discriminant - IBig::from(root)) & 1u8);
    let mut reduced = form.reduce(&IBig::from(1u8), &-p, budget)?.reduced;
    let period = match reduced.in_words() {
        Some(start) => period(start, budget)?,
        None => period(reduced.clone(), budget)?,
    };

    // With h = ⌊ℓ/2⌋, the first and the last h steps together give φₕ²/Qₕ.
    let half = multiplier(&mut reduced, period / 2, discriminant, budget)?;
    let q = IBig::from(&reduced.q);
    let norm = if period / 2 % 2 == 0 { &q << 1 } else { -&q << 1 };
    if period % 2 == 0 {
        return Ok(half.squared(&norm, &q, budget)?);
    }
    // That is a fraction until the step in the middle has been taken in.
    let middle = multiplier(&mut reduced, 1, discriminant, budget)?;
    let square = half.squared(&norm, &IBig::from(1u8), budget)?;
    let whole = square.times(&middle, &(&q * &q), discriminant, budget)?;
    Ok(whole.squared(&IBig::from(-4), &IBig::from(2u8), budget)?)
}

/// The length ℓ of the period, from its middle: Qₕ₊₁ = Qₕ if ℓ = 2h + 1, and Pₕ₊₁ = Pₕ if ℓ = 2h.
fn period<T: Natural>(mut reduced: Reduced<T>, budget: &mut Budget) -> Result<u64, Error> {
    let work = reduced.step_work();
    let steps_per_payment = WORK_PER_PAYMENT.div_ceil(work);
    let mut h = 0;
    loop {
        look_ahead(2 * h, budget)?;
        budget.spend(steps_per_payment * work)?;
        for _ in 0..steps_per_payment {
            let p = reduced.p.clone();
            reduced.advance();
            if reduced.q == reduced.previous_q {
                return Ok(2 * h + 1);
            }
            if reduced.p == p && h > 0 {
                return Ok(2 * h);
            }
            h += 1;
        }
    }
}
