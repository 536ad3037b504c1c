//! The verdict and the formula of a homogeneous equation.

use fastrand::Rng;
use ternary::ibig::ops::Abs;
use ternary::{Answer, Cone, Error, IBig, Integer, Obstruction, UBig};

use crate::{cube, gcd, homogeneous, lifts, narrow, value};

/// A form of degree 4 that is 0 at five ratios s : t is 0 identically. The forms must also be
/// independent, or they would give one ray.
fn check_formula([a, b, c, d, e, f]: &[IBig; 6], cone: &Cone) {
    for s in -2..=2 {
        let [x, y, z] = &cone.forms().each_ref().map(|[a, b, c]| a * (s * s) + b * s + c);
        assert_eq!((a * x + b * y + c * z) * x + (d * y + e * z) * y + f * z * z, 0.into());
    }
    let [p, q, r] = cone.forms();
    let minor = |i: usize, j: usize| &q[i] * &r[j] - &q[j] * &r[i];
    assert_ne!(&p[0] * minor(1, 2) - &p[1] * minor(0, 2) + &p[2] * minor(0, 1), 0.into());
    assert_eq!(cone.point().iter().filter(|n| **n != 0.into()).fold(None, common), Some(1.into()));

    let [(x, m), (y, n)] = cone.rational_point().map(|(p, q)| (p, IBig::from(q)));
    assert_eq!((x.gcd(&m), y.gcd(&n)), (1.into(), 1.into()));
    let (x, y, z) = (&(x * &n), &(y * &m), &(m * n));
    assert_eq!((a * x + b * y + c * z) * x + (d * y + e * z) * y + f * z * z, 0.into());
}

fn common(so_far: Option<IBig>, n: &IBig) -> Option<IBig> {
    Some(so_far.map_or(n.abs(), |it| it.gcd(n)))
}

#[test]
fn each_small_cone_has_a_formula_or_a_true_reason() {
    let (random, mut seen) = (&mut Rng::with_seed(1), [0; 4]);
    for _ in 0..4000 {
        let equation = homogeneous(random);
        let six = std::array::from_fn(|i| equation[i]);
        match ternary::solve(six) {
            Ok(Answer::Cone(cone)) => {
                check_formula(&six.map(IBig::from), &cone);
                seen[0] += 1;
            }
            Ok(Answer::OnlyZero(Obstruction::Prime(p))) => {
                let p = i64::from_ibig(p.into()).unwrap();
                assert!(p > 13 || !lifts(&equation, p), "{equation:?} at {p}");
                let mut zeros = cube(-4..=4).filter(|&point| value(&equation, point) == 0);
                assert!(zeros.all(|point| point == [0; 3]), "{equation:?}");
                seen[1] += 1;
            }
            Ok(Answer::OnlyZero(Obstruction::Definite)) => {
                let [a, b, c, d, e, f] = six;
                let determinant = 4 * a * d * f + b * c * e - a * e * e - d * c * c - f * b * b;
                assert!(4 * a * d > b * b && a * determinant > 0, "{equation:?}");
                seen[2] += 1;
            }
            other => {
                assert_eq!(other, Err(Error::NotCone));
                seen[3] += 1;
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 200), "{seen:?}");
}

#[test]
fn the_point_meets_holzers_bound() {
    let (random, mut solved) = (&mut Rng::with_seed(2), 0);
    while solved < 2000 {
        let largest = 10i64.pow(random.u32(1..=3));
        let [a, b, c] = [(); 3].map(|()| random.i64(-largest..=largest));
        let primes = factor::factorize((a * b * c).abs());
        if primes.is_ok_and(|primes| primes.iter().all(|&(_, exponent)| exponent == 1))
            && let Answer::Cone(cone) = ternary::solve([a, 0, 0, b, 0, c]).unwrap()
        {
            let [x, y, z] = narrow(cone.point());
            let terms = [a * x * x, b * y * y, c * z * z];
            assert!(terms.iter().all(|term| term.abs() <= (a * b * c).abs()), "{a} {b} {c}");
            assert!(gcd(&[x, y, z]) == 1 && x.min(y).min(z) >= 0);
            solved += 1;
        }
    }
}

#[test]
fn a_long_form_of_small_determinant_is_solved() {
    let random = &mut Rng::with_seed(3);
    for shears in 0..120 {
        // Twice the matrix of 3x² + 5y² − 2³·7²·z², in ever more skewed bases.
        let mut matrix = [[6, 0, 0], [0, 10, 0], [0, 0, -784]].map(|row| row.map(IBig::from));
        for _ in 0..shears {
            let (i, k) = (random.usize(..3), random.i64(-1000..=1000));
            let j = (i + random.usize(1..3)) % 3;
            matrix[i] = [0, 1, 2].map(|n| &matrix[i][n] + &matrix[j][n] * k);
            matrix.iter_mut().for_each(|row| row[i] = &row[i] + &row[j] * k);
        }
        let [[a, b, c], [_, d, e], [_, _, f]] = matrix;
        let six = [a / 2, b, c, d / 2, e, f / 2];
        let Ok(Answer::Cone(cone)) = ternary::solve(six.clone()) else { panic!("{six:?}") };
        check_formula(&six, &cone);
    }
}

#[test]
fn each_coefficient_is_factored_on_its_own_and_only_as_needed() {
    let [p, q, r] = [521, 607, 1279].map(|n| (IBig::from(1) << n) - 1u8);
    let diagonal = |a, b, c| [a, 0.into(), 0.into(), b, 0.into(), c];
    let answer = ternary::solve(diagonal(p.clone(), q.clone(), -&r)).unwrap();
    assert!(matches!(answer, Answer::OnlyZero(Obstruction::Prime(_))));
    let answer = ternary::solve(diagonal(1.into(), 1.into(), -3 * p * q));
    assert!(matches!(answer, Ok(Answer::OnlyZero(Obstruction::Prime(p))) if p <= UBig::from(3u8)));
}
