//! `contfrac`.

use arith::ibig::ops::UnsignedAbs;
use arith::{IBig, UBig};
use contfrac::{Fraction, PeriodError, Periodic, Surd};

use super::attempt::Attempt;
use super::listing::Size;
use crate::number::{Real, bits};
use crate::question::Contfrac;
use crate::record::{Digits, Failure, Printer};

type Convergent = Fraction<IBig, UBig>;

/// How many quotients are printed of a period that is given up.
const FIRST_QUOTIENTS: usize = 20;
/// Up to this length of the radicand, a period is usually short enough to count.
const COUNTABLE_BITS: usize = 64;

impl Attempt<'_, '_> {
    pub(super) fn fraction(
        &mut self,
        a: &IBig,
        b: &IBig,
        Contfrac { convergents, limit, count }: Contfrac,
    ) -> Result<(), Failure> {
        let (a, b) = (a * b.signum(), b.unsigned_abs());
        if count && b.bit_len() > 0 {
            self.count(&UBig::from(0u8));
            return Ok(());
        }
        // By Lamé's bound there are fewer than 1.45 steps a bit.
        let items = (2 + b.bit_len() as u64 * 3 / 2).min(limit.unwrap_or(u64::MAX));
        let short = Size { items, bits: b.bit_len().min(1024) };
        self.pay_for(short)?;
        let quotients = contfrac::quotients(&a, &b).map_err(Failure::invalid)?;
        if !convergents {
            return self.list("quotients", short, quotients, single);
        }
        let steps = contfrac::expand(&a, &b).map_err(Failure::invalid)?;
        if !self.printer.is_json() {
            let steps = steps.map(|step| (step.quotient, step.convergent));
            return self.steps(steps, items, b.bit_len());
        }
        self.stream("quotients", short, quotients, single)?;
        self.convergents(steps.map(|step| step.convergent), items, b.bit_len())
    }

    pub(super) fn irrational(
        &mut self,
        x: &Real,
        Contfrac { convergents, limit, count }: Contfrac,
    ) -> Result<(), Failure> {
        let size = [&x.p, &x.k, &x.d, &x.q].map(bits).iter().sum();
        self.pay_for(Size { items: size as u64 / 64, bits: size })?;
        let surd = x.surd().map_err(Failure::invalid)?;
        if let Some(limit) = limit {
            return self.first_quotients(&surd, size, limit, convergents);
        } else if count {
            let length = surd.period_length(self.budget).map_err(|error| {
                self.failure_or_less(&error, Some("use --limit K for the first quotients"))
            })?;
            self.count(&length.into());
            return Ok(());
        }
        let Periodic { preperiod, period, .. } = match surd.periodic(self.budget) {
            Ok(periodic) => periodic,
            Err(error) => return Err(self.without_period(&surd, size, &error)),
        };
        let items = (preperiod.len() + period.len()) as u64;
        let short = self.pay_for(Size { items, bits: size })?;
        if !convergents {
            self.announce(short);
        }
        if self.printer.is_json() {
            self.stream("quotients", short, preperiod, single)?;
            self.stream("period", short, period, single)?;
            return if convergents {
                self.convergents(surd.convergents(), items, size)
            } else {
                Ok(())
            };
        }
        let mut fractions = convergents.then(|| surd.convergents()).into_iter().flatten();
        let quotients = preperiod.iter().chain(&period).enumerate();
        let steps = quotients.map(|(i, quotient)| (i, quotient, fractions.next()));
        let print = |printer: &mut Printer,
                     (i, quotient, convergent): (usize, &IBig, Option<_>)| {
            printer.text(|out| {
                out.extend((i == preperiod.len()).then_some(b'('));
                write_step(quotient, convergent.as_ref(), out);
                out.extend((i as u64 + 1 == items).then_some(b')'));
            });
        };
        if !convergents {
            return self.stream("quotients", short, steps, print);
        }
        let steps = steps.map(|step| (step.2.as_ref().map_or(0, length), step));
        self.list_paid("quotients", steps, items, size, print)
    }

