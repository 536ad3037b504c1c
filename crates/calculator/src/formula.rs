//! Problems and their parts, written as they could be typed.

use arith::internal::decimal::{Digits, write_sum};
use arith::{IBig, UBig};
use ternary::Cone;

use crate::number::{Quadratic, Real, Statement, bits};
use crate::text::{abridged, written};

/// The sum of the coefficients times their symbols, such as `x^2 - 61*y^2 + 1`.
pub fn sum(terms: &[(&IBig, &str)]) -> String {
    written(|out| write_sum(terms, "*", out))
}

/// The terms of ax² + bxy + cy².
#[inline]
pub(crate) fn form([a, b, c]: [&IBig; 3]) -> [(&IBig, &'static str); 3] {
    [(a, "x^2"), (b, "x*y"), (c, "y^2")]
}

/// `x^2 + 5y^2 - 9 = 0`, and then each condition, as in `, x - y >= 1, y != 0`.
pub fn equation<const N: usize, const LINEAR: usize, const TERMS: usize>(
    equation: &Quadratic<N, LINEAR, TERMS>,
) -> String {
    clauses(equation).join(", ")
}

/// The same, with a modulus before the conditions, as in `x^2 + 1 = 0 (mod 5)`.
pub fn statement(statement: &Statement) -> String {
    match statement {
        Statement::One(it, modulus) => {
            let mut clauses = clauses(it);
            clauses[0].extend(modulus.iter().map(|n| format!(" (mod {})", sum(&[(&n.value, "")]))));
            clauses.join(", ")
        }
        Statement::Two(it) => equation(it),
        Statement::Three(it) => equation(it),
    }
}

fn clauses<const N: usize, const LINEAR: usize, const TERMS: usize>(
    equation: &Quadratic<N, LINEAR, TERMS>,
) -> Vec<String> {
    let names = &equation.names();
    let mut clauses = vec![polynomial(&equation.coefficients, names) + " = 0"];
    clauses.extend(equation.at_least_zero.iter().map(|it| inequality(it, names)));
    clauses.extend(equation.nonzero.iter().map(|it| polynomial(it, names) + " != 0"));
    clauses
}

/// For coefficients in the order of a [`Quadratic`].
fn polynomial(coefficients: &[IBig], names: &[&str]) -> String {
    let mut monomials = Vec::new();
    for (i, x) in names.iter().enumerate() {
        monomials.push([x, "^2"].concat());
        monomials.extend(names[i + 1..].iter().map(|y| [*x, y].concat()));
    }
    let symbols = monomials.iter().map(String::as_str).chain(names.iter().copied()).chain([""]);
    written(|out| write_sum(&coefficients.iter().zip(symbols).collect::<Vec<_>>(), "", out))
}

/// That a linear `form` is at least 0, with a first term that is positive.
fn inequality(form: &[IBig], names: &[&str]) -> String {
    let first = form[..names.len()].iter().find(|it| bits(it) > 0);
    let (sign, relation) =
        if first.is_some_and(|it| *it < 0.into()) { (-1, "<=") } else { (1, ">=") };
    let form: Vec<_> = form.iter().map(|it| it * sign).collect();
    let terms: Vec<_> = form.iter().zip(names.iter().copied()).collect();
    let left = written(|out| write_sum(&terms, "", out));
    [&left, relation, &sum(&[(&-&form[names.len()], "")])].join(" ")
}

/// The formula of a `cone` in these unknowns, and how it gives every solution.
pub fn cone(cone: &Cone, names: [&str; 3]) -> String {
    let ([x, y, z], ([s, t], [first, second, third])) = (names, forms(cone, &names));
    format!(
        "{x} = {first}, {y} = {second}, {z} = {third}, for all integers {s} and {t}, times any \
         fraction that leaves integers"
    )
}

/// The same for the rational points of the conic that it stands for.
pub fn rational_points(cone: &Cone, names: [&str; 2]) -> String {
    let ([x, y], ([s, t], [first, second, third])) = (names, forms(cone, &names));
    format!(
        "{x} = ({first})/({third}), {y} = ({second})/({third}), for all integers {s} and {t} that \
         leave the denominator nonzero"
    )
}

/// Two letters that are not among the `names`, and the three forms in those.
fn forms(cone: &Cone, names: &[&str]) -> ([&'static str; 2], [String; 3]) {
    let is_free = |pair: &[&str; 2]| !pair.iter().any(|it| names.contains(it));
    let pair = [["s", "t"], ["m", "n"], ["u", "v"]].into_iter().find(is_free).unwrap_or(["p", "q"]);
    (pair, [0, 1, 2].map(|unknown| written(|out| cone.write(unknown, pair, "*", out))))
}

/// `3/5`, or `3` if the denominator is 1.
pub(crate) struct Fraction(pub(crate) IBig, pub(crate) UBig);

impl Digits for Fraction {
    fn write(&self, out: &mut Vec<u8>) {
        self.0.write(out);
        if self.1.bit_len() > 1 {
            out.push(b'/');
            self.1.write(out);
        }
    }
}

/// `(1 + sqrt(5))/2`.
pub fn real(Real { p, k, d, q }: &Real) -> String {
    let numerator = sum(&[(p, ""), (k, &format!("sqrt({d})"))]);
    if bits(q) == 1 { numerator } else { format!("({numerator})/{q}") }
}

/// `3 * 5^2`. A prime of more than `longest` digits loses its middle.
pub fn product(powers: &[(UBig, u32)], longest: usize) -> String {
    let power = |(p, e): &(UBig, u32)| match e {
        1 => abridged(p, longest),
        _ => format!("{}^{e}", abridged(p, longest)),
    };
    powers.iter().map(power).collect::<Vec<_>>().join(" * ")
}
