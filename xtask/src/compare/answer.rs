//! Answers in a form in which ours and a peer's can be compared.
//!
//! PARI lists solutions up to the automorphisms of the form and with either sign. For x² + d·y²
//! those change signs, and exchange x and y if d = 1. For x² − d·y² they include the unit.

use std::collections::BTreeSet;

use anyhow::{Context, Result, bail, ensure};
use arith::ibig::ops::{RemEuclid, UnsignedAbs};
use arith::{IBig, gcd, inverse_mod};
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
        let mut primes = String::new();
        for power in words(line) {
            let (prime, exponent) = power.split_once('^').unwrap_or((power, "1"));
            primes += &format!("{prime} ").repeat(exponent.parse()?);
        }
        Ok(Self(primes))
    }

    /// From a line of numbers, whatever separates them.
    pub(super) fn from_numbers(line: &str) -> Self {
        Self(words(line).join(" "))
    }

    /// From any one solution of each class of x² − d·y² = n, where the `problem` is `d n`.
    ///
    /// A class is named by g = gcd(x, y), and by (x/g)/(y/g) modulo n/g².
    pub(super) fn from_classes(problem: &str, line: &str) -> Result<Self> {
        let numbers =
            |text| words(text).into_iter().map(str::parse).collect::<Result<Vec<IBig>, _>>();
        let [d, n] = &numbers(problem)?[..] else { bail!("not a problem: {problem}") };
        let mut classes = Vec::new();
        for pair in numbers(line)?.chunks(2) {
            let [x, y] = pair else { bail!("{problem}: a number has no partner") };
            ensure!(x * x - d * y * y == *n, "{problem}: a pair is no solution");
            let ([x, y], n) = ([x, y].map(|it| it.rem_euclid(n).unsigned_abs()), n.unsigned_abs());
            let g = gcd(&gcd(&x, &y), &n);
            let modulus = n / g.pow(2);
            let inverse = inverse_mod(&(y / &g), &modulus).context("y/g has an inverse")?;
            classes.push(format!("{g}:{}", x / &g * inverse % modulus));
        }
        classes.sort_unstable();
        Ok(Self(classes.join(" ")))
    }
}

/// What stands between the spaces and commas of a line, after the colon if there is one.
fn words(line: &str) -> Vec<&str> {
    let answer = line.split_once(':').map_or(line, |(_, answer)| answer);
    answer.split([' ', ',']).filter(|word| !word.is_empty()).collect()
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
    fn any_member_stands_for_its_class() {
        let classes = |line| Answer::from_classes("5 4", line);
        assert_eq!(classes("5 4: 3 1, 7 3, 18 8").unwrap(), classes("-2,0 3,-1 -3,-1 ").unwrap());
        assert_ne!(classes("3,1").unwrap(), classes("7,3").unwrap());
        assert_ne!(classes("3,1").unwrap(), classes("3,1 47,21").unwrap());
        assert!(classes("3,2").is_err());
    }

    #[test]
    fn faults_that_a_set_would_hide_are_refused() {
        assert!(ours(r#"["2","3"]"#, true).is_err());
        assert!(ours(r#"["2","3"],["2","3"]"#, false).is_err());
        assert!(Answer::from_json(r#"{"status":"gave-up"}"#, false).is_err());
    }
}
