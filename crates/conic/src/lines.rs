//! Lines, and the coordinates in which a given direction is an axis.

use arith::ibig::ops::{RemEuclid, UnsignedAbs};
use arith::{Budget, IBig, Stop, inverse_mod};
use pell::internal::gcd;

use crate::polynomial::Polynomial;
use crate::solutions::Found;
use crate::{Error, Family, Obstruction, exact_quotient, is_zero};

/// u = α·x + β·y and v = γ·x + δ·y with αδ − βγ = 1, so u and v are integers exactly if x and y are.
pub(crate) struct Coordinates {
    pub(crate) alpha: IBig,
    pub(crate) beta: IBig,
    pub(crate) gamma: IBig,
    pub(crate) delta: IBig,
}

impl Coordinates {
    /// Those in which p·x + q·y, which is not 0, is a multiple of u. Also returns the multiple.
    pub(crate) fn along(p: &IBig, q: &IBig, budget: &mut Budget) -> Result<(Self, IBig), Stop> {
        let multiple = gcd(p, q, budget)?;
        let (alpha, beta) = (p / &multiple, q / &multiple);
        let (gamma, delta) = if is_zero(&beta) {
            (IBig::from(0u8), alpha.clone())
        } else {
            let delta = inverse(&alpha, &beta);
            ((&alpha * &delta - 1u8) / &beta, delta)
        };
        Ok((Self { alpha, beta, gamma, delta }, multiple))
    }

    /// The family on which u and v are these polynomials.
    pub(crate) fn family(&self, u: &Polynomial, v: &Polynomial) -> Family {
        let x = [0, 1, 2].map(|i| &self.delta * &u[i] - &self.beta * &v[i]);
        let y = [0, 1, 2].map(|i| &self.alpha * &v[i] - &self.gamma * &u[i]);
        Family::of_polynomials([x, y])
    }

    /// The line on which u has this value.
    pub(crate) fn line(&self, u: IBig) -> Family {
        self.family(&[u, 0.into(), 0.into()], &[0, 1, 0].map(IBig::from))
    }
}

/// The inverse of `a` modulo a number that is coprime to it.
pub(crate) fn inverse(a: &IBig, modulus: &IBig) -> IBig {
    let residue = a.rem_euclid(modulus).unsigned_abs();
    inverse_mod(&residue, &modulus.unsigned_abs()).expect("the two are coprime").into()
}

/// The integer points on some `lines` p·x + q·y + r = 0.
pub(crate) fn solve(lines: &[[IBig; 3]], budget: &mut Budget) -> Result<Found, Error> {
    let mut families = Vec::new();
    for [p, q, r] in lines {
        let (coordinates, multiple) = Coordinates::along(p, q, budget)?;
        families.extend(exact_quotient(&-r, &multiple).map(|u| coordinates.line(u)));
    }
    Ok(Found::families(families, Obstruction::Degenerate))
}
