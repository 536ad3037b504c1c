//! `sqrt` and `factor`, which need only the factors of a number.

use arith::internal::paid;
use arith::{Factorization, IBig, Natural, UBig};
use represent::Answer;

use super::attempt::Attempt;
use super::listing::Order;
use crate::number::{Number, bits};
use crate::question::Sqrt;
use crate::reason;
use crate::record::{Digits, Failure, Printer, Status};

impl Attempt<'_, '_> {
    pub(super) fn sqrt(
        &mut self,
        a: &Number,
        n: &Number,
        Sqrt { assume_prime, listing }: Sqrt,
    ) -> Result<(), Failure> {
        let answer =
            n.operand(assume_prime).and_then(|n| represent::roots(a.value.clone(), n, self.budget));
        let roots = match answer.map_err(|error| self.definite_failure(&error))? {
            Answer::Solved(roots) => roots,
            Answer::None(obstruction) => {
                return self
                    .none("roots", listing.count, &|out| reason::sentence(&obstruction, out));
            }
        };
        let print = |printer: &mut Printer, root| printer.single(&root);
        match self.count_or_order(listing, &roots.count(), bits(&n.value))? {
            None => Ok(()),
            Some((Order::AsFound, size)) => self.list("roots", size, roots.iter(), print),
            Some((Order::Ascending, size)) => {
                let mut sorted: Vec<UBig> = roots.iter().collect();
                self.discount_waiting();
                paid::sort(&mut sorted, self.budget).map_err(|stop| self.failure(&stop))?;
                self.list("roots", size, sorted, print)
            }
        }
    }

    pub(super) fn factor(&mut self, n: &Number) -> Result<(), Failure> {
        // A word is factored sooner than its hints are read, and without big integers.
        let printed = match u64::try_from(&n.value) {
            Ok(word) => factor::factor(&word, self.budget).map(|all| self.factors(false, &all)),
            Err(_) => {
                n.factorize(self.budget).map(|all| self.factors(n.value < IBig::from(0u8), &all))
            }
        };
        printed.map_err(|error| self.failure(&error))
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
