//! `cargo xtask check-ternary`: the crate `ternary` against PARI's `qfsolve`, on seeded cones.
//!
//! `gp` compares the verdicts, expands each formula, and tests each reason by a Hilbert symbol.

use anyhow::{Context, Result, bail, ensure};
use arith::{IBig, UBig};
use inputs::Inputs;
use ternary::{Answer, Error, Obstruction};
use xshell::{Shell, cmd};

/// Each function takes the six coefficients and our answer, and is 1 if that is right.
const CHECKS: &str = "
gram(c) = [2*c[1], c[2], c[3]; c[2], 2*c[4], c[5]; c[3], c[5], 2*c[6]];
solvable(c) = type(qfsolve(gram(c))) == \"t_COL\";
cone(c, f) = my(m = matconcat(f~), v = m * [s^2, s*t, t^2]~); \
  solvable(c) && matdet(m) && v~ * gram(c) * v == 0 && content(m[, 1]) == 1;
definite(c) = !solvable(c) && vecmin(qfsign(gram(c))) == 0;
fails(c, p) = my(d = qfgaussred(gram(c))); \
  !solvable(c) && hilbert(-d[1, 1] * d[3, 3], -d[2, 2] * d[3, 3], p) == -1;
";

#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    /// The seed of the equations.
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The number of equations.
    #[arg(long, default_value_t = 5000)]
    cases: usize,
}

pub(crate) fn run(shell: &Shell, options: &Options) -> Result<()> {
    let (inputs, mut calls) = (&mut Inputs::new(options.seed), Vec::new());
    while calls.len() < options.cases {
        let c = equation(inputs, calls.len());
        let list = |numbers: &[IBig]| format!("{numbers:?}");
        calls.push(match ternary::solve(c.clone()) {
            Ok(Answer::Cone(cone)) => format!("cone({}, {:?})", list(&c), cone.forms()),
            Ok(Answer::OnlyZero(Obstruction::Prime(p))) => format!("fails({}, {p})", list(&c)),
            Ok(Answer::OnlyZero(_)) => format!("definite({})", list(&c)),
            Err(Error::NotCone) => continue,
            Err(error) => bail!("{}: {error}", list(&c)),
        });
    }
    let gp =
        cmd!(shell, "gp --quiet --fast -s 1G").stdin(CHECKS.to_owned() + &calls.join("\n") + "\n");
    let verdicts = gp.read().context("the check needs gp")?;
    let mut verdicts = verdicts.lines();
    for call in &calls {
        ensure!(verdicts.next() == Some("1"), "PARI denies {call}");
    }
    let solved = calls.iter().filter(|call| call.starts_with("cone")).count();
    println!("PARI agrees on {} cones, of which {solved} have solutions", calls.len());
    Ok(())
}

/// In turn: a diagonal form; any form; a form with many square factors in its determinant; and a
/// solvable diagonal form in a skewed basis of a sublattice.
fn equation(inputs: &mut Inputs, turn: usize) -> [IBig; 6] {
    let mut signed = |bits: usize| {
        IBig::from(inputs.below(&(UBig::from(2u8) << bits))) - (IBig::from(1u8) << bits)
    };
    let zero = IBig::default;
    match turn % 4 {
        0 => [signed(32), zero(), zero(), signed(32), zero(), signed(32)],
        1 => [(); 6].map(|()| signed(28)),
        2 => {
            let [p, q, r] = [(); 3].map(|()| signed(3).pow(3) * signed(10));
            [&p * &p, &p * &q, &p * &r, &q * &q, &q * &r, &r * &r].map(|scale| scale * signed(8))
        }
        _ => {
            let basis = [(); 3].map(|()| [(); 3].map(|()| signed(8)));
            let [p, q, r] = inputs.legendre(20).map(IBig::from);
            [(0, 0), (0, 1), (0, 2), (1, 1), (1, 2), (2, 2)].map(|(i, j)| {
                let [x, y, z] = [0, 1, 2].map(|n| &basis[i][n] * &basis[j][n]);
                (&p * x + &q * y - &r * z) << usize::from(i != j)
            })
        }
    }
}
