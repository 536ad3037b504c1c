//! The number of ways to write a number as a sum of squares, where listing them would be wasteful.

use std::collections::BTreeMap;

use arith::ibig::ops::UnsignedAbs;
use arith::internal::{Memory, Operations, cost};
use arith::{Budget, IBig, UBig, exact_sqrt};

use super::parity::forced_twos;
use super::signed;
use crate::{Error, Operand, Problem};

/// The work of adding two counts, apart from a pass over their limbs.
const WORK_PER_ADDITION: u64 = 4;

/// The ways as two squares whose roots are at least `least`, which is 0 or 1.
pub(super) fn of_two(n: &Operand, least: u8, budget: &mut Budget) -> Result<UBig, Error> {
    let ordered = Problem::new(1, n.clone()).solve(budget)?.count();
    // Each way is there in both orders, but for x = y.
    let ways = (ordered + 1u8) >> 1;
    let has_zero = !ways.is_zero() && exact_sqrt(&(&n.value).unsigned_abs()).is_some();
    Ok(if has_zero { ways - least } else { ways })
}

/// The ways as one, three or four squares, by Burnside's lemma: the average, over the permutations of
/// the roots, of the number of ordered ways that a permutation leaves as they are.
///
/// The roots in a cycle of length c are then equal, and add up to a term c·x².
pub(super) fn by_symmetry(
    terms: usize,
    n: &Operand,
    least: u8,
    budget: &mut Budget,
) -> Result<UBig, Error> {
    // How many permutations have cycles of each list of lengths.
    let permutations: &[(i32, &[u8])] = match terms {
        1 => &[(1, &[1])],
        3 => &[(1, &[1, 1, 1]), (3, &[1, 2]), (2, &[3])],
        _ => &[(1, &[1, 1, 1, 1]), (6, &[1, 1, 2]), (3, &[2, 2]), (8, &[1, 3]), (6, &[4])],
    };
    let sum = weighted_ordered_ways(terms, permutations, n, least, budget)?;
    Ok((sum >> terms) / (1..=terms).product::<usize>())
}

/// 2^`terms` times a weighted sum over diagonal `forms`, which are specialisations of a sum of so many
/// squares, of the number of solutions of form = `n` in which each unknown is at least `least`.
///
/// Twice the solutions with x ≥ 0 are those with any x, plus those with x = 0. For x ≥ 1 the latter are
/// subtracted. Applied to each unknown, that leaves signed counts of the form and of its parts.
pub(super) fn weighted_ordered_ways(
    terms: usize,
    forms: &[(i32, &[u8])],
    n: &Operand,
    least: u8,
    budget: &mut Budget,
) -> Result<UBig, Error> {
    let sign: i32 = if least == 0 { 1 } else { -1 };
    let mut weights = BTreeMap::new();
    for &(weight, form) in forms {
        for subset in 0..1u32 << form.len() {
            let kept = (0..form.len()).filter(|i| subset >> i & 1 == 1);
            let part: Vec<u8> = kept.map(|i| form[i]).collect();
            let weight = weight * sign.pow((form.len() - part.len()) as u32);
            // Those that take √n steps come first, so that a hopeless n is not factored.
            let is_by_factoring = part.len() < 3 || part.len().is_multiple_of(2);
            *weights.entry((is_by_factoring, part)).or_insert(0) += weight << (terms - form.len());
        }
    }
    let mut n = n.clone();
    n.value >>= 2 * forced_twos(terms, &(&n.value).unsigned_abs());
    let mut sum = IBig::from(0u8);
    for ((_, part), weight) in weights {
        sum += IBig::from(signed::of_form(&part, &n, budget)?) * weight;
    }
    Ok(sum.unsigned_abs())
}

/// The ways as `terms` squares whose roots are at least `least`, by dynamic programming.
///
/// It takes about n·√(`terms`·n) additions, and holds `terms`·n counts. From five squares on, a
/// listing takes more steps than that.
pub(super) fn by_table(
    terms: usize,
    n: &UBig,
    least: u8,
    budget: &mut Budget,
) -> Result<UBig, Error> {
    let n = n.cast::<u64>().ok_or(Error::TooLarge)?;
    // A way is a choice, with repetition, of `terms` of the √n + 1 roots.
    let bits = binomial(n.isqrt() + terms as u64, terms as u64).bits();
    Memory::default().hold((u128::from(n) + 1) * (terms as u128 + 1), bits, budget)?;
    let work = WORK_PER_ADDITION + cost::pass(&(UBig::from(1u8) << bits));
    cost::afford(budget, n * (terms as u64 * n).isqrt() * work)?;

    // After the pass for a root, ways[j][s] counts the ways to write s as j squares of that root
    // or larger ones. Such a way either has no square of that root, or is one more than a shorter way.
    let n = n as usize;
    let mut ways = vec![vec![UBig::from(0u8); n + 1]; terms + 1];
    ways[0][0] = UBig::from(1u8);
    for square in (usize::from(least)..=n.isqrt()).rev().map(|root| root * root) {
        for j in (1..=terms).take_while(|j| j * square <= n) {
            let (shorter, longer) = ways.split_at_mut(j);
            let sums = &mut longer[0][j * square..];
            budget.spend(sums.len() as u64 * work)?;
            for (sum, fewer) in sums.iter_mut().zip(&shorter[j - 1][(j - 1) * square..]) {
                *sum += fewer;
            }
        }
    }
    Ok(ways[terms].swap_remove(n))
}

fn binomial(n: u64, k: u64) -> UBig {
    (1..=k).fold(UBig::from(1u8), |product, i| product * (n - k + i) / i)
}
