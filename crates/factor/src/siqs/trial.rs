//! Trial division of a value whose prime divisors the sieve already knows.
//!
//! Only a quotient below 2⁶⁴ is of any use, and exact division is multiplication by an inverse modulo
//! 2⁶⁴. So one word is enough at every size, with a floating-point quotient beside it to tell
//! whether that word is the whole.

use super::base::{FactorBase, SIGN, TWO, row_of};
use super::cofactor::LargePrimeBounds;
use super::family::Form;
use super::relations::{FamilyRelations, Relation};

pub(super) struct TrialDivider<'a> {
    primes: &'a [u32],
    inverses: &'a [u64],
    bounds: LargePrimeBounds,
}

impl<'a> TrialDivider<'a> {
    pub(super) fn new(base: &'a FactorBase, bounds: LargePrimeBounds) -> Self {
        Self { primes: &base.primes, inverses: &base.inverses, bounds }
    }

    /// Adds the relation at `x` to `batch`, if there is one. The primes `divisors` divide the value.
    pub(super) fn examine(
        &self,
        form: &Form,
        x: i16,
        divisors: &[u16],
        batch: &mut FamilyRelations,
    ) {
        let value = form.value(x);
        let negative = value.size < 0.0;
        let low = if negative { value.low.wrapping_neg() } else { value.low };
        let twos = low.trailing_zeros();
        // Beyond this, the known bits of the value do not fill a word.
        if twos > 62 {
            return;
        }
        let (mut rest, mut product) = ((low >> twos) as u64, (1u64 << twos) as f64);
        for &i in divisors {
            rest = rest.wrapping_mul(self.inverses[usize::from(i)]);
            product *= f64::from(self.primes[usize::from(i)]);
        }
        if value.size.abs() > product * (1u64 << 63) as f64 {
            return;
        }

        let start = batch.rows.len();
        for primes in [divisors, &batch.family.indices] {
            for &i in primes {
                while let Some(quotient) = self.quotient(rest, i) {
                    rest = quotient;
                    batch.rows.push(row_of(i));
                }
            }
        }
        let Some(large) = self.bounds.large_primes(rest, &mut batch.work) else {
            batch.rows.truncate(start);
            return;
        };
        batch.rows.extend(divisors.iter().map(|&i| row_of(i)));
        batch.rows.extend(batch.family.indices.iter().map(|&i| row_of(i)));
        batch.rows.extend(std::iter::repeat_n(TWO, twos as usize));
        batch.rows.extend(negative.then_some(SIGN));
        let rows = start as u32..batch.rows.len() as u32;
        batch.relations.push(Relation {
            signs: form.signs,
            x,
            large,
            rows,
            fingerprint: form.fingerprint(x),
        });
    }

    /// `n` over prime number `index`, if that is an integer and `n` is not zero.
    #[inline]
    fn quotient(&self, n: u64, index: u16) -> Option<u64> {
        let quotient = n.wrapping_mul(self.inverses[usize::from(index)]);
        quotient.checked_mul(self.primes[usize::from(index)].into()).map(|_| quotient)
    }
}
