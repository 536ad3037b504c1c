//! Numbers as people type them, in arguments and in files alike.

use serde_json::json;

use crate::{HARD, feed, run, run_with, run_words};

#[test]
fn each_notation_reads_the_same_in_an_argument_and_in_any_column() {
    for (text, value) in [
        ("20!+1", "2432902008176640001"),
        ("13#+1", "30031"),
        ("13#", "30030"),
        ("(10^20-1)/9", "11111111111111111111"),
        ("(10^20 - 1) / 9", "11111111111111111111"),
        ("1<<61", "2305843009213693952"),
        ("1 << 61", "2305843009213693952"),
        ("0b101", "5"),
        ("0o17", "15"),
        ("2^{64}", "18446744073709551616"),
        ("3(2^5+1)", "99"),
        ("pow(10,3)", "1000"),
        ("pow(10, 3) + 1", "1001"),
        ("sqrt(49)", "7"),
    ] {
        assert_eq!(run_words(&["factor", "--json", text]).record()["n"], value, "{text}");
        assert_eq!(feed("factor", text).record()["n"], value, "{text}");
        for (header, separator) in
            [("", " "), ("", ","), ("", "\t"), ("b;a\n", ";"), ("a,b,note\n", ",")]
        {
            let record = feed("contfrac", format!("{header}{text}{separator}{text}\n")).record();
            assert_eq!([&record["a"], &record["b"]], [value; 2], "{text} with {separator:?}");
        }
    }
}

#[test]
fn a_hash_before_a_word_or_after_a_space_starts_a_comment() {
    let run = run_with("factor", b"12#note\n12 # note\n12 #\n12# note\n5#\n5# # note\n");
    assert_eq!(run.stdout, "12: 2^2, 3\n".repeat(4) + &"30: 2, 3, 5\n".repeat(2));
}

#[test]
fn digits_come_in_groups_of_any_one_width() {
    for text in ["1 000000 000039", "100 00000 00039", "1 0000 0000 0039", "1 000 000 000 039"] {
        assert_eq!(run_words(&["factor", text]).stdout, "1000000000039\n");
        for row in [format!("1;{text}"), format!("1\t{text}"), format!("1 \"{text}\"")] {
            assert_eq!(feed("solve", row).record()["m"], "1000000000039");
        }
        assert_eq!(feed("factor", text).record()["n"], "1000000000039");
        run(&format!("factor {text}")).fails(2, "in quotes");
    }
    run_words(&["factor", "1 000 000039"]).fails(2, "no operator");
    // These may as well be two numbers.
    feed("factor", "117 121").fails(2, "in quotes");
}

#[test]
fn a_wrapped_number_is_one_number() {
    let whole = "1267650600228229401496703205376";
    for wrapped in
        ["126765060022\\\n822940149670\\\n3205376", "1267650600228229\\ \r\n    401496703205376"]
    {
        let records = feed("factor", format!("6\n{wrapped}\nx\n")).records();
        assert_eq!((records.len(), &records[1]["n"]), (3, &whole.into()));
        assert_eq!(records[2]["line"], 2 + wrapped.lines().count());
        assert_eq!(feed("solve", format!("m,note,d\n{wrapped},x,1")).record()["m"], whole);
        assert_eq!(run_words(&["factor", wrapped]).stdout, "2^100\n");
        let pieces: Vec<_> = ["factor"].into_iter().chain(wrapped.split_whitespace()).collect();
        assert_eq!(run_words(&pieces).stdout, "2^100\n");
    }
    for cut_short in ["123\\", "123\\\n\n", "123\\\n# note\n"] {
        feed("factor", cut_short).fails(2, "backslash");
    }
    let endless = format!("{}\\\n", "7".repeat(999)).repeat(5000) + "7\n6";
    let records = feed("factor", endless).records();
    assert_eq!([&records[0]["status"], &records[1]["n"]], ["invalid", "6"]);
}

#[test]
fn a_backslash_in_a_comment_or_an_ignored_column_joins_nothing() {
    for table in
        ["6 # in 1\\\n7", "n,path\n6,C:\\runs\\1\\\n7,x", "n;id\n6;1\\\n7;2", "Run 1\\\nn\n6\n7"]
    {
        assert_eq!(run_with("factor", table.as_bytes()).stdout, "6: 2, 3\n7: 7\n", "{table}");
    }
}

#[test]
fn a_doubtful_expression_is_refused_for_its_cause() {
    for (text, cause) in [
        ("10/4", "remainder"),
        ("1/0", "by zero"),
        ("1<<61-1", "(1<<61)-1"),
        ("6/2(1+2)", "ambiguous"),
        ("5!!", "double factorial"),
        ("fib(100)", "unknown function 'fib'; there are pow(a, b), sqrt(a)"),
        ("(10^9)!", "2^20 bits"),
        ("(10^9)#", "2^20 bits"),
        ("1<<10^9", "2^20 bits"),
        ("pow(2,10^9)", "2^20 bits"),
    ] {
        run(&format!("factor {text}")).fails(2, cause);
        feed("factor", text).fails(2, cause);
    }
}

#[test]
fn a_quotient_passes_on_its_factors() {
    let product = HARD.strip_suffix("+0").unwrap();
    assert_eq!(run(&format!("solve 1 3!*{product}/6 --count --effort low")).stdout, "4\n");
    let record = run("factor 6000#/5980#*5000!/4998! --json").record();
    assert_eq!(
        record["factors"],
        json!([["2", 3], ["5", 4], ["4999", 1], ["5981", 1], ["5987", 1]])
    );
}

#[test]
fn a_date_in_a_file_is_no_number() {
    for date in [
        "2026-12-20",
        "2026/12/20",
        "2026/1/2",
        "20-12-2026",
        "12/20/2026",
        "20/10/01",
        "\"2026-12-20\"",
    ] {
        feed("factor", date).fails(2, "shape of a date");
        feed("contfrac", date).fails(2, "shape of a date");
        feed("solve", format!("d;m\n1;{date}")).fails(2, "shape of a date");
        assert_eq!(feed("factor", format!("day,n\n{date},6")).code, 0);
    }
    for (text, value) in
        [("(2026-12-20)", "1994"), ("2026-12", "2014"), ("100-1-2", "97"), ("2026-99-20", "1907")]
    {
        assert_eq!(feed("factor", text).record()["n"], value);
    }
    assert_eq!(run("factor 2026-12-20").stdout, "2\n997\n");
}

#[test]
fn a_fraction_is_one_argument_or_one_field() {
    let expected = "415 93: 4, 2, 6, 7\n3141 1000: 3, 7, 10, 1, 5, 2\n-5 10: -1, 2\n\
                    sqrt(2): 1, (2)\n(1 + sqrt(5))/2: (1)\n7 1: 7\n";
    let rows = "415/93\n3.141\n-.5\nsqrt(2)\n(1 + √5) / 2\n7\n";
    assert_eq!(run_with("contfrac", rows.as_bytes()).stdout, expected);
    assert_eq!(run_with("contfrac", format!("x\n{rows}").as_bytes()).stdout, expected);
    feed("contfrac", "a,b\n415").fails(2, "expected 2 fields");
    run("contfrac 3,141").fails(2, "comma");
}
