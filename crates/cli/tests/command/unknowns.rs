//! `equation` in one and three unknowns, and with `--rational`.

use serde_json::{Value, json};

use crate::{HARD, feed, run, run_quoted};

fn solutions(record: &Value) -> Vec<i64> {
    let values =
        record["solutions"].as_array().unwrap().iter().flat_map(|it| it.as_array().unwrap());
    values.map(|it| it.as_str().unwrap().parse().unwrap()).collect()
}

#[test]
fn a_cone_is_a_point_and_a_formula() {
    let record = run("equation x^2+y^2=z^2 --json").record();
    let forms = json!([["1", "0", "-1"], ["0", "2", "0"], ["1", "0", "1"]]);
    assert_eq!(record["families"], json!([{ "forms": forms }]));
    assert_eq!((&record["solutions"], &record["kind"]), (&json!([]), &Value::Null));
    let text = run("equation s^2+t^2=m^2");
    assert!(
        text.stdout.starts_with("1 1 0\nm = u^2 + v^2, s = u^2 - v^2, t = 2*u*v, "),
        "{text:?}"
    );
    text.fails(0, "the columns are m, s and t");
    run("equation 3x^2+5y^2=7z^2").fails(0, "(0, 0, 0) is the only solution, because modulo");
    run("equation x^2+y^2+z^2=0 --primitive").fails(1, "real numbers");
    assert_eq!(run("equation x^2+y^2=z^2 --count").stdout, "infinite\n");
}

#[test]
fn a_conic_has_a_rational_point_and_a_formula() {
    let record = run("equation 8x^2+12y^2=35 --rational --json").record();
    assert_eq!(
        (&record["solutions"], &record["kind"]),
        (&json!([["2", "1/2"]]), &json!("ellipse"))
    );
    assert_eq!(record["families"][0]["forms"][2], json!(["2", "0", "12"]));
    // The small solution of this cone is at infinity.
    assert!(run("equation xy=1 --rational").stdout.starts_with("1 1\nx = (s^2)/(s*t), "));
    run("equation x^2+y^2=3 --rational").fails(1, "the prime 3");
}

#[test]
fn a_part_is_never_given_as_the_whole() {
    let smallest = run("equation x^2+y^2=z^2+1 --json");
    assert_eq!(
        (solutions(&smallest.record()).len(), &smallest.record()["more"]),
        (30, &json!(true))
    );
    smallest.fails(0, "only the 10 smallest");
    run("equation x^2+y^2=z^2+1 --count").fails(3, "--within");
    assert_eq!(run("equation x^2+y^2=z^2+1 --count --limit 200").stdout, "200\n");

    // There are no more, as 2 is no square, but nothing here shows that.
    let ended = run("equation (x-z)^2=2(y-z)^2 --primitive --effort low --json").record();
    assert_eq!(
        (solutions(&ended), &ended["status"]),
        (vec![-1, -1, -1, 1, 1, 1], &json!("gave-up"))
    );
    run("equation x^2+y^2=67^2z+67 --effort low").fails(3, "but none was found");
    run_quoted("equation 'x^2=2 mod 7' --within 20").fails(0, "only the roots from 0");
    run("equation x^2+y^2+z^2=4^30").fails(3, "`squares 3 N`");
    run("equation x^2+y^2=4z+3 --primitive").fails(1, "modulo 4");
}

#[test]
fn a_small_answer_needs_no_factors() {
    assert_eq!(run(&format!("equation x^2+({HARD})y^2=z^2 --within 2 --count")).stdout, "9\n");
    assert_eq!(run_quoted(&format!("equation 'x^2=4 mod ({HARD})' --within 99")).stdout, "2\n");
    assert_eq!(run_quoted(&format!("equation 'x^2=4 mod ({HARD})' --limit 1")).stdout, "2\n");
    // There are 45 odd primes below 200.
    assert_eq!(run_quoted("equation 'x^2=1 mod 200#' --count").stdout, format!("{}\n", 1u64 << 45));
    run_quoted("equation 'x^2=1 mod 200#'").fails(3, "--limit K");
    assert_eq!(run_quoted("equation 'x^2=0 mod 4^50' --limit 2").stdout, "0\n1125899906842624\n");
}

#[test]
fn one_unknown_agrees_with_trying_every_value() {
    let mut cases = Vec::new();
    for n in 0..6000i64 {
        let [a, b, c] = [n % 7 - 2, n / 7 % 11 - 5, n * n % 37 - 18];
        cases.push((a, b, c, [0, 1 + n % 72][usize::from(n % 3 > 0)], n % 13 - 9));
    }
    cases.retain(|&(a, b, c, ..)| [a, b, c] != [0; 3]);
    let line = |&(a, b, c, modulus, least): &(i64, i64, i64, i64, i64)| {
        let modulus = if modulus > 0 { format!(" (mod {modulus})") } else { String::new() };
        format!("({a})*x^2 + ({b})*x + ({c}) = 0{modulus}, x >= {least}\n")
    };
    let input: String = cases.iter().map(line).collect();
    let [all, first, counts] =
        ["equation", "equation --limit 3", "equation --count"].map(|it| feed(it, &input).records());
    for (i, case @ &(a, b, c, modulus, least)) in cases.iter().enumerate() {
        let is_root = |x: &i64| match (a * x * x + b * x + c, modulus) {
            (value, 0) => value == 0,
            (value, _) => value % modulus == 0 && (0..modulus).contains(x),
        };
        let mut roots: Vec<_> = (least..100).filter(is_root).collect();
        assert_eq!(solutions(&all[i]), roots, "{case:?}");
        assert_eq!(counts[i]["count"], roots.len().to_string(), "{case:?}");
        assert_eq!(all[i]["status"] == "none", roots.is_empty());
        roots.sort_by_key(|x| x.abs());
        assert_eq!(solutions(&first[i]), roots[..roots.len().min(3)], "{case:?}");
    }
}

#[test]
fn the_record_has_the_equation_as_it_can_be_typed() {
    for text in ["x^2 + 6x - 31 = 0 (mod 72), x >= 21", "ab + 2bc - c^2 - a = 0, b - c <= 3"] {
        assert_eq!(run_quoted(&format!("equation '{text}' --json")).record()["equation"], text);
    }
}

#[test]
fn an_option_that_does_not_fit_is_refused() {
    for (arguments, cause) in [
        ("x^2=4 --primitive", "three unknowns"),
        ("x^2+y^2=25 --primitive", "three unknowns"),
        ("x^2+y^2=z^2 --rational", "two unknowns"),
        ("x^2=y^2 --rational", "lines"),
        ("x^2+y^2=2,x,y∈Z --rational", "no condition"),
        ("y=sqrt(1-x^2) --rational", "root"),
        ("x^2+y^2=1 --rational --limit 3", "limit"),
        ("x=x", "nothing is left"),
        ("x+y+z=z+y+x", "nothing is left"),
    ] {
        run(&format!("equation {arguments}")).fails(2, cause);
    }
    run("equation x^2=4 --explain").fails(0, "working only");
}
