//! One problem on the command line: its numbers, its options, its record and its exit code.

use serde_json::json;

use crate::{HARD, run, run_quoted};

#[test]
fn each_command_has_its_json_shape() {
    for (arguments, record) in [
        (
            "solve 5 435629",
            r#""d":"5","m":"435629","status":"solved","solutions":[["123","290"],["228","277"]]"#,
        ),
        ("solve 5 367^2 --count", r#""d":"5","m":"134689","status":"solved","count":"2""#),
        (
            "form 2 1 3 3",
            r#""a":"2","b":"1","c":"3","m":"3","status":"solved","solutions":[["0","-1"],["0","1"]]"#,
        ),
        ("squares 3 3", r#""k":"3","n":"3","status":"solved","solutions":[["1","1","1"]]"#),
        ("sqrt -1 17", r#""a":"-1","n":"17","status":"solved","roots":["4","13"]"#),
        ("factor 40", r#""n":"40","status":"solved","factors":[["2",3],["5",1]]"#),
        ("factor 1", r#""n":"1","status":"solved","factors":[]"#),
        ("contfrac 4 13", r#""a":"4","b":"13","status":"solved","quotients":["0","3","4"]"#),
        (
            "contfrac 7 -2 --convergents",
            r#""a":"7","b":"-2","quotients":["-4","2"],"convergents":[["-4","1"],["-7","2"]],"status":"solved""#,
        ),
    ] {
        for options in ["--json", "--json --timeout 1000 --threads 1 --effort low"] {
            assert_eq!(run(&format!("{arguments} {options}")).stdout, format!("{{{record}}}\n"));
        }
    }
}

#[test]
fn text_is_one_answer_a_line() {
    for (arguments, text) in [
        ("solve --signed 5 4", "-2 0\n2 0\n"),
        ("form --primitive 1 0 1 4 --count", "0\n"),
        ("sqrt -(2+5) 0x400 --count", "4\n"),
        ("sqrt -2^0 17 --assume-prime", "4\n13\n"),
        ("factor -12", "-1\n2^2\n3\n"),
        ("factor 435,629", "367\n1187\n"),
        ("contfrac 4 13 --convergents", "0 0/1\n3 1/3\n4 4/13\n"),
        ("solve 1 0 --assume-prime", "0 0\n"),
    ] {
        assert_eq!(run(arguments).stdout, text, "{arguments}");
    }
}

#[test]
fn squares_add_up() {
    for (k, n) in [(2, 1_000_000_009u64), (3, 1_000_000_011), (4, 1_000_000_007), (4, 0)] {
        let run = run(&format!("squares {k} {n}"));
        let roots: Vec<u64> = run.stdout.split_whitespace().map(|x| x.parse().unwrap()).collect();
        assert_eq!((roots.len(), roots.iter().map(|x| x * x).sum()), (k, n));
    }
}

#[test]
fn none_comes_with_its_reason() {
    for arguments in
        ["solve 5 367", "solve --primitive 1 0", "sqrt 3 8", "squares 2 21", "squares 4 -1"]
    {
        let run = run(&format!("{arguments} --json"));
        let record = run.record();
        assert_eq!(record["status"], "none");
        run.fails(1, record["reason"].as_str().unwrap());
    }
}

#[test]
fn an_invalid_problem_has_a_record_and_no_answer() {
    for arguments in [
        "solve 0 5",
        "solve -1 5",
        "solve 5 x",
        "sqrt 1 0",
        "sqrt 1 -5",
        "factor 0",
        "contfrac 1 0",
        "form 1 3 1 5",
        "squares 101 5",
        "solve --assume-prime 1 25",
    ] {
        assert_eq!(run(arguments).stdout, "");
        let run = run(&format!("{arguments} --json"));
        let record = run.record();
        assert_eq!(record["status"], "invalid");
        run.fails(2, record["reason"].as_str().unwrap());
    }
}

#[test]
fn a_wrong_command_line_says_what_is_wrong() {
    for (arguments, words) in [
        ("", "Usage"),
        ("solve 5", "expected D M"),
        ("solve 5 367 * 1187", "in quotes"),
        ("solve 5 29 --input -", "not both"),
        ("solve --primitve 5 29", "--primitive"),
        ("factor -json 6", "unexpected argument"),
        ("solve 5 29 --count --limit 1", "cannot be used with"),
        ("squares 3 2013 --signed", "--count"),
        ("solve 5 29 --limit -1", "negative"),
        ("solve 5 29 --timeout nan", "seconds"),
        ("solve 5 29 --threads 0", "--threads"),
        ("factor --input no-such-file", "cannot read 'no-such-file'"),
    ] {
        run(arguments).fails(2, words);
    }
}

#[test]
fn giving_up_reports_what_was_found_and_how_to_go_on() {
    let cofactor = &run(&format!("contfrac {HARD} 1 --json")).record()["a"];
    for command in ["factor", "solve 1", "sqrt 1"] {
        let run = run(&format!("{command} 5^2*13*({HARD}) --timeout 0.3 --json"));
        let record = run.record();
        assert_eq!(record["status"], "gave-up");
        assert_eq!(record["found"], json!([["5", 2], ["13", 1]]));
        assert_eq!(&record["cofactor"], cofactor);
        for words in ["5^2 * 13", cofactor.as_str().unwrap(), "--timeout", "as a product"] {
            run.fails(3, words);
        }
    }
}

#[test]
#[ignore = "slow without optimisation"]
fn running_out_of_work_names_the_next_effort() {
    run(&format!("factor {HARD} --effort low")).fails(3, "--effort normal");
}

#[test]
fn a_typed_product_is_used_and_not_trusted() {
    let product = HARD.strip_suffix("+0").unwrap();
    assert_eq!(run(&format!("solve 1 {product} --count --effort low")).stdout, "4\n");
    assert_eq!(run("factor 15^2*21").stdout, "3^3\n5^2\n7\n");
}

#[test]
fn help_has_examples_that_run() {
    for command in
        ["", "solve", "form", "pell", "equation", "squares", "values", "sqrt", "factor", "contfrac"]
    {
        let help = run(format!("{command} --help").trim_start()).stdout;
        let examples: Vec<_> =
            help.lines().filter_map(|l| l.strip_prefix("  cornacchia ")).collect();
        assert!(!examples.is_empty(), "{help}");
        for example in examples.into_iter().filter(|example| !example.contains("--input")) {
            assert_eq!(run_quoted(example.split("  ").next().unwrap()).code, 0, "{example}");
        }
    }
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(run(&format!("completions {shell}")).stdout.contains("assume-prime"), "{shell}");
    }
}
