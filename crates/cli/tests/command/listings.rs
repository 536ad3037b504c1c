//! Counts, limits, streams, and listings that cannot be finished.

use std::time::Duration;

use crate::{feed, finish, run, start};

#[test]
fn every_kind_of_listing_agrees() {
    for problem in
        ["solve 1 5^4*13^2*17", "solve --signed 3 7^3*13", "form 1 1 1 7^2*13", "sqrt 0 2^36"]
    {
        let sorted = run(&format!("{problem} --timeout 1000")).stdout;
        let numbers = |text: &str| -> Vec<Vec<i64>> {
            text.lines().map(|line| line.split(' ').map(|x| x.parse().unwrap()).collect()).collect()
        };
        let mut unsorted = numbers(&run(&format!("{problem} --unsorted")).stdout);
        assert_eq!(numbers(&run(&format!("{problem} --limit 3")).stdout), unsorted[..3]);
        assert_eq!(numbers(&run(&format!("{problem} --limit 1e30")).stdout), unsorted);
        assert_eq!(run(&format!("{problem} --count")).stdout, format!("{}\n", unsorted.len()));
        unsorted.sort();
        assert!(unsorted == numbers(&sorted));
    }
}

#[test]
fn too_many_to_sort_is_refused_with_the_count_and_the_options() {
    let many = "solve 1 (5*13*17*29*37*41*53*61)^15";
    for (problem, count) in
        [("sqrt 0 2^200", "1267650600228229401496703205376"), (many, "4294967296")]
    {
        let refusal = run(&format!("{problem} --json"));
        assert_eq!(refusal.record()["count"], count);
        for words in [count, "--count", "--limit", "--unsorted"] {
            refusal.fails(2, words);
        }
        assert_eq!(run(&format!("{problem} --limit 5")).stdout.lines().count(), 5);
    }
}

#[test]
fn the_deadline_ends_a_list_of_the_smallest_that_were_found_at_once() {
    // The solutions fill the pipe, so the deadline passes while they are printed.
    let command = start("equation xy=17! --limit 10^6 --timeout 0.5 --json");
    std::thread::sleep(Duration::from_secs(1));
    let run = finish(command, b"");
    run.fails(3, "the deadline passed");
    assert_eq!(run.record()["status"], "gave-up");
}

#[test]
fn the_deadline_ends_a_listing_and_leaves_a_whole_record() {
    for (problem, key) in [
        ("sqrt 0 2^200 --unsorted", "roots"),
        ("contfrac 3^20000 2^30000 --convergents", "convergents"),
    ] {
        let run = run(&format!("{problem} --timeout 0.2 --json"));
        run.fails(3, "the deadline passed");
        let record = run.record();
        assert_eq!(record["status"], "gave-up");
        assert!(record[key].is_array() || record["quotients"].is_array());
    }
    let run = feed("sqrt --unsorted --timeout 0.2", "0 2^200\n-1 17\n");
    assert_eq!((run.code, &run.records()[1]["status"]), (3, &"solved".into()));
}

#[test]
fn the_effort_ends_a_list_of_convergents() {
    for x in ["3^600001/2^950000", "sqrt(10^10+19)"] {
        let run = run(&format!("contfrac {x} --convergents --effort low"));
        run.fails(3, "the list ends after the first");
        assert!(run.stdout.lines().count() > 1000);
    }
}
