//! Roots modulo many primes at once.

use arith::{Budget, Natural, Power, Prime, pow_mod_batch};

use crate::Error;
use crate::prime::{Method, generator};

/// [`sqrt_mod_prime`](crate::sqrt_mod_prime) for each pair (a, p), on the calling thread.
///
/// The modular powers of different problems run side by side, which is several times faster than
/// one after another. Each step of each problem gets its own copy of `budget`.
///
/// ```
/// use modsqrt::{Budget, Prime, sqrt_mod_prime_batch};
///
/// let problems = [(362u64, Prime::assume(367)?), (1182, Prime::assume(1187)?)];
/// assert_eq!(sqrt_mod_prime_batch(&problems, &Budget::default()), [Ok(Some(27)), Ok(Some(282))]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn sqrt_mod_prime_batch<T: Natural>(
    problems: &[(T, Prime<T>)],
    budget: &Budget,
) -> Vec<Result<Option<T>, Error>> {
    let mut powers = Vec::with_capacity(problems.len() + problems.len() / 2);
    let pending: Vec<_> = problems
        .iter()
        .map(|(a, p)| queue_powers(&a.reduce(p.get()), p.get(), &mut powers, &mut budget.clone()))
        .collect();
    let values = pow_mod_batch(&powers, budget);
    let value = |index: Option<usize>| {
        index.map(|i| values[i].as_ref().map_err(|error| Error::from(*error))).transpose()
    };
    let finish = |(root, (a, p)): (Result<PendingRoot, Error>, &(T, Prime<T>))| {
        let (root, p) = (root?, p.get());
        let (power, generator) = (value(root.power)?, value(root.generator)?);
        root.method.finish(&a.reduce(p), p, power, generator, &mut budget.clone())
    };
    pending.into_iter().zip(problems).map(finish).collect()
}

/// A method, and where its powers stand in the batch.
struct PendingRoot {
    method: Method,
    power: Option<usize>,
    generator: Option<usize>,
}

fn queue_powers<T: Natural>(
    a: &T,
    p: &T,
    powers: &mut Vec<Power<T>>,
    budget: &mut Budget,
) -> Result<PendingRoot, Error> {
    let mut queue = |power| {
        powers.push(power);
        powers.len() - 1
    };
    let method = Method::choose(a, p)?;
    let power = method.power(a, p, budget)?.map(&mut queue);
    let generator = (method == Method::Tonelli).then(|| generator(p, budget)).transpose()?;
    Ok(PendingRoot { method, power, generator: generator.map(queue) })
}
