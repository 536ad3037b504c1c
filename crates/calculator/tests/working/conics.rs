//! The working of `pell` and `equation`, recomputed line by line and held against the libraries.

use std::collections::BTreeSet;

use calculator::arith::{Budget, IBig};
use calculator::number::{Meter, Setting, parse, parse_equation};
use calculator::question::{Pell, Points};
use calculator::working::{self, Working};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::checker::Checker;

/// The most lines of any working of the two.
const LONGEST: usize = 90;

fn of_equation(text: &str) -> Working {
    let equation = parse_equation(text, &mut Meter::default()).unwrap();
    working::equation(&equation, &Points::default(), &Budget::default()).unwrap_or_default()
}

fn of_pell(d: &str, n: &str, primitive: bool) -> Working {
    let [d, n] = [d, n].map(|it| parse(it, Setting::Quoted, &mut Meter::default()).unwrap());
    working::pell(&d.value, &n, &Pell { primitive, ..Pell::default() }, &Budget::default())
        .unwrap_or_default()
}

fn check_equation(coefficients @ [a, b, c, d, e, f]: [i32; 6]) {
    let working = of_equation(&format!("({a})x^2 + ({b})xy + ({c})y^2 + ({d})x + ({e})y + ({f})"));
    let (text, solutions) = (working.to_string(), conic::solve(coefficients));
    let Ok(solutions) = solutions else { return assert_eq!(text, "") };
    println!("{text}\n");
    assert!(text.contains(&format!("Kind: {}.", solutions.kind())));
    assert!(working.lines().len() <= LONGEST);
    let says_none = text.ends_with("So there is no solution.");
    let is_open = ["The working ends here", "so far"].iter().any(|words| text.contains(words));
    assert!(says_none == solutions.is_empty() || (is_open && !says_none));
    if text.contains(" digits)") || text.contains("too long") {
        return;
    }
    let checker = Checker::check(&working);
    if let Some(count) = checker.count {
        assert_eq!(count, solutions.points().len() + solutions.families().len());
    }
    if checker.claims_all {
        let near = solutions.within(100, &mut Budget::default()).unwrap();
        assert!(near.iter().all(|point| checker.points.contains(point)));
    }
}

#[test]
fn every_equation_with_the_smallest_coefficients() {
    for index in 0..3i32.pow(6) {
        check_equation([0, 1, 2, 3, 4, 5].map(|i| index / 3i32.pow(i) % 3 - 1));
    }
}

proptest! {
    #![proptest_config(Config { cases: 100, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn equations_of_every_kind(
        [a, b, c, d, e, f] in prop::array::uniform6(-6..=6i32),
        [x, y] in prop::array::uniform2(-3..=3i32),
    ) {
        // Any form, a product of two linear ones, and a multiple of a square.
        for [a, b, c] in [[a, b, c], [a * x, a * y + b * x, b * y], [c * x * x, 2 * c * x * y, c * y * y]] {
            check_equation([a, b, c, d, e, f]);
            check_equation([a, b, c, d, e, -(a * x * x + b * x * y + c * y * y + d * x + e * y)]);
        }
        // Two lines that cross, and two that are parallel.
        check_equation([a * d, a * e + b * d, b * e, a * f + c * d, b * f + c * e, c * f]);
        check_equation([a * a, 2 * a * b, b * b, a * (c + f), b * (c + f), c * f + x]);
    }
}

