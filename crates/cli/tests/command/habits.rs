//! Commands as people type them, and what the command says of a near miss.

use crate::{feed, run, run_with};

#[test]
fn factor_answers_several_numbers_as_it_does_a_file() {
    for options in ["", " --json"] {
        let expected = run_with(&format!("factor --input -{options}"), b"117\n-121\n0\n2^5\n");
        assert_eq!(expected.stdout.lines().count(), 4);
        let several = run(&format!("factor 117 -121 0 2^5{options}"));
        assert_eq!(several.stdout, expected.stdout);
        several.fails(2, "argument 3 is invalid");
    }
    assert_eq!(run("factor 117 121").stdout, "117: 3^2, 13\n121: 11^2\n");
    for cut in ["2^61 - 1", "367 *1187", "(2 +3)"] {
        run(&format!("factor {cut}")).fails(2, "in quotes");
    }
}

#[test]
fn a_command_without_its_numbers_reads_a_pipe() {
    for (command, row, answer) in [
        ("factor", "6", "6: 2, 3"),
        ("solve", "5 29", "5 29: 3 2"),
        ("solve 5", "29", "5 29: 3 2"),
        ("form", "2 1 3 3", "2 1 3 3: 0 -1, 0 1"),
        ("pell", "2", "2 1: 3 2"),
        ("equation", "xy = 1", "xy - 1 = 0: -1 -1, 1 1"),
        ("squares", "2 2", "2 2: 1 1"),
        ("sqrt", "2 7", "2 7: 3, 4"),
        ("contfrac", "1 2", "1 2: 0, 2"),
    ] {
        assert_eq!(run_with(command, row.as_bytes()).stdout, format!("{answer}\n"));
        // With nothing in the pipe, the numbers were forgotten.
        run(command).fails(2, "Usage: cornacchia");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn on_a_terminal_it_shows_its_usage() {
    // The master side of a new pseudo-terminal, on which nothing is ever typed.
    let terminal = std::fs::File::open("/dev/ptmx").unwrap();
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_cornacchia"));
    let output = command.arg("factor").stdin(terminal).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("Usage: cornacchia factor"));
}

#[test]
fn leading_arguments_hold_for_a_whole_file() {
    for (command, whole, rows, whole_rows) in [
        ("solve 3^3", "solve", "31\n43 # note\n37", "27 31\n27 43\n27 37"),
        ("solve 27", "solve", "id,m\n1,31\n2,x", "d m\n27 31\n27 x"),
        ("squares 2", "squares", "25\n21", "2 25\n2 21"),
        ("form 1 -1", "form", "1 7\n2;8", "1 -1 1 7\n1 -1 2 8"),
        ("pell 2", "pell", "7\n-1", "2 7\n2 -1"),
        ("contfrac 1", "contfrac", "7", "1 7"),
    ] {
        assert_eq!(feed(command, rows), feed(whole, whole_rows), "{command}");
    }
    feed("solve 27", "27 31").fails(2, "expected 1 number (M)");
    feed("solve 27", "d,m\n5,9").fails(2, "the header has a column D");
    feed("solve 2.5", "31").fails(2, "D = '2.5' is not an integer");
}

#[test]
fn a_near_miss_says_what_to_type() {
    for (arguments, advice) in [
        ("solve 3 5 17", "cornacchia form 3 0 5 17"),
        ("solve 3 5 17", "cornacchia equation '3x^2 + 5y^2 = 17'"),
        ("solve -61 1", "cornacchia pell 61 1"),
        ("solve -4 5", "cornacchia equation 'x^2 - 4*y^2 = 5'"),
        ("form 1 0 -2 1", "cornacchia equation 'x^2 - 2*y^2 = 1'"),
        ("pell 49", "cornacchia equation 'x^2 - 49*y^2 = 1'"),
        ("pell 2 0", "cornacchia equation 'x^2 - 2*y^2 = 0'"),
        ("pell x^2-61y^2=1", "the command `equation`"),
        ("pell 2 003", "in quotes"),
        ("pell 0", "`equation`"),
        ("solve x^2+y^2=5 --signed", "solve D M"),
        ("solve x^2+y^2=5 --primitive", "three unknowns"),
        ("solve 1 5 --within 3", "needs an equation"),
    ] {
        run(arguments).fails(2, advice);
    }
}

#[test]
fn a_small_modulus_that_rules_out_solutions_is_named() {
    run("solve 2^63+1 10^30+3").fails(1, "x^2 + 9223372036854775809*y^2 is never 3 modulo 4");
    let reason = "x^2 + 5*y^2 is never 3 modulo 4";
    run("solve 5 367").fails(1, reason);
    assert_eq!(feed("solve", "5 367").record()["reason"], reason);
    run("squares 2 11").fails(1, "x^2 + y^2 is never 3 modulo 4");
    run("solve x^2+5y^2=367").fails(1, reason);
    run("equation a^2-3b^2=5").fails(1, "a^2 - 3*b^2 is never ");
    run("solve 1 21").fails(1, "x^2 + y^2 is never 3 modulo 9");
}

#[test]
fn the_lines_taken_for_a_title_are_named() {
    let run = feed("solve", "x5 435629\n\nResults\nd m\n5 29\n");
    assert_eq!((run.code, run.records().len()), (0, 1));
    let note = "cornacchia: line 1 was taken for a title: 'x5 435629'\n\
                cornacchia: line 3 was taken for a title: 'Results'\n";
    assert_eq!(run.stderr, note);
    for table in ["x5 435629\nd m", "x5 435629\nd m note\n5 29 x", "x5 435629\nd m note"] {
        feed("solve", table).fails(0, "line 1 was taken for a title");
    }
    assert_eq!(feed("solve", "# note\nd m note\n5 29 x").stderr, "");
}

#[test]
fn giving_up_before_the_primality_test_names_the_flag_that_skips_it() {
    let run = run("solve 3 2^86243-1 --effort low");
    run.fails(3, "not tested for primality");
    run.fails(3, "--assume-prime");
}
