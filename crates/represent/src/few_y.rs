//! Tries every y when the form is so large beside m that few are possible. It needs no factors.

use arith::ibig::ops::UnsignedAbs;
use arith::internal::{Operations, cost};
use arith::{Budget, IBig, Stop, UBig, exact_sqrt};

use crate::composition::{Form, apply};

/// The search runs while |y| has at most this many bits: it then costs about as much as factoring
/// one word.
const MAX_Y_BITS: usize = 8;

/// A shorter m is factored in microseconds, and a "none" then gets a better reason.
const MIN_M_BITS: usize = 65;

/// Every signed solution of `form` = `m`, if there are few enough values of y to try them all.
pub(crate) fn try_every_y(
    form: &Form<IBig>,
    m: &UBig,
    budget: &mut Budget,
) -> Result<Option<Vec<(IBig, IBig)>>, Stop> {
    // The equation is (2ax + by)² + |Δ|·y² = 4am, and a ≥ 1.
    let size = form.discriminant().unsigned_abs();
    let many = |four_am: &UBig| four_am.bits() > size.bits() + 2 * MAX_Y_BITS;
    if m.bits() < MIN_M_BITS || many(m) {
        return Ok(None);
    }
    let (Form { a, b, .. }, basis) = form.reduced_with_basis();
    let four_am = (&a).unsigned_abs() * m * 4u8;
    if many(&four_am) {
        return Ok(None);
    }
    let mut found = Vec::new();
    for y in (0u32..).take_while(|y| &size * (y * y) <= four_am) {
        budget.spend(2 * cost::product(four_am.bits()))?;
        let Some(root) = exact_sqrt(&(&four_am - &size * (y * y))) else { continue };
        for twice_ax in [IBig::from(&root) - &b * y, -IBig::from(root) - &b * y] {
            if &twice_ax % (&a * 2) == IBig::from(0) {
                let [x, y] = apply(&basis, &[twice_ax / (&a * 2), y.into()]);
                found.extend([(-&x, -&y), (x, y)]);
            }
        }
    }
    Ok(Some(found))
}
