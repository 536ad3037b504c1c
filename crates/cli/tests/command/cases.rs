//! Known answers. A line of `cases/` is `ARGUMENTS => ANSWER`, with a solution written `x,y`.

use crate::run_quoted;

fn check(cases: &str) {
    for case in cases.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (arguments, answer) = case.split_once(" => ").unwrap();
        let run = run_quoted(arguments);
        let printed: Vec<_> = run.stdout.lines().map(|line| line.replace(' ', ",")).collect();
        let expected = match answer {
            "none" => (1, ""),
            "0" if arguments.contains("--count") => (1, answer),
            "invalid" => (2, ""),
            _ => (0, answer),
        };
        assert_eq!((run.code, printed.join(" ").as_str()), expected, "{arguments}: {}", run.stderr);
        let is_remark = |line: &str| {
            ["the columns are", "for more", "the only solution"].iter().any(|it| line.contains(it))
        };
        let is_quiet = run.stderr.lines().all(is_remark);
        assert_eq!(is_quiet, run.code == 0, "{arguments}");
    }
}

#[test]
fn the_examples_of_the_paper() {
    check(include_str!("cases/paper.txt"));
}

#[test]
fn edges() {
    check(include_str!("cases/edges.txt"));
}

#[test]
fn roots() {
    check(include_str!("cases/roots.txt"));
}

#[test]
fn factors() {
    check(include_str!("cases/factors.txt"));
}

#[test]
#[ignore = "slow without optimisation"]
fn hard_factors() {
    check(include_str!("cases/hard-factors.txt"));
}

#[test]
fn none_without_the_whole_factorization() {
    check(include_str!("cases/unfactored.txt"));
}

#[test]
fn composition() {
    check(include_str!("cases/composition.txt"));
}

#[test]
fn forms_and_squares() {
    check(include_str!("cases/forms.txt"));
}

#[test]
fn pell_equations_and_irrationals() {
    check(include_str!("cases/quadratic.txt"));
}

#[test]
fn notation() {
    check(include_str!("cases/notation.txt"));
}

#[test]
fn numbers_with_structure() {
    check(include_str!("cases/structured.txt"));
}

#[test]
fn the_smallest_and_the_positive_solutions() {
    check(include_str!("cases/smallest.txt"));
}

#[test]
fn spellings_of_equations() {
    check(include_str!("cases/spellings.txt"));
}

#[test]
fn readings_of_pasted_equations() {
    check(include_str!("cases/readings.txt"));
}

#[test]
fn values_of_forms() {
    check(include_str!("cases/values.txt"));
}

#[test]
fn no_small_answer_waits() {
    check(include_str!("cases/plans.txt"));
}

#[test]
fn every_sum_of_squares() {
    check(include_str!("cases/squares.txt"));
}

#[test]
#[ignore = "slow without optimisation"]
fn long_cycles() {
    check(include_str!("cases/long-cycles.txt"));
}

#[test]
fn one_and_three_unknowns() {
    check(include_str!("cases/unknowns.txt"));
}
