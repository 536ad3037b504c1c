//! The prices of operations on whole integers, in a budget's units.

use arith::Natural;

/// Operands of this many limbs and more are multiplied and divided in less than quadratic time.
const SCHOOLBOOK_LIMBS: u64 = 256;

fn limbs<T: Natural>(n: &T) -> u64 {
    n.bits().div_ceil(64) as u64
}

/// One pass over the limbs of `n`, such as a remainder by a word.
pub(crate) fn pass<T: Natural>(n: &T) -> u64 {
    2 * limbs(n)
}

/// Dividing `n` by `divisor`.
pub(crate) fn division<T: Natural>(n: &T, divisor: &T) -> u64 {
    20 + pass(n) * limbs(divisor).min(SCHOOLBOOK_LIMBS)
}

/// The greatest common divisor of `a` and `b`.
pub(crate) fn gcd<T: Natural>(a: &T, b: &T) -> u64 {
    let (short, long) = if a < b { (a, b) } else { (b, a) };
    division(long, short) + limbs(short) * (100 + pass(short))
}
