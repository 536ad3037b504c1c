//! Equations as forums decorate them. Each is read as the clean equation or refused, and never read
//! as another.

use calculator::number::{self, Error, Meter, Statement};
use calculator::record::Remark;
use calculator::text::plain;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

fn read(text: &str) -> Result<Statement, Error> {
    number::parse_statement(&plain(text), &mut Meter::default())
}

/// All that decides the answer, or `None` for a refusal.
fn meaning(text: &str) -> Option<String> {
    fn of<const N: usize, const L: usize, const T: usize>(
        it: number::Quadratic<N, L, T>,
    ) -> String {
        let conditions = std::collections::BTreeSet::from_iter(it.at_least_zero);
        format!("{:?} {:?} {conditions:?} {:?}", it.unknowns, it.coefficients, it.nonzero)
    }
    Some(match read(text).ok()? {
        Statement::One(it, modulus) => format!("{} {:?}", of(it), modulus.map(|it| it.value)),
        Statement::Two(it) => of(it),
        Statement::Three(it) => of(it),
    })
}

/// An equation in which every unknown occurs, and the unknowns.
fn equations() -> impl Strategy<Value = (String, Vec<&'static str>)> {
    let names = select(vec![vec!["x"], vec!["x", "y"], vec!["m", "n"], vec!["x", "y", "z"]]);
    let terms = [select(vec!["", "2", "61"]), select(vec!["", "3"]), select(vec!["", "5"])];
    let layout =
        (select(vec!["", " "]), select(vec!["", "-"]), select(vec!["^2", "²", "^{2}", ""]));
    (names, terms, layout, 1..3000u32).prop_map(|(names, terms, (gap, sign, power), constant)| {
        let terms: Vec<_> =
            names.iter().zip(terms).map(|(x, a)| format!("{a}{x}{power}")).collect();
        (format!("{sign}{}{gap}={gap}{constant}", terms.join(&format!("{gap}+{gap}"))), names)
    })
}

const BEFORE: [&str; 14] = [
    "",
    "",
    "",
    "Solve ",
    "Solve: ",
    "2. ",
    "(2) ",
    "12) ",
    "3\n",
    "3\t",
    "Find all solutions of ",
    "Problem 4. ",
    "Q: ",
    "\u{200b}",
];
const AFTER: [&str; 9] =
    ["", "", "", " (2)", r"\quad(2)", r"\qquad (12)", r"\ (3)", "\n(1)", r" \tag{2}"];
const SEPARATORS: [&str; 16] = [
    ", ", ",", " ", "; ", ";", "\n", "\r\n", "\t", r" \quad ", r",\quad ", r"\,", r"\ ", r"\;",
    " and ", " && ", " where ",
];
const WRAPPERS: [(&str, &str); 8] = [
    ("", ""),
    ("", ""),
    ("", ""),
    ("$", "$"),
    ("$$", "$$"),
    (r"\(", r"\)"),
    (r"\[", r"\]"),
    ("`", "`"),
];
const ENDINGS: [&str; 6] = ["", "", ".", "?", ";", " (7)"];

