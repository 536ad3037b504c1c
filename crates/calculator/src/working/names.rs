//! Gives the unknowns of a finished working the user's names.
//!
//! Every working is written in x and y. Where one of its own letters is also the name of an unknown,
//! that letter gets a prime, as in m′.

use super::{Content, Working};

impl Working {
    pub(super) fn rename(&mut self, names: [&str; 2]) {
        for step in self.paragraphs.iter_mut().flatten() {
            let texts: Vec<&mut String> = match &mut step.content {
                Content::Text(text) => vec![text],
                Content::Table(table) => {
                    let cells = table.header.iter_mut().chain(table.rows.iter_mut().flatten());
                    cells.chain(table.mark.iter_mut().map(|mark| &mut mark.label)).collect()
                }
            };
            texts.into_iter().for_each(|text| *text = renamed(text, names));
        }
    }
}

fn renamed(text: &str, names @ [x, y]: [&str; 2]) -> String {
    // The parameter of a family is the letter that the answer has.
    let parameter = ["t", "k"].into_iter().find(|it| !names.contains(it)).unwrap_or("n");
    let is_in_word = |c: char| c.is_alphabetic() || c == '\'';
    let pieces = text.split_inclusive(|c| !is_in_word(c)).map(|piece| {
        let (word, end) = piece.split_at(piece.trim_end_matches(|c| !is_in_word(c)).len());
        let name = if word == "x" { x } else { y };
        match word {
            "x" | "y" if end == "_" && name.contains('_') => format!("({name}){end}"),
            "x" | "y" => format!("{name}{end}"),
            "t" => format!("{parameter}{end}"),
            // No working has a variable a, so that is the article.
            _ if word != "a" && word.chars().count() == 1 && names.contains(&word) => {
                format!("{word}′{end}")
            }
            _ => piece.into(),
        }
    });
    pieces.collect()
}
