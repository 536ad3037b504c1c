//! Powers, factorials and primorials, which stop at the first value that is too large.

use arith::internal::long;
use arith::{Budget, IBig, UBig, is_prime};

use super::{Error, MAX_BITS, Meter, Number};

/// `base` to a positive power, by squaring.
pub(super) fn power<T: Clone>(
    base: &T,
    exponent: &UBig,
    mut multiply: impl FnMut(&T, &T) -> Result<T, Error>,
) -> Result<T, Error> {
    let mut power = base.clone();
    for i in (0..exponent.bit_len() - 1).rev() {
        power = multiply(&power, &power)?;
        if exponent.bit(i) {
            power = multiply(&power, base)?;
        }
    }
    Ok(power)
}

/// The product of the numbers up to `n`, or of the primes alone, with those primes as its divisors.
pub(super) fn factorial(n: &IBig, only_primes: bool, meter: &mut Meter) -> Result<Number, Error> {
    let n = UBig::try_from(n).map_err(|_| Error::NegativeFactorial)?;
    // At these sizes n# has over n bits, and n! over 8n.
    let largest = if only_primes { MAX_BITS } else { MAX_BITS / 8 };
    let n = usize::try_from(n).ok().filter(|&n| n <= largest).ok_or(Error::TooLarge)?;
    meter.charge_steps(n)?;
    let (mut factors, budget): (Vec<u64>, _) = ((2..=n as u64).collect(), &mut Budget::unlimited());
    let primes: Vec<_> =
        factors.iter().copied().filter(|p| is_prime(p, budget) == Ok(true)).collect();
    let divisors = primes.iter().map(|&p| p.into()).collect();
    if only_primes {
        factors = primes;
    }
    // By the bound on n, the product takes some milliseconds at most.
    let value = long::product(factors.into_iter().map(UBig::from));
    meter.charge(value.bit_len(), value.bit_len())?;
    Ok(Number { value: value.into(), divisors })
}
