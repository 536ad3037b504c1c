//! Every number in Examples 1 and 2.

use anyhow::{Context, Result};
use arith::{Budget, Factorization, Prime, pow_mod};
use cornacchia::Solution;
use represent::{Problem, Representation};

use super::Report;

/// The roots w of −d modulo m with m/2 ≤ w < m, ascending.
fn upper_roots(d: u64, m: &Factorization<u64>) -> Result<Vec<u64>> {
    let roots = modsqrt::roots(&(m.value() - d), m, &mut Budget::default())?;
    let mut upper: Vec<_> = roots.iter().filter(|w| 2 * w >= *m.value()).collect();
    upper.sort_unstable();
    Ok(upper)
}

fn solutions(problem: Problem) -> Result<Vec<(i64, i64)>> {
    let budget = &mut Budget::default();
    let sorted = problem.solve(budget)?.sorted(budget)?;
    sorted.into_iter().map(|(x, y)| Ok((x.try_into()?, y.try_into()?))).collect()
}

fn pair(solution: Option<Solution<u64>>) -> Result<(u64, u64)> {
    solution.map(|Solution { x, y }| (x, y)).context("the Algorithm found no solution")
}

pub(super) fn first(report: &mut Report) -> Result<()> {
    let (d, m, budget) = (5, 435_629u64, &mut Budget::default());
    report.heading("Example 1: d = 5, m = 435629", "paper", "computed");
    report.value("text", "2^(m−1) ≡ 1 mod m", false, pow_mod(&2, &(m - 1), &m, budget)? == 1);
    let factored = factor::factor(&m, budget)?;
    let primes: Vec<_> = factored.factors().iter().map(|(p, _)| *p).collect();
    report.value("text", "m = p₁·p₂", vec![367, 1187], primes.iter().map(|p| *p.get()).collect());
    let [p1, p2] = primes[..] else { anyhow::bail!("m should have two primes") };

    let mut local_roots = Vec::new();
    for (prime, w) in [(p1, 27), (p2, 282)] {
        let p = *prime.get();
        report.value("text", &format!("{p} mod 20"), 7, p % 20);
        let alone = cornacchia::solve_prime(&d, &prime, budget)?;
        report.value("text", &format!("x² + 5y² = {p}"), None, alone);
        let power = pow_mod(&(p - d), &((p + 1) / 4), &p, budget)?;
        report.value("text", &format!("±(−5)^((p+1)/4) mod {p}"), w, power.min(p - power));
        let root = modsqrt::sqrt_mod_prime(&(p - d), &prime, budget)?;
        report.value("text", &format!("a root of −5 mod {p}"), Some(w), root);
        local_roots.push(root.context("no root")? as i64);
    }

    let steps: Vec<_> = contfrac::expand(p1.get(), p2.get())?.collect();
    let quotients = steps.iter().map(|step| step.quotient).collect();
    report.value("(4.7)", "the quotients of 367/1187", vec![0, 3, 4, 3, 1, 2, 1, 5], quotients);
    let convergent = &steps[steps.len() - 2].convergent;
    let (u, v) = (convergent.denominator as i64, convergent.numerator as i64);
    let (u_p1, v_p2) = (u * *p1.get() as i64, v * *p2.get() as i64);
    report.value("(4.7)", "u, v and u·367 − v·1187", (207, 64, 1), (u, v, u_p1 - v_p2));
    let mut combined = [1, -1].map(|sign| {
        let w = (u_p1 * local_roots[1] - sign * v_p2 * local_roots[0]).rem_euclid(m as i64) as u64;
        w.max(m - w)
    });
    combined.sort_unstable();
    report.value("text", "w = u·367·w₂ − v·1187·w₁", [231_183, 386_057], combined);
    let roots = upper_roots(d, &factored)?;
    report.value("text", "the roots of −5 from m/2 to m", &[231_183, 386_057][..], &roots);

    let mut found = Vec::new();
    for (w, paper) in roots.iter().zip([(1385, 228, 277), (1450, 123, 290)]) {
        let row = cornacchia::trace(&d, &m, w)?;
        let what = format!("t_ν, t_ν+1 and D_ν for w = {w}");
        report.value("(4.8)", &what, paper, (row.t_nu, row.t_next, row.d_nu));
        found.push(pair(row.solution)?);
    }
    let all = solutions(Problem::new(d, m))?;
    report.value("(4.8)", "every solution", vec![(123, 290), (228, 277)], all);
    composed(report, p1, found[0], m)
}

