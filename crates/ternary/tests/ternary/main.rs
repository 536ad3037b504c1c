//! The crate against brute force, and its answers against their definitions.

mod cones;
mod limits;
mod lists;

use fastrand::Rng;
use ternary::{IBig, Integer};

/// The coefficients of x², xy, xz, y², yz, z², x, y, z and 1.
type Equation = [i64; 10];

fn value(equation: &Equation, [x, y, z]: [i64; 3]) -> i64 {
    let monomials = [x * x, x * y, x * z, y * y, y * z, z * z, x, y, z, 1];
    equation.iter().zip(monomials).map(|(a, b)| a * b).sum()
}

fn gcd(numbers: &[i64]) -> u64 {
    numbers.iter().fold(0, |common, n| arith::gcd(&common, &n.unsigned_abs()))
}

fn narrow(point: [IBig; 3]) -> [i64; 3] {
    point.map(|n| i64::from_ibig(n).unwrap())
}

/// Every triple with entries in the `range`, ascending.
fn cube(range: std::ops::RangeInclusive<i64>) -> impl Iterator<Item = [i64; 3]> {
    let side = move || range.clone();
    side().flat_map(move |x| {
        let side = side.clone();
        side().flat_map(move |y| side().map(move |z| [x, y, z]))
    })
}

/// A homogeneous equation, often diagonal, and often with square factors in its determinant.
fn homogeneous(random: &mut Rng) -> Equation {
    let is_diagonal = random.bool();
    let [p, q, r] = [(); 3].map(|()| [1, 1, 1, 1, 2, 2, 3, 4, 5, 6][random.usize(..10)]);
    let mut equation = [0; 10];
    for (i, scale) in [p * p, p * q, p * r, q * q, q * r, r * r].into_iter().enumerate() {
        if !is_diagonal || [0, 3, 5].contains(&i) {
            equation[i] = scale * random.i64(-6..=6);
        }
    }
    equation
}

/// Whether a solution modulo `n` exists, and one that is no multiple of the prime that is `avoided`.
fn is_solvable(equation: &Equation, n: i64, avoided: Option<i64>) -> bool {
    cube(0..=n - 1).any(|point| {
        value(equation, point) % n == 0 && avoided.is_none_or(|p| point.iter().any(|x| x % p != 0))
    })
}

/// Whether a cone has a primitive solution modulo every power of `p`.
///
/// On the points ≡ v modulo m, the value is constant modulo g = gcd(m·∇Q(v), m²). If g < m², it takes
/// every value of that class, by Hensel's lemma.
fn lifts(equation: &Equation, p: i64) -> bool {
    fn extends(equation: &Equation, v: [i64; 3], p: i64, m: i64) -> bool {
        let lifted = |step: [i64; 3]| [0, 1, 2].map(|i| v[i] + m * step[i]);
        let [x, y, z] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map(|step| {
            (value(equation, lifted(step)) - value(equation, lifted(step.map(|n| -n)))) / 2
        });
        let g = gcd(&[x, y, z, m * m]) as i64;
        value(equation, v) % g == 0
            && (g < m * m || cube(0..=p - 1).any(|step| extends(equation, lifted(step), p, m * p)))
    }
    let primitive = equation.map(|n| n / gcd(equation) as i64);
    cube(0..=p - 1).skip(1).any(|v| extends(&primitive, v, p, p))
}
