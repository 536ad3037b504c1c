//! Operations on numbers of millions of digits and lists of millions of entries, which pay a
//! budget first and notice its deadline meanwhile.

use std::cmp::Ordering;

use ibig::ops::UnsignedAbs;

use crate::long::try_multiply;
use crate::natural::Operations;
use crate::{Budget, IBig, Stop, cost};

/// The longest list that is sorted without a look at the deadline: some tens of milliseconds.
const ENTRIES_PER_PIECE: usize = 1 << 16;

/// The length of |`n`|.
#[inline]
pub fn bits(n: &IBig) -> usize {
    // The magnitude of anything longer has to be copied.
    u128::try_from(n).map_or_else(|_| n.unsigned_abs().bit_len(), |short| short.bits())
}

/// Pays for `count` products of integers of `bits` bits. A formula on short numbers calls this
/// once, and is then written with plain operators.
///
/// # Errors
/// What ended the budget.
#[inline]
pub fn products(count: u64, bits: usize, budget: &mut Budget) -> Result<(), Stop> {
    budget.spend(count.saturating_mul(cost::product(bits)))
}

/// The greatest common divisor, which is not negative.
///
/// # Errors
/// What ended the budget.
pub fn gcd(a: &IBig, b: &IBig, budget: &mut Budget) -> Result<IBig, Stop> {
    let (a, b) = (a.unsigned_abs(), b.unsigned_abs());
    budget.spend(cost::gcd(&a, &b))?;
    Ok(crate::gcd(&a, &b).into())
}

/// `a`·`b`.
///
/// # Errors
/// What ended the budget.
pub fn multiply(a: &IBig, b: &IBig, budget: &mut Budget) -> Result<IBig, Stop> {
    let (x, y) = (a.unsigned_abs(), b.unsigned_abs());
    budget.spend(cost::long_product(x.bit_len(), y.bit_len()))?;
    let magnitude = IBig::from(try_multiply(&x, &y, budget)?);
    Ok(if a.signum() == b.signum() { magnitude } else { -magnitude })
}

/// `n`/`divisor`, where the divisor is no longer than the coefficients of the problem.
///
/// # Errors
/// What ended the budget.
pub fn divide(n: IBig, divisor: &IBig, budget: &mut Budget) -> Result<IBig, Stop> {
    budget.spend(cost::division(&(&n).unsigned_abs(), &divisor.unsigned_abs()))?;
    Ok(n / divisor)
}

/// The matrix with these two rows, times the column (x, y).
///
/// # Errors
/// What ended the budget.
pub fn transform(
    rows: [[&IBig; 2]; 2],
    (x, y): &(IBig, IBig),
    budget: &mut Budget,
) -> Result<(IBig, IBig), Stop> {
    let [first, second] = rows.map(|[p, q]| Ok(multiply(p, x, budget)? + multiply(q, y, budget)?));
    Ok((first?, second?))
}

/// Sorts a list whose memory has been paid for, which costs far more than the comparisons.
///
/// # Errors
/// [`Stop::Deadline`] or [`Stop::Cancelled`].
pub fn sort<T: Ord>(list: &mut [T], budget: &Budget) -> Result<(), Stop> {
    sort_by(list, &Ord::cmp, budget)
}

/// [`sort`] in any `order`.
///
/// # Errors
/// As [`sort`].
pub fn sort_by<T>(
    list: &mut [T],
    order: &impl Fn(&T, &T) -> Ordering,
    budget: &Budget,
) -> Result<(), Stop> {
    budget.check()?;
    if list.len() <= ENTRIES_PER_PIECE || !budget.is_interruptible() {
        list.sort_unstable_by(order);
        return Ok(());
    }
    let (lower, _, upper) = list.select_nth_unstable_by(list.len() / 2, order);
    sort_by(lower, order, budget)?;
    sort_by(upper, order, budget)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_of_several_pieces_is_sorted() {
        let length = 2 * ENTRIES_PER_PIECE + 3;
        let pair = |i: usize| (IBig::from(i), IBig::from(0u8));
        let mut list: Vec<_> = (0..length).map(|i| pair(i * 4096 % length)).collect();
        sort(&mut list, &Budget::unlimited().with_cancel(Default::default())).unwrap();
        assert!(list.into_iter().eq((0..length).map(pair)));
    }
}
