//! Polynomials of degree at most 2, and where a pair of them is small.

use std::ops::Range;

use arith::ibig::ops::{DivEuclid, UnsignedAbs};
use arith::{IBig, UBig, exact_sqrt, isqrt};

use crate::point::{Point, rank_as_start, size};
use crate::{exact_quotient, is_zero};

/// c₀ + c₁·t + c₂·t².
pub(crate) type Polynomial = [IBig; 3];

/// The value at `t` of a `polynomial` of any degree. The constant comes first.
pub(crate) fn value(polynomial: &[IBig], t: &IBig) -> IBig {
    let terms = polynomial.iter().rev().skip_while(|coefficient| is_zero(coefficient));
    terms.cloned().reduce(|value, coefficient| value * t + coefficient).unwrap_or_default()
}

pub(crate) fn point_at([x, y]: &[Polynomial; 2], t: &IBig) -> Point {
    (value(x, t), value(y, t))
}

pub(crate) fn discriminant([c0, c1, c2]: &Polynomial) -> IBig {
    c1 * c1 - 4 * c0 * c2
}

/// The polynomial with `offset` + `scale`·t put for t.
pub(crate) fn substitute(polynomial: &Polynomial, offset: &IBig, scale: &IBig) -> Polynomial {
    let [_, c1, c2] = polynomial;
    [value(polynomial, offset), (2 * c2 * offset + c1) * scale, c2 * scale * scale]
}

/// The distinct integer roots. A constant has none.
pub(crate) fn integer_roots(polynomial: &Polynomial) -> Vec<IBig> {
    let [c0, c1, c2] = polynomial;
    if is_zero(c2) {
        return Vec::from_iter(if is_zero(c1) { None } else { exact_quotient(&-c0, c1) });
    }
    let root = UBig::try_from(discriminant(polynomial)).ok().and_then(|it| exact_sqrt(&it));
    let signed = root.map(IBig::from).into_iter().flat_map(|root| [-&root, root]);
    let mut roots: Vec<_> =
        signed.filter_map(|root| exact_quotient(&(root - c1), &(2 * c2))).collect();
    roots.dedup();
    roots
}

/// For each real root in ascending order, the integer after its floor, and its floor. From one of
/// these to just before the next, the polynomial keeps its sign on the integers.
pub(crate) fn around_roots(polynomial: Polynomial) -> impl Iterator<Item = IBig> + use<> {
    let floor = |a: IBig, b: &IBig| (a * b.signum()).div_euclid(b * b.signum());
    let discriminant = discriminant(&polynomial);
    let [c0, c1, c2] = polynomial;
    let floors = if is_zero(&c2) {
        Vec::from_iter((!is_zero(&c1)).then(|| floor(-c0, &c1)))
    } else if discriminant < IBig::from(0u8) {
        Vec::new()
    } else {
        let below = IBig::from(isqrt(&(&discriminant).unsigned_abs()));
        let above = &below + u8::from(&below * &below < discriminant);
        // With a positive denominator, rounding the numerator down does not change the floor.
        let (middle, denominator) = (-c1 * c2.signum(), 2 * &c2 * c2.signum());
        vec![floor(&middle - above, &denominator), floor(middle + below, &denominator)]
    };
    floors.into_iter().flat_map(|floor| [&floor + 1u8, floor])
}

/// The integers next to the roots of x, y and x ± y and the vertices of x and y, ascending. From one to
/// just before the next, x and y are monotonic, and the size of the point is the same one of ±x and ±y.
pub(crate) fn turns([x, y]: &[Polynomial; 2]) -> Vec<IBig> {
    let derivative = |[_, c1, c2]: &Polynomial| [c1.clone(), 2 * c2, 0.into()];
    let (sum, difference) = ([0, 1, 2].map(|i| &x[i] + &y[i]), [0, 1, 2].map(|i| &x[i] - &y[i]));
    let polynomials = [x.clone(), y.clone(), sum, difference, derivative(x), derivative(y)];
    let mut turns: Vec<_> = polynomials.into_iter().flat_map(around_roots).collect();
    turns.sort_unstable();
    turns.dedup();
    turns
}

/// The t at which the pair, which is not constant, has its smallest point.
pub(crate) fn smallest_at(pair: &[Polynomial; 2]) -> IBig {
    let smallest = turns(pair).into_iter().min_by_key(|t| rank_as_start(&point_at(pair, t)));
    smallest.expect("a polynomial that is not constant has a root or a vertex")
}

/// The t at which both of the pair, which is not constant, are between −`bound` and `bound`.
pub(crate) fn ranges_within(pair: &[Polynomial; 2], bound: &IBig) -> Vec<Range<IBig>> {
    let edges = pair
        .iter()
        .flat_map(|[c0, c1, c2]| [c0 - bound, c0 + bound].map(|c0| [c0, c1.clone(), c2.clone()]));
    let mut cuts: Vec<_> = edges.flat_map(around_roots).collect();
    cuts.sort_unstable();
    cuts.dedup();
    // Before the first cut and from the last on, the point is outside, as it is in the end.
    let inside = cuts.windows(2).filter(|ends| size(&point_at(pair, &ends[0])) <= *bound);
    inside.map(|ends| ends[0].clone()..ends[1].clone()).collect()
}
