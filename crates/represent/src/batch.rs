//! Many independent problems in one call.

use arith::{Budget, Natural, Prime};
use cornacchia::Solution;
#[cfg(feature = "parallel")]
use rayon::prelude::*;

use crate::{Answer, Error, Problem, Solutions};

/// [`Problem::solve`] for each problem, in order, each with its own copy of `budget`.
///
/// With the `parallel` feature they run on rayon's current pool.
pub fn solve_batch(problems: &[Problem], budget: &Budget) -> Vec<Result<Solutions, Error>> {
    #[cfg(feature = "parallel")]
    let problems = problems.par_iter();
    #[cfg(not(feature = "parallel"))]
    let problems = problems.iter();
    problems.map(|problem| problem.solve(&mut budget.clone())).collect()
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
    let verdicts = cornacchia::internal::decide_batch(problems, budget).zip(problems);
    verdicts.map(|(verdict, (_, p))| Ok(Answer::of_prime(verdict?, p.get()))).collect()
}

/// The answers to those problems whose m is given as a prime.
pub fn presolve(problems: &[Problem], budget: &Budget) -> Vec<Option<Solutions>> {
    let solve = |problem: &Problem| problem.solve(&mut budget.clone()).ok();
    problems.iter().map(|problem| problem.is_prime().then(|| solve(problem)).flatten()).collect()
}
