//! The 2ˢ⁻¹ forms that share a leading coefficient A = q₁⋯qₛ.
//!
//! Let Bₗ = γₗ·A/qₗ be a square root of D modulo qₗ. It vanishes modulo the other primes of A, so
//! every B = ±B₁ ± ⋯ ± Bₛ₋₁ + Bₛ is a square root of D modulo A. Adding A to Bₛ if need be gives B
//! the parity of D, and then 4A divides B² − D.

use arith::internal::{Operations, double_word_inverse};
use arith::{UBig, inverse_mod};

use super::base::FactorBase;

pub(super) struct Family {
    /// The indices of the primes qₗ in the factor base.
    pub(super) indices: Vec<u16>,
    pub(super) a: UBig,
    /// The terms Bₗ.
    pub(super) terms: Vec<UBig>,
    /// The quotients γₗ = Bₗ·qₗ/A.
    pub(super) gammas: Vec<u32>,
}

impl Family {
    pub(super) fn new(base: &FactorBase, indices: Vec<u16>) -> Self {
        let prime = |i: u16| u64::from(base.primes[usize::from(i)]);
        let a = indices.iter().fold(UBig::from(1u8), |a, &i| a * prime(i));
        let mut odd = base.discriminant.is_odd();
        let (mut terms, mut gammas) = (Vec::new(), Vec::new());
        for (l, &i) in indices.iter().enumerate() {
            let (q, sqrt) = (prime(i), u64::from(base.sqrts[usize::from(i)]));
            let others = &a / q;
            let inverse = inverse_mod(&others.rem_word(q), &q).expect("the primes are distinct");
            let mut gamma = sqrt * inverse % q;
            odd ^= gamma.is_odd();
            if odd && l + 1 == indices.len() {
                gamma += q;
            }
            terms.push(others * gamma);
            gammas.push(gamma as u32);
        }
        Self { indices, a, terms, gammas }
    }

    /// Every form once, in a Gray code that starts next to, and ends at, the form with no signs.
    pub(super) fn forms(&self) -> impl Iterator<Item = FormChange> {
        let last = (1u32 << (self.terms.len() - 1)) - 1;
        let code = move |i: u32| (i & last) ^ ((i & last) >> 1);
        (0..=last).map(move |i| FormChange {
            signs: code(i + 1),
            term: (code(i) ^ code(i + 1)).trailing_zeros() as usize,
        })
    }
}

/// The change from one form of a family to the next.
#[derive(Clone, Copy)]
pub(super) struct FormChange {
    /// Bit l is set if the new form negates Bₗ.
    pub(super) signs: u32,
    /// The one term that changes sign.
    pub(super) term: usize,
}

impl FormChange {
    /// Whether the term becomes negative.
    #[inline]
    pub(super) fn negates(self) -> bool {
        self.signs >> self.term & 1 == 1
    }
}

/// An integer known by its last bits and its first, which is all that trial division needs.
#[derive(Clone, Copy)]
pub(super) struct TruncatedInteger {
    /// The integer modulo 2¹²⁶, or a higher power of two.
    pub(super) low: u128,
    pub(super) size: f64,
}

impl TruncatedInteger {
    fn new(n: &UBig) -> Self {
        Self { low: n & u128::MAX, size: n.to_f64() }
    }
}

/// A family in fixed precision, from which a form is made without allocating.
pub(super) struct TruncatedFamily {
    discriminant: TruncatedInteger,
    a: TruncatedInteger,
    a_inverse: u128,
    terms: Vec<TruncatedInteger>,
}

impl TruncatedFamily {
    pub(super) fn new(base: &FactorBase, family: &Family) -> Self {
        let a = TruncatedInteger::new(&family.a);
        Self {
            discriminant: TruncatedInteger::new(&base.discriminant),
            a,
            a_inverse: double_word_inverse(a.low),
            terms: family.terms.iter().map(TruncatedInteger::new).collect(),
        }
    }

    pub(super) fn form(&self, signs: u32) -> Form {
        let mut b = TruncatedInteger { low: 0, size: 0.0 };
        for (l, term) in self.terms.iter().enumerate() {
            let sign = 1 - 2 * (signs >> l & 1) as i32;
            b.low = b.low.wrapping_add(term.low.wrapping_mul(sign as u128));
            b.size += term.size * f64::from(sign);
        }
        let four_ac = b.low.wrapping_mul(b.low).wrapping_sub(self.discriminant.low);
        let c = TruncatedInteger {
            low: (four_ac >> 2).wrapping_mul(self.a_inverse),
            size: (b.size * b.size - self.discriminant.size) / (4.0 * self.a.size),
        };
        Form { signs, a: self.a, b, c }
    }
}

/// g(x) = Ax² + Bx + C.
pub(super) struct Form {
    pub(super) signs: u32,
    a: TruncatedInteger,
    b: TruncatedInteger,
    c: TruncatedInteger,
}

impl Form {
    #[inline]
    pub(super) fn value(&self, x: i16) -> TruncatedInteger {
        let (low, size) = (x as u128, f64::from(x));
        let linear = self.a.low.wrapping_mul(low).wrapping_add(self.b.low);
        TruncatedInteger {
            low: linear.wrapping_mul(low).wrapping_add(self.c.low),
            size: (self.a.size * size + self.b.size) * size + self.c.size,
        }
    }

    /// g(x) modulo 2¹⁶.
    #[inline(always)]
    pub(super) fn low_bits(&self, x: i16) -> u16 {
        let linear = (self.a.low as i16).wrapping_mul(x).wrapping_add(self.b.low as i16);
        linear.wrapping_mul(x).wrapping_add(self.c.low as i16) as u16
    }

    /// A hash of |2Ax + B|, by which a relation is recognised when another form finds it again.
    #[inline]
    pub(super) fn fingerprint(&self, x: i16) -> u64 {
        let root = self.a.low.wrapping_mul((2 * i32::from(x)) as u128).wrapping_add(self.b.low);
        (root as i64).unsigned_abs()
    }
}

#[cfg(test)]
mod tests {
    use arith::IBig;

    use super::*;
    use crate::siqs::tests::{exact_value, factor_base, first_family};

    #[test]
    fn the_walk_visits_every_form_by_single_flips() {
        let family = first_family(&factor_base(160, 512), 32768);
        let (mut current, mut seen) = (0, Vec::new());
        for FormChange { signs, term } in family.forms() {
            current ^= 1 << term;
            assert_eq!(signs, current);
            seen.push(signs);
        }
        seen.sort_unstable();
        assert!(seen.into_iter().eq(0..1 << (family.terms.len() - 1)));
    }

    #[test]
    fn sketches_agree_with_exact_values() {
        for bits in [64, 99, 130, 201, 330] {
            let base = factor_base(bits, 512);
            let family = first_family(&base, 32768);
            let truncated = TruncatedFamily::new(&base, &family);
            for (FormChange { signs, .. }, x) in family.forms().zip([-16384, -1, 0, 7, 16383]) {
                let sketch = truncated.form(signs).value(x);
                assert_eq!(truncated.form(signs).low_bits(x), sketch.low as u16);
                let exact = exact_value(&base, &family, signs, x);
                assert!((sketch.size / exact.to_f64() - 1.0).abs() < 1e-9);
                assert_eq!(
                    (exact - IBig::from(sketch.low)) % (IBig::from(1) << 126),
                    IBig::from(0)
                );
            }
        }
    }
}
