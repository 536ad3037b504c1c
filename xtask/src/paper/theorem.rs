//! The Theorem, the Algorithm, (3.1) and the three Remarks, against brute force.

use anyhow::{Context, Result};
use arith::{Budget, IBig, Prime, gcd};
use cornacchia::Solution;
use represent::{Problem, Representation};

use super::{Report, Rows, Tally};

pub(super) fn check(report: &mut Report) -> Result<()> {
    theorem_and_algorithm(report)?;
    hermite(report)?;
    smith(report)?;
    composition(report)
}

/// The proper solutions with u, v ≥ 0.
fn proper(d: u64, m: u64) -> impl Iterator<Item = Solution<u64>> {
    let candidates = (0..=m.isqrt()).map(move |x| Solution { x, y: ((m - x * x) / d).isqrt() });
    candidates.filter(move |s| s.x * s.x + d * s.y * s.y == m && gcd(&s.x, &s.y) == 1)
}

/// The w of (1.5).
fn roots(d: u64, m: u64) -> impl Iterator<Item = u64> {
    (m.div_ceil(2)..m).filter(move |w| (w * w + d).is_multiple_of(m))
}

/// Whether u ≡ ±v·w modulo m.
fn corresponds(&Solution { x, y }: &Solution<u64>, w: u64, m: u64) -> bool {
    x % m == y * w % m || (x + y * w).is_multiple_of(m)
}

fn theorem_and_algorithm(report: &mut Report) -> Result<()> {
    let [mut theorem, mut algorithm, mut congruence]: [Tally; 3] = Default::default();
    let problems = (2..=50).flat_map(|d| (2..=1000).map(move |m| (d, m)));
    for (d, m) in problems.filter(|(d, m)| gcd(d, m) == 1) {
        for w in roots(d, m) {
            let (rows, trace) = (Rows::new(w as i64, m as i64)?, cornacchia::trace(&d, &m, &w)?);
            for j in -1..=rows.k() {
                congruence
                    .add((rows.r(j + 1).pow(2) + d as i64 * rows.b(j).pow(2)) % m as i64 == 0);
            }
            let nu = (0..=rows.k()).rfind(|&j| rows.r(j).pow(2) > m as i64).context("no row ν")?;
            let row = [nu, rows.r(nu), rows.r(nu + 1), rows.b(nu)].map(|n| n as u64);
            let expected = proper(d, m).find(|solution| corresponds(solution, w, m));
            if let Some(Solution { x, y }) = expected {
                theorem.add([x, y] == row[2..]);
            }
            let same_row = row == [trace.nu as u64, trace.t_nu, trace.t_next, trace.d_nu];
            algorithm.add(same_row && trace.solution == expected);
        }
    }
    report.statement("(3.1)", "t² + d·D² ≡ 0 in every row, for d ≤ 50, m ≤ 1000", &congruence);
    report.statement("Theorem", "each proper solution is row ν of its root", &theorem);
    report.statement("Algorithm", "each root gives its proper solution, or has none", &algorithm);
    Ok(())
}

fn hermite(report: &mut Report) -> Result<()> {
    let mut tally = Tally::default();
    for (m, w) in (2..=3000).flat_map(|m| roots(1, m).map(move |w| (m, w))) {
        let rows = Rows::new(w as i64, m as i64)?;
        let mu = (0..=rows.k()).rfind(|&j| rows.b(j).pow(2) <= m as i64).context("no row μ")?;
        let row = Solution { x: rows.r(mu + 1) as u64, y: rows.b(mu) as u64 };
        let mut matching = proper(1, m).filter(|solution| corresponds(solution, w, m));
        let unique = matching.all(|s| s == row || (s.y, s.x) == (row.x, row.y));
        tally.add(proper(1, m).any(|s| s == row) && unique && cornacchia::hermite(&m, &w)? == row);
    }
    report.statement("Remark 1", "row μ of (4.2) solves x² + y² = m, for m ≤ 3000", &tally);
    Ok(())
}

fn smith(report: &mut Report) -> Result<()> {
    let mut tally = Tally::default();
    for p in (5..10_000u64).step_by(4).filter_map(|p| Prime::assume(p).ok()) {
        let found = cornacchia::smith(&p, &mut Budget::default())?.context("no palindrome")?;
        let (p, h, Solution { x, y }) = (*p.get(), found.h, found.solution);
        let steps: Vec<_> = contfrac::expand(&p, &h)?.collect();
        let palindrome = steps.iter().rev().map(|step| &step.quotient).eq(&found.quotients)
            && found.quotients.iter().eq(found.quotients.iter().rev());
        let from_half = steps[steps.len() / 2 - 1].convergent.numerator == y;
        tally.add(2 <= h && 2 * h < p && palindrome && from_half && x * x + y * y == p);
    }
    report.statement("Remark 2", "p/h is a palindrome, for each p ≡ 1 mod 4 below 10⁴", &tally);
    Ok(())
}

/// Both products of two representations represent the product, and are among its solutions.
fn composition(report: &mut Report) -> Result<()> {
    let mut tally = Tally::default();
    let pairs = || (0..=5u64).flat_map(|x| (0..=5u64).map(move |y| (x, y)));
    for (d, (x, y)) in (1..=12).flat_map(|d| pairs().map(move |pair| (d, pair))) {
        for (u, v) in pairs() {
            let (left, right) = (Representation::new(d, x, y)?, Representation::new(d, u, v)?);
            let m = (x * x + d * y * y) * (u * u + d * v * v);
            let solutions = Problem::new(d, m).signed(true).solve(&mut Budget::default())?;
            for product in [left.compose(&right)?, left.compose_conjugate(&right)?] {
                let pair: (IBig, IBig) = (product.x().clone(), product.y().clone());
                tally.add(product.value() == m.into() && solutions.iter().any(|s| s == pair));
            }
        }
    }
    report.statement("Remark 3", "composition, for d ≤ 12 and coordinates ≤ 5", &tally);
    Ok(())
}
