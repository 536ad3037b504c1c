//! Euclid's algorithm in subquadratic time: the half-gcd of Knuth and Schönhage.
//!
//! Lehmer's idea, applied recursively. The divisions that halve the leading n bits of a pair are,
//! but for the last few, divisions of the whole pair, and their matrix has entries of n/2 bits.
//! Fast multiplication applies it. The doubtful divisions are taken back first, as in K. Thull and
//! C. Yap, "A unified approach to HGCD algorithms for polynomials and integers" (1990).

use std::mem::take;

use ibig::ops::UnsignedAbs;

use super::{QuotientSink, long};
use crate::long::{multiply, multiply_matrix};
use crate::natural::Operations;
use crate::{IBig, UBig};

/// Two successive remainders, or two successive cofactors.
type Pair = [UBig; 2];

/// The quotients so far, modulo 256. Unlike other sinks, it can take one back.
impl QuotientSink for Vec<u8> {
    #[inline]
    fn push(&mut self, quotient: u64) {
        Vec::push(self, quotient as u8);
    }
}

/// The remainders on either side of `bound` < b, and their cofactors if `COFACTORS` is set.
/// Pairs of up to `leaf_bits` ≥ 8 are left to Lehmer steps.
pub(super) fn run<const COFACTORS: bool>(
    mut pair: Pair,
    bound: &UBig,
    leaf_bits: usize,
    sink: &mut impl QuotientSink,
) -> (Pair, Pair) {
    let mut recursion = Recursion { leaf_bits, quotients: Vec::new() };
    let mut cofactors = [[1u8, 0].map(UBig::from)];
    let columns = &mut cofactors[..usize::from(COFACTORS)];
    // The first division puts the pair in order.
    recursion.divide(&mut pair, columns);
    recursion.shorten(&mut pair, columns, bound);
    recursion.quotients.into_iter().for_each(|quotient| sink.push(quotient.into()));
    (pair, take(&mut cofactors[0]))
}

struct Recursion {
    leaf_bits: usize,
    quotients: Vec<u8>,
}

impl Recursion {
    /// Divides x by y ≤ x and so on down to `bound`, taking each column of cofactors along.
    fn shorten(&mut self, pair: &mut Pair, columns: &mut [Pair], bound: &UBig) {
        let half = pair[0].bits().div_ceil(2);
        while pair[1] > *bound {
            // Halving no more than twice the bits to spare keeps every divisor above the bound.
            let bits = pair[0].bits();
            let shift = bits - half.min(bits).min(2 * (bits - bound.bits()));
            let before = self.quotients.len();
            let (leading, matrix) = self.certain(pair.each_ref().map(|r| r >> shift));
            let steps = self.quotients.len() - before;
            if steps == 0 {
                self.divide(pair, columns);
                continue;
            }
            // The leading bits have been through the run already; the rest now follow.
            let mask = (UBig::from(1u8) << shift) - 1u8;
            let [x, y] = take(pair).map(|r| r & &mask);
            // A row (u, v) of the matrix takes them to ±(u·x − v·y). The matrix product has no signs, so
            // that is found as u·x + v·(mask − y), less v·mask.
            let mut sums = [[x, mask - y]];
            multiply_matrix(&matrix, &mut sums);
            *pair = [0, 1].map(|row| {
                let v = &matrix[1][row];
                let rest = IBig::from(&sums[0][row] + v) - IBig::from(v << shift);
                let rest = if (steps + row).is_multiple_of(2) { rest } else { -rest };
                (IBig::from(&leading[row] << shift) + rest).unsigned_abs()
            });
            multiply_matrix(&matrix, columns);
        }
    }

    /// Halves x ≥ y by divisions that hold whatever bits follow theirs. Returns the remainders,
    /// and the columns u and v of the run's [`Matrix`](super::Matrix).
    fn certain(&mut self, mut pair: Pair) -> (Pair, [Pair; 2]) {
        let (before, bits) = (self.quotients.len(), pair[0].bits());
        let bound = UBig::from(1u8) << (bits / 2 + 2);
        let mut columns = [[1u8, 0], [0, 1]].map(|column| column.map(UBig::from));
        if bits > self.leaf_bits {
            self.shorten(&mut pair, &mut columns, &bound);
        } else if pair[1] > bound {
            let [x, y] = &pair;
            let (remainders, u) = long::run::<true>(x, y, &bound, &mut self.quotients);
            // Each remainder is ±(u·x − v·y), which gives v.
            let steps = self.quotients.len() - before;
            let v = [0, 1].map(|row| match (steps + row) % 2 {
                0 => (multiply(&u[row], x) - &remainders[row]).div_rem(y).0,
                _ => (multiply(&u[row], x) + &remainders[row]).div_rem(y).0,
            });
            (pair, columns) = (remainders, [u, v]);
        }
        // The bits that follow move a remainder by less than its v.
        while let ([x, y], [u, v]) = (&pair, &columns)
            && self.quotients.len() > before
            && (*y < v[1] || x - y < &v[0] + &v[1])
        {
            // Either column gives the last quotient or, at its very start, one more.
            let ratios = [u, v].into_iter().filter(|column| !column[0].is_zero());
            let quotient = ratios.map(|[s, t]| t / s).min().expect("v₀ ≥ 1 after a division");
            pair = [&quotient * x + y, x.clone()];
            columns = columns.map(|[s, t]| [t - &quotient * &s, s]);
            self.quotients.pop();
        }
        (pair, columns)
    }

    /// One long division.
    fn divide(&mut self, pair: &mut Pair, columns: &mut [Pair]) {
        let [x, y] = take(pair);
        let (quotient, rest) = x.div_rem(&y);
        *pair = [y, rest];
        for column in columns {
            column[0] += multiply(&quotient, &column[1]);
            column.reverse();
        }
        QuotientSink::push(&mut self.quotients, quotient.low_word());
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 400,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn any_depth_of_recursion_agrees_with_lehmer_steps(
            quotients in vec((any::<u128>(), prop_oneof![9 => 126..128u32, 1 => 0..128u32]), 1..200),
            divisor in prop_oneof![1..3u128, 1..u128::MAX],
            index: prop::sample::Index,
            (less, exchange, leaf_bits) in (0..2u8, any::<bool>(), 8..300usize),
        ) {
            let mut remainders = vec![UBig::default(), divisor.into()];
            for (j, (bits, shift)) in quotients.into_iter().enumerate() {
                remainders.push(&remainders[j + 1] * (bits >> shift).max(1) + &remainders[j]);
            }
            let [.., b, a] = &remainders[..] else { unreachable!() };
            let (a, b) = if exchange { (b, a) } else { (a, b) };
            for bound in [UBig::default(), (index.get(&remainders[1..]) - less).min(b - 1u8)] {
                let (mut found, mut expected) = (Vec::new(), Vec::new());
                prop_assert_eq!(
                    run::<true>([a.clone(), b.clone()], &bound, leaf_bits, &mut found),
                    long::run::<true>(a, b, &bound, &mut expected)
                );
                prop_assert_eq!(found, expected);
            }
        }
    }
}
