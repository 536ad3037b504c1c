//! The inner loops of Montgomery arithmetic, and the choice among them at run time.
//!
//! P. Montgomery, *Modular multiplication without trial division*, Math. Comp. 44 (1985).
//!
//! `adx` and `ifma` wrap one instruction set each and hold all the `unsafe` code. The algorithms
//! on top of them are safe: `limbs` for 64-bit limbs, `across` for one number spread over vectors,
//! `abreast` for eight numbers with a lane each.

#[cfg(target_arch = "x86_64")]
pub(crate) mod abreast;
#[cfg(target_arch = "x86_64")]
mod across;
#[cfg(target_arch = "x86_64")]
mod adx;
pub(crate) mod digits;
#[cfg(target_arch = "x86_64")]
pub(crate) mod ifma;
mod limbs;
mod portable;

use std::cell::RefCell;
use std::sync::OnceLock;

use crate::Natural;
use crate::natural::Operations;
use digits::{Divisor, regroup};

/// The instructions that arithmetic may use. Each kernel includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kernel {
    /// Plain Rust.
    Portable,
    /// `mulx`, `adcx` and `adox`.
    Adx,
    /// AVX-512 with its 52-bit multiply-add.
    Ifma,
}

impl Kernel {
    /// The best kernel of this processor, unless `CORNACCHIA_KERNEL` names a lower one.
    #[inline]
    pub(crate) fn chosen() -> Self {
        static CHOSEN: OnceLock<Kernel> = OnceLock::new();
        *CHOSEN.get_or_init(|| {
            Self::best().lowered_to(&std::env::var("CORNACCHIA_KERNEL").unwrap_or_default())
        })
    }

    fn best() -> Self {
        #[cfg(target_arch = "x86_64")]
        if adx::is_supported() {
            return if ifma::Ifma::detect().is_some() { Self::Ifma } else { Self::Adx };
        }
        Self::Portable
    }

    fn lowered_to(self, name: &str) -> Self {
        [("portable", Self::Portable), ("adx", Self::Adx), ("ifma", Self::Ifma)]
            .into_iter()
            .find(|(known, _)| name.eq_ignore_ascii_case(known))
            .map_or(self, |(_, kernel)| kernel.min(self))
    }

    /// Every kernel that this processor can run.
    #[cfg(test)]
    pub(crate) fn supported() -> impl Iterator<Item = Self> {
        [Self::Portable, Self::Adx, Self::Ifma].into_iter().filter(|&kernel| kernel <= Self::best())
    }

    /// Access to vectors, if this kernel has them.
    #[cfg(target_arch = "x86_64")]
    #[inline]
    pub(crate) fn ifma(self) -> Option<ifma::Ifma> {
        ifma::Ifma::detect().filter(|_| self == Self::Ifma)
    }
}

/// An odd n of three limbs or more, with the routines that suit its size.
///
/// A residue is a slice of as many digits as `digits`, below n. A product is divided by
/// R = 2^(`radix` · `digits.len()`).
pub(crate) struct Modulus {
    /// The bits in a digit: 64, or 52 for vectors.
    radix: u32,
    /// n, least significant digit first, perhaps with leading zeros.
    pub(crate) digits: Vec<u64>,
    /// As many digits of −1/n mod R as the routines need.
    inverse: Vec<u64>,
    routines: Routines,
}

/// The operations of one kernel at one size. Each leaves its result in the first operand.
#[derive(Clone, Copy)]
struct Routines {
    add: fn(&mut [u64], &[u64], &Modulus),
    sub: fn(&mut [u64], &[u64], &Modulus),
    mul: fn(&mut [u64], &[u64], &Modulus),
    square: fn(&mut [u64], &Modulus),
}

impl Modulus {
    /// Prepares `n`, given as limbs without leading zeros.
    pub(crate) fn new(kernel: Kernel, n: &[u64]) -> Self {
        let routines = match kernel {
            #[cfg(target_arch = "x86_64")]
            Kernel::Ifma if across::pays(digits::bit_length::<64>(n)) => return across::modulus(n),
            #[cfg(target_arch = "x86_64")]
            Kernel::Adx | Kernel::Ifma => adx::routines(n.len()),
            _ => None,
        };
        let inverse = digits::double_word_inverse(u128::from_limbs(&n[..2])).wrapping_neg();
        Self {
            radix: 64,
            digits: n.to_vec(),
            inverse: vec![inverse as u64, (inverse >> 64) as u64],
            routines: routines.unwrap_or_else(|| limbs::routines::<portable::Portable>(n.len())),
        }
    }

