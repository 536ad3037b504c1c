//! The `cornacchia` command.

fn main() {}
