//! `values`.

use arith::{IBig, UBig};
use values::{Problem, Value, Values};

use super::attempt::Attempt;
use crate::question;
use crate::record::{Failure, Printer};

/// How many values of an endless list are given when no option ends it.
const FIRST: u64 = 10;

impl Attempt<'_, '_> {
    pub(super) fn values(
        &mut self,
        [a, b, c]: [&IBig; 3],
        options: &question::Values,
    ) -> Result<(), Failure> {
        let question::Values { from, within, limit, primes, primitive, ways, count } =
            options.clone();
        let mut problem =
            Problem::new(a.clone(), b.clone(), c.clone()).start(from.unwrap_or_default());
        if let Some(bound) = within {
            problem = problem.within(bound);
        }
        let problem = problem.primes(primes).primitive(primitive).ways(ways);
        let mut values = problem.list(self.budget).map_err(|error| self.failure(&error))?;
        let key = if ways { "ways" } else { "values" };
        if count {
            return self.count_values(values);
        }

        let is_cut = limit.is_none() && !values.is_finite();
        let limit = limit.unwrap_or(if is_cut { FIRST } else { u64::MAX });
        let mut first = values.try_next(self.budget).map_err(|error| self.failure(&error))?;
        if first.is_none() {
            return self.no_values(key, false, &values);
        }
        let next = |this: &mut Self| {
            let value = match first.take() {
                None => values.try_next(this.budget).map_err(|error| this.failure(&error))?,
                first => first,
            };
            let bits = value.as_ref().map_or(0, |value| value.number.bit_len());
            Ok(value.map(|value| (value, bits)))
        };
        self.list_lazily(key, limit, next, print)?;
        if is_cut {
            self.printer.more(FIRST);
        }
        Ok(())
    }

    fn count_values(&mut self, mut values: Values) -> Result<(), Failure> {
        let count = values.count(self.budget);
        match count.map_err(|error| self.failure_or_less(&error, Some("use a shorter range")))? {
            Some(count) if count == UBig::from(0u8) => return self.no_values("", true, &values),
            Some(count) => self.count(&count),
            None => self.printer.infinite_count(),
        }
        Ok(())
    }

    fn no_values(&mut self, key: &str, count: bool, values: &Values) -> Result<(), Failure> {
        let reason = values.obstruction().expect("an empty list has a reason").to_string();
        self.none(key, count, &|out| out.extend(reason.bytes()))
    }
}

fn print(printer: &mut Printer, value: Value) {
    match value.ways {
        Some(ways) => printer.tuple(&[value.number, ways]),
        None => printer.single(&value.number),
    }
}
