//! The Baillie–PSW test: a strong test to base 2 and an extra strong Lucas test.
//!
//! R. Baillie and S. Wagstaff, *Lucas pseudoprimes*, Math. Comp. 35 (1980); J. Grantham,
//! *Frobenius pseudoprimes*, Math. Comp. 70 (2001). J. Feitsma and W. Galway listed the
//! pseudoprimes to base 2 below 2⁶⁴, and none of them passes the Lucas test.

use crate::cost;
use crate::ring::{Ring, RingTask, with_ring};
use crate::{Budget, Natural, Stop, exact_sqrt, jacobi};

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
pub fn is_prime<T: Natural>(n: &T, budget: &mut Budget) -> Result<bool, Stop> {
    let word = n.cast::<u64>();
    let remainder = word.unwrap_or_else(|| n.rem_word(SMALL_PRIMES.iter().product()));
    if SMALL_PRIMES.iter().any(|&p| remainder % p == 0) {
        return Ok(word.is_some_and(|n| SMALL_PRIMES.contains(&n)));
    }
    match (word, n.cast::<u128>()) {
        (Some(n), _) if n < 53 * 53 => Ok(n > 1),
        (Some(n), _) => bpsw(&n, budget),
        (_, Some(n)) => bpsw(&n, budget),
        _ => bpsw(n, budget),
    }
}

/// [`is_prime`] for each number, each with its own copy of `budget`, on the calling thread.
///
/// ```
/// use arith::{Budget, is_prime_batch};
///
/// assert_eq!(is_prime_batch(&[9241u64, 435_629], &Budget::default()), [Ok(true), Ok(false)]);
/// ```
pub fn is_prime_batch<T: Natural>(numbers: &[T], budget: &Budget) -> Vec<Result<bool, Stop>> {
    numbers.iter().map(|n| is_prime(n, &mut budget.clone())).collect()
}

fn bpsw<T: Natural>(n: &T, budget: &mut Budget) -> Result<bool, Stop> {
    cost::afford(budget, cost::modular_power(n.bits(), n.bits() - 1))?;
    with_ring(n, Bpsw { n, budget }).unwrap_or(Ok(false))
}

struct Bpsw<'a, T> {
    n: &'a T,
    budget: &'a mut Budget,
}

impl<T: Natural> RingTask for Bpsw<'_, T> {
    type Output = Result<bool, Stop>;

    fn run<R: Ring>(self, ring: &R) -> Self::Output {
        let Self { n, budget } = self;
        Ok(passes_base_two(ring, n, budget)? && passes_lucas(ring, n, budget)?)
    }
}

/// With n − 1 = 2ˢ·d and d odd: 2ᵈ = 1, or one of its first s repeated squares is −1.
fn passes_base_two<R: Ring, T: Natural>(
    ring: &R,
    n: &T,
    budget: &mut Budget,
) -> Result<bool, Stop> {
    let (one, half) = (ring.one(), n.clone() >> 1);
    let twos = half.twos();
    let x = ring.pow(&ring.add(&one, &one), &(half >> twos), budget)?;
    Ok(x == one || reaches(ring, x, &ring.neg(&one), twos, budget, |x| ring.square_assign(x))?)
}

/// With n + 1 = 2ˢ·d and d odd, in the Lucas sequences of (P, 1): U(d) = 0 and V(d) = ±2, or
/// V(2ʳ·d) = 0 for some r < s − 1.
fn passes_lucas<R: Ring, T: Natural>(ring: &R, n: &T, budget: &mut Budget) -> Result<bool, Stop> {
    let Some(p) = lucas_parameter(n) else { return Ok(false) };
    let (p, two) = (ring.element(&p), ring.add(&ring.one(), &ring.one()));
    let half = (n.clone() >> 1) + T::from(1);
    let twos = half.twos();
    let (v, next) = ring.lucas(&p, &(half >> twos), budget)?;
    // (P² − 4)·U(d) = 2·V(d + 1) − P·V(d).
    if (v == two || v == ring.neg(&two)) && ring.mul(&p, &v) == ring.add(&next, &next) {
        return Ok(true);
    }
    let double = |v: &mut R::Element| {
        ring.square_assign(v);
        ring.sub_assign(v, &two);
    };
    Ok(twos > 0 && reaches(ring, v, &ring.zero(), twos - 1, budget, double)?)
}

