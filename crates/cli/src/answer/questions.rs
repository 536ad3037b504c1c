//! Each command: one call to a library, and the printing of what it returns.

use arith::ibig::ops::UnsignedAbs;
use arith::{IBig, Prime, UBig};
use factor::Factorizer;
use represent::{Answer, Operand, Problem, Solutions};

use super::Attempt;
use super::failure::not_prime;
use super::listing::{Plan, Size};
use crate::args::{Listing, Solve};
use crate::number::{Number, bits};
use crate::output::{Failure, Printer, Status};

impl Attempt<'_, '_> {
    pub(super) fn solve(&mut self, d: &Number, m: &Number, options: Solve) -> Result<(), Failure> {
        let problem = Problem::new(d.value.clone(), operand(m, options.assume_prime)?)
            .primitive(options.primitive)
            .signed(options.signed);
        let solutions = problem.solve(&mut self.budget).map_err(|error| self.failure(error))?;
        if options.explain {
            self.explain(&d.value, m, options, &solutions);
        }
        self.solutions(&solutions, options.listing, bits(&m.value))
    }

    pub(super) fn form(
        &mut self,
        [a, b, c]: [&Number; 3],
        m: &Number,
        primitive: bool,
        listing: Listing,
    ) -> Result<(), Failure> {
        let size = bits(&m.value) + bits(&a.value).max(bits(&c.value));
        let [a, b, c] = [a, b, c].map(|coefficient| coefficient.value.clone());
        let problem = Problem::form(a, b, c, operand(m, false)?).primitive(primitive);
        let solutions = problem.solve(&mut self.budget).map_err(|error| self.failure(error))?;
        self.solutions(&solutions, listing, size)
    }

    fn solutions(
        &mut self,
        solutions: &Solutions,
        listing: Listing,
        bits: usize,
    ) -> Result<(), Failure> {
        if let Some(obstruction) = solutions.obstruction() {
            return Err(self.none("solutions", listing.count, obstruction));
        }
        let print = |printer: &mut Printer, (x, y)| printer.tuple(&[x, y]);
        match self.plan(listing, &solutions.count(), bits)? {
            Plan::Counted => Ok(()),
            Plan::Streamed(size) => self.list("solutions", size, solutions.iter(), print),
            Plan::Sorted(size) => {
                let sorted = solutions.sorted(&mut self.budget).map_err(|e| self.failure(e))?;
                self.list("solutions", size, sorted, print)
            }
        }
    }

    pub(super) fn squares(&mut self, k: &Number, n: &Number) -> Result<(), Failure> {
        let budget = &mut self.budget;
        match u8::try_from(&k.value) {
            Ok(2) => {
                represent::two_squares(operand(n, false)?, budget).map(|answer| self.sum(answer))
            }
            Ok(3) => {
                represent::three_squares(n.value.clone(), budget).map(|answer| self.sum(answer))
            }
            Ok(4) => {
                represent::four_squares(n.value.clone(), budget).map(|answer| self.sum(answer))
            }
            _ => return Err(Failure::invalid("K must be 2, 3 or 4")),
        }
        .map_err(|error| self.failure(error))?
    }

    fn sum<const K: usize>(&mut self, answer: Answer<[UBig; K]>) -> Result<(), Failure> {
        match answer {
            Answer::Solved(roots) => {
                self.list("solutions", Size { items: 1, bits: 0 }, [roots], |printer, roots| {
                    printer.tuple(&roots);
                })
            }
            Answer::None(obstruction) => Err(self.none("solutions", false, obstruction)),
        }
    }

    pub(super) fn sqrt(
        &mut self,
        a: &Number,
        n: &Number,
        assume_prime: bool,
        listing: Listing,
    ) -> Result<(), Failure> {
        let answer = represent::roots(a.value.clone(), operand(n, assume_prime)?, &mut self.budget);
        let roots = match answer.map_err(|error| self.failure(error))? {
            Answer::Solved(roots) => roots,
            Answer::None(obstruction) => {
                return Err(self.none("roots", listing.count, obstruction));
            }
        };
        let print = |printer: &mut Printer, root| printer.single(&root);
        match self.plan(listing, &roots.count(), bits(&n.value))? {
            Plan::Counted => Ok(()),
            Plan::Streamed(size) => self.list("roots", size, roots.iter(), print),
            Plan::Sorted(size) => {
                let mut sorted: Vec<UBig> = roots.iter().collect();
                self.sort(&mut sorted)?;
                self.list("roots", size, sorted, print)
            }
        }
    }

    pub(super) fn factor(&mut self, n: &Number) -> Result<(), Failure> {
        let factorization = factorize(n, &mut self.budget).map_err(|error| match error {
            factor::Error::GaveUp(partial) => self.unfactored(&partial),
            error => Failure::invalid(error),
        })?;
        self.printer.status(Status::Solved);
        self.printer.open("factors");
        if n.value < IBig::from(0u8) {
            self.printer.power(&IBig::from(-1), 1);
        }
        for (p, exponent) in factorization.factors() {
            self.printer.power(p.get(), *exponent);
        }
        self.printer.close();
        Ok(())
    }

    pub(super) fn contfrac(
        &mut self,
        a: &Number,
        b: &Number,
        convergents: bool,
    ) -> Result<(), Failure> {
        let (a, b) = (&a.value * b.value.signum(), (&b.value).unsigned_abs());
        let quotients = contfrac::quotients(&a, &b).map_err(Failure::invalid)?;
        // By Lamé's bound there are fewer than 1.45 steps a bit.
        let short = Size { items: 2 + b.bit_len() as u64 * 3 / 2, bits: 1024 };
        let print = |printer: &mut Printer, quotient| printer.single(&quotient);
        if !convergents {
            return self.list("quotients", short, quotients, print);
        }
        let long = Size { bits: short.bits + bits(&a) + b.bit_len(), ..short };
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

/// The factorization of |n|, helped by the way it was typed.
pub(super) fn factorize(
    n: &Number,
    budget: &mut arith::Budget,
) -> Result<arith::Factorization<UBig>, factor::Error> {
    Factorizer::new((&n.value).unsigned_abs())?.with_divisors(&n.divisors).finish(budget)
}

/// The number with what is known of its factors. Below 2 there is no primality test to skip.
fn operand(n: &Number, assume_prime: bool) -> Result<Operand, Failure> {
    if assume_prime && n.value > IBig::from(1u8) {
        Prime::assume((&n.value).unsigned_abs()).map(Operand::from).map_err(|_| not_prime())
    } else {
        Ok(Operand::with_divisors(n.value.clone(), n.divisors.clone()))
    }
}
