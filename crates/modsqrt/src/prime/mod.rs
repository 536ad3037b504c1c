//! Square roots modulo a prime p.
//!
//! Write p − 1 = 2ˢ·q with q odd. Nearly all the time goes into one or two modular powers, so a
//! root is taken in three steps: choose a [`Method`], compute the powers that it asks for, and
//! finish. A batch can then compute the powers of many problems side by side.

mod muller;
mod search;
mod tonelli;
mod unity;

use arith::internal::Operations;
use arith::ring::{Ring, RingTask, with_ring};
use arith::{Budget, Natural, Power, Prime, jacobi, pow_mod};

use crate::Error;
pub(crate) use search::non_residue;

/// Müller's method replaces Tonelli's once s² passes this multiple of the length of p. Tonelli's
/// powers run on faster kernels than a Lucas sequence does, but its search costs s²/4 products.
const MULLER_RATIO: usize = 4;

/// The smaller square root of `a` modulo `p`, or `None` if `a` is not a square.
///
/// It costs one modular power for three primes in four, and about two for the others, however
/// large a power of two divides p − 1.
///
/// ```
/// use modsqrt::{Budget, Prime, sqrt_mod_prime};
///
/// let (p, budget) = (Prime::assume(9241u64)?, &mut Budget::default());
/// assert_eq!(sqrt_mod_prime(&(9241 - 7), &p, budget)?, Some(2824));
/// assert_eq!(sqrt_mod_prime(&13, &p, budget)?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::GaveUp`], or [`Error::NotPrime`] if an assumed prime proves composite.
#[inline(never)]
pub fn sqrt_mod_prime<T: Natural>(
    a: &T,
    p: &Prime<T>,
    budget: &mut Budget,
) -> Result<Option<T>, Error> {
    let (a, p) = (a.reduce(p.get()), p.get());
    let mut method = Method::choose(&a, p)?;
    if method == Method::Tonelli && a.neg_mod(p) == T::from(3) {
        method = Method::CubeRootOfUnity;
    }
    method.run(&a, p, None, budget)
}

/// A way to the root of a residue a.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    /// The Jacobi symbol is −1, so there is no root.
    NoRoot,
    /// a is 0 or 1, its own root.
    Itself,
    /// s = 1: the root is a^((p+1)/4).
    Lagrange,
    /// s = 2: with b = (2a)^((p−5)/8), i = 2ab² is a root of −1 and ab(i − 1) is a root of a.
    Atkin,
    /// s ≥ 3 and a is −1, 2 or −2.
    EighthRootOfUnity,
    /// s ≥ 3 and a = −3. It may need several tries, so a batch leaves it to Tonelli.
    CubeRootOfUnity,
    /// s ≥ 3 is small.
    Tonelli,
    /// s is large.
    Muller,
}

impl Method {
    pub(crate) fn choose<T: Natural>(a: &T, p: &T) -> Result<Self, Error> {
        if a.bits() <= 1 {
            return Ok(Self::Itself);
        }
        match jacobi(a, p) {
            Some(1) => {}
            Some(-1) => return Ok(Self::NoRoot),
            _ => return Err(Error::NotPrime),
        }
        Ok(match two_adicity(p) {
            1 => Self::Lagrange,
            2 => Self::Atkin,
            _ if *a == T::from(2) || a.neg_mod(p) <= T::from(2) => Self::EighthRootOfUnity,
            s if s.saturating_mul(s) <= p.bits().saturating_mul(MULLER_RATIO) => Self::Tonelli,
            _ => Self::Muller,
        })
    }

