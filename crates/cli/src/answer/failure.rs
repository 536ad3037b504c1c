//! The libraries' errors, in the command's words, each with a way to go on.

use std::fmt::Display;

use arith::{Stop, UBig};
use factor::Partial;

use super::Attempt;
use crate::args::Effort;
use crate::output::{Failure, Status, json};
use crate::text::abridged;

/// The longest number that a message gives in full, for pasting into another program.
const LONGEST: usize = 2500;
/// A shorter number is tested in a millisecond, so skipping the test is no remedy.
const SLOW_TO_TEST_BITS: usize = 1024;

impl Attempt<'_, '_> {
    pub(super) fn failure(&self, error: represent::Error) -> Failure {
        match error {
            represent::Error::GaveUp(stop) => self.stopped(stop),
            represent::Error::Unfactored(partial) => self.unfactored(&partial),
            represent::Error::NotPrime => not_prime(),
            error => self.other(&error, error.is_gave_up()),
        }
    }

    /// An error for which there is no advice.
    pub(super) fn other(&self, error: &dyn Display, gave_up: bool) -> Failure {
        let status = if gave_up { Status::GaveUp } else { Status::Invalid };
        Failure::new(status, error.to_string().trim_start_matches("gave up: "))
    }

    pub(super) fn stopped(&self, stop: Stop) -> Failure {
        let advice = self.advice(stop).map_or(String::new(), |advice| format!("; {advice}"));
        Failure::new(Status::GaveUp, format_args!("{stop}{advice}"))
    }

    pub(super) fn unfactored(&self, partial: &Partial) -> Failure {
        let Partial { stop, primes, cofactor, untested, .. } = partial;
        let found = if primes.is_empty() { "none".into() } else { product(primes, LONGEST) };
        let advice = self.advice(*stop).map_or(String::new(), |advice| format!("{advice}, or "));
        let untested = if *untested && cofactor.bit_len() >= SLOW_TO_TEST_BITS {
            "it was not tested for primality, and if the number is a known prime, \
             --assume-prime lets `solve` and `sqrt` skip the test; "
        } else {
            ""
        };
        let reason = format_args!(
            "{stop} while factoring; primes found: {found}; cofactor of {} bits: {}; \
             {untested}{advice}type the factors that you know as a product, such as 3*5^2*1187",
            cofactor.bit_len(),
            abridged(cofactor, LONGEST),
        );
        let primes = json::array(primes.iter().map(|(p, e)| format!("[\"{p}\",{e}]")));
        Failure::new(Status::GaveUp, reason)
            .with("found", primes)
            .with("cofactor", json::integer(cofactor))
    }

    fn advice(&self, stop: Stop) -> Option<&'static str> {
        match (stop, self.context.task.common.effort) {
            (Stop::Deadline, _) => Some("try a longer --timeout"),
            (_, Effort::Low) => Some("try --effort normal"),
            (_, Effort::Normal) => Some("try --effort high"),
            (_, Effort::High) => Some("try --effort unlimited"),
            (_, Effort::Unlimited) => None,
        }
    }
}

pub(super) fn not_prime() -> Failure {
    Failure::invalid("the last number is not prime; leave out --assume-prime")
}

/// Prime powers, as they could be typed.
pub(super) fn product(powers: &[(UBig, u32)], longest: usize) -> String {
    let power = |(p, e): &(UBig, u32)| match e {
        1 => abridged(p, longest),
        _ => format!("{}^{e}", abridged(p, longest)),
    };
    powers.iter().map(power).collect::<Vec<_>>().join(" * ")
}
