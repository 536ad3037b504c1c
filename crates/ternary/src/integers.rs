//! What `ibig` lacks: signs, vectors, and runs of consecutive integers.

use arith::ibig::ops::{Abs, DivEuclid, UnsignedAbs};
use arith::internal::paid::bits;
use arith::{IBig, UBig, gcd};

/// The values of x, y and z.
pub(crate) type Point = [IBig; 3];

pub(crate) fn is_zero(n: &IBig) -> bool {
    *n == IBig::from(0u8)
}

pub(crate) fn is_negative(n: &IBig) -> bool {
    *n < IBig::from(0u8)
}

pub(crate) fn is_positive(n: &IBig) -> bool {
    *n > IBig::from(0u8)
}

pub(crate) fn divides(divisor: &IBig, n: &IBig) -> bool {
    is_zero(&(n % divisor))
}

/// The integer nearest to `n`/`divisor`.
pub(crate) fn rounded_quotient(n: &IBig, divisor: &IBig) -> IBig {
    (n + divisor.abs() / 2u8).div_euclid(divisor)
}

/// The length of the longest.
pub(crate) fn longest<'a>(numbers: impl IntoIterator<Item = &'a IBig>) -> usize {
    numbers.into_iter().map(bits).fold(0, usize::max)
}

/// The greatest common divisor.
pub(crate) fn content<'a>(numbers: impl IntoIterator<Item = &'a IBig>) -> IBig {
    let mut common = UBig::from(0u8);
    for n in numbers {
        common = gcd(&common, &n.unsigned_abs());
        if common == UBig::from(1u8) {
            break;
        }
    }
    common.into()
}

/// The largest absolute value.
pub(crate) fn size([x, y, z]: [&IBig; 3]) -> IBig {
    x.abs().max(y.abs()).max(z.abs())
}

/// The scalar product of the `point` and the first three `weights`.
pub(crate) fn dot(weights: &[IBig], point: [&IBig; 3]) -> IBig {
    &weights[0] * point[0] + &weights[1] * point[1] + &weights[2] * point[2]
}

/// The integers from `least` to `most`, where `None` is no limit.
#[derive(Clone, Debug, Default)]
pub(crate) struct Range {
    pub(crate) least: Option<IBig>,
    pub(crate) most: Option<IBig>,
}

impl Range {
    pub(crate) fn at_least(&mut self, least: IBig) {
        self.least = self.least.take().max(Some(least));
    }

    pub(crate) fn at_most(&mut self, most: IBig) {
        if self.most.as_ref().is_none_or(|old| most < *old) {
            self.most = Some(most);
        }
    }

    /// Keeps the n with `slope`·n + `constant` ≥ 0.
    pub(crate) fn keep(&mut self, slope: &IBig, constant: &IBig) {
        if is_positive(slope) {
            self.at_least(-constant.div_euclid(slope));
        } else if is_negative(slope) {
            self.at_most(-constant.div_euclid(slope));
        } else if is_negative(constant) {
            self.clear();
        }
    }

    pub(crate) fn clear(&mut self) {
        self.at_least(1.into());
        self.at_most(0.into());
    }

    pub(crate) fn ends(&self) -> Option<(&IBig, &IBig)> {
        self.least.as_ref().zip(self.most.as_ref())
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.ends().is_some_and(|(least, most)| least > most)
    }

    /// The least absolute value of a member.
    pub(crate) fn least_size(&self) -> IBig {
        let ends = [self.least.clone(), self.most.as_ref().map(|most| -most)];
        ends.into_iter().flatten().fold(0.into(), Ord::max)
    }

    /// How many there are, if they end.
    pub(crate) fn len(&self) -> Option<UBig> {
        self.ends().map(|(least, most)| (most - least + 1u8).try_into().unwrap_or_default())
    }

    /// Its members, ascending, if there is a least one.
    pub(crate) fn iter(&self) -> impl Iterator<Item = IBig> {
        std::iter::successors(self.least.clone(), |n| Some(n + 1u8))
            .take_while(|n| self.most.as_ref().is_none_or(|most| n <= most))
    }
}
