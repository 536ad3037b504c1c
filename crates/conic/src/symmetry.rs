//! Counts the points of an ellipse under conditions that its symmetries respect.
//!
//! About an integer centre, the *mirrors* U = 0 and V = 0 keep the solutions if b = 0, and U = ±V do if
//! a = c. The mirrors cut the plane into sectors that all hold equally many. If each condition asks for
//! one side of a mirror, or holds on the whole ellipse, it remains to count sectors and to try the few
//! points on the mirrors.

use arith::ibig::ops::Abs;
use arith::internal::paid::{self, bits};
use arith::{Budget, IBig, Stop, UBig, exact_sqrt};

use crate::centre::Centre;
use crate::{Conditions, exact_quotient, is_zero};

/// A condition or a mirror costs about as much as this many products.
const PRODUCTS_PER_LINE: u64 = 12;

/// A direction inside each eighth of the plane. Each sector holds equally many of them.
const OCTANTS: [(i8, i8); 8] =
    [(2, 1), (1, 2), (-1, 2), (-2, 1), (-2, -1), (-1, -2), (1, -2), (2, -1)];

/// How many of the `total` solutions meet the `conditions`, if symmetry says so. The centre is integral,
/// and m is not 0.
pub(crate) fn count(
    Centre { form: [a, b, c], x0, y0, m, .. }: &Centre,
    total: UBig,
    conditions: &Conditions,
    budget: &mut Budget,
) -> Result<Option<UBig>, Stop> {
    let length = [a, b, c, x0, y0, m].into_iter().map(bits).fold(conditions.bits, usize::max);
    paid::products(PRODUCTS_PER_LINE * (conditions.len() as u64 + 4), length, budget)?;
    let axes = [(1i8, 0i8), (0, 1)].into_iter().filter(|_| is_zero(b));
    let mirrors: Vec<_> = axes.chain([(1, 1), (1, -1)].into_iter().filter(|_| a == c)).collect();

    let (zero, mut octants) = (IBig::from(0u8), OCTANTS.to_vec());
    for [p, q, r] in &conditions.at_least_zero {
        // On the ellipse, the square of p·U + q·V is at most 4m·f(−q, p)/|Δ|.
        let at_centre = p * x0 + q * y0 + r;
        let reach = 4 * m * ((a * q - b * p) * q + c * p * p);
        if at_centre >= zero && &at_centre * &at_centre * (4 * a * c - b * b) >= reach {
            continue;
        }
        // Off the mirror, p·U + q·V is at least this far from 0.
        let step = p.abs().max(q.abs());
        let is_along_mirror = mirrors.iter().any(|&(u, v)| is_zero(&(p * u + q * v)));
        if !is_along_mirror || at_centre < -&step || at_centre >= step {
            return Ok(None);
        }
        octants.retain(|&(u, v)| p * u + q * v > zero);
    }
    if !conditions.nonzero.is_empty() {
        return Ok(None);
    }

    let (mut off_mirrors, mut kept) = (total, 0u8);
    for (u, v) in mirrors {
        let square = exact_quotient(m, &(a * (u * u) + b * (u * v) + c * (v * v)));
        let Some(t) = square.and_then(|it| exact_sqrt(&UBig::try_from(it).ok()?)) else { continue };
        for t in [-IBig::from(&t), t.into()] {
            off_mirrors -= 1u8;
            kept += u8::from(conditions.are_met(&(x0 + &t * u, y0 + t * v), budget)?);
        }
    }
    Ok(Some(off_mirrors * octants.len() / OCTANTS.len() + kept))
}
