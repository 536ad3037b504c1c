//! All the square roots modulo a factored integer, by the Chinese remainder theorem.

use arith::internal::cost;
use arith::{Budget, Factorization, Natural, Prime, UBig, inverse_mod};

use crate::Error;
use crate::prime_power::{LocalRoots, local_roots};

/// A walk counts its steps in a `u64`, so it can never reach a sign beyond these.
const REACHABLE_SIGNS: usize = u64::BITS as usize;

/// Every square root of `a` modulo `n`.
///
/// The cost is one root for each prime; the combinations are made only when they are listed.
///
/// ```
/// use modsqrt::{Budget, Factorization, Prime, roots};
///
/// let n = Factorization::new([(Prime::assume(3u64)?, 3)])?;
/// let mut all: Vec<_> = roots(&9, &n, &mut Budget::default())?.iter().collect();
/// all.sort();
/// assert_eq!(all, [3, 6, 12, 15, 21, 24]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::GaveUp`], or [`Error::NotPrime`] if an assumed prime proves composite.
#[inline(never)]
pub fn roots<T: Natural>(
    a: &T,
    n: &Factorization<T>,
    budget: &mut Budget,
) -> Result<Roots<T>, Error> {
    let mut locals = Vec::with_capacity(n.factors().len());
    for (p, e) in n.factors() {
        budget.spend(a.bits() as u64 / 16)?;
        match local_roots(a, p, *e, budget)? {
            Some(local) => locals.push(local),
            None => return Ok(Roots(Err((p.clone(), *e)))),
        }
    }
    Ok(Roots(Ok(Walk::new(&locals, n.value(), budget)?)))
}

/// The square roots of a residue, which may be far too many to list.
#[derive(Clone, Debug)]
pub struct Roots<T>(Result<Walk<T>, (Prime<T>, u32)>);

impl<T: Natural> Roots<T> {
    /// How many there are, without listing them.
    pub fn count(&self) -> UBig {
        self.0.as_ref().map_or(UBig::from(0u8), |walk| walk.periods.to_ubig() << walk.signs)
    }

    /// Whether there is no root.
    pub fn is_empty(&self) -> bool {
        self.0.is_err()
    }

    /// Each root once, in no particular order, at one modular addition each.
    pub fn iter(&self) -> Iter<T> {
        self.clone().into_iter()
    }

    /// If there is no root: a prime power of the modulus at which there is none.
    pub fn obstruction(&self) -> Option<&(Prime<T>, u32)> {
        self.0.as_ref().err()
    }
}

impl<T: Natural> IntoIterator for Roots<T> {
    type Item = T;
    type IntoIter = Iter<T>;

    fn into_iter(self) -> Iter<T> {
        Iter(self.0.ok())
    }
}

impl<T: Natural> IntoIterator for &Roots<T> {
    type Item = T;
    type IntoIter = Iter<T>;

    fn into_iter(self) -> Iter<T> {
        self.iter()
    }
}

/// The iterator over [`Roots`].
#[derive(Clone, Debug)]
pub struct Iter<T>(Option<Walk<T>>);

impl<T: Natural> Iterator for Iter<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.0.as_mut()?.next()
    }
}

/// Visits the choices of sign in Gray-code order, then moves on by one period.
#[derive(Clone, Debug)]
struct Walk<T> {
    modulus: T,
    period: T,
    /// The modulus divided by the period.
    periods: T,
    /// The number of primes at which the two signs give different roots.
    signs: usize,
    /// What to add to `root` to change the sign at each of those primes.
    flips: Vec<T>,
    /// The next root is `offset + root`, with `root` below the period.
    root: T,
    offset: T,
    step: u64,
}

impl<T: Natural> Walk<T> {
    fn new(locals: &[LocalRoots<T>], modulus: &T, budget: &mut Budget) -> Result<Self, Error> {
        let (mut root, mut period) = (T::from(0), T::from(1));
        for local in locals {
            budget.spend(cost::product(local.period.bits()) + period.bits() as u64 / 8)?;
            let gap = local.root.sub_mod(&root.reduce(&local.period), &local.period);
            root = root + multiple_with_residue(&period, &gap, &local.period)?;
            period = period * &local.period;
        }
        let (mut signs, mut flips) = (0, Vec::new());
        for LocalRoots { root, period: q } in locals {
            let gap = root.neg_mod(q).sub_mod(root, q);
            if !gap.is_zero() {
                signs += 1;
                if signs <= REACHABLE_SIGNS {
                    budget.spend(cost::product(q.bits()))?;
                    flips.push(multiple_with_residue(&(period.clone() / q), &gap, q)?);
                }
            }
        }
        let spare_bits = modulus.bits() - period.bits();
        budget.spend(cost::pass(modulus) + cost::product(spare_bits.min(period.bits())))?;
        Ok(Self {
            modulus: modulus.clone(),
            periods: modulus.clone() / &period,
            period,
            signs,
            flips,
            root,
            offset: T::from(0),
            step: 0,
        })
    }
}

/// The multiple of `others` below `others`·q that is congruent to `residue` modulo `q`.
fn multiple_with_residue<T: Natural>(others: &T, residue: &T, q: &T) -> Result<T, Error> {
    if others.is_one() {
        return Ok(residue.clone());
    }
    // Powers of distinct primes are coprime.
    let inverse = inverse_mod(&others.reduce(q), q).ok_or(Error::NotPrime)?;
    Ok(residue.mul_mod(&inverse, q) * others)
}

impl<T: Natural> Iterator for Walk<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        if self.offset == self.modulus {
            return None;
        }
        let item = self.offset.clone() + &self.root;
        self.step = self.step.wrapping_add(1);
        if let Some(flip) = self.flips.get_mut(self.step.trailing_zeros() as usize) {
            self.root = self.root.add_mod(flip, &self.period);
            *flip = flip.neg_mod(&self.period);
        } else {
            self.step = 0;
            self.offset = self.offset.clone() + &self.period;
        }
        Some(item)
    }
}
