//! The primes of a determinant, one at a time. One that is found early may make the rest needless.

use arith::ibig::ops::UnsignedAbs;
use arith::internal::cost;
use arith::{Budget, Prime, UBig, remove_factor};
use factor::Factorizer;

use super::Form;
use crate::Error;

type PrimePower = (Prime<UBig>, u32);

pub(super) struct PrimePowers {
    /// Those that are known and have not been given, the next one last.
    found: Vec<PrimePower>,
    /// For the part that the short coefficients do not account for.
    rest: Factorizer<UBig>,
}

impl PrimePowers {
    /// The determinant of a·x² + b·y² + c·z² is 4abc, so the coefficients serve as hints too. Those of
    /// one word are factored sooner than their product is searched for small primes.
    pub(super) fn new(form: &Form, hints: &[UBig], budget: &mut Budget) -> Result<Self, Error> {
        let (mut rest, mut found) = (form.determinant().unsigned_abs(), Vec::new());
        let parts = form.squares.each_ref().map(UnsignedAbs::unsigned_abs);
        let is_short = |part: &&UBig| (2..=64).contains(&part.bit_len());
        // The 2 is given last, as an odd prime makes the plainer reason.
        for part in std::iter::once(&UBig::from(2u8)).chain(parts.iter().rev().filter(is_short)) {
            for (p, _) in factor::factor(part, budget)?.factors() {
                budget.spend(cost::product(rest.bit_len()))?;
                let exponent;
                (rest, exponent) = remove_factor(&rest, p.get());
                found.extend((exponent > 0).then(|| (p.clone(), exponent)));
            }
        }
        Ok(Self { found, rest: Factorizer::new(rest)?.with_divisors(hints).with_divisors(&parts) })
    }

    pub(super) fn next(&mut self, budget: &mut Budget) -> Result<Option<PrimePower>, Error> {
        while self.found.is_empty() && !self.rest.is_done() {
            let known = self.rest.primes().len();
            self.rest.step(budget)?;
            self.found.extend(self.rest.primes()[known..].iter().rev().cloned());
        }
        Ok(self.found.pop())
    }
}
