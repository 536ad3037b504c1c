//! Small equations against brute force.

use std::collections::BTreeMap;

use pell::arith::gcd;
use pell::{Budget, IBig, Problem};

use crate::{classes, listed};

/// The values of the form in the box, up to `largest` in size, each with its pairs in ascending order.
fn values([a, b, c]: [i64; 3], bound: i64, largest: i64) -> BTreeMap<i64, Vec<(i64, i64)>> {
    let mut values: BTreeMap<_, _> = (-largest..=largest).map(|m| (m, Vec::new())).collect();
    for (x, y) in (-bound..=bound).flat_map(|x| (-bound..=bound).map(move |y| (x, y))) {
        let value = a * x * x + b * x * y + c * y * y;
        if value.abs() <= largest {
            values.entry(value).or_default().push((x, y));
        }
    }
    values.remove(&0);
    values
}

fn check_form([a, b, c]: [i64; 3], bound: i64, largest: i64) {
    let discriminant = b * b - 4 * a * c;
    if discriminant <= 0 || discriminant.isqrt().pow(2) == discriminant {
        return;
    }
    let big = |&(x, y): &(i64, i64)| (IBig::from(x), IBig::from(y));
    for (m, mut pairs) in values([a, b, c], bound, largest) {
        for primitive in [false, true] {
            let problem = Problem::form(a, b, c, m).primitive(primitive);
            pairs.retain(|(x, y)| !primitive || gcd(&x.unsigned_abs(), &y.unsigned_abs()) == 1);
            let within = problem.within(bound, &mut Budget::default()).unwrap();
            assert_eq!(within, pairs.iter().map(big).collect::<Vec<_>>(), "{problem:?}");

            let found = classes(&problem);
            let reason = problem.why_none(&mut Budget::default()).unwrap();
            assert_eq!(reason.is_some(), found.least().is_empty(), "{problem:?}");
            for (x, y) in found.iter().take(2 * found.least().len()) {
                assert_eq!(a * &x * &x + b * &x * &y + c * &y * &y, m.into(), "{problem:?}");
            }
            let mut positive = pairs.clone();
            positive.retain(|(x, y)| *y > 0 && 2 * a * x + b * y > 0);
            positive.sort_by_key(|(_, y)| *y);
            let ascending = found.iter().take_while(|(_, y)| *y <= bound.into());
            let in_box = ascending.filter(|(x, _)| x * x.signum() <= bound.into());
            assert!(in_box.eq(positive.iter().map(big)), "{problem:?}");
            let in_box =
                listed(crate::positive(&problem).up_to(bound)).filter(|(_, y)| *y <= bound.into());
            assert!(in_box.eq(positive.iter().map(big)), "{problem:?}");
        }
    }
}

fn check_forms(coefficients: i64, bound: i64, largest: i64) {
    let range = || -coefficients..=coefficients;
    for (a, b) in range().flat_map(|a| range().map(move |b| (a, b))) {
        range().for_each(|c| check_form([a, b, c], bound, largest));
    }
}

#[test]
fn small_d_and_n() {
    (2..=50).for_each(|d| check_form([1, 0, -d], 200, 40));
}

#[test]
fn small_forms() {
    check_forms(3, 60, 12);
}

#[test]
#[ignore = "slow"]
fn many_more() {
    (2..=400).for_each(|d| check_form([1, 0, -d], 2500, 400));
    check_forms(9, 300, 100);
}

/// The unit is the first convergent of √D that solves the equation.
#[test]
fn the_unit_is_the_least() {
    for d in (2..300u64).chain(9_999_990..10_000_000).filter(|d| d.isqrt().pow(2) != *d) {
        let convergents = contfrac::Surd::new(0, d, 1).unwrap().convergents();
        let mut pairs = convergents.map(|it| (it.numerator, IBig::from(it.denominator)));
        // Comparing modulo a word first spares most of the long products.
        let low = |n: &IBig| n & u64::MAX;
        let expected = pairs.find(|(x, y)| {
            low(x).wrapping_pow(2).wrapping_sub(low(y).wrapping_pow(2).wrapping_mul(d)) == 1
                && x.pow(2) - y.pow(2) * d == 1.into()
        });
        assert_eq!(Some(classes(&Problem::new(d, 1)).unit()), expected);
    }
    assert_eq!(classes(&Problem::form(2, 2, -2, 2)).unit(), (1.into(), 1.into()));
}
