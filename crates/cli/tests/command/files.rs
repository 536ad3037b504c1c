//! `--input`, as editors and spreadsheets write it.

use crate::{feed, run_with};

const PLAIN: &str = "5 435629\n7 -36964\n";

#[test]
fn every_way_to_write_a_table_gives_the_same_answers() {
    let expected = feed("solve", PLAIN);
    assert_eq!((expected.code, expected.records().len()), (0, 2));
    for input in [
        "\u{feff}5 435629\r\n7 -36964\r\n\x1a",
        "5 435629\r7 -36964",
        "\n  \n5,435629,\n,,\n;\n\"\",\"\"\n7;-36964;;\n",
        "# d and m\n5\t435629 # Example 1\n\t7\t\t-36964#negative\n",
        "\"5\" , \"435629\"\n\"7\" \"-36964\"\n",
        "5 435629;\n7,\t-36964\n",
        "sep=;\n```\n5;435629\n7;-36964\n```\n",
        "Results\n2024-01-05\n=======\nM;D\n435629;5\n-36964;7\n",
        "Values of d and m\n2024 results,,\n\nm,\"a \"\"b\"\", c\",D\n435629,,5\n-36964,run #2,7\n",
        "#,m,d\n1,435629,5\n2,-36964,7\n",
        "Case #;m;d;# found\n1;435629;5;2\n2;-36964;7;0\n",
        "m,d # in this order, then\n435629,5\n-36964,7\n",
        "# first, m, d\n#\tm\td\n5,435629\n7+0,-36964 # not, m, d\n",
        "d,m,note; or source\n5,435629,x\n7,-36964,y\n",
        ",d,m\n0,5,435629\n1,7,-36964\n",
        "d m note\n5 435629 from the paper\n7 -36964\n",
        "d,note,m\n5,\"two\n\n1,2,3 lines\",435629\n7,5\" disk,-36964\n",
        "d m\n5 435629\n\u{feff}m d\n-36964 7\n",
        "5.0 435629.0\n7e0 \u{2212}36964\n",
        "5,\"435,629\"\n7;-36\u{a0}964,0\n",
        "5; 367 * 1187\n7 -4 * 9241\n",
        "５ 0x6a5ad\n7\u{a0}-36_964\n",
    ] {
        assert_eq!(feed("solve", input).without_title_notes(), expected, "{input:?}");
    }
}

#[test]
fn every_encoding_gives_the_same_answers() {
    let expected = feed("solve", PLAIN);
    for mark in ["", "\u{feff}"] {
        let text = format!("{mark}Résumé 😀\r\nD\tM\r\n5\t435629\r\n7\t\u{2212}36964\r\n");
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(
                feed("solve", text.encode_utf16().flat_map(unit).collect::<Vec<_>>())
                    .without_title_notes(),
                expected
            );
        }
    }
    let legacy = b"\xd0\xe5\xe7\nd;m;caf\xe9\n5;435\xa0629;\x93x\x94\n7;-36964 # \xff\n";
    assert_eq!(feed("solve", legacy).without_title_notes(), expected);
    feed("solve", b"PK\x03\x04\x14\0").fails(2, "save the sheet as CSV");
}

#[test]
fn a_bad_line_gets_its_own_record_which_names_the_cause() {
    for (row, cause) in [
        (&b"5 4.35629E+17"[..], "lost digits"),
        (b"5;4,35629E+17", "lost digits"),
        (b"5,\"1000,000\"", "thousands"),
        (b"5 435,629", "thousands"),
        (b"5,435,629", "thousands"),
        (b"5;435,629", "thousands"),
        (b"5 435.000", "thousands"),
        (b"5 435 629", "expected 2 numbers (D M), but found 3"),
        (b"5", "found 1"),
        (b"5,,7", "found 3"),
        (b"5 12.5", "not an integer"),
        (b"5 43562o", "unexpected 'o'"),
        (b"five 435629", "unexpected 'f'"),
        (b"Results", "found 1"),
        (b"5 13#7", "no operator"),
        (b"#N/A,5", "unexpected '#'"),
        (b"5,\"435629", "quote is not closed"),
        (b"5 \x967", "UTF-8"),
        (b"0 5", "must be"),
    ] {
        let run = feed("solve", [row, b"\r\n5 29\r\n\r\n", row, b"\r\n1 2"].concat());
        let records = run.records();
        let statuses: Vec<_> = records.iter().map(|record| &record["status"]).collect();
        assert_eq!(statuses, ["invalid", "solved", "invalid", "solved"], "{run:?}");
        assert_eq!([&records[0]["line"], &records[2]["line"]], [1, 4]);
        assert!(records[2]["reason"].as_str().unwrap().contains(cause), "{run:?}");
        run.fails(2, "line 1 is invalid (the first of 2");
    }
}

