//! Many independent problems in one call.

use std::mem::take;

use arith::{Budget, IBig, Natural, Prime, UBig, is_prime};
use cornacchia::{Solution, failing_prime, solve_prime_batch};
#[cfg(feature = "parallel")]
use rayon::prelude::*;

use crate::operand::KnownFactors;
use crate::{Answer, Error, Problem, Solutions, prime};

/// Problems that one thread presolves at a time. More fill the lanes better; fewer stay in the
/// nearest cache.
const PROBLEMS_PER_CHUNK: usize = 256;

/// A shorter m is factored sooner than it is tested for primality.
const MIN_TESTED_BITS: usize = 25;

/// A longer m gains nothing from lanes, and its powers take long enough to need their own deadline.
const MAX_BITS: usize = 4200;

/// [`Problem::solve`] for each problem, in order, each with its own copy of `budget`.
///
/// Those with a prime m are solved side by side, by [`presolve`].
pub fn solve_batch(problems: &[Problem], budget: &Budget) -> Vec<Result<Solutions, Error>> {
    let presolved: Vec<_> =
        problems.chunks(PROBLEMS_PER_CHUNK).flat_map(|chunk| presolve(chunk, budget)).collect();
    #[cfg(feature = "parallel")]
    let problems = problems.par_iter();
    #[cfg(not(feature = "parallel"))]
    let problems = problems.iter();
    problems
        .zip(presolved)
        .map(|(problem, done)| done.map_or_else(|| problem.solve(&mut budget.clone()), Ok))
        .collect()
}

/// The first half of [`solve_batch`], for a caller who schedules the slow problems itself.
///
/// It solves the problems x² + d·y² = m in which m is given as a [`Prime`] or turns out to be one.
/// Their primality tests and square roots run side by side, on the calling thread, and take a few
/// modular powers each. Each step gets its own copy of `budget`. Any other problem gets `None`, as
/// does one that meets an error, or is quicker alone: call [`Problem::solve`] for those.
///
/// ```
/// use represent::{Budget, Problem, presolve};
///
/// let problems = [Problem::new(3, (1u64 << 61) - 1), Problem::new(5, 367 * 1187)];
/// let answers = presolve(&problems, &Budget::default());
/// assert!(matches!(&answers[..], [Some(solutions), None] if !solutions.is_empty()));
/// ```
pub fn presolve(problems: &[Problem], budget: &Budget) -> Vec<Option<Solutions>> {
    let mut words = Candidates::<u64>::default();
    let mut double_words = Candidates::<u128>::default();
    let mut big = Candidates::<UBig>::default();
    for (index, problem) in problems.iter().enumerate() {
        let _ = words.offer(index, problem)
            || double_words.offer(index, problem)
            || big.offer(index, problem);
    }
    let mut answers = vec![None; problems.len()];
    words.solve(problems, budget, &mut answers);
    double_words.solve(problems, budget, &mut answers);
    big.solve(problems, budget, &mut answers);
    answers
}

/// The problems whose d and m fit `T` and whose m may be prime, with their indices in the batch.
#[derive(Default)]
struct Candidates<T> {
    untested: Vec<T>,
    untested_problems: Vec<(usize, T)>,
    primes: Vec<(T, Prime<T>)>,
    prime_indices: Vec<usize>,
}

impl<T: Natural + for<'a> TryFrom<&'a IBig>> Candidates<T> {
    /// Keeps the problem if it is worth it. Returns whether it has the shape and size for `T`.
    fn offer(&mut self, index: usize, problem: &Problem) -> bool {
        let Some((d, m)) = problem.diagonal::<T>() else { return false };
        let may_be_solved = || failing_prime(&d, &m).is_none() && !prime::is_inert(&d, &m);
        match &problem.m.known {
            _ if m.bits() > MAX_BITS => {}
            KnownFactors::Prime => self.push_prime(index, d, m),
            KnownFactors::Factorization(n) if matches!(n.factors(), [(_, 1)]) => {
                self.push_prime(index, d, m);
            }
            KnownFactors::Divisors(_)
                if m.bits() >= MIN_TESTED_BITS && m.is_odd() && may_be_solved() =>
            {
                self.untested.push(m);
                self.untested_problems.push((index, d));
            }
            _ => {}
        }
        true
    }

    fn push_prime(&mut self, index: usize, d: T, p: T) {
        self.primes.push((d, Prime::proved(p)));
        self.prime_indices.push(index);
    }

    fn solve(mut self, problems: &[Problem], budget: &Budget, answers: &mut [Option<Solutions>]) {
        let verdicts: Vec<_> =
            self.untested.iter().map(|m| is_prime(m, &mut budget.clone())).collect();
        let untested = take(&mut self.untested_problems).into_iter().zip(take(&mut self.untested));
        for (((index, d), m), verdict) in untested.zip(verdicts) {
            if verdict == Ok(true) {
                self.push_prime(index, d, m);
            }
        }
        let found = solve_prime_batch(&self.primes, budget);
        for ((index, (d, p)), found) in self.prime_indices.into_iter().zip(&self.primes).zip(found)
        {
            answers[index] = found.ok().map(|found| problems[index].of_prime(d, p.get(), found));
        }
    }
}

/// The solution of x² + d·y² = p for each pair (d, p), or the reason why there is none.
///
/// This is the fastest way through many primes: their modular powers run side by side, on the
/// calling thread. A few hundred problems a call are enough. Each step of each problem gets its
/// own copy of `budget`. For d = 1 the solution comes with x ≥ y.
///
/// ```
/// use represent::{Answer, Budget, Obstruction, Prime, Solution, solve_primes};
///
/// let problems = [(7u64, Prime::assume(9241)?), (14, Prime::assume(71)?)];
/// assert_eq!(
///     solve_primes(&problems, &Budget::default()),
///     [Ok(Answer::Solved(Solution { x: 13, y: 36 })), Ok(Answer::None(Obstruction::Class))],
/// );
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve_primes<T: Natural>(
    problems: &[(T, Prime<T>)],
    budget: &Budget,
) -> Vec<Result<Answer<Solution<T>>, Error>> {
    let found = solve_prime_batch(problems, budget).into_iter().zip(problems);
    found.map(|(found, (d, p))| Ok(prime::answer(d, p.get(), found?))).collect()
}
