#![doc = include_str!("../README.md")]

mod big;
mod budget;
mod cost;
mod decimal;
mod error;
mod euclid;
mod factorization;
mod gcd;
mod integer;
mod jacobi;
mod kernel;
mod lanes;
mod limbs;
mod long;
mod memory;
mod natural;
mod paid;
mod power;
mod primality;
mod prime;
mod residue;
pub mod ring;
mod root;
#[cfg(test)]
mod samples;
mod scratch;
#[cfg(feature = "serde")]
mod serialize;
mod sum;
mod thresholds;
#[cfg(feature = "serde")]
mod untrusted;

pub use budget::{Budget, Effort, Progress, Stop};
pub use error::Error;
pub use factorization::Factorization;
pub use gcd::{gcd, inverse_mod};
pub use ibig::{self, IBig, UBig};
pub use integer::Integer;
pub use jacobi::jacobi;
pub use natural::Natural;
pub use power::{Power, pow_mod, pow_mod_batch};
pub use primality::{is_prime, is_prime_batch};
pub use prime::Prime;
pub use residue::{remove_factor, residue};
pub use root::{exact_sqrt, iroot, isqrt};

/// What the crates of this workspace share and users do not need. It may change in any release,
/// which is why the crates pin each other's versions. An item belongs here only if it needs this
/// crate's private parts, or if two crates use it.
#[doc(hidden)]
pub mod internal {
    pub use crate::euclid::euclid_until;
    pub use crate::kernel::digits::{double_word_inverse, word_inverse};
    pub use crate::memory::{Memory, MemoryError, is_available};
    pub use crate::natural::Operations;
    #[cfg(feature = "serde")]
    pub use crate::untrusted::untrusted;

    /// Integers and sums of terms as decimal text.
    pub mod decimal {
        pub use crate::decimal::{Digits, parse, parse_leading};
        pub use crate::sum::write_sum;
    }

    /// What each operation costs a budget.
    pub mod cost {
        pub use crate::cost::*;
    }

    /// Products and quotients that are quick on long numbers, and take no budget.
    pub mod long {
        pub use crate::long::{div_rem, multiply, product};
    }

    /// Products, quotients and sorts that pay a budget first.
    pub mod paid {
        pub use crate::paid::*;
    }

    /// Eight residues modulo one number, side by side.
    pub mod lanes {
        pub use crate::lanes::{Lanes, LanesTask, Residues, WIDTH, with_lanes};
    }
}
