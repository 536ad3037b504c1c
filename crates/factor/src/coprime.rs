//! Turns a split of a number into powers of pairwise coprime numbers.
//!
//! Two members with a common factor g are replaced by g and what is left of each. Their product
//! falls each time, so this ends. Coprime parts are what makes the exponent of a prime final as
//! soon as the prime is found.
//!
//! E. Bach, J. Driscoll and J. Shallit, *Factor refinement*, J. Algorithms 15 (1993).

use arith::internal::cost;
use arith::{Budget, Natural, Stop, gcd, remove_factor};

/// Powers of pairwise coprime numbers above 1, with the same product as `pending`.
pub(crate) fn refine<T: Natural>(
    mut pending: Vec<(T, u32)>,
    budget: &mut Budget,
) -> Result<Vec<(T, u32)>, Stop> {
    let mut coprime: Vec<(T, u32)> = Vec::new();
    'pending: while let Some((a, e)) = pending.pop() {
        if a.is_one() {
            continue;
        }
        for i in 0..coprime.len() {
            let common = paid_gcd(&a, &coprime[i].0, budget)?;
            if !common.is_one() {
                let (b, f) = coprime.swap_remove(i);
                let (a, in_a) = paid_removal(&a, &common, budget)?;
                let (b, in_b) = paid_removal(&b, &common, budget)?;
                pending.extend([(a, e), (b, f), (common, e * in_a + f * in_b)]);
                continue 'pending;
            }
        }
        coprime.push((a, e));
    }
    Ok(coprime)
}

/// [`gcd`], under a budget.
pub(crate) fn paid_gcd<T: Natural>(a: &T, b: &T, budget: &mut Budget) -> Result<T, Stop> {
    budget.spend(cost::gcd(a, b))?;
    Ok(gcd(a, b))
}

/// [`remove_factor`], under a budget.
pub(crate) fn paid_removal<T: Natural>(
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
        for a in 1..150u64 {
            for b in 1..150 {
                let parts = refine(vec![(a, 2), (b, 3)], &mut Budget::unlimited()).unwrap();
                let product: u64 = parts.iter().map(|(part, e)| part.pow(*e)).product();
                assert_eq!(product, a.pow(2) * b.pow(3));
                for (i, (part, _)) in parts.iter().enumerate() {
                    assert!(*part > 1 && parts[..i].iter().all(|(other, _)| gcd(part, other) == 1));
                }
            }
        }
    }
}
