//! The rings of three limbs and more. The kernel's routines are reached through pointers, so a
//! task is compiled twice for all these sizes: for residues held inline and on the heap.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::sync::OnceLock;

use ibig::UBig;

use super::cost::{self, Watch};
use super::windows::{best_width, windows};
use super::{Ring, sealed::Sealed};
use crate::kernel::digits::{FACTOR_BITS, bit_length};
use crate::kernel::{Kernel, Modulus};
use crate::natural::trimmed;
use crate::{Budget, Natural, Stop};

/// Residues of up to this many limbs need no allocation. More would slow the copying of short ones.
pub(super) const INLINE_LIMBS: usize = 8;

/// From this many limbs, multiplying by a word and dividing is faster than a Montgomery product,
/// even though a word holds fewer bits of the exponent than a table does.
const SMALL_BASE_LIMBS: usize = 6;

/// Room for the digits of a residue. What they leave unused stays zero.
pub(super) trait Storage:
    AsRef<[u64]> + AsMut<[u64]> + Clone + Debug + Eq + Send + Sync
{
    fn zeros(length: usize) -> Self;
}

impl Storage for [u64; INLINE_LIMBS] {
    #[inline]
    fn zeros(_: usize) -> Self {
        [0; INLINE_LIMBS]
    }
}

impl Storage for Vec<u64> {
    #[inline]
    fn zeros(length: usize) -> Self {
        vec![0; length]
    }
}

pub(super) struct Long<S> {
    core: Core,
    storage: PhantomData<S>,
}

/// The part of a ring that does not depend on the storage.
struct Core {
    n: Modulus,
    bits: usize,
    /// R mod n.
    one: Vec<u64>,
    /// R² mod n. It takes a long division, which small values can do without.
    r_squared: OnceLock<Vec<u64>>,
}

impl<S: Storage> Long<S> {
    pub(super) fn new(kernel: Kernel, n: &[u64]) -> Self {
        Self { core: Core::new(kernel, n), storage: PhantomData }
    }

    #[inline]
    fn digits<'a>(&self, a: &'a S) -> &'a [u64] {
        &a.as_ref()[..self.core.one.len()]
    }

    #[inline]
    fn digits_mut<'a>(&self, a: &'a mut S) -> &'a mut [u64] {
        &mut a.as_mut()[..self.core.one.len()]
    }
}

impl Core {
    fn new(kernel: Kernel, limbs: &[u64]) -> Self {
        let n = Modulus::new(kernel, limbs);
        Self { one: n.r(), n, bits: bit_length::<64>(limbs), r_squared: OnceLock::new() }
    }

    fn element(&self, out: &mut [u64], value: &[u64]) {
        let remainder = |value: UBig, out: &mut [u64]| {
            (value % self.n.integer::<UBig>(&self.n.digits))
                .with_limbs(|limbs| self.n.import(limbs, out));
        };
        let bits = bit_length::<64>(value);
        if bits <= FACTOR_BITS {
            out.copy_from_slice(&self.one);
            return self.n.scale(out, u64::from_limbs(value));
        } else if bits <= self.n.r_bits() {
            self.n.import(value, out);
        } else {
            remainder(UBig::from_limbs(value), out);
        }
        let r_squared = self.r_squared.get_or_init(|| {
            let mut digits = self.one.clone();
            if digits.len() <= INLINE_LIMBS {
                self.n.shift_left(&mut digits, self.n.r_bits());
            } else {
                remainder(UBig::from(1u8) << (2 * self.n.r_bits()), &mut digits);
            }
            digits
        });
        self.n.mul(out, r_squared);
    }

    /// Divides by R, which takes `a` out of Montgomery form.
    fn leave(&self, a: &[u64], out: &mut [u64]) {
        out.fill(0);
        out[0] = 1;
        self.n.mul(out, a);
    }

    fn negate(&self, a: &mut [u64]) {
        let copy = a.to_vec();
        a.fill(0);
        self.n.sub(a, &copy);
    }

    /// The word c with `base` = ±c, if there is one, and whether the sign is minus.
    fn as_small(&self, base: &[u64], scratch: &mut [u64]) -> Option<(u64, bool)> {
        let word = |digits: &[u64]| match *trimmed(digits) {
            [c] if c.bits() <= FACTOR_BITS => Some(c),
            _ => None,
        };
        self.leave(base, scratch);
        word(scratch).map(|c| (c, false)).or_else(|| {
            self.negate(scratch);
            word(scratch).map(|c| (c, true))
        })
    }

