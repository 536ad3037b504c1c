//! `pell`, `equation`, and `contfrac` of an irrational.

use serde_json::{Value, json};

use crate::{feed, run, run_with, run_words};

#[test]
fn each_has_its_json_shape() {
    for (arguments, record) in [
        (
            "pell 2 7",
            json!({"d": "2", "n": "7", "solutions": [["3", "1"], ["5", "3"]], "unit": ["3", "2"]}),
        ),
        (
            "pell 2 --limit 2",
            json!({"d": "2", "n": "1", "solutions": [["3", "2"], ["17", "12"]], "unit": ["3", "2"]}),
        ),
        ("pell 5 4 --primitive --count", json!({"d": "5", "n": "4", "count": "2"})),
        (
            "equation -nb=-1",
            json!({"equation": "-bn + 1 = 0", "unknowns": ["b", "n"], "kind": "hyperbola",
                   "solutions": [["-1", "-1"], ["1", "1"]], "families": []}),
        ),
        (
            "solve y=x^2 --within 0",
            json!({"equation": "-x^2 + y = 0", "unknowns": ["x", "y"], "kind": "parabola",
                   "solutions": [["0", "0"]], "families": []}),
        ),
        (
            "contfrac √3 --convergents",
            json!({"x": "sqrt(3)", "quotients": ["1"], "period": ["1", "2"],
                   "convergents": [["1", "1"], ["2", "1"], ["5", "3"]]}),
        ),
        (
            "contfrac (1+sqrt(5))/2",
            json!({"x": "(1 + sqrt(5))/2", "quotients": [], "period": ["1"]}),
        ),
        ("contfrac 415/93", json!({"a": "415", "b": "93", "quotients": ["4", "2", "6", "7"]})),
    ] {
        for options in ["--json", "--json --timeout 1000"] {
            let mut expected = record.clone();
            expected["status"] = "solved".into();
            assert_eq!(run(&format!("{arguments} {options}")).record(), expected);
        }
    }
}

#[test]
fn the_families_of_a_record_give_the_points_within_a_box() {
    let integers = |row: &Value| -> Vec<i128> {
        row.as_array().unwrap().iter().map(|n| n.as_str().unwrap().parse().unwrap()).collect()
    };
    for equation in ["2b(b-1)=n(n-1)", "x^2=7y+2", "6x+10y=4", "n(n+1)/2=m^2", "x^2+y^2=25"] {
        let record = run(&format!("equation {equation} --json")).record();
        let mut points: Vec<_> =
            record["solutions"].as_array().unwrap().iter().map(integers).collect();
        for family in record["families"].as_array().unwrap() {
            if let Some(polynomials) = family["polynomials"].as_array() {
                let at = |t, c: Vec<i128>| c[0] + c[1] * t + c[2] * t * t;
                points.extend(
                    (-200..=200).map(|t| polynomials.iter().map(|c| at(t, integers(c))).collect()),
                );
                continue;
            }
            let [[p, q, k], [r, s, l]] =
                [0, 1].map(|i| integers(&family["step"][i]).try_into().unwrap());
            let (mut forward, mut back) = (integers(&family["start"]), integers(&family["start"]));
            for _ in 0..6 {
                let (x, y, determinant) = (back[0] - k, back[1] - l, p * s - q * r);
                back = vec![(s * x - q * y) * determinant, (p * y - r * x) * determinant];
                points.extend([forward.clone(), back.clone()]);
                forward =
                    vec![p * forward[0] + q * forward[1] + k, r * forward[0] + s * forward[1] + l];
            }
        }
        points.retain(|point| point.iter().all(|n| n.abs() <= 100));
        points.sort();
        let within = run(&format!("equation {equation} --within 100 --json")).record();
        assert!(
            within["solutions"].as_array().unwrap().iter().map(integers).eq(points),
            "{equation}"
        );
    }
}

#[test]
fn an_equation_is_read_however_it_is_written() {
    let expected = run("equation x^2-61y^2=1 --json").record();
    let spellings = [
        "x² − 61y² = 1",
        "x**2 - 61*y**2 - 1",
        "-61 y y + xx == 1",
        "(x-1)(x+1) = 61pow(y,2)",
        "(x+1)^3 - x^3 - 2x^2 = 3x + 61y^2 + 0xy + 2",
    ];
    for text in spellings {
        assert_eq!(run_words(&["equation", text, "--json"]).record(), expected, "{text}");
        assert_eq!(run_words(&["solve", text, "--json"]).record(), expected, "{text}");
    }
    let file = format!("# Fermat's\n\n{}\n\"x^2-61y^2=1\", # quoted\n", spellings.join("\r\n"));
    assert_eq!(feed("equation", file).records(), vec![expected; spellings.len() + 1]);
}

#[test]
fn what_is_no_quadratic_equation_in_two_unknowns_is_told_so() {
    for (text, cause) in [
        ("x^3+y^2=5", "has degree 3"),
        ("(x+y)^(10^9)", "degree above 8"),
        ("1+1=2", "no unknown"),
        ("(x+y)^2=x^2+2xy+y^2", "every pair"),
        ("1/x^2+1/y=1/6", "has degree 3"),
        ("x2+y2=25", "pasted power"),
        ("f(x)=4x^2+84x-15", "uses f as a function"),
        ("Reduce[x^2+y^2==25,{x,y},Integers]", "type only 'x^2+y^2==25'"),
        ("Eq(x**2+y**2,25)", "type only 'x**2+y**2 = 25'"),
        (r"x^2+y^2=\pi", r"LaTeX command \pi"),
        ("x+y=5,xy>0", "not of degree at most 1"),
        ("x>0,y>0", "no equation"),
        ("y=1+sqrt(x)", "one whole side"),
        ("2^x=y", "needs an integer for an exponent"),
        ("sin(x)=y", "unknown function 'sin'"),
        ("x^2+y^2!=25", "inequalities"),
        ("x+y=5#x", "primorial or a comment"),
        ("x=y=1", "second '='"),
        ("e^2+2e+1=f", "another letter"),
    ] {
        run(&format!("equation {text}")).fails(2, cause);
        run(&format!("solve {text} --json")).fails(2, cause);
        assert_eq!(feed("equation", format!("{text}\nxy=1")).records()[0]["line"], 1);
    }
}

