//! The crate's tests, in one binary.

mod rational;
mod surd;
