//! The steps of a schoolbook product in plain Rust, for any processor.

use super::steps::LimbSteps;

pub(super) struct Portable;

impl LimbSteps for Portable {
    #[inline(always)]
    fn row(window: &mut [u64], a: &[u64], b: u64, addend: u64) -> u64 {
        let column = |i: usize, old: u64, carry: u64| {
            let sum = u128::from(a[i]) * u128::from(b) + u128::from(old) + u128::from(carry);
            (sum as u64, (sum >> 64) as u64)
        };
        let (low, mut carry) = column(0, window[0], addend);
        for i in 1..window.len() {
            (window[i - 1], carry) = column(i, window[i], carry);
        }
        window[window.len() - 1] = carry;
        low
    }

    #[inline(always)]
    fn add(a: u64, b: u64, carry: bool) -> (u64, bool) {
        let (sum, first) = a.overflowing_add(b);
        let (sum, second) = sum.overflowing_add(carry.into());
        (sum, first | second)
    }

    #[inline(always)]
    fn sub(a: u64, b: u64, borrow: bool) -> (u64, bool) {
        let (difference, first) = a.overflowing_sub(b);
        let (difference, second) = difference.overflowing_sub(borrow.into());
        (difference, first | second)
    }

    #[inline(always)]
    fn select(condition: bool, yes: u64, no: u64) -> u64 {
        std::hint::select_unpredictable(condition, yes, no)
    }
}
