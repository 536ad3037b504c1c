//! The crate through its public API.

mod batch;
mod conveniences;
mod exhaustive;
mod large;
mod limits;
mod properties;
mod reasons;
#[cfg(all(unix, any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")))]
mod rounding;
mod squares;

use represent::{Budget, Factorization, IBig, Prime, Problem, UBig};

type Pairs = Vec<(IBig, IBig)>;

fn budget() -> Budget {
    Budget::default()
}

fn big(digits: &str) -> UBig {
    digits.parse().unwrap()
}

/// The sorted solutions, once the count, the stream and the reason agree with them.
fn listing(problem: &Problem) -> Pairs {
    let solutions = problem.solve(&mut budget()).unwrap();
    let sorted = solutions.sorted(&mut budget()).unwrap();
    let mut streamed: Vec<_> = solutions.iter().collect();
    streamed.sort();
    assert_eq!(streamed, sorted, "{problem:?}");
    assert_eq!(solutions.count(), UBig::from(sorted.len()), "{problem:?}");
    assert_eq!(solutions.is_empty(), sorted.is_empty(), "{problem:?}");
    sorted
}

/// The odd primes modulo which −d is a non-zero square, from `start` on.
fn split_primes(d: &UBig, start: u64) -> impl Iterator<Item = Prime<UBig>> {
    let primes = (start..).filter_map(|p| Prime::new(UBig::from(p), &mut budget()).ok());
    primes.filter(move |p| {
        arith::jacobi(&arith::residue(&-IBig::from(d), p.get()).unwrap(), p.get()) == Some(1)
    })
}

fn product(primes: impl Iterator<Item = Prime<UBig>>) -> Factorization<UBig> {
    Factorization::new(primes.map(|p| (p, 1))).unwrap()
}

fn config(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1908),
        failure_persistence: None,
        ..Default::default()
    }
}
