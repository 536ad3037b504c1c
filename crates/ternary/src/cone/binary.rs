//! Binary quadratic forms, definite or not.

use arith::ibig::ops::{Abs, RemEuclid, UnsignedAbs};
use arith::internal::cost;
use arith::internal::paid::{self, bits};
use arith::{Budget, IBig, Prime, Stop, UBig, inverse_mod};
use modsqrt::sqrt_mod_prime;

use crate::Error;
use crate::integers::{divides, is_zero, longest, rounded_quotient};

/// `[a, b, c]` for a·s² + b·st + c·t².
pub(super) type Binary = [IBig; 3];

/// Two vectors (s, t).
pub(super) type Basis = [[IBig; 2]; 2];

/// A step of a reduction costs about this many products.
const PRODUCTS_PER_STEP: u64 = 16;

/// A form whose a is at most this many bits longer than it will end is reduced step by step.
const BITS_WITHOUT_EUCLID: usize = 8;

pub(super) fn basis(vectors: [[i8; 2]; 2]) -> Basis {
    vectors.map(|vector| vector.map(IBig::from))
}

pub(super) fn discriminant([a, b, c]: &Binary) -> IBig {
    b * b - ((a * c) << 2)
}

/// The same form in another basis.
pub(super) fn substitute([a, b, c]: &Binary, [[s, t], [u, v]]: &Basis) -> Binary {
    let (slope_s, slope_t) = (((a * s) << 1) + b * t, ((c * t) << 1) + b * s);
    [(&slope_s * s + &slope_t * t) >> 1, slope_s * u + slope_t * v, (a * u + b * v) * u + c * v * v]
}

/// A basis of ℤ² in which a = 0 or |b| ≤ |a| ≤ |c|. Then 3a² ≤ |b² − 4ac|.
pub(super) fn reducing_basis(form: &Binary, budget: &mut Budget) -> Result<Basis, Stop> {
    let length = longest(form);
    paid::products(2 * PRODUCTS_PER_STEP, length, budget)?;
    let ([mut a, mut b, mut c], [mut first, mut second]) = match shortcut(form, budget)? {
        Some(basis) => (substitute(form, &basis), basis),
        None => (form.clone(), basis([[1, 0], [0, 1]])),
    };
    while !is_zero(&a) {
        let k = rounded_quotient(&b, &(&a << 1));
        budget.spend(PRODUCTS_PER_STEP * cost::long_product(length, bits(&k)))?;
        let middle = &b - &k * &a;
        (b, c) = (&middle - &k * &a, c - &k * &middle);
        second = [0, 1].map(|i| &second[i] - &k * &first[i]);
        if (&a).abs() <= (&c).abs() {
            break;
        }
        (a, c, first, second) = (c, a, second, first);
    }
    Ok([first, second])
}

/// A basis in which a `form` that is far from reduced is nearly so.
///
/// Since 4a·f(s, t) = r² − Δ·t² with r = 2a·s + b·t, the value is near √|Δ| if r² is near 2a·√|Δ|
/// and t is at most about 2a/r. Euclid's algorithm on b and 2a stops at such an r.
fn shortcut(form: &Binary, budget: &mut Budget) -> Result<Option<Basis>, Stop> {
    let [a, b, _] = form;
    let root_bits = bits(&discriminant(form)) / 2;
    if bits(a) <= root_bits + BITS_WITHOUT_EUCLID {
        return Ok(None);
    }
    let double = a << 1;
    let (residue, modulus) = (b.rem_euclid(&double).unsigned_abs(), (&double).unsigned_abs());
    budget.spend(cost::gcd(&residue, &modulus))?;
    let bound = UBig::from(1u8) << ((modulus.bit_len() + root_bits) / 2);
    let stopped = contfrac::euclid_until(&residue, &modulus, &bound).expect("a is not 0");
    let cofactors = stopped.signed_cofactors();
    Ok(Some([1, 0].map(|i| {
        let t = cofactors[i].clone();
        [(IBig::from(&stopped.remainders[i]) - b * &t) / &double, t]
    })))
}

/// `n`/`divisor` modulo `p`, which does not divide the divisor.
pub(super) fn quotient_modulo(n: &IBig, divisor: &IBig, p: &IBig) -> Result<IBig, modsqrt::Error> {
    if divides(p, n) {
        return Ok(0.into());
    }
    let inverse = inverse_mod(&divisor.rem_euclid(p).unsigned_abs(), &p.unsigned_abs());
    Ok((n * IBig::from(inverse.ok_or(modsqrt::Error::NotPrime)?)).rem_euclid(p))
}

/// The lattices of index p on which a `form`, not itself 0 modulo p, is. There are at most two. Each
/// basis is a zero, (1, 0) or (r, 1) with 0 ≤ r < p, and p times a vector.
pub(super) fn zeros_modulo(
    form: &Binary,
    prime: &Prime<UBig>,
    budget: &mut Budget,
) -> Result<Vec<Basis>, Error> {
    let p = &IBig::from(prime.get());
    let residues = form.each_ref().map(|n| n.rem_euclid(p));
    let ([a, b, c], mut lattices, mut roots) = (&residues, Vec::new(), Vec::new());
    if is_zero(a) {
        lattices.push([[1.into(), 0.into()], [0.into(), p.clone()]]);
        if !is_zero(b) {
            roots.push(quotient_modulo(&-c, b, p)?);
        }
    } else if *p == 2.into() {
        roots.extend([0, 1].map(IBig::from).into_iter().filter(|r| divides(p, &((a + b) * r + c))));
    } else {
        let square = discriminant(&residues).rem_euclid(p).unsigned_abs();
        if let Some(root) = sqrt_mod_prime(&square, prime, budget)?.map(IBig::from) {
            let scale = quotient_modulo(&1.into(), &(a << 1), p)?;
            roots.extend([&root - b, -root - b].map(|n| (n * &scale).rem_euclid(p)));
            roots.dedup();
        }
    }
    lattices.extend(roots.into_iter().map(|r| [[r, 1.into()], [p.clone(), 0.into()]]));
    Ok(lattices)
}
