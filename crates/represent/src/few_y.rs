//! Tries every y when the form is so large beside m that few are possible. It needs no factors.

use arith::ibig::ops::UnsignedAbs;
use arith::internal::{Operations, cost};
use arith::{Budget, IBig, Stop, UBig, exact_sqrt, isqrt};

use crate::composition::{Form, apply};

/// While |y| has at most this many bits, the search costs about as much as factoring one word.
const SHORT_Y_BITS: usize = 8;

/// With more bits than this, no effort but an unlimited one covers the search.
const MAX_Y_BITS: usize = 36;

/// A shorter m is factored in microseconds, and a "none" then gets a better reason.
const MIN_M_BITS: usize = 65;

/// A shorter m is factored in a millisecond, so only a short search is of use.
const HARD_M_BITS: usize = 129;

/// The equation (2ax + by)² + |Δ|·y² = 4am of a reduced form.
pub(crate) struct FewY {
    form: Form<IBig>,
    /// What takes its solutions to those of the given form.
    basis: [[IBig; 2]; 2],
    /// |Δ|.
    size: UBig,
    four_am: UBig,
    /// The largest y.
    last: u64,
}

impl FewY {
    /// The search for `form` = `m`, if it is of use and the budget covers it.
    pub(crate) fn new(form: &Form<IBig>, m: &UBig, budget: &Budget) -> Option<Self> {
        let size = form.discriminant().unsigned_abs();
        let y_bits = if m.bits() < HARD_M_BITS { SHORT_Y_BITS } else { MAX_Y_BITS };
        let many = |four_am: &UBig| four_am.bits() > size.bits() + 2 * y_bits;
        if m.bits() < MIN_M_BITS || many(m) {
            return None;
        }
        let (form, basis) = form.reduced_with_basis();
        let four_am = Some((&form.a).unsigned_abs() * m * 4u8).filter(|it| !many(it))?;
        let last = isqrt(&(&four_am / &size)).low_word();
        Some(Self { form, basis, size, four_am, last }).filter(|it| it.work() <= budget.remaining())
    }

    /// Whether it is cheaper than any attempt to factor.
    pub(crate) fn is_short(&self) -> bool {
        self.last >> SHORT_Y_BITS <= 1
    }

    pub(crate) fn work(&self) -> u64 {
        (self.last + 1).saturating_mul(self.price())
    }

    fn price(&self) -> u64 {
        3 * cost::product(self.four_am.bits())
    }

    /// Every signed solution.
    pub(crate) fn run(&self, budget: &mut Budget) -> Result<Vec<(IBig, IBig)>, Stop> {
        let (Form { a, b, .. }, mut found) = (&self.form, Vec::new());
        for y in 0..=self.last {
            budget.spend(self.price())?;
            let Some(root) = exact_sqrt(&(&self.four_am - &self.size * y * y)) else { continue };
            for twice_ax in [IBig::from(&root) - b * y, -IBig::from(root) - b * y] {
                if &twice_ax % (a * 2) == IBig::from(0) {
                    let [x, y] = apply(&self.basis, &[twice_ax / (a * 2), y.into()]);
                    found.extend([(-&x, -&y), (x, y)]);
                }
            }
        }
        Ok(found)
    }
}
