//! The solutions of A·B = k for k ≠ 0, one for each divisor of k that leads back to integers.
//!
//! Let A = ±d with 1 ≤ d ≤ |k|. Then x and y are quadratics in d over a multiple of d, so the conditions
//! keep a few *runs* of consecutive d for each sign.
//!
//! - To list the divisors in a run, those of about half the primes are put in a sorted table. Each
//!   divisor of the other primes selects a slice of it. For τ divisors that takes about √τ searches.
//! - Whether d leads back to integers depends on d and k/d modulo a fixed number, so all such d are
//!   counted a prime at a time. Half of them are below √|k|, if exchanging d and k/d keeps them. So a
//!   run is counted without a table if it ends near 1, √|k| or |k|, as it does under signs and x ≤ y.

use std::collections::BTreeMap;
use std::ops::Range;

use arith::ibig::ops::{Abs, UnsignedAbs};
use arith::internal::Memory;
use arith::internal::paid::{self, bits, gcd, sort};
use arith::{Budget, Factorization, IBig, Prime, Stop, UBig, isqrt};

use crate::runs::kept;
use crate::split::Split;
use crate::{Conditions, Error, is_zero};

/// Finding a slice of the table costs about as much as this many products.
const PRODUCTS_PER_SLICE: u64 = 8;

/// The largest modulus by whose residues the divisors are counted. Each residue costs a step for each
/// prime power.
const LARGEST_MODULUS: u32 = 1 << 16;

/// The work of such a step, beside adding the counts.
const WORK_PER_RESIDUE: u64 = 100;

/// What is done with the divisors that are a factor times each entry of a slice. It may return a size
/// beyond which no more solutions are wanted.
pub(crate) type Visit<'a> =
    dyn FnMut(&IBig, &[IBig], &mut Budget) -> Result<Option<IBig>, Error> + 'a;

/// For each pair of residues of d and |k|/d, the number of divisors that have it.
type Residues = BTreeMap<(u64, u64), UBig>;

#[derive(Clone, Debug)]
pub(crate) struct Divisors {
    pub(crate) split: Split,
    /// The primes of |k|.
    pub(crate) k: Factorization<UBig>,
}

impl Divisors {
    /// The number of divisors of either sign.
    pub(crate) fn candidates(&self) -> UBig {
        divisor_count(self.k.factors()) << 1
    }

    /// Gives `visit` every divisor whose point meets the conditions, whether or not it is integral.
    pub(crate) fn for_each(
        &self,
        conditions: &Conditions,
        visit: &mut Visit,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let (powers, half) = (self.k.factors(), isqrt(&divisor_count(self.k.factors())));
        let mut count = UBig::from(1u8);
        let in_table = powers.iter().take_while(|(_, e)| {
            let is_wanted = count < half;
            count *= e + 1;
            is_wanted
        });
        let (in_table, others) = powers.split_at(in_table.count());
        let length = in_table.iter().map(|(p, e)| p.get().bit_len() * *e as usize).sum();
        Memory::default().hold(divisor_count(in_table), length, budget)?;
        let mut table = Vec::new();
        for_each_divisor(in_table, 1.into(), &mut |divisor| {
            table.push(divisor);
            Ok(budget.check()?)
        })?;
        sort(&mut table, budget)?;

        let mut runs = self.runs(conditions, budget)?;
        for_each_divisor(others, 1.into(), &mut |factor| {
            paid::products(
                PRODUCTS_PER_SLICE * (runs.len() as u64 + 1),
                bits(&self.split.k),
                budget,
            )?;
            let mut size = None;
            for (sign, run) in &runs {
                let [start, end] = [&run.start, &run.end].map(|d| {
                    let most = (d - 1u8) / &factor;
                    table.partition_point(|entry| *entry <= most)
                });
                size = visit(&(&factor * *sign), &table[start..end], budget)?.or(size);
            }
            if let Some(size) = size {
                runs = self.runs(&conditions.clone().within(size), budget)?;
            }
            Ok(())
        })
    }

    /// The signs and runs of the d whose points meet the conditions. No two runs touch.
    fn runs(
        &self,
        conditions: &Conditions,
        budget: &mut Budget,
    ) -> Result<Vec<(i8, Range<IBig>)>, Stop> {
        let (one, end) = (IBig::from(1u8), (&self.split.k).abs() + 1u8);
        if conditions.len() == 0 {
            return Ok(vec![(1, one.clone()..end.clone()), (-1, one..end)]);
        }
        let mut runs: Vec<(i8, Range<IBig>)> = Vec::new();
        for sign in [1, -1] {
            let (pair, denominator) = self.split.along(sign);
            for run in
                kept(&pair, &denominator, vec![one.clone(), end.clone()], conditions, budget)?
            {
                let (Some(first), Some(last)) = (run.first, run.last) else { continue };
                match runs.last_mut() {
                    _ if first < one || last >= end => {}
                    Some((its_sign, run)) if *its_sign == sign && run.end == first => {
                        run.end = last + 1u8;
                    }
                    _ => runs.push((sign, first..last + 1u8)),
                }
            }
        }
        Ok(runs)
    }

