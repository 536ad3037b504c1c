//! `contfrac`.

use arith::ibig::ops::UnsignedAbs;

use super::Attempt;
use super::listing::Size;
use crate::number::{Number, bits};
use crate::output::{Failure, Printer};

impl Attempt<'_, '_> {
    pub(super) fn fraction(
        &mut self,
        a: &Number,
        b: &Number,
        convergents: bool,
    ) -> Result<(), Failure> {
        let (a, b) = (&a.value * b.value.signum(), (&b.value).unsigned_abs());
        // By Lamé's bound there are fewer than 1.45 steps a bit.
        let short = Size { items: 2 + b.bit_len() as u64 * 3 / 2, bits: b.bit_len().min(1024) };
        let long = Size { bits: short.bits + bits(&a) + b.bit_len(), ..short };
        self.pay_for(if convergents { long } else { short })?;
        let quotients = contfrac::quotients(&a, &b).map_err(Failure::invalid)?;
        let print = |printer: &mut Printer, quotient| printer.single(&quotient);
        if !convergents {
            return self.list("quotients", short, quotients, print);
        }
        let steps = contfrac::expand(&a, &b).map_err(Failure::invalid)?;
        self.announce(long);
        if !self.printer.is_json() {
            return self.stream("quotients", long, steps, |printer, step| {
                printer.convergent(
                    &step.quotient,
                    &step.convergent.numerator,
                    &step.convergent.denominator,
                );
            });
        }
        self.stream("quotients", short, quotients, print)?;
        self.stream("convergents", long, steps, |printer, step| {
            printer.tuple(&[step.convergent.numerator, step.convergent.denominator.into()]);
        })
    }
}
