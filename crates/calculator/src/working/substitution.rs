//! A change of variables, and the way back from the new ones.

use arith::{IBig, UBig};

use super::notation::{content, counted, fraction, short, signed, sum};
use super::{EarlyEnd, Outcome, Point, Table, Working};
use crate::number::bits;

/// The most solutions in the new variables that are tried.
const TRIED: usize = 1 << 10;

/// `[p, q, r]` for p·x + q·y + r.
pub(super) type Linear = [IBig; 3];

/// Two new variables, of degree 1 in x and y, from which x and y can be recovered.
pub(super) struct Substitution {
    pub(super) names: [&'static str; 2],
    forms: [Linear; 2],
    /// x and y times `denominator`, in the new variables.
    inverse: [Linear; 2],
    /// The least positive one.
    pub(super) denominator: IBig,
}

impl Substitution {
    /// The variables with these `names` and `forms`, which are independent.
    pub(super) fn new(names: [&'static str; 2], forms: [Linear; 2]) -> Self {
        // Cramer's rule.
        let [[p, q, k], [r, s, l]] = &forms;
        let inverse = [[s.clone(), -q, q * l - s * k], [-r, p.clone(), r * k - p * l]];
        let determinant = p * s - q * r;
        let common =
            content(inverse.as_flattened().iter().chain([&determinant])) * determinant.signum();
        let inverse = inverse.map(|form| form.map(|it| it / &common));
        Self { names, forms, inverse, denominator: determinant / common }
    }

    /// Says that the equation with the `original` coefficients becomes the `reduced` one, whose terms
    /// of degree 2 in the new variables have the coefficients `form`.
    pub(super) fn introduce(
        &self,
        original: &[IBig; 6],
        [a, b, c]: [&IBig; 3],
        reduced: &str,
        out: &mut Working,
    ) {
        let [first, second] = self.forms.each_ref().map(|form| linear(form, ["x", "y"]));
        let [u, v] = self.names;
        // Both sides have a term of degree 2 in x and y. Their ratio is the factor.
        let [[p, q, _], [r, s, _]] = &self.forms;
        let expanded = [
            (a * p + b * r) * p + c * r * r,
            2 * (a * p * q + c * r * s) + b * (p * s + q * r),
            (a * q + b * s) * q + c * s * s,
        ];
        let term = (0..3).find(|&i| bits(&original[i]) > 0).expect("the degree is 2");
        let the_equation = match fraction(&expanded[term], &original[term]) {
            factor if factor == "1" => "The equation".into(),
            factor => format!("Multiplied by {factor}, the equation"),
        };
        let becomes = format!("{the_equation} becomes {reduced}.");
        if self.names == ["x", "y"] {
            return out.begin(0, becomes);
        }
        out.begin(0, format!("Put {u} = {first} and {v} = {second}."));
        out.say(0, becomes);
    }

    /// Starts the paragraph of the way back, with the formulas for x and y.
    pub(super) fn begin_way_back(&self, out: &mut Working) {
        let [x, y] = self.inverse.each_ref().map(|form| {
            let common = content(form.iter().chain([&self.denominator]));
            let numerator = linear(&form.each_ref().map(|it| it / &common), self.names);
            match &self.denominator / common {
                denominator if bits(&denominator) == 1 => numerator,
                denominator if numerator.contains(' ') => {
                    format!("({numerator})/{}", short(&denominator))
                }
                denominator => format!("{numerator}/{}", short(&denominator)),
            }
        });
        out.begin(0, format!("The way back is x = {x} and y = {y}."));
    }

    /// x and y times the denominator.
    pub(super) fn numerators(&self, (u, v): &Point) -> [IBig; 2] {
        self.inverse.each_ref().map(|[p, q, r]| p * u + q * v + r)
    }

    /// The terms of degree 1 of [`Self::numerators`].
    pub(super) fn linear_part(&self, (u, v): &Point) -> [IBig; 2] {
        self.inverse.each_ref().map(|[p, q, _]| p * u + q * v)
    }

    /// The terms of degree 1 of the new variables, at these x and y.
    pub(super) fn forwards(&self, [x, y]: [&IBig; 2]) -> [IBig; 2] {
        self.forms.each_ref().map(|[p, q, _]| p * x + q * y)
    }

    pub(super) fn gives_integers(&self, point: &Point) -> bool {
        self.numerators(point).iter().all(|it| bits(&(it % &self.denominator)) == 0)
    }

    /// The values of x and y.
    pub(super) fn cells(&self, point: &Point) -> [String; 2] {
        self.numerators(point).map(|it| fraction(&it, &self.denominator))
    }

    /// The way back from `all` the `count` > 0 solutions in the new variables.
    pub(super) fn lead_back(
        &self,
        all: impl Iterator<Item = Point>,
        count: &UBig,
        out: &mut Working,
    ) -> Outcome {
        let mut tried: Vec<_> = all.take(TRIED).map(|it| (!self.gives_integers(&it), it)).collect();
        // Those that give integers come first, since the table may end early.
        tried.sort_unstable();
        let integral = tried.iter().filter(|(fails, _)| !fails).count();
        let ([u, v], solutions) = (self.names, counted(count.clone(), "solution", "solutions"));
        self.begin_way_back(out);
        out.say(0, format!("In {u} and {v} the equation has {solutions}:"));
        let row = |(_, point): &(bool, Point)| {
            let [x, y] = self.cells(point);
            [signed(&point.0), signed(&point.1), x, y]
        };
        out.show(1, Table::of_first([u, v, "x", "y"], tried.iter().map(row)));
        let conclusion = match integral {
            _ if UBig::from(tried.len()) < *count => {
                format!("Integers x and y come from {integral} of the {TRIED} that were tried.")
            }
            0 => {
                out.say(0, "None gives integers x and y.");
                return Err(EarlyEnd::NoSolution);
            }
            _ => format!("Integers x and y come from {integral} of them."),
        };
        out.say(0, conclusion);
        Ok(())
    }
}

/// `2·x − y + 1`.
pub(super) fn linear([p, q, r]: &Linear, [x, y]: [&str; 2]) -> String {
    sum(&[(p, x), (q, y), (r, "")])
}
