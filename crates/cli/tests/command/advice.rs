//! What a give-up advises does help.

use crate::{HARD, run};

/// The `problem` as someone would put it again who reads this piece of `advice`.
fn follow(problem: &str, advice: &str) -> String {
    let without_count = || match advice.contains("in place of --count") {
        true => problem.replace(" --count", ""),
        false => problem.into(),
    };
    match advice.split(' ').collect::<Vec<_>>()[..] {
        ["use", "--limit", ..] => without_count() + " --limit 1",
        ["use", "--within", ..] => without_count() + " --within 100",
        ["use", option, ..] => format!("{problem} {option}"),
        ["try", "--effort", level] => problem.replace("--effort low", &format!("--effort {level}")),
        ["try", "a", "longer", "--timeout"] => problem.replace("--timeout 0.0", "--timeout 60.0"),
        ["type", "the", "factors", ..] => problem.replace("+0", ""),
        _ => panic!("unknown advice: {advice}"),
    }
}

#[test]
fn each_kind_of_advice_leads_to_an_answer() {
    let hard_pell = "pell 2^1000+297 9-(2^1000+297) --timeout 0.01";
    for (problem, advice) in [
        ("pell 10^40+121 -121 --effort low", "use --limit 1"),
        (hard_pell, "use --limit 1"),
        (&format!("{hard_pell} --count"), "use --limit 1 in place of --count"),
        ("pell 12939821831853274123 1021 --effort low", "use --count"),
        ("pell 2*10^14 10^14", "use --count"),
        ("pell 10^40+121 -1 --timeout 0.01", "use --within B"),
        ("pell 10^40+121 -1 --timeout 0.01 --count", "use --within B in place of --count"),
        ("equation x^2-(10^40+121)y^2=-121 --effort low", "use --limit K"),
        ("equation x^2-1=100#*y", "use --limit K"),
        ("equation 3x+5y=10^30 --positive", "use --count"),
        ("equation xy=100!", "use --count"),
        ("equation x^2+y^2=1105^9999,x>5 --count", "use --within B"),
        ("equation x=y --within 130000 --effort low", "try --effort normal"),
        ("pell 1000000000063 --timeout 0.00001", "try a longer --timeout"),
        (&format!("equation xy={HARD} --timeout 0.01"), "type the factors"),
        ("sqrt 4 2^9689-1 --timeout 0.01", "use --assume-prime"),
        ("contfrac sqrt(10^40+121) --effort low", "use --limit K"),
    ] {
        let given_up = run(problem);
        // Two options that are offered together share the word "use".
        given_up.fails(3, advice.trim_start_matches("use "));
        let again = follow(problem, advice);
        assert!(matches!(run(&again).code, 0 | 1), "{again}");
    }
}

#[test]
fn no_effort_is_advised_that_would_be_refused_too() {
    let count =
        |exponent| run(&format!("equation x^2+y^2=1105^{exponent},x>5 --count --effort low"));
    count(50).fails(3, "try --effort normal");
    count(150).fails(3, "try --effort high");
    count(500).fails(3, "try --effort unlimited");
    for hopeless in [count(9999), run("pell 2*10^14 10^14"), run("equation xy=100!")] {
        assert!(hopeless.code == 3 && !hopeless.stderr.contains("--effort"), "{hopeless:?}");
    }
}
