//! Takes a form of determinant ±1 to ±(y² − xz), by Gauss's reduction of ternary forms.
//!
//! Let a = Q(e₀), and Δ be the discriminant of Q on the plane of e₀ and e₁. Reducing that binary form
//! keeps Δ and makes 3a² ≤ |Δ|. Reducing a binary part of the adjoint form, of discriminant ±16a, keeps a
//! and makes 3Δ² ≤ 16·|a|. Both hold only for a = Δ = 0. A round leaves a quarter of the digits of a,
//! and each half of it is one stopped Euclid.

use arith::internal::paid;
use arith::{Budget, Stop};

use super::binary::{discriminant, reducing_basis};
use super::form::Form;
use super::formula::Formula;
use crate::integers::{is_zero, rounded_quotient};

/// A round, without its reductions, costs about this many products.
const PRODUCTS_PER_ROUND: u64 = 96;

/// A formula for the solutions of a `form` of determinant ±1.
pub(super) fn parametrise(mut form: Form, budget: &mut Budget) -> Result<Formula, Stop> {
    loop {
        paid::products(PRODUCTS_PER_ROUND, form.bits(), budget)?;
        form.transform(0, 1, &reducing_basis(&form.on_plane(0, 1), budget)?);
        // This only keeps the numbers short.
        let (numerators, denominator) = form.to_orthogonal(2);
        for (i, numerator) in numerators.iter().enumerate().filter(|_| !is_zero(&denominator)) {
            form.shear(2, i, &rounded_quotient(numerator, &denominator));
        }

        // The discriminant of the plane of e₀ and s·e₁ + t·e₂, as a form in s and t.
        let [yz, xz, xy] = &form.products;
        let middle = (xy * xz - ((&form.squares[0] * yz) << 1)) << 1;
        let adjoint = [denominator, middle, discriminant(&form.on_plane(0, 2))];
        form.transform(1, 2, &reducing_basis(&adjoint, budget)?);
        if is_zero(&form.squares[0]) {
            break;
        }
    }

    // There is no x² and no xy, so the determinant makes the coefficients of y² and xz ±1.
    paid::products(PRODUCTS_PER_ROUND, form.bits(), budget)?;
    let xz = form.products[1].clone();
    form.shear(1, 0, &(-&form.products[0] * &xz));
    form.shear(2, 0, &(-&form.squares[2] * &xz));
    let (sign, [first, middle, last]) = (-xz * &form.squares[1], form.basis);
    Ok([0, 1, 2].map(|i| [first[i].clone(), middle[i].clone(), &sign * &last[i]]))
}
