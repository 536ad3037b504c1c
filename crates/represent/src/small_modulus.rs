//! Turns "no solution modulo a power of p" into one modulus that a student can check.

use arith::IBig;
use arith::ibig::ops::RemEuclid;

use crate::composition::Form;
use crate::{Obstruction, Problem};

/// A larger modulus shows no more than the prime does.
const MAX_MODULUS: u32 = 999;

impl Problem {
    /// The least power of the obstructing prime modulo which the equation has no solution, and the
    /// residue of m modulo that power.
    ///
    /// The result is `None` unless `obstruction` is an [`Obstruction::Congruence`] and the power is
    /// below 1000. The caller vouches that the equation has no solution modulo some power of that
    /// prime. Any solver may have proved it, and the form need not be definite. This serves the
    /// messages of the command, and may change in any release.
    ///
    /// ```
    /// use represent::{Budget, Problem};
    ///
    /// // x² + 5·y² is never 3 modulo 4.
    /// let problem = Problem::new(5, 367);
    /// let solutions = problem.solve(&mut Budget::default())?;
    /// assert_eq!(problem.small_modulus(solutions.obstruction().unwrap()), Some((4, 3)));
    /// # Ok::<(), represent::Error>(())
    /// ```
    #[doc(hidden)]
    pub fn small_modulus(&self, obstruction: &Obstruction) -> Option<(u32, u32)> {
        let Obstruction::Congruence(p) = obstruction else { return None };
        let p = u32::try_from(p).ok().filter(|p| (2..=MAX_MODULUS).contains(p))?;
        let powers = std::iter::successors(Some(p), |q| Some(q * p).filter(|&q| q <= MAX_MODULUS));
        // (0, 0) is a solution modulo the powers that divide m.
        if p == 2 {
            let low_bits = |n: &IBig| residue(n, 1 << MAX_MODULUS.ilog2());
            let (form, m) = (self.form.map(low_bits), low_bits(&self.m.value));
            powers.map(|q| (q, m & (q - 1))).find(|&(q, m)| m != 0 && !takes_value(&form, m, q))
        } else {
            // Modulo the next power, whatever is congruent to m is m times a p-adic square, and so
            // is not represented either.
            powers.map(|q| (q, residue(&self.m.value, q))).find(|&(_, m)| m != 0)
        }
    }
}

#[inline(always)]
fn residue(n: &IBig, modulus: u32) -> u32 {
    // `ibig` would copy a number of two words.
    match u128::try_from(n) {
        Ok(short) => (short % u128::from(modulus)) as u32,
        Err(_) => n.rem_euclid(modulus),
    }
}

/// Whether `form` is `m` somewhere modulo `q`, a power of two.
fn takes_value(&Form { a, b, c }: &Form<u32>, m: u32, q: u32) -> bool {
    // (x, y) and (−x, −y) give the same value.
    (0..q / 2 + 1).any(|x| (0..q).any(|y| (a * x * x + (b * x + c * y) * y) & (q - 1) == m))
}
