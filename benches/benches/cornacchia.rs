//! Cornacchia's algorithm, by the bits of m.

mod common;

use arith::{Budget, Prime, UBig};
use common::{enough, time};
use cornacchia::{solve_4p, solve_prime, solve_prime_batch, solve_with_root};
use inputs::Inputs;

const BITS: &[usize] = &[64, 128, 256, 512, 1024, 2048];

fn problems(inputs: &mut Inputs, bits: usize) -> Vec<(UBig, Prime<UBig>)> {
    inputs.prime_problems(256, enough(bits), |inputs| inputs.prime(bits))
}

/// d, m = x² + d·y² and the root w = x/y of −d. With x odd and y a power of 2, y is invertible.
fn rooted(inputs: &mut Inputs, bits: usize) -> Vec<[UBig; 3]> {
    inputs.many(enough(bits), |inputs| {
        let (x, y) = (inputs.natural(bits / 2 - 2), UBig::from(1u8) << (bits / 2 - 2));
        let (x, d) = (x | 1u8, UBig::from(6u8));
        let m = x.pow(2) + &d * y.pow(2);
        let w = x * arith::inverse_mod(&y, &m).unwrap() % &m;
        [d, m, w]
    })
}

fn main() {
    let criterion = &mut common::criterion();
    time(criterion, "solve_prime", BITS, problems, |(d, p)| {
        solve_prime(d, p, &mut Budget::unlimited()).unwrap()
    });
    let batch = |inputs: &mut Inputs, bits| vec![problems(inputs, bits)[..64].to_vec()];
    time(criterion, "solve_prime_batch of 64", BITS, batch, |problems| {
        solve_prime_batch(problems, &Budget::unlimited())
    });
    let discriminants = |inputs: &mut Inputs, bits| {
        problems(inputs, bits).into_iter().map(|(d, p)| (d * 4u8, p)).collect()
    };
    time(criterion, "solve_4p", BITS, discriminants, |(discriminant, p)| {
        solve_4p(discriminant, p, None, &mut Budget::unlimited()).unwrap()
    });
    time(criterion, "solve_with_root", &[64, 256, 4096, 30_000], rooted, |[d, m, w]| {
        solve_with_root(d, m, w).unwrap()
    });
    criterion.final_summary();
}
