//! Arithmetic modulo a group of different primes at once, in floating point.
//!
//! A residue is a double in about −p/2..p/2, or in −p..=p if the host program has set a directed
//! rounding mode. With p < 2²⁵ every product is exact, and the loops vectorise on any processor, which
//! division of integers does not.

use super::params::GROUP;

pub(super) type Residues = [f64; GROUP];

/// Adding this rounds a double to an integer, which is then the low bits of the sum.
const ROUNDER: f64 = (3u64 << 51) as f64;

pub(super) struct Moduli {
    primes: Residues,
    reciprocals: Residues,
}

impl Moduli {
    #[inline(always)]
    pub(super) fn new(primes: &[u32; GROUP]) -> Self {
        let primes = lift(primes);
        Self { primes, reciprocals: lanes(|i| 1.0 / primes[i]) }
    }

    /// The residues of the integers `value(lane)`, which are below 2⁵¹ in size.
    #[inline(always)]
    pub(super) fn reduce(&self, value: impl Fn(usize) -> f64) -> Residues {
        lanes(|i| {
            let value = value(i);
            value - (value * self.reciprocals[i] + ROUNDER - ROUNDER) * self.primes[i]
        })
    }

    #[inline(always)]
    pub(super) fn mul(&self, a: &Residues, b: &Residues) -> Residues {
        self.reduce(|i| a[i] * b[i])
    }

    /// The residues of ½.
    #[inline(always)]
    pub(super) fn half(&self) -> Residues {
        lanes(|i| (1.0 - self.primes[i]) * 0.5)
    }

    #[inline(always)]
    pub(super) fn pow(&self, base: &Residues, exponents: &[u32; GROUP]) -> Residues {
        let all = exponents.iter().fold(0, |all, exponent| all | exponent);
        let mut power = [1.0; GROUP];
        for bit in (0..u32::BITS - all.leading_zeros()).rev() {
            let square = self.mul(&power, &power);
            power = self
                .reduce(|i| square[i] * if exponents[i] >> bit & 1 == 1 { base[i] } else { 1.0 });
        }
        power
    }

    /// The representatives in `0..p`.
    #[inline(always)]
    pub(super) fn lower(&self, a: &Residues) -> [u32; GROUP] {
        lanes(|i| {
            let (a, p) = (a[i], self.primes[i]);
            let reduced = a + if a < 0.0 { p } else { 0.0 } - if a >= p { p } else { 0.0 };
            (reduced + ROUNDER).to_bits() as u32
        })
    }
}

#[inline(always)]
pub(super) fn lift(values: &[u32; GROUP]) -> Residues {
    lanes(|i| f64::from(values[i] as i32))
}

/// [`std::array::from_fn`], but certain to be inlined, and so compiled for its caller's instruction set.
#[inline(always)]
pub(super) fn lanes<T: Copy + Default>(lane: impl Fn(usize) -> T) -> [T; GROUP] {
    let mut values = [T::default(); GROUP];
    for (i, value) in values.iter_mut().enumerate() {
        *value = lane(i);
    }
    values
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_residues_of_a_directed_rounding_are_lowered_too() {
        let moduli = Moduli::new(&[7; GROUP]);
        for a in -7..=7i32 {
            assert_eq!(moduli.lower(&[a.into(); GROUP]), [a.rem_euclid(7) as u32; GROUP]);
        }
    }
}
