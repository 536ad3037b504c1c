//! Archimedes' cattle problem, whose herd has 206,545 digits.
//!
//! The seven linear conditions make the herd 50389082·k. The white and black bulls form a square if
//! k = 4456749·y². The yellow and dappled bulls, 11507447·k, then form a triangle if eight times
//! their number plus 1 is a square x². That is Pell's equation.

use pell::{Error, IBig};

const HERD_PER_K: u64 = 50_389_082;
const K_PER_SQUARE: u64 = 4_456_749;
const TRIANGLE_PER_K: u64 = 11_507_447;

fn main() -> Result<(), Error> {
    let d = 8 * TRIANGLE_PER_K * K_PER_SQUARE;
    println!("x^2 - {d} y^2 = 1");
    for (x, y) in pell::solve(d, 1)? {
        describe("x", &x);
        describe("y", &y);
        describe("herd", &(y.pow(2) * (HERD_PER_K * K_PER_SQUARE)));
    }
    Ok(())
}

fn describe(name: &str, n: &IBig) {
    let digits = n.to_string();
    let length = digits.len();
    println!("{name} = {}...{} ({length} digits)", &digits[..12], &digits[length - 12..]);
}
