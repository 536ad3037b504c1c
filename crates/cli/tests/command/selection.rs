//! The smallest, the positive and the number of solutions, and what is said beside them.

use serde_json::{Value, json};

use crate::{feed, run, run_with};

#[test]
fn each_option_has_its_json_shape() {
    for (arguments, members) in [
        ("equation xy=6 --positive --limit 1", json!({"solutions": [["2", "3"]], "families": []})),
        ("solve xy=6 --positive --count", json!({"count": "4", "solutions": null})),
        ("equation xy=6 --count --limit 3", json!({"count": "3"})),
        ("equation xy=6 --count --limit 1000", json!({"count": "8"})),
        ("equation x=y --count --limit 1000", json!({"count": "1000"})),
        ("equation x=y --count", json!({"count": "infinite"})),
        ("equation x=y --limit 0", json!({"solutions": [], "more": null})),
        ("equation x=y,x>0", json!({"more": true, "equation": "x - y = 0, x >= 1"})),
        ("equation 1 0 1 0 0 -2 --positive", json!({"solutions": [["1", "1"]], "more": null})),
        ("pell 2 7 --within 4", json!({"solutions": [["3", "1"]], "unit": null})),
        ("pell 2 7 --limit 1", json!({"solutions": [["3", "1"]], "unit": ["3", "2"]})),
        ("pell 10^40+121 -121 --limit 1 --effort low", json!({"unit": null})),
        (
            "contfrac √2 --limit 2 --convergents",
            json!({"quotients": ["1", "2"], "convergents": [["1", "1"], ["3", "2"]], "period": null}),
        ),
        ("contfrac 415/93 --limit 2", json!({"quotients": ["4", "2"]})),
        ("contfrac 415/93 --count", json!({"count": "0"})),
        ("squares 3 101 --limit 1 --positive", json!({"solutions": [["1", "6", "8"]]})),
        ("squares 1 49", json!({"solutions": [["7"]]})),
    ] {
        let record = run(&format!("{arguments} --json")).record();
        assert_eq!(record["status"], "solved", "{arguments}");
        for (key, value) in members.as_object().unwrap() {
            assert_eq!(&record[key], value, "{key} of {arguments}");
        }
    }
}

