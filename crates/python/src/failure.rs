//! The libraries' errors as Python's exceptions.

use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

use arith::{IBig, Stop, UBig};
use factor::Partial;
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::integers::Int;

/// Why a call has no answer. It holds no Python object, so it can be made without the GIL.
pub(crate) enum Failure {
    /// `ValueError`.
    Invalid(String),
    /// `GaveUp`, with what is known of the factors if it was the factoring that gave up.
    GaveUp(String, Option<Box<Partial>>),
    /// `RuntimeError`, for a panic.
    Bug(String),
}

impl Failure {
    pub(crate) fn invalid(reason: impl Display) -> Self {
        Self::Invalid(reason.to_string())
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

    pub(crate) fn new(error: impl Display, gave_up: bool) -> Self {
        if gave_up { Self::GaveUp(error.to_string(), None) } else { Self::invalid(error) }
    }

    fn unfactored(partial: Box<Partial>) -> Self {
        let (stop, bits) = (partial.stop, partial.cofactor.bit_len());
        let message = format!("gave up factoring: {stop}, with a cofactor of {bits} bits left");
        Self::GaveUp(message + advice(stop), Some(partial))
    }

    /// The exception, for the factoring of a number that may be `negative`.
    pub(crate) fn exception(self, py: Python<'_>, negative: bool) -> PyErr {
        let gave_up = |message, partial: Option<Box<Partial>>| {
            let (found, cofactor) = match partial {
                Some(it) => (powers(py, negative, it.primes)?, Some(Int::from(it.cofactor))),
                None => (PyDict::new(py), None),
            };
            py.import("cornacchia")?.getattr("GaveUp")?.call1((message, found, cofactor))
        };
        match self {
            Self::Invalid(message) => PyValueError::new_err(message),
            Self::GaveUp(message, partial) => {
                gave_up(message, partial).map_or_else(|error| error, PyErr::from_value)
            }
            Self::Bug(message) => {
                PyRuntimeError::new_err(format!("a bug in cornacchia: {message}"))
            }
        }
    }
}

fn advice(stop: Stop) -> &'static str {
    match stop {
        Stop::OutOfWork => "; try a higher effort=",
        Stop::Deadline => "; try a longer timeout=",
        _ => "",
    }
}

/// `{prime: exponent}`, led by `-1: 1` for a negative number.
pub(crate) fn powers(
    py: Python<'_>,
    negative: bool,
    primes: impl IntoIterator<Item = (UBig, u32)>,
) -> PyResult<Bound<'_, PyDict>> {
    let powers = PyDict::new(py);
    let sign = negative.then(|| (Int(IBig::from(-1)), 1));
    for (p, exponent) in sign.into_iter().chain(primes.into_iter().map(|(p, e)| (p.into(), e))) {
        powers.set_item(p, exponent)?;
    }
    Ok(powers)
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        Self::GaveUp(format!("gave up: {stop}{}", advice(stop)), None)
    }
}

impl From<factor::Error> for Failure {
    fn from(error: factor::Error) -> Self {
        match error {
            factor::Error::GaveUp(partial) => Self::unfactored(partial),
            other => Self::invalid(other),
        }
    }
}

/// The three crates that solve equations name their errors alike.
macro_rules! from_solver {
    ($($solver:ident),*) => {$(
        impl From<$solver::Error> for Failure {
            fn from(error: $solver::Error) -> Self {
                match error {
                    $solver::Error::Unfactored(partial) => Self::unfactored(partial),
                    $solver::Error::GaveUp(stop) => stop.into(),
                    other => Self::new(&other, other.is_gave_up()),
                }
            }
        }
    )*};
}

from_solver!(represent, pell, conic);
