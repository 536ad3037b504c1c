//! The quick path of `solve --assume-prime`: rows of plain digits, solved side by side.
//!
//! It gives the same answers as the general path, and leaves to that path whatever is unusual.

use std::ops::Range;

use arith::internal::{Operations, decimal};
use arith::{Budget, Natural, Prime, UBig};
use represent::{Answer, Solution};

use crate::answer::Context;
use crate::args::{Listing, Question, Solve};
use crate::input::Rows;
use crate::output::{Digits, Printer, Status};

/// A batch is a multiple of this many rows where it can be, which fills the vector lanes.
pub(super) const LANES: usize = 16;
/// The most rows and about the most text in a batch. More wastes fewer lanes; less stays in the
/// nearest cache, and leaves more for another worker to take over.
const MAX_ROWS: usize = 256;
const MAX_TEXT: usize = 16 << 10;
/// Longer rows gain nothing from lanes, and take long enough to need a deadline of their own.
const MAX_ROW: usize = 1300;
/// The most digits of a `u128`.
const DOUBLE_DIGITS: usize = 39;

/// A batch of rows, sorted by the narrowest type that holds their numbers.
pub(super) struct Primes {
    names: &'static [&'static str],
    budget: Budget,
    rows: Vec<Row>,
    words: Vec<(u64, Prime<u64>)>,
    doubles: Vec<(u128, Prime<u128>)>,
    large: Vec<(UBig, Prime<UBig>)>,
}

struct Row {
    index: usize,
    /// Where the digits of d and of p are.
    places: [Range<usize>; 2],
    width: Width,
}

enum Width {
    Word,
    Double,
    Large,
}

impl Primes {
    /// An empty batch, if the task is one that this path can do.
    pub(super) fn new(context: Context) -> Option<Self> {
        // `--primitive` changes nothing, since a common factor would divide a prime twice.
        let Question::Solve(Solve {
            assume_prime: true,
            signed: false,
            explain: false,
            listing,
            ..
        }) = context.task.question
        else {
            return None;
        };
        matches!(listing, Listing { count: false, limit: None, unsorted: false }).then(|| Self {
            names: context.task.question.names(),
            budget: context.work(),
            rows: Vec::new(),
            words: Vec::new(),
            doubles: Vec::new(),
            large: Vec::new(),
        })
    }

    pub(super) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// Takes plain rows from the start of `left`, and returns how many.
    pub(super) fn load(&mut self, rows: &Rows, left: Range<usize>) -> usize {
        let Some(&[d_column, _]) = rows.layout.order() else { return 0 };
        let mut length = 0;
        for index in left.take(MAX_ROWS) {
            let text = rows.get(index).1;
            length += text.len();
            if self.add(index, text, d_column).is_none()
                || (length >= MAX_TEXT && self.rows.len().is_multiple_of(LANES))
            {
                break;
            }
        }
        self.rows.len()
    }

    /// Adds a row that is two numbers without leading zeros, and one separator between them.
    #[inline]
    fn add(&mut self, index: usize, text: &[u8], d_column: usize) -> Option<()> {
        let gap = text.iter().position(|byte| !byte.is_ascii_digit())?;
        if !b" \t,;".contains(&text[gap]) || text.len() > MAX_ROW {
            return None;
        }
        let mut places = [0..gap, gap + 1..text.len()];
        places.swap(0, d_column);
        let (d, p) = (&text[places[0].clone()], &text[places[1].clone()]);
        if *d.first()? == b'0' || *p.first()? == b'0' {
            return None;
        }
        let narrow = (p.len() <= DOUBLE_DIGITS).then(|| short(d).zip(short(p))).flatten();
        let width = if let Some((d, p)) = narrow {
            if let (Ok(d), Ok(p)) = (d.try_into(), p.try_into()) {
                self.words.push((d, Prime::assume(p).ok()?));
                Width::Word
            } else {
                self.doubles.push((d, Prime::assume(p).ok()?));
                Width::Double
            }
        } else {
            self.large.push((decimal::parse(d)?, Prime::assume(decimal::parse(p)?).ok()?));
            Width::Large
        };
        self.rows.push(Row { index, places, width });
        Some(())
    }

    /// Prints the record of each row, or has `fall_back` do so, and empties the batch.
    pub(super) fn answer(
        &mut self,
        rows: &Rows,
        printer: &mut Printer,
        mut fall_back: impl FnMut(usize, &mut Printer),
    ) {
        let mut words = solve(&mut self.words, &self.budget);
        let mut doubles = solve(&mut self.doubles, &self.budget);
        let mut large = solve(&mut self.large, &self.budget);
        for Row { index, places: [d, p], width } in self.rows.drain(..) {
            let text = rows.get(index).1;
            let (names, arguments) = (self.names, [&text[d], &text[p]]);
            let printed = match width {
                Width::Word => words.next().flatten().map(|a| print(printer, names, arguments, a)),
                Width::Double => {
                    doubles.next().flatten().map(|a| print(printer, names, arguments, a))
                }
                Width::Large => large.next().flatten().map(|a| print(printer, names, arguments, a)),
            };
            printed.unwrap_or_else(|| fall_back(index, printer));
        }
    }
}

/// The answers to `problems`, which are then forgotten.
fn solve<T: Natural>(
    problems: &mut Vec<(T, Prime<T>)>,
    budget: &Budget,
) -> impl Iterator<Item = Option<Answer<Solution<T>>>> + use<T> {
    let answers = represent::solve_primes(problems, budget);
    problems.clear();
    answers.into_iter().map(Result::ok)
}

#[inline]
fn print<T: Natural + Digits>(
    printer: &mut Printer,
    names: &[&str],
    arguments: [&[u8]; 2],
    answer: Answer<Solution<T>>,
) {
    printer.begin(names, arguments);
    match answer {
        Answer::Solved(Solution { x, y }) => {
            printer.status(Status::Solved);
            printer.open("solutions");
            if arguments[0] == b"1" && x != y {
                let (low, high) = ((&x).min(&y), (&x).max(&y));
                printer.tuple(&[low, high]);
                printer.tuple(&[high, low]);
            } else {
                printer.tuple(&[x, y]);
            }
            printer.close();
        }
        Answer::None(obstruction) => {
            printer.status(Status::None);
            printer.open("solutions");
            printer.close();
            printer.plain_reason(Status::None, &obstruction);
        }
    }
    printer.finish();
}

/// The value of `digits` if it is below 2¹²⁸, by pieces short enough to need no allocation.
#[inline]
fn short(digits: &[u8]) -> Option<u128> {
    const PIECE: usize = 19;
    let word = |piece| decimal::parse(piece).map(|value| u128::from(value.low_word()));
    let mut pieces = digits.rchunks(PIECE).rev();
    let head = word(pieces.next()?)?;
    pieces.try_fold(head, |value, piece| {
        value.checked_mul(10u128.pow(PIECE as u32))?.checked_add(word(piece)?)
    })
}