#[test]
fn typed_conditions_keep_what_a_search_keeps() {
    type Condition = (&'static str, fn(i64, i64) -> bool);
    let conditions: [Condition; 4] = [
        ("0 < x <= y", |x, y| 0 < x && x <= y),
        ("x/2 > y/3 - 1 and y ≥ -4", |x, y| 3 * x > 2 * y - 6 && y >= -4),
        ("-3 < x + y < 5", |x, y| -3 < x + y && x + y < 5),
        ("x < 0 && 2y >= x", |x, y| x < 0 && 2 * y >= x),
    ];
    let (mut rows, mut expected) = (String::new(), Vec::new());
    for seed in 0..600i64 {
        let [a, b, c, d, e, f] =
            [3, 5, 7, 11, 13, 17].map(|p| (seed * seed + seed / p) % p - p / 2);
        let (text, holds) = conditions[seed as usize % 4];
        rows += &format!("{a}x^2 + {b}xy + {c}y^2 + {d}x + {e}y + {f} = 0, {text}\n");
        let is_root = |x, y| a * x * x + b * x * y + c * y * y + d * x + e * y + f == 0;
        let square = (-20..=20).flat_map(|x| (-20..=20).map(move |y| [x, y]));
        expected.push(square.filter(|&[x, y]| is_root(x, y) && holds(x, y)).collect::<Vec<_>>());
    }
    let ask = |options: &str| feed(&format!("equation --within 20{options}"), &rows).records();
    let as_json = |points: &[[i64; 2]]| -> Value {
        points.iter().map(|point| json!(point.map(|it| it.to_string()))).collect()
    };
    let (all, counts, smallest) = (ask(""), ask(" --count"), ask(" --limit 3"));
    for (i, mut points) in expected.into_iter().enumerate() {
        assert_eq!(all[i]["solutions"], as_json(&points), "{}", all[i]);
        assert_eq!(counts[i]["count"], points.len().to_string(), "{}", all[i]);
        points.sort_by_key(|[x, y]| x.abs().max(y.abs()));
        points.truncate(3);
        assert_eq!(smallest[i]["solutions"], as_json(&points), "{}", all[i]);
    }
}

#[test]
fn none_says_which_solutions_are_meant() {
    for (arguments, words) in [
        ("equation x+y=1 --positive", "no solution has both unknowns above 0"),
        ("equation x^2-2y^2=1,y>x>0 --count", "no solution meets the conditions"),
        ("equation x=y,x>9 --within 5 --limit 1", "between -5 and 5 meets the conditions"),
        ("equation x^2+y^2=3 --positive", "is never 3 modulo 4"),
        ("pell 61 --within 1000", "no positive solution has x up to 1000"),
        ("pell 3 -1 --limit 1", "is never"),
    ] {
        run(arguments).fails(1, words);
    }
}

#[test]
fn a_problem_gets_one_reason_however_it_is_put() {
    let pairs = [2, 3, 5, 6, 7, 10, 12, 34, 79].map(|d| (-40..=40).map(move |n: i32| (d, n)));
    let pairs: Vec<_> = pairs.into_iter().flatten().filter(|pair| pair.1 != 0).collect();
    let numbers: String = pairs.iter().map(|(d, n)| format!("{d} {n}\n")).collect();
    for (command, sign) in [("pell", '-'), ("solve", '+')] {
        let equations: String =
            pairs.iter().map(|(d, n)| format!("x^2{sign}{d}y^2={n}\n")).collect();
        let as_equations = feed("equation", equations).records();
        for (one, other) in feed(command, &numbers).records().iter().zip(as_equations) {
            assert_eq!(one["reason"], other["reason"], "{one}");
        }
    }
}

#[test]
fn a_period_that_is_given_up_leaves_its_first_quotients() {
    let unfinished = run("contfrac sqrt(10^40+121) --timeout 0.05");
    unfinished.fails(3, "only the first 20");
    assert_eq!(unfinished.stdout, run("contfrac sqrt(10^40+121) --limit 20").stdout);
}

#[test]
fn a_shared_step_is_written_once() {
    let text = run("equation x^2-2y^2=7").stdout;
    assert_eq!((text.matches("->").count(), text.lines().count()), (1, 4), "{text}");
}

#[test]
fn each_kind_of_remark_is_made_once() {
    let endless = run("equation n=m^2 --positive");
    assert_eq!(endless.stdout.lines().count(), 10);
    endless.fails(0, "infinitely many");
    endless.fails(0, "the columns are m and n");
    run("equation x+y=5,0<x,y<4").fails(0, "only one bound");
    assert_eq!(run("equation xy=1").stderr, "");

    let accounts = run_with("sqrt", "4 5\n(1) 5\n(4) 5\n".repeat(600).as_bytes());
    assert!(accounts.stdout.starts_with("4 5: 2, 3\n1 5: 1, 4\n"));
    accounts.fails(0, "line 2: a number in parentheses");
    assert_eq!(accounts.stderr.lines().count(), 1);
    assert_eq!(run_with("factor", b"(2+3)\n(2)(3)").stderr, "");
}

#[test]
fn a_spreadsheet_may_have_a_column_of_equations() {
    let expected = feed("equation", "x^2 + y^2 = 25, x > 0\nxy - 6").records();
    for table in [
        "equation\nx^2 + y^2 = 25, x > 0\nxy - 6",
        "id,Equation,note\n1,\"x^2 + y^2 = 25, x > 0\",\"two\nlines\"\n2,xy - 6,",
        "Homework for Monday\n\nequation;points\nx^2 + y^2 = 25, x > 0;3\nxy - 6;2",
        "who\tequation\nAda\tx^2 + y^2 = 25, x > 0\nequation,who\nxy - 6,Bo",
    ] {
        assert_eq!(feed("equation", table).records(), expected, "{table}");
    }
    feed("equation", "equation,note\nx^2 + y^2 = 25, x > 0, easy").fails(2, "commas in quotes");
    feed("equation", "Solve each equation\nxy=1").fails(2, "line 1");
}
