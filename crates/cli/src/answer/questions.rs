//! `squares`, `sqrt` and `factor`: one call to a library, and the printing of what it returns.

use arith::ibig::ops::UnsignedAbs;
use arith::{Factorization, IBig, Natural, Prime, UBig};
use factor::Factorizer;
use represent::{Answer, Operand, Problem};

use super::Attempt;
use super::failure::not_prime;
use super::listing::{Order, Size, words};
use super::solve::Posed;
use crate::args::Listing;
use crate::number::{Number, bits};
use crate::output::{Digits, Failure, Printer, Status};

impl Attempt<'_, '_> {
    pub(super) fn squares(&mut self, k: &Number, n: &Number) -> Result<(), Failure> {
        let budget = &mut *self.budget;
        match u8::try_from(&k.value) {
            Ok(2) => {
                represent::two_squares(operand(n, false)?, budget).map(|answer| match answer {
                    Answer::None(obstruction) => {
                        let (one, problem) = (&1.into(), &Problem::new(1, &n.value));
                        let posed =
                            Posed { coefficients: [one, &0.into(), one], m: &n.value, problem };
                        self.none("solutions", false, &|out| posed.write_reason(&obstruction, out))
                    }
                    solved => self.sum(solved),
                })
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
            Answer::None(obstruction) => self.none("solutions", false, &words(&obstruction)),
        }
    }

    pub(super) fn sqrt(
        &mut self,
        a: &Number,
        n: &Number,
        assume_prime: bool,
        listing: Listing,
    ) -> Result<(), Failure> {
        let answer = represent::roots(a.value.clone(), operand(n, assume_prime)?, self.budget);
        let roots = match answer.map_err(|error| self.failure(error))? {
            Answer::Solved(roots) => roots,
            Answer::None(obstruction) => {
                return self.none("roots", listing.count, &words(&obstruction));
            }
        };
        let print = |printer: &mut Printer, root| printer.single(&root);
        match self.count_or_order(listing, &roots.count(), bits(&n.value))? {
            None => Ok(()),
            Some((Order::AsFound, size)) => self.list("roots", size, roots.iter(), print),
            Some((Order::Ascending, size)) => {
                let mut sorted: Vec<UBig> = roots.iter().collect();
                self.sort(&mut sorted)?;
                self.list("roots", size, sorted, print)
            }
        }
    }

    pub(super) fn factor(&mut self, n: &Number) -> Result<(), Failure> {
        // A word is factored sooner than its hints are read, and without big integers.
        let printed = match u64::try_from(&n.value) {
            Ok(word) => factor::factor(&word, self.budget).map(|all| self.factors(false, &all)),
            Err(_) => {
                factorize(n, self.budget).map(|all| self.factors(n.value < IBig::from(0u8), &all))
            }
        };
        printed.map_err(|error| match error {
            factor::Error::GaveUp(partial) => self.unfactored(&partial),
            error => Failure::invalid(error),
        })
    }

    fn factors<T: Natural + Digits>(&mut self, negative: bool, factorization: &Factorization<T>) {
        self.printer.status(Status::Solved);
        self.printer.open("factors");
        if negative {
            self.printer.power(&IBig::from(-1), 1);
        }
        for (p, exponent) in factorization.factors() {
            self.printer.power(p.get(), *exponent);
        }
        self.printer.close();
    }
}

/// The factorization of |n|, helped by the way it was typed.
pub(super) fn factorize(
    n: &Number,
    budget: &mut arith::Budget,
) -> Result<Factorization<UBig>, factor::Error> {
    if n.divisors.is_empty() {
        return factor::factor(&(&n.value).unsigned_abs(), budget);
    }
    Factorizer::new((&n.value).unsigned_abs())?.with_divisors(&n.divisors).finish(budget)
}

/// The number with what is known of its factors. Below 2 there is no primality test to skip.
#[inline]
pub(super) fn operand(n: &Number, assume_prime: bool) -> Result<Operand, Failure> {
    if assume_prime && n.value > IBig::from(1u8) {
        Prime::assume((&n.value).unsigned_abs()).map(Operand::from).map_err(|_| not_prime())
    } else {
        Ok(Operand::with_divisors(n.value.clone(), n.divisors.clone()))
    }
}
