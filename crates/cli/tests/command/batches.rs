//! Many problems at once: order, threads, exit codes and the quick path for primes.

use arith::{Budget, UBig, is_prime};

use crate::{HARD, feed, run_with};

#[test]
fn answers_keep_their_order_on_any_number_of_threads() {
    let row = |i: u64| match i % 3000 {
        7 => "1 5^300*13^9\n".into(),
        8 => "oops\n".into(),
        _ => format!("{} {i}\n", 1 + i % 7),
    };
    let input: String = (0..20_000).map(row).collect();
    let one = feed("solve --threads 1", &input);
    assert_eq!(one.records().len(), 20_000);
    assert_eq!(one.records()[19_999]["m"], "19999");
    for threads in [2, 7] {
        assert!(feed(&format!("solve --threads {threads}"), &input) == one);
    }
}

#[test]
fn the_quick_path_for_primes_prints_what_the_general_path_does() {
    let mut input = String::new();
    for bits in [0, 6, 31, 53, 64, 80, 128, 200] {
        let first = (UBig::from(1u8) << bits).max(UBig::from(400u32)) - 398u32;
        let candidates = (0..800u32).map(|i| &first + i);
        for p in candidates.filter(|p| is_prime(p, &mut Budget::default()).unwrap()) {
            for d in ["1", "2", "3", "5", "163", "02", "18446744073709551629", &p.to_string()] {
                input += &format!("{d} {p}\n");
            }
        }
    }
    input += "1 1\n1 0\n0 5\n1 25\n1 5x\n1 1234567:\n1 123456/8\n1 4294967297\nm,d\n29,5\n";
    for options in ["--json", "--primitive"] {
        let arguments = format!("solve --assume-prime {options} --input -");
        let quick = run_with(&arguments, input.as_bytes());
        // A space at the end of a row sends it down the general path.
        let general = run_with(&arguments, input.replace('\n', " \n").as_bytes());
        assert_eq!(quick.stdout.lines().count(), input.lines().count() - 1);
        for (quick, general) in quick.stdout.lines().zip(general.stdout.lines()) {
            // Where several reasons hold, each path may name another.
            let [quick, general] = [quick, general].map(|record| {
                record
                    .split_once(",\"reason")
                    .or(record.split_once(" ("))
                    .map_or(record, |cut| cut.0)
            });
            assert_eq!(quick, general);
        }
    }
}

#[test]
fn the_exit_code_is_that_of_the_worst_line() {
    let hard = format!("1 {HARD}\n");
    assert_eq!(feed("solve", "5 367\n5 29\n").code, 0);
    let run = feed("solve --timeout 0.3", format!("{hard}5 29\n"));
    run.fails(3, "line 1 gave up");
    assert_eq!(run.records()[1]["status"], "solved");
    feed("solve --timeout 0.3", format!("{hard}5 x\n")).fails(2, "line 2 is invalid");
}

#[test]
fn text_has_one_line_a_problem() {
    let run = run_with("solve --input -", b"5 435629\n5 367\n5 x\n");
    let lines: Vec<_> = run.stdout.lines().map(|line| line.split(" (").next().unwrap()).collect();
    assert_eq!(lines, ["5 435629: 123 290, 228 277", "5 367: none", "line 3: invalid"]);
}
