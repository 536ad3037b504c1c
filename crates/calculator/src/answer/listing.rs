//! Lists of answers: counted, sorted or streamed, and cut off by the deadline.

use std::time::Instant;

use arith::{IBig, Stop, UBig};

use super::attempt::Attempt;
use crate::number::bits;
use crate::question::Listing;
use crate::record::{Failure, Printer, Status, json};
use crate::text::{abridged, written};

/// The most answers that are sorted, and the most bits in them. They keep a listing within about
/// 400 MB of memory.
const MAX_SORTED: u64 = 1 << 21;
const MAX_SORTED_BITS: u64 = 1 << 30;
/// About this many bits are printed between two looks at the clock: a few milliseconds' worth.
const BITS_PER_CLOCK_CHECK: u64 = 1 << 18;
/// The work of finding and printing an item, beside a unit for each of its bits.
const WORK_PER_ITEM: u64 = 30;

/// At most how many items a list has, and about how many bits each.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub(super) items: u64,
    pub(super) bits: usize,
}

impl Size {
    pub(super) fn of_pairs(pairs: &[(IBig, IBig)]) -> Self {
        let longest = pairs.iter().map(|(x, y)| bits(x) + bits(y)).max();
        Self { items: pairs.len() as u64, bits: longest.unwrap_or(0) }
    }
}

/// How the items of a list are printed.
pub(super) enum Order {
    Ascending,
    AsFound,
}

impl Attempt<'_, '_> {
    /// Prints the `count` ≥ 1 of the answers if that is all that is wanted. Otherwise says how to
    /// list them, at about `bits` bits each.
    #[inline]
    pub(super) fn count_or_order(
        &mut self,
        options: Listing,
        count: &UBig,
        bits: usize,
    ) -> Result<Option<(Order, Size)>, Failure> {
        let items = count.try_into().unwrap_or(u64::MAX);
        if options.count {
            self.count(count);
            Ok(None)
        } else if options.unsorted || options.limit.is_some() || items == 1 {
            let items = items.min(options.limit.unwrap_or(items));
            Ok(Some((Order::AsFound, self.pay_for(Size { items, bits })?)))
        } else if items <= MAX_SORTED && items * bits as u64 <= MAX_SORTED_BITS {
            Ok(Some((Order::Ascending, self.pay_for(Size { items, bits })?)))
        } else {
            let most = MAX_SORTED.min(MAX_SORTED_BITS / bits.max(1) as u64);
            let reason = format_args!(
                "there are {} answers, too many to sort (the limit is {most}); \
                 use --count, --limit N or --unsorted",
                abridged(count, 200),
            );
            Err(Failure::invalid(reason).with("count", json::integer(count)))
        }
    }

    /// Prints a count that is the whole answer.
    pub(super) fn count(&mut self, count: &UBig) {
        self.printer.status(Status::Solved);
        self.printer.count(count);
    }

    /// Has a batch pay for printing a list, which bounds the time and the memory that it takes.
    #[inline]
    pub(super) fn pay_for(&mut self, size: Size) -> Result<Size, Failure> {
        if self.is_shared {
            let work = size.items.saturating_mul(WORK_PER_ITEM + size.bits as u64);
            self.budget.spend(work).map_err(|stop| self.failure(&stop))?;
        }
        Ok(size)
    }

    /// Prints an empty list under `key`, or a count of zero. `reason` writes text that needs no
    /// escapes in JSON.
    #[inline(always)]
    pub(super) fn none(
        &mut self,
        key: &str,
        count: bool,
        reason: &dyn Fn(&mut Vec<u8>),
    ) -> Result<(), Failure> {
        self.printer.status(Status::None);
        if count {
            self.printer.count(&UBig::from(0u8));
        } else {
            self.printer.open(key);
            self.printer.close();
        }
        if self.problem.line.is_none() {
            return Err(Failure::new(Status::None, written(reason)));
        }
        self.printer.plain_reason(Status::None, reason);
        Ok(())
    }

    /// Writes the status now, unless a list of this size might meet the deadline and change it.
    pub(super) fn announce(&mut self, size: Size) {
        if self.deadline.is_none() || size.items <= items_per_clock_check(size) {
            self.printer.status(Status::Solved);
        }
    }

    /// Announces and prints the only list of a record.
    pub(super) fn list<T>(
        &mut self,
        key: &str,
        size: Size,
        items: impl IntoIterator<Item = T>,
        print: impl Fn(&mut Printer, T),
    ) -> Result<(), Failure> {
        self.announce(size);
        self.stream(key, size, items, print)
    }

    /// The same for solutions that are all at hand.
    pub(super) fn pairs(&mut self, pairs: &[(IBig, IBig)]) -> Result<(), Failure> {
        let size = self.pay_for(Size::of_pairs(pairs))?;
        self.list("solutions", size, pairs, |printer, (x, y)| printer.tuple(&[x, y]))
    }

    /// Prints at most `size.items` items under `key`.
    pub(super) fn stream<T>(
        &mut self,
        key: &str,
        size: Size,
        items: impl IntoIterator<Item = T>,
        print: impl Fn(&mut Printer, T),
    ) -> Result<(), Failure> {
        let mut next_check = items_per_clock_check(size);
        self.printer.open(key);
        let printed = (0..size.items).zip(items).try_for_each(|(done, item)| {
            if done == next_check {
                next_check += items_per_clock_check(size);
                self.budget.report("listing", done, size.items);
                if self.is_late() {
                    return Err(done);
                }
            }
            print(self.printer, item);
            Ok(())
        });
        self.printer.close();
        printed.map_err(|done| {
            let reason = format_args!(
                "{} after {done} {key}, so the list is incomplete; try a longer --timeout",
                Stop::Deadline
            );
            Failure::new(Status::GaveUp, reason)
        })
    }

    /// Moves the budget's deadline by the time that the record has waited for earlier ones.
    pub(super) fn discount_waiting(&mut self) {
        if let Some(later) = self.deadline.and_then(|end| end.checked_add(self.printer.waited())) {
            *self.budget = self.budget.clone().with_deadline(later);
        }
    }

    pub(super) fn is_late(&self) -> bool {
        self.deadline.is_some_and(|end| Instant::now().duration_since(end) > self.printer.waited())
    }
}

pub(super) fn items_per_clock_check(size: Size) -> u64 {
    BITS_PER_CLOCK_CHECK / (size.bits as u64 + 64) + 1
}
