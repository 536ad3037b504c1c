//! Euclid's algorithm, stopped at a bound.
//!
//! Every path takes exactly the textbook's quotients, so the caller may count them or follow a
//! Jacobi symbol through them. [`matrix`] finds about 35 at a time from the leading words, and
//! [`double`] and [`long`] apply them to two words or to limbs. The very longest operands are first
//! split by [`half`].

mod double;
mod half;
mod limbs;
mod long;
mod matrix;

use crate::Natural;
use matrix::Matrix;

/// Operands longer than this take the half-gcd. Below it, `ibig`'s multiplication saves less than
/// the recursion costs.
const HALF_GCD_BITS: usize = 150_000;
/// The half-gcd recurses down to this length. Smaller leaves need more products, larger ones more
/// quadratic work.
const LEAF_BITS: usize = 20_000;

/// Something that follows the divisions.
pub(crate) trait Tally {
    /// Takes the next quotient, of which only the low 8 bits are sure to be given.
    fn push(&mut self, quotient: u64);
}

/// Ignores the divisions.
impl Tally for () {
    #[inline]
    fn push(&mut self, _: u64) {}
}

/// Counts the divisions.
impl Tally for usize {
    #[inline]
    fn push(&mut self, _: u64) {
        *self += 1;
    }
}

/// Divides r₋₁ = a by r₀ = b, and so on, until the first of r₀, r₁, … that is at most `bound`.
///
/// Returns the fields of `contfrac::Stopped`: the number j + 1 of divisions, the remainders rⱼ and
/// rⱼ₊₁, and the cofactors Bⱼ₋₁ and Bⱼ.
#[inline]
pub fn euclid_until<T: Natural>(a: &T, b: &T, bound: &T) -> (usize, [T; 2], [T; 2]) {
    let mut steps = 0;
    let (remainders, cofactors) = run::<T, true>(a, b, bound, &mut steps);
    (steps, remainders, cofactors)
}

/// Divides until a remainder fits a word, and returns it after the one before it.
#[inline]
pub(crate) fn down_to_word<T: Natural>(a: &T, b: &T, tally: &mut impl Tally) -> (T, u64) {
    let ([previous, word], _) = run::<T, false>(a, b, &T::from(u64::MAX), tally);
    (previous, word.low_word())
}

/// The remainders and cofactors of [`euclid_until`]. Without `COFACTORS` the second pair means nothing.
#[inline]
fn run<T: Natural, const COFACTORS: bool>(
    a: &T,
    b: &T,
    bound: &T,
    tally: &mut impl Tally,
) -> ([T; 2], [T; 2]) {
    if b.bits() <= HALF_GCD_BITS || b <= bound {
        return run_quadratic::<T, COFACTORS>(a, b, bound, tally);
    }
    let (remainders, cofactors) =
        half::run::<COFACTORS>([a, b].map(T::to_ubig), &bound.to_ubig(), LEAF_BITS, tally);
    let restore = |value| T::from_ubig(&value).expect("at most the larger operand");
    (remainders.map(restore), cofactors.map(restore))
}

/// The same without the half-gcd, by the narrowest path that holds the operands.
#[inline]
fn run_quadratic<T: Natural, const COFACTORS: bool>(
    a: &T,
    b: &T,
    bound: &T,
    tally: &mut impl Tally,
) -> ([T; 2], [T; 2]) {
    if b <= bound {
        return ([a.clone(), b.clone()], [1, 0].map(T::from));
    }
    if let (Some(a), Some(b), Some(bound)) = (a.cast(), b.cast(), bound.cast()) {
        let (steps, remainders) = Matrix::exact([a, b], bound, tally);
        return (remainders.map(T::from), steps.rows.map(|[of_a, _]| T::from(of_a)));
    }
    if let (Some(a), Some(b), Some(bound)) = (a.cast(), b.cast(), bound.cast()) {
        let (remainders, cofactors) = double::run([a, b], bound, tally);
        let restore = |value| T::from_u128(value).expect("at most the larger operand");
        return (remainders.map(restore), if COFACTORS { cofactors } else { [0; 2] }.map(restore));
    }
    a.with_limbs(|a| {
        b.with_limbs(|b| bound.with_limbs(|bound| long::run::<T, COFACTORS>([a, b], bound, tally)))
    })
}
