//! The Baillie–PSW test: a strong test to base 2 and an extra strong Lucas test.
//!
//! R. Baillie and S. Wagstaff, *Lucas pseudoprimes*, Math. Comp. 35 (1980); J. Grantham,
//! *Frobenius pseudoprimes*, Math. Comp. 70 (2001). J. Feitsma and W. Galway listed the
//! pseudoprimes to base 2 below 2⁶⁴, and none of them passes the Lucas test.

mod batch;
mod long;
mod short;
#[cfg(test)]
mod tests;

use crate::kernel::Kernel;
use crate::ring::Ring;
use crate::root::is_square_modulo;
use crate::{Budget, Natural, Stop, cost, exact_sqrt, jacobi};

/// The primes whose product fits a word. They divide five numbers in six.
const SMALL_PRIMES: [u64; 15] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];

/// A square has no Lucas parameter. The search asks whether n is one on reaching this parameter,
/// which few other numbers do.
const SQUARE_TEST_AT: u64 = 16;

/// Whether `n` is prime: exact below 2⁶⁴, and by the BPSW test above, which no known composite
/// passes.
///
/// A prime costs about three modular powers, and a composite almost always one or none.
///
/// # Errors
/// When the budget ends the test.
#[inline(never)]
pub fn is_prime<T: Natural>(n: &T, budget: &mut Budget) -> Result<bool, Stop> {
    if let Some(known) = screen(n) {
        return Ok(known);
    }
    match (n.cast(), n.cast()) {
        (Some(word), _) => short::test_word(word, budget),
        (_, Some(words)) => short::test_double_word(words, budget),
        _ => long::test(n.to_ubig(), budget),
    }
}

/// [`is_prime`] for each number, each with its own copy of `budget`, on the calling thread.
///
/// The tests run side by side, in the lanes of vectors where the processor has AVX2 or AVX-512
/// IFMA. The numbers may come in any order and any mix of sizes; a few dozen of a size are enough.
///
/// ```
/// use arith::{Budget, is_prime_batch};
///
/// assert_eq!(is_prime_batch(&[9241u64, 435_629], &Budget::default()), [Ok(true), Ok(false)]);
/// ```
pub fn is_prime_batch<T: Natural>(numbers: &[T], budget: &Budget) -> Vec<Result<bool, Stop>> {
    batch::run(Kernel::chosen(), numbers, budget)
}

/// The answer, if division by [`SMALL_PRIMES`] gives it.
#[inline]
fn screen<T: Natural>(n: &T) -> Option<bool> {
    match n.cast::<u64>() {
        Some(n) if has_small_factor(n) => Some(n <= 47 && SMALL_PRIMES.contains(&n)),
        Some(n) => (n < 53 * 53).then_some(n > 1),
        None => has_small_factor(n.rem_word(SMALL_PRIMES.iter().product())).then_some(false),
    }
}

fn has_small_factor(n: u64) -> bool {
    SMALL_PRIMES.iter().any(|&p| n.is_multiple_of(p))
}

/// The most that a test of `n` is charged: one product a bit for the power, two for the sequence.
#[inline]
fn most_work<T: Natural>(n: &T) -> u64 {
    cost::modular_power(n.bits(), n.bits()).saturating_mul(3)
}

/// The odd d and the s with `n` = 2ˢ·d.
#[inline]
fn odd_part<T: Natural>(n: T) -> (T, usize) {
    let twos = n.twos();
    (n >> twos, twos)
}

/// The strong test, given x = 2ᵈ with (n − 1)/2 = 2ˢ·d and d odd: x = 1, or x or one of its first
/// s = `twos` repeated squares is −1.
#[inline]
fn is_strong<R: Ring>(
    ring: &R,
    x: R::Element,
    twos: usize,
    budget: &mut Budget,
) -> Result<bool, Stop> {
    let one = ring.one();
    Ok(x == one || reaches(ring, x, &ring.neg(&one), twos, budget, |x| ring.square_assign(x))?)
}

/// The extra strong test, given V(d) and V(d + 1) in the Lucas sequence of (P, 1), with
/// (n + 1)/2 = 2ˢ·d and d odd: U(d) = 0 and V(d) = ±2, or V(2ʳ·d) = 0 for some r < s = `twos`.
#[inline]
fn is_extra_strong<R: Ring>(
    ring: &R,
    p: u64,
    (v, next): (R::Element, R::Element),
    twos: usize,
    budget: &mut Budget,
) -> Result<bool, Stop> {
    let (p, two) = (ring.element(&p), ring.add(&ring.one(), &ring.one()));
    // (P² − 4)·U(d) = 2·V(d + 1) − P·V(d).
    if (v == two && next == p) || (v == ring.neg(&two) && next == ring.neg(&p)) {
        return Ok(true);
    }
    let double = |v: &mut R::Element| {
        ring.square_assign(v);
        ring.sub_assign(v, &two);
    };
    Ok(twos > 0 && reaches(ring, v, &ring.zero(), twos - 1, budget, double)?)
}

/// The least P ≥ 3 for which P² − 4 has Jacobi symbol −1, or `None` if the search shows that n is
/// composite. n is prime to 2, 3, 5 and 7.
#[inline]
fn lucas_parameter<T: Natural>(n: &T) -> Option<u64> {
    // For P = 3 to 6, P² − 4 is 5, 2²·3, 3·7 and 4²·2, so the first of 5, 3, 7 and 2 to have symbol
    // −1 decides. By reciprocity that is read off n mod 840, and it settles 15 numbers in 16.
    let r = n.rem_word(840);
    let five = !is_square_modulo::<5>(r);
    let three = is_square_modulo::<3>(r) != (r % 4 == 1);
    let seven = is_square_modulo::<7>(r) != (r % 4 == 1);
    let two = matches!(r % 8, 3 | 5);
    match u8::from(five) | u8::from(three) << 1 | u8::from(seven) << 2 | u8::from(two) << 3 {
        0 => search_parameter(n, 7),
        non_residues => Some(3 + u64::from(non_residues.trailing_zeros())),
    }
}

/// The same by trying each P from `first` on, for any odd n.
#[cold]
fn search_parameter<T: Natural>(n: &T, first: u64) -> Option<u64> {
    for p in first.. {
        match jacobi(&T::from(p * p - 4), n)? {
            -1 => return Some(p),
            0 if T::from(p + 2) < *n => break,
            _ if p == SQUARE_TEST_AT && exact_sqrt(n).is_some() => break,
            _ => {}
        }
    }
    None
}

/// Whether x meets `target` within `steps` steps of one product each.
#[inline]
fn reaches<R: Ring>(
    ring: &R,
    mut x: R::Element,
    target: &R::Element,
    steps: usize,
    budget: &mut Budget,
    step: impl Fn(&mut R::Element),
) -> Result<bool, Stop> {
    for _ in 0..steps {
        if x == *target {
            break;
        }
        budget.spend(ring.product_cost())?;
        step(&mut x);
    }
    Ok(x == *target)
}
