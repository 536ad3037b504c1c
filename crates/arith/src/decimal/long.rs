//! The digits of a number of hundreds of limbs or more, such as a solution of Pell's equation.
//!
//! Pieces of the number are converted to decimal. Then neighbours are joined as low + high·2ᵏ, with
//! the arithmetic done in decimal, until one piece is left. That needs no division, and each round costs
//! less than one product, since the transform of 2ᵏ serves the whole round.

use super::limbs::write_limbs;
use super::word::{ZEROS, eight_digits, parse_word, write_word};
use crate::budget::unlimited;
use crate::kernel::Kernel;
use crate::kernel::transform::{Decimal, MAX_COEFFICIENTS, Transform};
use crate::{Budget, Stop};

/// 32 decimal digits, in groups of eight, least significant first.
type Coefficient = [u32; 4];

/// The most limbs in a piece that the quadratic method converts. They make just under 24 coefficients,
/// so that the transforms need no padding. Twice as many would save a round of joins, and double the
/// cost of converting the pieces.
const PIECE_LIMBS: usize = 39;

/// The longest number, of about 320 million digits. A coefficient holds more than a limb.
pub(super) const MAX_LIMBS: usize = MAX_COEFFICIENTS;

/// Appends the digits of a number that is not 0.
pub(super) fn write_long(limbs: &[u64], out: &mut Vec<u8>) {
    let number = unlimited(|budget| in_decimal(limbs, budget));
    let mut from_the_top = number.as_flattened().iter().rev().skip_while(|&&group| group == 0);
    out.reserve(32 * number.len());
    write_word(from_the_top.next().copied().unwrap_or(0).into(), out);
    for &group in from_the_top {
        out.extend_from_slice(&(eight_digits(group.into()) | ZEROS).to_le_bytes());
    }
}

fn in_decimal(limbs: &[u64], budget: &Budget) -> Result<Vec<Coefficient>, Stop> {
    // With a power of two of pieces, every join is of equal halves.
    let piece = limbs.len().div_ceil(limbs.len().div_ceil(PIECE_LIMBS).next_power_of_two());
    let mut pieces: Vec<_> = limbs.chunks(piece).map(coefficients).collect();
    // The 2ᵏ by which the higher of two neighbours is multiplied. Every piece is below it.
    let mut weight = coefficients(&[vec![0; piece], vec![1]].concat());
    while pieces.len() > 1 {
        let length = weight.len();
        let transform = Transform::<Decimal>::new(Kernel::chosen(), [length; 2]);
        let factor = transform.forward(&weight, budget)?;
        let mut rest = std::mem::take(&mut pieces).into_iter();
        while let Some(low) = rest.next() {
            pieces.push(match rest.next() {
                Some(high) => {
                    trim(transform.multiply_add(&high, &factor, &low, 2 * length, budget)?)
                }
                None => low,
            });
        }
        if pieces.len() > 1 {
            weight = trim(transform.inverse(
                transform.multiply(factor, None),
                &[],
                2 * length,
                budget,
            )?);
        }
    }
    Ok(pieces.swap_remove(0))
}

fn coefficients(limbs: &[u64]) -> Vec<Coefficient> {
    let mut text = Vec::with_capacity(20 * limbs.len() + 8);
    write_limbs(limbs, &mut text);
    let mut coefficients = vec![[0; 4]; text.len().div_ceil(32)];
    for (group, digits) in coefficients.as_flattened_mut().iter_mut().zip(text.rchunks(8)) {
        *group = parse_word(digits).expect("they are digits") as u32;
    }
    trim(coefficients)
}

fn trim(mut number: Vec<Coefficient>) -> Vec<Coefficient> {
    while number.pop_if(|top| *top == [0; 4]).is_some() {}
    number
}
