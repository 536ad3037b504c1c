//! A problem as it was typed, and the options that say which part of its answer is wanted.

use calculator::Argument::{Equation, Integer};
use calculator::arith::IBig;
use calculator::arith::ibig::ops::UnsignedAbs;
use calculator::formula::{self, sum};
use calculator::number::Statement;
use calculator::question::{Contfrac, Form, Listing, Pell, Points, Solve, Sqrt, Squares, Values};
use calculator::{Argument, Question};
use serde_json::{Value, json};

/// The heading of a problem, from the `texts` that gave its `arguments`.
pub(crate) fn heading(question: &Question, texts: &[String], arguments: &[Argument]) -> String {
    let text = |index: usize| texts.get(index).map_or("1", String::as_str);
    // A coefficient that was typed as an expression stays one.
    let term = |index: usize, sign: i8, symbol: &str| match &arguments[index] {
        Integer(n) if digits(&n.value) == text(index) => (&n.value * sign, symbol.to_string()),
        _ => (sign.into(), format!("({})*{symbol}", text(index))),
    };
    let form = || [term(0, 1, "x^2"), term(1, 1, "x*y"), term(2, 1, "y^2")];
    let equation = |terms: &[(IBig, String)], right: &str| {
        let left: Vec<_> = terms.iter().map(|(factor, symbol)| (factor, symbol.as_str())).collect();
        format!("{} = {right}", sum(&left))
    };
    match question {
        Question::Solve(_) => equation(&[(1.into(), "x^2".into()), term(0, 1, "y^2")], text(1)),
        Question::Pell(_) => equation(&[(1.into(), "x^2".into()), term(0, -1, "y^2")], text(1)),
        Question::Form(_) => equation(&form(), text(3)),
        Question::Values(_) if texts.len() > 1 => equation(&form(), "n"),
        Question::Values(_) => format!("{} = n", text(0)),
        Question::Equation(_) => match arguments {
            [Equation(equation)] if equation.typed.is_empty() => formula::equation(equation),
            [Equation(equation)] => equation.typed.clone(),
            [Argument::Statement(statement)] => match &**statement {
                Statement::One(it, _) => it.typed.clone(),
                Statement::Two(it) => it.typed.clone(),
                Statement::Three(it) => it.typed.clone(),
            },
            _ => text(0).into(),
        },
        Question::Squares(_) => format!("{} = {}", squares(text(0)), text(1)),
        Question::Sqrt(_) => format!("x^2 ≡ {} (mod {})", text(0), text(1)),
        Question::Contfrac(_) if texts.len() > 1 => format!("({})/({})", text(0), text(1)),
        Question::Factor | Question::Contfrac(_) => text(0).into(),
    }
}

/// The sum of `k` squares, with dots if that is long.
fn squares(k: &str) -> String {
    match k.parse::<u8>() {
        Ok(k @ 1..=4) => (1..=k).map(|i| format!("x_{i}^2")).collect::<Vec<_>>().join(" + "),
        _ => format!("x_1^2 + … + x_{{{k}}}^2"),
    }
}

/// The `Options` of a question, by their names on a line.
pub(crate) fn options(question: &Question) -> Value {
    let bound = |bound: &Option<IBig>| bound.as_ref().map(digits);
    let (mut options, count, limit) = match question {
        Question::Solve(Solve { primitive, signed, assume_prime, listing, .. }) => {
            let own =
                json!({ "primitive": primitive, "signed": signed, "assume-prime": assume_prime });
            with_listing(own, listing)
        }
        Question::Form(Form { primitive, listing }) => {
            with_listing(json!({ "primitive": primitive }), listing)
        }
        Question::Sqrt(Sqrt { assume_prime, listing }) => {
            with_listing(json!({ "assume-prime": assume_prime }), listing)
        }
        Question::Pell(Pell { primitive, within, count, limit, .. }) => {
            (json!({ "primitive": primitive, "within": bound(within) }), *count, *limit)
        }
        Question::Equation(Points {
            positive, within, primitive, rational, count, limit, ..
        }) => {
            let own = json!({ "positive": positive, "within": bound(within), "primitive": primitive, "rational": rational });
            (own, *count, *limit)
        }
        Question::Squares(Squares { all, positive, signed, count, limit }) => {
            (json!({ "all": all, "positive": positive, "signed": signed }), *count, *limit)
        }
        Question::Contfrac(Contfrac { convergents, count, limit }) => {
            (json!({ "convergents": convergents }), *count, *limit)
        }
        Question::Values(Values { from, within, primes, primitive, ways, count, limit }) => {
            let own = json!({
                "from": bound(from),
                "within": bound(within),
                "primes": primes,
                "primitive": primitive,
                "ways": ways,
            });
            (own, *count, *limit)
        }
        Question::Factor => (json!({}), false, None),
    };
    options["count"] = count.into();
    options["limit"] = limit.map(|limit| limit.to_string()).into();
    options
}

fn with_listing(mut options: Value, listing: &Listing) -> (Value, bool, Option<u64>) {
    options["unsorted"] = listing.unsorted.into();
    (options, listing.count, listing.limit)
}

/// Whether `--limit` leaves a continued fraction whole. Its record does not tell.
pub(crate) fn is_whole_fraction(question: &Question, arguments: &[Argument]) -> bool {
    let (Question::Contfrac(Contfrac { limit: Some(limit), .. }), [Integer(a), Integer(b)]) =
        (question, arguments)
    else {
        return false;
    };
    let limit = usize::try_from(*limit).unwrap_or(usize::MAX);
    let (a, b) = (&a.value * b.value.signum(), (&b.value).unsigned_abs());
    contfrac::quotients(&a, &b).is_ok_and(|mut quotients| quotients.nth(limit).is_none())
}

/// As `to_string`, but quick for long numbers too.
pub(crate) fn digits(value: &IBig) -> String {
    sum(&[(value, "")])
}
