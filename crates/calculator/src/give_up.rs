//! Why a problem was given up, and what can help.

use std::fmt::Display;

use arith::{Budget, Effort, Stop, UBig, gcd};
use factor::Partial;

use crate::formula::product;
use crate::text::abridged;

/// The most digits of a cofactor that are given in full, for pasting into another program.
const LONGEST_COFACTOR: usize = 160;
/// The most primes that are named, and the most digits of each.
const NAMED_PRIMES: usize = 6;
const LONGEST_PRIME: usize = 30;
/// A shorter number is tested in a millisecond, so skipping the test is no remedy.
const SLOW_TO_TEST_BITS: usize = 1024;

/// About the work of writing a digit of a very long unit or solution, with its memory.
const WORK_PER_DIGIT: u64 = 600;
/// No effort is advised for a single step that costs more than this: about a week.
const HOPELESS_WORK: u64 = 1 << 49;

/// What lies behind an error.
pub enum Cause<'a> {
    /// The problem is at fault.
    Invalid,
    /// The budget ended the factoring.
    Unfactored(&'a Partial),
    /// The budget ended something else.
    Stopped(Stop),
    /// The answer or a table is too large for the budget, or for any.
    TooLarge,
    /// The numbers exist, and are too long to write.
    TooLong(pell::Length),
}

/// An error of one of the libraries.
pub trait LibraryError: Display {
    fn cause(&self) -> Cause<'_>;
}

impl LibraryError for Stop {
    fn cause(&self) -> Cause<'_> {
        Cause::Stopped(*self)
    }
}

impl LibraryError for factor::Error {
    fn cause(&self) -> Cause<'_> {
        match self {
            Self::GaveUp(partial) => Cause::Unfactored(partial),
            _ => Cause::Invalid,
        }
    }
}

impl LibraryError for contfrac::PeriodError {
    fn cause(&self) -> Cause<'_> {
        match self {
            Self::GaveUp(stop) => Cause::Stopped(*stop),
            _ if self.is_gave_up() => Cause::TooLarge,
            _ => Cause::Invalid,
        }
    }
}

/// The crates that solve equations name their errors alike.
macro_rules! solver_errors {
    ($($solver:ident $(with $too_long:ident)?),*) => {$(
        impl LibraryError for $solver::Error {
            fn cause(&self) -> Cause<'_> {
                match self {
                    Self::Unfactored(partial) => Cause::Unfactored(partial),
                    Self::GaveUp(stop) => Cause::Stopped(*stop),
                    $(Self::$too_long(length) => Cause::TooLong(*length),)?
                    _ if self.is_gave_up() => Cause::TooLarge,
                    _ => Cause::Invalid,
                }
            }
        }
    )*};
}

solver_errors!(represent, pell with TooLong, conic with TooLong, ternary, values);

/// What the user could do, in the words of their front end. Each is `None` where they cannot.
#[derive(Clone, Copy, Default)]
pub struct Remedies<'a> {
    pub more_work: Option<&'a str>,
    pub more_time: Option<&'a str>,
    /// How to ask a question with a smaller answer.
    pub ask_less: Option<&'a str>,
    /// How to skip a primality test.
    pub assume_prime: Option<&'a str>,
    /// How to supply factors. It is offered only if the cofactor shares one with a `typed` number.
    pub give_factors: Option<&'a str>,
    pub typed: &'a [UBig],
}

/// The least effort above the one that was `spent` which covers the step that the `budget` refused.
pub fn next_effort(error: &dyn LibraryError, spent: Effort, budget: &Budget) -> Option<Effort> {
    let work = |effort| Budget::from(effort).remaining();
    let needed = match error.cause() {
        Cause::TooLong(length) => length.digits.saturating_mul(WORK_PER_DIGIT),
        _ => budget.refused(),
    };
    let mut efforts = [Effort::Normal, Effort::High, Effort::Unlimited].into_iter();
    efforts.find(|it| work(*it) > needed.max(work(spent))).filter(|_| needed < HOPELESS_WORK)
}

/// The reason for giving up on `error`, with the remedies that can help.
pub fn reason(error: &dyn LibraryError, remedies: Remedies) -> String {
    let for_stop = |stop| match stop {
        Stop::OutOfWork => remedies.more_work,
        Stop::Deadline => remedies.more_time,
        _ => None,
    };
    let (what, advice) = match error.cause() {
        Cause::Invalid => return error.to_string(),
        Cause::TooLarge => {
            let what = error.to_string().trim_start_matches("gave up: ").into();
            (what, vec![remedies.ask_less])
        }
        Cause::TooLong(length) => {
            let more_work = remedies.more_work.filter(|_| !length.beyond_any_budget);
            (length.to_string(), vec![remedies.ask_less, more_work])
        }
        Cause::Stopped(stop) => (stop.to_string(), vec![remedies.ask_less, for_stop(stop)]),
        Cause::Unfactored(partial) => {
            let is_typed = remedies.typed.iter().any(|n| gcd(&partial.cofactor, n).bit_len() > 1);
            let may_be_prime = partial.untested && partial.cofactor.bit_len() >= SLOW_TO_TEST_BITS;
            let advice = vec![
                remedies.ask_less,
                remedies.assume_prime.filter(|_| may_be_prime && partial.primes.is_empty()),
                for_stop(partial.stop),
                remedies.give_factors.filter(|_| is_typed),
            ];
            (unfactored(partial, is_typed, may_be_prime), advice)
        }
    };
    let advice: Vec<_> = advice.into_iter().flatten().collect();
    if advice.is_empty() { what } else { format!("{what}; {}", advice.join(", or ")) }
}

fn unfactored(partial: &Partial, is_typed: bool, may_be_prime: bool) -> String {
    let Partial { stop, primes, cofactor, .. } = partial;
    let bits = cofactor.bit_len();
    if !is_typed {
        return format!("{stop} while factoring a number of {bits} bits that the problem leads to");
    }
    let found = match primes.split_at(primes.len().min(NAMED_PRIMES)) {
        ([], _) => "none".into(),
        (named, []) => product(named, LONGEST_PRIME),
        (named, rest) => format!("{} and {} more", product(named, LONGEST_PRIME), rest.len()),
    };
    format!(
        "{stop} while factoring; primes found: {found}; cofactor of {bits} bits: {}{}",
        abridged(cofactor, LONGEST_COFACTOR),
        if may_be_prime { "; it was not tested for primality" } else { "" },
    )
}