/// From the solution `(x, y)` for `m` to (4.9).
fn composed(report: &mut Report, p1: Prime<u64>, (x, y): (u64, u64), m: u64) -> Result<()> {
    let square = Factorization::new([(p1, 2)])?;
    let lifted = upper_roots(5, &square)?;
    report.value("text", "w* modulo 367²", &[109_760][..], &lifted);
    report.value("text", "w* modulo 367", 27, lifted[0] % p1.get());
    let (u, v) = pair(cornacchia::solve_with_root(&5, square.value(), &lifted[0])?)?;
    report.value("text", "x² + 5y² = 367²", (362, 27), (u, v));

    let (left, right) = (Representation::new(5, u, v)?, Representation::new(5, x, y)?);
    let product = left.compose_conjugate(&right)?;
    let coordinates = (i64::try_from(product.x())?, i64::try_from(product.y())?.abs());
    report.value("(4.9)", "(362 + 27√5i)(228 − 277√5i)", (119_931, 94_118), coordinates);
    report.value("(4.9)", "its norm", 58_674_434_381, u64::try_from(product.value())?);
    report.value("(4.9)", "p₁³·p₂", 58_674_434_381, square.value() * m);
    report.value("(4.9)", "it is proper", true, product.is_primitive());
    let proper = solutions(Problem::new(5, square.value() * m).primitive(true))?;
    let listed = proper.iter().copied().find(|solution| *solution == coordinates);
    report.value(
        "(4.9)",
        "among the proper solutions of `Problem`",
        Some((119_931, 94_118)),
        listed,
    );
    let other = left.compose(&right)?;
    report.value("text", "(362 + 27√5i)(228 + 277√5i) is proper", false, other.is_primitive());
    Ok(())
}

pub(super) fn second(report: &mut Report) -> Result<()> {
    let (d, p, budget) = (7, 9241u64, &mut Budget::default());
    report.heading("Example 2: d = 7, m = 4p, p = 9241", "paper", "computed");
    report.value("text", "p is prime", true, arith::is_prime(&p, budget)?);
    let odd = || (1..8).step_by(2);
    let residues = odd().flat_map(|x| odd().map(move |y| (x * x + d * y * y) % 8));
    report.value("text", "x² + 7y² mod 8 for odd x and y", Some(0), residues.max());
    let proper = solutions(Problem::new(d, 4 * p).primitive(true))?;
    report.value("text", "the proper solutions for 4p", vec![], proper);

    let w = upper_roots(d, &factor::factor(&(4 * p), budget)?)?[0];
    report.value("text", "the first root of −7 from 2p to 4p", 24_899, w);
    let row = cornacchia::trace(&d, &(4 * p), &w)?;
    report.value("text", "t_ν+1 and D_ν for 4p", (52, 144), (row.t_next, row.d_nu));
    report.value("text", "their solution", None, row.solution);

    let prime = Prime::new(p, budget)?;
    let w = upper_roots(d, &prime.into())?[0];
    report.value("text", "the root of −7 modulo p, by Tonelli", 6417, w);
    let row = cornacchia::trace(&d, &p, &w)?;
    report.value("text", "t_ν+1 and D_ν for p", (13, 36), (row.t_next, row.d_nu));
    report.value("text", "x² + 7y² = p", (13, 36), pair(row.solution)?);
    report.value(
        "text",
        "every solution for 4p",
        vec![(26, 72)],
        solutions(Problem::new(d, 4 * p))?,
    );
    let direct = pair(cornacchia::solve_4p(&d, &prime, Some(&w), budget)?)?;
    report.value("text", "the same by `solve_4p`", (26, 72), direct);
    Ok(())
}
