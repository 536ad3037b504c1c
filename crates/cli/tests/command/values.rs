//! `values`: its records, its files and its limits.

use serde_json::json;

use crate::{feed, run, run_with, run_words};

#[test]
fn a_record_has_the_coefficients_and_one_list() {
    let record = |options| run(&format!("values u^2+v^2 --json {options}")).record();
    let solved =
        |key: &str, value| json!({"a": "1", "b": "0", "c": "1", "status": "solved", key: value});
    assert_eq!(record("--within 4"), solved("values", json!(["1", "2", "4"])));
    assert_eq!(record("--from 25 --limit 1 --ways"), solved("ways", json!([["25", "12"]])));
    assert_eq!(record("--within 100 --primes --count"), solved("count", json!("12")));
    let first = record("--primes");
    assert_eq!((&first["values"][9], &first["more"]), (&json!("73"), &json!(true)));
    let none = record("--from 3 --within 3");
    assert_eq!((&none["status"], &none["values"]), (&json!("none"), &json!([])));
}

#[test]
fn each_refusal_gives_its_cause() {
    run("values x^2-4y^2").fails(2, "is a square");
    run("values -1 1 -1").fails(2, "no positive value");
    run("values 4x^2+6y^2 --primes").fails(1, "multiple of 2");
    run("values x^2 + y^2").fails(2, "in quotes");
    run("values x^2+y^2 100").fails(2, "--within");
    run_words(&["values", "x^2 + y^2 = 5"]).fails(2, "`equation`");
    run("values x^2+y^2 --within 10^20 --count").fails(3, "a shorter range");
}

#[test]
fn a_file_has_coefficients_or_forms() {
    let expected = feed("values --limit 3", "1 0 5\n2 2 3").records();
    assert_eq!(expected[1]["values"], json!(["2", "3", "7"]));
    for file in
        ["c,b,a\n5,0,1\n3,2,2", "x^2+5y^2\n2x^2 + 2xy + 3y^2", "form\nx^2+5y^2\n2x^2+2xy+3y^2"]
    {
        assert_eq!(feed("values --limit 3", file).records(), expected, "{file}");
    }
    assert_eq!(feed("values 1 0 --limit 3", "5").record(), expected[0]);
}

#[test]
fn the_primes_can_be_piped_to_solve() {
    let primes = run("values x^2+27y^2 --primes --limit 2").stdout;
    assert_eq!(run_with("solve 27", primes.as_bytes()).stdout, "27 31: 2 1\n27 43: 4 1\n");
}

#[test]
fn giving_up_keeps_the_values_listed() {
    // The first number is a square, and one of the next is too hard to factor.
    let run = run("values x^2+y^2 --from 2^600 --limit 100 --timeout 0.5 --json");
    run.fails(3, "the list ends after");
    assert_eq!(run.record()["values"][0].as_str().unwrap().len(), 181);
}
