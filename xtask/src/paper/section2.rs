//! The identities and the Lemma of section 2.

use anyhow::Result;
use arith::{IBig, UBig};

use super::{Report, Rows, Tally, sign};

pub(super) fn check(report: &mut Report) -> Result<()> {
    let [mut determinant, mut remainders, mut lemma]: [Tally; 3] = Default::default();
    for (a, b) in (-60..=60).flat_map(|a| (2..=60).map(move |b| (a, b))) {
        let rows = Rows::new(a, b)?;
        for j in -1..=rows.k() {
            determinant.add(rows.a(j) * rows.b(j - 1) - rows.a(j - 1) * rows.b(j) == sign(j - 1));
            let pair = [a * rows.b(j - 1) - b * rows.a(j - 1), b * rows.a(j) - a * rows.b(j)];
            remainders.add([rows.r(j), rows.r(j + 1)] == pair.map(|r| sign(j - 1) * r));
        }
        if a.abs() <= 20 && b <= 20 {
            check_lemma(a, b, &rows, &mut lemma)?;
        }
    }
    report.statement("(2.7)", "the determinant, for |a|, b ≤ 60", &determinant);
    report.statement("(2.9)", "remainders from convergents, for |a|, b ≤ 60", &remainders);
    report.statement("Lemma", "B_λ ≤ |Q|, for |a|, b, |P|, |Q| ≤ 20", &lemma);
    Ok(())
}

/// The Lemma for every λ that satisfies (2.10), and that `legendre` finds the last of them.
fn check_lemma(a: i64, b: i64, rows: &Rows, tally: &mut Tally) -> Result<()> {
    let (numerator, denominator) = (IBig::from(a), UBig::try_from(b)?);
    for (p, q) in (-20..=20).flat_map(|p| (-20..=20i64).map(move |q| (p, q))).filter(|pq| pq.1 != 0)
    {
        let lambdas = || (0..=rows.k()).filter(|&lambda| (a * q - b * p).abs() < rows.r(lambda));
        let found = contfrac::legendre(&numerator, &denominator, &p.into(), &q.into())?;
        let found = found.map(|found| (found.index as i64, IBig::from(found.bound)));
        let last = lambdas().next_back().map(|lambda| (lambda, rows.b(lambda).into()));
        tally.add(found == last && lambdas().all(|lambda| rows.b(lambda) <= q.abs()));
    }
    Ok(())
}
