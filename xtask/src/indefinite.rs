//! `cargo xtask check-pell`: the crate `pell` against PARI, on seeded equations.
//!
//! PARI gives the unit and any one member of each class. Those are moved to the least positive
//! members here, a step at a time, and the two lists must then be the same.

use anyhow::{Context, Result, ensure};
use arith::ibig::ops::Abs;
use arith::{Budget, IBig, gcd};
use fastrand::Rng;
use pell::Problem;
use xshell::cmd;

use crate::tools::Tools;

type Pair = (IBig, IBig);

#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    /// The seed of the equations.
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The number of equations.
    #[arg(long, default_value_t = 10_000)]
    cases: usize,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let tools = Tools::new()?;
    let pari = tools.c_peer("pari").context("the peer needs a C compiler and PARI")?;
    let random = &mut Rng::with_seed(options.seed);
    let equations = std::iter::repeat_with(|| equation(random)).flatten();
    let equations: Vec<_> = equations.take(options.cases).collect();
    let lines: String = equations.iter().map(|[a, b, c, m]| format!("{a} {b} {c} {m}\n")).collect();
    let answers = cmd!(tools.shell, "{pari} form").stdin(lines).read()?;
    ensure!(answers.lines().count() == equations.len(), "PARI did not answer every equation");

    let (mut solved, mut classes) = (0, 0);
    for (equation, answer) in equations.iter().zip(answers.lines()) {
        let count =
            check(*equation, answer).with_context(|| format!("a, b, c, m = {equation:?}"))?;
        (solved, classes) = (solved + usize::from(count > 0), classes + count);
    }
    println!(
        "PARI agrees on {} equations: {solved} have solutions, in {classes} classes",
        equations.len()
    );
    Ok(())
}

/// a, b, c and m, unless the form is not primitive and indefinite. Half the forms are x² − D·y², and
/// most discriminants and right sides have square factors, often the same ones.
fn equation(random: &mut Rng) -> Option<[i64; 4]> {
    const ROOTS: [i64; 12] = [1, 1, 1, 2, 2, 3, 4, 5, 6, 8, 9, 35];
    let [f, other] = [(); 2].map(|()| ROOTS[random.usize(..ROOTS.len())]);
    let g = if random.bool() { f } else { other };
    let mut draw = |largest: i64| random.i64(-largest..=largest);
    let [a, b, c] =
        if draw(100) > 0 { [1, 0, -draw(3000).abs()] } else { [draw(30), draw(30), draw(30)] };
    let (b, c) = (b * f, c * f * f);
    let (x, y) = (draw(200) * if draw(100) > 0 { f } else { 1 }, draw(20));
    let m = if draw(100) > 0 { a * x * x + b * x * y + c * y * y } else { draw(500) * g * g };
    let m = m * if draw(100) > 0 { other * other } else { 1 };

    let discriminant = b * b - 4 * a * c;
    let indefinite = discriminant > 0 && discriminant.isqrt().pow(2) != discriminant;
    let content = [a, b, c].iter().fold(0, |content, n| gcd(&content, &n.unsigned_abs()));
    (indefinite && content == 1 && m != 0).then_some([a, b, c, m])
}

/// Compares the answers to one equation, and returns its number of classes.
fn check([a, b, c, m]: [i64; 4], answer: &str) -> Result<usize> {
    let pair = |text: &str| {
        let (x, y) = text.split_once(',').context("not a pair")?;
        Ok((x.parse()?, y.parse()?))
    };
    let pairs = answer.split_whitespace().map(pair).collect::<Result<Vec<Pair>>>()?;
    let (unit, members) = pairs.split_first().context("no unit")?;
    let mut expected: Vec<_> =
        members.iter().map(|it| least_positive([a, b, c], unit, it)).collect();
    expected.sort_by(|first, second| first.1.cmp(&second.1));

    let budget = &mut Budget::default();
    let solutions = Problem::form(a, b, c, m).solve(budget)?;
    let classes = solutions.classes(budget)?;
    ensure!(classes.unit() == *unit, "the unit is {:?}, not {unit:?}", classes.unit());
    ensure!(classes.least() == expected, "the classes are {:?}, not {expected:?}", classes.least());
    ensure!(
        solutions.class_count() == expected.len().into(),
        "the count is {}",
        solutions.class_count()
    );

    let primitive = Problem::form(a, b, c, m).primitive(true).solve(budget)?.classes(budget)?;
    let coprime = expected.iter().filter(|(x, y)| x.gcd(y) == 1.into());
    ensure!(primitive.least().iter().eq(coprime), "the primitive classes differ");
    Ok(expected.len())
}

/// The least member with y > 0 and 2a·x + b·y > 0 of the class of (x, y).
fn least_positive([a, b, c]: [i64; 3], (v, u): &Pair, (x, y): &Pair) -> Pair {
    let discriminant = b * b - 4 * a * c;
    let t = 2 * v + discriminant % 2 * u;
    // The pair is held as X + Y·√Δ with X = 2a·x + b·y, and multiplied by (t ± u·√Δ)/2.
    let step =
        |(x, y): &Pair, u: &IBig| ((x * &t + discriminant * y * u) / 2, (x * u + y * &t) / 2);
    let like_signs = |(x, y): &Pair| x.signum() * y.signum() == 1.into();
    let mut member = (2 * a * x + b * y, y.clone());
    while like_signs(&member) {
        member = step(&member, &-u);
    }
    while !like_signs(&member) {
        member = step(&member, u);
    }
    let y = member.1.abs();
    ((member.0.abs() - b * &y) / (2 * a), y)
}
