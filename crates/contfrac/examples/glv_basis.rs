//! A short basis for the GLV decomposition on secp256k1, and one scalar split with it.
//!
//! An endomorphism multiplies points by λ. Writing k ≡ k₁ + k₂·λ with halves of 128 bits halves the
//! doublings. This code is not constant-time: compute the basis with it, but not secret splits.

use contfrac::{IBig, UBig, euclid_until};

const ORDER: &str = "fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141";
const LAMBDA: &str = "5363ad4cc05c30e0a5261c028812645a122e22ea20816678df02967c1b23bd72";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (n, lambda) = (UBig::from_str_radix(ORDER, 16)?, UBig::from_str_radix(LAMBDA, 16)?);

    // Each row of Euclid's algorithm has r ≡ t·λ, so (r, −t) decomposes zero. Stop at √n.
    let stopped = euclid_until(&lambda, &n, &(UBig::from(1u8) << 128))?;
    let [b1, b2] = stopped.signed_cofactors().map(|t| -t);
    let [a1, a2] = stopped.remainders.map(IBig::from);
    println!("basis: ({a1}, {b1})\n       ({a2}, {b2})");

    // Subtract from (k, 0) a lattice point close to it.
    let k = IBig::from(&n / 7u8);
    let determinant = &a1 * &b2 - &a2 * &b1;
    let (c1, c2) = (&k * &b2 / &determinant, -&k * &b1 / &determinant);
    let (k1, k2) = (&k - &c1 * a1 - &c2 * a2, -c1 * b1 - c2 * b2);
    println!("k  = {k}\nk1 = {k1}\nk2 = {k2}");
    assert_eq!((k1 + k2 * IBig::from(lambda) - k) % IBig::from(n), IBig::from(0));
    Ok(())
}