/// A way to type conditions on the `names`, and the plain way.
fn conditions(names: &[&str], kind: usize, separator: &str) -> (String, String) {
    let each = |bound: &str, separator: &str| {
        Vec::from_iter(names.iter().map(|x| format!("{x}{bound}"))).join(separator)
    };
    let (list, tight) = (names.join(", "), names.join(","));
    match kind {
        0 => (format!("{tight}>0"), each(">0", ",")),
        1 => (format!("{list} ≥ 1"), each(">0", ",")),
        2 => (format!(r"({list} \gt 0)"), each(">0", ",")),
        3 => (format!("0 <= {list}"), each(">=0", ",")),
        4 => (each(">0", separator), each(">0", ",")),
        5 => (each(" < 10", separator), each("<10", ",")),
        6 => ("in positive integers".into(), each(">0", ",")),
        7 => ("in non-negative integers".into(), each(">=0", ",")),
        8 => (format!(r"{list} \in \mathbb{{Z}}"), "1>0".into()),
        9 => (format!("{tight} ∈ ℤ"), "1>0".into()),
        _ => (String::new(), "1>0".into()),
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 5000,
        rng_seed: RngSeed::Fixed(1908),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_decorated_equation_is_the_clean_one_or_invalid(
        (equation, names) in equations(),
        (before, after, ending) in (select(&BEFORE[..]), select(&AFTER[..]), select(&ENDINGS[..])),
        (separator, inner) in (select(&SEPARATORS[..]), select(&SEPARATORS[..])),
        (open, close) in select(&WRAPPERS[..]),
        (kind, is_wrapped_apart) in (0..12usize, any::<bool>()),
    ) {
        let (typed, conditions) = conditions(&names, kind, inner);
        let clean = format!("{equation},{conditions}").replace(",1>0", "");
        let text = match (typed.is_empty(), is_wrapped_apart) {
            (true, _) => format!("{before}{open}{equation}{after}{close}{ending}"),
            (_, true) => format!("{before}{open}{equation}{after}{close}{separator}{open}{typed}{close}{ending}"),
            _ => format!("{before}{open}{equation}{after}{separator}{typed}{close}{ending}"),
        };
        let (expected, found) = (meaning(&clean), meaning(&text));
        prop_assert!(expected.is_some(), "{clean}");
        prop_assert!(found.is_none() || found == expected, "{text:?}: {found:?}");

        // Following the first reading of each ambiguity ends, and not at another equation.
        let mut text = text;
        for _ in 0..10 {
            let Err(Error::Ambiguous(ambiguity)) = read(&text) else { break };
            [text, _] = ambiguity.readings;
        }
        prop_assert!(!matches!(read(&text), Err(Error::Ambiguous(_))), "{text:?}");
        prop_assert!(meaning(&text).is_none_or(|it| Some(it) == expected), "{text:?}");
    }
}

#[test]
fn spellings_of_conditions_are_read() {
    let clean = meaning("x^2+y^2=2025, x>0, y>0");
    for text in [
        "x^2+y^2=2025\nx,y>0",
        "x^2+y^2=2025\r\nx > 0\r\ny > 0\r\n",
        "x^2+y^2=2025; x, y ≥ 1;",
        r"\[x^2+y^2=2025 \quad x, y \geqslant 1\]",
        "$x^2+y^2=2025$ $x$, $y > 0$.",
        "x^2+y^2=2025 (x > 0) (y > 0)",
        "x, y > 0 and x^2+y^2=2025",
        "x^2+y^2=2025, 0 < x, y",
        "SOLVE in positive integers: х² + у² = 2025?",
        "`𝑥^2 + 𝑦^2 = 20\u{200b}25` (in positive integers)",
        "{x^2+y^2 == 2025, x, y ∈ ℤ, x, y > 0}",
    ] {
        assert_eq!(meaning(text), clean, "{text}: {:?}", read(text).err());
    }
    let congruence = meaning("x^2+x+1=0 mod 91");
    assert!(congruence.as_ref().is_some_and(|it| it.ends_with("Some(91)")));
    for text in [
        "x^2+x+1 ≡ 0 (mod 7*13).",
        r"x^2+x+1 \equiv 0 \pmod{91}",
        "x^2+x+1 (mod 91)",
        "x^2+x+1=0 modulo 91",
        r"x^2+x+1 ≡ 0\ (\text{mod } 91)",
    ] {
        assert_eq!(meaning(text), congruence, "{text}");
    }
}

#[test]
fn an_ambiguity_spells_out_both_readings() {
    for (text, readings) in [
        ("x^2+y^2=2025 x,y>0", ["x^2+y^2=2025, x, y>0", "x^2+y^2=2025*x, y>0"]),
        ("x^2 - 61y^2 = 1 (2), x > 0", ["x^2 - 61y^2 = 1, x > 0", "x^2 - 61y^2 = 1*2, x > 0"]),
        ("2. x^2+y^2=50", ["x^2+y^2=50", "2*x^2+y^2=50"]),
        ("(2) -x^2+y^2=5", ["-x^2+y^2=5", "2 -x^2+y^2=5"]),
        ("x^2 - 3y^2 = +-1", ["x^2 - 3y^2 = 1", "x^2 - 3y^2 = -1"]),
        ("x^2 - 3y^2 = +/- 1", ["x^2 - 3y^2 = 1", "x^2 - 3y^2 = -1"]),
        (r"x^2 = 3y^2 \pm 1", ["x^2 = 3y^2 + 1", "x^2 = 3y^2 - 1"]),
        ("xy=6, x, y ∈ ℕ", ["xy=6, x, y > 0", "xy=6, x, y >= 0"]),
        ("xy=6, x>2 y>1", ["xy=6, x>2, y>1", "xy=6, x>2*y>1"]),
        ("xy=6, 0<x<5 -3<y", ["xy=6, 0<x<5, -3<y", "xy=6, 0<x<5-3<y"]),
    ] {
        let Err(Error::Ambiguous(ambiguity)) = read(text) else {
            panic!("{text}: {:?}", read(text))
        };
        assert_eq!(ambiguity.readings, readings);
        assert!(readings.iter().all(|it| read(it).is_ok()), "{text}");
    }
}

#[test]
fn what_programs_print_keeps_its_meaning() {
    for (text, clean) in [
        ("x^2+-3*y^2=1", "x^2-3y^2=1"),
        ("+-3*x^2+y=1", "-3x^2+y=1"),
        ("x^2 + y^2 == 2 y && x > 0", "x^2+y^2=2y,x>0"),
        ("x^2 = 2 y, x > 0", "x^2=2y,x>0"),
        ("y = x^2 + x, y > 0", "y=x^2+x,y>0"),
        ("x y == 60 && x > 2 y > 0", "xy=60,x>2y,2y>0"),
        ("x^2 + y^2 = sqrt (625)", "x^2+y^2=25"),
        ("x^2 + y^2 =\n20 +\n(5)", "x^2+y^2=25"),
        ("y = x^2\n+ x, y > 0", "y=x^2+x,y>0"),
        ("(2) - x^2 = y", "2-x^2=y"),
        ("1e+2x + y = 1e+03", "100x+y=1000"),
        ("xy = 12, 0<2 x<y", "xy=12,0<2x<y"),
        ("x + y = 12\\ 34", "x+y=1234"),
    ] {
        assert!(meaning(text).is_some_and(|it| Some(it) == meaning(clean)), "{text}");
    }
}

#[test]
fn a_doubtful_reading_that_stands_is_remarked_on() {
    for (text, remark) in [
        ("X^2-5x+6=0", Remark::TwoCases(["X", "x"].map(String::from).into())),
        ("x^2 = 3y^2 +- 1", Remark::PlusMinus),
        ("y = +-2x", Remark::PlusMinus),
        ("xy = 60, x < 10 y < 20", Remark::SpacedFactor("y".into())),
        ("x^2+y^2 = 25 x and y > 0", Remark::SpacedFactor("x".into())),
        ("x+y=5, 0 < x, y < 4", Remark::OpenRange),
        ("2x = 6 cm", Remark::SpacedFactor("cm".into())),
        ("x^2 = 49 x, x > 0", Remark::SpacedFactor("x".into())),
        ("x^2 = 49\ny", Remark::SpacedFactor("y".into())),
        ("(a) x + 3 = 5", Remark::SecondUnknown("a".into())),
        ("x^2 = 25, n > 0", Remark::SecondUnknown("n".into())),
    ] {
        assert_eq!(read(text).unwrap().remarks(), [remark], "{text}");
    }
}

#[test]
fn a_refusal_names_its_true_cause() {
    for (text, cause) in [
        ("Find x^2 - 61y^2 = 1 in positive integers", "the word 'Find'"),
        ("x^2 + y^2 = 25 for x, y > 0", "the word 'for'"),
        ("Решить x^2 + y^2 = 25", "the word 'Решить'"),
        ("x = 2 or y", "the word 'or'"),
        ("a^2+b^2+c^2+d^2 = 2025", "`squares 4 N`"),
        ("ax+by=c", "more than three unknowns"),
        ("2e+3f=1000", "power of ten"),
        ("2e+3f=g", "power of ten"),
        ("x^2 = 1e+4", "power of ten"),
        ("x^2=pi", "'pi'"),
        ("x = ln 2", "two numbers"),
        ("2 = ln x", "'ln'"),
        ("X^2+xy+y^2=91", "both X and x"),
        ("(a) x + y = 5", "'a' may be the label"),
        ("x + y = 5 (i)", "'i' may be the label"),
        ("(a) 3x + 5y = 47", "'a' may be the label"),
        ("3x + 5y = 47\nA", "'A' may be the label"),
        ("$x^2 = 49$ $x$", "'x' may be the label"),
        ("x^2 ≡ 4 (5)", "(mod 7)"),
        ("a^2+b^2=25, x>0", "x in a condition"),
        ("x", "is no equation"),
        ("100k", "is no equation"),
        ("y = √4x", "reach of a root"),
        ("y = x^1/2", "reach of a root"),
        ("x+y+z=9, 0 < x, y, z < 5", "between two bounds"),
        ("x/2 = 1 mod 4", "denominator"),
        ("x^2 ≡ 1", "modulus"),
        ("x^2 = 1 mod 0", "modulus"),
        ("xy = 1 (mod 5)", "several unknowns"),
        ("xy = 6, x, y ∈ Z^+", "a set that is not read"),
        ("2) x + y = 5", "type only the equation"),
    ] {
        let message = read(text).map_or_else(|error| error.to_string(), |_| "read".into());
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn a_form_keeps_its_values() {
    let form = |text| number::parse_form(text, &mut Meter::default());
    assert_eq!(form("27n^2 - mn + m^2"), Ok([1, -1, 27].map(Into::into)));
    assert_eq!(form("(2x^2 + 6y^2)/2"), Ok([1, 0, 3].map(Into::into)));
    for text in
        ["(x^2+y^2)/2", "x^2+y^2=0", "x^2+y^2+1", "x^2+y^2, x>0", "(x^3+xy^2)/x", "x^2", "x^3+y^2"]
    {
        assert_eq!(form(text), Err(Error::NoForm), "{text}");
    }
}
