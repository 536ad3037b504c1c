#![doc = include_str!("../README.md")]

mod budget;
mod decimal;
mod error;
mod euclid;
mod factorization;
mod gcd;
mod jacobi;
mod kernel;
mod lanes;
mod natural;
mod power;
mod primality;
mod prime;
mod residue;
pub mod ring;
mod root;
#[cfg(test)]
mod samples;
mod scratch;

pub use budget::{Budget, Effort, Progress, Stop};
pub use error::Error;
pub use factorization::Factorization;
pub use gcd::{gcd, inverse_mod};
pub use ibig::{IBig, UBig};
pub use jacobi::jacobi;
pub use natural::Natural;
pub use power::{Power, pow_mod, pow_mod_batch};
pub use primality::is_prime;
pub use prime::Prime;
pub use residue::{remove_factor, residue};
pub use root::{exact_sqrt, iroot, isqrt};

/// Plumbing for the other crates of this workspace. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::budget::{WORK_A_BYTE, integer_bytes, product_work};
    pub use crate::euclid::{Stopped, euclid_until};
    pub use crate::natural::Operations;
    pub use ibig::ops::{DivRem, RemEuclid, UnsignedAbs};

    /// Decimal text without the formatting machinery.
    pub mod decimal {
        pub use crate::decimal::{parse, write};
    }

    /// Eight residues modulo one number, side by side.
    pub mod lanes {
        pub use crate::lanes::{Lanes, LanesTask, WIDTH, with_lanes};
    }
}
