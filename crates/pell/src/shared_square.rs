//! Divides out a square s² that Δ and m share, which would make for about s times as many candidates.
//!
//! Let p² divide m, and let Δ/p² be a discriminant. Modulo p the form is then a multiple of the square
//! of x − r·y, or of y if p divides a. So every solution has x = p·x′ + r·y, or y = p·y′, and in the
//! new unknowns the equation is divisible by p². The solutions correspond one to one. Each α is
//! multiplied by the same positive number, so the positive ones keep their order. The classes do not
//! correspond, since the new unit is smaller.

use arith::ibig::ops::{RemEuclid, UnsignedAbs};
use arith::internal::cost;
use arith::internal::paid::{bits, gcd, products, transform};
use arith::{Budget, Factorization, IBig, Stop, UBig, inverse_mod};

use crate::form::{Equation, Form, Pair};

/// An s of up to this many bits is left in. Its candidates cost less than a second preparation.
const MOST_IGNORED_BITS: usize = 8;

/// The price of dividing out one p², in products of a coefficient and p.
const PRODUCTS_PER_PRIME: u64 = 16;

/// The price of the new root of Δ.
const PRODUCTS_PER_ROOT: u64 = 4;

/// An equation without the shared square.
pub(crate) struct Divided {
    pub(crate) equation: Equation,
    /// The primes of its right side.
    pub(crate) factors: Factorization<UBig>,
    pub(crate) substitution: Substitution,
}

/// The triangular matrix, of determinant s, that takes the new unknowns to the given ones.
#[derive(Clone, Debug)]
pub(crate) struct Substitution {
    matrix: [[IBig; 2]; 2],
    primitive: bool,
}

/// Divides out all that `equation` shares with the `factors` of its right side, if that is anything.
pub(crate) fn divide_out(
    equation: &Equation,
    factors: &Factorization<UBig>,
    budget: &mut Budget,
) -> Result<Option<Divided>, Stop> {
    if factors.factors().iter().all(|(_, e)| *e < 2) {
        return Ok(None);
    }
    let Form { mut a, mut b, mut c, mut discriminant, .. } = equation.form.clone();
    let mut factors = factors.factors().to_vec();
    // x = u·x′ + v·y′ and y = w·y′.
    let [mut u, mut v, mut w] = [1u8, 0, 1].map(IBig::from);
    for (prime, e) in &mut factors {
        let p = IBig::from(prime.get());
        let square = p.pow(2);
        while *e >= 2 {
            let longest = [&a, &b, &c, &square].into_iter().max_by_key(|it| bits(it)).unwrap_or(&a);
            budget
                .spend(PRODUCTS_PER_PRIME * cost::division(&longest.unsigned_abs(), prime.get()))?;
            let smaller = &discriminant / &square;
            if &smaller * &square != discriminant || (&smaller).rem_euclid(4u8) > 1 {
                break;
            }
            (discriminant, *e) = (smaller, *e - 2);
            if &a % &p == IBig::from(0u8) {
                (a, b) = (a / &square, b / &p);
                (v, w) = (v * &p, w * &p);
            } else {
                let r = double_root([&a, &b, &c], &p);
                (c, b) = (((&a * &r + &b) * &r + c) / &square, (2u8 * &a * &r + b) / &p);
                (v, u) = (v + &u * r, u * &p);
            }
        }
    }
    let s = &u * &w;
    if s == IBig::from(1u8) {
        return Ok(None);
    }
    products(PRODUCTS_PER_ROOT, bits(&equation.m).max(bits(&discriminant)), budget)?;
    let form = Form::new([a, b, c], discriminant);
    let equation = Equation { form, m: &equation.m / s.pow(2), ..equation.clone() };
    factors.retain(|(_, e)| *e > 0);
    let factors = Factorization::proved((&equation.m).unsigned_abs(), factors);
    let substitution =
        Substitution { matrix: [[u, v], [0.into(), w]], primitive: equation.primitive };
    Ok(Some(Divided { equation, factors, substitution }))
}

/// The root of a·r² + b·r + c modulo a prime `p` that divides the discriminant but not a.
fn double_root([a, b, c]: [&IBig; 3], p: &IBig) -> IBig {
    match inverse_mod(&(a << 1).rem_euclid(p).unsigned_abs(), &p.unsigned_abs()) {
        Some(inverse) => (-b * IBig::from(inverse)).rem_euclid(p),
        // Then p = 2, and b is even.
        None => c.rem_euclid(p),
    }
}

impl Divided {
    /// Whether s is so large that the candidates of the given equation are to be avoided.
    pub(crate) fn is_worth_it(&self) -> bool {
        bits(&self.substitution.determinant()) > MOST_IGNORED_BITS
    }
}

impl Substitution {
    /// s.
    pub(crate) fn determinant(&self) -> IBig {
        let [[u, _], [_, w]] = &self.matrix;
        u * w
    }

    /// The solution of the given equation.
    pub(crate) fn apply(&self, pair: &Pair, budget: &mut Budget) -> Result<Pair, Stop> {
        transform(self.matrix.each_ref().map(|row| row.each_ref()), pair, budget)
    }

    /// Whether a solution that [`Self::apply`] gave is primitive, or need not be.
    pub(crate) fn keeps(&self, (x, y): &Pair, budget: &mut Budget) -> Result<bool, Stop> {
        // If x′ and y′ are coprime, gcd(x, y) divides the determinant.
        Ok(!self.primitive
            || gcd(&gcd(&self.determinant(), x, budget)?, y, budget)? == IBig::from(1u8))
    }
}
