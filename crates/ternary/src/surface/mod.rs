//! Any equation in three unknowns: the quick reasons for "none", bounds, and slices.

mod local;
mod ranges;
mod slices;

pub(crate) use local::obstruction;
pub(crate) use ranges::ranges;
pub(crate) use slices::Slices;
