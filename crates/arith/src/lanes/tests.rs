//! Lanes on every kernel that the processor has and on the model, against ibig.

use std::array::from_fn;

use ibig::UBig;

use super::{Lanes, LanesTask, WIDTH, with_lanes_on};
use crate::kernel::Kernel;
use crate::samples::{Samples, lane_sizes};

/// Feeds results back as operands, since a lane may hold a residue in either of two forms.
/// Returns the cost of a product.
struct Chain<'a> {
    n: &'a UBig,
    operands: [[UBig; WIDTH]; 2],
}

impl LanesTask for Chain<'_> {
    type Output = u64;

    fn run<L: Lanes>(self, lanes: &L) -> u64 {
        let Self { n, operands: [mut a, mut b] } = self;
        let (mut x, mut y) = (lanes.load(&a), lanes.load(&b));
        for _ in 0..3 {
            let (sum, difference) = (lanes.add(&x, &y), lanes.sub(&x, &y));
            assert_eq!(lanes.store::<UBig>(&sum), from_fn(|i| (&a[i] + &b[i]) % n), "modulo {n:x}");
            (x, y) = (lanes.mul(&sum, &y), lanes.square(&difference));
            (a, b) = (
                from_fn(|i| (&a[i] + &b[i]) * &b[i] % n),
                from_fn(|i| (&a[i] + n - &b[i] % n).pow(2) % n),
            );
            assert_eq!(
                [&x, &y].map(|z| lanes.store::<UBig>(z)),
                [a.clone(), b.clone()],
                "modulo {n:x}"
            );
        }
        assert_eq!(lanes.store::<UBig>(&lanes.splat(n)), <[UBig; WIDTH]>::default());
        lanes.product_cost()
    }
}

#[test]
fn lanes_agree_with_ibig_and_cost_the_same_on_every_kernel() {
    let mut samples = Samples::new();
    let sizes = lane_sizes(530).chain([1042, 4158, 4639]);
    let moduli: Vec<_> = sizes.map(|bits| samples.modulus(bits)).collect();
    for n in moduli.iter().chain([&UBig::from(1u8)]) {
        let mut operands = [samples.residues(n), samples.residues(n)];
        operands[1].rotate_left(samples.index(WIDTH));
        operands[1][0] += n * samples.uniform(70);
        let run = |kernel| with_lanes_on(kernel, n, Chain { n, operands: operands.clone() });
        let costs: Vec<_> = Kernel::testable().map(|kernel| run(kernel).unwrap()).collect();
        assert!(costs.iter().all(|&cost| cost == costs[0]));
    }
}

#[test]
fn an_even_modulus_has_no_lanes() {
    for kernel in Kernel::testable() {
        for n in [0u8, 2, 10].map(UBig::from) {
            let task = Chain { n: &n, operands: Default::default() };
            assert_eq!(with_lanes_on(kernel, &n, task), None);
        }
    }
}
