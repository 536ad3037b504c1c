//! Many roots modulo one prime.

use arith::{Budget, Natural, Prime};

use crate::Error;
use crate::prime::{Method, compute, generator, two_adicity};

/// A prime, with the part of Tonelli's algorithm that depends on the prime alone.
///
/// For p ≡ 1 mod 8 this saves one of the two modular powers in a root.
///
/// ```
/// use modsqrt::{Budget, Context, Prime};
///
/// let budget = &mut Budget::default();
/// let context = Context::new(Prime::assume(41u64)?, budget)?;
/// assert_eq!(context.sqrt(&5, budget)?, Some(13));
/// assert_eq!(context.sqrt(&6, budget)?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Context<T> {
    p: Prime<T>,
    generator: Option<T>,
}

impl<T: Natural> Context<T> {
    /// Prepares `p`, at the cost of at most one modular power.
    ///
    /// # Errors
    /// As [`sqrt_mod_prime`](crate::sqrt_mod_prime).
    pub fn new(p: Prime<T>, budget: &mut Budget) -> Result<Self, Error> {
        let generator = match two_adicity(p.get()) {
            ..3 => None,
            _ => Some(compute(&generator(p.get(), budget)?, budget)?),
        };
        Ok(Self { p, generator })
    }

    /// The smaller square root of `a`, or `None` if `a` is not a square.
    ///
    /// # Errors
    /// As [`sqrt_mod_prime`](crate::sqrt_mod_prime).
    pub fn sqrt(&self, a: &T, budget: &mut Budget) -> Result<Option<T>, Error> {
        let (a, p) = (a.reduce(self.p.get()), self.p.get());
        Method::choose(&a, p)?.run(&a, p, self.generator.as_ref(), budget)
    }
}
