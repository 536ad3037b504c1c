//! The witness of a range proof: a ≤ v ≤ b exactly when (v − a)(b − v) is a sum of four squares.
//!
//! It needs num-bigint 0.5, and the feature `num-bigint-05` of `represent`. Finding the squares is not
//! constant-time, so do it where the prover's timing cannot be observed.

use num_bigint::BigUint;

fn main() -> Result<(), represent::Error> {
    let (a, b) = (BigUint::from(18u8), BigUint::from(1u8) << 1024u32);
    let v = BigUint::from(3u8).pow(646);

    let n = (&v - a) * (b - &v);
    let witness: [BigUint; 4] = represent::sum_of_squares(n.clone())?.expect("n is not negative");
    assert_eq!(witness.iter().map(|root| root * root).sum::<BigUint>(), n);
    println!("a number of {} bits is the sum of the squares of", n.bits());
    witness.iter().for_each(|root| println!("{root}"));
    Ok(())
}
