//! The crate's tests, in one binary.

mod exhaustive;
mod known;
mod limits;
mod reasons;
mod selection;
mod spellings;
#[cfg(feature = "serde")]
mod stored;
