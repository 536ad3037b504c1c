//! Bad input, giving up, and answers that need less than a whole factorization.

use represent::{
    Answer, Budget, Effort, Error, Factorization, Obstruction, Operand, Prime, Problem,
    Representation, Smooth, Stop, UBig, roots,
};

use crate::{big, budget, listing, product, split_primes};

/// Two primes of 300 bits with the given residues modulo 4, whose product is out of reach.
fn hard_primes(residues: [u8; 2]) -> [UBig; 2] {
    [(3u8, residues[0]), (5, residues[1])].map(|(top, residue)| {
        let candidates = (0u32..).map(|k| (UBig::from(top) << 298) + 4 * k + residue);
        candidates.into_iter().find(|p| arith::is_prime(p, &mut budget()).unwrap()).unwrap()
    })
}

fn little() -> Budget {
    Budget::new(20_000_000)
}

fn reason(problem: Problem) -> Obstruction {
    let mut budget = little();
    let solutions = problem.solve(&mut budget).unwrap();
    assert!(budget.remaining() > little().remaining() / 10 * 9, "it should not try to factor m");
    solutions.obstruction().unwrap().clone()
}

#[test]
fn bad_input_gets_a_typed_error() {
    let error = |problem: Problem| problem.solve(&mut budget()).unwrap_err();
    assert_eq!(error(Problem::new(0, 5)), Error::NonPositiveD);
    assert_eq!(error(Problem::new(-2, 5)), Error::NonPositiveD);
    for [a, b, c] in [[1, 2, 1], [1, 3, 1], [-1, 0, -1], [0, 0, 0], [1, 0, -1]] {
        assert_eq!(error(Problem::form(a, b, c, 5)), Error::NotPositiveDefinite);
    }
    assert_eq!(error(Problem::form(1, 1, 1, 7).signed(false)), Error::NeedsSigns);
    assert_eq!(Error::from(cornacchia::Error::WrongRoot), Error::WrongRoot);
    assert_eq!(Error::from(arith::Error::NotPrime), Error::NotPrime);
    assert_eq!(Error::from(modsqrt::Error::NotPrime), Error::NotPrime);
    assert_eq!(Error::from(factor::Error::Zero).to_string(), "zero has no factorization");
    for n in [0, -3] {
        assert_eq!(roots(1, n, &mut budget()).unwrap_err(), Error::NonPositiveModulus);
    }
    assert_eq!(Representation::new(0, 1, 1), Err(Error::NonPositiveD));
    let [one, two] = [1, 2].map(|d| Representation::new(d, 1, 1).unwrap());
    assert_eq!(one.compose(&two), Err(Error::DifferentD));
    assert!(!Error::DifferentD.is_gave_up());
}

#[test]
fn a_chain_of_errors_gives_the_cause_once() {
    let stop = Stop::OutOfWork;
    let errors: [Box<dyn std::error::Error>; 5] = [
        arith::Error::from(stop).into(),
        modsqrt::Error::from(stop).into(),
        cornacchia::Error::from(stop).into(),
        Error::from(stop).into(),
        Problem::new(1, UBig::from(5u8).pow(99) + 4u8)
            .solve(&mut Budget::new(0))
            .unwrap_err()
            .into(),
    ];
    for error in errors {
        let chain = std::iter::successors(Some(&*error), |error| error.source());
        let text: String = chain.map(ToString::to_string).collect();
        assert_eq!(text.matches(&stop.to_string()).count(), 1, "{text}");
    }
}

#[test]
fn no_budget_buys_more_memory_than_can_be_addressed() {
    assert!(isize::try_from(arith::internal::cost::MAX_BYTES).is_ok());
}

#[test]
fn false_primes_give_an_error_or_true_solutions() {
    let [p, q, r] = [65_537u64, 65_539, 65_543].map(UBig::from);
    let parts = [1u8.into(), 3u8.into(), p.clone(), &p * &q, p.pow(2), p.pow(3), (&p * &q).pow(2)];
    let fakes = [&p * &q, &p * &r, p.pow(2), p.pow(2) * &q].map(|n| Prime::assume(n).unwrap());
    for (a, c) in parts.iter().flat_map(|a| parts.iter().map(move |c| (a, c))) {
        for exponents in 1..256u32 {
            let powers = fakes.iter().zip(0..).map(|(n, i)| (n.clone(), exponents >> (2 * i) & 3));
            let m = Factorization::new(powers).unwrap();
            match Problem::form(a, 0, c, &m).solve(&mut budget()) {
                Ok(solutions) => solutions.iter().take(20).for_each(|(x, y)| {
                    let [a, c, m] = [a, c, m.value()].map(represent::IBig::from);
                    assert_eq!(a * x.pow(2) + c * y.pow(2), m);
                }),
                Err(error) => assert_eq!(error, Error::NotPrime),
            }
        }
    }
}

