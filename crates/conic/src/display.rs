//! Equations and families as text that a person can read, in plain ASCII.

use std::fmt;

use arith::IBig;
use arith::ibig::ops::Abs;

use crate::{Family, Kind, Problem, is_zero};

/// The sum of each coefficient times its monomial, without the terms that are 0.
fn sum<const N: usize>(coefficients: [&IBig; N], monomials: [&str; N]) -> String {
    let mut text = String::new();
    for (coefficient, monomial) in coefficients.into_iter().zip(monomials) {
        if is_zero(coefficient) {
            continue;
        }
        text += match (text.is_empty(), *coefficient < IBig::from(0u8)) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        };
        let magnitude = coefficient.abs();
        if monomial.is_empty() || magnitude != IBig::from(1u8) {
            text += &magnitude.to_string();
        }
        text += monomial;
    }
    if text.is_empty() { "0".into() } else { text }
}

impl Problem {
    /// The equation with these names for x and y.
    ///
    /// ```
    /// let problem = conic::Problem::new([2, 0, -1, -2, 1, 0]);
    /// assert_eq!(problem.display(["b", "n"]), "2b^2 - n^2 - 2b + n = 0");
    /// ```
    pub fn display(&self, [x, y]: [&str; 2]) -> String {
        let monomials = [&*format!("{x}^2"), &format!("{x}{y}"), &format!("{y}^2"), x, y, ""];
        sum(self.equation.coefficients(), monomials) + " = 0"
    }
}

impl Family {
    /// The formula with these names for x and y. The parameter is t, or another letter if t is taken.
    ///
    /// ```
    /// let solutions = conic::solve([1, 0, -2, 0, 0, -1])?;
    /// assert_eq!(
    ///     solutions.families()[1].display(["p", "q"]),
    ///     "(p, q) = (1, 0), then (p, q) -> (3p + 4q, 2p + 3q) or its inverse, any number of times",
    /// );
    /// # Ok::<(), conic::Error>(())
    /// ```
    pub fn display(&self, unknowns: [&str; 2]) -> String {
        let [x, y] = unknowns;
        match self {
            Self::Polynomials { polynomials } => {
                let t = ["t", "k"].into_iter().find(|it| !unknowns.contains(it)).unwrap_or("n");
                let [first, second] =
                    polynomials.each_ref().map(|it| sum(it.each_ref(), ["", t, &format!("{t}^2")]));
                format!("{x} = {first}, {y} = {second}, for every integer {t}")
            }
            Self::Recurrence { start: (x0, y0), step } => {
                let [first, second] = step.each_ref().map(|row| sum(row.each_ref(), [x, y, ""]));
                format!(
                    "({x}, {y}) = ({x0}, {y0}), then ({x}, {y}) -> ({first}, {second}) or its inverse, \
                     any number of times"
                )
            }
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.display(["x", "y"]))
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.display(["x", "y"]))
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Ellipse => "ellipse",
            Self::Hyperbola => "hyperbola",
            Self::Parabola => "parabola",
            Self::Lines => "lines",
        })
    }
}
