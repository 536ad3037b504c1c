//! q(u) + k·v = 0, for a quadratic q: a parabola, or for k = 0 parallel lines.

use arith::ibig::ops::{Abs, RemEuclid};
use arith::{Budget, Factorization, IBig, UBig, exact_sqrt};
use conic::{Family, Problem};

use super::notation::{factored, fraction, power, short, signed, sum};
use super::solve::Shown;
use super::substitution::{Linear, Substitution};
use super::{Outcome, Table, Working};
use crate::number::{Number, bits};

/// The coefficients of 1, t and t².
type Polynomial = [IBig; 3];

/// For k ≠ 0: the classes of zeros of q modulo each prime power of k.
pub(super) fn classes(
    q: &Polynomial,
    k: &Number,
    out: &mut Working,
    budget: &mut Budget,
) -> Outcome {
    let modulus = k.factorize(budget)?;
    let left = sum(&[(&q[2], "u²"), (&q[1], "u"), (&q[0], "")]);
    if modulus.factors().is_empty() {
        out.say(0, "So every integer u gives an integer v.");
    } else {
        let divisor = factored(&modulus);
        out.say(0, format!("So v is an integer exactly if {left} is a multiple of {divisor}."));
    }
    for (p, e) in modulus.factors().iter().take(Shown::BRIEF.primes) {
        let local = Factorization::new([(p.clone(), *e)])?;
        let zeros = match &zeros(q, &local, budget)?[..] {
            [] => "no root".into(),
            classes @ [(_, period), ..] => {
                let residues: Vec<_> = classes.iter().map(|(residue, _)| short(residue)).collect();
                format!("u ≡ {} mod {}", residues.join(", "), short(period))
            }
        };
        out.say(1, format!("{left} ≡ 0 mod {}: {zeros}", power(p, *e)));
    }
    out.and_so_on(&modulus, Shown::BRIEF.primes);
    Ok(())
}

/// Each class of zeros is one of the `families`, whose parameter the table takes over.
pub(super) fn lead_back(families: &[Family], substitution: &Substitution, out: &mut Working) {
    substitution.begin_way_back(out);
    out.say(0, "Each class of u is written with a parameter t, and then gives v, x and y:");
    let rows = families.iter().map(|family| {
        let [x, y] = polynomials(family);
        let terms = [0, 1, 2].map(|i| substitution.forwards([&x[i], &y[i]]));
        let [u, v] = [0, 1].map(|variable| terms.each_ref().map(|term| term[variable].clone()));
        [&u, &v, x, y].map(|[c0, c1, c2]| sum(&[(c0, ""), (c1, "t"), (c2, "t²")]))
    });
    out.show(1, Table::of_first(["u", "v", "x", "y"], rows));
}

fn polynomials(family: &Family) -> &[Polynomial; 2] {
    match family {
        Family::Polynomials { polynomials } => polynomials,
        Family::Recurrence { .. } => unreachable!("a parabola has polynomials"),
    }
}

/// The residue and the period of each class of zeros of `q`, ascending.
fn zeros(
    [q0, q1, q2]: &Polynomial,
    modulus: &Factorization<UBig>,
    budget: &mut Budget,
) -> Outcome<Vec<(IBig, IBig)>> {
    let (zero, k) = (&IBig::from(0u8), &IBig::from(modulus.value()));
    let problem = Problem::new([q2, zero, zero, q1, k, q0].map(IBig::clone));
    let solutions = problem.with_factorization(modulus).solve(budget)?;
    let class = |family| {
        let [[residue, period, _], _] = polynomials(family);
        (residue.rem_euclid(period), period.abs())
    };
    let mut classes: Vec<_> = solutions.families().iter().map(class).collect();
    classes.sort_unstable();
    Ok(classes)
}

/// For k = 0: the lines u = r, for the integer roots r of q. `u` is its form in x and y.
pub(super) fn lines([q0, q1, q2]: &Polynomial, u: &Linear, out: &mut Working) -> Vec<Linear> {
    let discriminant = q1 * q1 - 4 * q0 * q2;
    let opening = format!("That quadratic has the discriminant {}", signed(&discriminant));
    let Some(root) = UBig::try_from(discriminant).ok().and_then(|it| exact_sqrt(&it)) else {
        out.say(0, format!("{opening}, which is no square, and so no rational root."));
        return Vec::new();
    };
    let (root, denominator) = (IBig::from(root), 2 * q2);
    let mut numerators = vec![-q1 - &root, root - q1];
    numerators.dedup();
    let roots: Vec<_> = numerators.iter().map(|it| fraction(it, &denominator)).collect();
    out.say(0, format!("{opening}, and is 0 for u = {}.", roots.join(" and u = ")));
    let integers = numerators.iter().filter(|it| bits(&(*it % &denominator)) == 0);
    integers.map(|it| [u[0].clone(), u[1].clone(), -it / &denominator]).collect()
}
