//! Answers in a form in which ours and PARI's can be compared.
//!
//! PARI lists solutions up to the automorphisms of the form and with either sign. For x² + d·y²
//! those change signs, and exchange x and y if d = 1.

use std::collections::BTreeSet;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

/// The solutions of one problem, without signs, and in one order if d = 1.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Answer(BTreeSet<[String; 2]>);

impl Answer {
    fn new<'a>(pairs: impl IntoIterator<Item = [&'a str; 2]>, symmetric: bool) -> Self {
        let canonical = |pair: [&str; 2]| {
            let mut pair = pair.map(|number| number.trim_start_matches('-').to_owned());
            if symmetric {
                pair.sort();
            }
            pair
        };
        Self(pairs.into_iter().map(canonical).collect())
    }

    /// From a line of `x,y` pairs with spaces between them.
    pub(super) fn from_pairs(line: &str, symmetric: bool) -> Result<Self> {
        let pairs = line.split_whitespace().map(|pair| pair.split_once(',').map(Into::into));
        let pairs: Option<Vec<_>> = pairs.collect();
        Ok(Self::new(pairs.with_context(|| format!("not a list of pairs: {line}"))?, symmetric))
    }

    /// From a record of `cornacchia solve --json`, which must list both orders if d = 1.
    pub(super) fn from_json(line: &str, symmetric: bool) -> Result<Self> {
        let record: Value = serde_json::from_str(line)?;
        ensure!(record["status"] == "solved" || record["status"] == "none", "no answer: {line}");
        let listed = record["solutions"].as_array().map_or(&[][..], Vec::as_slice);
        let pairs = listed.iter().map(|pair| Some([pair[0].as_str()?, pair[1].as_str()?]));
        let pairs: Option<Vec<_>> = pairs.collect();
        let answer = Self::new(pairs.with_context(|| format!("malformed: {line}"))?, symmetric);
        let orders = answer.0.iter().map(|[x, y]| 1 + usize::from(symmetric && x != y));
        ensure!(
            listed.len() == orders.sum::<usize>(),
            "a solution is repeated or lacks its twin: {line}"
        );
        Ok(answer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ours(solutions: &str, symmetric: bool) -> Result<Answer> {
        Answer::from_json(&format!(r#"{{"status":"solved","solutions":[{solutions}]}}"#), symmetric)
    }

    #[test]
    fn conventions_do_not_count_as_differences() {
        let pari = |line, symmetric| Answer::from_pairs(line, symmetric).unwrap();
        assert_eq!(ours(r#"["2","3"],["3","2"]"#, true).unwrap(), pari("-3,2 3,2 ", true));
        assert_eq!(ours(r#"["3","2"]"#, false).unwrap(), pari("3,-2", false));
        assert_ne!(ours(r#"["3","2"]"#, false).unwrap(), pari("2,3", false));
        assert_eq!(Answer::from_json(r#"{"status":"none"}"#, true).unwrap(), pari("", true));
    }

    #[test]
    fn faults_that_a_set_would_hide_are_refused() {
        assert!(ours(r#"["2","3"]"#, true).is_err());
        assert!(ours(r#"["2","3"],["2","3"]"#, false).is_err());
        assert!(Answer::from_json(r#"{"status":"gave-up"}"#, false).is_err());
    }
}
