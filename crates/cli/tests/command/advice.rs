//! What a give-up advises does help.

use crate::{HARD, run};

const TIMEOUT: &str = " --timeout 0.00001";

/// The `problem` as someone would put it again who reads this piece of `advice`.
fn follow(problem: &str, advice: &str) -> String {
    // Only the first run has to be short of time.
    let untimed = problem.replace(TIMEOUT, "");
    let kept = match advice.contains("in place of --count") {
        true => untimed.replace(" --count", ""),
        false => untimed,
    };
    match advice.split(' ').collect::<Vec<_>>()[..] {
        ["use", "--limit", ..] => kept + " --limit 1",
        ["use", "--within", ..] => kept + " --within 100",
        ["use", option] => format!("{kept} {option}"),
        ["try", "--effort", level] => kept.replace("--effort low", &format!("--effort {level}")),
        ["try", "a", "longer", "--timeout"] => kept + " --timeout 600",
        ["type", "the", "factors"] => kept.replace("+0", ""),
        _ => panic!("unknown advice: {advice}"),
    }
}

#[test]
fn each_kind_of_advice_leads_to_an_answer() {
    let many_roots = "pell 2*10^18 (7*17*23*31*41*47*71*73)^9*10^18 --primitive";
    for (problem, advice) in [
        ("pell 2*10^14 10^14", "use --limit 1"),
        ("pell 2*10^18 7*10^18 --primitive --count", "use --limit 1 in place of --count"),
        ("pell 12939821831853274123 1021", "use --count"),
        ("pell 2 (7*17*23*31*41*47*71*73)^9", "use --count"),
        (many_roots, "use --within B"),
        (&format!("{many_roots} --count"), "use --within B in place of --count"),
        ("equation x^2-1=100#*y", "use --limit K"),
        ("equation x^2-12939821831853274123y^2=1021", "use --count"),
        ("equation 3x+5y=10^30 --positive", "use --count"),
        ("equation xy=100!", "use --count"),
        ("equation x^2+y^2=1105^9999,x>5 --count", "use --within B"),
        ("equation x=y --within 130000 --effort low", "try --effort normal"),
        (&format!("pell 10000000019{TIMEOUT}"), "try a longer --timeout"),
        (&format!("factor {HARD}{TIMEOUT}"), "type the factors"),
        (&format!("sqrt 4 2^4423-1{TIMEOUT}"), "use --assume-prime"),
        (&format!("contfrac sqrt(10^40+121){TIMEOUT}"), "use --limit K"),
    ] {
        // Two options that are offered together share the word "use".
        run(problem).fails(3, advice.trim_start_matches("use "));
        let again = follow(problem, advice);
        assert!(matches!(run(&again).code, 0 | 1), "{again}");
    }
}

#[test]
fn no_effort_is_advised_that_would_be_refused_too() {
    let count =
        |exponent| run(&format!("equation x^2+y^2=1105^{exponent},x>5 --count --effort low"));
    count(100).fails(3, "try --effort normal");
    count(200).fails(3, "try --effort high");
    count(500).fails(3, "try --effort unlimited");
    for hopeless in [count(9999), run("pell 2*10^14 10^14"), run("equation xy=100!")] {
        assert!(hopeless.code == 3 && !hopeless.stderr.contains("--effort"), "{hopeless:?}");
    }
}
