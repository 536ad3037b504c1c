//! An equation with its conditions, as it was understood.

use arith::ibig::ops::UnsignedAbs;
use arith::{Budget, IBig, UBig};

use super::{Number, bits, clauses};
use crate::question::Points;
use crate::record::Remark;

/// An equation of degree at most 2 in `N` unknowns, and what else its solutions must meet.
///
/// A polynomial is a list of coefficients: for three unknowns those of x², xy, xz, y², yz, z², x, y,
/// z and 1, and likewise for fewer. There are `TERMS` of them, and `LINEAR` without the first kind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quadratic<const N: usize, const LINEAR: usize, const TERMS: usize> {
    /// The polynomial that is 0.
    pub coefficients: [IBig; TERMS],
    /// The names that stand for x, y and z, in alphabetical order.
    pub unknowns: [String; N],
    pub at_least_zero: Vec<[IBig; LINEAR]>,
    /// The denominators.
    pub nonzero: Vec<[IBig; TERMS]>,
    /// Its clauses as they were typed, on one line. It is empty if there was no text.
    pub typed: String,
    /// What the user should know of how it was read.
    pub remarks: Vec<Remark>,
    /// As those of a [`Number`], for the constants that were typed.
    pub divisors: Vec<UBig>,
    /// The magnitudes of the long constants themselves.
    pub constants: Vec<UBig>,
}

/// ax² + bx + c = 0.
pub type Univariate = Quadratic<1, 2, 3>;
/// ax² + bxy + cy² + dx + ey + f = 0.
pub type Equation = Quadratic<2, 3, 6>;
/// An equation in three unknowns.
pub type Ternary = Quadratic<3, 4, 10>;

/// An equation in any number of unknowns that is taken.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Statement {
    /// With a modulus, which is at least 1, it is a congruence and has no denominator.
    One(Univariate, Option<Number>),
    Two(Equation),
    Three(Ternary),
}

impl Statement {
    pub fn unknowns(&self) -> &[String] {
        match self {
            Self::One(it, _) => &it.unknowns,
            Self::Two(it) => &it.unknowns,
            Self::Three(it) => &it.unknowns,
        }
    }

    /// The typed numbers that may have to be factored.
    pub fn constants(&self) -> Vec<UBig> {
        match self {
            Self::One(_, modulus) => modulus.iter().map(|it| (&it.value).unsigned_abs()).collect(),
            Self::Two(it) => it.constants.clone(),
            Self::Three(it) => it.constants.clone(),
        }
    }

    /// What the user should know of how it was read.
    pub fn remarks(&self) -> &[Remark] {
        match self {
            Self::One(it, _) => &it.remarks,
            Self::Two(it) => &it.remarks,
            Self::Three(it) => &it.remarks,
        }
    }
}

impl From<[IBig; 6]> for Equation {
    fn from(coefficients: [IBig; 6]) -> Self {
        let (at_least_zero, nonzero, typed, remarks, divisors, constants) = Default::default();
        let unknowns = ["x", "y"].map(String::from);
        Self { coefficients, unknowns, at_least_zero, nonzero, typed, remarks, divisors, constants }
    }
}

impl<const N: usize, const LINEAR: usize, const TERMS: usize> Quadratic<N, LINEAR, TERMS> {
    pub fn names(&self) -> [&str; N] {
        self.unknowns.each_ref().map(String::as_str)
    }

    /// Whether a zero of the polynomial may fail to be a solution. A denominator or a root counts too.
    pub fn has_conditions(&self) -> bool {
        !(self.at_least_zero.is_empty() && self.nonzero.is_empty())
    }

    /// Whether its text says that the unknowns are integers.
    pub(crate) fn asks_for_integers(&self) -> bool {
        self.typed.contains('∈') || self.typed.contains(clauses::INTEGERS)
    }

    /// Whether it comes down to 0 = 0.
    pub fn is_identity(&self) -> bool {
        self.coefficients.iter().all(|coefficient| bits(coefficient) == 0)
    }
}

impl Equation {
    /// The curve, without the conditions.
    pub fn problem(&self) -> conic::Problem {
        conic::Problem::new(self.coefficients.clone()).with_divisors(self.divisors.clone())
    }

    /// The solutions that meet its own conditions, and `positive` and `within` of the `options`.
    pub fn select(
        &self,
        options: &Points,
        budget: &mut Budget,
    ) -> Result<conic::Selection, conic::Error> {
        let selection = self.problem().select(self.conditions(options), budget)?;
        Ok(match options.limit {
            Some(limit) => selection.expecting(limit),
            None => selection,
        })
    }

    fn conditions(&self, options: &Points) -> conic::Conditions {
        let mut conditions = conic::Conditions::new();
        for form in &self.at_least_zero {
            conditions = conditions.at_least_zero(form.clone());
        }
        for denominator in &self.nonzero {
            conditions = conditions.nonzero(denominator.clone());
        }
        if options.positive {
            conditions = conditions.positive();
        }
        match &options.within {
            Some(bound) => conditions.within(bound.clone()),
            None => conditions,
        }
    }
}
