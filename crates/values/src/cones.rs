//! The plane, cut into cones on which the form has no negative coefficient.
//!
//! Let u and v be a basis of ℤ². The points x·u + y·v with x, y ≥ 1 are an open *cone*, and the
//! points x·u with x ≥ 1 a *ray*. If f(x·u + y·v) has no negative coefficient, its values rise with x
//! and with y. So the points with a value in a range are one run of x in each of finitely many
//! *rows* y, for definite and indefinite forms alike.
//!
//! - A definite form is covered by a few cones and rays, and their negatives.
//! - An indefinite form has a cycle of equivalent forms with a > 0, c > 0 and b > a + c, which are
//!   called reduced in D. Zagier, *Zetafunktionen und quadratische Körper* (1981). Their cones lie
//!   side by side, and the fundamental automorph takes the first to the one after the last. So with a
//!   ray each, they hold exactly one pair of each class of solutions of f = n, for every n > 0.

use arith::ibig::ops::UnsignedAbs;
use arith::internal::paid::products;
use arith::internal::{cost, is_available};
use arith::{Budget, IBig, Stop, UBig, isqrt};

use crate::form::{Form, PRODUCTS_PER_STEP};

/// A cycle is given up at this many forms times their length, which counts as at least 64 bits.
/// More would sieve for larger discriminants; this much takes about 20 MB and 50 ms.
const MAX_CYCLE_BITS: usize = 1 << 23;

/// The values of a·x² + b·xy + c·y² at x, y ≥ 1. A ray has b = c = 0, and the one row y = 0.
#[derive(Clone, Debug)]
pub(crate) struct Cone {
    pub(crate) coefficients: [UBig; 3],
    /// The ways that each point stands for.
    pub(crate) weight: u32,
}

impl Cone {
    pub(crate) fn is_ray(&self) -> bool {
        self.coefficients[2].bit_len() == 0
    }

    /// The value at its first point.
    pub(crate) fn least(&self) -> UBig {
        let [a, b, c] = &self.coefficients;
        a + b + c
    }
}

/// Cones and rays whose points stand for all the ways, each with other coefficients.
#[derive(Clone, Debug)]
pub(crate) struct Cones(Vec<Cone>);

impl Cones {
    /// Those of a reduced form, unless its cycle is too long for the limit or for the system.
    pub(crate) fn of(form: &Form, budget: &mut Budget) -> Result<Option<Self>, Stop> {
        let mut cones = Self(Vec::new());
        if form.is_definite() {
            cones.add_plane(form);
        } else if !cones.add_cycle(form, budget)? {
            return Ok(None);
        }
        // A symmetry of the form shows as equal cones, which need only one walk.
        cones.0.sort_unstable_by(|one, other| one.coefficients.cmp(&other.coefficients));
        cones.0.dedup_by(|next, kept| {
            let is_equal = next.coefficients == kept.coefficients;
            if is_equal {
                kept.weight += next.weight;
            }
            is_equal
        });
        Ok(Some(cones))
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Cone> {
        self.0.iter()
    }

    /// Goes from (1, 0) to (−1, 0) by way of (0, 1), and if b > 0 of (−1, 1). The other half of the
    /// plane doubles the weights.
    fn add_plane(&mut self, form: &Form) {
        let Form { a, b, c } = form;
        self.add([a, b, c], 2);
        if *b == IBig::from(0u8) {
            self.add([c, b, a], 2);
        } else {
            let diagonal = &(a - b + c);
            self.add([c, &(2 * c - b), diagonal], 2);
            self.add([diagonal, &(2 * a - b), a], 2);
        }
    }

    /// Walks Zagier's cycle, and says whether it came to the end.
    fn add_cycle(&mut self, form: &Form, budget: &mut Budget) -> Result<bool, Stop> {
        let discriminant = form.discriminant().unsigned_abs();
        let (root, bits) = (IBig::from(isqrt(&discriminant)), discriminant.bit_len());
        // Shifts by the first integer k above the roots of f(t, 1). Both a > 0 > c and a turned
        // reduced form have k − 1 between the roots, so the new form has a − b + c = f(k − 1, 1) < 0.
        let reduce = |form: Form| {
            let k = (&root - &form.b) / (&form.a << 1) + 1u8;
            form.shifted(&k)
        };
        let first = reduce(form.clone());
        let mut form = first.clone();
        for step in 0..MAX_CYCLE_BITS / bits.max(64) {
            // Up to the next power of two, the list holds nine integers for each of twice the steps.
            if step.is_power_of_two() && !is_available(18 * step as u64 * cost::integer_bytes(bits))
            {
                break;
            }
            products(2 * PRODUCTS_PER_STEP, bits, budget)?;
            self.add([&form.a, &form.b, &form.c], 1);
            form = reduce(form.turned());
            if form == first {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Adds the points with x ≥ 1 and y ≥ 0.
    fn add(&mut self, coefficients: [&IBig; 3], weight: u32) {
        let [a, b, c] = coefficients.map(UnsignedAbs::unsigned_abs);
        let mut push = |coefficients, weight| self.0.push(Cone { coefficients, weight });
        let ray = |a: &UBig| [a.clone(), UBig::from(0u8), UBig::from(0u8)];
        push(ray(&a), weight);
        if a == c {
            // The two sides of the diagonal mirror each other.
            let diagonal = &a + b + c;
            push(ray(&diagonal), weight);
            push([a, diagonal.clone(), diagonal], 2 * weight);
        } else {
            // With the larger coefficient at y², the rows are fewer and longer.
            push(if a < c { [a, b, c] } else { [c, b, a] }, weight);
        }
    }
}
