//! The integer points of a line, by the extended Euclidean algorithm.

use std::collections::VecDeque;

use arith::IBig;
use arith::ibig::ops::Abs;

use super::notation::{content, pair, short, signed, sum};
use super::substitution::{Linear, linear};
use super::{Mark, Table, Working};
use crate::number::bits;

/// The rows that are shown at each end of a long table.
const ENDS: usize = 6;

/// Says whether the `line` has integer points, and finds one if so.
pub(super) fn has_points(line @ [p, q, r]: &Linear, out: &mut Working) -> bool {
    let divisor = content([p, q]);
    let gcd = format!("gcd({}, {}) = {}", signed(p), signed(q), short(&divisor));
    let has = format!("The line {} = 0 has", linear(line, ["x", "y"]));
    if bits(&(r % &divisor)) > 0 {
        out.begin(0, format!("{has} no integer point, as {gcd} does not divide {}.", signed(r)));
        return false;
    }
    out.begin(0, format!("{has} integer points, as {gcd} divides {}.", signed(r)));
    let (mut point, factor) = ((p.signum(), q.signum()), -r / &divisor);
    let mut reason = "One of them is".to_string();
    if bits(p) > 0 && bits(q) > 0 && bits(r) > 0 {
        out.say(0, "Euclid's algorithm reaches the gcd. Each row is the one two above, minus the quotient times the one above:");
        let table;
        (table, point) = euclid(p, q);
        out.show(1, table);
        reason = format!("Multiplied by {}, the last row gives", signed(&factor));
    }
    let (point, step) = ((point.0 * &factor, point.1 * &factor), (q / &divisor, -p / &divisor));
    out.say(
        0,
        format!(
            "{reason} the point {}. The others differ from it by multiples of {}.",
            pair(&point),
            pair(&step)
        ),
    );
    true
}

/// The table for p, q ≠ 0, and the x and y of its last row, at which p·x + q·y is the gcd.
fn euclid(p: &IBig, q: &IBig) -> (Table, (IBig, IBig)) {
    let (mut above, mut last) = ([p.abs(), p.signum(), 0.into()], [q.abs(), 0.into(), q.signum()]);
    if above[0] < last[0] {
        std::mem::swap(&mut above, &mut last);
    }
    // A row that may be left out is kept as numbers, since writing them costs more than finding them.
    let mut kept = VecDeque::from([(None, above.clone()), (None, last.clone())]);
    let mut has_gap = false;
    while bits(&(&above[0] % &last[0])) > 0 {
        let quotient = &above[0] / &last[0];
        let next = [0, 1, 2].map(|i| &above[i] - &quotient * &last[i]);
        above = std::mem::replace(&mut last, next);
        kept.push_back((Some(quotient), last.clone()));
        if kept.len() > 2 * ENDS {
            has_gap = kept.remove(ENDS).is_some();
        }
    }
    let cells = |(quotient, row): &(Option<IBig>, [IBig; 3])| {
        [quotient.as_ref().map(signed).unwrap_or_default()]
            .into_iter()
            .chain(row.iter().map(signed))
            .collect()
    };
    let mut rows: Vec<_> = kept.iter().map(cells).collect();
    if has_gap {
        rows.insert(ENDS, Table::gap(4));
    }
    let header = vec!["quotient".into(), sum(&[(p, "x"), (q, "y")]), "x".into(), "y".into()];
    let mark = Some(Mark { row: rows.len() - 1, label: "gcd".into() });
    let [_, x, y] = last;
    (Table { header, rows, mark }, (x, y))
}
