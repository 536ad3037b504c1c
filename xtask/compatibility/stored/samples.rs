//! A value of every type that has a serde form, and every variant of each enum.
//!
//! A generic type is taken with words and with long integers. Add a new type or variant as a new
//! sample when it is released, as the old samples must stay what they are.

use arith::{Budget, Factorization, IBig, Prime, Stop, UBig};
use conic::Kind;
use represent::{Answer, Representation};

use crate::sample::Sample;

type Samples = Result<Vec<Sample>, Box<dyn std::error::Error>>;

pub fn samples() -> Vec<Sample> {
    let crates = [of_arith, of_contfrac, of_factor, of_cornacchia, of_represent, of_pell, of_conic];
    crates.into_iter().flat_map(|samples| samples().unwrap()).collect()
}

pub fn mersenne(exponent: usize) -> UBig {
    (UBig::from(1u8) << exponent) - 1u8
}

/// These are `modsqrt`'s too, which has no others.
fn of_arith() -> Samples {
    let budget = &mut Budget::default();
    let (word, long) = (Prime::new(9241u64, budget)?, Prime::new(mersenne(89), budget)?);
    let words = [(Prime::new(2u64, budget)?, 3), (word, 1)];
    let longs = [(Prime::new(UBig::from(2u8), budget)?, 3), (long.clone(), 2)];
    Ok(vec![
        Sample::new("arith::Stop", [Stop::OutOfWork, Stop::Deadline, Stop::Cancelled]),
        Sample::new("arith::Prime<u64>", [word]),
        Sample::new("arith::Prime<u128>", [Prime::new((1u128 << 127) - 1, budget)?]),
        Sample::new("arith::Prime<UBig>", long),
        Sample::new("arith::Factorization<u64>", Factorization::new(words)?),
        Sample::new("arith::Factorization<UBig>", Factorization::new(longs)?),
    ])
}

fn of_contfrac() -> Samples {
    use contfrac::{Surd, euclid_until, expand, legendre};

    let (a, b) = (mersenne(89), mersenne(107));
    let word = expand(&367u64, &1187)?.nth(3).unwrap();
    let long = expand(&-IBig::from(&a), &b)?.last().unwrap();
    let (p, q) = (&IBig::from(31), &IBig::from(100));
    let periodic = Surd::new(-9, 7, 2)?.periodic(&mut Budget::default())?;
    Ok(vec![
        Sample::new("contfrac::Fraction<u64>", word.convergent.clone()),
        Sample::new("contfrac::Fraction<IBig, UBig>", long.convergent.clone()),
        Sample::new("contfrac::Step<u64>", word),
        Sample::new("contfrac::Step<UBig, IBig>", long),
        Sample::new("contfrac::Legendre<u64>", legendre(&367u64, &1187, p, q)?.unwrap()),
        Sample::new("contfrac::Legendre<UBig>", {
            legendre(&(&a * 367u16), &(&a * 1187u16), p, q)?.unwrap()
        }),
        Sample::new("contfrac::Stopped<u64>", euclid_until(&367u64, &1187, &34)?),
        Sample::new("contfrac::Stopped<UBig>", euclid_until(&a, &b, &mersenne(70))?),
        Sample::new("contfrac::Periodic", periodic),
    ])
}

fn of_factor() -> Samples {
    let hard = mersenne(107) * mersenne(521) * 9u8;
    let Err(factor::Error::GaveUp(partial)) = factor::factor(&hard, &mut Budget::new(10_000_000))
    else {
        return Err("it did not give up".into());
    };
    Ok(vec![Sample::new("factor::Partial", *partial)])
}

