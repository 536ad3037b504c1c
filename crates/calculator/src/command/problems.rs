//! What the arguments of a line stand for, in the shell and on the page alike.

use clap::Subcommand;

use super::Command;
use crate::Question;
use crate::number::{has_unknowns, is_one_spaced_number};
use crate::question::COEFFICIENTS;
use crate::text::{excerpt, plain};

/// Whether the `words` of a line are an equation that names no command.
pub fn is_bare_equation<'a>(mut words: impl Iterator<Item = &'a str> + Clone) -> bool {
    let is_equation = |word: &str| {
        !word.starts_with("--") && (plain(word).contains(['=', '≡']) || word.contains(r"\equiv"))
    };
    let mut leading = words.clone().take_while(|word| !is_equation(word));
    !leading.any(|word| Command::has_subcommand(word) || word == "--input")
        && words.any(is_equation)
}

/// Why some arguments are no problem.
pub enum Miscount {
    /// There are too few, so that they may be the start of each row of a file.
    TooFew(String),
    Other(String),
}

impl Question {
    /// The arguments of each problem on a line. Only `factor` takes several.
    pub fn problems(&self, arguments: &[String]) -> Result<Vec<Vec<String>>, Miscount> {
        let is_grouped = arguments.len() > 1 && is_one_spaced_number(&arguments.join(" "));
        let is_too_few = arguments.len() < self.shapes()[0].len();
        match self {
            Self::Factor | Self::Pell(_) if is_grouped => Err(Miscount::Other(
                "these may be the groups of one number; put it in quotes".into(),
            )),
            Self::Values(_) if arguments.len() > 1 && has_unknowns(&arguments.join(" ")) => {
                Err(Miscount::Other(
                    "put a form with spaces in quotes, and a bound after --within".into(),
                ))
            }
            _ if self.takes(arguments) => Ok(vec![arguments.to_vec()]),
            _ if is_too_few => Err(Miscount::TooFew(self.miscount(arguments))),
            Self::Factor if !is_split(arguments) => {
                Ok(arguments.chunks(1).map(Vec::from).collect())
            }
            _ => Err(Miscount::Other(self.miscount(arguments))),
        }
    }

    /// Whether these `arguments` are as many as one problem has.
    fn takes(&self, arguments: &[String]) -> bool {
        let are_coefficients = || {
            matches!(self, Self::Equation(_))
                && arguments.len() == COEFFICIENTS.len()
                && !is_split(arguments)
                && !arguments.iter().any(|text| has_unknowns(text))
        };
        self.shapes().iter().any(|names| names.len() == arguments.len()) || are_coefficients()
    }

    fn miscount(&self, arguments: &[String]) -> String {
        let shapes = self.shapes();
        let names: Vec<_> = shapes.iter().map(|names| names.join(" ").to_uppercase()).collect();
        let (names, given) = (names.join(" or "), arguments.len());
        let plural = if given == 1 { "" } else { "s" };
        let hint = match (self, arguments) {
            (Self::Solve(_), [a, c, m]) if !is_split(arguments) => {
                let [a, c, m] = [a, c, m].map(|text| excerpt(text));
                let [x, y] = [&a, &c].map(|text| match text.bytes().all(|b| b.is_ascii_digit()) {
                    true => text.clone(),
                    false => format!("({text})"),
                });
                format!(
                    "; for two coefficients use `cornacchia form {a} 0 {c} {m}` or \
                     `cornacchia equation '{x}x^2 + {y}y^2 = {m}'`"
                )
            }
            (Self::Equation(_), [_, _, ..]) => {
                "; put an equation with spaces in quotes, or give all six coefficients".into()
            }
            _ if given > shapes[0].len() => "; put whatever has spaces in quotes".into(),
            _ => String::new(),
        };
        format!("expected {names}, but found {given} argument{plural}{hint}")
    }
}

/// Whether the shell has cut one number into these pieces, at its spaces.
fn is_split(numbers: &[String]) -> bool {
    let is_piece = |text: &String| {
        text.starts_with(['*', '/', '^', '<'])
            || text.ends_with(['+', '-', '*', '/', '^', '<', ','])
            || text.matches('(').count() != text.matches(')').count()
    };
    numbers.iter().any(is_piece) || is_one_spaced_number(&numbers.join(" "))
}
