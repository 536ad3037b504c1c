//! The reasons why an equation has no solution.

use std::fmt;

use arith::UBig;

/// Why there is no solution, or none but (0, 0, 0). Its `Display` is a sentence in plain ASCII.
///
/// Several reasons may hold at once. Which one is given may change between releases.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Obstruction {
    /// The equation is a cone whose only real point is (0, 0, 0).
    Definite,
    /// Modulo some power of this prime, it divides x, y and z in every solution. So none is
    /// primitive, and a cone has only (0, 0, 0).
    Prime(UBig),
    /// Not even real numbers solve the equation.
    NoRealPoint,
    /// This number divides every coefficient but the constant.
    Content(UBig),
    /// There is no solution modulo this number.
    Modulus(UBig),
    /// The equation bounds an unknown, and none of its values leads to a solution.
    Search,
    /// No solution meets the [`Conditions`](crate::Conditions). The equation may have others.
    Conditions,
}

impl fmt::Display for Obstruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Definite => f.write_str("even among real numbers, all three unknowns must be 0"),
            Self::Prime(p) => write!(
                f,
                "modulo a power of the prime {p}, all three unknowns must be multiples of it"
            ),
            Self::NoRealPoint => conic::Obstruction::NoRealPoint.fmt(f),
            Self::Content(g) => conic::Obstruction::Content(g.clone()).fmt(f),
            Self::Modulus(n) => write!(f, "there is no solution modulo {n}"),
            Self::Search => f.write_str(
                "the equation bounds an unknown, and none of its values leads to a solution",
            ),
            Self::Conditions => conic::Obstruction::Conditions.fmt(f),
        }
    }
}