fn of_cornacchia() -> Samples {
    use cornacchia::{smith, solve_prime, trace};

    let budget = &mut Budget::default();
    let (word, long) = (Prime::new(9241u64, budget)?, Prime::new(mersenne(127), budget)?);
    let three = UBig::from(3u8);
    let root = modsqrt::sqrt_mod_prime(&(long.get() - 3u8), &long, budget)?.unwrap();
    let one_modulo_four = Prime::new(mersenne(64) + 14u8, budget)?;
    Ok(vec![
        Sample::new("cornacchia::Solution<u64>", solve_prime(&7, &word, budget)?.unwrap()),
        Sample::new("cornacchia::Solution<UBig>", solve_prime(&three, &long, budget)?.unwrap()),
        // The second has no solution.
        Sample::new("cornacchia::Trace<u64>", [trace(&7u64, &9241, &6417)?, trace(&5, &7, &3)?]),
        Sample::new("cornacchia::Trace<UBig>", trace(&three, long.get(), &root)?),
        Sample::new("cornacchia::Palindrome<u64>", smith(&word, budget)?.unwrap()),
        Sample::new("cornacchia::Palindrome<UBig>", smith(&one_modulo_four, budget)?.unwrap()),
    ])
}

fn of_represent() -> Samples {
    use represent::Obstruction::*;

    let (small, long) = (|| UBig::from(3u8), || mersenne(89));
    let obstructions = [
        Negative,
        Zero,
        Congruence(small()),
        Jacobi(long()),
        Content(small()),
        Class,
        CommonFactor(long()),
        Search,
        ThreeSquares,
    ];
    let answers = [represent::two_squares(13, &mut Budget::default())?, Answer::None(Negative)];
    Ok(vec![
        Sample::new("represent::Obstruction", obstructions),
        Sample::new("represent::Obstruction, more", [PrimitiveClass, NotSquare, NeedsZero]),
        Sample::new("represent::Answer", answers),
        Sample::new("represent::Representation", Representation::new(5, long(), -290)?),
    ])
}

fn of_pell() -> Samples {
    use pell::Obstruction::*;
    use pell::Problem;

    let budget = &mut Budget::default();
    let mut classes = |problem: Problem| problem.solve(budget)?.classes(budget);
    let obstructions = [Content(2u8.into()), Congruence(3u8.into()), Jacobi(mersenne(89)), Class];
    Ok(vec![
        Sample::new("pell::Obstruction", obstructions),
        Sample::new("pell::Obstruction, more", [CommonFactor(mersenne(89)), PrimitiveClass]),
        Sample::new("pell::Classes", classes(Problem::new(2, 7))?),
        Sample::new("pell::Classes, long", classes(Problem::new(991, 1))?),
        Sample::new("pell::Classes, of a form", classes(Problem::form(3, 1, -1, -1))?),
        Sample::new("pell::Classes, of none", classes(Problem::new(34, -1))?),
    ])
}

fn of_conic() -> Samples {
    use conic::Obstruction::*;

    let kinds = [Kind::Ellipse, Kind::Hyperbola, Kind::Parabola, Kind::Lines];
    let obstructions = [
        NoRealPoint,
        Content(2u8.into()),
        Congruence(mersenne(89)),
        Degenerate,
        NotRepresented,
        NotIntegral,
    ];
    let more = [
        Jacobi(mersenne(89)),
        Divisors,
        Definite(represent::Obstruction::Class),
        Indefinite(pell::Obstruction::Class),
        Search,
        Conditions,
    ];
    let parabola = conic::solve([1, 0, 0, 0, -7, -2])?;
    let hyperbola = conic::solve([2, 0, -1, -2, 1, 0])?;
    let (ellipse, empty) = (conic::solve([1, 1, 1, 0, 0, -1])?, conic::solve([1, 0, 1, 0, 0, 1])?);
    Ok(vec![
        Sample::new("conic::Kind", kinds),
        Sample::new("conic::Obstruction", obstructions),
        Sample::new("conic::Obstruction, more", more),
        Sample::new("conic::Family, polynomials", parabola.families()[0].clone()),
        Sample::new("conic::Family, a recurrence", hyperbola.families()[0].clone()),
        Sample::only_written("conic::Solutions", &[parabola, hyperbola, ellipse, empty]),
    ])
}
