//! Products and quotients of `UBig`, which for long numbers are many times quicker than its operators.

mod division;
mod matrix;
mod product;
#[cfg(test)]
mod tests;
mod tree;

pub use division::div_rem;
pub(crate) use division::remainder;
pub(crate) use matrix::multiply_matrix;
pub use product::multiply;
pub(crate) use product::try_multiply;
pub(crate) use tree::checked_product;
pub use tree::product;
