//! Long products and quotients against `ibig`'s.

use super::product::{by_transform, on_kernel};
use super::*;
use crate::kernel::Kernel;
use crate::kernel::transform::{Binary, Decimal, MAX_COEFFICIENTS, Transform};
use crate::thresholds::{KARATSUBA_FROM, KERNEL_PRODUCT_FROM, RECIPROCAL_FROM, transform_from};
use crate::{Budget, Stop, UBig};

fn ones(bits: usize) -> UBig {
    (UBig::from(1u8) << bits) - 1u8
}

/// Numbers of so many `bits`: all ones, a power of two, and a random one.
fn samples(bits: usize) -> [UBig; 3] {
    let mut bytes = vec![0; bits.div_ceil(8)];
    fastrand::Rng::with_seed(bits as u64).fill(&mut bytes);
    let top = UBig::from(1u8) << (bits - 1);
    [ones(bits), top.clone(), UBig::from_le_bytes(&bytes) & ones(bits) | top]
}

/// The kernels of this processor that have a transform of their own.
fn transforms() -> impl Iterator<Item = Kernel> {
    Kernel::testable().filter(|kernel| *kernel == Kernel::Portable || kernel.has_vector_transform())
}

#[test]
fn every_kernel_agrees_with_ibig_at_each_threshold() {
    for kernel in Kernel::testable().filter(|kernel| *kernel != Kernel::Model) {
        for limbs in
            [KERNEL_PRODUCT_FROM, KARATSUBA_FROM, KARATSUBA_FROM + 1, 83, transform_from(kernel)]
        {
            for short in [64 * limbs - 1, 64 * limbs, 64 * limbs + 1] {
                for long in [short, short * 7 / 5, short * 8 / 5, 9 * short + 77] {
                    for (a, b) in samples(long).iter().zip(&samples(short)) {
                        let product = on_kernel(kernel, a, b, &Budget::unlimited());
                        assert!(product == Ok(a * b), "{kernel:?} on {long} by {short} bits");
                    }
                }
            }
        }
    }
}

#[test]
fn the_transform_is_right_at_every_short_length() {
    for kernel in transforms() {
        for bits in (1..14_000).step_by(97) {
            for (a, b) in samples(bits + bits % 300).iter().zip(&samples(bits)) {
                let (long, short) = (a.to_le_bytes(), b.to_le_bytes());
                for most_bytes in [usize::MAX, short.len() / 3 + 1] {
                    let product =
                        by_transform(kernel, &long, &short, most_bytes, &Budget::unlimited());
                    assert!(product == Ok(a * b), "{kernel:?} on {bits} bits");
                }
            }
        }
    }
}

/// (Bⁿ − 1)² = B²ⁿ − 2·Bⁿ + 1 has the largest coefficients of any product of its length.
fn check_all_ones(kernel: Kernel, coefficients: usize) {
    let (budget, n) = (&Budget::unlimited(), 13 * coefficients);
    let binary = Transform::<Binary>::new(kernel, [n; 2]);
    let square = binary.multiply(binary.forward(&vec![0xff; n], budget).unwrap(), None);
    let expected = [vec![1], vec![0; n - 1], vec![0xfe], vec![0xff; n - 1]].concat();
    assert!(binary.inverse(square, &[], 2 * n, budget).unwrap() == expected);

    let (nine, n) = (99_999_999, coefficients);
    let decimal = Transform::<Decimal>::new(kernel, [n; 2]);
    let square = decimal.multiply(decimal.forward(&vec![[nine; 4]; n], budget).unwrap(), None);
    let expected = [vec![1], vec![0; 4 * n - 1], vec![nine - 1], vec![nine; 4 * n - 1]].concat();
    assert!(decimal.inverse(square, &[], 2 * n, budget).unwrap().as_flattened() == expected);
}

#[test]
fn all_ones_at_many_levels() {
    for kernel in transforms() {
        (5..16).for_each(|level| check_all_ones(kernel, 1 << level));
    }
}

#[test]
#[ignore = "slow, and needs 2 GB"]
fn all_ones_at_the_longest_length() {
    for kernel in transforms() {
        check_all_ones(kernel, MAX_COEFFICIENTS / 2);
    }
}

#[test]
fn a_matrix_times_vectors_is_the_sums_of_the_products() {
    let least = 64 * transform_from(Kernel::chosen()) / 2;
    for (matrix_bits, bits) in [(least - 8, least), (least, least), (least + 104, 3 * least + 1)] {
        let ([ones, power, random], [x, y, z]) = (samples(matrix_bits), samples(bits));
        let matrix = [[ones.clone(), power], [ones, random]];
        let vectors = [[x.clone(), x], [y, z], [0u8, 1].map(UBig::from)];
        let mut found = vectors.clone();
        multiply_matrix(&matrix, &mut found);
        let expected =
            vectors.map(|[x, y]| [0, 1].map(|i| &matrix[0][i] * &x + &matrix[1][i] * &y));
        assert!(found == expected, "{matrix_bits} by {bits} bits");
    }
}

#[test]
fn a_long_product_notices_the_deadline() {
    let late = Budget::unlimited().with_deadline(std::time::Instant::now());
    for short in [64 * 50, 1 << 21] {
        assert!(try_multiply(&ones(1 << 21), &ones(short), &late) == Err(Stop::Deadline));
    }
}

#[test]
fn a_quotient_and_a_remainder_come_back() {
    let least = 64 * RECIPROCAL_FROM;
    let lengths = [least - 1, least, least + 9, 2 * least + 3, 7 * least];
    for (divisor_bits, quotient_bits) in lengths.iter().flat_map(|a| lengths.map(|b| (*a, b))) {
        for divisor in samples(divisor_bits) {
            for quotient in samples(quotient_bits) {
                for rest in [UBig::default(), &divisor / 3u8, &divisor - 1u8] {
                    let n = multiply(&quotient, &divisor) + &rest;
                    assert!(remainder(n.clone(), &divisor) == rest);
                    assert!(div_rem(&n, &divisor) == (quotient.clone(), rest));
                }
            }
        }
    }
}