#[test]
fn an_equation_needs_no_command() {
    let expected = run("equation x^2+y^2=25 --positive --json");
    for line in ["x^2+y^2=25 --positive --json", "--json --positive x^2+y^2=25"] {
        assert_eq!(run(line), expected, "{line}");
    }
    assert_eq!(run("-x^2=y^2-1").stdout, "-1 0\n0 -1\n0 1\n1 0\n");
    assert_eq!(run_words(&[r"x^2 \equiv 2 \pmod{7}"]).stdout, "3\n4\n");
    run("X^2-5x+6=0").fails(0, "X and x were read as two unknowns");
    run("pell 3 +-1").fails(2, "type '1' or '-1'");
}

#[test]
fn a_family_is_a_formula() {
    assert_eq!(run("equation t=k^2").stdout, "k = n, t = n^2, for every integer n\n");
    let pell = "(x, y) = (-1, 0), then (x, y) -> (3*x + 4*y, 2*x + 3*y) or its inverse, any number of times\n\
                (x, y) = (1, 0), then the same step or its inverse, any number of times\n";
    assert_eq!(run("equation x^2-2y^2=1").stdout, pell);
}

#[test]
fn a_modulus_that_is_named_does_rule_the_equation_out() {
    let forms = (-6..=6).flat_map(|c| (0..3).flat_map(move |b| (1..4).map(move |a| [a, b, c])));
    let all: Vec<_> = forms.flat_map(|form| (-12..=12).map(move |m: i64| (form, m))).collect();
    let rows: String =
        all.iter().map(|([a, b, c], m)| format!("{a}x^2+{b}xy+{c}y^2={m}\n")).collect();
    let mut named = 0;
    for (([a, b, c], m), record) in all.iter().zip(feed("equation", rows).records()) {
        let reason = record["reason"].as_str().filter(|reason| reason.contains(" is never "));
        let Some(q) = reason.map(|reason| reason.rsplit(' ').next().unwrap().parse().unwrap())
        else {
            continue;
        };
        assert!(
            (0..q).all(|x| (0..q).all(|y| (a * x * x + b * x * y + c * y * y - m) % q != 0i64)),
            "{record}"
        );
        named += 1;
    }
    assert!(named > 100);
}

#[test]
fn none_in_a_box_says_that_it_is_about_the_box() {
    run("equation x^2-61y^2=-1 --within 1000").fails(1, "between -1000 and 1000");
}

#[test]
fn pell_leaves_out_n_in_a_file_too() {
    for table in ["2\n2 -1", "d,n\n2\n2,-1", "D;note\n2;x\nn d\n-1 2"] {
        assert_eq!(run_with("pell", table.as_bytes()).stdout, "2 1: 3 2\n2 -1: 1 1\n", "{table}");
    }
}

#[test]
fn an_argument_that_may_be_left_out_is_not_lost() {
    for table in ["d\tn\n\t7", ",7", "2,003", "2 003", "d,m\n2,7", "d values\n2 7"] {
        assert_eq!(feed("pell", table).records()[0]["status"], "invalid", "{table}");
    }
    for table in ["x,y\n4,13", "x values\n4 13", "1 2\nx\n4 13", "Results\n2024\nb a\n13 4"] {
        let answers = run_with("contfrac", table.as_bytes()).stdout;
        assert!(answers.ends_with("4 13: 0, 3, 4\n") && !answers.contains("2024"), "{answers}");
    }
}

#[test]
fn a_hopeless_problem_gives_up_and_never_says_none() {
    for problem in [
        "pell 2^127-1",
        "equation x^2-(2^127-1)y^2=1",
        "contfrac sqrt(2^127-1)",
        "pell 2 --limit 1e30",
    ] {
        let run = run(&format!("{problem} --timeout 0.2 --json"));
        run.fails(3, "gave up");
        assert_eq!(run.record()["status"], "gave-up");
    }
}

#[test]
fn an_irrational_is_read_however_it_is_written() {
    for (text, expansion) in [
        ("-sqrt(2)", "-2 1 1 (2)"),
        ("1/(√2-1)", "(2)"),
        ("sqrt(8)-sqrt(2)", "1 (2)"),
        ("sqrt(1/2)", "0 1 (2)"),
        ("2√2/2", "1 (2)"),
        ("sqrt(2)^2", "2"),
        ("sqrt(3) --convergents", "1,1/1 (1,2/1 2,5/3)"),
    ] {
        let lines = run(&format!("contfrac {text}")).stdout.replace(' ', ",").replace('\n', " ");
        assert_eq!(lines.trim_end(), expansion, "{text}");
    }
    run("contfrac sqrt(2)+sqrt(3)").fails(2, "two square roots");
    run("contfrac sqrt(-1)").fails(2, "negative");
}

#[test]
fn a_form_in_a_file_keeps_its_spaces() {
    let expected = feed("values", "2 0 -3\n1 0 3").records();
    for table in ["2 x^2 -3y^2\nx^2 + 3 y^2", "form\n2 x^2 -3y^2\n\"x^2 + 3 y^2\""] {
        assert_eq!(feed("values", table).records(), expected, "{table}");
    }
}
