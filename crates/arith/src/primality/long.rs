//! The test for three words and more, one half at a time.

use super::{is_extra_strong, is_strong, lucas_parameter, odd_part};
use crate::kernel::Kernel;
use crate::natural::Operations;
use crate::power::Sequence;
use crate::ring::Ring;
use crate::ring::long::Long;
use crate::{Budget, Power, Stop, UBig, cost};

/// Tests an n with no small factor.
pub(super) fn test(mut n: UBig, budget: &mut Budget) -> Result<bool, Stop> {
    cost::afford(budget, cost::modular_power(n.bits(), n.bits() - 1))?;
    for sequence in [Sequence::Powers, Sequence::Lucas] {
        let Some((half, problem)) = Half::new(sequence, n) else { return Ok(false) };
        if !half.passes(Kernel::chosen(), &problem, None, budget)? {
            return Ok(false);
        }
        n = problem.modulus;
    }
    Ok(true)
}

/// The test to base 2, or the Lucas test.
pub(super) struct Half {
    sequence: Sequence,
    /// The exponent of 2 in (n − 1)/2, or in (n + 1)/2.
    twos: usize,
}

impl Half {
    /// The half with the term that it starts from, unless n has no Lucas parameter.
    pub(super) fn new(sequence: Sequence, n: UBig) -> Option<(Self, Power<UBig>)> {
        let (base, (exponent, twos)) = match sequence {
            Sequence::Powers => (2, odd_part(&n >> 1)),
            Sequence::Lucas => (lucas_parameter(&n)?, odd_part((&n >> 1) + 1u8)),
        };
        Some((Self { sequence, twos }, Power { base: base.into(), exponent, modulus: n }))
    }

    /// Whether the modulus passes, given the `terms` of `problem` if a batch has computed them.
    pub(super) fn passes(
        &self,
        kernel: Kernel,
        problem: &Power<UBig>,
        terms: Option<[UBig; 2]>,
        budget: &mut Budget,
    ) -> Result<bool, Stop> {
        if terms.as_ref().is_some_and(|terms| self.passes_at_once(problem, terms)) {
            return Ok(true);
        }
        let Power { base, exponent, modulus } = problem;
        let ring = &modulus.with_limbs(|n| Long::<Vec<u64>>::new(kernel, n));
        if self.sequence == Sequence::Powers {
            let power = match terms {
                Some([power, _]) => ring.element(&power),
                None => ring.pow(&ring.element(base), exponent, budget)?,
            };
            return is_strong(ring, power, self.twos, budget);
        }
        let terms = match terms {
            Some([v, next]) => (ring.element(&v), ring.element(&next)),
            None => ring.lucas(&ring.element(base), exponent, budget)?,
        };
        is_extra_strong(ring, base.low_word(), terms, self.twos, budget)
    }

    /// The cases that need no further product, and so no ring. They are those of most primes.
    fn passes_at_once(&self, problem: &Power<UBig>, [x, next]: &[UBig; 2]) -> bool {
        let Power { base: p, modulus: n, .. } = problem;
        match self.sequence {
            Sequence::Powers => x.is_one() || x + 1u8 == *n,
            Sequence::Lucas => {
                (x.is_zero() && self.twos > 0)
                    || (*x == UBig::from(2u8) && next == p)
                    || (x + 2u8 == *n && next + p == *n)
            }
        }
    }
}
