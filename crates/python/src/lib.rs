//! `cornacchia._native`: converts arguments, calls the libraries, and converts their answers.
//!
//! The comments on the functions are their Python docstrings, and the tests run their examples.

mod conics;
mod equations;
mod failure;
mod integers;
mod limits;
mod numbers;
mod primes;
mod worker;

/// The compiled part of `cornacchia`. Import from the package, not from here.
#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::conics::{conic_parts, conic_within, pell_parts};
    #[pymodule_export]
    use crate::equations::{count, form, iter_solutions, solve, solve_many, squares, why_none};
    #[pymodule_export]
    use crate::numbers::{continued_fraction, factorize, sqrt_mod};
    #[pymodule_export]
    use crate::primes::{is_prime, solve_4p, solve_prime};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
