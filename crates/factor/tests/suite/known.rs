//! Numbers with known factors that trip one method or another.

use factor::{Budget, Error, UBig, factor};

use crate::{assert_factors, parse, product};

/// Checks the number whose primes are listed as `p` or `p^e`.
#[track_caller]
fn check(primes: &str) {
    let expected = parse(primes);
    assert_factors(&product(&expected), &expected);
}

#[test]
fn one_has_no_primes_and_zero_no_factorization() {
    check("");
    assert_eq!(factor(&0u64, &mut Budget::default()), Err(Error::Zero));
}

#[test]
fn a_number_past_the_limit_is_refused() {
    let n = UBig::from(1u8) << (1 << 24);
    assert_eq!(factor(&n, &mut Budget::default()), Err(Error::TooLarge));
    assert_eq!(factor(&(n >> 1), &mut Budget::default()).unwrap().to_string(), "2^16777215");
}

#[test]
fn word_edges() {
    check("2351473519 5567019097");
    check("2^3 179951 3203431780337");
    check("3 5 17 257 641 65537 6700417");
    check("2^64");
    check("4294967279 4294967291");
    check("274177 67280421310721");
    check("3 5 17 257 641 65537 274177 6700417 67280421310721");
}

#[test]
fn primes_on_each_side_of_the_trial_bounds() {
    check("4093 4099");
    check("8191 8209");
    check("8209^2");
    check("8209 8219 8221 8231");
    check("16381 16411 16417 16421 16427 16433 16447 16451 16453");
    check("65521 65537 65539 65543 65551 65557 65563 65579 65581 65587 65599 65609");
}

#[test]
fn perfect_powers() {
    check("15073^3");
    check("4294967291^2");
    check("18446744073709551557^2");
    check("65537^210");
    check("66049336315331^2 1123047674690129^2");
}

#[test]
fn strong_pseudoprimes() {
    check("1001797 2003593");
    check("149491 747451 34233211");
    check("1093^2");
    check("3511^2");
}

#[test]
fn close_factors() {
    check("10000537 10002007");
    check("3401347 3861211 12099721");
}

#[test]
fn the_seventh_fermat_number() {
    check("59649589127497217 5704689200685129054721");
}

#[test]
fn a_small_factor_beside_a_large_one() {
    check("20787705121 24052679075906928245097844247027791");
}

#[test]
#[ignore = "slow without optimisation"]
fn a_60_bit_factor_beside_a_400_bit_one() {
    check(
        "765114283089054757 219860309116597939386514949132592262246088201104481485638090955350796\
         8102206126603256208557309412016577882406882770148057",
    );
}

#[test]
#[ignore = "slow without optimisation"]
fn a_balanced_semiprime_of_180_bits() {
    check("824208925383326682331915597 1181228292702972748550626333");
}
