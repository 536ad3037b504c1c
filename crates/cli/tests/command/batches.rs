//! Many problems at once: order, threads, exit codes and slow rows.

use arith::{Budget, UBig, is_prime};

use crate::{HARD, feed, run, run_with};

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
fn a_row_gets_the_same_answer_however_it_is_typed_and_whatever_stands_beside_it() {
    let mut rows = Vec::new();
    for bits in [0, 31, 64, 128, 200] {
        let first = (UBig::from(1u8) << bits).max(UBig::from(200u32)) - 198u32;
        let candidates = (0..400u32).map(|i| &first + i);
        for p in candidates.filter(|p| is_prime(p, &mut Budget::default()).unwrap()) {
            for d in ["1", "2", "3", "5", "163", "02", "18446744073709551629", &p.to_string()] {
                rows.push(format!("{d} {p}"));
            }
        }
    }
    rows.extend(["1 1", "1 0", "0 5", "1 25", "1 5x", "1 123456:", "1 4294967297"].map(Into::into));
    for options in ["", " --assume-prime", " --signed --primitive", " --assume-prime --count"] {
        // Where several reasons hold, any may be named.
        let answers = |options: &str, ending: &str| {
            let records = feed(&format!("solve{options}"), rows.join(ending)).records();
            let keys = ["status", "solutions", "count", "line"];
            records.iter().map(|record| keys.map(|key| record[key].clone())).collect::<Vec<_>>()
        };
        let plain = answers(options, "\n");
        assert_eq!(plain.len(), rows.len());
        assert!(answers(options, "+0 \n") == plain, "{options}");
        // Working is shown for one row at a time.
        assert!(answers(&format!("{options} --explain"), "\n") == plain, "{options}");
    }
}

#[test]
fn a_record_names_the_same_arguments_for_bare_digits_as_for_an_expression() {
    let long = "340282366920938463463374607431768211507";
    for (command, header, rows) in [
        ("solve", "", &["5 435629", "05\t0029", "1,0", "1;00", &format!("3 {long}")][..]),
        ("solve", "m,d\n", &["29,5"]),
        ("solve 2+3", "", &["29", "029", long]),
        ("form 2 -1", "", &["3 4", "03 10"]),
        ("pell", "d\n", &["61", "02"]),
        ("contfrac", "x\n", &["7"]),
        ("contfrac", "", &["415 93"]),
    ] {
        let records =
            |ending: &str| feed(command, format!("{header}{}{ending}", rows.join(ending)));
        let plain = records("\n");
        assert_eq!((plain.code, plain.records().len()), (0, rows.len()), "{plain:?}");
        assert_eq!(records("+0\n"), plain);
    }
}

#[test]
fn rows_that_are_slow_to_read_or_to_list_keep_their_places() {
    let rows = ["1 8", "0 2^32", "3^200000-3^200000+4 5", "2 7", "1 x", "0 2^30", "3 8"];
    let alone = |row: &str| run(&format!("sqrt --json {row}")).record()["roots"].clone();
    let expected = rows.map(alone);
    for threads in [1, 3] {
        let records = feed(&format!("sqrt --threads {threads}"), rows.join("\n")).records();
        assert!(records.iter().map(|record| &record["roots"]).eq(&expected));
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
