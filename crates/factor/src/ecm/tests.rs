//! Both stages against the order of the point, found by a plain ladder on plain integers.

use arith::internal::Operations;
use arith::internal::lanes::WIDTH;
use arith::{Budget, UBig, inverse_mod};

use super::batch::Batch;
use super::tables::Bounds;
use super::{parameters, word};
use crate::primes;

/// Whether `k` times the point of Suyama's curve for (u, v) is the identity modulo `p` < 2²⁸.
fn kills(k: u64, [u, v]: [u64; 2], p: u64) -> bool {
    let (u, v) = (u % p, v % p);
    let cube = |a: u64| a * a % p * a % p;
    let over = |a: u64, b: u64| a % p * inverse_mod(&b, &p).unwrap() % p;
    let (x, a24) = (over(cube(u), cube(v)), over(cube(v + p - u) * (3 * u + v), 16 * cube(u) * v));
    let double = |(x, z): (u64, u64)| {
        let (s, d) = ((x + z).pow(2) % p, (x + p - z).pow(2) % p);
        (s * d % p, (s + p - d) * ((d + a24 * (s + p - d)) % p) % p)
    };
    let add = |(x1, z1): (u64, u64), (x2, z2): (u64, u64)| {
        let (s, d) = ((x1 * x2 + p * p - z1 * z2) % p, (x1 * z2 + p * p - z1 * x2) % p);
        (s * s % p, d * d % p * x % p)
    };
    let step = |(low, high), i: usize| match k >> i & 1 {
        0 => (double(low), add(low, high)),
        _ => (add(low, high), double(high)),
    };
    let ((_, z), _) = (0..k.bits()).rev().fold(((1, 0), (x, 1)), step);
    z == 0
}

/// What the first stage leaves of the order of the curve, a multiple of 12 in Hasse's interval.
fn unsmooth_part(uv: [u64; 2], p: u64, b1: u64) -> u64 {
    let mut multiples = ((p - 2 * p.isqrt()).next_multiple_of(12)..).step_by(12);
    let order = multiples.find(|&k| kills(k, uv, p)).unwrap();
    primes::between(0, b1).fold(order, |rest, q| rest / arith::gcd(&rest, &q.pow(b1.ilog(q))))
}

#[test]
fn each_stage_finds_every_prime_that_it_should() {
    let budget = &mut Budget::unlimited();
    // The last row has more than one block of giant steps, and is too slow on long numbers.
    for (b1, b2, low) in [(32, 1000, 50_000), (250, 11_000, 2_000_000), (30, 1_500_000, 17_000_000)]
    {
        let bounds = Bounds::new(b1, b2);
        let tables = bounds.tables(budget).unwrap();
        let mut found = [0; 3];
        let mersennes = if b2 < 1_000_000 { [61, 89, 127, 521] } else { [61, 89, 61, 89] };
        for (p, mersenne) in primes::between(low, low + 1000).zip(mersennes.repeat(2)) {
            let n = ((UBig::from(1u8) << mersenne) - 1u8) * p;
            let [first, second] = Batch { n: &n, number: 0, tables }.residues(budget).unwrap();
            for i in 0..WIDTH {
                let rest = unsmooth_part(parameters(n.low_word(), i as u64), p, b1);
                let in_reach = (b1..=b2).contains(&rest) && arith::is_prime(&rest, budget).unwrap();
                let hits = [&first[i], &second[i]].map(|residue| residue % p == 0);
                assert!(hits[0] || rest > 1, "stage 1 missed {p} on curve {i}");
                assert!(hits[1] || rest > 1 && !in_reach, "stage 2 missed {p} on curve {i}");
                assert!(!second[i].is_zero(), "the large prime was found");
                found[usize::from(hits[0]) + usize::from(hits[1])] += 1;
            }
        }
        assert!(found[1] >= 10, "too few cases for the second stage: {found:?}");
    }
}

#[test]
fn curves_alone_split_balanced_words() {
    for bits in [18, 25, 32] {
        let primes: Vec<_> = primes::between((1 << bits) - 600, 1 << bits).collect();
        for pair in primes.windows(2) {
            let found = word::find(pair[0] * pair[1], &mut Budget::unlimited()).unwrap();
            assert!(found.is_some_and(|p| pair.contains(&p)), "{pair:?}");
        }
    }
}
