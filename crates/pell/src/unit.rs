//! The unit ε = (t + u·√Δ)/2 with the least t, u > 0 that solve t² − Δ·u² = 4.
//!
//! Take the cycle of (P + √Δ)/2, whose period has ℓ steps. Their multiplier is 2ε if ℓ is even, and
//! twice the square root of ε if ℓ is odd. The period is a palindrome, Pⱼ = Pₗ₊₁₋ⱼ and Qⱼ = Qₗ₋ⱼ, so
//! half of it is enough (H. Cohen, *A Course in Computational Algebraic Number Theory*, section 5.7).

use arith::internal::cost;
use arith::{Budget, IBig, Natural, Stop, UBig};
use contfrac::internal::Reduced;

use crate::cycle::pay_for_steps;
use crate::form::Form;
use crate::growth::Growth;
use crate::number::Number;
use crate::product::{multiplier, tree_work};

/// The products of half the unit's length that take half a period to the whole.
const PRODUCTS_PER_SQUARE: u64 = 2;

/// The unit and the step take this many numbers.
pub(crate) const NUMBERS_PER_UNIT: u64 = 6;

/// A number up to this length is never called too long. If it fails, the budget was nearly spent.
const ALWAYS_TRIED_BITS: u64 = 1 << 16;

/// The period of the principal cycle.
#[derive(Clone, Debug)]
pub(crate) struct Period {
    start: Reduced<UBig>,
    /// ℓ.
    steps: u64,
    /// About the length of ε.
    pub(crate) bits: u64,
}

impl Period {
    /// Walks to the middle of the period. `None` proves that ε is longer than about `most_bits`.
    pub(crate) fn find(
        form: &Form,
        most_bits: u64,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Stop> {
        let start = principal(form, budget)?;
        let middle = match start.in_words() {
            Some(words) => middle(words, most_bits / 2, budget)?,
            None => middle(start.clone(), most_bits / 2, budget)?,
        };
        let period =
            middle.map(|(steps, half)| Self { start, steps, bits: half << (1 + steps % 2) });
        Ok(period.filter(|period| period.bits <= most_bits))
    }

    /// Whether ℓ is odd.
    pub(crate) fn is_odd(&self) -> bool {
        self.steps % 2 == 1
    }

    /// The work of [`Self::doubled_unit`] and of holding the unit, the step and `more` numbers of
    /// their length; or `None` if no budget buys the memory.
    pub(crate) fn work(&self, more: u64) -> Option<u64> {
        work(self.bits, self.is_odd(), NUMBERS_PER_UNIT.saturating_add(more))
    }

    /// 2ε = t + u·√Δ.
    pub(crate) fn doubled_unit(&self, form: &Form, budget: &mut Budget) -> Result<Number, Stop> {
        let (discriminant, mut reduced) = (&form.discriminant, self.start.clone());
        // With h = ⌊ℓ/2⌋, the first and the last h steps together give φₕ²/Qₕ.
        let h = self.steps / 2;
        let half = multiplier(&mut reduced, h, discriminant, budget)?;
        let q = IBig::from(&reduced.q);
        let norm = if h.is_multiple_of(2) { &q << 1 } else { -&q << 1 };
        if !self.is_odd() {
            return half.squared(&norm, &q, budget);
        }
        // For an odd ℓ, Qₕ need not divide φₕ². The division waits for the step in the middle.
        let middle = multiplier(&mut reduced, 1, discriminant, budget)?;
        let square = half.squared(&norm, &IBig::from(1u8), budget)?;
        let whole = square.times(&middle, &(&q * &q), discriminant, budget)?;
        whole.squared(&IBig::from(-4), &IBig::from(2u8), budget)
    }
}

fn work(bits: u64, is_odd: bool, numbers: u64) -> Option<u64> {
    tree_work(bits)?;
    let square = PRODUCTS_PER_SQUARE * cost::long_product(bits as usize / 2, bits as usize / 2);
    let bytes = numbers.checked_mul(cost::integer_bytes(bits as usize));
    let memory = bytes.filter(|bytes| *bytes <= cost::MAX_BYTES)? * cost::WORK_PER_BYTE;
    Some(tree_work(if is_odd { bits / 4 } else { bits / 2 })? + square + memory)
}

/// Whether a number of so many `bits` is worth no attempt, since it needs more than `work_left`. A unit
/// with an odd period is the cheapest number of its length.
pub(crate) fn is_too_long(bits: u64, work_left: u64) -> bool {
    exceeds(bits, work(bits, true, NUMBERS_PER_UNIT), work_left)
}

/// Whether a number of so many `bits`, which needs this `work`, is worth no attempt.
pub(crate) fn exceeds(bits: u64, work: Option<u64>, work_left: u64) -> bool {
    bits > ALWAYS_TRIED_BITS && work.is_none_or(|work| work > work_left)
}

/// (P + √Δ)/2, for the largest P below √Δ that has the parity of Δ.
pub(crate) fn principal(form: &Form, budget: &mut Budget) -> Result<Reduced<UBig>, Stop> {
    let Form { discriminant, root, .. } = form;
    let p = IBig::from(root) - ((discriminant - IBig::from(root)) & 1u8);
    Ok(form.reduce(&IBig::from(1u8), &-p, budget)?.reduced)
}

/// ℓ and the growth up to the middle of the period, unless that exceeds `most_bits`.
///
/// The middle has Qₕ₊₁ = Qₕ if ℓ = 2h + 1, and Pₕ₊₁ = Pₕ if ℓ = 2h.
fn middle<T: Natural>(
    mut reduced: Reduced<T>,
    most_bits: u64,
    budget: &mut Budget,
) -> Result<Option<(u64, u64)>, Stop> {
    let (mut h, mut growth) = (0, Growth::NONE);
    while growth.bits() <= most_bits {
        for _ in 0..pay_for_steps(reduced.step_work(), budget)? {
            let (p, before) = (reduced.p.clone(), growth);
            growth.push(&reduced.advance());
            if reduced.q == reduced.previous_q {
                return Ok(Some((2 * h + 1, before.bits())));
            }
            if reduced.p == p && h > 0 {
                return Ok(Some((2 * h, before.bits())));
            }
            h += 1;
        }
    }
    Ok(None)
}
