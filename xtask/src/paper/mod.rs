//! `cargo xtask verify-paper`: recomputes the paper through the public APIs.

mod examples;
mod section2;
mod theorem;

use std::fmt::Debug;

use anyhow::{Result, ensure};

/// Prints each value beside the paper's, and fails if any differs.
pub(crate) fn run() -> Result<()> {
    let mut report = Report::default();
    examples::first(&mut report)?;
    examples::second(&mut report)?;
    report.heading("Statements, over every small case", "cases", "that hold");
    section2::check(&mut report)?;
    theorem::check(&mut report)?;
    println!("\n{} checks, {} mismatched", report.checks, report.mismatches);
    ensure!(report.mismatches == 0, "the computation disagrees with the paper");
    Ok(())
}

#[derive(Default)]
struct Report {
    checks: usize,
    mismatches: usize,
}

impl Report {
    fn heading(&self, title: &str, left: &str, right: &str) {
        println!("\n{title:<70} {left:<26} {right}");
    }

    /// One row: where the paper says it, what it is, the paper's value and ours.
    fn value<V: Debug + PartialEq>(&mut self, place: &str, what: &str, paper: V, computed: V) {
        let agrees = paper == computed;
        self.checks += 1;
        self.mismatches += usize::from(!agrees);
        let (paper, computed) = (format!("{paper:?}"), format!("{computed:?}"));
        let verdict = if agrees { "ok" } else { "MISMATCH" };
        println!("  {place:<10} {what:<57} {paper:<26} {computed:<26} {verdict}");
    }

    /// One row for a statement that was tried on many cases. No case at all is a mismatch.
    fn statement(&mut self, place: &str, what: &str, tally: &Tally) {
        self.value(place, what, tally.cases.max(1), tally.held);
    }
}

#[derive(Default)]
struct Tally {
    cases: u64,
    held: u64,
}

impl Tally {
    fn add(&mut self, holds: bool) {
        self.cases += 1;
        self.held += u64::from(holds);
    }
}

/// (−1)ʲ.
fn sign(j: i64) -> i64 {
    if j % 2 == 0 { 1 } else { -1 }
}

/// The sequences of section 2 for a/b, each indexed as in the paper.
struct Rows {
    remainders: Vec<i64>,
    convergents: Vec<(i64, i64)>,
}

impl Rows {
    fn new(a: i64, b: i64) -> Result<Self> {
        let mut rows = Self { remainders: vec![a, b], convergents: vec![(0, 1), (1, 0)] };
        for step in contfrac::expand(&arith::IBig::from(a), &arith::UBig::try_from(b)?)? {
            rows.remainders.push(step.remainder.try_into()?);
            let convergent = step.convergent;
            rows.convergents
                .push((convergent.numerator.try_into()?, convergent.denominator.try_into()?));
        }
        Ok(rows)
    }

    /// The last index k.
    fn k(&self) -> i64 {
        self.convergents.len() as i64 - 3
    }

    /// rⱼ, for −1 ≤ j ≤ k + 1.
    fn r(&self, j: i64) -> i64 {
        self.remainders[(j + 1) as usize]
    }

    /// Aⱼ, for −2 ≤ j ≤ k.
    fn a(&self, j: i64) -> i64 {
        self.convergents[(j + 2) as usize].0
    }

    /// Bⱼ, for −2 ≤ j ≤ k.
    fn b(&self, j: i64) -> i64 {
        self.convergents[(j + 2) as usize].1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrong_value_or_an_untried_statement_is_a_mismatch() {
        let mut report = Report::default();
        report.value("", "equal", 1, 1);
        report.value("", "different", 1, 2);
        report.statement("", "untried", &Tally::default());
        assert_eq!((report.checks, report.mismatches), (3, 2));
    }
}
