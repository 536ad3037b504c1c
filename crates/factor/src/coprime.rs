//! Turns a split of a number into powers of pairwise coprime numbers.
//!
//! Two members with a common factor g are replaced by g and what is left of each. Their product
//! falls each time, so this ends. Coprime parts are what makes the exponent of a prime final as
//! soon as the prime is found.
//!
//! E. Bach, J. Driscoll and J. Shallit, *Factor refinement*, J. Algorithms 15 (1993).

use arith::internal::{Operations, cost};
use arith::{Budget, Natural, Stop, UBig, gcd, remove_factor};

/// Powers of pairwise coprime numbers above 1, with the same product as `pending`.
pub(crate) fn refine(
    mut pending: Vec<(UBig, u32)>,
    budget: &mut Budget,
) -> Result<Vec<(UBig, u32)>, Stop> {
    let mut coprime: Vec<(UBig, u32)> = Vec::new();
    'pending: while let Some((a, e)) = pending.pop() {
        if a.is_one() {
            continue;
        }
        for i in 0..coprime.len() {
            let common = budgeted_gcd(&a, &coprime[i].0, budget)?;
            if !common.is_one() {
                let (b, f) = coprime.swap_remove(i);
                let (a, in_a) = budgeted_removal(&a, &common, budget)?;
                let (b, in_b) = budgeted_removal(&b, &common, budget)?;
                pending.extend([(a, e), (b, f), (common, e * in_a + f * in_b)]);
                continue 'pending;
            }
        }
        coprime.push((a, e));
    }
    Ok(coprime)
}

/// [`gcd`], under a budget.
pub(crate) fn budgeted_gcd(a: &UBig, b: &UBig, budget: &mut Budget) -> Result<UBig, Stop> {
    budget.spend(cost::gcd(a, b))?;
    Ok(gcd(a, b))
}

/// [`remove_factor`], under a budget.
pub(crate) fn budgeted_removal<T: Natural>(
    n: &T,
    divisor: &T,
    budget: &mut Budget,
) -> Result<(T, u32), Stop> {
    budget.spend(2 * cost::division(n, divisor))?;
    Ok(remove_factor(n, divisor))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_parts_are_coprime_and_keep_the_product() {
        for a in (1..100u8).map(UBig::from) {
            for b in (1..100u8).map(UBig::from) {
                let powers = vec![(a.clone(), 2), (b.clone(), 3)];
                let parts = refine(powers, &mut Budget::unlimited()).unwrap();
                let power = |(part, e): &(UBig, u32)| part.pow(*e as usize);
                let product = parts.iter().map(power).fold(UBig::from(1u8), |x, y| x * y);
                assert_eq!(product, a.pow(2) * b.pow(3));
                for (i, (part, _)) in parts.iter().enumerate() {
                    assert!(part.bits() > 1);
                    assert!(parts[..i].iter().all(|(other, _)| gcd(part, other).is_one()));
                }
            }
        }
    }
}
