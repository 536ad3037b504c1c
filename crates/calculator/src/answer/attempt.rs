//! A problem being answered, and the record of its failure.

use std::time::Instant;

use arith::ibig::ops::UnsignedAbs;
use arith::{Budget, Effort, IBig, UBig};

use crate::formula::{form, sum};
use crate::give_up::{self, Cause, LibraryError, Remedies};
use crate::record::{Failure, Printer, Status, json};
use crate::{Argument, Calculator, Problem, Question};

/// The most characters of a problem that a piece of advice repeats.
pub(super) const LONGEST_ADVICE: usize = 200;

/// The work of seeing whether a smaller question would be answered: about 20 ms.
const WORK_TO_PROBE: u64 = 20_000_000;

pub(super) struct Attempt<'a, 'p> {
    pub(super) calculator: &'a Calculator,
    pub(super) problem: Problem<'a>,
    pub(super) budget: &'a mut Budget,
    pub(super) deadline: Option<Instant>,
    /// Whether the budget is a batch's, which has to pay for printing too.
    pub(super) is_shared: bool,
    pub(super) printer: &'a mut Printer<'p>,
}

impl Attempt<'_, '_> {
    /// A library's error, with the options that can help.
    #[cold]
    pub(super) fn failure(&self, error: &dyn LibraryError) -> Failure {
        self.failure_or_less(error, None)
    }

    /// The same, where the user could `ask_less` and be answered.
    pub(super) fn failure_or_less(
        &self,
        error: &dyn LibraryError,
        ask_less: Option<&str>,
    ) -> Failure {
        let skips_tests =
            matches!(self.calculator.question, Question::Solve(_) | Question::Sqrt(_));
        let typed =
            if let Cause::Unfactored(_) = error.cause() { self.typed() } else { Vec::new() };
        let remedies = Remedies {
            more_work: match give_up::next_effort(error, self.calculator.effort, self.budget) {
                Some(Effort::Normal) => Some("try --effort normal"),
                Some(Effort::High) => Some("try --effort high"),
                other => other.map(|_| "try --effort unlimited"),
            },
            more_time: Some("try a longer --timeout"),
            ask_less,
            assume_prime: skips_tests.then_some("use --assume-prime if it is a known prime"),
            give_factors: Some("type the factors that you know as a product, such as 3*5^2*1187"),
            typed: &typed,
        };
        let reason = give_up::reason(error, remedies);
        match error.cause() {
            Cause::Invalid => Failure::invalid(reason),
            Cause::Stopped(_) | Cause::TooLarge | Cause::TooLong(_) => {
                Failure::new(Status::GaveUp, reason)
            }
            Cause::Unfactored(partial) => {
                let found =
                    partial.primes.iter().map(|(p, e)| format!("[{},{e}]", json::integer(p)));
                Failure::new(Status::GaveUp, reason)
                    .with("found", json::array(found))
                    .with("cofactor", json::integer(&partial.cofactor))
            }
        }
    }

    /// Whether `ask` succeeds at once, and so is worth advising. A batch gives no advice: it passes
    /// the problem on.
    pub(super) fn is_quick(&self, ask: impl FnOnce(&mut Budget) -> Option<bool>) -> bool {
        !self.is_shared && ask(&mut Budget::new(WORK_TO_PROBE).with_threads(1)) == Some(true)
    }

    /// An error of `represent`, which may have noticed that `--assume-prime` was wrong.
    pub(super) fn definite_failure(&self, error: &represent::Error) -> Failure {
        match error {
            represent::Error::NotPrime => {
                Failure::invalid("the last number is not prime; leave out --assume-prime")
            }
            _ => self.failure(error),
        }
    }

    /// The numbers of the problem whose factors the user could supply.
    fn typed(&self) -> Vec<UBig> {
        match self.problem.arguments.last() {
            Some(Argument::Integer(n)) => vec![(&n.value).unsigned_abs()],
            Some(Argument::Equation(equation)) => equation.constants.clone(),
            Some(Argument::Statement(statement)) => statement.constants(),
            _ => Vec::new(),
        }
    }
}

/// The advice to use an `option` for some `purpose`, which `--count` would stand in the way of.
pub(super) fn instead(option: &str, has_count: bool, purpose: &str) -> String {
    format!("use {option}{} {purpose}", if has_count { " in place of --count" } else { "" })
}

/// The advice to put ax² + bxy + cy² = m to `equation`, with the equation if it is short.
pub(super) fn use_equation(coefficients: [&IBig; 3], m: &IBig) -> String {
    match format!("{} = {}", sum(&form(coefficients)), sum(&[(m, "")])) {
        // A form without x² or y² has to name both unknowns in some other way.
        text if text.len() <= LONGEST_ADVICE && text.contains('x') && text.contains('y') => {
            format!("use: cornacchia equation '{text}'")
        }
        _ => "use the command `equation`".into(),
    }
}
