//! An infinite family of a record, as formulas and first members.

use calculator::arith::IBig;
use calculator::formula::sum;
use conic::Family;
use serde_json::{Value, json};

use crate::statement::digits;

/// The members that are given: those from −2 to 2.
const LISTED: usize = 5;

/// A `Family` of the protocol, for the numbers of two polynomials, of a start and a step, or of the
/// three forms of a cone.
pub(crate) fn describe(numbers: &[IBig], unknowns: &[String]) -> Option<Value> {
    let (start, rows) = numbers.split_last_chunk::<6>()?;
    let [p, q, k, r, s, l] = rows.clone();
    let rows = [[p, q, k], [r, s, l]];
    let family = match start {
        [] => Family::Polynomials { polynomials: rows },
        [x, y] => Family::Recurrence { start: (x.clone(), y.clone()), step: rows },
        _ => return Some(cone(numbers.as_chunks().0, unknowns)),
    };
    let [x, y] = unknowns else { return None };
    Some(of_conic(&family, [x, y]))
}

/// The forms in two letters that are no unknowns.
fn cone(forms: &[[IBig; 3]], unknowns: &[String]) -> Value {
    let is_free = |pair: &[&str; 2]| !unknowns.iter().any(|name| pair.contains(&name.as_str()));
    let [s, t] =
        [["s", "t"], ["m", "n"], ["u", "v"]].into_iter().find(is_free).unwrap_or(["p", "q"]);
    let [ss, st, tt] = [format!("{s}^2"), format!("{s}*{t}"), format!("{t}^2")];
    let forms: Value = forms.iter().map(|[a, b, c]| sum(&[(a, &ss), (b, &st), (c, &tt)])).collect();
    json!({ "parameters": [s, t], "forms": forms })
}

/// The polynomials in a parameter or else both steps, and the members at 0, 1, −1, ….
fn of_conic(family: &Family, [x, y]: [&str; 2]) -> Value {
    let members: Vec<_> =
        family.iter().take(LISTED).map(|(x, y)| [digits(&x), digits(&y)]).collect();
    match family {
        Family::Polynomials { polynomials } => {
            let t = ["t", "k"].into_iter().find(|name| ![x, y].contains(name)).unwrap_or("n");
            let formulas = (polynomials.each_ref())
                .map(|[a, b, c]| sum(&[(c, &format!("{t}^2")), (b, t), (a, "")]));
            json!({ "parameter": t, "formulas": formulas, "members": members })
        }
        Family::Recurrence { step, .. } => {
            let [[p, q, k], [r, s, l]] = step;
            let back = [[s.clone(), -q, q * l - s * k], [-r, p.clone(), r * k - p * l]];
            let steps = [step, &back]
                .map(|rows| rows.each_ref().map(|[a, b, c]| sum(&[(a, x), (b, y), (c, "")])));
            json!({ "steps": steps, "members": members })
        }
    }
}