    /// The first `limit` quotients of a `surd` of `size` bits.
    fn first_quotients(
        &mut self,
        surd: &Surd,
        size: usize,
        limit: u64,
        convergents: bool,
    ) -> Result<(), Failure> {
        if convergents && !self.printer.is_json() {
            return self.steps(surd.quotients().zip(surd.convergents()), limit, size);
        }
        let quotients = surd.quotients().map(|quotient| (bits(&quotient), quotient));
        self.list_paid("quotients", quotients, limit, size, single)?;
        if convergents { self.convergents(surd.convergents(), limit, size) } else { Ok(()) }
    }

    /// [`Self::list_paid`] for quotients with their convergents, as text.
    fn steps(
        &mut self,
        steps: impl Iterator<Item = (IBig, Convergent)>,
        limit: u64,
        size: usize,
    ) -> Result<(), Failure> {
        let steps = steps.map(|step| (bits(&step.0) + length(&step.1), step));
        self.list_paid("quotients", steps, limit, size, |printer, (quotient, convergent)| {
            printer.text(|out| write_step(&quotient, Some(&convergent), out));
        })
    }

    /// [`Self::list_paid`] for convergents alone.
    fn convergents(
        &mut self,
        convergents: impl Iterator<Item = Convergent>,
        limit: u64,
        size: usize,
    ) -> Result<(), Failure> {
        self.list_paid("convergents", convergents.map(|it| (length(&it), it)), limit, size, pair)
    }

    /// Prints the first `limit` of the `items` from the expansion of a number of `size` bits. Each comes
    /// with its own bits and is paid for in its turn, so a list beyond the effort still has its start.
    fn list_paid<T>(
        &mut self,
        key: &str,
        mut items: impl Iterator<Item = (usize, T)>,
        limit: u64,
        size: usize,
        print: impl Fn(&mut Printer, T),
    ) -> Result<(), Failure> {
        let next = |this: &mut Self| {
            let Some((bits, item)) = items.next() else { return Ok(None) };
            // A step takes a few passes over the number, and printing about ten units for each bit.
            let work = 100 + size as u64 / 4 + 10 * bits as u64;
            this.budget.spend(work).map_err(|stop| this.failure(&stop))?;
            Ok(Some((item, bits)))
        };
        self.list_lazily(key, limit, next, print)
    }

    /// Prints the first quotients where the period was given up, and returns the failure.
    fn without_period(&mut self, surd: &Surd, size: usize, error: &PeriodError) -> Failure {
        let advice = match size {
            ..=COUNTABLE_BITS => "use --limit K for more, or --count for the period's length",
            _ => "use --limit K for more",
        };
        let failure = self.failure_or_less(error, Some(advice));
        if self.is_shared {
            return failure;
        }
        self.printer.open("quotients");
        surd.quotients().take(FIRST_QUOTIENTS).for_each(|it| single(self.printer, it));
        self.printer.close();
        let reason = format_args!(
            "these are only the first {FIRST_QUOTIENTS} quotients, for the period is out of reach: {}",
            failure.reason()
        );
        Failure::new(failure.status(), reason)
    }
}

fn length(convergent: &Convergent) -> usize {
    bits(&convergent.numerator) + convergent.denominator.bit_len()
}

fn single(printer: &mut Printer, quotient: IBig) {
    printer.single(&quotient);
}

fn pair(printer: &mut Printer, convergent: Convergent) {
    printer.tuple(&[convergent.numerator, convergent.denominator.into()]);
}

/// `3`, or `3 1/3` with its convergent.
fn write_step(quotient: &IBig, convergent: Option<&Convergent>, out: &mut Vec<u8>) {
    quotient.write(out);
    if let Some(Fraction { numerator, denominator }) = convergent {
        out.push(b' ');
        numerator.write(out);
        out.push(b'/');
        denominator.write(out);
    }
}