    /// How many solutions meet the conditions, if a formula says so.
    pub(crate) fn count(
        &self,
        conditions: &Conditions,
        budget: &mut Budget,
    ) -> Result<Option<UBig>, Error> {
        let Some(residues) = self.residues(budget)? else { return Ok(None) };
        paid::products(PRODUCTS_PER_SLICE * 8 * residues.len() as u64, self.split.bits(), budget)?;
        let mut count = IBig::from(0u8);
        for (sign, run) in self.runs(conditions, budget)? {
            let mut below = |end: IBig| self.count_up_to(&(end - 1u8), sign, &residues, budget);
            let (Some(before), Some(through)) = (below(run.start)?, below(run.end)?) else {
                return Ok(None);
            };
            count += through - before;
        }
        Ok(Some(count.unsigned_abs()))
    }

    /// The residues on which it depends whether a divisor gives integers, unless their modulus is large.
    fn residues(&self, budget: &mut Budget) -> Result<Option<Residues>, Stop> {
        // Cramer's rule divides by the determinant, and its numerators have this common factor.
        let [[p, q, _], [r, s, _]] = &self.split.factors;
        let common = [q, r, s].into_iter().try_fold(p.clone(), |it, n| gcd(&it, n, budget))?;
        let modulus = u32::try_from((&self.split.determinant).abs() / common);
        let Ok(modulus @ ..=LARGEST_MODULUS) = modulus else { return Ok(None) };
        let n = u64::from(modulus);

        let mut residues = Residues::from([((1 % n, 1 % n), UBig::from(1u8))]);
        for (p, e) in self.k.factors() {
            let p = p.get() % n;
            let powers = std::iter::successors(Some(1 % n), |power| Some(power * p % n));
            let powers: Vec<_> = powers.take(*e as usize + 1).collect();
            for ((d, cofactor), count) in std::mem::take(&mut residues) {
                budget.spend(
                    powers.len() as u64 * (WORK_PER_RESIDUE + count.bit_len() as u64 / 32),
                )?;
                for (power, rest) in powers.iter().zip(powers.iter().rev()) {
                    *residues.entry((d * power % n, cofactor * rest % n)).or_default() += &count;
                }
            }
        }
        Ok(Some(residues))
    }

    /// How many d up to `last` give integers with this `sign`. It starts from the nearest of 0, √|k| and
    /// |k|, and tries the numbers in between, unless they are more than the divisors.
    fn count_up_to(
        &self,
        last: &IBig,
        sign: i8,
        residues: &Residues,
        budget: &mut Budget,
    ) -> Result<Option<IBig>, Stop> {
        let (k, zero) = (&(&self.split.k).abs(), &IBig::from(0u8));
        let other_sign = self.split.k.signum() * sign;
        let is_integral = |d: IBig, cofactor: IBig| {
            self.split.point_with(&(d * sign), &(cofactor * &other_sign)).is_some()
        };
        let (mut total, mut is_symmetric) = (IBig::from(0u8), true);
        for (&(d, cofactor), count) in residues {
            if is_integral(d.into(), cofactor.into()) {
                total += IBig::from(count);
                is_symmetric &= is_integral(cofactor.into(), d.into());
            }
        }
        if is_zero(last) {
            return Ok(Some(zero.clone()));
        }

        // The d beyond the last are those whose cofactors are at most `beyond`.
        let (root, beyond) = (&IBig::from(isqrt(self.k.value())), &((k - 1u8) / last));
        let from_root = is_symmetric.then(|| (last - root).abs());
        let distance = last.min(beyond).min(from_root.as_ref().unwrap_or(last));
        let work =
            u64::try_from(distance).ok().and_then(|it| it.checked_mul(self.split.trial_work()));
        match work.filter(|work| *work <= budget.remaining()) {
            Some(work) if distance.unsigned_abs() <= self.candidates() => budget.spend(work)?,
            _ => return Ok(None),
        }
        let between = |after: &IBig, last: &IBig, are_cofactors: bool| -> Result<u64, Stop> {
            let (mut count, mut n) = (0, after + 1u8);
            while n <= *last {
                budget.check()?;
                if is_zero(&(k % &n)) {
                    let (d, cofactor) =
                        if are_cofactors { (k / &n, n.clone()) } else { (n.clone(), k / &n) };
                    count += u64::from(is_integral(d, cofactor));
                }
                n += 1u8;
            }
            Ok(count)
        };
        Ok(Some(if distance == last {
            between(zero, last, false)?.into()
        } else if distance == beyond {
            total - between(zero, beyond, true)?
        } else {
            // An odd total includes √|k| itself.
            ((total + 1u8) >> 1) + between(root, last, false)? - between(last, root, false)?
        }))
    }
}

/// The number of positive divisors of the prime `powers`.
fn divisor_count(powers: &[(Prime<UBig>, u32)]) -> UBig {
    powers.iter().fold(UBig::from(1u8), |count, (_, e)| count * (e + 1))
}

/// Gives `visit` the product of `multiple` and each divisor of the prime `powers`.
pub(crate) fn for_each_divisor(
    powers: &[(Prime<UBig>, u32)],
    mut multiple: IBig,
    visit: &mut dyn FnMut(IBig) -> Result<(), Error>,
) -> Result<(), Error> {
    let Some(((p, e), rest)) = powers.split_first() else { return visit(multiple) };
    let p = IBig::from(p.get());
    for _ in 0..*e {
        let next = &multiple * &p;
        for_each_divisor(rest, multiple, visit)?;
        multiple = next;
    }
    for_each_divisor(rest, multiple, visit)
}
