//! Square roots modulo a number whose factors are not known.

use arith::internal::Operations;
use arith::{Budget, IBig, UBig, remove_factor, residue};
use modsqrt::Roots;

use crate::answer::Halt;
use crate::factoring::{Question, symbol};
use crate::{Answer, Error, Obstruction, Operand};

/// Every square root of `a` modulo `n`. The factoring stops as soon as it shows that there is none.
///
/// ```
/// use represent::{Budget, UBig, roots};
///
/// let of_minus_seven = roots(-7, 1024, &mut Budget::default())?.solved().unwrap();
/// assert_eq!(of_minus_seven.count(), UBig::from(4u8));
/// assert_eq!(of_minus_seven.iter().min(), Some(UBig::from(181u8)));
/// # Ok::<(), represent::Error>(())
/// ```
///
/// # Errors
/// [`Error::NonPositiveModulus`], [`Error::NotPrime`] for a false prime, or giving up.
pub fn roots(
    a: impl Into<IBig>,
    n: impl Into<Operand>,
    budget: &mut Budget,
) -> Result<Answer<Roots<UBig>>, Error> {
    Halt::settle(all_roots(&a.into(), &n.into(), budget))
}

fn all_roots(a: &IBig, n: &Operand, budget: &mut Budget) -> Result<Roots<UBig>, Halt> {
    let modulus = UBig::try_from(&n.value).map_err(|_| Error::NonPositiveModulus)?;
    let residue = residue(a, &modulus).ok_or(Error::NonPositiveModulus)?;
    let at_prime = |p: &UBig, e| {
        if is_square(&residue, p, e) { Ok(()) } else { Err(Obstruction::Congruence(p.clone())) }
    };
    let question = Question { square: a, even_powers_too: true, at_prime: &at_prime };
    let factored = question.factor(&modulus, &n.known, budget)?;
    let roots = modsqrt::roots(&residue, &factored, budget)?;
    match roots.obstruction() {
        Some((p, _)) => Err(Obstruction::Congruence(p.get().clone()).into()),
        None => Ok(roots),
    }
}

/// Whether `a` is a square modulo pᵉ, without taking a root.
fn is_square(a: &UBig, p: &UBig, e: u32) -> bool {
    let (unit, valuation) = remove_factor(a, p);
    if a.is_zero() || valuation >= e {
        return true;
    }
    let modulo_eight = unit.low_word() % (1 << (e - valuation).min(3)) == 1;
    valuation % 2 == 0 && symbol(&unit.into(), p).map_or(modulo_eight, |symbol| symbol == 1)
}
