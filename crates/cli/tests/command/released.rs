//! What a release answered, every later one answers.

use std::fs;

use serde_json::Value;

use crate::run_quoted;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../xtask/compatibility/released");

/// A line of a `.jsonl` file has a command `line`, and its exit `code`, `record` and `text`, apart
/// from sentences.
#[test]
fn the_lines_of_each_release_get_its_answers() {
    let files = fs::read_dir(FOLDER).unwrap().map(|entry| entry.unwrap().path());
    let files = files.filter(|path| path.extension().is_some_and(|it| it == "jsonl"));
    let cases: String = files.map(|path| fs::read_to_string(path).unwrap()).collect();
    assert!(!cases.is_empty());
    for case in cases.lines().map(|case| serde_json::from_str::<Value>(case).unwrap()) {
        let line = case["line"].as_str().unwrap();
        let run = run_quoted(&format!("{line} --json"));
        assert_eq!(run.code, case["code"], "{line}");
        for (key, value) in case["record"].as_object().unwrap() {
            assert_eq!(&run.record()[key], value, "{key} of {line}");
        }
        if let Some(text) = case["text"].as_str() {
            assert_eq!(run_quoted(line).stdout, text, "{line}");
        }
    }
}
