//! The `cornacchia` command.
mod input; mod number; mod text;
fn main() {}
