//! Three binary forms that give x, y and z, and the choice of their parameters.

use std::cmp::Reverse;

use arith::ibig::ops::Abs;
use arith::internal::paid;
use arith::{Budget, IBig, Stop};

use super::binary::{self, Basis, Binary};
use crate::integers::{Point, content, dot, is_negative, is_zero, longest, rounded_quotient};

/// The forms for x, y and z.
pub(super) type Formula = [Binary; 3];

/// Bases that start with the four shortest vectors of a reduced form.
const SMALL: [[[i8; 2]; 2]; 4] =
    [[[1, 0], [0, 1]], [[0, 1], [1, 0]], [[1, 1], [0, 1]], [[1, -1], [0, 1]]];

/// A change of parameters costs about this many products, and tidying with its gcds this many.
pub(super) const PRODUCTS_TO_SUBSTITUTE: u64 = 64;
const PRODUCTS_TO_TIDY: u64 = 512;

pub(super) fn substitute(formula: &Formula, basis: &Basis) -> Formula {
    formula.each_ref().map(|form| binary::substitute(form, basis))
}

/// The binary form that a linear form in x, y and z becomes.
pub(super) fn combine(formula: &Formula, weights: &[IBig]) -> Binary {
    [0, 1, 2].map(|i| dot(weights, formula.each_ref().map(|form| &form[i])))
}

/// The same formula, with parameters in which the `height`, a definite form, is reduced.
pub(super) fn reduced(
    formula: &Formula,
    height: &Point,
    budget: &mut Budget,
) -> Result<Formula, Stop> {
    paid::products(PRODUCTS_TO_SUBSTITUTE, longest(formula.as_flattened()), budget)?;
    Ok(substitute(formula, &binary::reducing_basis(&combine(formula, height), budget)?))
}

/// The values at the first vectors of [`SMALL`].
pub(super) fn small_points(formula: &Formula) -> [Point; 4] {
    SMALL.map(|[[s, t], _]| {
        formula.each_ref().map(|[a, b, c]| a * (s * s) + b * (s * t) + c * (t * t))
    })
}

/// A formula for the same cone, with small coefficients and a small primitive solution at (1, 0).
/// That has no negative unknown among the `symmetries`.
///
/// For a·x² + b·y² = c·z² with squarefree, coprime coefficients, z is a form (A, B, C) of discriminant
/// −4ab, and one class of (s, t) modulo 2 makes x, y and z even. Once the form is reduced, either
/// A² ≤ ab, or B² > 4A·(C − A). Then the least value in any class is at most A − |B| + C ≤ 2·√(ab).
/// So the best of the four points has z² ≤ ab, which is Holzer's bound.
pub(super) fn tidy(
    formula: Formula,
    height: &Point,
    symmetries: [bool; 3],
    budget: &mut Budget,
) -> Result<Formula, Stop> {
    let formula = reduced(&formula, height, budget)?;
    paid::products(PRODUCTS_TO_TIDY, longest(formula.as_flattened()), budget)?;
    let common = content(formula.as_flattened());
    let formula = formula.map(|form| form.map(|n| n / &common));

    let ranked = small_points(&formula).into_iter().zip(SMALL).map(|(point, basis)| {
        let common = content(&point);
        let point = point.map(|n| n / &common);
        (dot(height, point.each_ref()).abs(), Reverse(point.map(Abs::abs)), basis, common)
    });
    let (_, _, basis, common) = ranked.min().expect("there are four");
    // Putting g·t for t, where g is the gcd at (1, 0), lets the forms be divided by g.
    let formula = substitute(&formula, &binary::basis(basis));
    let formula = formula.map(|[a, b, c]| [a / &common, b, c * &common]);
    let [a, b, _] = combine(&formula, height);
    let shift = -rounded_quotient(&b, &(a << 1));
    let mut formula = substitute(&formula, &[[1.into(), 0.into()], [shift, 1.into()]]);

    let starts_negative =
        |numbers: [&IBig; 3]| numbers.into_iter().find(|n| !is_zero(n)).is_some_and(is_negative);
    let is_turned = starts_negative([2, 1, 0].map(|i| &formula[i][0]));
    for (form, is_free) in formula.iter_mut().zip(symmetries) {
        if if is_free { starts_negative(form.each_ref()) } else { is_turned } {
            *form = form.each_ref().map(|n| -n);
        }
    }
    if starts_negative(formula.each_ref().map(|form| &form[1])) {
        formula = formula.map(|[a, b, c]| [a, -b, c]);
    }
    Ok(formula)
}