#[test]
fn small_pell_equations() {
    for d in [2, 3, 5, 8, 12, 13, 18, 34, 45, 61, 79, 94] {
        for (n, primitive) in
            (-40..=40).chain([-1156, 900, 1309]).flat_map(|n| [(n, false), (n, true)])
        {
            let (working, budget) =
                (of_pell(&d.to_string(), &n.to_string(), primitive), &mut Budget::default());
            let Ok(solutions) = pell::Problem::new(d, n).primitive(primitive).solve(budget) else {
                assert_eq!(working, Working::default());
                continue;
            };
            println!("{working}\n");
            let checker = Checker::check(&working);
            assert_eq!(solutions.class_count(), checker.count.unwrap_or(0).into());
            assert_eq!(
                working.lines().last().unwrap().starts_with("So there is no"),
                solutions.is_empty()
            );
            let least: BTreeSet<(IBig, IBig)> =
                solutions.classes(budget).unwrap().least().iter().cloned().collect();
            assert!(checker.points.is_subset(&least) && checker.points.len() == least.len().min(8));
        }
    }
}

#[test]
fn an_ellipse_shows_the_table_of_the_paper() {
    let text = of_equation("x^2 + 5y^2 = 435629").to_string();
    assert!(text.contains("1385   277  ← ν") && text.contains("Solutions in all: 8,"), "{text}");
}

#[test]
fn the_unknowns_keep_their_names() {
    let text = of_equation("y^2 - 3z^2 = 1").to_string();
    assert!(
        text.starts_with("y² − 3·z² − 1 = 0")
            && text.contains("y_j² − D·z_j²")
            && !text.contains('x'),
        "{text}"
    );
    // The working's own m and t make way.
    let text = of_equation("m^2 + t^2 = 13").to_string();
    assert!(
        text.contains("gcd(m, t) = 1") && text.contains("m′ = 13") && text.contains("k_j"),
        "{text}"
    );
    assert!(of_equation("t = k^2").to_string().ends_with("k = n, t = n², for every integer n"));
}

#[test]
fn a_root_0_has_no_sign_and_a_row_has_its_table() {
    let text = of_equation("x^2 + 7y^2 = 7").to_string();
    assert!(text.contains("only one root (1.5): w = 0") && !text.contains("±0"), "{text}");
    assert_eq!(of_pell("13", "27", false).to_string().matches("Row 7").count(), 1);
    assert!(of_equation("1234x + 567y = 1").to_string().contains("−17   37  ← gcd"));
}

#[test]
fn large_problems_get_a_short_working_that_claims_no_more_than_it_found() {
    let hard = "(3^200+268)*(5^150+1404)";
    let many = "(7*17*23*31*41*47*71*73*79*89*97*103)^4";
    let cases = [
        (of_pell("10^30+57", "-57", false), "the period of √D is longer than"),
        (of_pell("10^30+57", "2^61-1", true), "neither found a solution nor ruled one out"),
        (of_pell("2", many, false), "classes so far"),
        (of_pell("2", "2^8000", false), "The working ends here"),
        (of_pell("2^1000000+1", "1", false), "No working is shown"),
        (of_equation(&format!("xy + x = {many}")), "that were tried"),
        (of_equation("x^2 - 2 = 7*17*23*31*41*47*71*73*y"), "256 families"),
        (of_equation(&format!("x^2 - 2 = {many}*y")), "The working ends here"),
        (of_equation(&format!("x^2 + x + 2y^2 = ({many})^9")), ""),
        (of_equation("2^8000*x^2 + xy + 3^5000*y^2 + x = 5^3000*y"), ""),
        (of_equation("1234x^2 + 9876xy - 4321y^2 + 5678x + 8765y = 0"), "The working ends here"),
        (of_equation("2^8000*x + 3^5000*y = 1"), "for every integer t"),
    ];
    for (working, words) in cases {
        let text = working.to_string();
        println!("{text}\n");
        assert!(text.contains(words) && !text.contains("So there is no solution"));
        assert!(working.lines().len() <= LONGEST && text.len() < 20_000);
    }
    let equation =
        parse_equation(&format!("x^2 + y^2 = {hard} + 0"), &mut Meter::default()).unwrap();
    let text = working::equation(&equation, &Points::default(), &Budget::new(1 << 20))
        .unwrap()
        .to_string();
    assert!(text.contains("The working ends here: the next step would take too long"), "{text}");
}