/// The least P ≥ 3 for which P² − 4 has Jacobi symbol −1, or `None` if the search shows that n is
/// composite.
fn lucas_parameter<T: Natural>(n: &T) -> Option<u64> {
    for p in 3.. {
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

#[cfg(test)]
mod tests {
    use ibig::UBig;

    use super::*;
    use crate::natural::Operations;
    use crate::samples::{Samples, reference_power, two_to};

    fn prime<T: Natural>(n: &T) -> bool {
        is_prime(n, &mut Budget::unlimited()).unwrap()
    }

    fn by_division(n: u64) -> bool {
        n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d))
    }

    #[test]
    fn small_numbers_agree_with_trial_division() {
        for n in (0..200_000).chain((1 << 32) - 500..(1 << 32) + 500) {
            assert_eq!(prime(&n), by_division(n), "{n}");
        }
    }

    /// The first pseudoprimes are those of OEIS A001262 and A217719.
    #[test]
    fn each_half_admits_its_known_pseudoprimes_and_no_others() {
        let liars = |test: fn(&_, &u64, &mut Budget) -> Result<bool, Stop>| -> Vec<u64> {
            let passes =
                |n: &u64| test(&crate::ring::short::Short::new(*n), n, &mut Budget::unlimited());
            (3..30_000).step_by(2).filter(|&n| passes(&n) != Ok(by_division(n))).collect()
        };
        assert_eq!(liars(passes_base_two), [2047, 3277, 4033, 4681, 8321, 15841, 29341]);
        assert_eq!(liars(passes_lucas), [989, 3239, 5777, 10877, 27971, 29681]);
    }

    #[test]
    fn strong_pseudoprimes_to_base_two_are_composite() {
        // The squares of the Wieferich primes, and numbers that fool the first 9 and 13 primes.
        for n in [1093 * 1093, 3511 * 3511, 3825123056546413051, 3317044064679887385961981u128] {
            assert!(!prime(&n) && !prime(&UBig::from(n)), "{n}");
        }
        // So is every composite Fermat number, and every composite 2ᵖ − 1.
        assert!((5..12).all(|k| !prime(&(two_to(1 << k) + 1u8))));
        let mersenne: Vec<_> = (0..1300).filter(|&p| prime(&(two_to(p) - 1u8))).collect();
        assert_eq!(mersenne, [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279]);
    }

    #[test]
    fn large_numbers_agree_with_fermat_tests_by_ibig() {
        let mut samples = Samples::new();
        for bits in [63, 64, 65, 127, 128, 129, 256, 400, 700] {
            // Candidates with many twos in n − 1, in n + 1, and with few.
            for (twos, offset) in [(bits / 2, 2u8), (bits / 2, 0), (1, 0)] {
                loop {
                    let n =
                        ((samples.uniform(bits) | two_to(bits - 1)) >> twos << twos) + offset - 1u8;
                    let fermat = |a: u8| reference_power(&a.into(), &(&n - 1u8), &n).is_one();
                    let expected =
                        (3..200).all(|d| n.rem_word(d) != 0) && [3, 5].into_iter().all(fermat);
                    assert_eq!(prime(&n), expected, "{n}");
                    if expected {
                        break;
                    }
                }
            }
        }
    }

    #[test]
    fn a_test_that_cannot_be_paid_for_gives_up() {
        for n in [two_to(521) - 1u8, two_to(1 << 22) + 1u8] {
            assert_eq!(is_prime(&n, &mut Budget::new(1000)), Err(Stop::OutOfWork));
        }
    }
}
