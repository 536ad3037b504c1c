//! `--explain`, against the figures of the paper.

use crate::{HARD, feed, run, run_with};

/// The working, with each run of spaces and line ends as one space.
fn working(problem: &str) -> String {
    let explained = run(&format!("solve {problem} --explain"));
    assert_eq!(explained.stdout, run(&format!("solve {problem}")).stdout);
    explained.stderr.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn shows(problem: &str, steps: &[&str]) {
    let working = working(problem);
    steps.iter().fold(working.as_str(), |rest, step| {
        rest.split_once(step).unwrap_or_else(|| panic!("no {step:?} in its place in {working}")).1
    });
}

#[test]
fn example_1() {
    shows(
        "5 435629",
        &[
            "367 * 1187",
            "±27",
            "±282",
            "w = 231183, 386057",
            "j q_j t_j D_j",
            "1385 277 ← ν",
            "t_ν = 1385, t_ν+1 = 228, D_ν = 277",
            "solution (228, 277)",
            "1450 290 ← ν",
            "solution (123, 290)",
        ],
    );
}

#[test]
fn example_2() {
    shows(
        "7 36964",
        &[
            "2^2 * 9241",
            "w = 24899",
            "t_ν+1 = 52, D_ν = 144",
            "not m",
            "gcd(x, y) = 2",
            "w = 6417",
            "t_ν+1 = 13, D_ν = 36",
            "solution (26, 72)",
        ],
    );
}

#[test]
fn none_is_explained_without_the_whole_factorization() {
    shows("1 21", &["mod 3: no root", "No solution"]);
    let run = run(&format!("solve 1 3*({HARD}) --explain --timeout 0.3"));
    run.fails(1, "The working ends here");
}

#[test]
fn working_that_meets_the_deadline_does_not_cost_the_answer() {
    // The solver halves x and y together, where the working takes roots modulo the whole power.
    let problem = "solve 1 2^1000001 --json";
    let (plain, explained) = (run(problem), run(&format!("{problem} --explain --timeout 0.7")));
    assert_eq!((plain.code, explained.code), (0, 0));
    assert_eq!(explained.record()["solutions"], plain.record()["solutions"]);
}

#[test]
fn waiting_for_its_turn_costs_a_problem_none_of_its_time() {
    let input = format!("1 {HARD}\n1 {HARD}\n1 5^3*13^2*17*29\n");
    let run = run_with("solve --explain --timeout 1 --threads 3 --input -", input.as_bytes());
    let gave_up: Vec<_> = run.stdout.lines().map(|line| line.contains("gave-up")).collect();
    assert_eq!(gave_up, [true, true, false]);
}

#[test]
fn long_working_is_cut_short() {
    for problem in ["1 5^9000 --count", "1 (5*13*17*29*37*41*53*61*73*89)^4 --limit 1"] {
        let working = working(problem);
        assert!(working.len() < 20_000 && working.contains("..."), "{working}");
    }
}

#[test]
fn the_working_finds_the_solutions_that_the_solver_does() {
    let input: String = (2..13).flat_map(|d| (1..140).map(move |m| format!("{d} {m}\n"))).collect();
    for record in feed("solve --explain", input).records() {
        let lines = record["explanation"].as_array().unwrap().iter().map(|l| l.as_str().unwrap());
        let pairs = lines.filter_map(|line| line.split_once("the solution (")?.1.split_once(')'));
        let mut explained: Vec<Vec<_>> =
            pairs.map(|(pair, _)| pair.split(", ").collect()).collect();
        explained.sort_by_key(|pair| pair[0].parse::<u64>().unwrap());
        assert_eq!(record["solutions"], serde_json::json!(explained), "{record}");
    }
}