#[test]
fn thousands_do_not_slip_into_another_column() {
    feed("form", "1 1 1 1,021").fails(2, "thousands");
    feed("factor", "435,629").fails(2, "thousands");
    feed("solve", "d,m,note\n5,435,629,first").fails(2, "thousands");
    feed("solve", "d,m,note\n5,435,629,").fails(2, "thousands");
    feed("solve", "d,m,id,note\n5,435,629,first,second").fails(2, "thousands");
    for table in ["d,m,id,\n5,29,101,", "d,m,id\n5,29,101", "id,d,m\n1,20,101,"] {
        assert_eq!(feed("solve", table).record()["status"], "solved", "{table}");
    }
}

#[test]
fn an_expression_does_not_slip_into_another_column() {
    for table in ["d m note\n5 367 *1187", "d m x y\n5 367 * 1187", "d m x y\n5 29 ^ (2)"] {
        feed("solve", table).fails(2, "without spaces");
    }
    for row in ["5 29 *", "5 29 - 2", "5 29 * checked", "5 29 <5", "5 29 /3", "5 29 \"*3\""] {
        assert_eq!(feed("solve", format!("d m x y\n{row}")).record()["m"], "29", "{row}");
    }
}

#[test]
fn a_mistyped_row_is_no_title_even_above_a_header() {
    feed("solve", "5 43x629\nd m\n5 29\n").fails(2, "line 1 is invalid");
    feed("solve", "d,n\n5,29\n").fails(2, "line 1 is invalid");
    feed("factor", "6\nn is 2^5\n").fails(2, "line 2 is invalid");
    feed("factor", "n 15\n").fails(2, "line 1 is invalid");
}

#[test]
fn an_open_quote_in_a_note_swallows_no_row() {
    let run = feed("solve", "d,m,note\n5,29,\"open\n1,2,x\n2,3,\"closed\"\n3,4,\"open\n4,5");
    let statuses: Vec<_> = run.records().iter().map(|record| record["status"].clone()).collect();
    assert_eq!(statuses, ["invalid", "solved", "solved", "invalid", "solved"]);
}

#[test]
fn each_command_has_its_own_columns() {
    for (command, table, text) in [
        ("form", "m c b a\n3 3 1 2", "2 1 3 3: 0 -1, 0 1\n"),
        ("squares", "N,K\n2,2", "2 2: 1 1\n"),
        ("sqrt --count", "n;a\n17;-1", "-1 17: 2\n"),
        ("factor", ",n\n0,40\n1,1", "40: 2^3, 5\n1:\n"),
        ("factor", "\tn\n0\t40", "40: 2^3, 5\n"),
        ("factor", "367 * 1187", "435629: 367, 1187\n"),
        ("contfrac", "b a\n13 4", "4 13: 0, 3, 4\n"),
        ("solve", "d m", ""),
    ] {
        let run = run_with(&format!("{command} --input -"), table.as_bytes());
        assert_eq!((run.code, run.stdout.as_str()), (0, text));
    }
}

#[test]
fn a_file_is_read_like_standard_input() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("problems.txt");
    // Many blocks, of which some hold no row, and a last line without an end.
    let rows: String = (0..40_000).map(|i| format!("{} {i}\n", i % 7)).collect();
    let long = format!("{rows}{}1 5^300*13^9\nm;d\n29;5", "# nothing here\n".repeat(30_000));
    for input in [PLAIN, &long, "", "words alone", "PK\x03\x04"] {
        std::fs::write(&path, input).unwrap();
        let expected = feed("solve", input);
        for threads in ["1", "2", "7"] {
            let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_cornacchia"));
            command.args(["solve", "--json", "--threads", threads, "--input"]).arg(&path);
            let output = command.output().unwrap();
            assert_eq!(output.status.code(), Some(expected.code));
            assert!(output.stdout == expected.stdout.as_bytes());
        }
    }
}

#[test]
fn a_title_that_mentions_the_arguments_spoils_no_row() {
    for (command, table, expected) in [
        ("factor", "Values of n\n15\n21", &["invalid", "solved", "solved"][..]),
        ("solve", "Results\nx^2 + d y^2 = m\n5 29", &["invalid", "invalid", "solved"]),
        ("solve", "id name d m\n1 first 5 29\n5 29", &["solved", "invalid"]),
        ("solve", "id d m\n5 29\n2 5 29", &["invalid", "solved"]),
    ] {
        let records = feed(command, table).records();
        let statuses: Vec<_> = records.iter().map(|record| &record["status"]).collect();
        assert_eq!(statuses, expected, "{table}");
    }
}

#[test]
fn a_row_with_the_letter_of_an_argument_is_no_header() {
    let run =
        run_with("factor --input -", b"id;n;ok\na;2^5;n\nb;6;y,n\nc #1;7.0;n\nd;9;y\n;;n\n;;4");
    assert_eq!(run.stdout, "32: 2^5\n6: 2, 3\n7: 7\n9: 3^2\n4: 2^2\n");
}
