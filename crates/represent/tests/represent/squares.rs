//! Sums of squares.

use arith::internal::Operations;
use proptest::prelude::*;
use represent::{
    Answer, Budget, Error, Obstruction, Operand, Squares, Stop, UBig, four_squares, three_squares,
    two_squares,
};

use crate::{budget, config};

fn sum<const K: usize>(terms: [UBig; K]) -> UBig {
    assert!(terms.is_sorted());
    terms.iter().fold(UBig::from(0u8), |sum, term| sum + term * term)
}

fn check_three_and_four(n: &UBig) {
    let excluded = n.twos().is_multiple_of(2) && (n >> n.twos()) % 8u8 == 7;
    match three_squares(n, &mut budget()).unwrap() {
        Answer::Solved(terms) => assert_eq!(sum(terms), *n),
        Answer::None(reason) => assert!(excluded && reason == Obstruction::ThreeSquares, "{n}"),
    }
    assert_eq!(sum(four_squares(n, &mut budget()).unwrap().solved().unwrap()), *n);
}

#[test]
fn every_small_number() {
    for n in 0..12_000u64 {
        let possible = (0..=n.isqrt()).any(|x| (n - x * x).isqrt().pow(2) == n - x * x);
        let two = two_squares(n, &mut budget()).unwrap().solved();
        assert_eq!(two.map(sum), possible.then(|| n.into()));
        check_three_and_four(&n.into());
    }
}

#[test]
fn a_negative_number_is_no_sum_of_squares() {
    assert_eq!(two_squares(-1, &mut budget()), Ok(Answer::None(Obstruction::Negative)));
    assert_eq!(four_squares(-1, &mut budget()), Ok(Answer::None(Obstruction::Negative)));
    assert_eq!(three_squares(-1, &mut budget()), Ok(Answer::None(Obstruction::Negative)));
}

/// Every way with roots from `least` on, in ascending order, by trying every root.
fn naive_ways(k: usize, n: u64, least: u64) -> Vec<Vec<UBig>> {
    if k == 0 {
        return if n == 0 { vec![Vec::new()] } else { Vec::new() };
    }
    let starting_with = |root: u64| {
        let rests = naive_ways(k - 1, n - root * root, root).into_iter();
        rests.map(move |rest| [vec![root.into()], rest].concat())
    };
    (least..=(n / k as u64).isqrt()).flat_map(starting_with).collect()
}

/// The number of tuples of integers that sort to this `way` once their signs are dropped.
fn orders_and_signs(way: &[UBig]) -> UBig {
    let factorial = |n| (1..=n).fold(UBig::from(1u8), |product, i: usize| product * i);
    let runs = way.chunk_by(|a, b| a == b);
    let orders = runs.fold(factorial(way.len()), |orders, run| orders / factorial(run.len()));
    orders << way.iter().filter(|root| !root.is_zero()).count()
}

fn first_ways(squares: &Squares, limit: usize) -> Vec<Vec<UBig>> {
    let (mut listing, budget) = (squares.listing().unwrap(), &mut budget());
    std::iter::from_fn(|| listing.try_next(budget).unwrap()).take(limit).collect()
}

fn check_against_brute_force(k: usize, n: u64) {
    for positive in [false, true] {
        let (squares, ways) =
            (Squares::new(k, n).positive(positive), naive_ways(k, n, positive.into()));
        assert_eq!(first_ways(&squares, usize::MAX), ways, "{squares:?}");
        assert_eq!(squares.count(&mut budget()), Ok(ways.len().into()), "{squares:?}");
        let signed = ways.iter().fold(UBig::from(0u8), |sum, way| sum + orders_and_signs(way));
        assert_eq!(squares.signed_count(&mut budget()), Ok(signed), "{squares:?}");
        let is_true = match squares.find(&mut budget()).unwrap() {
            Answer::Solved(way) => ways.contains(&way),
            Answer::None(Obstruction::NeedsZero) => {
                positive && ways.is_empty() && !naive_ways(k, n, 0).is_empty()
            }
            Answer::None(Obstruction::NotSquare) => k == 1 && n.isqrt().pow(2) != n,
            Answer::None(Obstruction::Congruence(_)) => k == 2 && naive_ways(k, n, 0).is_empty(),
            Answer::None(Obstruction::ThreeSquares) => k == 3 && naive_ways(k, n, 0).is_empty(),
            Answer::None(_) => false,
        };
        assert!(is_true, "{squares:?}");
    }
}

#[test]
fn every_way_for_small_numbers() {
    for (k, limit) in
        [(1, 100), (2, 1500), (3, 1500), (4, 600), (5, 200), (6, 170), (7, 80), (12, 60)]
    {
        (0..=limit).for_each(|n| check_against_brute_force(k, n));
    }
    (8..=10).for_each(|k| (0..=70).for_each(|n| check_against_brute_force(k, n)));
    (0..3).chain(99..=130).for_each(|n| check_against_brute_force(100, n));
    [14 << 10, 7 << 12, 3 << 14, 20_003].into_iter().for_each(|n| check_against_brute_force(4, n));
}

#[test]
#[ignore = "slow"]
fn every_way_for_larger_numbers() {
    // Every k above 8 takes the same path.
    for k in (1..=20).chain([49, 99, 100]) {
        let limit =
            [10_000, 20_000, 10_000, 3000, 700, 300].get(k - 1).map_or(k as u64 + 60, |n| *n);
        (0..=limit).for_each(|n| check_against_brute_force(k, n));
    }
}

#[test]
fn known_counts() {
    let count = |k, n: u32| Squares::new(k, n).count(&mut budget()).unwrap();
    assert_eq!(count(3, 100_000_001), UBig::from(4106u32));
    assert_eq!(count(4, 1_000_003), UBig::from(21_018u32));
    // The partitions of 100 into squares.
    assert_eq!(count(100, 100), UBig::from(1116u32));
}

