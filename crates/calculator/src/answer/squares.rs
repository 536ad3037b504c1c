//! `squares`.

use arith::{IBig, UBig};
use represent::{Answer, Squares};

use super::attempt::Attempt;
use super::listing::Size;
use crate::number::Number;
use crate::record::Failure;
use crate::{question, reason};

impl Attempt<'_, '_> {
    pub(super) fn squares(
        &mut self,
        k: &Number,
        n: &Number,
        options: question::Squares,
    ) -> Result<(), Failure> {
        let Ok(terms @ 1..=Squares::MAX_TERMS) = usize::try_from(&k.value) else {
            return Err(Failure::invalid(format_args!("K must be 1 to {}", Squares::MAX_TERMS)));
        };
        let operand = n.operand(false).map_err(|error| self.failure(&error))?;
        let squares = Squares::new(terms, operand).positive(options.positive);
        // Two squares need the factors of N whatever is asked. For more, one way needs none.
        let advice = |advice| (terms > 2).then_some(advice);

        if options.count {
            let (count, ask_less) = if options.signed {
                (squares.signed_count(self.budget), "leave out --signed --count for one way")
            } else {
                (squares.count(self.budget), "leave out --count for one way")
            };
            let count = count.map_err(|error| self.failure_or_less(&error, advice(ask_less)))?;
            if count != UBig::from(0u8) {
                self.count(&count);
                return Ok(());
            }
        } else if options.all || options.limit.is_some() {
            let mut listing = squares.listing().map_err(|error| self.failure(&error))?;
            let mut ask_less = advice("leave out --all and --limit for one way");
            let next = |this: &mut Self| {
                let way = listing.try_next(this.budget);
                let way = way.map_err(|error| this.failure_or_less(&error, ask_less))?;
                ask_less = None;
                Ok(way.map(|roots| roots.into_iter().map(IBig::from).collect::<Vec<_>>()))
            };
            if self.solutions_lazily(options.limit.unwrap_or(u64::MAX), next)? {
                return Ok(());
            }
        }
        // One way is asked for, or there is none and the reason is wanted.
        match squares.find(self.budget).map_err(|error| self.failure(&error))? {
            Answer::Solved(roots) => {
                self.list("solutions", Size { items: 1, bits: 0 }, [roots], |printer, roots| {
                    printer.tuple(&roots);
                })
            }
            Answer::None(obstruction) => self.none("solutions", options.count, &|out| {
                reason::squares(&k.value, &n.value, &obstruction, out);
            }),
        }
    }
}
