//! Removes a prime from the determinant, or shows that there is no solution.
//!
//! If p divides the determinant, Q = 0 is a degenerate conic modulo p. Passing to a sublattice and
//! dividing Q by a number keeps the rational solutions, and one of these steps lowers the exponent of p:
//!
//! | Modulo p, the conic is | Sublattice | Q is divided by | The exponent falls by |
//! |---|---|---|---|
//! | the whole plane | | p | 3 |
//! | two lines that cross at v, and p² divides Q(v) | that of v and p·ℤ³ | p² | 2 |
//! | any other with a line over the integers modulo p | that line | p | 1 |
//!
//! What is left is two conjugate lines whose only point is v, where p² does not divide Q(v). Nor does it
//! then divide Q(v + p·w), so there is no primitive solution modulo p².
//!
//! The idea is from D. Simon, "Solving quadratic equations using reduced unimodular quadratic forms"
//! (2005). With integer values in place of an integer matrix, the prime 2 needs no steps of its own.

use arith::internal::cost;
use arith::{Budget, IBig, Prime, UBig};

use super::binary::{self, quotient_modulo};
use super::form::{Form, third};
use crate::Error;
use crate::integers::divides;
use crate::quadric::others;

/// A step costs about this many products by the prime, and this many gcds with it.
const PRODUCTS_PER_STEP: u64 = 128;
const GCDS_PER_STEP: u64 = 3;

/// Makes the determinant prime to p, of which it has this `exponent`. Returns false if p rules a
/// solution out.
pub(super) fn remove_prime(
    form: &mut Form,
    prime: &Prime<UBig>,
    mut exponent: u32,
    budget: &mut Budget,
) -> Result<bool, Error> {
    let (p, gcd_work) = (&IBig::from(prime.get()), cost::gcd(prime.get(), prime.get()));
    while exponent > 0 {
        let product_work = cost::long_product(form.bits(), prime.get().bit_len());
        budget.spend(PRODUCTS_PER_STEP * product_work + GCDS_PER_STEP * gcd_work)?;
        if form.coefficients().all(|n| divides(p, n)) {
            form.divide(p);
            exponent -= 3;
        } else if let Some(k) = move_to_crossing(form, p)? {
            let [i, j] = others(k);
            let square = p * p;
            if divides(&square, &form.squares[k]) {
                form.transform(i, j, &[[p.clone(), 0.into()], [0.into(), p.clone()]]);
                form.divide(&square);
                exponent -= 2;
            } else {
                let lines = binary::zeros_modulo(&form.on_plane(i, j), prime, budget)?;
                let Some(line) = lines.first() else { return Ok(false) };
                form.transform(i, j, line);
                form.divide(p);
                exponent -= 1;
            }
        } else {
            restrict_to_double_line(form, p)?;
            form.divide(p);
            exponent -= 1;
        }
    }
    Ok(true)
}

/// If the conic is two different lines modulo `p`, makes some eₖ their crossing, and returns k.
fn move_to_crossing(form: &mut Form, p: &IBig) -> Result<Option<usize>, Error> {
    for k in (0..3).rev() {
        let (numerators, discriminant) = form.to_orthogonal(k);
        if !divides(p, &discriminant) {
            // Once eₖ is orthogonal to the plane, p divides Q(eₖ) as it does the determinant.
            for (i, numerator) in others(k).into_iter().zip(&numerators) {
                form.shear(k, i, &quotient_modulo(numerator, &discriminant, p)?);
            }
            return Ok(Some(k));
        }
    }
    Ok(None)
}

/// Passes to the lattice ℓ ≡ 0, for a form that is a unit times ℓ² modulo `p`.
fn restrict_to_double_line(form: &mut Form, p: &IBig) -> Result<(), Error> {
    let i = (0..3).find(|&i| !divides(p, &form.squares[i])).expect("the form is not 0 modulo p");
    for j in others(i) {
        // ℓ(eⱼ)/ℓ(eᵢ). Modulo 2, a number is its own square.
        let ratio = match *p == 2.into() {
            true => &form.squares[j] % p,
            false => quotient_modulo(&form.products[third(i, j)], &(&form.squares[i] << 1), p)?,
        };
        form.shear(j, i, &-ratio);
    }
    form.transform(i, others(i)[0], &[[p.clone(), 0.into()], [0.into(), 1.into()]]);
    Ok(())
}
