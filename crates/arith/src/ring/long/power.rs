//! Powers and Lucas sequences in the long rings.
//!
//! Powers use sliding windows. If the base is ±c for a small c, the table holds the plain words
//! c⁰, c¹, …, and multiplying by one takes linear time, so that only the squarings count.

use super::SliceRing;
use crate::cost::{self, Watch};
use crate::kernel::digits::{FACTOR_BITS, bit_length};
use crate::limbs::trimmed;
use crate::natural::Operations;
use crate::ring::windows::{best_width, windows};
use crate::{Budget, Stop};

/// From this many limbs, multiplying by a word and dividing is faster than a Montgomery product,
/// even though a word holds fewer bits of the exponent than a table does.
const SMALL_BASE_LIMBS: usize = 6;

impl SliceRing {
    /// The word c with `base` = ±c, if there is one, and whether the sign is minus.
    fn as_small(&self, base: &[u64], scratch: &mut [u64]) -> Option<(u64, bool)> {
        let word = |digits: &[u64]| match *trimmed(digits) {
            [c] if c.bits() <= FACTOR_BITS => Some(c),
            _ => None,
        };
        self.redc(base, scratch);
        word(scratch).map(|c| (c, false)).or_else(|| {
            self.negate(scratch);
            word(scratch).map(|c| (c, true))
        })
    }

    /// out ← base^exponent.
    pub(super) fn pow(
        &self,
        out: &mut [u64],
        base: &[u64],
        exponent: &[u64],
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let bits = bit_length::<64>(exponent);
        budget.spend(cost::modular_power(self.bits, bits))?;
        let mut watch = Watch::new(budget, cost::modular_product(self.bits));
        let worth_a_look = self.bits > 64 * (SMALL_BASE_LIMBS - 1) && bits > 32;
        if let Some((c, negative)) = worth_a_look.then(|| self.as_small(base, out)).flatten() {
            let next = |&power: &u64| power.checked_mul(c).filter(|p| p.bits() <= FACTOR_BITS);
            let table: Vec<_> = std::iter::successors(Some(1), next).take(64).collect();
            // With windows of one bit, the divisions cost as much as they save.
            if table.len() >= 4 {
                let width = table.len().ilog2() as usize;
                self.by_windows(out, exponent, width, &mut watch, |x, i| {
                    self.n.mul_word(x, table[i]);
                })?;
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
            watch.tick(1)?;
            let (done, next) = table.split_at_mut(start);
            next[..length].copy_from_slice(&done[start - length..]);
            self.n.mul(&mut next[..length], out);
        }
        self.by_windows(out, exponent, width, &mut watch, |x, digit| {
            self.n.mul(x, &table[digit / 2 * length..][..length]);
        })
    }

    /// The power, given the multiplication by base^digit.
    fn by_windows(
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
                watch.tick(1)?;
                self.n.square(out);
            }
            if digit != 0 {
                multiply(out, digit);
            }
        }
        Ok(())
    }

    /// The terms k and k + 1 of the Lucas sequence V with parameters (p, 1).
    pub(super) fn lucas(
        &self,
        [low, high]: [&mut [u64]; 2],
        p: &[u64],
        k: &[u64],
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let bits = bit_length::<64>(k);
        budget.spend(cost::modular_power(self.bits, 2 * bits))?;
        let mut watch = Watch::new(budget, 2 * cost::modular_product(self.bits));
        let mut two = self.one.clone();
        self.n.add(&mut two, &self.one);
        low.copy_from_slice(&two);
        high.copy_from_slice(p);
        for i in (0..bits).rev() {
            watch.tick(1)?;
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