#[test]
fn three_squares_agree_with_class_numbers() {
    // By Gauss, r₃(n) = 12·H(4n) for n ≡ 1 or 2 modulo 4, and 24·H(n) for n ≡ 3 modulo 8. The Hurwitz
    // class numbers are from PARI's `qfbhclassno`.
    for (n, expected) in [
        (100_000_000_001u64, 5_904_288u64),
        (100_000_000_002, 1_595_904),
        (100_000_000_003, 745_368),
        (65_155_115_025, 3_878_550),
    ] {
        assert_eq!(Squares::new(3, n).signed_count(&mut budget()), Ok(UBig::from(expected)), "{n}");
    }
}

#[test]
fn an_even_number_of_signed_squares_costs_the_factoring() {
    let (p, power) = ((UBig::from(1u8) << 521) - 1u8, UBig::from(1u8) << 300);
    let q = (UBig::from(1u8) << 607) - 1u8;
    let n = Operand::with_divisors(&p * &q * power, vec![p.clone()]);
    let count = |k| Squares::new(k, n.clone()).signed_count(&mut Budget::new(1 << 26)).unwrap();
    assert_eq!(count(2), UBig::from(0u8));
    assert_eq!(count(4), (&p + 1u8) * (&q + 1u8) * 24u8);
    let cubes_of_twos =
        (1..=300).fold(UBig::from(0u8), |sum, e| sum + (UBig::from(1u8) << (3 * e)));
    assert_eq!(count(8), (p.pow(3) + 1u8) * (q.pow(3) + 1u8) * (cubes_of_twos - 1u8) * 16u8);
}

#[test]
fn large_numbers_need_little_work() {
    let power = |base: u8, exponent| UBig::from(base).pow(exponent);
    let is_way = |way: &[UBig], k, n: &UBig, positive: bool| {
        let sum = way.iter().fold(UBig::from(0u8), |sum, root| sum + root * root);
        way.len() == k && way.is_sorted() && sum == *n && !(positive && way[0].is_zero())
    };
    for (k, positive) in [3, 4, 5, 6, 7, 100].into_iter().flat_map(|k| [(k, false), (k, true)]) {
        for n in [power(3, 63), power(3, 62), power(4, 48) * 11u8, power(4, 48) * 11u8 + 1u8] {
            let ways = first_ways(&Squares::new(k, &n).positive(positive), 3);
            assert!(!ways.is_empty() && ways.is_sorted_by(|a, b| a < b), "{k} {n}");
            assert!(ways.iter().all(|way| is_way(way, k, &n, positive)), "{k} {n}");
        }
        for n in [power(7, 200), power(7, 201) * 2u8, power(4, 300) * 3u8] {
            let found = Squares::new(k, &n).positive(positive).find(&mut Budget::new(1 << 30));
            assert!(is_way(&found.unwrap().solved().unwrap(), k, &n, positive), "{k} {n}");
        }
    }
}

#[test]
fn what_a_congruence_rules_out_is_not_searched() {
    let shifted = |n: u8| UBig::from(n) << 200;
    let barren = [(3, shifted(7)), (3, shifted(8) + 7u8), (3, shifted(5)), (4, shifted(14))];
    for (k, n) in barren {
        let (squares, budget) = (Squares::new(k, n).positive(true), &mut Budget::new(10_000_000));
        assert_eq!(squares.listing().unwrap().try_next(budget), Ok(None));
        assert_eq!(squares.count(budget), Ok(0u8.into()));
        assert_eq!(squares.find(budget).unwrap().solved(), None);
    }
}

#[test]
fn a_listing_that_gave_up_goes_on_where_it_was() {
    let squares = Squares::new(4, 3001);
    let (mut listing, mut ways, mut failures) = (squares.listing().unwrap(), Vec::new(), 0);
    for work in [300, 1000, 3000, 100_000].into_iter().cycle() {
        match listing.try_next(&mut Budget::new(work)) {
            Ok(Some(way)) => ways.push(way),
            Ok(None) => break,
            Err(error) => failures += u32::from(error.is_gave_up()),
        }
    }
    assert!(failures > 10);
    assert_eq!(ways, naive_ways(4, 3001, 0));
}

#[test]
fn bad_and_hopeless_questions_end_at_once() {
    for k in [0, 101] {
        assert_eq!(Squares::new(k, 5).count(&mut budget()), Err(Error::NumberOfSquares));
        assert_eq!(Squares::new(k, 5).find(&mut budget()), Err(Error::NumberOfSquares));
        assert!(Squares::new(k, 5).listing().is_err());
    }
    assert!(first_ways(&Squares::new(5, -4), 1).is_empty());
    for k in [3, 4, 5] {
        let count = |n: u128| Squares::new(k, n).count(&mut budget());
        assert_eq!(count(3u128.pow(63)), Err(Error::TooLarge));
        assert!(count(3u128.pow(39)).is_err_and(|error| error.is_gave_up()));
    }
    let signed = |k| Squares::new(k, 3u128.pow(63)).signed_count(&mut budget());
    assert_eq!([3, 10].map(signed), [3, 10].map(|_| Err(Error::TooLarge)));
    assert_eq!(signed(5), Err(Error::GaveUp(Stop::OutOfWork)));
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn large_numbers_and_the_neighbours_of_squares(
        bytes in prop::collection::vec(any::<u8>(), 0..70),
        shift in 0..9usize,
        near in 0..4u8,
    ) {
        let n = UBig::from_le_bytes(&bytes);
        check_three_and_four(&(&n << shift));
        check_three_and_four(&(n.pow(2) + near));
    }
}
