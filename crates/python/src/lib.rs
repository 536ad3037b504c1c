//! `cornacchia._native`: converts arguments, calls the libraries, and converts their answers.
//!
//! **No Python code runs while a function of this crate is on the stack.** Python code lets other
//! threads take the GIL, and at exit CPython ends a daemon thread that wants it back by unwinding
//! its stack, which aborts the process if it meets a Rust frame. So the package's Python half does
//! all that may reach a user's code: `__index__`, iterables and callbacks. Only plain values come
//! here, and only plain values are made here. The one exception is a finalizer that the garbage
//! collector runs while an answer is built.

mod batch;
mod cone;
mod curve;
mod definite;
mod failure;
mod family;
mod indefinite;
mod integers;
mod job;
mod limits;
mod numbers;
mod objects;
mod primes;
mod problem;
mod room;
mod search;
mod squares;
mod statement;
mod values;

/// The compiled part of `cornacchia`. Import from the package, not from here.
#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        batch::solve_many,
        curve::sum,
        definite::{Smooth, SolutionIterator, definite, form, iter_solutions, solve},
        family::member,
        indefinite::indefinite,
        job::Job,
        limits::Limits,
        numbers::{continued_fraction, factorize, periodic_fraction, roots},
        primes::{is_prime, solve_4p, solve_prime},
        problem::Problem,
        squares::{Ways, sum_of_squares},
        statement::Equation,
        values::{read_form, taken, ways},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        // Importing runs Python code, so no call may be the first to need the class.
        crate::failure::gave_up_class(module.py()).map(drop)
    }
}
