//! Why there is no solution, in the same words however the problem was put.
//!
//! A reason is the library's own sentence, unless it names a prime and a small power of that prime
//! shows it. Then it is a fact that a student can check: `x^2 + 5*y^2 is never 3 modulo 4`.
//!
//! Each function appends plain ASCII that needs no escapes in JSON.

use std::fmt::Display;
use std::io::Write;

use arith::internal::decimal::{Digits, write_sum};
use arith::{IBig, UBig};

use crate::formula;
use crate::number::{Equation, Quadratic, bits};
use crate::question::Points;
use crate::text::abridged;

/// The longest coefficient that a reason repeats.
const LONGEST_BITS: usize = 64;
/// The most digits of a bound that it repeats in full.
const LONGEST_BOUND: usize = 100;

/// For a `problem` of `represent`, whose form has these `coefficients`.
#[inline]
pub fn definite(
    coefficients: [&IBig; 3],
    problem: &represent::Problem,
    obstruction: &represent::Obstruction,
    out: &mut Vec<u8>,
) {
    match problem.small_modulus(obstruction) {
        Some(missed) => never(&formula::form(coefficients), missed, out),
        None => sentence(obstruction, out),
    }
}

/// For `n` as a sum of `k` squares.
pub fn squares(k: &IBig, n: &IBig, obstruction: &represent::Obstruction, out: &mut Vec<u8>) {
    if *k != IBig::from(2u8) {
        return sentence(obstruction, out);
    }
    definite([&1.into(), &0.into(), &1.into()], &represent::Problem::new(1, n), obstruction, out);
}

/// For x² − `d`·y² = `n`.
pub fn pell(d: &IBig, n: &IBig, obstruction: &pell::Obstruction, out: &mut Vec<u8>) {
    let coefficients = [&1.into(), &0.into(), &-d];
    if let pell::Obstruction::Congruence(p) = obstruction
        && let Some(missed) = missed_residue(coefficients, n, p)
    {
        return never(&formula::form(coefficients), missed, out);
    }
    sentence(obstruction, out);
}

/// For the equation with these `coefficients` and names of the unknowns.
pub fn conic(
    [a, b, c, d, e, f]: &[IBig; 6],
    [x, y]: [&str; 2],
    obstruction: &conic::Obstruction,
    out: &mut Vec<u8>,
) {
    let missed = match obstruction {
        _ if bits(d) + bits(e) > 0 => None,
        conic::Obstruction::Congruence(p) => missed_residue([a, b, c], &-f, p),
        conic::Obstruction::Definite(inner) => {
            represent::Problem::form(a.clone(), b.clone(), c.clone(), -f).small_modulus(inner)
        }
        _ => None,
    };
    let Some(missed) = missed else { return sentence(obstruction, out) };
    let [xx, xy, yy] = [[x, "^", "2"], [x, "*", y], [y, "^", "2"]].map(|it| it.concat());
    never(&[(a, &xx), (b, &xy), (c, &yy)], missed, out);
}

/// For the solutions of `equation` that its conditions and the `options` leave. Without an
/// `obstruction`, nothing is known but that none is left.
pub fn points(
    equation: &Equation,
    options: &Points,
    obstruction: Option<&conic::Obstruction>,
    out: &mut Vec<u8>,
) {
    if let Some(obstruction) = obstruction.filter(|it| **it != conic::Obstruction::Conditions) {
        return conic(&equation.coefficients, equation.names(), obstruction, out);
    }
    sentence(&left_out(equation, "solution", "both unknowns", options), out);
}

/// That the conditions of an `equation` and the `options` leave nothing of what the `noun` names.
pub(crate) fn left_out<const N: usize, const LINEAR: usize, const TERMS: usize>(
    equation: &Quadratic<N, LINEAR, TERMS>,
    noun: &str,
    unknowns: &str,
    options: &Points,
) -> String {
    let range = options.within.as_ref().map(|bound| {
        let low = if options.positive { 1.into() } else { -bound };
        format!("between {} and {}", abridged(&low, LONGEST_BOUND), abridged(bound, LONGEST_BOUND))
    });
    let range = range.or(options.positive.then(|| "above 0".into()));
    let own = match (equation.at_least_zero.is_empty(), equation.nonzero.is_empty()) {
        (true, true) => None,
        (false, true) => Some("meets the conditions"),
        // Without a text, what must not be 0 may be a symbol of SymPy that is assumed not to be.
        (true, false) if !equation.typed.is_empty() => Some("keeps every denominator from being 0"),
        (_, false) => Some("meets the conditions and keeps every denominator from being 0"),
    };
    match (range, own) {
        (Some(range), None) => format!("no {noun} has {unknowns} {range}"),
        (Some(range), Some(own)) => format!("no {noun} with {unknowns} {range} {own}"),
        (None, own) => format!("no {noun} {}", own.unwrap_or("exists")),
    }
}

/// For a cone.
pub fn only_zero(obstruction: &ternary::Obstruction) -> String {
    format!("(0, 0, 0) is the only solution, because {obstruction}")
}

/// For a conic, from the `obstruction` of its cone.
pub fn no_rational_point(obstruction: &ternary::Obstruction) -> String {
    match obstruction {
        ternary::Obstruction::Prime(p) => format!(
            "no point is rational, because modulo a power of the prime {p}, both numerators and \
             their common denominator must be multiples of it"
        ),
        _ => conic::Obstruction::NoRealPoint.to_string(),
    }
}

/// For Pell's equation, when no positive solution has x up to `bound`.
pub fn pell_within(bound: &IBig, primitive: bool, out: &mut Vec<u8>) {
    let (bound, kind) = (abridged(bound, LONGEST_BOUND), if primitive { " primitive" } else { "" });
    sentence(&format_args!("no positive{kind} solution has x up to {bound}"), out);
}

/// For a reason that is a sentence already.
pub fn sentence(reason: &dyn Display, out: &mut Vec<u8>) {
    write!(out, "{reason}").expect("writing to memory cannot fail");
}

/// A small power of `p` modulo which the form is never `m`, and the residue of `m`.
fn missed_residue([a, b, c]: [&IBig; 3], m: &IBig, p: &UBig) -> Option<(u32, u32)> {
    let problem = represent::Problem::form(a.clone(), b.clone(), c.clone(), m);
    problem.small_modulus(&represent::Obstruction::Congruence(p.clone()))
}

#[inline]
fn never(terms: &[(&IBig, &str)], (modulus, residue): (u32, u32), out: &mut Vec<u8>) {
    if terms.iter().all(|(coefficient, _)| bits(coefficient) <= LONGEST_BITS) {
        write_sum(terms, "*", out);
    } else {
        out.extend_from_slice(b"the left side");
    }
    out.extend_from_slice(b" is never ");
    u64::from(residue).write(out);
    out.extend_from_slice(b" modulo ");
    u64::from(modulus).write(out);
}
