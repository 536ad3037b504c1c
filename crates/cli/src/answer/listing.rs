//! Lists of answers: counted, sorted or streamed, and cut off by the deadline.

use std::fmt::Display;
use std::time::Instant;

use arith::internal::Operations;
use arith::{Stop, UBig};

use super::Attempt;
use crate::args::Listing;
use crate::output::{Failure, Printer, Status};
use crate::text::abridged;

/// The most answers that are sorted, and the most bits in them. They keep a listing within about
/// 400 MB of memory.
const MAX_SORTED: u64 = 1 << 21;
const MAX_SORTED_BITS: u64 = 1 << 30;
/// About this many bits are printed between two looks at the clock: a few milliseconds' worth.
const STRIDE_BITS: u64 = 1 << 18;
/// The most items sorted between two looks at the clock.
const SORT_STRIDE: usize = 1 << 16;

/// At most how many items a list has, and about how many bits each.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub(super) items: u64,
    pub(super) bits: usize,
}

/// What the options make of a set of answers.
pub(super) enum Plan {
    /// The count has been printed.
    Counted,
    Sorted(Size),
    Streamed(Size),
}

impl Attempt<'_, '_> {
    /// Decides how to print `count` ≥ 1 answers of about `bits` bits each.
    pub(super) fn plan(
        &mut self,
        options: Listing,
        count: &UBig,
        bits: usize,
    ) -> Result<Plan, Failure> {
        let items = count.cast().unwrap_or(u64::MAX);
        let most = MAX_SORTED.min(MAX_SORTED_BITS / bits.max(1) as u64);
        if options.count {
            self.printer.status(Status::Solved);
            self.printer.count(count);
            Ok(Plan::Counted)
        } else if options.unsorted || options.limit.is_some() {
            Ok(Plan::Streamed(Size { items: items.min(options.limit.unwrap_or(items)), bits }))
        } else if items <= most {
            Ok(Plan::Sorted(Size { items, bits }))
        } else {
            let reason = format_args!(
                "there are {} answers, too many to sort (the limit is {most}); \
                 use --count, --limit N or --unsorted",
                abridged(count, 200),
            );
            Err(Failure::invalid(reason).with("count", count.to_string()))
        }
    }

    /// Prints an empty list under `key`, or a count of zero.
    pub(super) fn none(&mut self, key: &str, count: bool, reason: impl Display) -> Failure {
        self.printer.status(Status::None);
        if count {
            self.printer.count(&UBig::from(0u8));
        } else {
            self.printer.open(key);
            self.printer.close();
        }
        Failure::new(Status::None, reason)
    }

    /// Writes the status now, unless a list of this size might meet the deadline and change it.
    pub(super) fn announce(&mut self, size: Size) {
        if self.deadline.is_none() || size.items <= stride(size) {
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

    /// Prints at most `size.items` items under `key`.
    pub(super) fn stream<T>(
        &mut self,
        key: &str,
        size: Size,
        items: impl IntoIterator<Item = T>,
        print: impl Fn(&mut Printer, T),
    ) -> Result<(), Failure> {
        let stride = stride(size);
        let mut next_look = stride;
        self.printer.open(key);
        let printed = (0..size.items).zip(items).try_for_each(|(done, item)| {
            if done == next_look {
                next_look += stride;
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

    /// Sorts in parts, to look at the clock in between.
    pub(super) fn sort<T: Ord>(&self, items: &mut [T]) -> Result<(), Failure> {
        if self.deadline.is_none() || items.len() <= SORT_STRIDE {
            items.sort_unstable();
            return Ok(());
        } else if self.is_late() {
            return Err(self.stopped(Stop::Deadline));
        }
        let (low, _, high) = items.select_nth_unstable(items.len() / 2);
        self.sort(low).and_then(|()| self.sort(high))
    }

    fn is_late(&self) -> bool {
        self.deadline.is_some_and(|end| Instant::now().duration_since(end) > self.printer.waited())
    }
}

/// The number of items between two looks at the clock.
fn stride(size: Size) -> u64 {
    STRIDE_BITS / (size.bits as u64 + 64) + 1
}