#[test]
fn a_part_of_m_can_settle_the_question() {
    let [p, q] = hard_primes([1, 1]);
    let m = &p * &q;
    assert_eq!(reason(Problem::new(1, &m * 21u8)), Obstruction::Congruence(3u8.into()));
    assert_eq!(
        reason(Problem::new(1, &m * 9u8).primitive(true)),
        Obstruction::CommonFactor(3u8.into())
    );
    let none = roots(-1, &m * 9u8, &mut little()).unwrap();
    assert!(matches!(none, Answer::None(Obstruction::Congruence(p)) if p == 3u8.into()));

    let d = (61..).find(|&d: &u32| arith::jacobi(&(&m - d), &m) == Some(-1));
    let none = roots(-i64::from(d.unwrap()), &m, &mut little()).unwrap();
    assert!(matches!(none, Answer::None(Obstruction::Jacobi(part)) if part == m));
}

#[test]
fn a_jacobi_symbol_settles_an_unfactored_m() {
    let [p, q] = hard_primes([1, 3]);
    let m = &p * &q;
    // No small congruence fails for a prime d ≡ 3 mod 8 above the screened primes.
    let inert =
        |d: &u32| Prime::assume(u64::from(*d)).is_ok() && arith::jacobi(&(&m - d), &m) == Some(-1);
    let d = (59..).step_by(8).find(inert).unwrap();
    assert_eq!(reason(Problem::new(d, &m)), Obstruction::Jacobi(m.clone()));
    // Its square is x² + d·0², so the symbol must not be applied to it.
    assert!(Problem::new(d, m.pow(2)).solve(&mut little()).unwrap_err().is_gave_up());
}

#[test]
fn giving_up_reports_the_cofactor_and_a_typed_product_goes_on() {
    let [p, q] = hard_primes([1, 1]);
    let m = &p * &q * 5u8;
    let Err(Error::Unfactored(partial)) = Problem::new(1, &m).solve(&mut little()) else {
        panic!()
    };
    assert_eq!((&partial.primes, &partial.cofactor), (&vec![(5u8.into(), 1)], &(&p * &q)));
    let hints = vec![big("0"), big("77"), &p * 7u8];
    assert_eq!(listing(&Problem::new(1, Operand::with_divisors(m, hints))).len(), 8);
}

#[test]
fn a_large_d_needs_no_factors() {
    let [p, q] = hard_primes([1, 1]);
    let (m, x) = (&p * &q, UBig::from(1u8) << 200);
    assert_eq!(listing(&Problem::new(&m - x.pow(2), &m)), [(x.into(), 1.into())]);
    assert_eq!(listing(&Problem::new(&m + 1u8, &m)), []);
}

#[test]
fn the_cheap_call_skips_what_it_cannot_prove() {
    let (smooth, [p, q]) = (Smooth::new(100), hard_primes([1, 1]));
    let count =
        |m: UBig| Problem::new(1, m).solve_if_smooth(&smooth, &mut budget()).map(|s| s.count());
    assert_eq!(count(&p * 2u8 * 25u8 * 97u8), Ok(12u8.into()));
    assert_eq!(count(&p * &q), Err(Error::NotSmooth));
    assert_eq!(count(&p * 101u8), Err(Error::NotSmooth));
    assert_eq!(count(&p * &q * 21u8), Ok(0u8.into()));
}

#[test]
fn tables_and_sorted_lists_fall_under_the_budget() {
    let d = big("1000000000000000000000000000059");
    let m = product(split_primes(&d, 3).take(100));
    let hopeless = Problem::new(&d, &m).solve(&mut Budget::new(100_000_000));
    assert!(matches!(hopeless, Err(Error::GaveUp(Stop::OutOfWork))), "{hopeless:?}");

    let one = UBig::from(1u8);
    for (k, effort, error) in [
        (20, Effort::Low, Error::GaveUp(Stop::OutOfWork)),
        (70, Effort::Unlimited, Error::TooLarge),
    ] {
        let m = product(split_primes(&one, 3).take(k));
        let solutions = Problem::new(1, m).solve(&mut budget()).unwrap();
        assert_eq!(solutions.sorted(&mut effort.into()), Err(error));
    }
}

#[test]
fn equal_classes_are_not_charged_as_new_ones() {
    let m = Factorization::new([(Prime::assume(UBig::from(5u8)).unwrap(), 1 << 17)]).unwrap();
    let solutions = Problem::new(1, m).solve(&mut Effort::Low.into()).unwrap();
    assert_eq!(solutions.count(), UBig::from((1u32 << 17) + 2));
}

#[test]
fn the_cheap_call_and_the_local_choices_obey_the_budget() {
    let primes = || (3..20_000u64).filter_map(|p| Prime::assume(UBig::from(p)).ok());
    let m = product(primes()).value().pow(2);
    let answer =
        Problem::new(1, m).solve_if_smooth(&Smooth::new(20_000), &mut Budget::new(1_000_000));
    assert_eq!(answer.unwrap_err(), Error::GaveUp(Stop::OutOfWork));

    // No prime has more than one choice, so only the size of their forms is too much.
    let d = (UBig::from(1u8) << 30_000) + 1u8;
    let inert = primes().filter(|p| arith::jacobi(&(p.get() - &d % p.get()), p.get()) == Some(-1));
    let m = Factorization::new(inert.map(|p| (p, 4))).unwrap();
    let answer = Problem::new(d, m).solve(&mut Budget::new(500_000_000));
    assert_eq!(answer.unwrap_err(), Error::GaveUp(Stop::OutOfWork));
}
