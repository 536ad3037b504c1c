//! Every entry point against brute force, and against planted solutions of every size.

use arith::internal::Operations;
use arith::{gcd, inverse_mod, is_prime};
use cornacchia::{
    Budget, Context, Error, Factorization, Natural, Prime, Solution, Stop, UBig, hermite, smith,
    solve_4p, solve_factored, solve_prime, solve_prime_batch, solve_with_root, trace,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn budget() -> Budget {
    Budget::default()
}

fn brute_force(d: u64, m: u64) -> Vec<Solution<u64>> {
    let candidate = |x: u64| Solution { x, y: ((m - x * x) / d).isqrt() };
    (0..=m.isqrt()).map(candidate).filter(|s| s.x * s.x + d * s.y * s.y == m).collect()
}

fn primes(below: u64) -> impl Iterator<Item = Prime<u64>> {
    (2..below).filter_map(|p| Prime::assume(p).ok())
}

#[test]
fn a_factored_m_gives_every_primitive_solution() {
    let primes: Vec<_> = primes(2001).collect();
    for m in 1..=2000 {
        let powers = primes.iter().map(|p| (*p, arith::remove_factor(&m, p.get()).1));
        let factored = Factorization::new(powers).unwrap();
        for d in 1..=60 {
            let mut expected = brute_force(d, m);
            expected.retain(|s| gcd(&s.x, &s.y) == 1);
            assert_eq!(solve_factored(&d, &factored, &mut budget()), Ok(expected), "{d} {m}");
        }
    }
}

#[test]
fn small_primes_match_brute_force_alone_and_in_a_batch() {
    let problems: Vec<_> = primes(1500).flat_map(|p| (1..200).map(move |d| (d, p))).collect();
    for ((d, p), answer) in problems.iter().zip(solve_prime_batch(&problems, &budget())) {
        assert_eq!(answer, Ok(brute_force(*d, *p.get()).pop()), "{d} {p}");
        assert_eq!(solve_prime(d, p, &mut budget()), answer);
    }
}

#[test]
fn four_p_matches_brute_force_with_either_root_or_none() {
    for p in primes(300) {
        let (n, context) = (*p.get(), Context::new(p, &mut budget()).unwrap());
        for d in 1..=4 * n + 2 {
            let expected = brute_force(d, 4 * n);
            let alone = solve_4p(&d, &p, None, &mut budget());
            assert_eq!(context.solve_4p(&d, &mut budget()), alone);
            let roots = (0..n).filter(|w| (w * w + d) % n == 0).map(Some);
            for root in roots.chain([None]) {
                match solve_4p(&d, &p, root.as_ref(), &mut budget()).unwrap() {
                    Some(solution) => assert!(expected.contains(&solution), "{d} {p}"),
                    None => assert_eq!(expected, [], "{d} {p}"),
                }
            }
        }
    }
}

#[test]
fn four_p_takes_no_root_where_a_congruence_fails() {
    // −20 is a square modulo this prime, but it lies in the other genus.
    let p = Prime::assume(1_000_000_007u64).unwrap();
    assert_eq!(arith::jacobi(&(p.get() - 20), p.get()), Some(1));
    assert_eq!(solve_4p(&20, &p, None, &mut Budget::new(0)), Ok(None));
}

#[test]
fn the_first_call_takes_any_integer_type() {
    assert_eq!(cornacchia::solve(1u8, 241), Ok(Some(Solution { x: 15, y: 4 })));
    assert_eq!(
        cornacchia::solve(UBig::from(7u8), 11u8.into()),
        Ok(Some([2u8, 1].map(UBig::from).into()))
    );
    assert_eq!(cornacchia::solve(-1i64, 13), Err(Error::NonPositiveD));
    assert_eq!(cornacchia::solve(0i64, 13), Err(Error::NonPositiveD));
    assert_eq!(cornacchia::solve(1i64, -13), Err(Error::NotPrime));
}

#[test]
fn smith_needs_a_prime_that_is_one_modulo_four() {
    for p in primes(500) {
        assert_eq!(smith(&p, &mut budget()).unwrap().is_some(), p.get() % 4 == 1);
    }
}

#[test]
fn bad_arguments_get_typed_errors() {
    let p = Prime::assume(13u64).unwrap();
    assert_eq!(solve_with_root(&0u64, &13, &0), Err(Error::NonPositiveD));
    assert_eq!(solve_with_root(&1u64, &0, &0), Err(Error::SmallModulus));
    assert_eq!(solve_with_root(&1u64, &13, &4), Err(Error::WrongRoot));
    assert_eq!(trace(&1u64, &1, &0), Err(Error::SmallModulus));
    assert_eq!(hermite(&7u64, &3), Err(Error::WrongRoot));
    assert_eq!(solve_prime(&0, &p, &mut budget()), Err(Error::NonPositiveD));
    assert_eq!(solve_4p(&0, &p, None, &mut budget()), Err(Error::NonPositiveD));
    assert_eq!(solve_4p(&3, &p, Some(&1), &mut budget()), Err(Error::WrongRoot));
    assert_eq!(solve_factored(&0, &p.into(), &mut budget()), Err(Error::NonPositiveD));
}

#[test]
fn a_false_prime_is_noticed() {
    let fermat = Prime::assume((1u64 << 32) + 1).unwrap();
    assert_eq!(solve_prime(&1, &fermat, &mut budget()), Err(Error::NotPrime));
    let square = Prime::assume(65_537u64 * 65_537).unwrap();
    assert_eq!(solve_prime(&u64::MAX, &square, &mut budget()), Err(Error::NotPrime));
}

#[test]
fn too_many_roots_are_refused_at_once() {
    let split = primes(1000).filter(|p| p.get() % 4 == 1).map(|p| (p.cast().unwrap(), 1));
    let m = Factorization::new(split).unwrap();
    let answer = solve_factored(&UBig::from(1u8), &m, &mut budget());
    assert_eq!(answer, Err(Error::GaveUp(Stop::OutOfWork)));
}

#[test]
fn the_list_of_solutions_is_charged_for() {
    let m = Factorization::new(
        primes(110).filter(|p| p.get() % 4 == 1).map(|p| (p.cast().unwrap(), 1)),
    );
    let (m, mut budget) = (m.unwrap(), budget());
    let solutions = solve_factored(&1u128, &m, &mut budget).unwrap();
    let spent = Budget::default().remaining() - budget.remaining();
    assert!(spent >= size_of_val(&solutions[..]) as u64 * arith::internal::cost::WORK_PER_BYTE);
}

/// Checks that the root and, for a prime m, every other call lead back to `planted`.
fn recover<T: Natural>(d: &UBig, m: &UBig, planted: &Solution<UBig>) {
    let Some(narrow_m) = m.cast::<T>() else { return };
    let cast = |n: &UBig| n.cast::<T>().unwrap();
    let w = cast(&(&planted.x * inverse_mod(&planted.y, m).unwrap() % m));
    let (d, expected) = (cast(d), Some(Solution { x: cast(&planted.x), y: cast(&planted.y) }));
    assert_eq!(solve_with_root(&d, &narrow_m, &w), Ok(expected.clone()));

    let p = Prime::assume(narrow_m).unwrap();
    assert_eq!(solve_prime(&d, &p, &mut budget()), Ok(expected.clone()));
    assert_eq!(solve_prime_batch(&[(d.clone(), p.clone())], &budget()), [Ok(expected)]);
    let Solution { x, y } = solve_4p(&d, &p, Some(&w), &mut budget()).unwrap().unwrap();
    assert_eq!(x.to_ubig().pow(2) + d.to_ubig() * y.to_ubig().pow(2), m << 2);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150,
        rng_seed: RngSeed::Fixed(1908),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_planted_prime_is_solved_on_both_sides_of_each_word_boundary(
        words in 1..=6usize,
        offset in 0..3usize,
        d in prop_oneof![2..12u32, 2..1u32 << 24],
        bytes in any::<[[u8; 32]; 2]>(),
    ) {
        let (d, half) = (UBig::from(d), 32 * words + offset - 1);
        let below = |bytes: &[u8], bits: usize| UBig::from_le_bytes(bytes) % (UBig::from(1u8) << bits);
        let y = below(&bytes[0], half - 1 - d.bits() / 2) + 1u8;
        let mut x = below(&bytes[1], half) | UBig::from(1u8) << (half - 1);
        let m = loop {
            let m = &x * &x + &d * &y * &y;
            if is_prime(&m, &mut budget()).unwrap() {
                break m;
            }
            x += 1u8;
        };
        let planted = Solution { x, y };
        recover::<u64>(&d, &m, &planted);
        recover::<u128>(&d, &m, &planted);
        recover::<UBig>(&d, &m, &planted);
    }
}
