//! The witness of a range proof: a ≤ v ≤ b exactly when (v − a)(b − v) is a sum of four squares.
//!
//! Finding the squares is not constant-time, so do it where the prover's timing cannot be observed.

use represent::{Budget, UBig, four_squares};

fn main() -> Result<(), represent::Error> {
    let (a, b) = (UBig::from(18u8), UBig::from(1u8) << 1024);
    let v = UBig::from(3u8).pow(646);

    let n = (&v - a) * (b - &v);
    let witness = four_squares(&n, &mut Budget::default())?.solved().expect("v is in the range");
    assert_eq!(witness.iter().fold(UBig::from(0u8), |sum, term| sum + term * term), n);
    println!("a number of {} bits is the sum of the squares of", n.bit_len());
    witness.iter().for_each(|term| println!("{term}"));
    Ok(())
}
