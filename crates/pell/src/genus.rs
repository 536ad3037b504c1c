//! The conditions at the primes of Δ, which is factored as far as that is cheap.
//!
//! Let p be an odd prime of Δ, and let u be a or c, whichever p does not divide. Completing the square
//! turns f(x, y) = m into X² − Δ·Y² = u·m, without changing whether it is solvable modulo the powers
//! of p.

use arith::ibig::ops::UnsignedAbs;
use arith::internal::cost;
use arith::{Budget, IBig, Stop, UBig, remove_factor};
use factor::Factorizer;
use factor::internal::signed_jacobi;

use crate::Obstruction;
use crate::form::Equation;

/// The price of the test at one factor, in gcds of that factor with m or Δ.
const GCDS_PER_FACTOR: u64 = 4;

/// The factoring of Δ, which can be taken up again.
pub(crate) struct Genus<'a> {
    equation: &'a Equation,
    /// `None` if Δ is too long to factor.
    factorizer: Option<Factorizer<UBig>>,
    /// The primes that have passed.
    checked: usize,
}

impl<'a> Genus<'a> {
    pub(crate) fn new(equation: &'a Equation) -> Self {
        let Equation { form, m, known, .. } = equation;
        let factorizer = Factorizer::new((&form.discriminant).unsigned_abs()).ok();
        let factorizer = factorizer
            .map(|it| it.with_divisors(&known.divisors).with_divisors(&[m.unsigned_abs()]));
        Self { equation, factorizer, checked: 0 }
    }

    /// Factors on for at most so much `work`, or until a factor rules a solution out.
    pub(crate) fn test(
        &mut self,
        work: u64,
        budget: &mut Budget,
    ) -> Result<Option<Obstruction>, Stop> {
        let obstruction = budget.with_part(work, |part| self.factor_on(part));
        budget.check().map(|()| obstruction)
    }

    fn factor_on(&mut self, budget: &mut Budget) -> Option<Obstruction> {
        let (equation, factorizer) = (self.equation, self.factorizer.as_mut()?);
        let longest =
            (&equation.m).unsigned_abs().max((&equation.form.discriminant).unsigned_abs());
        let price = |factor: &UBig| GCDS_PER_FACTOR * cost::gcd(&longest, factor);
        loop {
            for (p, _) in &factorizer.primes()[self.checked..] {
                budget.spend(price(p.get())).ok()?;
                if p.get().bit(0) && !is_solvable_at(equation, p.get()) {
                    return Some(Obstruction::Congruence(p.get().clone()));
                }
                self.checked += 1;
            }
            if factorizer.is_done() || factorizer.step(budget).is_err() {
                break;
            }
        }
        // Modulo each prime of a part that is left, u·m would have to be a square.
        let Equation { form, m, .. } = equation;
        let fails = |part: &&UBig| {
            let fails_with = |u: &IBig| signed_jacobi(&(u * m), part) == Some(-1);
            budget.spend(price(part)).is_ok() && (fails_with(&form.a) || fails_with(&form.c))
        };
        factorizer.unfactored().map(|(part, _)| part).find(fails).cloned().map(Obstruction::Jacobi)
    }
}

/// Whether the `equation` has a solution modulo every power of an odd prime `p` of Δ.
///
/// Write Δ = pᵏ·Δ′ and u·m = pᵉ·n. If e < k, then X² alone has to supply pᵉ·n. Otherwise, for an odd
/// k, either X² or −Δ·Y² has to, as e is even or odd. For an even k, the form X² − Δ′·Y² takes every
/// value with an even exponent of p, and the others too if Δ′ is a square.
fn is_solvable_at(Equation { form, m, .. }: &Equation, p: &UBig) -> bool {
    let symbol = |n: &IBig| signed_jacobi(n, p).unwrap_or(0);
    let split = |n: &IBig| {
        let (rest, exponent) = remove_factor(&n.unsigned_abs(), p);
        (symbol(&(IBig::from(rest) * n.signum())), exponent)
    };
    let u = [&form.a, &form.c].into_iter().map(symbol).find(|symbol| *symbol != 0).unwrap_or(0);
    let ((rest_of_delta, k), (rest_of_m, e)) = (split(&form.discriminant), split(m));
    let n = u * rest_of_m;
    match (e % 2, k % 2) {
        (0, 0) if e >= k => true,
        (0, _) => n == 1,
        _ if e < k => false,
        (_, 0) => rest_of_delta == 1,
        _ => n * rest_of_delta * symbol(&IBig::from(-1)) == 1,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::form::Form;

    /// With exponents of at most 3 in Δ and m, a solution modulo p⁴ lifts to every power.
    #[test]
    fn the_condition_at_a_prime_is_that_of_trying_every_pair() {
        let mut random = fastrand::Rng::with_seed(2);
        for (p, forms) in [(3i64, 150), (5, 12)] {
            let (modulus, mut tested) = (p.pow(4), 0);
            while tested < forms {
                let [a, b, c] = [(); 3].map(|()| random.i64(-90..90));
                let discriminant = b * b - 4 * a * c;
                let is_imprimitive = a % p == 0 && c % p == 0;
                if discriminant % p != 0 || discriminant % modulus == 0 || is_imprimitive {
                    continue;
                }
                let mut is_value = vec![false; modulus as usize];
                for (x, y) in (0..modulus).flat_map(|x| (0..modulus).map(move |y| (x, y))) {
                    is_value[(a * x * x + b * x * y + c * y * y).rem_euclid(modulus) as usize] =
                        true;
                }
                let form = Form::new([a, b, c].map(IBig::from), discriminant.into());
                for m in (-modulus + 1..modulus).filter(|m| *m != 0) {
                    let equation = Equation {
                        form: form.clone(),
                        m: m.into(),
                        primitive: false,
                        known: Default::default(),
                    };
                    assert_eq!(
                        is_solvable_at(&equation, &p.unsigned_abs().into()),
                        is_value[m.rem_euclid(modulus) as usize],
                        "{equation:?}"
                    );
                }
                tested += 1;
            }
        }
    }
}