    fn pow(
        &self,
        out: &mut [u64],
        base: &[u64],
        exponent: &[u64],
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let bits = bit_length::<64>(exponent);
        budget.spend(cost::power(self.bits, bits))?;
        let mut watch = Watch::new(budget, cost::product(self.bits));
        let worth_a_look = self.bits > 64 * (SMALL_BASE_LIMBS - 1) && bits > 32;
        if let Some((c, negative)) = worth_a_look.then(|| self.as_small(base, out)).flatten() {
            let next = |&power: &u64| power.checked_mul(c).filter(|p| p.bits() <= FACTOR_BITS);
            let table: Vec<_> = std::iter::successors(Some(1), next).take(64).collect();
            // With windows of one bit, the divisions cost as much as they save.
            if table.len() >= 4 {
                let width = table.len().ilog2() as usize;
                self.slide(out, exponent, width, &mut watch, |x, i| self.n.scale(x, table[i]))?;
                if negative && exponent[0] % 2 == 1 {
                    self.negate(out);
                }
                return Ok(());
            }
        }
        let (width, length) = (best_width(bits), base.len());
        let mut table = base.repeat(1 << (width - 1));
        out.copy_from_slice(base);
        self.n.square(out);
        for start in (length..table.len()).step_by(length) {
            watch.tick()?;
            let (done, next) = table.split_at_mut(start);
            next[..length].copy_from_slice(&done[start - length..]);
            self.n.mul(&mut next[..length], out);
        }
        self.slide(out, exponent, width, &mut watch, |x, digit| {
            self.n.mul(x, &table[digit / 2 * length..][..length]);
        })
    }

    /// The power, given the multiplication by base^digit.
    fn slide(
        &self,
        out: &mut [u64],
        exponent: &[u64],
        width: usize,
        watch: &mut Watch,
        multiply: impl Fn(&mut [u64], usize),
    ) -> Result<(), Stop> {
        out.copy_from_slice(&self.one);
        for (i, (squarings, digit)) in windows(exponent, width).enumerate() {
            for _ in 0..if i == 0 { 0 } else { squarings } {
                watch.tick()?;
                self.n.square(out);
            }
            if digit != 0 {
                multiply(out, digit);
            }
        }
        Ok(())
    }

    fn lucas(
        &self,
        [low, high]: [&mut [u64]; 2],
        p: &[u64],
        k: &[u64],
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let bits = bit_length::<64>(k);
        budget.spend(cost::power(self.bits, 2 * bits))?;
        let mut watch = Watch::new(budget, 2 * cost::product(self.bits));
        let mut two = self.one.clone();
        self.n.add(&mut two, &self.one);
        low.copy_from_slice(&two);
        high.copy_from_slice(p);
        for i in (0..bits).rev() {
            watch.tick()?;
            let set = k[i / 64] >> (i % 64) & 1 == 1;
            let (odd, even) = if set { (&mut *low, &mut *high) } else { (&mut *high, &mut *low) };
            self.n.mul(odd, even);
            self.n.square(even);
            self.n.sub(odd, p);
            self.n.sub(even, &two);
        }
        Ok(())
    }
}

impl<S> Sealed for Long<S> {}

impl<S: Storage> Ring for Long<S> {
    type Element = S;

    fn element<T: Natural>(&self, value: &T) -> S {
        let mut element = self.zero();
        value.with_limbs(|limbs| self.core.element(self.digits_mut(&mut element), limbs));
        element
    }

    fn value<T: Natural>(&self, a: &S) -> T {
        let mut value = self.zero();
        self.core.leave(self.digits(a), self.digits_mut(&mut value));
        self.core.n.integer(self.digits(&value))
    }

    #[inline]
    fn zero(&self) -> S {
        S::zeros(self.core.one.len())
    }

    fn one(&self) -> S {
        let mut one = self.zero();
        self.digits_mut(&mut one).copy_from_slice(&self.core.one);
        one
    }

    #[inline]
    fn add_assign(&self, a: &mut S, b: &S) {
        self.core.n.add(self.digits_mut(a), self.digits(b));
    }

    #[inline]
    fn sub_assign(&self, a: &mut S, b: &S) {
        self.core.n.sub(self.digits_mut(a), self.digits(b));
    }

    #[inline]
    fn mul_assign(&self, a: &mut S, b: &S) {
        self.core.n.mul(self.digits_mut(a), self.digits(b));
    }

    #[inline]
    fn square_assign(&self, a: &mut S) {
        self.core.n.square(self.digits_mut(a));
    }

    fn product_cost(&self) -> u64 {
        cost::product(self.core.bits)
    }

    fn pow<T: Natural>(&self, base: &S, exponent: &T, budget: &mut Budget) -> Result<S, Stop> {
        let mut power = self.zero();
        let out = self.digits_mut(&mut power);
        exponent.with_limbs(|exponent| self.core.pow(out, self.digits(base), exponent, budget))?;
        Ok(power)
    }

    fn lucas<T: Natural>(&self, p: &S, k: &T, budget: &mut Budget) -> Result<(S, S), Stop> {
        let (mut low, mut high) = (self.zero(), self.zero());
        let out = [self.digits_mut(&mut low), self.digits_mut(&mut high)];
        k.with_limbs(|k| self.core.lucas(out, self.digits(p), k, budget))?;
        Ok((low, high))
    }
}
