//! Answers in a form in which ours and a peer's can be compared.
//!
//! PARI lists solutions up to the automorphisms of the form and with either sign. For x² + d·y²
//! those change signs, and exchange x and y if d = 1.

use std::collections::BTreeSet;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

/// The answer to one problem, as text that does not depend on who gave it.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Answer(String);

impl Answer {
    pub(super) fn verbatim(line: &str) -> Self {
        Self(line.to_owned())
    }

    fn from_set(pairs: &BTreeSet<[&str; 2]>) -> Self {
        Self(pairs.iter().map(|[x, y]| format!("{x},{y} ")).collect())
    }

    /// From a line of `x,y` pairs with spaces between them.
    pub(super) fn from_pairs(line: &str, symmetric: bool) -> Result<Self> {
        let pairs = line.split_whitespace().map(|pair| pair.split_once(',').map(Into::into));
        let pairs = pairs.collect::<Option<_>>().with_context(|| format!("not pairs: {line}"))?;
        Ok(Self::from_set(&orbits(pairs, symmetric)))
    }

    /// From a record of `cornacchia solve --json`, which must list both orders if d = 1.
    pub(super) fn from_json(line: &str, symmetric: bool) -> Result<Self> {
        let record = answered(line)?;
        let listed = record["solutions"].as_array().map_or(&[][..], Vec::as_slice);
        let pairs = listed.iter().map(|pair| Some([pair[0].as_str()?, pair[1].as_str()?]));
        let pairs = pairs.collect::<Option<_>>().with_context(|| format!("malformed: {line}"))?;
        let orbits = orbits(pairs, symmetric);
        let orders = orbits.iter().map(|[x, y]| 1 + usize::from(symmetric && x != y));
        ensure!(
            listed.len() == orders.sum::<usize>(),
            "a solution is repeated or lacks its twin: {line}"
        );
        Ok(Self::from_set(&orbits))
    }

    /// From a record of `--count --json`.
    pub(super) fn from_json_count(line: &str) -> Result<Self> {
        let count = answered(line)?["count"].as_str().map(Self::verbatim);
        count.with_context(|| format!("no count: {line}"))
    }

    /// From `12: 2^2, 3` or `12: 2 2 3`. The number before the colon may be left out.
    pub(super) fn from_factors(line: &str) -> Result<Self> {
        let powers = line.split_once(':').map_or(line, |(_, powers)| powers);
        let mut primes = String::new();
        for power in powers.split([' ', ',']).filter(|power| !power.is_empty()) {
            let (prime, exponent) = power.split_once('^').unwrap_or((power, "1"));
            primes += &format!("{prime} ").repeat(exponent.parse()?);
        }
        Ok(Self(primes))
    }
}

/// The JSON record of a problem that was solved or proved to have no solution.
fn answered(line: &str) -> Result<Value> {
    let record: Value = serde_json::from_str(line)?;
    ensure!(record["status"] == "solved" || record["status"] == "none", "no answer: {line}");
    Ok(record)
}

/// The pairs without signs, and in one order if the form is `symmetric`.
fn orbits(pairs: Vec<[&str; 2]>, symmetric: bool) -> BTreeSet<[&str; 2]> {
    let unsigned = pairs.into_iter().map(|pair| pair.map(|number| number.trim_start_matches('-')));
    unsigned.map(|[x, y]| if symmetric && x > y { [y, x] } else { [x, y] }).collect()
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
    fn factors_are_compared_with_their_multiplicity() {
        let factors = |line| Answer::from_factors(line).unwrap();
        assert_eq!(factors("12: 2^2, 3"), factors("12: 2 2 3"));
        assert_eq!(factors("12: 2^2, 3"), factors("2^2 3^1 "));
        assert_ne!(factors("12: 2, 3"), factors("12: 2 2 3"));
    }

    #[test]
    fn faults_that_a_set_would_hide_are_refused() {
        assert!(ours(r#"["2","3"]"#, true).is_err());
        assert!(ours(r#"["2","3"],["2","3"]"#, false).is_err());
        assert!(Answer::from_json(r#"{"status":"gave-up"}"#, false).is_err());
    }
}
