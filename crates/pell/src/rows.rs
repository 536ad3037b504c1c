//! A search that tries one y at a time. Nothing has to be factored.
//!
//! With s = 2a·x + b·y, the equation is s² = Δ·y² + 4a·m. So each y takes one square root.

use arith::ibig::ops::{Abs, DivRem};
use arith::internal::cost;
use arith::internal::paid::{bits, divide, gcd, multiply, products};
use arith::{Budget, IBig, Stop, UBig, exact_sqrt, isqrt};

use crate::form::{Equation, Form, Pair};

/// Trying one y costs about as much as this many products.
const PRODUCTS_PER_ROW: u64 = 3;

/// The price of a quotient and its square root.
const PRODUCTS_PER_BOUND: u64 = 8;

/// The *rows* y = 0, 1, 2, … of an equation, from the first that can hold a real point.
#[derive(Clone, Debug)]
pub(crate) struct Rows {
    /// The first y that has not been tried.
    pub(crate) next: IBig,
    /// Whether no row has been tried.
    pub(crate) is_at_first: bool,
    four_am: IBig,
}

impl Rows {
    pub(crate) fn new(
        Equation { form, m, .. }: &Equation,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        let four_am = multiply(&form.a, m, budget)? << 2;
        products(PRODUCTS_PER_BOUND, bits(&four_am), budget)?;
        let least_square = UBig::try_from(-&four_am / &form.discriminant).unwrap_or_default();
        Ok(Self { next: isqrt(&least_square).into(), is_at_first: true, four_am })
    }

    /// The work of trying this `row`.
    pub(crate) fn price(&self, form: &Form, row: &IBig) -> u64 {
        let length = bits(&self.four_am).max(bits(&form.discriminant) + 2 * bits(row));
        PRODUCTS_PER_ROW * cost::product(length)
    }

    /// The work of trying every row up to the `last`, if that fits a word.
    pub(crate) fn work_up_to(&self, form: &Form, last: &IBig) -> Option<u64> {
        let count = UBig::try_from(last - &self.next + 1u8).unwrap_or_default();
        u64::try_from(count).ok()?.checked_mul(self.price(form, last))
    }

    /// The solutions in the next row, up to their sign, or only the `positive` one.
    pub(crate) fn try_next(
        &mut self,
        Equation { form, primitive, .. }: &Equation,
        positive: bool,
        budget: &mut Budget,
    ) -> Result<Vec<Pair>, Stop> {
        let (y, zero) = (&self.next, IBig::from(0u8));
        budget.spend(self.price(form, y))?;
        let square = UBig::try_from(&form.discriminant * y * y + &self.four_am);
        let roots = match square.ok().and_then(|it| exact_sqrt(&it)).map(IBig::from) {
            None => Vec::new(),
            Some(s) if s == zero || *y == zero => Vec::from_iter((!positive).then_some(s)),
            Some(s) if positive => vec![s],
            Some(s) => vec![-&s, s],
        };
        let mut found = Vec::new();
        for s in roots {
            let (x, remainder) = (s - &form.b * y).div_rem(&form.a << 1);
            if remainder == zero && (!primitive || gcd(&x, y, budget)? == IBig::from(1u8)) {
                found.push((x, y.clone()));
            }
        }
        (self.next, self.is_at_first) = (y + 1u8, false);
        Ok(found)
    }
}

/// No solution with |x| ≤ `bound` has a larger |y| than this.
///
/// Solving for y gives 2c·y = −b·x ± √(Δ·x² + 4c·m). For a long bound the root is estimated from above.
pub(crate) fn last_row(
    Equation { form, m, .. }: &Equation,
    bound: &IBig,
    budget: &mut Budget,
) -> Result<IBig, Stop> {
    let Form { b, c, discriminant, root, .. } = form;
    let constant = multiply(c, m, budget)? << 2;
    let root = if bits(bound) > bits(&constant) {
        multiply(&(IBig::from(root) + 2u8), bound, budget)?
    } else {
        products(PRODUCTS_PER_BOUND, bits(discriminant) + 2 * bits(bound), budget)?;
        match UBig::try_from(discriminant * bound * bound + constant) {
            Ok(square) => isqrt(&square).into(),
            Err(_) => return Ok(IBig::from(-1)),
        }
    };
    let numerator = multiply(&b.abs(), bound, budget)? + root;
    divide(numerator, &(c.abs() << 1), budget)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Problem;

    #[test]
    fn the_rows_hold_what_the_general_method_finds() {
        let (mut random, budget) = (fastrand::Rng::with_seed(1), &mut Budget::unlimited());
        for _ in 0..3000 {
            let [a, b, c, x, y] = [5, 5, 9, 30, 30].map(|most| random.i64(-most..=most));
            let problem = Problem::form(a, b, c, a * x * x + b * x * y + c * y * y);
            let problem = problem.primitive(random.bool());
            let Ok((equation, _)) = problem.equation(budget) else { continue };
            let bound = IBig::from(random.u8(..60));
            let last = last_row(&equation, &bound, budget).unwrap();
            let (mut rows, mut found) = (Rows::new(&equation, budget).unwrap(), Vec::new());
            while rows.next <= last {
                let row = rows.try_next(&equation, false, budget).unwrap();
                found.extend(row.into_iter().flat_map(|(x, y)| [(-&x, -&y), (x, y)]));
            }
            let mut expected = problem.within(1000, budget).unwrap();
            expected.retain(|(x, _)| x.abs() <= bound);
            found.retain(|(x, _)| x.abs() <= bound);
            found.sort();
            assert_eq!(found, expected, "{problem:?}");
        }
    }
}
