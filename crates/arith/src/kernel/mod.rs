//! The inner loops of Montgomery arithmetic, and the choice among them at run time.
//!
//! P. Montgomery, *Modular multiplication without trial division*, Math. Comp. 44 (1985).
//!
//! [`limbs`] and [`karatsuba`] hold the algorithms for 64-bit limbs, over the steps of `adx` or
//! [`portable`], and [`vector`] those for SIMD. The longest numbers take the [`transform`]. Only the
//! files that wrap an instruction set have `unsafe` code.

#[cfg(target_arch = "x86_64")]
mod adx;
pub(crate) mod digits;
mod karatsuba;
mod limbs;
mod longest;
mod portable;
mod steps;
pub(crate) mod transform;
pub(crate) mod vector;

use std::cell::RefCell;
use std::sync::OnceLock;

use crate::UBig;
use crate::natural::Operations;
use crate::thresholds::modular_transform_from;
use digits::{Divisor, regroup};
use vector::VectorTask;
#[cfg(any(target_arch = "x86_64", test))]
use vector::one_modulus;
#[cfg(target_arch = "x86_64")]
use vector::{Cpu, avx2, ifma};

/// The instructions that arithmetic may use. Each kernel may also use those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kernel {
    /// Plain Rust.
    Portable,
    /// `mulx`, `adcx` and `adox`.
    Adx,
    /// AVX2, for batches and the transform.
    Avx2,
    /// AVX-512 with its 52-bit multiply-add.
    Ifma,
    /// The algorithms of `Ifma`, on a model of its vectors.
    #[cfg(test)]
    Model,
}

/// The kernels by the names that `CORNACCHIA_KERNEL` takes.
const KERNELS: [(&str, Kernel); 4] = [
    ("portable", Kernel::Portable),
    ("adx", Kernel::Adx),
    ("avx2", Kernel::Avx2),
    ("ifma", Kernel::Ifma),
];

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
        let kernels = KERNELS.into_iter().map(|(_, kernel)| kernel);
        kernels.filter(|kernel| kernel.is_native()).max().unwrap_or(Self::Portable)
    }

    /// Whether this processor has the kernel's own instructions.
    fn is_native(self) -> bool {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Adx => adx::is_supported(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => avx2::Avx2::detect().is_some(),
            #[cfg(target_arch = "x86_64")]
            Self::Ifma => ifma::Ifma::detect().is_some(),
            kernel => kernel == Self::Portable,
        }
    }

    fn lowered_to(self, name: &str) -> Self {
        let named = KERNELS.into_iter().find(|(known, _)| name.eq_ignore_ascii_case(known));
        named.map_or(self, |(_, kernel)| kernel.min(self))
    }

    /// Every kernel that this processor can run, and the model.
    #[cfg(test)]
    pub(crate) fn testable() -> impl Iterator<Item = Self> {
        let kernels = KERNELS.into_iter().map(|(_, kernel)| kernel);
        kernels.filter(|kernel| kernel.is_native()).chain([Self::Model])
    }

    /// Whether the transform runs in this processor's own vectors.
    pub(crate) fn has_vector_transform(self) -> bool {
        matches!(self, Self::Avx2 | Self::Ifma)
    }

    /// Plain arithmetic on limbs.
    pub(crate) fn schoolbook(self) -> &'static limbs::Schoolbook {
        #[cfg(target_arch = "x86_64")]
        if let Some(schoolbook) = adx::schoolbook().filter(|_| self != Self::Portable) {
            return schoolbook;
        }
        &const { limbs::schoolbook::<portable::Portable>() }
    }

    /// Runs `task` on this kernel's vectors, or hands it back if there are none.
    #[inline]
    pub(crate) fn with_vectors<K: VectorTask>(self, task: K) -> Result<K::Output, K> {
        #[cfg(test)]
        if self == Self::Model {
            return Ok(task.run::<vector::model::Words>(vector::model::Model));
        }
        #[cfg(target_arch = "x86_64")]
        if let (Self::Ifma, Some(cpu)) = (self, ifma::Ifma::detect()) {
            return Ok(task.run::<ifma::Zmm>(cpu));
        }
        // In a debug build AVX2 is several times slower than `mulx`, so only the tests here use it.
        #[cfg(all(target_arch = "x86_64", any(test, not(debug_assertions))))]
        if let (Self::Avx2, Some(cpu)) = (self, avx2::Avx2::detect()) {
            return Ok(task.run::<avx2::Ymm>(cpu));
        }
        Err(task)
    }
}