    /// a ← a + b.
    #[inline]
    pub(crate) fn add(&self, a: &mut [u64], b: &[u64]) {
        (self.routines.add)(a, b, self);
    }

    /// a ← a − b.
    #[inline]
    pub(crate) fn sub(&self, a: &mut [u64], b: &[u64]) {
        (self.routines.sub)(a, b, self);
    }

    /// a ← a·b/R.
    #[inline]
    pub(crate) fn mul(&self, a: &mut [u64], b: &[u64]) {
        (self.routines.mul)(a, b, self);
    }

    /// a ← a²/R.
    #[inline]
    pub(crate) fn square(&self, a: &mut [u64]) {
        (self.routines.square)(a, self);
    }

    /// a ← a·factor, for a factor of at most [`digits::FACTOR_BITS`] bits.
    pub(crate) fn scale(&self, a: &mut [u64], factor: u64) {
        match self.radix {
            64 => Divisor::<64>::new(&self.digits).scale(a, factor),
            _ => Divisor::<52>::new(&self.digits).scale(a, factor),
        }
    }

    /// a ← a·2^`bits`.
    pub(crate) fn shift_left(&self, a: &mut [u64], bits: usize) {
        match self.radix {
            64 => Divisor::<64>::new(&self.digits).shift_left(a, bits),
            _ => Divisor::<52>::new(&self.digits).shift_left(a, bits),
        }
    }

    /// The exponent of R.
    pub(crate) fn r_bits(&self) -> usize {
        self.radix as usize * self.digits.len()
    }

    /// R mod n.
    pub(crate) fn r(&self) -> Vec<u64> {
        let mut r = vec![0; self.digits.len()];
        match self.radix {
            64 => Divisor::<64>::new(&self.digits).power_of_two(&mut r, self.r_bits()),
            _ => Divisor::<52>::new(&self.digits).power_of_two(&mut r, self.r_bits()),
        }
        r
    }

    /// Fills `out` with the digits of a number below R, given as limbs.
    pub(crate) fn import(&self, limbs: &[u64], out: &mut [u64]) {
        match self.radix {
            64 => regroup::<64, 64>(limbs, out),
            _ => regroup::<64, 52>(limbs, out),
        }
    }

    /// The number that has these digits.
    pub(crate) fn integer<T: Natural>(&self, digits: &[u64]) -> T {
        match self.radix {
            64 => T::from_limbs(digits),
            _ => digits::integer::<52, T>(digits.iter().copied()),
        }
    }
}

/// Lends this thread's scratch space: `length` arbitrary words that start on a cache line.
#[inline]
fn with_workspace<O>(length: usize, f: impl FnOnce(&mut [u64]) -> O) -> O {
    const LINE: usize = 8;
    thread_local!(static SCRATCH: RefCell<Vec<u64>> = const { RefCell::new(Vec::new()) });
    SCRATCH.with_borrow_mut(|scratch| {
        if scratch.len() < length + LINE {
            scratch.resize(length + LINE, 0);
        }
        let start = scratch.as_ptr().addr().wrapping_neg() / size_of::<u64>() % LINE;
        f(&mut scratch[start..start + length])
    })
}

#[cfg(test)]
mod tests {
    use super::Kernel::{Adx, Ifma, Portable};

    #[test]
    fn a_name_can_only_lower_the_kernel() {
        assert_eq!(Ifma.lowered_to("adx"), Adx);
        assert_eq!(Ifma.lowered_to("Portable"), Portable);
        assert_eq!(Adx.lowered_to("ifma"), Adx);
        assert_eq!(Portable.lowered_to("adx"), Portable);
        assert_eq!(Ifma.lowered_to(""), Ifma);
        assert_eq!(Adx.lowered_to("neon"), Adx);
    }
}
