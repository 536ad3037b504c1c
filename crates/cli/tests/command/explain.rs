//! `--explain`, against the figures of the paper.

use serde_json::{Value, json};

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

/// The pairs of a line of the working, as a record has them.
fn pairs(line: &str) -> Vec<Value> {
    let insides = line.split('(').skip(1).filter_map(|it| it.split_once(')')?.0.split_once(", "));
    insides.map(|(x, y)| json!([x.replace('−', "-"), y.replace('−', "-")])).collect()
}

#[test]
fn the_last_line_of_the_working_is_the_answer() {
    let conditions =
        ["", ", x > 0", ", x, y > 0", ", 0 < x <= y", ", -9 < x < 9, y > -9", " + 0/(x - y)"];
    let equation = |seed: i64| {
        let [a, b, c, d, e, f] =
            [3, 5, 7, 11, 13, 17].map(|p| (seed * seed + seed / p) % p - p / 2);
        format!(
            "{a}x^2 + {b}xy + {c}y^2 + {d}x + {e}y = {f}{}\n",
            conditions[seed as usize / 3 % 6]
        )
    };
    let rows: String = (0..240).map(equation).chain(["1/x + 1/y = 3\n".into()]).collect();
    for options in ["", " --positive", " --within 6", " --limit 2"] {
        let counts = feed(&format!("equation --count{options}"), &rows).records();
        let texts = run_with(&format!("equation{options}"), rows.as_bytes()).stdout;
        let records = feed(&format!("equation --explain{options}"), &rows).records();
        for ((record, count), text) in records.iter().zip(counts).zip(texts.lines()) {
            let last = record["explanation"].as_array().unwrap().last().unwrap().as_str().unwrap();
            let solutions = record["solutions"].as_array().unwrap();
            let in_all = format!("Solutions in all: {}", count["count"].as_str().unwrap());
            let is_answer = if record["status"] == "none" {
                last == "So there is no solution."
            } else if record["families"] != json!([]) {
                let family = last.trim().replace('−', "-").replace('·', "*").replace('²', "^2");
                text.ends_with(&family.replace('→', "->")) || family.starts_with("and so on")
            } else {
                let named = pairs(last);
                (last.starts_with(&in_all)
                    || (last.starts_with("The smallest") && named == *solutions))
                    && !named.is_empty()
                    && named.iter().all(|it| solutions.contains(it))
                    && (!last.contains("namely") || named.len() == solutions.len())
            };
            assert!(is_answer, "{options}: {record}");
        }
    }
    let rows: String = (-30..30).filter(|n| *n != 0).map(|n| format!("13 {n}\n")).collect();
    for options in ["--within 100", "--limit 3", "--limit 2 --within 20 --primitive"] {
        for record in feed(&format!("pell --explain {options}"), &rows).records() {
            let last = record["explanation"].as_array().unwrap().last().unwrap().as_str().unwrap();
            assert_eq!(json!(pairs(last)), record["solutions"], "{record}");
            assert_eq!(last.starts_with("So there is no solution"), record["status"] == "none");
        }
    }
}
