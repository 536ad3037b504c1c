//! The way back from the classes of X² − D·Y² = N to the points of a hyperbola.
//!
//! Whether x and y are integers depends only on X and Y modulo the denominator of the way back. The
//! unit is invertible modulo any number, so its powers repeat, and one period of them decides.

use std::iter::successors;

use arith::ibig::ops::RemEuclid;
use arith::internal::paid;
use arith::{Budget, IBig};
use conic::Family;

use super::classes::Classes;
use super::notation::{content, short, surd};
use super::substitution::Substitution;
use super::{EarlyEnd, Outcome, Point, ROWS, Table, Working};
use crate::number::bits;

/// The longest period that is searched.
const LONGEST_PERIOD: usize = 1 << 12;
/// The length of the longest power of the unit that is multiplied out.
const LONGEST_POWER: usize = 1 << 16;
/// A step of the search costs about as much as this many products.
const PRODUCTS_PER_STEP: u64 = 32;

pub(super) fn lead_back(
    classes: &Classes,
    substitution: &Substitution,
    out: &mut Working,
    budget: &mut Budget,
) -> Outcome {
    let modulus = &substitution.denominator;
    let reduce = |(x, y): Point| (x.rem_euclid(modulus), y.rem_euclid(modulus));
    let (one, unit) = (reduce((1.into(), 0.into())), reduce(classes.unit.clone()));
    let length = bits(modulus).max(bits(&classes.d));
    substitution.begin_way_back(out);

    let next = |power: &Point| Some(reduce(classes.product(power, &unit))).filter(|it| *it != one);
    let paid = |power| paid::products(PRODUCTS_PER_STEP, length, budget).map(|()| power);
    let powers = successors(Some(one.clone()), next).take(LONGEST_PERIOD + 1).map(paid);
    let powers: Vec<Point> = powers.collect::<Result<_, _>>()?;
    let (period, name) = (powers.len(), short(modulus));
    if period > LONGEST_PERIOD {
        let reason = format!("modulo {name}, the powers of ε have a period above {LONGEST_PERIOD}");
        return Err(EarlyEnd::Limit(reason));
    }
    out.say(0, "Each solution is X + Y·√D = α·ε^k, where k is an integer and a root gave ±α.");
    if period == 1 && bits(modulus) > 1 {
        out.say(0, format!("As ε ≡ 1 mod {name}, it is enough to try k = 0."));
    } else if period > 1 {
        let powers = format!("Modulo {name} the powers of ε have the period {period}");
        out.say(0, format!("{powers}, so it is enough to try 0 ≤ k < {period}."));
    }

    let mut found = Vec::new();
    let both_signs = |alpha: &Point| [alpha.clone(), (-&alpha.0, -&alpha.1)];
    for alpha in classes.members.iter().flat_map(both_signs) {
        paid::products(PRODUCTS_PER_STEP * period as u64, length, budget)?;
        let residue = reduce(alpha.clone());
        let works =
            |&k: &usize| substitution.gives_integers(&classes.product(&residue, &powers[k]));
        found.extend((0..period).filter(works).take(ROWS + 1).map(|k| (k, alpha.clone())));
    }
    if found.is_empty() {
        if !classes.is_complete {
            return Err(EarlyEnd::Limit(
                "none of the classes found so far gives integers x and y".into(),
            ));
        }
        out.say(0, "None gives integers x and y.");
        return Err(EarlyEnd::NoSolution);
    }
    found.sort_by_key(|(k, _)| *k);
    let row = |(k, alpha): &(usize, Point)| {
        let [x, y] = match k * bits(&classes.unit.0) {
            ..=LONGEST_POWER => substitution.cells(&classes.product(alpha, &power(classes, *k))),
            _ => ["too long", "too long"].map(String::from),
        };
        [surd(alpha, &classes.d), k.to_string(), x, y]
    };
    out.show(1, Table::of_first(["α", "k", "x", "y"], found.iter().map(row)));
    let step = match period {
        1 => "with any other k".into(),
        _ => format!("when a multiple of {period} is added to k"),
    };
    let others = match classes.is_complete && found.len() <= ROWS {
        true => " There is no other solution.",
        false => "",
    };
    out.say(0, format!("Each row gives integers, also {step}.{others}"));
    Ok(())
}

/// Says which number of norm 1 the step of the `families` multiplies by. It may be smaller than ε,
/// since x and y can be integers where the coefficients of that number are not.
pub(super) fn explain_step(
    families: &[Family],
    d: &IBig,
    substitution: &Substitution,
    out: &mut Working,
) {
    let Some(Family::Recurrence { step, .. }) = families.first() else { return };
    // The step is linear in X and Y, so the number is what it makes of X = 1 and Y = 0.
    let [x, y] = substitution.linear_part(&(1.into(), 0.into()));
    let image = step.each_ref().map(|[p, q, _]| p * &x + q * &y);
    let [a, b] = substitution.forwards(image.each_ref());
    let common = content([&a, &b, &substitution.denominator]);
    let (numerator, denominator) =
        (surd(&(a / &common, b / &common), d), &substitution.denominator / common);
    let number = if bits(&denominator) == 1 {
        numerator
    } else {
        format!("({numerator})/{}", short(&denominator))
    };
    let [u, v] = substitution.names;
    out.say(0, format!("Multiplying {u} + {v}·√D by {number}, of norm 1, takes each solution to another. That is the step below."));
}

/// εᵏ.
fn power(classes: &Classes, k: usize) -> Point {
    if k == 0 {
        return (IBig::from(1u8), IBig::from(0u8));
    }
    let half = power(classes, k / 2);
    let square = classes.product(&half, &half);
    if k % 2 == 1 { classes.product(&square, &classes.unit) } else { square }
}
