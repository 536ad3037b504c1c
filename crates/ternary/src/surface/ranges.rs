//! The bounds that an equation and its conditions put on each unknown.
//!
//! Unknowns are eliminated from inequalities. Each step gives a consequence, so no solution is lost,
//! though a bound may be missed.

use arith::ibig::ops::DivEuclid;
use arith::internal::paid;
use arith::{Budget, IBig, Stop, UBig, isqrt};

use crate::Conditions;
use crate::integers::{Range, content, is_negative, is_positive, is_zero, longest};
use crate::quadric::{Linear, ONE, Quadric, others};

/// Combining two linear inequalities costs about this many products.
const PRODUCTS_PER_PAIR: u64 = 24;

/// All the eliminations from a quadratic equation cost about this many.
const PRODUCTS_PER_EQUATION: u64 = 1024;

/// For each unknown, a range that holds its value in every solution.
pub(crate) fn ranges(
    equation: &Quadric,
    conditions: &Conditions,
    budget: &mut Budget,
) -> Result<[Range; 3], Stop> {
    let sides = [equation.clone(), equation.negated()];
    let mut forms = conditions.at_least_zero.clone();
    forms.extend(sides.iter().filter_map(Quadric::linear));
    if let Some(bound) = &conditions.bound {
        for (unknown, sign) in (0..3).flat_map(|unknown| [(unknown, 1), (unknown, -1)]) {
            let mut form = Linear::default();
            (form[unknown], form[ONE]) = (sign.into(), bound.clone());
            forms.push(form);
        }
    }
    let mut ranges = <[Range; 3]>::default();
    for (unknown, range) in ranges.iter_mut().enumerate() {
        let [first, second] = others(unknown);
        for form in eliminate(&eliminate(&forms, first, budget)?, second, budget)? {
            range.keep(&form[unknown], &form[ONE]);
        }
    }

    paid::products(PRODUCTS_PER_EQUATION, equation.bits() + conditions.bits(), budget)?;
    for (side, unknown) in sides.iter().flat_map(|side| (0..3).map(move |i| (side, i))) {
        let [first, second] = others(unknown);
        for order in [[first, second], [second, first]] {
            if let Some(least) = minimum_over(side, &order, &ranges) {
                keep_nonpositive(&mut ranges[unknown], &least, unknown);
            }
        }
    }
    Ok(ranges)
}

/// Whether one side of the `equation` exceeds the other everywhere.
pub(super) fn has_no_real_point(equation: &Quadric) -> bool {
    [equation.clone(), equation.negated()].iter().any(|side| {
        let least = minimum_over(side, &[0, 1, 2], &Default::default());
        least.is_some_and(|least| is_positive(least.coefficient(ONE, ONE)))
    })
}

/// What `forms` ≥ 0 implies for the other unknowns, by the elimination of Fourier and Motzkin.
fn eliminate(forms: &[Linear], unknown: usize, budget: &mut Budget) -> Result<Vec<Linear>, Stop> {
    let having = |sign: fn(&IBig) -> bool| forms.iter().filter(move |form| sign(&form[unknown]));
    let mut implied: Vec<_> = having(is_zero).cloned().collect();
    let bits = longest(forms.as_flattened());
    for lower in having(is_positive) {
        for upper in having(is_negative) {
            paid::products(PRODUCTS_PER_PAIR, bits, budget)?;
            let sum: Linear =
                std::array::from_fn(|i| &lower[unknown] * &upper[i] - &upper[unknown] * &lower[i]);
            // The unknowns are integers, so the constant may be rounded down.
            let common = content(&sum[..ONE]).max(1.into());
            implied.push(sum.map(|n| n.div_euclid(&common)));
        }
    }
    Ok(implied)
}

/// A polynomial without the `unknowns` that is at most 0 wherever `f` is, within the `ranges`.
fn minimum_over(f: &Quadric, unknowns: &[usize], ranges: &[Range; 3]) -> Option<Quadric> {
    unknowns.iter().try_fold(f.clone(), |f, &unknown| {
        let (slope, Range { least, most }) = (f.derivative(unknown), &ranges[unknown]);
        match (least, most) {
            _ if slope.iter().all(is_zero) => Some(f),
            (Some(least), _) if is_never_negative(&slope, ranges) => Some(f.at(unknown, least)),
            (_, Some(most)) if is_never_negative(&slope.map(|n| -n), ranges) => {
                Some(f.at(unknown, most))
            }
            _ => is_positive(f.coefficient(unknown, unknown)).then(|| f.at_vertex(unknown)),
        }
    })
}

fn is_never_negative(form: &Linear, ranges: &[Range; 3]) -> bool {
    let mut terms = form.iter().zip(ranges).filter(|(weight, _)| !is_zero(weight));
    let least = terms.try_fold(form[ONE].clone(), |sum, (weight, range)| {
        let end = if is_positive(weight) { &range.least } else { &range.most };
        Some(sum + weight * end.as_ref()?)
    });
    least.is_some_and(|least| !is_negative(&least))
}

/// Narrows the `range` of the one `unknown` of `f` to where f may be at most 0.
fn keep_nonpositive(range: &mut Range, f: &Quadric, unknown: usize) {
    let [a, b, c] =
        [(unknown, unknown), (unknown, ONE), (ONE, ONE)].map(|(i, j)| f.coefficient(i, j));
    if is_zero(a) {
        range.keep(&-b, &-c);
    } else if is_positive(a) {
        // a·x² + b·x + c ≤ 0 means (2a·x + b)² ≤ b² − 4ac.
        let Ok(discriminant) = UBig::try_from(b * b - 4 * a * c) else { return range.clear() };
        let root = IBig::from(isqrt(&discriminant));
        range.keep(&(2 * a), &(&root + b));
        range.keep(&(-2 * a), &(root - b));
    }
}
