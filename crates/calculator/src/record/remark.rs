//! What the user should be told beside a record.

use std::fmt;

/// A sentence for standard error. Of many problems, only the first of each kind needs telling.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remark {
    /// The unknowns, where they are not x, y and z.
    Columns(Box<[String]>),
    /// Only this many of infinitely many solutions were listed.
    More(u64),
    /// Only this many were listed, of solutions that may or may not end.
    Smallest(u64),
    /// The sentence that says why a cone has only (0, 0, 0).
    OnlyZero(String),
    /// A condition or an option selects among the roots of a congruence.
    Residues,
    /// The working was asked of a problem that has none.
    NoWorking,
    /// Two conditions were like `0 < x, y < 10`.
    OpenRange,
    /// Two unknowns were like X and x.
    TwoCases(Box<[String; 2]>),
    /// `+-` was read as a minus sign, where no program prints it.
    PlusMinus,
    /// This unknown was read as a factor, where it may have started a condition.
    SpacedFactor(String),
    /// This letter, which may be a label or a slip, made one unknown into two.
    SecondUnknown(String),
    /// A number of a file stood alone in parentheses.
    Parenthesised,
}

impl Remark {
    pub fn is_like(&self, other: &Self) -> bool {
        std::mem::discriminant(self) == std::mem::discriminant(other)
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Columns(names) => {
                let (last, rest) = names.split_last().ok_or(fmt::Error)?;
                let rest = rest.join(", ");
                write!(f, "the columns are {rest} and {last}: the unknowns in alphabetical order")
            }
            Self::Smallest(listed) => write!(
                f,
                "these are only the {listed} smallest solutions; use --limit K to look for more"
            ),
            Self::OnlyZero(sentence) => f.write_str(sentence),
            Self::Residues => f.write_str(
                "only the roots from 0 up to the modulus are meant; for all integers, write a \
                 multiple of the modulus, as in x^2 = 2 + 7y",
            ),
            Self::NoWorking => {
                f.write_str("there is a working only for integer solutions in two unknowns")
            }
            Self::More(listed) => write!(
                f,
                "there are infinitely many solutions, and these are the {listed} smallest; \
                 use --limit K for more"
            ),
            Self::OpenRange => f.write_str(
                "a comma parts two conditions, so in 'a < x, y < b' each unknown has only one \
                 bound; for both, write 'a < x < b, a < y < b'",
            ),
            Self::TwoCases(names) => write!(
                f,
                "{} and {} were read as two unknowns; if they are one, write both in the same case",
                names[0], names[1]
            ),
            Self::PlusMinus => f.write_str(
                "+- was read as a minus sign; for plus or minus, ask one problem with each sign",
            ),
            Self::SpacedFactor(name) => write!(
                f,
                "the {name} after a space was read as a factor; if it is not one, leave it out, or \
                 put a comma before its condition"
            ),
            Self::SecondUnknown(name) => {
                write!(
                    f,
                    "{name} was read as a second unknown; if it is a label or a slip, leave it out"
                )
            }
            Self::Parenthesised => f.write_str(
                "a number in parentheses was read as positive; if it is an accountant's negative \
                 number, write a minus sign",
            ),
        }
    }
}
