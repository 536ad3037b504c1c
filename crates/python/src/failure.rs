//! The libraries' errors as Python's exceptions.

use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::slice;

use arith::{Budget, Effort, Stop, UBig};
use calculator::give_up::{self, Cause, LibraryError, Remedies};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyType;

use crate::integers::Int;
use crate::objects::Powers;

/// A message does not quote a longer cofactor, whose digits would be slow to find.
const LONGEST_QUOTED_BITS: usize = 1 << 16;

/// Why a call has no answer. It holds no Python object, so it can be made without the GIL.
pub(crate) enum Failure {
    /// `ValueError`.
    Invalid(String),
    /// `GaveUp`.
    GaveUp(Box<dyn LibraryError + Send>, Context),
    /// `GaveUp`, for a number that `smooth=` passed over. `factor` adds its small primes and the rest.
    NotSmooth(Powers, Option<UBig>),
    /// `RuntimeError`, for a panic.
    Bug(String),
}

/// What a `GaveUp` needs to know of its call.
#[derive(Default)]
pub(crate) struct Context {
    /// How to ask a question with a smaller answer.
    ask_less: Option<&'static str>,
    /// The least effort that can help.
    more_effort: Option<Effort>,
    /// The numbers that the user gave, unless the one to factor was simply one of them.
    given: Option<Vec<UBig>>,
    /// Whether `found` is to have the key −1.
    negative: bool,
}

impl Failure {
    pub(crate) fn invalid(reason: impl Display) -> Self {
        Self::Invalid(reason.to_string())
    }

    /// For a list that would have no end.
    pub(crate) fn endless(reason: impl Display) -> Self {
        Self::Invalid(format!("{reason}; give limit= or within="))
    }

    /// Runs `job`, and makes a failure of its panic. PyO3 would raise a `BaseException` for it, which
    /// passes every `except Exception`.
    pub(crate) fn catching<T>(job: impl FnOnce() -> Result<T, Self>) -> Result<T, Self> {
        catch_unwind(AssertUnwindSafe(job)).unwrap_or_else(|panic| {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let text = text.or(panic.downcast_ref::<&str>().copied());
            Err(Self::Bug(text.unwrap_or("it panicked").to_owned()))
        })
    }

    fn library(error: impl LibraryError + Send + 'static) -> Self {
        match error.cause() {
            Cause::Invalid => Self::invalid(error),
            _ => Self::GaveUp(Box::new(error), Context::default()),
        }
    }

    /// Adds how to ask a question with a smaller answer.
    pub(crate) fn or_ask_less(self, advice: &'static str) -> Self {
        self.with(|context| context.ask_less = Some(advice))
    }

    /// Adds the effort to advise, for a call that had this `effort` and ended with this `budget`.
    pub(crate) fn after(mut self, effort: Effort, budget: &Budget) -> Self {
        if let Self::GaveUp(error, context) = &mut self {
            context.more_effort = give_up::next_effort(&**error, effort, budget);
        }
        self
    }

    /// Says that the number to factor was only derived from the `given` ones.
    pub(crate) fn derived_from(self, given: &[UBig]) -> Self {
        self.with(|context| context.given = Some(given.into()))
    }

    /// Says whether the number to factor was `negative`.
    pub(crate) fn with_sign(mut self, negative: bool) -> Self {
        if let Self::NotSmooth(found, _) = &mut self {
            found.negative = negative;
        }
        self.with(|context| context.negative = negative)
    }

    fn with(mut self, change: impl FnOnce(&mut Context)) -> Self {
        if let Self::GaveUp(_, context) = &mut self {
            change(context);
        }
        self
    }

    pub(crate) fn exception(self, py: Python<'_>) -> PyErr {
        let made = match self {
            Self::Invalid(message) => return PyValueError::new_err(message),
            Self::Bug(message) => {
                return PyRuntimeError::new_err(format!("a bug in cornacchia: {message}"));
            }
            Self::NotSmooth(found, cofactor) => {
                let message = "gave up: the number is not smooth times one prime";
                gave_up(py, message, found, cofactor.map(Int::from))
            }
            Self::GaveUp(error, context) => {
                let message = format!("gave up: {}", reason(&*error, &context));
                if let Cause::Unfactored(partial) = error.cause() {
                    let found =
                        Powers { negative: context.negative, primes: partial.primes.clone() };
                    gave_up(py, &message, found, Some(partial.cofactor.clone().into()))
                } else {
                    gave_up(py, &message, Powers::default(), None)
                }
            }
        };
        made.map_or_else(|error| error, PyErr::from_value)
    }
}

fn reason(error: &dyn LibraryError, context: &Context) -> String {
    let typed = match error.cause() {
        Cause::Unfactored(partial) if partial.cofactor.bit_len() <= LONGEST_QUOTED_BITS => {
            context.given.as_deref().unwrap_or(slice::from_ref(&partial.cofactor))
        }
        _ => &[],
    };
    let remedies = Remedies {
        more_work: context.more_effort.map(|effort| match effort {
            Effort::Normal => "try effort='normal'",
            Effort::High => "try effort='high'",
            _ => "try effort='unlimited'",
        }),
        more_time: Some("try a longer timeout="),
        ask_less: context.ask_less,
        give_factors: Some("pass the factors that you know as factors="),
        typed,
        ..Remedies::default()
    };
    give_up::reason(error, remedies)
}

pub(crate) fn gave_up_class(py: Python<'_>) -> PyResult<&Bound<'_, PyType>> {
    static CLASS: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    CLASS.import(py, "cornacchia._gave_up", "GaveUp")
}

/// A `GaveUp`, made without its `__init__`, which is Python code.
fn gave_up<'py>(
    py: Python<'py>,
    message: &str,
    found: Powers,
    cofactor: Option<Int>,
) -> PyResult<Bound<'py, PyAny>> {
    let (class, message) = (gave_up_class(py)?, message.into_pyobject(py)?);
    let error = class.call_method1(intern!(py, "__new__"), (class, &message))?;
    error.setattr(intern!(py, "message"), message)?;
    error.setattr(intern!(py, "found"), found)?;
    error.setattr(intern!(py, "cofactor"), cofactor)?;
    Ok(error)
}

impl From<represent::Error> for Failure {
    fn from(error: represent::Error) -> Self {
        match error {
            represent::Error::NotSmooth => Self::NotSmooth(Powers::default(), None),
            _ => Self::library(error),
        }
    }
}

macro_rules! from_library {
    ($($error:ty),*) => {$(
        impl From<$error> for Failure {
            fn from(error: $error) -> Self {
                Self::library(error)
            }
        }
    )*};
}

from_library!(
    Stop,
    factor::Error,
    contfrac::PeriodError,
    pell::Error,
    conic::Error,
    ternary::Error,
    values::Error
);
