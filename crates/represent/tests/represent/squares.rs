//! Sums of two, three and four squares.

use arith::internal::Operations;
use proptest::prelude::*;
use represent::{Answer, Obstruction, UBig, four_squares, three_squares, two_squares};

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