    /// The power that the method starts from, if any. Tonelli also needs [`generator`].
    pub(crate) fn power<T: Natural>(
        self,
        a: &T,
        p: &T,
        budget: &mut Budget,
    ) -> Result<Option<Power<T>>, Error> {
        let (base, exponent) = match self {
            Self::Lagrange => (a.clone(), (p.clone() >> 2) + T::from(1)),
            Self::Atkin => (a.add_mod(a, p), p.clone() >> 3),
            Self::EighthRootOfUnity => (non_residue(p, budget)?, p.clone() >> 3),
            Self::Tonelli => (a.clone(), p.clone() >> (two_adicity(p) + 1)),
            _ => return Ok(None),
        };
        Ok(Some(Power { base, exponent, modulus: p.clone() }))
    }

    /// Takes all the steps, given the value of [`generator`] if it is known.
    #[inline(never)]
    pub(crate) fn run<T: Natural>(
        self,
        a: &T,
        p: &T,
        generator: Option<&T>,
        budget: &mut Budget,
    ) -> Result<Option<T>, Error> {
        let power = self.power(a, p, budget)?.map(|power| compute(&power, budget)).transpose()?;
        self.finish(a, p, power.as_ref(), generator, budget)
    }

    /// Turns the value of [`Self::power`] into the smaller root, and checks it.
    #[inline(never)]
    pub(crate) fn finish<T: Natural>(
        self,
        a: &T,
        p: &T,
        power: Option<&T>,
        generator: Option<&T>,
        budget: &mut Budget,
    ) -> Result<Option<T>, Error> {
        match self {
            Self::NoRoot => Ok(None),
            Self::Itself => Ok(Some(a.clone())),
            method => {
                let task = Finish { method, a, p, power, generator, budget };
                let root = with_ring(p, task).unwrap_or(Err(Error::NotPrime))?;
                Ok(Some(root.neg_mod(p).min(root)))
            }
        }
    }
}

struct Finish<'a, T> {
    method: Method,
    a: &'a T,
    p: &'a T,
    power: Option<&'a T>,
    generator: Option<&'a T>,
    budget: &'a mut Budget,
}

impl<T: Natural> RingTask for Finish<'_, T> {
    type Output = Result<T, Error>;

    fn run<R: Ring>(self, ring: &R) -> Self::Output {
        let Self { method, p, budget, .. } = self;
        let a = ring.element(self.a);
        let power = || ring.element(self.power.expect("the method asked for a power"));
        let root = match method {
            Method::Atkin => {
                let b = power();
                let ab = ring.mul(&a, &b);
                let i = ring.mul(&ab, &ring.add(&b, &b));
                ring.mul(&ab, &ring.sub(&i, &ring.one()))
            }
            Method::EighthRootOfUnity => unity::from_eighth_root(ring, &a, &power()),
            Method::CubeRootOfUnity => unity::root_of_minus_three(ring, p, budget)?,
            Method::Tonelli => tonelli::root(ring, &a, &power(), self.generator, p, budget)?,
            Method::Muller => muller::root(ring, self.a, p, budget)?,
            Method::Lagrange => power(),
            Method::NoRoot | Method::Itself => unreachable!("these need no ring"),
        };
        // Modulo a prime every method succeeds.
        if ring.square(&root) == a { Ok(ring.value(&root)) } else { Err(Error::NotPrime) }
    }
}

/// The exponent s of 2 in p − 1.
pub(crate) fn two_adicity<T: Natural>(p: &T) -> usize {
    match p.low_word().wrapping_sub(1) {
        0 => (p.clone() - T::from(1)).twos(),
        low => low.twos(),
    }
}

/// The power z^q of a non-residue z, which has order 2ˢ.
pub(crate) fn generator<T: Natural>(p: &T, budget: &mut Budget) -> Result<Power<T>, Error> {
    let exponent = p.clone() >> two_adicity(p);
    Ok(Power { base: non_residue(p, budget)?, exponent, modulus: p.clone() })
}

#[inline(never)]
pub(crate) fn compute<T: Natural>(power: &Power<T>, budget: &mut Budget) -> Result<T, Error> {
    Ok(pow_mod(&power.base, &power.exponent, &power.modulus, budget)?)
}
