//! The reasons why an equation has no solution.

use std::fmt;

use arith::UBig;

/// Why there is no solution. Its `Display` is a sentence for a person, in plain ASCII.
///
/// Several reasons may hold at once. Which one is given may change between releases.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Obstruction {
    /// Not even real numbers solve the equation.
    NoRealPoint,
    /// This number divides every coefficient but the constant.
    Content(UBig),
    /// There is no solution modulo some power of this prime.
    Congruence(UBig),
    /// The curve consists of lines or of one point, and they miss the integer points.
    Degenerate,
    /// With its squares completed, the equation has no integer solution.
    NotRepresented,
    /// With its squares completed, the equation has solutions, but none leads back to integers.
    NotIntegral,
}

impl fmt::Display for Obstruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoRealPoint => f.write_str("not even real numbers satisfy the equation"),
            Self::Content(g) => write!(f, "{g} divides every coefficient but the constant"),
            Self::Congruence(p) => {
                write!(f, "there is no solution modulo a power of the prime {p}")
            }
            Self::Degenerate => f.write_str(
                "the curve is made of lines or one point, and misses every integer point",
            ),
            Self::NotRepresented => f.write_str(
                "after completing the square, the form does not take the value required",
            ),
            Self::NotIntegral => {
                f.write_str("after completing the square, no solution leads back to integers")
            }
        }
    }
}
