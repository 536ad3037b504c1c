//! What the arguments of a command stand for: one problem, several, or the start of each row.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use calculator::Question;
use calculator::command::Miscount;
use calculator::number::{self, Meter, Number, Setting};
use calculator::text::excerpt;

pub(crate) enum Problems {
    /// The arguments of each.
    Typed(Vec<Vec<String>>),
    /// One in each row of a file. A pipe that was not asked for is a mistake `if_empty`.
    Rows { path: PathBuf, if_empty: Option<String> },
}

/// Where the problems are, and the leading arguments that all of them share.
pub(super) fn problems(
    question: &Question,
    numbers: Vec<String>,
    input: Option<&Path>,
) -> Result<(Problems, Vec<Number>), String> {
    let shape = question.shapes()[0];
    let (path, if_empty) = match (input, question.problems(&numbers)) {
        (Some(path), _) if numbers.len() < shape.len() => (path.into(), None),
        (Some(_), _) => return Err("give either every number or --input, not both".into()),
        (None, Ok(problems)) => return Ok((Problems::Typed(problems), Vec::new())),
        (None, Err(Miscount::TooFew(mistake))) if !std::io::stdin().is_terminal() => {
            (PathBuf::from("-"), Some(mistake))
        }
        (None, Err(Miscount::TooFew(mistake) | Miscount::Other(mistake))) => return Err(mistake),
    };
    let fixed = shape.iter().zip(&numbers).map(|(name, text)| {
        number::parse(text, Setting::Quoted, &mut Meter::default())
            .map_err(|error| format!("{} = '{}' {error}", name.to_uppercase(), excerpt(text)))
    });
    Ok((Problems::Rows { path, if_empty }, fixed.collect::<Result<_, _>>()?))
}
