//! Products and quotients of `UBig`, which for long numbers are many times quicker than its operators.

mod division;
mod matrix;
mod product;
#[cfg(test)]
mod tests;
mod tree;

pub use division::{div_rem, remainder};
pub(crate) use matrix::multiply_matrix;
pub(crate) use product::try_multiply;
pub use product::{multiply, multiply_signed};
pub(crate) use tree::checked_product;
pub use tree::product;