/// A modulus of more limbs has no transform that is exact.
const MAX_TRANSFORMED_LIMBS: usize = transform::MAX_COEFFICIENTS / 2;

/// An odd n of three limbs or more, with the routines that suit its size.
///
/// A residue is a slice of as many digits as `digits`, below n. A product is divided by
/// R = 2^(`digit_bits` · `digits.len()`).
pub(crate) struct Modulus {
    /// The bits in a digit: 64, or 52 for vectors.
    digit_bits: u32,
    /// n, least significant digit first, perhaps with leading zeros.
    pub(crate) digits: Vec<u64>,
    /// As many digits of −1/n mod R as the routines need.
    inverse: Vec<u64>,
    routines: Routines,
    transformed: Option<Box<longest::Transformed>>,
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
        let faster = match kernel {
            Kernel::Portable => None,
            #[cfg(test)]
            Kernel::Model if one_modulus::beats_limbs(n) => {
                Some(one_modulus::modulus::<vector::model::Words>(n))
            }
            #[cfg(target_arch = "x86_64")]
            Kernel::Ifma if one_modulus::beats_limbs(n) => {
                Some(one_modulus::modulus::<ifma::Zmm>(n))
            }
            #[cfg(target_arch = "x86_64")]
            _ => adx::modulus(n),
            #[cfg(not(target_arch = "x86_64"))]
            _ => None,
        };
        let modulus = faster.unwrap_or_else(|| karatsuba::modulus::<portable::Portable>(n));
        let longest = modular_transform_from(kernel)..=MAX_TRANSFORMED_LIMBS;
        if modulus.digit_bits == 64 && longest.contains(&n.len()) {
            return longest::modulus(kernel, modulus);
        }
        modulus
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
    pub(crate) fn mul_word(&self, a: &mut [u64], factor: u64) {
        match self.digit_bits {
            64 => Divisor::<64>::new(&self.digits).mul_word(a, factor),
            _ => Divisor::<52>::new(&self.digits).mul_word(a, factor),
        }
    }

    /// a ← a·2^`bits`.
    pub(crate) fn shift_left(&self, a: &mut [u64], bits: usize) {
        match self.digit_bits {
            64 => Divisor::<64>::new(&self.digits).shift_left(a, bits),
            _ => Divisor::<52>::new(&self.digits).shift_left(a, bits),
        }
    }

    /// The exponent of R.
    pub(crate) fn r_bits(&self) -> usize {
        self.digit_bits as usize * self.digits.len()
    }

    /// R mod n.
    pub(crate) fn r(&self) -> Vec<u64> {
        let mut r = vec![0; self.digits.len()];
        match self.digit_bits {
            64 => Divisor::<64>::new(&self.digits).power_of_two(&mut r, self.r_bits()),
            _ => Divisor::<52>::new(&self.digits).power_of_two(&mut r, self.r_bits()),
        }
        r
    }

    /// Fills `out` with the digits of a number below R, given as limbs.
    pub(crate) fn import(&self, limbs: &[u64], out: &mut [u64]) {
        match self.digit_bits {
            64 => regroup(64, limbs.iter().copied(), 64, out),
            _ => regroup(64, limbs.iter().copied(), 52, out),
        }
    }

    /// The number that has these digits.
    pub(crate) fn integer(&self, digits: &[u64]) -> UBig {
        if self.digit_bits == 64 {
            return UBig::from_limbs(digits);
        }
        with_workspace(self.r_bits().div_ceil(64), |limbs| {
            regroup(52, digits.iter().copied(), 64, &mut *limbs);
            UBig::from_limbs(limbs)
        })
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
    use super::Kernel::{Adx, Avx2, Ifma, Portable};

    #[test]
    fn a_name_can_only_lower_the_kernel() {
        assert_eq!(Ifma.lowered_to("adx"), Adx);
        assert_eq!(Ifma.lowered_to("avx2"), Avx2);
        assert_eq!(Ifma.lowered_to("Portable"), Portable);
        assert_eq!(Adx.lowered_to("ifma"), Adx);
        assert_eq!(Portable.lowered_to("adx"), Portable);
        assert_eq!(Ifma.lowered_to(""), Ifma);
        assert_eq!(Adx.lowered_to("neon"), Adx);
    }
}
