//! Input past the stated limits, and input that would drive a terminal.

use crate::{feed, run};

#[test]
fn an_operand_has_at_most_2_to_the_20_bits() {
    assert_eq!(run("sqrt 2^2^20-1 2").stdout, "1\n");
    for number in ["2^2^20", "9^9^9^9", "1e999999", "2^999999*2^999999"] {
        run(&format!("factor {number}")).fails(2, "2^20 bits");
    }
    feed("factor", "7".repeat(400_000)).fails(2, "2^20 bits");
}

#[test]
fn nesting_is_limited() {
    let nested = |depth| format!("{}6{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(feed("factor", nested(200)).code, 0);
    for deep in [
        nested(201),
        nested(50_000),
        "-".repeat(50_000) + "6",
        "1^".repeat(50_000) + "1",
        "√".repeat(50_000) + "1",
        "pow({".repeat(50_000),
    ] {
        feed("factor", deep).fails(2, "200 levels");
    }
}

#[test]
fn the_work_of_an_expression_is_limited() {
    for term in ["3^600000-3^600000+", "60000!/60000!+"] {
        feed("factor", term.repeat(10_000) + "6").fails(2, "too much work");
    }
    feed("equation", "(3^70000x+y)^8+".repeat(10_000) + "6").fails(2, "too much work");
}

#[test]
fn a_row_has_at_most_the_columns_of_a_spreadsheet() {
    feed("solve", "1,".repeat(1 << 20)).fails(2, "too many fields");
}

#[test]
#[cfg(target_os = "linux")]
fn an_overlong_line_is_refused_in_little_memory_and_the_next_is_answered() {
    let mut talk = crate::pipes::Talk::start("factor --input -");
    let megabyte = "7".repeat(1 << 20);
    (0..200).for_each(|_| talk.say(&megabyte));
    assert!(talk.hear().starts_with("line 1: invalid (the line is too long"));
    talk.say("\n6\n");
    assert_eq!(talk.hear(), "6: 2, 3");
    assert!(crate::peak_memory(&talk.child) < 64);
}

#[test]
fn control_characters_are_escaped() {
    let text = "7\x1b[2J\x07\x7f\u{9b}\u{2066}";
    for run in [
        feed("solve", format!("5 {text}\n{text}\n")),
        run(&format!("factor {text}")),
        run(&format!("factor --{text}")),
        run(&format!("factor --input {text}")),
        run(&format!("factor 6 --timeout {text}")),
        run(text),
    ] {
        run.fails(2, "\\u{1b}");
        assert!((run.stdout + &run.stderr).bytes().all(|b| matches!(b, b'\n' | b' '..=b'~')));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn many_headers_or_idle_factors_take_little_memory() {
    let mut talk = crate::pipes::Talk::start("sqrt --threads 2 --input -");
    // The answers must fit the pipe, since they are heard only afterwards.
    talk.say(&"n a\n1 0\na n\n0 1\n".repeat(3000));
    (0..6000).for_each(|_| assert_eq!(talk.hear(), "0 1: 0"));
    for factor in ["*1", "*0"] {
        talk.say(&format!("0{} 1\n", factor.repeat(2_000_000)));
        assert_eq!(talk.hear(), "0 1: 0");
    }
    assert!(crate::peak_memory(&talk.child) < 48);
}
