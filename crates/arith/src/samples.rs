//! Seeded operands for the tests of rings, lanes and powers, rich in long carries.

use ibig::UBig;

use crate::natural::Operations;

pub(crate) struct Samples(fastrand::Rng);

pub(crate) fn two_to(exponent: usize) -> UBig {
    UBig::from(1u8) << exponent
}

/// Every size up to `limit` that is at or just around a multiple of 52 or 64 bits.
pub(crate) fn boundary_sizes(limit: usize) -> impl Iterator<Item = usize> {
    (2..=limit).filter(|bits| *bits < 5 || (bits + 1) % 64 < 3 || (bits + 2) % 52 < 4)
}

/// The sizes up to `limit` on either side of what fits whole limbs, or whole digits of a lane.
pub(crate) fn lane_sizes(limit: usize) -> impl Iterator<Item = usize> {
    (2..=limit).filter(|bits| bits % 64 < 2 || (bits + 2) % 52 < 2 || (bits + 2) % 29 < 2)
}

/// The power by ibig's own modular arithmetic.
pub(crate) fn reference_power(base: &UBig, exponent: &UBig, n: &UBig) -> UBig {
    ibig::modular::ModuloRing::new(n).from(base).pow(exponent).residue() % n
}

impl Samples {
    pub(crate) fn new() -> Self {
        Self(fastrand::Rng::with_seed(1908))
    }

    pub(crate) fn index(&mut self, length: usize) -> usize {
        self.0.usize(..length)
    }

    /// A uniform number of at most `bits` bits.
    pub(crate) fn uniform(&mut self, bits: usize) -> UBig {
        let limbs: Vec<_> = (0..bits.div_ceil(64)).map(|_| self.0.u64(..)).collect();
        UBig::from_limbs(&limbs) >> (64 * limbs.len() - bits)
    }

    /// A number of at most `bits` bits made of a few runs of zeros and ones.
    pub(crate) fn runs(&mut self, bits: usize) -> UBig {
        (0..5).fold(UBig::from(0u8), |x, _| x ^ (two_to(self.index(bits + 1)) - 1u8))
    }

    /// Odd numbers of exactly `bits` ≥ 2 bits: the largest, the least, one of runs, one uniform.
    pub(crate) fn moduli(&mut self, bits: usize) -> [UBig; 4] {
        [two_to(bits) - 1u8, UBig::from(0u8), self.runs(bits), self.uniform(bits)]
            .map(|n| n | two_to(bits - 1) | 1u8)
    }

    /// One of [`Self::moduli`].
    pub(crate) fn modulus(&mut self, bits: usize) -> UBig {
        self.moduli(bits)[self.index(4)].clone()
    }

    /// Residues modulo n: the edges, ± a power of two, one of runs and one uniform.
    pub(crate) fn residues(&mut self, n: &UBig) -> [UBig; 8] {
        let bits = n.bit_len();
        let (small, power) = (self.uniform(10) % n, two_to(self.index(bits)));
        let [zero, one] = [0u8, 1].map(UBig::from);
        [
            zero,
            one,
            n - 1u8,
            n - small,
            n + n - &power,
            power,
            self.runs(bits),
            self.uniform(bits + 8),
        ]
        .map(|x| x % n)
    }
}
