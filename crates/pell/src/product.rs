//! The multiplier of many steps, by a product tree.
//!
//! The multiplier from position i to k is that from i to j, times that from j to k, over Qⱼ. Halving
//! keeps the operands balanced, so the tree costs a few products of the length of its result, where
//! going step by step would be quadratic.

use arith::internal::{Operations, cost};
use arith::{Budget, IBig, Stop, UBig};
use contfrac::internal::Reduced;

use crate::Error;
use crate::number::Number;

/// The most steps in a leaf, which is multiplied out a word at a time. Fewer would allocate more
/// often, and more would show the quadratic cost.
const STEPS_PER_LEAF: u64 = 2048;

/// What a step in a leaf costs beyond finding its quotient.
const LEAF_STEP_WORK: u64 = 4;

/// A tree costs about as much as this many products of the length of its result.
const PRODUCTS_PER_TREE: u64 = 4;

/// The numbers of that length that are held at once, with the scratch space of a product.
const NUMBERS_PER_TREE: u64 = 16;

/// Gives up at once if the multiplier of so many `steps` is out of reach.
pub(crate) fn look_ahead(steps: u64, budget: &mut Budget) -> Result<(), Error> {
    // A step adds 1.71 bits on average (Lévy's constant).
    let bits = usize::try_from(steps + steps / 2).map_err(|_| Error::TooLarge)?;
    if NUMBERS_PER_TREE.saturating_mul(cost::integer_bytes(bits)) > cost::MAX_BYTES {
        return Err(Error::TooLarge);
    }
    Ok(cost::afford(budget, PRODUCTS_PER_TREE * cost::product(bits))?)
}

/// Advances `reduced` by so many `steps`, and returns their multiplier.
pub(crate) fn multiplier(
    reduced: &mut Reduced<UBig>,
    steps: u64,
    discriminant: &IBig,
    budget: &mut Budget,
) -> Result<Number, Stop> {
    match (steps, reduced.in_words()) {
        (0, _) => Ok(Number::new(&reduced.q, 0u8)),
        (..=STEPS_PER_LEAF, Some(mut words)) => {
            budget.spend(steps * (words.step_work() + LEAF_STEP_WORK))?;
            let [last, before_last] = denominators(&mut words, steps);
            let x = &last * words.p + before_last * words.q;
            *reduced = words.into();
            Ok(Number::new(x, last))
        }
        (1, None) => {
            budget.spend(reduced.step_work())?;
            reduced.advance();
            Ok(Number::new(&reduced.p, 1u8))
        }
        _ => {
            let first = multiplier(reduced, steps / 2, discriminant, budget)?;
            let q = IBig::from(&reduced.q);
            let second = multiplier(reduced, steps - steps / 2, discriminant, budget)?;
            first.times(&second, &q, discriminant, budget)
        }
    }
}

/// Advances `reduced` by j `steps`, and returns Bⱼ₋₁ and Bⱼ₋₂.
///
/// As in Lehmer's gcd, steps collect in a matrix of words until it is full, and only then does it
/// pass over the long numbers.
fn denominators(reduced: &mut Reduced<u64>, steps: u64) -> [UBig; 2] {
    let mut limbs = Vec::with_capacity(steps as usize / 32 + 4);
    limbs.push([0, 1]);
    let mut matrix = [[1u64, 0], [0, 1]];
    for _ in 0..steps {
        let quotient = reduced.advance();
        let [upper, lower] = matrix;
        // The top left entry is the largest. Below 2⁶³, two products and a carry fit 128 bits.
        let largest = u128::from(quotient) * u128::from(upper[0]) + u128::from(lower[0]);
        matrix = if largest < 1 << 63 {
            [[largest as u64, quotient * upper[1] + lower[1]], upper]
        } else {
            apply(matrix, &mut limbs);
            [[quotient, 1], [1, 0]]
        };
    }
    apply(matrix, &mut limbs);
    [0, 1].map(|i| UBig::from_limbs(&limbs.iter().map(|pair| pair[i]).collect::<Vec<_>>()))
}

/// Multiplies a column of two numbers, given limb by limb, by `matrix`.
fn apply(matrix: [[u64; 2]; 2], limbs: &mut Vec<[u64; 2]>) {
    let mut carries = [0; 2];
    for pair in limbs.iter_mut() {
        let [x, y] = pair.map(u128::from);
        for (i, [p, q]) in matrix.into_iter().enumerate() {
            let sum = u128::from(p) * x + u128::from(q) * y + u128::from(carries[i]);
            (pair[i], carries[i]) = (sum as u64, (sum >> 64) as u64);
        }
    }
    if carries != [0; 2] {
        limbs.push(carries);
    }
}
