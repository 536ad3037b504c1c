//! Problems with more roots or solutions than can be tried.

use std::collections::HashSet;

use arith::internal::Operations;
use represent::{Factorization, IBig, Prime, Problem, UBig};

use crate::{big, budget, listing, product, split_primes};

/// Checks the first thousands of solutions, and returns the count.
fn stream(d: &UBig, m: &Factorization<UBig>, primitive: bool) -> UBig {
    let solutions = Problem::new(d, m).primitive(primitive).solve(&mut budget()).unwrap();
    let first: HashSet<_> = solutions.iter().take(3000).collect();
    assert_eq!(UBig::from(first.len()), solutions.count().min(3000u32.into()));
    for (x, y) in first {
        assert_eq!(&x * &x + &y * &y * IBig::from(d), IBig::from(m.value()));
        assert!(!primitive || x.gcd(&y) == IBig::from(1));
    }
    solutions.count()
}

fn times_four(m: &Factorization<UBig>) -> Factorization<UBig> {
    let four = (Prime::assume(UBig::from(2u8)).unwrap(), 2);
    Factorization::new(m.factors().iter().cloned().chain([four])).unwrap()
}

#[test]
fn more_solutions_than_can_be_listed_are_counted_and_streamed() {
    let one = UBig::from(1u8);
    for k in [70, 200] {
        assert_eq!(stream(&one, &product(split_primes(&one, 3).take(k)), false), &one << k);
    }
    // The class number is 3, so about a third of the pairs of ideals are principal.
    let d = UBig::from(23u8);
    let count = stream(&d, &product(split_primes(&d, 3).take(70)), true);
    assert_eq!(count.bits(), 68);
}

#[test]
fn primitive_solutions_are_not_found_by_filtering() {
    // x² + 8y² = 4n is (x/2)² + 2y² = n, and y is odd exactly when n ≡ 3 mod 8.
    let (two, eight) = (UBig::from(2u8), UBig::from(8u8));
    let residue = |r| split_primes(&two, 3).filter(move |p| p.get() % 8u8 == r);
    let all_even = times_four(&product(residue(1).take(70)));
    assert_eq!(stream(&eight, &all_even, false), UBig::from(1u8) << 69);
    assert_eq!(stream(&eight, &all_even, true), UBig::from(0u8));
    let all_odd = times_four(&product(residue(1).take(69).chain(residue(3).take(1))));
    assert_eq!(stream(&eight, &all_odd, true), UBig::from(1u8) << 69);
}

#[test]
fn a_long_listing_matches_every_root() {
    for d in [1u32, 3, 14, 1001].map(UBig::from) {
        let mut primes = split_primes(&d, 5);
        let (start, mut last) = (primes.by_ref().take(12).collect::<Vec<_>>(), primes);
        let (m, expected) = last
            .find_map(|p| {
                let m = product(start.iter().cloned().chain([p]));
                let expected = cornacchia::solve_factored(&d, &m, &mut budget()).unwrap();
                (!expected.is_empty()).then_some((m, expected))
            })
            .unwrap();
        let expected: Vec<_> = expected.into_iter().map(|s| (s.x.into(), s.y.into())).collect();
        assert_eq!(listing(&Problem::new(&d, &m)), expected);
        assert_eq!(listing(&Problem::new(&d, &m).signed(true)).len(), 4 * expected.len());
    }
}

#[test]
fn coordinates_on_both_sides_of_the_word_limit() {
    for bits in 120..132 {
        let x = (UBig::from(1u8) << bits) - 1u8;
        let prime = |y: u32| Prime::new(&x * &x + 2 * y * y, &mut budget()).ok();
        let p = (1..).find_map(prime).unwrap();
        let found = listing(&Problem::form(1, 2, 3, p.clone()));
        assert_eq!(found.len(), 4);
        assert!(found.iter().all(|(x, y)| (x + y).pow(2) + y * y * 2 == IBig::from(p.get())));
    }
}

#[test]
fn a_shared_square_does_not_multiply_the_work() {
    let d = UBig::from(1u8) << 100;
    let found = listing(&Problem::new(&d, &d * 5u8.pow(3) * 1_000_000u32));
    assert_eq!(found.len(), 10);
    let found = listing(&Problem::new(&d, &d * 5u8));
    assert_eq!(found, [((1u64 << 50).into(), 2.into()), ((1u64 << 51).into(), 1.into())]);
}

#[test]
fn one_solution_among_two_billion_pairs_of_roots() {
    let m = big(concat!(
        "148433988004816423673951106484584157235975385789623915497882962936996436507997389884443",
        "626816691299107452514351762280548742132451929648983148814848629870827"
    ));
    let x = big("119932231017167701347865722132254487290048806386065686920897945472321987736068");
    let y = big("43805209824978482839212449674050997781560247377188159150558652573");
    assert_eq!(
        listing(&Problem::new(big("69857990990260281355055107"), m)),
        [(x.into(), y.into())]
    );
}
