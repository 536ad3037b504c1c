//! The reasons why an equation has no solution.

use std::fmt;

use arith::UBig;

/// Why there is no solution. Its `Display` is a sentence for a person, in plain ASCII.
///
/// Several reasons may hold at once. Which one is given may change between releases. If only
/// primitive solutions were asked for, the reason speaks only of those.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Obstruction {
    /// This number divides every coefficient of the form, but not the right side.
    Content(UBig),
    /// There is no solution modulo some power of this prime.
    Congruence(UBig),
    /// The Jacobi symbol at this factor is −1, so a congruence fails at one of its primes.
    Jacobi(UBig),
    /// No form that starts with the right side is equivalent to the given one.
    Class,
}

/// What was sought, or the proof that there is no solution.
pub(crate) type Verdict<T> = Result<T, Obstruction>;

impl fmt::Display for Obstruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Content(g) => write!(f, "{g} divides every coefficient but not the right side"),
            Self::Congruence(p) => {
                write!(f, "there is no solution modulo a power of the prime {p}")
            }
            Self::Jacobi(n) => write!(
                f,
                "the Jacobi symbol at a factor of {} bits is -1, so there is no solution modulo a \
                 power of one of its primes",
                n.bit_len()
            ),
            Self::Class => f.write_str(
                "no root of the discriminant gives a form that the continued fraction reaches",
            ),
        }
    }
}
