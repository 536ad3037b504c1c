//! The working behind an answer, for a person to follow.
//!
//! It is the textbook's method, worked afresh. The answer does not come from here, but from the
//! libraries, which take the quickest of several ways; the `ending` repeats theirs. Long working is
//! cut short, and says so.
//!
//! A [`Working`] is data, which `render` writes as text, HTML or JSON. `solve` and `pell` work the
//! two equations X² ± D·Y² = N. `equation` takes any other to one of those, to A·B = k, or to
//! a `parabola` or a `line`, by a `substitution` that also leads back.

mod classes;
mod ending;
mod equation;
mod expansion;
mod hyperbola;
mod line;
mod names;
mod notation;
mod parabola;
mod pell;
mod render;
mod roots;
mod solve;
mod substitution;
mod table;

use std::error::Error;

use arith::{Budget, IBig};

pub use equation::equation;
pub use pell::pell;
pub use solve::solve;

/// The longest coefficient that gets a working from `pell` or `equation`. Every number in a longer
/// one would be abridged, and up to here a product is too quick to need paying for.
const MAX_BITS: usize = 1 << 13;

/// The most work in a working of `pell` or `equation`, which the answer has to wait for: about a
/// tenth of a second. That factors a number of 50 digits, and longer ones are abridged anyway.
const MAX_WORK: u64 = 100_000_000;

/// The most rows in a table of points.
const ROWS: usize = 8;

type Point = (IBig, IBig);

type Outcome<T = ()> = Result<T, EarlyEnd>;

/// Why a working ends early.
enum EarlyEnd {
    /// It has shown that there is no solution.
    NoSolution,
    /// It has met one of its own limits, which the text names.
    Limit(String),
    /// A library has given up, or found a false prime.
    Library(String),
}

impl<E: Error> From<E> for EarlyEnd {
    fn from(error: E) -> Self {
        Self::Library(error.to_string())
    }
}

/// Paragraphs of steps. All their text is plain, and none of it is markup.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Working {
    pub paragraphs: Vec<Vec<Step>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    /// How many levels it is indented.
    pub depth: usize,
    pub content: Content,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    Text(String),
    Table(Table),
}

/// Columns of numbers. Rows that are left out become one row that starts with `...`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
    pub mark: Option<Mark>,
}

/// The row of a table that the text refers to, as an index of its `rows`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    pub row: usize,
    pub label: String,
}

impl Table {
    /// A table without a mark, of the first [`ROWS`] of the `rows`.
    fn of_first<const N: usize>(
        header: [&str; N],
        rows: impl Iterator<Item = [String; N]>,
    ) -> Self {
        let mut rows: Vec<Vec<String>> = rows.take(ROWS + 1).map(Vec::from).collect();
        if let Some(extra) = rows.get_mut(ROWS) {
            *extra = Self::gap(N);
        }
        Self { header: header.map(String::from).into(), rows, mark: None }
    }

    /// The row that stands for those left out.
    fn gap(columns: usize) -> Vec<String> {
        (0..columns).map(|column| if column == 0 { "..." } else { "" }.into()).collect()
    }
}

impl Working {
    /// The `title`, and what `work` adds for at most [`MAX_WORK`] of the `budget`.
    fn brief(
        title: String,
        bits: usize,
        budget: &Budget,
        work: impl FnOnce(&mut Self, &mut Budget) -> Outcome,
    ) -> Self {
        let mut out = Self::default();
        out.begin(0, title);
        if bits > MAX_BITS {
            out.say(0, format!("No working is shown for numbers of over {MAX_BITS} bits."));
        } else {
            let outcome = work(&mut out, &mut budget.part(MAX_WORK));
            // A library's message would suggest that the answer fails too, or that more effort helps.
            out.end(outcome.map_err(|end| match end {
                EarlyEnd::Library(_) => EarlyEnd::Limit("the next step would take too long".into()),
                other => other,
            }));
        }
        out
    }

    /// Says why the working ends early, if it does.
    fn end(&mut self, outcome: Outcome) {
        match outcome {
            Ok(()) => {}
            Err(EarlyEnd::NoSolution) => self.say(0, "So there is no solution."),
            Err(EarlyEnd::Limit(reason) | EarlyEnd::Library(reason)) => {
                self.say(0, format!("The working ends here: {reason}."));
            }
        }
    }

    fn has_table(&self) -> bool {
        self.paragraphs.iter().flatten().any(|step| matches!(step.content, Content::Table(_)))
    }

    /// Starts a paragraph.
    fn begin(&mut self, depth: usize, text: impl Into<String>) {
        self.paragraphs.push(Vec::new());
        self.say(depth, text);
    }

    fn say(&mut self, depth: usize, text: impl Into<String>) {
        self.push(Step { depth, content: Content::Text(text.into()) });
    }

    fn show(&mut self, depth: usize, table: Table) {
        self.push(Step { depth, content: Content::Table(table) });
    }

    fn push(&mut self, step: Step) {
        self.paragraphs.last_mut().expect("a working starts with `begin`").push(step);
    }
}
